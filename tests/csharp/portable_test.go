package csharp_test

import (
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

const (
	linux32   = "i686-unknown-linux-gnu"
	windows32 = "i686-pc-windows-msvc"
	windows64 = "x86_64-pc-windows-msvc"
	mac       = "aarch64-apple-darwin"

	sizeProgram = `using Port.Interop;
class Use { static unsafe void Main() => System.Console.Write(sizeof(Record) + " " + Native.RecordSize()); }`
)

func portable(t *testing.T, fields string, triples ...string) *project {
	t.Helper()
	p := newProject(t, "port")
	p.Write("lib.rs", "#[repr(C)] pub struct Record { "+fields+` }
#[no_mangle] pub extern "system" fn record_size() -> usize { size_of::<Record>() }`)
	p.Write("use.cs", sizeProgram)
	var flags []string
	for _, triple := range triples {
		flags = append(flags, "--target", triple)
	}
	p.generate(flags...)
	p.buildLibrary("port")
	return p
}

func symbol(triple string) string {
	return "-d:RUSTFFI_" + strings.ToUpper(strings.ReplaceAll(triple, "-", "_"))
}

func (p *project) wantRefusal(arguments ...string) {
	p.T.Helper()
	p.OnEachCSharp(func(c harness.CSharp) {
		result := c.Try(c.Runtime, c.Compile("refused", documented(arguments...)...))
		if result.Code == 0 || !strings.Contains(result.Stderr, "PlatformNotSupportedException") {
			c.T.Errorf("it ran bindings for another platform: exit %d\n%s", result.Code, result.Stderr)
		}
	})
}

func TestOneDefinitionWhereTheRuntimeKnowsTheSizes(t *testing.T) {
	t.Parallel()
	p := portable(t, "a: u8, b: u64, c: usize, d: [*const u8; 20], e: extern \"C\" fn()", harness.Host(), linux32, windows64, mac)
	if text := p.Read("port.cs"); strings.Contains(text, "#if") {
		t.Errorf("the file has conditions:\n%s", text)
	}
	p.prints("192 192", "port.cs", "use.cs")
}

func TestSymbolChoosesWhereTheyDoNot(t *testing.T) {
	t.Parallel()
	p := portable(t, "a: std::ffi::c_long, #[cfg(windows)] b: u8", "all")
	p.OnEachCSharp(func(c harness.CSharp) {
		if messages, accepted := c.Diagnose("port.cs", "use.cs"); accepted || !strings.Contains(messages, "Define one of RUSTFFI_") {
			c.T.Errorf("without a symbol, the compiler said:\n%s", messages)
		}
	})
	p.prints("8 8", symbol(harness.Host()), "port.cs", "use.cs")
	p.wantRefusal(symbol(windows32), "port.cs", "use.cs")
	if text := p.Read("port.cs"); strings.Count(text, "CallingConvention.StdCall") != 1 || strings.Count(text, "CallingConvention.Cdecl") != 1 {
		t.Errorf("want one import for each convention:\n%s", text)
	}
}

func TestNoSymbolWherePlatformsOnlyWithhold(t *testing.T) {
	t.Parallel()
	p := portable(t, "a: f32, b: f32", "all")
	p.Write("lib.rs", strings.Replace(p.Read("lib.rs"), "system", "C", 1)+` #[no_mangle] pub extern "C" fn take(record: Record) {}`)
	p.generate("--target", "all")
	if !strings.Contains(p.Read("port.cs"), "// take is withheld") {
		t.Error("no platform withholds the function")
	}
	p.prints("8 8", "port.cs", "use.cs")
}

func TestUnlistedPlatformIsRefused(t *testing.T) {
	t.Parallel()
	p := portable(t, "a: u8, #[cfg(target_arch = \"x86_64\")] b: u64", linux32, mac, "aarch64-unknown-linux-gnu")
	p.wantRefusal("port.cs", "use.cs")
}

func TestPortableFileHoldsEachPlatformsOwn(t *testing.T) {
	t.Parallel()
	p := bound(t, "features", "--target", "all")
	p.check("features", symbol(harness.Host()), "features.cs")
	for _, triple := range []string{windows32, windows64, mac, "s390x-unknown-linux-gnu"} {
		p.compiles(symbol(triple), "features.cs", triple+"/features_layout_test.cs")
	}
}
