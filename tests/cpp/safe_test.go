package cpp_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/c/native"
	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

// link builds a program of testdata as ./program in a new folder.
func link(t *testing.T, compiler native.Compiler, built exposed.Built, crate string) *harness.Folder {
	t.Helper()
	f := harness.NewFolder(t, nil)
	f.Env = []string{"LD_LIBRARY_PATH=" + built.Libraries}
	source := harness.Root("tests", "cpp", "testdata", crate+".cc")
	compiler.Run(f, "-I", built.Bindings, source, "-L", built.Libraries, "-l"+crate, "-pthread", "-o", "program")
	return f
}

func TestSafeLayerUnderAddressSanitizer(t *testing.T) {
	t.Parallel()
	link(t, native.GXX.With("-fsanitize=address"), exposed.Showcase(t, "cpp"), "showcase").Run("./program", "100")
}

func TestSafeLayerWithoutExceptions(t *testing.T) {
	t.Parallel()
	f := link(t, native.ClangXX.With("-std=c++20", "-fno-exceptions", "-fno-rtti"), exposed.Showcase(t, "cpp"), "showcase")
	f.Run("./program", "100000")
	if result := f.Try("./program", "panic"); result.Code != -1 || !strings.Contains(result.Stderr, "Rust panicked: boom") {
		t.Errorf("a panic should abort with its text; exit %d\n%s", result.Code, result.Stderr)
	}
}

func TestSemver(t *testing.T) {
	t.Parallel()
	got := link(t, native.GXX, exposed.Semver(t, "cpp"), "semver").Run("./program")
	const want = `1.2.3-beta.1 < 1.4.0: 1
minor: 4
>=1.3, <2: 0 1
unexpected character 'x' while parsing minor version number
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// One file includes them all, so they also have to get along with each other.
func TestOtherCratesCompile(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, nil)
	crates := []exposed.Crate{{Name: "awkward", Root: harness.Root("tests", "cpp", "testdata", "awkward.rs"), Edition: "2021"}}
	for _, name := range []string{"humantime", "regex-lite", "semver", "uuid"} {
		crates = append(crates, exposed.Published(t, name))
	}
	var includes strings.Builder
	var cTests []string
	for _, crate := range crates {
		native.Generate(f, crate.Root, "--expose", "*", "--crate-name", crate.Name, "--edition", crate.Edition, "--features", strings.Join(crate.Features, ","))
		includes.WriteString(`#include "` + crate.Name + ".hpp\"\n")
		cTests = append(cTests, harness.Host()+"/"+crate.Name+"_layout_test.c")
	}
	f.Write("all.cc", includes.String())
	native.GXX.Check(f, "all.cc")
	native.ClangXX.With("-Wold-style-cast", "-Wconversion").Check(f, "all.cc")
	native.GCC.Check(f, cTests...)
}

func TestMethodsOfASharedStruct(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, map[string]string{
		"base.rs":  "#[repr(C)] #[derive(Clone, Copy)] pub struct Size { pub width: u32 }\nimpl Size { pub fn doubled(&self) -> u32 { self.width * 2 } }",
		"user.rs":  `#[no_mangle] pub extern "C" fn user_size() -> base::Size { base::Size { width: 1 } }`,
		"right.cc": "#include \"base.hpp\"\n#include \"user.hpp\"\nuint32_t use() { return user::user_size().doubled(); }\n",
		"wrong.cc": "#include \"user.hpp\"\n#include \"base.hpp\"\n",
	})
	// The safe layer has to hold in a portable header too.
	native.Generate(f, "base.rs", "--expose", "Size", "--target", "all")
	native.Generate(f, "user.rs", "--extern", "base=base.rs", "--target", "all")
	native.GXX.Check(f, "right.cc")
	native.GXX.Refuses(f, "wrong.cc", "include base.hpp before")
}
