package csharp

import (
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// declare writes d, unless it is the user's or an alias, which C# cannot export.
func (g *generator) declare(d *model.Decl) {
	info := g.decls[d]
	if !g.declares(d) {
		return
	}
	if d.Kind == model.Alias {
		g.callback(d.Underlying.Signature, site{})
		return
	}
	g.item("type " + info.name)
	switch {
	case d.Kind == model.Enum || d.Kind == model.Flags:
		g.enum(d)
	case d.Kind == model.Opaque || d.Size == 0:
		g.handle(d, "Use it only through a pointer.")
	case d.Size > maxStructSize:
		g.handle(d, "It takes "+decimal(d.Size)+" bytes, more than a struct can. Use it only through a pointer.")
		g.diags.Add(diag.Warningf(d.Pos, "`%s` is opaque in C#: Mono loads no struct of more than %d bytes", d.Name, maxStructSize).
			WithHelp("reach its fields through functions"))
	default:
		g.record(d)
	}
}

func (g *generator) declares(d *model.Decl) bool {
	info := g.decls[d]
	if d.Parent != nil && (g.decls[d.Parent].mapped || d.Size == 0) {
		return false
	}
	return !info.mapped && info.name != ""
}

func (g *generator) handle(d *model.Decl, remark string) {
	g.notes(&d.Notes, remark)
	g.line(g.access, "struct ", g.decls[d].name)
	g.open()
	g.close()
}

func (g *generator) record(d *model.Decl) {
	info := g.decls[d]
	types := make([]string, len(d.Fields))
	modifier := ""
	for i, field := range d.Fields {
		if field.Type.Layout().Size != 0 {
			types[i] = g.stored(field.Type, site{info.name, info.members[i]})
		}
		if strings.HasSuffix(types[i], "*") {
			modifier = "unsafe "
		}
	}
	if d.Kind == model.Tagged && g.bodiesHoldPointers(d) {
		modifier = "unsafe "
	}
	var remarks []string
	if d.Parent != nil {
		remarks = append(remarks, "The fields of the variant `"+d.Ident+"` of `"+g.decls[d.Parent].name+"`.")
	}
	alignment := ""
	if info.align < d.Align {
		alignment, modifier = info.scope.Claim("Alignment"), "unsafe "
		remarks = append(remarks, "Rust aligns it to "+decimal(d.Align)+" bytes and the runtime does not. Pass Rust no pointer to one that is not so aligned.")
	}
	if g.safe != nil && g.safe.extends[d] {
		modifier += "partial "
	}
	g.notes(&d.Notes, remarks...)
	g.structLayout(d, info)
	g.line(g.access, modifier, "struct ", info.name)
	g.open()
	g.fields(d, types)
	if alignment != "" {
		g.aligner(d, alignment)
	}
	if d.Kind == model.Tagged {
		g.variantMethods(d)
	}
	g.close()
}

func (g *generator) structLayout(d *model.Decl, info *declaration) {
	kind, arguments := ".Sequential", ""
	if info.explicit {
		kind = ".Explicit"
	}
	switch {
	case info.sized:
		// Given a Size and no Pack, Mono's marshaller aligns the struct to 1.
		arguments = ", Pack = " + decimal(info.align) + ", Size = " + decimal(d.Size)
	case d.Pack != 0:
		arguments = ", Pack = " + decimal(min(d.Pack, maxRuntimeAlign))
	}
	g.line("[", g.system("StructLayout"), "(", g.system("LayoutKind"), kind, arguments, ")]")
}

// fields writes the fields that take room. A bool is not blittable, so it is a
// property over a byte.
func (g *generator) fields(d *model.Decl, types []string) {
	info := g.decls[d]
	apart := false
	for i, field := range d.Fields {
		if types[i] == "" {
			continue
		}
		offset := ""
		if info.explicit {
			offset = "[" + g.system("FieldOffset") + "(" + decimal(field.Offset) + ")] "
		}
		isBool := g.isBool(field.Type)
		wasApart := apart
		if apart = isBool || len(field.Doc) > 0 || field.Deprecated != nil; apart || wasApart {
			g.gap()
		}
		g.notes(&field.Notes)
		name := info.members[i]
		if isBool {
			backing := backingField(name)
			g.line("public bool ", name, " { get => ", backing, " != 0; set => ", backing, " = value ? (byte)1 : (byte)0; }")
			g.line(offset, "private byte ", backing, ";")
		} else {
			g.line(offset, "public ", types[i], " ", name, ";")
		}
	}
}

// backingField returns a name that no other member has: one in PascalCase starts
// with an underscore only if a digit follows, or if it has nothing else.
func backingField(property string) string {
	if first := property[0]; 'A' <= first && first <= 'Z' {
		return "_" + string(first|0x20) + property[1:]
	}
	if strings.Trim(property, "_") == "" {
		return "is" + property
	}
	return "_" + property
}

func (g *generator) aligner(d *model.Decl, alignment string) {
	info := g.decls[d]
	g.gap()
	g.write(`
/// <summary>The alignment that Rust needs, in bytes.</summary>
public const int $1 = $2;

/// <summary>Returns the first aligned place in a buffer of <c>sizeof($3) + $1</c> bytes.</summary>
public static $3* $4(void* buffer) => ($3*)(((ulong)buffer + $1 - 1) & ~(ulong)($1 - 1));`,
		alignment, decimal(d.Align), info.name, info.scope.Claim("AlignedIn"))
}

func (g *generator) bodiesHoldPointers(d *model.Decl) bool {
	for _, member := range d.Fields[1:] {
		for _, field := range member.Type.Decl.Fields {
			if g.resolve(field.Type).Kind == model.Pointer {
				return true
			}
		}
	}
	return false
}

// variantMethods writes a factory for each variant, and a checked accessor for
// each that has fields.
func (g *generator) variantMethods(d *model.Decl) {
	info, tags := g.decls[d], g.decls[d.Tag]
	next := 1
	for i, variant := range d.Variants {
		tag := g.qualified(tags.name, info.scope) + "." + tags.members[i]
		member := ""
		if variant.Body != nil {
			if variant.Body.Size != 0 {
				member = info.members[next]
			}
			next++
		}
		g.gap()
		g.notes(&variant.Notes)
		factory := info.scope.Claim("New" + tags.members[i])
		if member == "" {
			g.line("public static ", info.name, " ", factory, "() => new ", info.name, " { ", info.members[0], " = ", tag, " };")
			continue
		}
		body := g.decls[variant.Body]
		parameters, values := g.bodyParameters(variant.Body)
		// The tag goes last, as it may lie within the body.
		g.line("public static ", info.name, " ", factory, "(", parameters, ") =>")
		g.line("    new ", info.name, " { ", member, " = new ", body.name, values, ", ", info.members[0], " = ", tag, " };")
		holds := info.members[0] + " == " + tag
		if d.Tag.Size > 8 {
			holds = info.members[0] + ".Equals(" + tag + ")"
		}
		g.line()
		g.write(`
/// <summary>Gets the fields of <c>$1</c>, if that is the variant.</summary>
public bool $2(out $3 fields)
{
    fields = $4 ? $5 : default($3);
    return $4;
}`, tags.members[i], info.scope.Claim("TryGet"+tags.members[i]), body.name, holds, member)
	}
}

// bodyParameters returns a parameter for each field of a variant, and the
// initializer that stores them.
func (g *generator) bodyParameters(body *model.Decl) (parameters, initializer string) {
	info := g.decls[body]
	scope := emit.NewNamespace(nothingReserved, len(body.Fields))
	var declared, assigned []string
	for i, field := range body.Fields {
		if field.Type.Layout().Size == 0 || i == 0 && body.Parent.TagInBodies {
			continue
		}
		name := scope.Claim(parameterName(field.Name, len(declared)))
		declared = append(declared, g.stored(field.Type, site{info.name, info.members[i]})+" "+name)
		assigned = append(assigned, info.members[i]+" = "+name)
	}
	if len(assigned) == 0 {
		return "", "()"
	}
	return strings.Join(declared, ", "), " { " + strings.Join(assigned, ", ") + " }"
}
