package csharp

import (
	"rules_rust_ffi/internal/model"
)

// LayoutTest returns a program that compares each figure with what the runtime
// makes of the bindings, both in managed memory and in its marshaller.
func (g *generator) LayoutTest() []byte {
	test := *g
	test.code = code{}
	test.layoutTest()
	return test.text
}

func (g *generator) layoutTest() {
	var checked []*model.Decl
	var largest int64
	for _, d := range g.api.Types {
		visible := g.decls[d].mapped || g.declares(d) && d.Kind != model.Alias
		if visible && d.HasLayout() && d.Size > 0 && d.Size <= maxStructSize {
			checked, largest = append(checked, d), max(largest, d.Size)
		}
	}
	g.header()
	g.line("namespace ", g.namespace)
	g.open()
	g.line("internal static unsafe class ", g.testClass)
	g.open()
	g.write(`
private static readonly byte* origin = (byte*)%Marshal.AllocHGlobal($1);
private static int passed, failed;

private static int Main()`, decimal(largest+1))
	g.open()
	for i := range checked {
		g.line("Check", decimal(i), "();")
	}
	g.write(`
%Console.WriteLine("{0} passed, {1} failed", passed, failed);
return failed == 0 ? 0 : 1;`)
	g.close()
	for i, d := range checked {
		g.checkType(d, decimal(i))
	}
	g.line()
	g.write(layoutChecks)
	g.close()
	g.close()
}

func (g *generator) checkType(d *model.Decl, number string) {
	info := g.decls[d]
	name := info.name
	g.line()
	probed := d.Size <= maxStructSize-maxRuntimeAlign
	if probed {
		g.line("private struct _Probe", number, " { public byte Before; public ", name, " Value; }")
		g.line()
	}
	g.line("private static void Check", number, "()")
	g.open()
	g.line("Size(typeof(", name, "), sizeof(", name, "), ", decimal(d.Size), ");")
	if probed {
		align := g.footprintOf(&model.Type{Kind: model.Named, Decl: d}).align
		g.line(`Expect("alignment of `, name, `", (byte*)&((_Probe`, number, "*)origin)->Value - origin, ", decimal(align), ");")
	}
	switch {
	case info.mapped:
	case d.IsRecord():
		g.checkFields(d)
	case d.Size <= 8:
		for i, variant := range d.Variants {
			member := name + "." + info.members[i]
			g.line(`Expect("`, member, `", (decimal)global::`, g.namespace, ".", member, ", ", variant.Value.String(), ");")
		}
	}
	g.close()
}

func (g *generator) checkFields(d *model.Decl) {
	info := g.decls[d]
	g.line("var value = (", info.name, "*)origin;")
	for i, field := range d.Fields {
		size, member := field.Type.Layout().Size, info.members[i]
		switch {
		case size == 0:
		case g.isBool(field.Type):
			g.line("Offset(typeof(", info.name, `), "`, backingField(member), `", `, decimal(field.Offset), ");")
			g.line("value->", member, " = false;")
			g.line(`Expect("`, info.name, ".", member, ` when false", origin[`, decimal(field.Offset), "], 0);")
			g.line("value->", member, " = true;")
			g.line(`Expect("`, info.name, ".", member, ` when true", origin[`, decimal(field.Offset), "], 1);")
		default:
			g.line("Field(typeof(", info.name, `), "`, member, `", &value->`, member, ", &value->", member, " + 1, ",
				decimal(field.Offset), ", ", decimal(size), ");")
		}
	}
}

const layoutChecks = `
private static void Size(%Type type, int managed, int size)
{
    Expect("size of " + type.Name, managed, size);
    if (type.IsEnum)
        return;
    Expect("marshalled size of " + type.Name, %Marshal.SizeOf(type), size);
    try
    {
        %GCHandle.Alloc(global::System.Activator.CreateInstance(type), %GCHandleType.Pinned).Free();
        passed++;
    }
    catch (%ArgumentException)
    {
        %Console.Error.WriteLine("error: {0} is not blittable", type.Name);
        failed++;
    }
}

private static void Field(%Type type, string name, void* start, void* end, int offset, int size)
{
    Expect("offset of " + type.Name + "." + name, (byte*)start - origin, offset);
    Expect("size of " + type.Name + "." + name, (byte*)end - (byte*)start, size);
    Offset(type, name, offset);
}

private static void Offset(%Type type, string name, int offset) =>
    Expect("marshalled offset of " + type.Name + "." + name, (long)%Marshal.OffsetOf(type, name), offset);

private static void Expect(string what, decimal actual, decimal expected)
{
    if (actual == expected)
    {
        passed++;
        return;
    }
    %Console.Error.WriteLine("error: {0} is {1} in C#, and should be {2}", what, actual, expected);
    failed++;
}`
