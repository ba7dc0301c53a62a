package crates

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

var warnings = []string{"-Wall", "-Wextra", "-Wpedantic", "-Werror"}

func TestCrates(t *testing.T) {
	harness.Need(t, "nm", "gcc", "g++", "clang-19", "python3", "ruff", "mypy")
	modules := harness.NewFolder(t, nil)
	t.Run("crate", func(t *testing.T) {
		for _, row := range []struct {
			name     string
			called   bool     // by the programs in testdata/callers
			rustOnly []string // symbols that are extern "Rust", which nothing else can call
		}{
			{name: "rure", called: true},
			{name: "libz_rs_sys", called: true},
			{name: "rustls_ffi"},
			{name: "imagequant_sys", rustOnly: []string{"liq_executing_user_callback"}},
			{name: "hyper"},
		} {
			t.Run(row.name, func(t *testing.T) {
				t.Parallel()
				p := load(t, row.name)
				p.checkSymbols(row.rustOnly)
				p.generate("c,cpp,python,csharp,rust")
				p.checkLayouts()
				modules.Write(row.name+".py", p.Read(row.name+".py"))
				if row.called {
					p.runCallers()
				}
			})
		}
	})
	// mypy is slow to start, so it sees all modules at once.
	modules.Run("ruff", "check", "--no-cache", "--config", harness.Root("ruff.toml"), ".")
	modules.Run("mypy", "--strict", "--cache-dir", harness.Cache(t, "crates/mypy"), ".")
}

func (p *published) checkSymbols(rustOnly []string) {
	var model struct{ Functions, Statics []struct{ Symbol string } }
	if err := json.Unmarshal([]byte(p.rustffi("layout", "--json")), &model); err != nil {
		p.T.Fatal(err)
	}
	bound := slices.Clone(rustOnly)
	for _, export := range append(model.Functions, model.Statics...) {
		bound = append(bound, export.Symbol)
	}
	exported := strings.Fields(p.Run("nm", "--dynamic", "--defined-only", "--format=just-symbols", p.library))
	slices.Sort(bound)
	slices.Sort(exported)
	if diff := cmp.Diff(exported, bound); diff != "" {
		p.T.Errorf("symbols (-nm +bindings):\n%s", diff)
	}
}

func (p *published) generate(languages string) {
	p.rustffi("generate", "--out=out", "--lang="+languages, "--cs-library=with_"+p.Name)
	if err := os.CopyFS(p.Path, os.DirFS(filepath.Join(p.Path, "out", harness.Host()))); err != nil {
		p.T.Fatal(err)
	}
}

func (p *published) checkLayouts() {
	test := p.Name + "_layout_test"
	p.rustc(test + ".rs")
	for _, command := range [][]string{
		{"gcc", "-std=c11", test + ".c"}, {"clang-19", "-std=c99", test + ".c"},
		{"g++", "-std=c++17", test + ".cc"}, {"clang-19", "-std=c++20", test + ".cc"},
	} {
		p.Run(command[0], slices.Concat(command[1:], warnings, []string{"-o", "test"})...)
		p.Run("./test")
	}
	p.Run("python3", "-Werror", test+".py")
	p.OnEachCSharp(func(c harness.CSharp) { c.Output(p.Name+".cs", test+".cs") })
}

// runCallers calls the real library from each language. All must print the same.
func (p *published) runCallers() {
	caller := harness.Root("tests", "crates", "testdata", "callers", "call_"+p.Name)
	if err := os.Symlink(p.library, filepath.Join(p.Path, filepath.Base(p.library))); err != nil {
		p.T.Fatal(err)
	}
	p.Folder.Env = []string{"LD_LIBRARY_PATH=" + p.Path, "PYTHONPATH=" + p.Path}
	p.Run("g++", append([]string{"-std=c++17", "-I.", caller + ".cc", "-L.", "-lwith_" + p.Name, "-o", "caller"}, warnings...)...)
	want := harness.ReadFile(p.T, caller+".txt")
	expect := func(t testing.TB, language, got string) {
		if got != want {
			t.Errorf("%s printed %q, want %q", language, got, want)
		}
	}
	expect(p.T, "C++", p.Run("./caller"))
	expect(p.T, "Python", p.Run("python3", "-Werror", caller+".py", p.library))
	p.OnEachCSharp(func(c harness.CSharp) { expect(c.T, "C#", c.Output(p.Name+".cs", caller+".cs")) })
}
