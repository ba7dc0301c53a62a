package csharp

import (
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// platformCheck returns a static constructor that throws unless the program runs
// on one of the targets.
func (g *generator) platformCheck(targets []*target.Target) []emit.Block {
	check := *g
	check.code = code{depth: 2}
	var tests, triples []string
	for _, t := range targets {
		triples = append(triples, t.Triple)
		// No runtime runs without a system.
		if systems := runtimeSystems(t.OS.Name); systems != nil {
			dotnet, mono := runtimeCPU(t.CPU.Name)
			test := "runsOn(" + quote(dotnet) + ", " + quote(mono) + ", " + decimal(t.CPU.PointerSize) + ", " +
				strconv.FormatBool(!t.CPU.BigEndian) + `, "` + strings.Join(systems, `", "`) + `")`
			if !slices.Contains(tests, test) {
				tests = append(tests, test)
			}
		}
	}
	check.item("platform check")
	check.line("static ", g.class, "()")
	check.open()
	for _, test := range tests {
		check.guard(test, "return;")
	}
	check.line("throw new ", g.system("PlatformNotSupportedException"), "(", quote("These bindings were compiled for "+strings.Join(triples, ", ")+"."), ");")
	check.close()
	check.item("platform test")
	// The name is in camel case, so that it is none of the crate's.
	check.write(`
private static bool runsOn(string cpu, string monoCpu, int pointerSize, bool littleEndian, params string[] systems)
{
    if (%IntPtr.Size != pointerSize || %BitConverter.IsLittleEndian != littleEndian)
        return false;
    // In public, Mono says X64 for each 64-bit CPU that it has no name for.
    var hidden = global::System.Reflection.BindingFlags.NonPublic | global::System.Reflection.BindingFlags.Static;
    var monoName = typeof(%RuntimeInformation).GetMethod("GetRuntimeArchitecture", hidden)?.Invoke(null, null) as string;
    if (monoName != null ? monoName != monoCpu : %RuntimeInformation.ProcessArchitecture.ToString() != cpu)
        return false;
    foreach (string system in systems)
        if (%RuntimeInformation.IsOSPlatform(%OSPlatform.Create(system)))
            return true;
    return false;
}`)
	return check.blocks()
}

// runtimeCPU returns what .NET and Mono call an architecture.
func runtimeCPU(name string) (dotnet, mono string) {
	switch name {
	case "x86_64":
		return "X64", "x86-64"
	case "aarch64":
		return "Arm64", "armv8"
	case "riscv64":
		return "RiscV64", name
	case "powerpc64":
		return "Ppc64le", "ppc64"
	case "wasm32":
		return "Wasm", "wasm"
	}
	return strings.ToUpper(name[:1]) + name[1:], name
}

// runtimeSystems returns what the runtimes call an operating system. Mono knows
// Android and iOS only as their desktop relatives.
func runtimeSystems(name string) []string {
	switch name {
	case "none":
		return nil
	case "macos":
		return []string{"OSX"}
	case "ios":
		return []string{"IOS", "OSX"}
	case "android":
		return []string{"ANDROID", "LINUX"}
	case "unknown":
		return []string{"BROWSER", "WEBASSEMBLY"}
	}
	return []string{strings.ToUpper(name)}
}
