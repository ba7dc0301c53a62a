package python

import (
	"math/big"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// define writes d in full. All that it holds by value has been defined.
func (g *generator) define(d *model.Decl) {
	g.declare(d)
	if foreign := d.Foreign[model.Python]; foreign != "" {
		g.alignment[d] = min(d.Align, 4)
		return
	}
	if d.IsRecord() {
		for _, field := range d.Fields {
			g.prepare(field.Type)
		}
		g.layOut(d)
	}
}

// declare writes what it takes to name d. A record gets its fields later, so
// that records can point to each other.
func (g *generator) declare(d *model.Decl) {
	if _, started := g.declared[d]; started {
		return
	}
	g.declared[d] = false
	switch {
	case d.Foreign[model.Python] != "":
		g.mapped(d)
	case d.Kind == model.Opaque:
		g.class(d, "_Opaque")
	case d.Kind == model.Alias:
		g.alias(d)
	case isEnum(d):
		g.enum(d)
	case d.Kind == model.Tagged:
		g.taggedClass(d)
	default:
		g.recordClass(d)
	}
	g.declared[d] = true
}

// prepare writes whatever an expression for t would name.
func (g *generator) prepare(t *model.Type) {
	switch t.Kind {
	case model.Named:
		g.declare(t.Decl)
	case model.Pointer, model.Array:
		g.prepare(t.Elem)
	case model.FunctionPointer:
		g.definePointerClass(t.Signature)
	}
}

// class writes the class of d.
func (g *generator) class(d *model.Decl, base string, sections ...string) {
	name, out := g.items[&d.Item], g.draft()
	if isEnum(d) {
		out.Put("@_stored_as(", g.storage(d), ")\n")
	} else {
		writeDeprecation(out, "", name, &d.Notes)
	}
	out.Put("class ", name, "(", base, "):\n")
	writeClassBody(out, documentation(&d.Notes), sections)
	g.addDraft("class "+d.Name, out)
}

// writeClassBody writes the docstring and the sections that are not empty.
func writeClassBody(out *emit.Text, doc, sections []string) {
	started := writeDocstring(out, indent, doc)
	for _, section := range sections {
		if started && section != "" {
			out.Put("\n")
		}
		out.Put(section)
		started = started || section != ""
	}
	if !started {
		out.Put(indent + "pass\n")
	}
}

func (g *generator) alias(d *model.Decl) {
	if d.Underlying.Kind == model.FunctionPointer && g.pointers.aliases[d.Underlying.Signature] == d {
		g.definePointerClass(d.Underlying.Signature)
		return
	}
	g.prepare(d.Underlying)
	if d.Underlying.Unaliased().Kind == model.Array && g.isUnfinished(d.Underlying) {
		g.postponed[d] = true
		return
	}
	value := g.ctype(d.Underlying)
	switch resolved := d.Underlying.Unaliased(); resolved.Kind {
	case model.Void:
		value = "None"
	case model.Named:
		value = g.kind(resolved)
	}
	g.assign(&d.Item, g.items[&d.Item]+" = "+value)
}

func (g *generator) definePostponed() {
	for _, d := range g.api.Types {
		if g.postponed[d] {
			g.alias(d)
			delete(g.postponed, d)
		}
	}
}

// assign writes a statement that defines item, and then item's docstring.
func (g *generator) assign(item *model.Item, statement string) {
	out := g.draft()
	out.Put(statement, "\n")
	writeDocstring(out, "", documentation(&item.Notes))
	g.addDraft("assign "+item.Name, out)
}

// mapped stands the user's own type for d, and checks what ctypes can tell of it.
func (g *generator) mapped(d *model.Decl) {
	name, foreign := g.items[&d.Item], d.Foreign[model.Python]
	if name != foreign {
		g.assign(&d.Item, name+" = "+foreign)
	}
	switch {
	case isEnum(d) && hasEnumClass(d):
		g.add("layout "+d.Name, "_map_enum("+name+", "+g.storage(d)+")\n")
	case d.HasLayout():
		g.add("layout "+d.Name, "_expect("+name+", "+number(d.Size)+", "+number(min(d.Align, 8))+")\n")
	}
	switch d.Kind {
	case model.Alias:
		g.prepare(d.Underlying)
	case model.Struct:
		g.nameFields(d) // for its constants
	}
}

// variantNames returns the members of d's enum class, or of its Tagged class.
func variantNames(d *model.Decl) []string {
	wanted := make([]string, len(d.Variants))
	for i, variant := range d.Variants {
		wanted[i] = variant.Name
	}
	reserved := isReservedInEnum
	if d.Kind == model.Tagged {
		reserved = func(name string) bool {
			return name == "tag" || name == d.Tag.Name || isReservedInRecord(name) || isMangled(name)
		}
	}
	_, names := claimAll(reserved, wanted)
	return names
}

func (g *generator) enum(d *model.Decl) {
	if !hasEnumClass(d) {
		g.assign(&d.Item, g.items[&d.Item]+" = "+g.storage(d))
		return
	}
	members := g.draft()
	names, firstWith := variantNames(d), make(map[string]string, len(d.Variants))
	for i, variant := range d.Variants {
		value := enumValue(d, variant.Value)
		if first, ok := firstWith[value]; ok {
			value = first
		} else {
			firstWith[value] = names[i]
		}
		members.Put(indent, names[i], " = ", value, "\n")
		writeDocstring(members, indent, documentation(&variant.Notes))
	}
	scope, _ := claimAll(isReservedInEnum, names)
	g.nameMethods(g.safe.values[d], scope)
	methods := g.valueMethods(d, scope)
	base := "_Enum"
	if d.Kind == model.Flags {
		base = "_Flags"
	}
	g.class(d, base, members.View(), methods)
	g.spare = append(g.spare, members)
}

// enumValue returns the literal of a value of the Enum or Flags d.
func enumValue(d *model.Decl, value *big.Int) string {
	if d.Kind == model.Enum {
		return value.String()
	}
	if value.Sign() < 0 {
		value = new(big.Int).Add(value, new(big.Int).Lsh(big.NewInt(1), uint(8*d.Size)))
	}
	return "0x" + strings.ToUpper(value.Text(16))
}
