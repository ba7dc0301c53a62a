package python_test

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

func beside(t *testing.T, built exposed.Built, scripts ...string) *harness.Folder {
	t.Helper()
	f := &harness.Folder{T: t, Path: built.Bindings, Env: []string{"LD_LIBRARY_PATH=" + built.Libraries}}
	add(f, scripts...)
	return f
}

func TestShowcase(t *testing.T) {
	t.Parallel()
	f := beside(t, exposed.Showcase(t, "python"), "showcase_checks.py", "showcase_cycles.py", "showcase_typed.py")
	onEachPython(t, f, func(f *harness.Folder, interpreter string) {
		result := f.Try(interpreter, "-Werror", "showcase_checks.py")
		// An exception in a finalizer or a callback is only printed.
		if result.Code != 0 || strings.Contains(result.Stderr, "Traceback") {
			f.T.Errorf("exit %d\n%s", result.Code, result.Stderr)
		}
	})
	t.Run("layouts", func(t *testing.T) { python(f.For(t), "showcase_layout_test.py") })
	t.Run("types", func(t *testing.T) { lint(f.For(t), []string{"showcase.py"}, "showcase_typed.py") })
	t.Run("cycles", func(t *testing.T) { expect(t, python(f.For(t), "showcase_cycles.py", "100000"), "0 True\n") })
	t.Run("valgrind", func(t *testing.T) {
		f := f.For(t)
		interpreter := strings.TrimSpace(python(f, "-c", "import sys; print(sys.executable)"))
		// The run above has left the module compiled, which spares valgrind that.
		// CPython itself reads memory that it has not initialised.
		f.Run("env", "PYTHONMALLOC=malloc", "valgrind", "-q", "--error-exitcode=9", "--undef-value-errors=no",
			interpreter, "-S", "showcase_checks.py")
	})
}

func TestSemver(t *testing.T) {
	t.Parallel()
	f := beside(t, exposed.Semver(t, "python"), "semver_checks.py")
	expect(t, python(f, "semver_checks.py"),
		"1.2.3-beta.1 1.10.0 2 True False True\nunexpected character 'x' while parsing minor version number\n")
}

func TestPublishedCratesImportAndTypeCheck(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, nil)
	var modules []string
	for _, name := range []string{"semver", "humantime", "regex-lite", "uuid"} {
		crate := exposed.Published(t, name)
		f.Run("rustffi", "generate", "--lang=python", "--out=.", "--expose=*", "--crate-name", crate.Name,
			"--edition", crate.Edition, "--features", strings.Join(crate.Features, ","), crate.Root)
		python(f, filepath.Join(harness.Host(), crate.Name+"_layout_test.py"))
		modules = append(modules, filepath.Join(harness.Host(), crate.Name+".py"))
	}
	lint(f, modules)
}
