package python

import (
	"math/big"
	"strings"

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
		g.add("class "+d.Name, g.classHead(d, "_Opaque")+g.classBody(d, nil))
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

func (g *generator) classHead(d *model.Decl, base string) string {
	var out strings.Builder
	if !isEnum(d) {
		writeDeprecation(&out, "", g.items[&d.Item], &d.Notes)
	}
	return out.String() + "class " + g.items[&d.Item] + "(" + base + "):\n"
}

// classBody joins d's docstring and the sections that are not empty.
func (g *generator) classBody(d *model.Decl, sections []string) string {
	var out strings.Builder
	writeDocstring(&out, indent, documentation(&d.Notes))
	return joinSections(out.String(), sections)
}

func joinSections(body string, sections []string) string {
	for _, section := range sections {
		if body != "" && section != "" {
			body += "\n"
		}
		body += section
	}
	if body == "" {
		return indent + "pass\n"
	}
	return body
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
	var out strings.Builder
	out.WriteString(statement + "\n")
	writeDocstring(&out, "", documentation(&item.Notes))
	g.add("assign "+item.Name, out.String())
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
	var members strings.Builder
	names, firstWith := variantNames(d), make(map[string]string, len(d.Variants))
	for i, variant := range d.Variants {
		value := enumValue(d, variant.Value)
		if first, ok := firstWith[value]; ok {
			value = first
		} else {
			firstWith[value] = names[i]
		}
		members.WriteString(indent + names[i] + " = " + value + "\n")
		writeDocstring(&members, indent, documentation(&variant.Notes))
	}
	scope, _ := claimAll(isReservedInEnum, names)
	g.nameMethods(g.safe.values[d], scope)
	methods := g.valueMethods(d, scope)
	base := "_Enum"
	if d.Kind == model.Flags {
		base = "_Flags"
	}
	g.add("class "+d.Name, "@_stored_as("+g.storage(d)+")\n"+g.classHead(d, base)+g.classBody(d, []string{members.String(), methods}))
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
