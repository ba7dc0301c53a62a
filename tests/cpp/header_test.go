// Package cpp_test compiles and runs the C++ header and its safe layer. What
// C++ shares with C is tested in tests/c.
package cpp_test

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/c/native"
	"rules_rust_ffi/tests/harness"
)

const linux = "x86_64-unknown-linux-gnu"

func TestHowItReads(t *testing.T) {
	f := harness.NewFolder(t, nil)
	for _, crate := range []string{"geometry", "flags", "constants"} {
		native.Generate(f, native.Fixture(crate+".rs"), "--target", linux)
		harness.Golden(t, filepath.Join("testdata", "golden", crate+".hpp"), f.Read(linux+"/"+crate+".hpp"))
	}
	native.Generate(f, harness.Root("examples", "safe_api", "lib.rs"), "--target", linux, "--crate-name", "inventory", "--expose", "*")
	_, own, _ := strings.Cut(f.Read(linux+"/inventory.hpp"), "}  // namespace detail\n\n")
	harness.Golden(t, filepath.Join("testdata", "golden", "inventory.hpp"), own)
}

func TestCallsReachRust(t *testing.T) {
	for _, crate := range []string{"geometry", "names", "constants"} {
		t.Run(crate, func(t *testing.T) {
			t.Parallel()
			native.RunAgainstRust(t, crate, filepath.Join("testdata", crate+".cc"), native.GXX.With("-O2"), native.ClangXX)
		})
	}
}

func TestFlagsHaveOperators(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{"use.cc": `#include "flags.hpp"
using flags::Access, flags::Lanes, flags::Style;
static_assert((Style::BOLD | Style::ITALIC).bits == 5 && ~Style::BOLD == Style::ITALIC && !(Style::BOLD & Style::ITALIC));
constexpr Access changed(Access access) { return ((access |= Access::WRITE) &= Access::BOTH) ^= Access::READ; }
static_assert((Access::READ | Access::WRITE) == Access::BOTH && changed(Access::READ) == Access::WRITE);
static_assert(~Access::READ == Access::WRITE && ~Lanes::FIRST == Lanes::LAST && !(Access::READ & Access::WRITE) && !flags::NO_ACCESS);
`})
	native.Generate(f, native.Fixture("flags.rs"))
	native.GXX.Check(f, "use.cc")
}

func TestCallCostsWhatItDoesInC(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{
		"use.c":  "#include \"geometry.h\"\nbool use(Canvas *c) { return canvas_first(c)->tag == Shape_Circle; }\n",
		"use.cc": "#include \"geometry.hpp\"\nextern \"C\" bool use(geometry::Canvas &c) { return geometry::canvas_first(c).is_Circle(); }\n",
	})
	native.Generate(f, native.Fixture("geometry.rs"))
	code := func(compiler native.Compiler, source string) string {
		_, text, _ := strings.Cut(compiler.Run(f, "-O2", "-S", "-o", "-", source), "use:")
		return text
	}
	if c, cpp := code(native.Clang, "use.c"), code(native.ClangXX, "use.cc"); c != cpp || c == "" {
		t.Errorf("C compiles to\n%s\nand C++ to\n%s", c, cpp)
	}
}
