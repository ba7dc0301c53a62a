package python

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// field is a field that the Python class has.
type field struct {
	*model.Field
	name string
	kind *model.Type // Type, as it is meant beside the next field
}

// nameFields returns the scope of a struct's or union's class, and fills g.fields.
// Of those with no size only arrays are kept, since C code reads past their end.
func (g *generator) nameFields(d *model.Decl) *emit.Namespace {
	fields, wanted := make([]field, 0, len(d.Fields)), make([]string, 0, len(d.Fields))
	for i, f := range d.Fields {
		t := f.Type.Unaliased()
		if t.Layout().Size == 0 && (t.Kind != model.Array || t.Elem.Layout().Size == 0) {
			continue
		}
		kept := field{Field: f, kind: f.Type}
		if d.Kind == model.Struct && i+1 < len(d.Fields) {
			kept.kind = g.beside(f.Type, d.Fields[i+1].Name, d.Fields[i+1].Type)
		}
		fields, wanted = append(fields, kept), append(wanted, f.Name)
	}
	scope, names := claimAll(isReservedInRecord, wanted)
	for i := range fields {
		fields[i].name = names[i]
	}
	g.fields[d] = fields
	return scope
}

// isTagOfBody reports whether f is the tag that starts a body of a repr(u8) enum.
// The enum sets it, so it is padding as far as the body knows.
func isTagOfBody(d *model.Decl, f field) bool {
	return d.Parent != nil && d.Parent.TagInBodies && f.Field == d.Fields[0]
}

func (g *generator) recordClass(d *model.Decl) {
	scope := g.nameFields(d)
	fields := g.fields[d]
	g.scope = scope
	defer func() { g.scope = nil }()
	constants := g.classConstants(d, scope)
	g.nameMethods(g.safe.values[d], scope)

	annotations, constructor := g.draft(), g.draft()
	params := append(make([]string, 0, len(fields)+1), "self")
	for _, f := range fields {
		if isTagOfBody(d, f) {
			continue
		}
		read, written := g.fieldHint(f.kind), g.inHint(f.kind, 0)
		if params = append(params, f.name+": "+written+" = ..."); read != written {
			read = "_Field[" + read + ", " + written + "]"
		}
		annotations.Put(indent, f.name, ": ", read, "\n")
		writeDocstring(annotations, indent, documentation(&f.Notes))
	}
	constructor.Put(indent + ifTypeChecking + "\n")
	writeList(constructor, indent+indent, "def __init__(", params, ") -> None: ...")
	base := "_Struct"
	if d.Kind == model.Union {
		base = "_Union"
	}
	g.class(d, base, annotations.View(), constants, constructor.View(), g.valueMethods(d, scope))
	g.spare = append(g.spare, annotations, constructor)
}

func (g *generator) taggedClass(d *model.Decl) {
	g.declare(d.Tag)
	for _, variant := range d.Variants {
		if variant.Body != nil {
			g.declare(variant.Body)
		}
	}
	// The class body names these, so no variant may hide them.
	tag, tagMembers := g.items[&d.Tag.Item], variantNames(d.Tag)
	var variants, constructor emit.Text
	params := []string{"self", "tag: " + tag + " = ..."}
	for i, name := range variantNames(d) {
		variant, body := d.Variants[i], "_no_fields"
		if variant.Body != nil {
			if body = g.items[&variant.Body.Item]; len(params) == 2 {
				params = append(params, "*")
			}
			params = append(params, name+": "+body+" = ...")
		}
		variants.Put(indent, name, " = _variant(", inClass(tag), ".", tagMembers[i], ", ", inClass(body), ")\n")
		writeDocstring(&variants, indent, documentation(&variant.Notes))
	}
	constructor.Put(indent + ifTypeChecking + "\n")
	writeList(&constructor, indent+indent, "def __init__(", params, ") -> None: ...")
	g.class(d, "_Tagged", indent+"tag: "+tag+"\n", variants.View(), constructor.View())
}

// inClass spells a name of the module for the body of a class.
func inClass(name string) string {
	if strings.HasPrefix(name, "__") {
		return "_global(" + quote(name) + ")"
	}
	return name
}

// leastAlignment returns the alignment that ctypes gives t in every Python.
func (g *generator) leastAlignment(t *model.Type) int64 {
	for t = t.Unaliased(); t.Kind == model.Array; {
		t = t.Elem.Unaliased()
	}
	if t.Kind == model.Named && t.Decl.IsRecord() {
		return max(g.alignment[t.Decl], 1)
	}
	if layout := t.Layout(); layout.Size != 16 {
		return layout.Align
	}
	return 4 // of the two u64 that stand for a u128
}

// layOut gives the class of d its fields. There is padding only where ctypes would
// not leave the gap itself, since padding changes the registers that a value takes.
func (g *generator) layOut(d *model.Decl) {
	name, align := g.items[&d.Item], int64(1)
	out := g.draft()
	if d.Kind == model.Tagged {
		for _, f := range d.Fields {
			align = max(align, g.leastAlignment(f.Type))
		}
		arguments := []string{name, g.items[&d.Tag.Item], "offset=" + number(d.Fields[len(d.Fields)-1].Offset)}
		writeList(out, "", "_lay_out_tagged(", append(arguments, g.figures(d, align)...), ")")
		g.addDraft("layout "+d.Name, out)
		return
	}

	out.Put("_lay_out(\n"+indent, name, ",\n"+indent+"[\n")
	row := func(name, kind string, offset int64) {
		writeRow(out, indent+indent, name, kind, number(offset))
	}
	end := int64(0)
	for _, f := range g.fields[d] {
		fieldAlign := g.leastAlignment(f.Type)
		if d.Pack != 0 {
			fieldAlign = min(fieldAlign, d.Pack)
		}
		if d.Kind == model.Struct && f.Offset != alignUp(end, fieldAlign) {
			row("None", "ctypes.c_uint8 * "+number(f.Offset-end), end)
		}
		if isTagOfBody(d, f) {
			row("None", g.ctype(f.kind), f.Offset)
		} else {
			row(attributeName(f.name), g.kind(f.kind), f.Offset)
		}
		end, align = max(end, f.Offset+f.Type.Layout().Size), max(align, fieldAlign)
	}
	if alignUp(end, align) != d.Size {
		if d.Kind == model.Union {
			end = 0
		}
		row("None", "ctypes.c_uint8 * "+number(d.Size-end), end)
	}
	out.Put(indent+"],\n"+indent, strings.Join(g.figures(d, align), ", "), ",\n)\n")
	g.addDraft("layout "+d.Name, out)
}

// figures returns the arguments that give d's size and alignment, and notes that
// its fields alone give it the alignment least.
func (g *generator) figures(d *model.Decl, least int64) []string {
	g.alignment[d] = least
	figures := []string{"size=" + number(d.Size), "align=" + number(d.Align)}
	if d.Pack != 0 {
		figures = append(figures, "pack="+number(d.Pack))
	}
	if least < d.Align {
		figures = append(figures, "raised=True")
	}
	return figures
}

func alignUp(size, align int64) int64 { return (size + align - 1) / align * align }
