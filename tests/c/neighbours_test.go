package c_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_rust_ffi/tests/c/native"
	"rules_rust_ffi/tests/harness"
)

var sharedDependency = map[string]string{
	"base.rs": `
#[repr(C)] pub struct Vec2 { pub x: f32, pub y: f32, pub next: *const Path, #[cfg(feature = "deep")] pub z: f64 }
#[repr(C)] pub enum Path { End, Step(Vec2, Turn) }
#[repr(u8)] pub enum Turn { Left, Right }
#[repr(C)] pub struct Pair<T>(pub T, pub T);
pub struct World(Vec<u8>);
pub type Meters = f64;
#[no_mangle] pub extern "C" fn base_world() -> *mut World { std::ptr::null_mut() }`,
	"left.rs": `
#[repr(C)] pub struct Config { pub on: bool }
#[no_mangle] pub extern "C" fn left_make(_: *mut base::World, _: base::Pair<Config>, _: base::Pair<u8>) -> base::Path { base::Path::End }`,
	"right.rs": `
#[repr(C)] pub struct Config { pub size: u64 }
#[no_mangle] pub extern "C" fn right_take(_: base::Path, _: *const base::Pair<Config>, _: base::Pair<u8>) -> base::Meters { 0.0 }`,
}

func TestHeadersOfSeveralCratesMeet(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, sharedDependency)
	native.Generate(f, "base.rs")
	native.Generate(f, "left.rs", "--extern", "base=base.rs")
	native.Generate(f, "right.rs", "--extern", "base=base.rs")
	write := func(order []string, extension, body string) {
		f.Write("use"+extension, "#include \""+strings.Join(order, extension+"\"\n#include \"")+extension+"\"\n"+body)
	}
	orders := [][]string{{"left", "right", "base"}, {"base", "right", "left"}}
	for _, order := range orders {
		write(order, ".hpp", `double use() {
  const base::Pair_u8 pair = {1, 2};
  base::Path path = left::left_make(base::base_world(), {}, pair);
  static_assert(sizeof(left::Pair_Config) == 2 && sizeof(right::Pair_Config) == 16);
  return right::right_take(path, nullptr, pair) + (path.as_Step()->_1 == right::Turn::Left);
}
`)
		native.GXX.With("-xc++").Check(f, "use.hpp")
		native.ClangXX.With("-xc++").Check(f, "use.hpp")
	}
	write(orders[0], ".h", "")
	native.GCC.With("-xc").Refuses(f, "use.h", "Config")

	native.Generate(f, "right.rs", "--extern", "base=base.rs", "--type-prefix", "Right")
	for _, order := range orders {
		write(order, ".h", `double use(Pair_Config configs, Pair_u8 pair, RightConfig config) {
  return right_take(left_make(base_world(), configs, pair), NULL, pair) + (double)config.size;
}
`)
		native.Compiler{"gcc", "-std=c99", "-xc"}.Check(f, "use.h")
	}

	// One name with two layouts is never taken for one type.
	native.Generate(f, "base.rs", "--features", "deep")
	for _, order := range orders {
		write(order, ".h", "")
		native.GCC.With("-xc").Refuses(f, "use.h", "Vec2 is not laid out as in Rust")
	}
}

func TestOptions(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{
		"time.rs": `
#[repr(C)] pub struct Vec2 { pub x: f32, pub y: f32 }
#[repr(C)] pub struct Line { pub ends: [Vec2; 2] }
pub const ZERO: Vec2 = Vec2 { x: 0.0, y: 0.0 };
#[no_mangle] pub extern "C" fn print_line(_: Line, _: *mut libc::FILE, _: *const libc::timespec) -> Vec2 { ZERO }`,
		"mine.h": "typedef struct { float at[SIZE]; } vec2_t;\n",
		"use.c":  "#include \"time.h\"\nfloat use(Line line) { return print_line(line, stdout, NULL).at[FIRST]; }\n",
		"use.cc": "#include \"time.hpp\"\nfloat use(NS::Line line, timespec *when) { return NS::print_line(line, stdout, when).at[FIRST]; }\n",
	})
	flags := []string{
		"--map-type", "crate::Vec2=c:vec2_t", "--map-type", "crate::Vec2=cpp:vec2_t", "--c-include", "../mine.h",
		"--preamble", "c=#define FIRST 0", "--preamble", "cpp=constexpr int FIRST = 0;",
	}
	native.Generate(f, "time.rs", flags...)
	// The folder must not be searched for <time.h>.
	for _, name := range []string{"use.c", "use.cc"} {
		f.Write(name, strings.Replace(f.Read(name), "time.", harness.Host()+"/time.", 1))
	}
	compile := func(compiler native.Compiler, args ...string) harness.Result {
		return f.Try(compiler[0], compiler.With(native.Strict...).With("-fsyntax-only").With(args...)[1:]...)
	}
	for _, c := range []struct {
		result harness.Result
		want   string
	}{
		{compile(native.GCC, "-DSIZE=2", "use.c"), ""},
		{compile(native.GXX, "-DSIZE=2", "-DNS=time_", "use.cc"), ""},
		{compile(native.GCC, "-DSIZE=3", "use.c"), "vec2_t is not laid out as in Rust"},
		{compile(native.GXX, "-DSIZE=3", "-DNS=time_", "use.cc"), "static assertion failed"},
	} {
		if (c.result.Code == 0) != (c.want == "") || !strings.Contains(c.result.Stderr, c.want) {
			t.Errorf("exit %d, want the error %q:\n%s", c.result.Code, c.want, c.result.Stderr)
		}
	}
	native.Generate(f, "time.rs", append(flags, "--cpp-namespace", "acme::clocks")...)
	if result := compile(native.GXX, "-DSIZE=2", "-DNS=acme::clocks", "use.cc"); result.Code != 0 {
		t.Error(result.Stderr)
	}
}

// Every word that this machine's most common headers use is made the name of each kind of item.
func TestCrateWithTheNamesOfTheCLibrary(t *testing.T) {
	t.Parallel()
	const includes = "#include <math.h>\n#include <stddef.h>\n#include <stdint.h>\n#include <stdio.h>\n#include <string.h>\n"
	f := harness.NewFolder(t, map[string]string{"system.h": includes})
	found := map[string]bool{}
	text := regexp.MustCompile(`"[^"\n]*"`).ReplaceAllString(f.Run("g++", "-xc", "-D_GNU_SOURCE", "-E", "-P", "-dD", "system.h"), "")
	for _, word := range regexp.MustCompile(`\b[A-Za-z]\w*`).FindAllString(text, -1) {
		found[word] = true
	}
	// No crate calls anything f32addf64 or lgammaf64_r.
	extended := regexp.MustCompile(`^f\d+x?[a-z]+\d|\dx?_r$`)
	maps.DeleteFunc(found, func(word string, _ bool) bool { return extended.MatchString(word) })
	words := slices.Sorted(maps.Keys(found))
	for kind, format := range map[string]string{
		"types":     "#[repr(C)] pub struct r#%s { pub r#%[1]s: u8 }\n",
		"constants": "pub const r#%s: u8 = 1;\n",
		"functions": "#[no_mangle] pub extern \"C\" fn r#%s(r#%[1]s: u8) {}\n",
	} {
		var source strings.Builder
		for _, word := range words {
			fmt.Fprintf(&source, format, word)
		}
		f.Write(kind+".rs", source.String())
		native.Generate(f, kind+".rs")
		for _, c := range []struct {
			extension string
			compiler  native.Compiler
		}{{".h", native.GCC}, {".h", native.Clang.With("-std=gnu17")}, {".hpp", native.GXX}, {".hpp", native.ClangXX}} {
			own := "#include \"" + kind + c.extension + "\"\n"
			source := map[string]string{".h": ".c", ".hpp": ".cc"}[c.extension]
			f.Write("first"+source, own+includes)
			f.Write("last"+source, includes+own)
			c.compiler.Check(f, "first"+source, "last"+source)
		}
	}
}
