// Package expose_test checks --expose through the shim and the C layer. The other
// languages' wrappers are tested beside their backends.
package expose_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

func testdata(name ...string) string {
	return harness.Root(append([]string{"tests", "expose", "testdata"}, name...)...)
}

var strictC = []string{"-std=c11", "-g", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-o", "program"}

func TestShowcaseFromC(t *testing.T) {
	built := exposed.Showcase(t, "c")
	for _, c := range []struct {
		name           string
		flags, command []string
	}{
		{"AddressSanitizer", []string{"-fsanitize=address", built.StaticLibrary}, []string{"./program", "100000"}},
		// Valgrind also sees the reads and writes of the Rust code.
		{"valgrind", []string{built.SharedLibrary}, []string{"valgrind", "-q", "--error-exitcode=9", "--leak-check=full", "--errors-for-leak-kinds=definite", "./program", "1"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := harness.NewFolder(t, nil)
			f.Env = []string{"RUST_BACKTRACE=0"}
			f.Run("gcc", slices.Concat(strictC, []string{"-I", built.Bindings, testdata("showcase.c")}, c.flags, exposed.SystemLibraries)...)
			if got := f.Run(c.command[0], c.command[1:]...); got != "left 0\n" {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestTwoCratesInOneProgram(t *testing.T) {
	second := exposed.Published(t, "humantime")
	second.Debug = true
	semver, humantime := exposed.Semver(t, "c"), exposed.Build(t, second, "c")
	for _, libraries := range [][]string{{semver.SharedLibrary, humantime.SharedLibrary}, {semver.StaticLibrary, humantime.StaticLibrary}} {
		f := harness.NewFolder(t, nil)
		sources := []string{"-fsanitize=address", "-I", semver.Bindings, "-I", humantime.Bindings, testdata("two_crates.c")}
		f.Run("gcc", slices.Concat(strictC, sources, libraries, exposed.SystemLibraries)...)
		want := "1 -1 60 5000000\nunexpected character 'x' while parsing minor version number\n"
		if diff := cmp.Diff(want, f.Run("./program")); diff != "" {
			t.Error(diff)
		}
	}
}

func TestOddCalls(t *testing.T) {
	built := exposed.Build(t, exposed.Crate{Name: "odd", Root: testdata("odd", "lib.rs"), Edition: "2021", Expose: "*", Debug: true}, "python")
	f := harness.NewFolder(t, nil)
	// glibc overwrites what is freed, so a dangling borrow reads the wrong text.
	f.Env = []string{"PYTHONPATH=" + built.Bindings, "MALLOC_PERTURB_=85", "GLIBC_TUNABLES=glibc.malloc.tcache_count=0"}
	f.Run("python3", "-B", testdata("odd_calls.py"), built.SharedLibrary)
}

func TestRuntime(t *testing.T) {
	files, err := filepath.Glob(harness.Root("internal", "emit", "shim", "runtime", "*.rs"))
	if err != nil {
		t.Fatal(err)
	}
	var source strings.Builder
	for _, file := range append(files, testdata("runtime_tests.rs")) {
		source.WriteString(harness.ReadFile(t, file))
	}
	f := harness.NewFolder(t, map[string]string{"runtime.rs": source.String()})
	f.Run("rustc", "--test", "--edition=2021", "-Adead_code", "runtime.rs")
	if report := f.Run("./runtime"); strings.Contains(report, " 0 passed") {
		t.Error(report)
	}
}
