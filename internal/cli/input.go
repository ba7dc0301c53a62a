package cli

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/driver"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/naming"
	"rules_rust_ffi/internal/pattern"
	"rules_rust_ffi/internal/target"
)

// input is what generate and layout share: the crate, and what to bind of it.
type input struct {
	request driver.Request
	crates
}

func newInput() *input { return &input{crates: newCrates()} }

// analyze parses args, with the verb's own flags, and reads the crate.
func (c *command) analyze(args []string, verbFlags []flag, check func() error) (*driver.Result, error) {
	in := newInput()
	paths, err := parse(args, verbFlags, in.selectionFlags(), in.crateFlags())
	if err != nil {
		return nil, err
	}
	if len(paths) != 1 {
		return nil, usagef("expected one INPUT, a crate's root file or its Cargo.toml, and got %d", len(paths))
	}
	if err := check(); err != nil {
		return nil, err
	}
	if in.request.Targets == nil {
		if target.Host() == nil {
			return nil, usagef("this machine is not one of `rustffi targets`: pass --target")
		}
		in.request.Targets = []*target.Target{target.Host()}
	}
	if in.request.Crates, err = in.graphs(paths[0], in.request.Targets); err != nil {
		return nil, err
	}
	result := driver.Analyze(&in.request, &c.diags)
	if result == nil {
		return nil, errReported
	}
	result.Inputs = append(result.Inputs, in.filesRead...)
	return result, nil
}

func (in *input) selectionFlags() []flag {
	r := &in.request
	return []flag{
		{"--target", "TRIPLE", "a platform, or all; repeatable (default: this machine)", in.addTargets},
		{"--include", "PATTERN", "bind only these items and what they need; repeatable", addPattern(&r.Select.Include)},
		{"--exclude", "PATTERN", "leave these items out; repeatable", addPattern(&r.Select.Exclude)},
		{"--opaque", "PATTERN", "hide these types' fields; repeatable", addPattern(&r.Select.Opaque)},
		{"--expose", "PATHS", "also bind these ordinary Rust items: a,b or *", func(value string) error {
			r.Expose = append(r.Expose, splitList(value)...)
			return nil
		}},
		{"--rename", "PATH=NAME", "give an item another foreign name; repeatable", in.addRename},
		{"--type-prefix", "PREFIX", "put this before the name of each of the crate's types", storeName(&r.Naming.TypePrefix, "")},
		{"--map-type", "PATH=LANG:NAME", "use an existing foreign type for this one; repeatable", in.addMapping},
	}
}

func (in *input) addTargets(list string) error {
	for triple := range strings.SplitSeq(list, ",") {
		named := target.All()
		if triple != "all" {
			if named = []*target.Target{target.Lookup(triple)}; named[0] == nil {
				return unknownTarget(triple)
			}
		}
		for _, t := range named {
			if !slices.Contains(in.request.Targets, t) {
				in.request.Targets = append(in.request.Targets, t)
			}
		}
	}
	return nil
}

func unknownTarget(triple string) error {
	cpu, _, _ := strings.Cut(triple, "-")
	var similar []string
	for _, t := range target.All() {
		if strings.HasPrefix(t.Triple, cpu+"-") {
			similar = append(similar, t.Triple)
		}
	}
	d := diag.Errorf(diag.Pos{}, "unknown target `%s`", triple).WithHelp("`rustffi targets` lists the known ones")
	if similar != nil {
		d = d.WithNote(diag.Pos{}, "known for %s: %s", cpu, strings.Join(similar, ", "))
	}
	return d
}

func addPattern(set *pattern.Set) func(string) error {
	return func(text string) error {
		if text == "" {
			return usagef("the pattern is empty")
		}
		*set = append(*set, pattern.New(text))
		return nil
	}
}

func (in *input) addRename(text string) error {
	path, name, err := splitPair(text, "PATH=NAME")
	if err != nil {
		return err
	}
	in.request.Naming.Renames = append(in.request.Naming.Renames, naming.Rename{Pattern: pattern.New(path), Name: name})
	return checkName(name, "")
}

func (in *input) addMapping(text string) error {
	path, rest, err := splitPair(text, "PATH=LANG:NAME")
	if err != nil {
		return err
	}
	word, name, _ := strings.Cut(rest, ":")
	language, err := bindingLanguage(word)
	if err != nil {
		return err
	}
	// Enough for struct a, ::a::b<float, 2> and A.B, and too little to end a
	// statement or open a comment.
	if bare := strings.NewReplacer("::", "", ".", "", "<", "", ">", "", ",", "", " ", "").Replace(name); !naming.IsIdentifier(bare) {
		return usagef("`%s` is not the name of a type", name)
	}
	in.request.Naming.Mappings = append(in.request.Naming.Mappings, naming.Mapping{Pattern: pattern.New(path), Language: language, Name: name})
	return nil
}

var bindingLanguages = []model.Language{model.C, model.Cpp, model.Python, model.CSharp}

func bindingLanguage(word string) (model.Language, error) {
	if !slices.Contains(bindingLanguages, model.Language(word)) {
		return "", usagef("unknown language `%s`: the languages are c, cpp, python and csharp", word)
	}
	return model.Language(word), nil
}
