package python_test

import (
	"os"
	"path/filepath"
	"testing"

	"rules_rust_ffi/tests/harness"
)

const answerCrate = `
#[no_mangle] pub extern "C" fn answer() -> u8 { if cfg!(other) { 2 } else { 1 } }
#[cfg(not(other))] #[no_mangle] pub extern "C" fn extra() {}
`

func TestFindingTheLibrary(t *testing.T) {
	t.Parallel()
	built := harness.NewFolder(t, map[string]string{"answer.rs": answerCrate})
	generateIn(built, "answer.rs", "--py-runfile", "main/a b/libanswer.so")
	compile(built, "answer.rs", "-o", "one.so")
	compile(built, "answer.rs", "-o", "two.so", "--cfg=other")
	one, two := filepath.Join(built.Path, "one.so"), filepath.Join(built.Path, "two.so")
	const key, script = "/main/a b/libanswer.so", "import answer; print(answer.answer())"
	manifest := "main/other x\n " + `main/a\sb/libanswer.so ` + one + "\n"

	// Each case must find the library "one". The module is in the folder at.
	type links = map[string]string
	for name, c := range map[string]struct {
		at    string
		links links
		files map[string]string
		env   []string
	}{
		"beside the module":     {"m", links{"m/libanswer.so": one, "lib/libanswer.so": two}, nil, []string{"LD_LIBRARY_PATH=lib"}},
		"the system's search":   {"m", links{"lib/libanswer.so": one}, nil, []string{"LD_LIBRARY_PATH=lib"}},
		"RUNFILES_DIR":          {"m", links{"tree" + key: one, "m/libanswer.so": two}, nil, []string{"RUNFILES_DIR=tree"}},
		"a manifest":            {"m", nil, map[string]string{"list": manifest}, []string{"RUNFILES_MANIFEST_FILE=list"}},
		"the program's tree":    {"m", links{"main.py.runfiles" + key: one}, nil, nil},
		"the program's list":    {"m", nil, map[string]string{"main.py.runfiles_manifest": manifest}, nil},
		"another target's tool": {"t.runfiles/main", links{"t.runfiles" + key: one, "tree" + key: two}, nil, []string{"RUNFILES_DIR=tree"}},
	} {
		t.Run(name, func(t *testing.T) {
			f := harness.NewFolder(t, c.files)
			f.Write("main.py", script)
			link(f, filepath.Join(c.at, "answer.py"), filepath.Join(built.Path, "answer.py"))
			for name, target := range c.links {
				link(f, name, target)
			}
			f.Env = append(c.env, "PYTHONPATH="+c.at)
			expect(t, python(f, "main.py"), "1\n")
		})
	}

	t.Run("load", func(t *testing.T) {
		expect(t, python(built.For(t), "-c", `import answer, pathlib
for path in "one.so", pathlib.Path("two.so"):
    answer.load(path)
    print(answer.answer())`), "1\n2\n")
	})
	t.Run("errors", func(t *testing.T) {
		f := built.For(t)
		f.Env = []string{"RUNFILES_DIR=/nowhere"}
		expectFailure(t, f.Try("python3", "-c", script), "cannot find the library of answer", "answer.load()",
			"/nowhere"+key, filepath.Join(f.Path, "libanswer.so"), "the system's search for libanswer.so")
		expectFailure(t, f.Try("python3", "-c", "import answer; answer.load('answer.rs')"), "cannot load the library of answer from answer.rs")
		expectFailure(t, f.Try("python3", "-c", "import answer; answer.load('two.so'); answer.extra()"), two+" has no symbol 'extra'")
	})
}

func link(f *harness.Folder, name, target string) {
	f.T.Helper()
	path := filepath.Join(f.Path, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		f.T.Fatal(err)
	}
	if err := os.Symlink(target, path); err != nil {
		f.T.Fatal(err)
	}
}
