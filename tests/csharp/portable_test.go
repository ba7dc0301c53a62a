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

func (p *project) wantRefusal(program string) {
	p.T.Helper()
	for _, runtime := range []string{"mono", p.dotnet()} {
		if result := p.Try(runtime, program); result.Code == 0 || !strings.Contains(result.Stderr, "PlatformNotSupportedException") {
			p.T.Errorf("%s ran bindings for another platform: exit %d\n%s", runtime, result.Code, result.Stderr)
		}
	}
}

func TestOneDefinitionWhereTheRuntimeKnowsTheSizes(t *testing.T) {
	t.Parallel()
	p := portable(t, "a: u8, b: u64, c: usize, d: [*const u8; 20], e: extern \"C\" fn()", harness.Host(), linux32, windows64, mac)
	if text := p.Read("port.cs"); strings.Contains(text, "#if") {
		t.Errorf("the file has conditions:\n%s", text)
	}
	program := p.compile("use", "port.cs", "use.cs")
	for _, runtime := range []string{"mono", p.dotnet()} {
		if got := p.Run(runtime, program); got != "192 192" {
			t.Errorf("%s: got %q, want 192 192", runtime, got)
		}
	}
}

func TestSymbolChoosesWhereTheyDoNot(t *testing.T) {
	t.Parallel()
	p := portable(t, "a: std::ffi::c_long, #[cfg(windows)] b: u8", "all")
	if result := p.Try("mcs", "-unsafe", "port.cs", "use.cs"); result.Code == 0 || !strings.Contains(result.Stderr, "Define one of RUSTFFI_") {
		t.Errorf("without a symbol: exit %d\n%s", result.Code, result.Stderr)
	}
	if got := p.Run("mono", p.compile("use", symbol(harness.Host()), "port.cs", "use.cs")); got != "8 8" {
		t.Errorf("got %q, want 8 8", got)
	}
	p.wantRefusal(p.compile("other", symbol(windows32), "port.cs", "use.cs"))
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
	if got := p.Run("mono", p.compile("use", "port.cs", "use.cs")); got != "8 8" {
		t.Errorf("got %q, want 8 8", got)
	}
}

func TestUnlistedPlatformIsRefused(t *testing.T) {
	t.Parallel()
	p := portable(t, "a: u8, #[cfg(target_arch = \"x86_64\")] b: u64", linux32, mac, "aarch64-unknown-linux-gnu")
	p.wantRefusal(p.compile("use", "port.cs", "use.cs"))
}

func TestPortableFileHoldsEachPlatformsOwn(t *testing.T) {
	t.Parallel()
	p := bound(t, "features", "--target", "all")
	p.check("features", symbol(harness.Host()), "features.cs")
	for _, triple := range []string{windows32, windows64, mac, "s390x-unknown-linux-gnu"} {
		p.compile("other", symbol(triple), "features.cs", triple+"/features_layout_test.cs")
	}
}
