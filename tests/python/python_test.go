// Package python_test runs generated Python against real Rust.
package python_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

// generate returns a folder with the testdata files named, and in it the module
// of the first one for this machine.
func generate(t *testing.T, files []string, flags ...string) *harness.Folder {
	t.Helper()
	f := harness.NewFolder(t, nil)
	add(f, files...)
	generateIn(f, files[0], flags...)
	return f
}

func add(f *harness.Folder, files ...string) {
	f.T.Helper()
	for _, name := range files {
		f.Write(name, harness.ReadFile(f.T, filepath.Join("testdata", name)))
	}
}

// generateIn writes the module of root and its layout test beside root.
func generateIn(f *harness.Folder, root string, flags ...string) {
	f.T.Helper()
	f.Run("rustffi", append(append([]string{"generate", "--lang=python", "--out=out"}, flags...), root)...)
	for _, suffix := range []string{".py", "_layout_test.py"} {
		name := strings.TrimSuffix(root, ".rs") + suffix
		f.Write(name, f.Read(filepath.Join("out", harness.Host(), name)))
	}
}

func compile(f *harness.Folder, root string, flags ...string) {
	f.T.Helper()
	f.Run("rustc", append(flags, "--edition=2021", "--crate-type=cdylib", "--cfg=compiled", "-Awarnings", root)...)
}

// python runs a script with warnings as errors, and returns what it prints.
func python(f *harness.Folder, args ...string) string {
	f.T.Helper()
	return f.Run("python3", append([]string{"-Werror"}, args...)...)
}

// onEachPython runs check with each supported Python that this machine has, on
// PATH or under pyenv, and counts the others as skipped.
func onEachPython(t *testing.T, f *harness.Folder, check func(f *harness.Folder, interpreter string)) {
	home, _ := os.UserHomeDir()
	for _, version := range []string{"3.9", "3.10", "3.11", "3.12", "3.13", "3.14"} {
		t.Run(version, func(t *testing.T) {
			candidates, _ := filepath.Glob(filepath.Join(home, ".pyenv", "versions", version+".*", "bin", "python"))
			for _, interpreter := range append(candidates, "python"+version) {
				if exec.Command(interpreter, "-Sc", "import ctypes").Run() == nil {
					check(f.For(t), interpreter)
					return
				}
			}
			t.Skipf("Python %s is not installed", version)
		})
	}
}

var mypyCache sync.Mutex

// lint runs ruff with its own defaults on modules, and mypy on them and on users.
func lint(f *harness.Folder, modules []string, users ...string) {
	f.T.Helper()
	f.Run("ruff", append([]string{"check", "--isolated", "--no-cache"}, modules...)...)
	mypyCache.Lock()
	defer mypyCache.Unlock()
	f.Run("mypy", append(append([]string{"--strict", "--cache-dir", harness.Cache(f.T, "mypy-python")}, modules...), users...)...)
}

func expect(t testing.TB, got, want string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// expectFailure checks that a program fails, and says each of words.
func expectFailure(t testing.TB, result harness.Result, words ...string) {
	t.Helper()
	for _, word := range words {
		if result.Code == 0 || !strings.Contains(result.Stderr, word) {
			t.Errorf("want a failure that says %q; got exit %d\n%s", word, result.Code, result.Stderr)
		}
	}
}

func TestNative(t *testing.T) {
	t.Parallel()
	f := generate(t, []string{"native.rs", "native_checks.py", "native_typed.py", "numpy_checks.py"})
	compile(f, "native.rs")
	onEachPython(t, f, func(f *harness.Folder, interpreter string) {
		f.Run(interpreter, "-Werror", "native_checks.py")
		f.Run(interpreter, "-Werror", "native_layout_test.py")
	})
	t.Run("numpy", func(t *testing.T) { python(f.For(t), "numpy_checks.py") })
	t.Run("types", func(t *testing.T) { lint(f.For(t), []string{"native.py", "native_layout_test.py"}, "native_typed.py") })
}

func TestHowItReads(t *testing.T) {
	t.Parallel()
	for name, flags := range map[string][]string{"sample": nil, "sample_safe": {"--expose=*"}} {
		f := harness.NewFolder(t, nil)
		add(f, name+".rs")
		const triple = "x86_64-unknown-linux-gnu"
		f.Run("rustffi", append([]string{"generate", "--lang=python", "--out=.", "--target", triple, name + ".rs"}, flags...)...)
		// What comes before is the support code, which is read in runtime/.
		_, bindings, _ := strings.Cut(f.Read(filepath.Join(triple, name+".py")), "# The bindings.\n\n\n")
		harness.Golden(t, filepath.Join("testdata", name+".py.golden"), bindings)
	}
}
