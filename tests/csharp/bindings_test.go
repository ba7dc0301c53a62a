package csharp_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

// warned returns the first name in each warning.
func warned(messages string) []string {
	var names []string
	for _, match := range regexp.MustCompile("warning: [^`\n]*`([^`]+)`").FindAllStringSubmatch(messages, -1) {
		names = append(names, match[1])
	}
	return names
}

func TestEveryKindOfItem(t *testing.T) {
	t.Parallel()
	p := bound(t, "features")
	if diff := cmp.Diff([]string{"line_by_value", "Huge", "Logger"}, warned(p.warnings)); diff != "" {
		t.Errorf("warnings (-want +got):\n%s\n%s", diff, p.warnings)
	}
	if !strings.Contains(p.Read(p.bindings()), "// line_by_value is withheld: its parameter 1 (Line) is aligned to 64 bytes") {
		t.Error("no comment says why line_by_value is missing")
	}
	p.check("features", "-langversion:7.2", p.bindings())
	p.passes(p.bindings(), p.layoutTest())
}

func TestAwkwardNamesAndDocs(t *testing.T) {
	t.Parallel()
	p := bound(t, "names")
	p.check("names", p.bindings())
	for _, text := range []string{"Docs with &lt;tags&gt; &amp; &lt;/summary&gt;, ", "<code>if a &lt; b &amp;&amp; c { /* */ }</code>"} {
		if !strings.Contains(p.Read("doc.xml"), text) {
			t.Errorf("the compiled documentation lacks %q", text)
		}
	}
	p.passes(p.bindings(), p.layoutTest())
}

func TestSampleReadsAsRecorded(t *testing.T) {
	t.Parallel()
	p := newProject(t, "canvas")
	p.Write("lib.rs", harness.ReadFile(t, testdata("sample", "lib.rs")))
	p.generate()
	_, text, _ := strings.Cut(p.Read(p.bindings()), "\n")
	harness.Golden(t, testdata("sample", "canvas.cs"), text)

	p.Write("use.cs", "class Use { static void Main() { var p = new Canvas.Interop.Point(); Canvas.Interop.Native.PointShift(ref p, 1); } }")
	p.OnEachCSharp(func(c harness.CSharp) {
		if messages, _ := c.Diagnose(p.bindings(), "use.cs"); !regexp.MustCompile("is obsolete: .use point_move'").MatchString(messages) {
			c.T.Errorf("a deprecated function draws no warning:\n%s", messages)
		}
	})
}

func TestLayoutTestCatchesWrongBindings(t *testing.T) {
	t.Parallel()
	p := newProject(t, "canvas")
	p.Write("lib.rs", harness.ReadFile(t, testdata("sample", "lib.rs")))
	p.generate()
	for _, test := range []struct{ old, new, want string }{
		{"[FieldOffset(0)] public ShapeTag", "[FieldOffset(1)] public ShapeTag", "offset of Shape.Tag is 1"},
		{"public float Y;", "public short Y;", "size of Point.Y is 2"},
		{"private byte _filled;", "private byte _filled; private bool _more;", "marshalled size of Style is 12"},
		{"Circle = 1,", "Circle = 2,", "ShapeTag.Circle is 2"},
	} {
		p.Write("wrong.cs", strings.Replace(p.Read(p.bindings()), test.old, test.new, 1))
		p.failsLayoutTest(test.want, "wrong.cs", p.layoutTest())
	}
}

func TestOptions(t *testing.T) {
	t.Parallel()
	flags := []string{
		"--cs-namespace", "Game.event", "--cs-class", "Physics", "--cs-visibility", "internal", "--cs-library", "engine",
		"--preamble", "csharp=using System.Numerics;", "--map-type", "Ticks=csharp:System.TimeSpan",
	}
	p := newProject(t, "options")
	p.Write("lib.rs", harness.ReadFile(t, testdata("options", "lib.rs")))
	p.buildLibrary("engine")
	p.generate(append(flags, "--map-type", "Vec2=csharp:Vector2")...)
	p.check("options", p.bindings())

	p.generate("--map-type", "Vec2=csharp:System.Numerics.Vector2")
	p.passes(p.bindings(), p.layoutTest())
	p.generate("--map-type", "Vec2=csharp:System.Numerics.Vector3")
	p.failsLayoutTest("size of Vector3 is 12", p.bindings(), p.layoutTest())
}

// On iOS the Rust code is part of the program. Preloading it has the same effect.
func TestInternalLibrary(t *testing.T) {
	t.Parallel()
	p := bound(t, "options", "--cs-library", "__Internal")
	p.Write("use.cs", `using Options.Interop;
class Use { static void Main() => System.Console.Write(Native.Swap(Native.One).X + " " + Native.Limit); }`)
	program := harness.Mono(p.Folder).Compile("use", p.bindings(), "use.cs")
	p.Env = append(p.Env, "LD_PRELOAD=liboptions.so")
	if got := p.Run("mono", program); got != "2 7" {
		t.Errorf("got %q, want 2 7", got)
	}
}

func TestCrateWhoseNameStartsWithLib(t *testing.T) {
	t.Parallel()
	p := newProject(t, "libz")
	p.Write("lib.rs", `#[no_mangle] pub extern "C" fn one() -> u8 { 1 } #[no_mangle] pub static TWO: u8 = 2;`)
	p.generate()
	p.buildLibrary("libz")
	p.Write("use.cs", `using Libz.Interop;
class Use { static int Main() { Check.Equal(Native.One() + Native.Two, 3); return Check.Finish(); } }`)
	p.passes(p.bindings(), "use.cs", testdata("Check.cs"))
}

func TestFlags(t *testing.T) {
	t.Parallel()
	p := newProject(t, "access")
	p.Write("lib.rs", `bitflags::bitflags! {
    #[repr(transparent)]
    pub struct Access: u16 { const READ = 1; const WRITE_BACK = 0x8000; }
}
#[no_mangle] pub extern "C" fn grant(access: Access) {}`)
	p.generate()
	p.Write("use.cs", `using Access.Interop;
class Use { static void Main() { var a = Access.Interop.Access.Read | Access.Interop.Access.WriteBack;
  System.Action<Access.Interop.Access> grant = Native.Grant;
  System.Console.Write(a + " " + (int)a + " " + System.Enum.GetUnderlyingType(grant.Method.GetParameters()[0].ParameterType)); } }`)
	p.prints("Read, WriteBack 32769 System.UInt16", p.bindings(), "use.cs")
}
