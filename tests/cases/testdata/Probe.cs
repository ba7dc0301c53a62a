using System;
using System.Linq;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.InteropServices;

// Prints what the runtime makes of the bindings in one namespace.
static partial class Probe
{
    const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
    static Type[] types;

    static void Case(string space)
    {
        Console.WriteLine();
        types = typeof(Probe).Assembly.GetTypes().Where(t => t.Namespace == space).ToArray();
    }

    static bool Same(string a, string b) => a.Replace("_", "").ToLower() == b.Replace("_", "").ToLower();

    static Type Named(string name) => types.Where(t => t.IsValueType && Same(t.Name, name)).OrderBy(t => t.FullName.Length).First();

    static void Size(string name)
    {
        var method = new DynamicMethod("size", typeof(int), null, typeof(Probe), true);
        var code = method.GetILGenerator();
        code.Emit(OpCodes.Sizeof, Named(name));
        code.Emit(OpCodes.Ret);
        Console.Write(method.Invoke(null, null) + " ");
    }

    static void Offset(string name, string field)
    {
        var found = Named(name).GetFields(All).First(f => Same(f.Name, field));
        Console.Write(Marshal.OffsetOf(Named(name), found.Name) + " ");
    }

    static void Imported(string symbol)
    {
        var imports = types.SelectMany(t => t.GetMethods(All)).SelectMany(m => m.GetCustomAttributes(false)).OfType<DllImportAttribute>();
        if (!imports.Any(a => a.EntryPoint == symbol))
        {
            Console.Write("no DllImport of " + symbol + " ");
        }
    }
}
