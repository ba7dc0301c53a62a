package python_test

import (
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

const platformCrate = `
use std::ffi::c_long;
#[repr(C)] pub struct Same { pub a: u8 }
#[repr(C)] pub struct Varies { pub a: u8, pub b: u64, pub c: c_long, #[cfg(windows)] pub d: usize }
#[repr(C)] pub union Either { pub a: f64, pub b: u64 }
pub const WIDTH: usize = size_of::<usize>();
#[no_mangle] pub extern "C" fn bits(either: Either, shift: c_long) -> u64 { unsafe { either.b >> shift } }
#[cfg(windows)] #[no_mangle] pub extern "system" fn only_there(callback: extern "system" fn(u8)) {}
`

func needX8664Linux(t *testing.T) {
	t.Helper()
	if harness.Host() != "x86_64-unknown-linux-gnu" {
		t.Skip("the figures are those of x86-64 Linux")
	}
}

func TestPortableModule(t *testing.T) {
	t.Parallel()
	needX8664Linux(t)
	f := harness.NewFolder(t, map[string]string{"varied.rs": platformCrate})
	f.Run("rustffi", "generate", "--lang=python", "--target=all", "--out=.", "varied.rs")
	compile(f, "varied.rs")
	expect(t, python(f, "-c", `import ctypes, varied as m
print(ctypes.sizeof(m.Varies), m.WIDTH, m.bits(m.Either(b=12), 2), hasattr(m, "only_there"))`), "24 8 3 False\n")
	if count := strings.Count(f.Read("varied.py"), "class Same("); count != 1 {
		t.Errorf("what is the same everywhere is written %d times", count)
	}
	lint(f, []string{"varied.py"})

	// An Apple machine has the same sizes as this one, so its branch can be taken here.
	expect(t, python(f, "-c", `import ctypes, os, sys, types
sys.platform, os.uname = "darwin", lambda: types.SimpleNamespace(machine="arm64")
import varied
print(varied._PLATFORM)`), "aarch64-apple-darwin\n")

	f.Run("rustffi", "generate", "--lang=python", "--target=x86_64-unknown-linux-musl", "--target=i686-unknown-linux-gnu", "--out=.", "varied.rs")
	expectFailure(t, f.Try("python3", "-B", "varied.py"), "ImportError", "are for x86_64-unknown-linux-musl", "64-bit Python on x86_64 linux gnu")
}

func TestModuleOfAnotherPlatform(t *testing.T) {
	t.Parallel()
	needX8664Linux(t)
	f := harness.NewFolder(t, map[string]string{"varied.rs": platformCrate, "same.rs": "#[repr(C)] pub struct A { pub a: u8, pub b: u64 }"})
	f.Run("rustffi", "generate", "--lang=python", "--target=all", "--out=.", "varied.rs")
	f.Run("rustffi", "generate", "--lang=python", "--target=all", "--out=.", "same.rs")
	expectFailure(t, f.Try("python3", "x86_64-pc-windows-msvc/varied.py"), "ImportError: the size of c_long is 8 in this Python, but 4 in Rust")
	expectFailure(t, f.Try("python3", "i686-unknown-linux-gnu/same.py"), "ImportError: the size of A is 16 in this Python, but 12 in Rust")
	// The figures agree, so it imports; but its calls would use other registers.
	f.Env = []string{"PYTHONPATH=aarch64-unknown-linux-gnu"}
	python(f, "aarch64-unknown-linux-gnu/varied_layout_test.py")
	expectFailure(t, f.Try("python3", "-Pc", "import varied; varied.load()"), "do not pass values as x86_64 linux does")
}

func TestLayoutTestFailsOnAWrongFigure(t *testing.T) {
	t.Parallel()
	f := generate(t, []string{"sample.rs"})
	script := f.Read("sample_layout_test.py")
	for _, c := range [][3]string{
		{`("Point", "y", 8, 8)`, `("Point", "y", 4, 8)`, "the offset of Point.y is 8, but 4"},
		{`("Point", 16,`, `("Point", 24,`, "the size of Point is 16, but 24"},
		{`("Fill", 1, 1)`, `("Fill", 1, 2)`, "the alignment of Fill is 1, but 2"},
		{`("Fill", "Solid", 1)`, `("Fill", "Solid", 2)`, "Fill.Solid is 1, but 2"},
	} {
		f.Write("wrong.py", strings.Replace(script, c[0], c[1], 1))
		expectFailure(t, f.Try("python3", "wrong.py"), c[2])
	}
}
