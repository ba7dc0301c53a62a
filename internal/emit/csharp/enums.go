package csharp

import (
	"math/big"

	"rules_rust_ffi/internal/model"
)

func (g *generator) enum(d *model.Decl) {
	info := g.decls[d]
	if d.Size > 8 {
		g.wideEnum(d)
		return
	}
	g.enumNotes(d)
	if d.Kind == model.Flags {
		g.line("[", g.system("Flags"), "]")
	}
	g.line(g.access, "enum ", info.name, " : ", integer(d.Size, d.Underlying.Unaliased().Signed))
	g.open()
	for i, variant := range d.Variants {
		if len(variant.Doc) > 0 {
			g.gap()
		}
		g.notes(&variant.Notes)
		value := variant.Value.String()
		if d.Kind == model.Flags && variant.Value.Sign() > 0 {
			value = "0x" + hex(variant.Value.Uint64(), 1)
		}
		g.line(info.members[i], " = ", value, ",")
	}
	g.close()
}

func (g *generator) enumNotes(d *model.Decl) {
	if d.Parent != nil {
		g.doc([]string{"Which variant a `" + g.decls[d.Parent].name + "` holds."})
	} else {
		g.notes(&d.Notes)
	}
}

// wideEnum writes an enum of 128 bits, for which C# has no underlying type.
func (g *generator) wideEnum(d *model.Decl) {
	info := g.decls[d]
	value := g.wideInteger(d.Underlying.Unaliased().Signed)
	field := "Value"
	if info.scope != nil {
		field = info.scope.Claim(field)
	}
	g.enumNotes(d)
	g.write("[%StructLayout(%LayoutKind.Sequential)]")
	g.line(g.access, "struct ", info.name)
	g.open()
	g.line("public ", value, " ", field, ";")
	for i, variant := range d.Variants {
		g.gap()
		g.notes(&variant.Notes)
		g.line("public static ", info.name, " ", info.members[i], " => new ", info.name, " { ", field, " = ", wideLiteral(value, variant.Value), " };")
	}
	g.close()
}

func wideLiteral(name string, value *big.Int) string {
	high := new(big.Int).Rsh(value, 64)
	low := new(big.Int).Sub(value, new(big.Int).Lsh(high, 64))
	return "new " + name + "(" + high.String() + ", " + low.String() + ")"
}
