package csharp

import (
	"rules_rust_ffi/internal/model"
)

// static writes a property that refers to the variable itself. Its address is
// looked up on first use, through an import of its symbol that is never called.
func (g *generator) static(s *model.Static, name string) {
	g.item("member " + name)
	at := site{member: name}
	symbol := g.members.Claim(name + "Symbol")
	cache := backingField(name)
	address := "(" + cache + " != null ? " + cache + " : " + cache + " = " + g.findSymbol() + "(" + symbol + ", " + quote(s.Symbol) + "))"
	g.notes(&s.Notes)
	switch {
	case !hasValue(s.Type):
		pointer := g.pointee(s.Type, at) + "*"
		g.line("public static ", pointer, " ", name, " => (", pointer, ")", address, ";")
	case s.Mutable:
		value := g.stored(s.Type, at)
		g.line("public static ref ", value, " ", name, " => ref *(", value, "*)", address, ";")
	default:
		value := g.stored(s.Type, at)
		g.line("public static ref readonly ", value, " ", name, " => ref *(", value, "*)", address, ";")
	}
	g.line("private static void* ", cache, ";")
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
