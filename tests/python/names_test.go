package python_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// A crate may export any of Python's built-in names, and the support code must
// work all the same.
func TestCrateThatHidesEveryBuiltin(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, nil)
	add(f, "native.rs", "native_checks.py")
	compile(f, "native.rs")
	source := f.Read("native.rs") + "pub mod hiding {\n"
	for _, name := range strings.Fields(python(f, "-Sc", "import builtins; print(*dir(builtins))")) {
		if name != "super" && !strings.HasPrefix(name, "__") {
			source += fmt.Sprintf("pub const r#%s: u8 = 0;\n", name)
		}
	}
	f.Write("native.rs", source+"}")
	generateIn(f, "native.rs")
	python(f, "native_checks.py")
	lint(f, []string{"native.py"})
}

func TestSafeCrateThatHidesEveryBuiltin(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, nil)
	source := harness.ReadFile(t, "testdata/sample_safe.rs") + `
		pub trait Source { fn list(&self, str: &str, len: Vec<(char, bool)>) -> Option<Vec<u8>>; }
		#[derive(Clone, PartialEq, PartialOrd)] pub struct Odd { pub int: i32, pub property: f32, pub Odd: String }
		impl Odd { pub fn staticmethod(out: u8, keep: &dyn Source, failure: &mut [u8]) -> Odd { loop {} } pub fn close(self) {} pub fn str() {} }
		#[derive(Clone, Copy, PartialEq, PartialOrd, Default)] pub enum Month { #[default] May, June }
		impl Month { pub fn name(self) -> String { loop {} } }
		#[repr(C)] #[derive(Clone, Copy, PartialEq, PartialOrd, Hash)] pub struct Code { pub value: u8 }
		pub fn check(month: Month) -> Result<Month, Code> { loop {} }
		impl Iterator for Odd { type Item = String; fn next(&mut self) -> Option<String> { None } }
	`
	for _, name := range strings.Fields(python(f, "-Sc", "import builtins; print(*dir(builtins))")) {
		if !slices.Contains([]string{"super", "None"}, name) && !strings.HasPrefix(name, "__") {
			source += fmt.Sprintf("pub fn r#%s() {}\n", name)
		}
	}
	f.Write("hiding.rs", source)
	generateIn(f, "hiding.rs", "--expose=*")
	python(f, "hiding.py")
	lint(f, []string{"hiding.py"})
}

func TestAwkwardDeclarations(t *testing.T) {
	t.Parallel()
	f := generate(t, []string{"awkward.rs", "awkward_checks.py"})
	compile(f, "awkward.rs")
	onEachPython(t, f, func(f *harness.Folder, interpreter string) {
		f.Run(interpreter, "-Werror", "awkward_checks.py")
		f.Run(interpreter, "-Werror", "awkward_layout_test.py")
	})
	lint(f, []string{"awkward.py"})
}

func TestMappedTypesAndPreamble(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, map[string]string{"mine.py": `import ctypes, enum
class Vec2(ctypes.Structure):
    _fields_ = [("u", ctypes.c_double), ("v", ctypes.c_double)]
class Paint(enum.IntEnum):
    NO = 0
    YES = 1
`})
	add(f, "sample.rs")
	compile(f, "sample.rs")
	generateIn(f, "sample.rs", "--preamble=python=import mine", "--map-type=crate::Point=python:mine.Vec2", "--map-type=crate::Fill=python:mine.Paint")
	expect(t, python(f, "-c", `import mine, sample
middle = sample.between(mine.Vec2(0, 0), mine.Vec2(2, 4), 50)
print(type(middle).__name__, middle.v, sample.Fill is mine.Paint)`), "Vec2 2.0 True\n")
	python(f, "sample_layout_test.py")

	generateIn(f, "sample.rs", "--map-type=crate::Point=python:ctypes.c_double")
	expectFailure(t, f.Try("python3", "sample.py"), "ImportError: the size of c_double is 8 in this Python, but 16 in Rust")
}
