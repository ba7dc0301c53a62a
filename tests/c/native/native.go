// Package native runs the C and C++ compilers for the tests of both languages.
package native

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// Compiler is a program and the flags that choose its language.
type Compiler []string

// The compilers that a header has to satisfy.
var (
	GCC       = Compiler{"gcc", "-std=c11"}
	GXX       = Compiler{"g++", "-std=c++17"}
	Clang     = Compiler{"clang-19", "-std=c11"}
	ClangXX   = Compiler{"clang++-19", "-std=c++17"}
	AllForC   = []Compiler{{"gcc", "-std=c99"}, GCC, {"gcc", "-std=c2x"}, {"gcc", "-std=gnu17"}, {"clang-19", "-std=c99"}, Clang, {"clang-19", "-std=c23"}}
	AllForCpp = []Compiler{GXX, {"g++", "-std=gnu++20"}, ClangXX, {"clang++-19", "-std=c++20"}}
)

// Strict are the warnings under which generated code is clean.
var Strict = []string{"-Wall", "-Wextra", "-Wpedantic", "-Werror"}

// With returns c with more flags.
func (c Compiler) With(flags ...string) Compiler { return append(c[:len(c):len(c)], flags...) }

// For returns c, which is clang, as a freestanding compiler for a Rust triple.
func (c Compiler) For(triple string) Compiler {
	return c.With("--target="+strings.Replace(triple, "riscv64gc", "riscv64", 1), "-ffreestanding", "-nostdlibinc")
}

// Run compiles with Strict and the host's bindings on the include path.
func (c Compiler) Run(f *harness.Folder, args ...string) string {
	f.T.Helper()
	return f.Run(c[0], c.arguments(args)...)
}

// Check compiles files and writes nothing.
func (c Compiler) Check(f *harness.Folder, files ...string) {
	f.T.Helper()
	c.With("-fsyntax-only").Run(f, files...)
}

// Refuses fails the test unless compiling file fails with a message that has want in it.
func (c Compiler) Refuses(f *harness.Folder, file, want string) {
	f.T.Helper()
	result := f.Try(c[0], c.arguments([]string{"-c", "-o", "refused.o", file})...)
	if result.Code == 0 || !strings.Contains(result.Stderr, want) {
		f.T.Errorf("%s %s: exit %d, want an error about %q:\n%s", strings.Join(c, " "), file, result.Code, want, result.Stderr)
	}
}

func (c Compiler) arguments(args []string) []string {
	return append(c.With(Strict...).With("-I", harness.Host(), "-I", Fixture(""))[1:], args...)
}

// Fixture returns the path of one of the inputs that both languages share.
func Fixture(name string) string { return harness.Root("tests", "c", "testdata", name) }

// Generate writes the C and C++ files of a crate into f, and returns the warnings.
func Generate(f *harness.Folder, root string, flags ...string) string {
	f.T.Helper()
	result := f.Try("rustffi", append(append([]string{"generate", "--lang", "c,cpp", "--out", "."}, flags...), root)...)
	if result.Code != 0 {
		f.T.Fatalf("rustffi: exit %d\n%s", result.Code, result.Stderr)
	}
	return result.Stderr
}

// RunAgainstRust builds a fixture with rustc, and runs program as compiled by each of compilers.
func RunAgainstRust(t *testing.T, crate, program string, compilers ...Compiler) {
	t.Helper()
	f := harness.NewFolder(t, nil)
	Generate(f, Fixture(crate+".rs"))
	f.Run("rustc", "--edition=2021", "--crate-type=staticlib", "--cap-lints=allow", "-Cpanic=abort", Fixture(crate+".rs"))
	path, err := filepath.Abs(program)
	if err != nil {
		t.Fatal(err)
	}
	for _, compiler := range compilers {
		compiler.Run(f, path, "lib"+crate+".a", "-Wl,--gc-sections,--strip-debug", "-lpthread", "-ldl", "-o", "program")
		f.Run("./program")
	}
}
