package csharp

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// Portable returns one file for all the targets. If they differ in anything, it
// must be compiled with the symbol of one of them. Either way the class refuses
// to start on a platform for which the compiled text is not right.
func (Backend) Portable(renderings []emit.Rendering, targets []*target.Target, _ *emit.Options) []byte {
	// A variant is one text, and the targets that have it.
	var variants []*generator
	var served [][]*target.Target
	for i, rendering := range renderings {
		g := rendering.(*generator)
		at := slices.IndexFunc(variants, func(other *generator) bool {
			return other == g || bytes.Equal(other.Bindings(), g.Bindings())
		})
		if at < 0 {
			at, variants, served = len(variants), append(variants, g), append(served, nil)
		}
		served[at] = append(served[at], targets[i])
	}
	blocks := make([][]emit.Block, len(variants))
	for i, g := range variants {
		blocks[i] = g.blocks()
		at := slices.IndexFunc(blocks[i], func(b emit.Block) bool { return b.Key == libraryKey })
		blocks[i] = slices.Insert(blocks[i], at+1, g.platformCheck(served[i])...)
	}
	var file code
	if len(variants) > 1 {
		writeSelection(&file, served)
	}
	var open []int // the variants that the current #if is for
	for _, block := range emit.Merge(blocks) {
		everywhere := len(block.Targets) == len(variants)
		if open != nil && !slices.Equal(open, block.Targets) {
			file.line("#endif")
			open = nil
		}
		if open == nil && !everywhere {
			open = block.Targets
			symbols := make([]string, len(open))
			for i, variant := range open {
				symbols[i] = "LIKE_" + tripleSymbol(served[variant][0])
			}
			file.line("#if ", strings.Join(symbols, " || "))
		}
		file.text.WriteString(block.Text)
	}
	if open != nil {
		file.line("#endif")
	}
	return file.text.Bytes()
}

// writeSelection turns the user's symbol into one for its variant.
func writeSelection(file *code, served [][]*target.Target) {
	var all []string
	directive := "#if "
	for _, targets := range served {
		symbols := make([]string, len(targets))
		for i, t := range targets {
			symbols[i] = "RUSTFFI_" + tripleSymbol(t)
		}
		file.line(directive, strings.Join(symbols, " || "))
		file.line("#define LIKE_", tripleSymbol(targets[0]))
		all, directive = append(all, symbols...), "#elif "
	}
	file.line("#else")
	file.line("#error These bindings differ by platform. Define one of ", strings.Join(all, ", "), ".")
	file.line("#endif")
	file.line()
}

func tripleSymbol(t *target.Target) string {
	return strings.ToUpper(strings.NewReplacer("-", "_", ".", "_").Replace(t.Triple))
}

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
			test := "runsOn(" + quote(runtimeCPU(t.CPU.Name)) + ", " + decimal(t.CPU.PointerSize) + ", " +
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
private static bool runsOn(string cpu, int pointerSize, bool littleEndian, params string[] systems)
{
    if (%IntPtr.Size != pointerSize || %BitConverter.IsLittleEndian != littleEndian)
        return false;
    // Mono says X64 for each 64-bit CPU that it has no name for.
    string actual = %RuntimeInformation.ProcessArchitecture.ToString();
    bool unnamed = actual == "X64" && cpu != "Arm64" && %Type.GetType("Mono.Runtime") != null;
    if (actual != cpu && !unnamed)
        return false;
    foreach (string system in systems)
        if (%RuntimeInformation.IsOSPlatform(%OSPlatform.Create(system)))
            return true;
    return false;
}`)
	return check.blocks()
}

// runtimeCPU returns the name of an architecture in .NET's enum of them.
func runtimeCPU(name string) string {
	switch name {
	case "x86_64":
		return "X64"
	case "aarch64":
		return "Arm64"
	case "riscv64":
		return "RiscV64"
	case "powerpc64":
		return "Ppc64le"
	case "wasm32":
		return "Wasm"
	}
	return strings.ToUpper(name[:1]) + name[1:]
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
