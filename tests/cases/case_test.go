package cases

import (
	"debug/elf"
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// sample is one case, in a folder of its own.
type sample struct {
	*harness.Folder
	says  map[string][]string
	flags []string // rustffi's
	rustc []string

	facts     []fact
	symbols   []string
	functions []string
}

// fact is a figure of rustc's.
type fact struct {
	kind        string // size, align, offset or const
	name, field string // as foreign code has them
	question    string // in Rust
	value       string
}

func readCase(t *testing.T, path string) *sample {
	s := &sample{Folder: harness.NewFolder(t, nil), says: map[string][]string{}}
	if strings.HasSuffix(path, ".rs") {
		s.Write("lib.rs", harness.ReadFile(t, path))
	} else if err := os.CopyFS(s.Path, os.DirFS(path)); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(s.Read("lib.rs")) {
		if directive, found := strings.CutPrefix(line, "//@ "); found {
			key, value, _ := strings.Cut(directive, ":")
			if !slices.Contains([]string{"about", "flags", "layout", "const", "c", "py", "error"}, key) {
				t.Fatalf("unknown line: %s", line)
			}
			s.says[key] = append(s.says[key], strings.TrimSpace(value))
		}
	}
	if len(s.says["layout"])+len(s.says["const"])+len(s.says["c"])+len(s.says["error"]) == 0 {
		t.Fatal("the case compares nothing")
	}
	s.readFlags()
	return s
}

func (s *sample) readFlags() {
	s.flags = strings.Fields(strings.Join(s.says["flags"], " "))
	edition := "2021"
	for pair := range slices.Chunk(s.flags, 2) {
		switch pair[0] {
		case "--edition":
			edition = pair[1]
		case "--features":
			for feature := range strings.SplitSeq(pair[1], ",") {
				s.rustc = append(s.rustc, `--cfg=feature="`+feature+`"`)
			}
		case "--cfg":
			s.rustc = append(s.rustc, pair...)
		}
	}
	s.flags = append(s.flags, "--crate-name=sample")
	s.rustc = append(s.rustc, "--crate-name=sample", "--edition="+edition, "-Awarnings")
	dependencies, _ := fs.Glob(os.DirFS(s.Path), "extern/*.rs")
	for _, root := range dependencies {
		name := strings.TrimSuffix(filepath.Base(root), ".rs")
		s.Run("rustc", "--crate-type=rlib", "--edition=2021", "-Awarnings", root)
		s.flags = append(s.flags, "--extern", name+"="+root)
		s.rustc = append(s.rustc, "--extern", name+"=lib"+name+".rlib")
	}
}

func foreign(path string) string {
	name := strings.TrimPrefix(path[strings.LastIndex(path, ":")+1:], "r#")
	if name[0] >= '0' && name[0] <= '9' {
		return "_" + name
	}
	return name
}

// answers is a static that the library gains, so that one run of rustc gives
// both the library and its figures.
const answers = "RUSTC_ANSWERS"

func (s *sample) askRustc() {
	for _, path := range s.says["const"] {
		s.facts = append(s.facts, fact{kind: "const", name: foreign(path), question: "crate::" + path})
	}
	for _, line := range s.says["layout"] {
		words := strings.Fields(line)
		for _, kind := range []string{"size", "align"} {
			s.facts = append(s.facts, fact{kind: kind, name: foreign(words[0]), question: fmt.Sprintf("::std::mem::%s_of::<crate::%s>()", kind, words[0])})
		}
		for _, field := range words[1:] {
			s.facts = append(s.facts, fact{kind: "offset", name: foreign(words[0]), field: foreign(field), question: fmt.Sprintf("::std::mem::offset_of!(crate::%s, %s)", words[0], field)})
		}
	}
	questions := "0"
	for _, f := range s.facts {
		questions += ", " + f.question + " as i128"
	}
	s.Write("asked.rs", fmt.Sprintf("%s\n#[unsafe(no_mangle)] pub static %s: [i128; %d] = [%s];\n", s.Read("lib.rs"), answers, len(s.facts)+1, questions))
	s.Run("rustc", append(s.rustc, "--crate-type=cdylib", "-Cstrip=debuginfo", "asked.rs")...)
	s.readLibrary()
}

func (s *sample) readLibrary() {
	library, err := elf.Open(filepath.Join(s.Path, "libsample.so"))
	if err != nil {
		s.T.Fatal(err)
	}
	defer func() { _ = library.Close() }()
	symbols, err := library.DynamicSymbols()
	if err != nil {
		s.T.Fatal(err)
	}
	for _, symbol := range symbols {
		switch {
		case symbol.Section == elf.SHN_UNDEF:
		case symbol.Name == answers:
			section := library.Sections[symbol.Section]
			data, err := section.Data()
			if err != nil {
				s.T.Fatal(err)
			}
			for i := range s.facts {
				number := data[symbol.Value-section.Addr+16*uint64(i+1):]
				low, negative := binary.LittleEndian.Uint64(number), number[15] != 0
				if s.facts[i].value = fmt.Sprint(low); negative {
					s.facts[i].value = fmt.Sprint(int64(low))
				}
			}
		case elf.ST_TYPE(symbol.Info) == elf.STT_FUNC:
			s.functions = append(s.functions, symbol.Name)
			fallthrough
		default:
			s.symbols = append(s.symbols, symbol.Name)
		}
	}
	slices.Sort(s.symbols)
}

func (s *sample) factsBut(kinds ...string) []fact {
	return slices.DeleteFunc(slices.Clone(s.facts), func(f fact) bool { return slices.Contains(kinds, f.kind) })
}

// compare checks a program's output, a word for each fact.
func compare(t testing.TB, language string, facts []fact, output string) {
	t.Helper()
	values := strings.Fields(output)
	if len(values) != len(facts) {
		t.Fatalf("%s: %d answers to %d questions: %s", language, len(values), len(facts), output)
	}
	for i, f := range facts {
		// A Python enum has no size; the structs that hold it do.
		if values[i] != f.value && (values[i] != "enum" || language != "Python") {
			t.Errorf("%s: %s of %s %s is %s, and rustc says %s", language, f.kind, f.name, f.field, values[i], f.value)
		}
	}
}
