package csharp

import (
	"rules_rust_ffi/internal/model"
)

// maxCopiedStatic is the size up to which an immutable static is read by value.
// Mono's compiler has no ref readonly unless it is asked for C# 7.2.
const maxCopiedStatic = 64

// static writes a property for the variable and one for its address. That is
// looked up on first use, through an import of the symbol that is never called.
func (g *generator) static(s *model.Static, name string) {
	g.item("member " + name)
	at := site{member: name}
	address, pointer := name, g.pointee(s.Type, at)+"*"
	if hasValue(s.Type) {
		value := g.stored(s.Type, at)
		address, pointer = g.members.Claim(name+"Address"), value+"*"
		switch {
		case s.Mutable:
			g.notes(&s.Notes)
			g.line("public static ref ", value, " ", name, " => ref *", address, ";")
		case s.Type.Layout().Size > maxCopiedStatic:
			g.notes(&s.Notes, "Do not write to it.")
			g.line("public static ref ", value, " ", name, " => ref *", address, ";")
		default:
			g.notes(&s.Notes)
			g.line("public static ", value, " ", name, " => *", address, ";")
		}
		g.line()
		g.obsolete(&s.Notes)
	} else {
		g.notes(&s.Notes)
	}
	symbol, cache := g.members.Claim(name+"Symbol"), backingField(name)
	g.line("public static ", pointer, " ", address, " =>")
	g.line("    ", cache, " != null ? ", cache, " : ", cache, " = (", pointer, ")", g.findSymbol(), "(", symbol, ", ", quote(s.Symbol), ");")
	g.line("private static ", pointer, " ", cache, ";")
	g.line()
	g.dllImport(g.library, s.Symbol, model.Cdecl)
	g.line("private static extern void ", symbol, "();")
}

func (g *generator) symbolLookup() {
	if len(g.api.Statics) == 0 {
		return
	}
	g.item("symbol lookup")
	if g.options.CSharpLibrary == "__Internal" {
		// Only Mono and Unity know that name, and they link every import ahead of time.
		g.write("private static void* $1(%Action import, string symbol) => (void*)%Marshal.GetFunctionPointerForDelegate(import);", g.findSymbol())
		return
	}
	g.write(`
private static void* $2(%Action import, string symbol)
{
    // Mono and Unity give the address behind an import, found by their own rules.
    if (%Type.GetType("Mono.Runtime") != null)
        return (void*)%Marshal.GetFunctionPointerForDelegate(import);

    %Marshal.Prelink(import.Method); // loads the library, or throws
    %IntPtr address;
    var loader = typeof(%Marshal).Assembly.GetType("System.Runtime.InteropServices.NativeLibrary");
    if (loader != null)
    {
        var assembly = import.Method.Module.Assembly;
        var types = new[] { typeof(string), typeof(global::System.Reflection.Assembly), typeof(%DllImportSearchPath?) };
        var module = loader.GetMethod("Load", types).Invoke(null, new object[] { $1, assembly, null });
        address = (%IntPtr)loader.GetMethod("GetExport").Invoke(null, new[] { module, symbol });
    }
    else
    {
        address = $4($3($1), symbol);
    }
    return address != %IntPtr.Zero ? (void*)address : throw new %EntryPointNotFoundException(symbol);
}

// The .NET Framework has no NativeLibrary.
[%DllImport("kernel32", EntryPoint = "GetModuleHandleW", CharSet = %CharSet.Unicode)]
private static extern %IntPtr $3(string name);

[%DllImport("kernel32", EntryPoint = "GetProcAddress", CharSet = %CharSet.Ansi)]
private static extern %IntPtr $4(%IntPtr module, string symbol);`,
		g.library, g.findSymbol(), g.members.Claim("GetModuleHandle"), g.members.Claim("GetProcAddress"))
}

// findSymbol returns the name of the method that looks a static up.
func (g *generator) findSymbol() string {
	const key = "FindSymbol"
	if g.helpers[key] == "" {
		g.helpers[key] = g.members.Claim(key)
	}
	return g.helpers[key]
}
