// Package c_test compiles and runs the C header, and checks for both C and C++
// what they share: layouts on every platform, names, options and attributes.
package c_test

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/c/native"
	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

const linux = "x86_64-unknown-linux-gnu"

func TestHowItReads(t *testing.T) {
	for _, crate := range []string{"geometry", "flags", "constants"} {
		f := harness.NewFolder(t, nil)
		native.Generate(f, native.Fixture(crate+".rs"), "--target", linux)
		harness.Golden(t, filepath.Join("testdata", "golden", crate+".h"), f.Read(linux+"/"+crate+".h"))
	}
}

func TestCallsReachRust(t *testing.T) {
	for _, crate := range []string{"geometry", "names", "constants"} {
		t.Run(crate, func(t *testing.T) {
			t.Parallel()
			native.RunAgainstRust(t, crate, native.Fixture(crate+".c"), native.GCC.With("-O2"), native.Clang)
		})
	}
}

func TestEveryStandardAndCompilerIsContent(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, nil)
	var cTests, cppTests []string
	for _, crate := range []string{"geometry", "layouts", "names", "constants", "flags"} {
		native.Generate(f, native.Fixture(crate+".rs"))
		test := filepath.Join(harness.Host(), crate+"_layout_test")
		cTests, cppTests = append(cTests, test+".c"), append(cppTests, test+".cc")
	}
	for _, compiler := range native.AllForC {
		compiler.With("-Wstrict-prototypes", "-Wundef").Check(f, cTests...)
	}
	for _, compiler := range native.AllForCpp {
		compiler.With("-xc++").Check(f, cTests...)
		compiler.With("-Wold-style-cast", "-Wconversion", "-Wundef").Check(f, cppTests...)
	}
}

func TestFlagsCombine(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{"use.c": `#include "flags.h"
_Static_assert((Access_READ | Access_WRITE) == Access_BOTH && NO_ACCESS == 0, "");
_Static_assert((Lanes_FIRST | Lanes_LAST) == 0x8000000000000001 && sizeof(Access) == 1, "");
`})
	native.Generate(f, native.Fixture("flags.rs"))
	native.GCC.Check(f, "use.c")
}

func TestAttributesWarnTheCaller(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, nil)
	native.Generate(f, native.Fixture("geometry.rs"))
	native.Generate(f, native.Fixture("constants.rs"))
	for _, c := range []struct{ inC, inCpp, want string }{
		{"canvas_draw(canvas_new(), 0);", "canvas_draw(*canvas_new(), nullptr);", "use canvas_add"},
		{"canvas_new();", "", "unused-result"},
		{"status();", "", "unused-result"},
		{"OldSetting old = {0}; (void)old;", "", "use Setting"},
		{"(void)Level_Old;", "(void)Level::Old;", "deprecated"},
		{"canvas_visit(NULL, NULL, NULL);", "canvas_visit(nullptr, nullptr, nullptr);", "null"},
	} {
		if c.inCpp == "" {
			c.inCpp = c.inC
		}
		f.Write("use.c", "#include \"geometry.h\"\n#include \"constants.h\"\nvoid use(void) { "+c.inC+" }\n")
		f.Write("use.cc", "#include \"geometry.hpp\"\n#include \"constants.hpp\"\nusing namespace geometry;\nusing namespace constants;\nvoid use() { "+c.inCpp+" }\n")
		native.GCC.Refuses(f, "use.c", c.want)
		native.Clang.Refuses(f, "use.c", c.want)
		native.GXX.Refuses(f, "use.cc", c.want)
	}
	// Without noreturn, this would lack a return statement.
	f.Write("end.c", "#include \"geometry.h\"\nint end(void) { geometry_abort(); }\n")
	f.Write("end.cc", "#include \"geometry.hpp\"\nint end() { geometry::geometry_abort(); }\n")
	native.Clang.Check(f, "end.c")
	native.ClangXX.Check(f, "end.cc")
}

func TestSafeLayer(t *testing.T) {
	t.Parallel()
	built := exposed.Showcase(t, "c")
	f := harness.NewFolder(t, nil)
	f.Env = []string{"LD_LIBRARY_PATH=" + built.Libraries}
	native.Compiler{"gcc", "-std=c99", "-fsanitize=address"}.Run(f, "-I", built.Bindings, native.Fixture("showcase.c"), "-L", built.Libraries, "-lshowcase", "-o", "program")
	f.Run("./program")
	if header := harness.ReadFile(t, filepath.Join(built.Bindings, "showcase.h")); !strings.Contains(header, "identity is left out") {
		t.Error("the header does not say that a generic function is left out")
	}
}
