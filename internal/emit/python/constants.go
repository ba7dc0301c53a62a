package python

import (
	"math"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

func (g *generator) constant(c *model.Constant) {
	if c.Type != nil {
		g.prepare(c.Type)
	}
	name := g.items[&c.Item]
	g.assign(&c.Item, name+": _Final = "+g.value(c.Type, &c.Value))
	if member := g.memberOf(c); member != "" {
		g.add("member "+c.Name, g.items[&c.Owner.Item]+"."+member+" = "+name+"\n")
	}
}

// memberOf returns the name that an associated constant has in its struct's class,
// or "" if it has none.
func (g *generator) memberOf(c *model.Constant) string {
	d := c.Owner
	if d == nil || d.Kind != model.Struct || d.Foreign[model.Python] != "" || !g.declared[d] && g.scope == nil ||
		isReservedInRecord(c.Ident) || c.Ident != strings.ToUpper(c.Ident) {
		return ""
	}
	for _, f := range d.Fields {
		if f.Name == c.Ident {
			return ""
		}
	}
	return c.Ident
}

// classConstants returns the annotations of d's associated constants.
func (g *generator) classConstants(d *model.Decl, scope *emit.Namespace) string {
	var out emit.Text
	for _, c := range g.constants[d] {
		if member := g.memberOf(c); member != "" && !scope.Has(member) {
			out.Put(indent, scope.Claim(member), ": _ClassVar[", g.constantHint(c), "]\n")
		}
	}
	return out.View()
}

func (g *generator) constantHint(c *model.Constant) string {
	switch c.Value.Kind {
	case model.Text:
		return g.builtin("str")
	case model.CText, model.Bytes:
		return g.builtin("bytes")
	}
	if kind := c.Type.Unaliased().Kind; kind == model.Array || kind == model.Pointer {
		return "_Any"
	}
	return g.outHint(c.Type)
}

// value returns the expression for v, whose type t is nil for text and bytes.
func (g *generator) value(t *model.Type, v *model.Value) string {
	switch v.Kind {
	case model.Text:
		return quote(v.Text)
	case model.CText, model.Bytes:
		return quoteBytes(v.Text)
	case model.Real:
		return g.float(v.Float)
	case model.Aggregate:
		return g.aggregate(t.Unaliased(), v.Elems)
	}
	switch t = t.Unaliased(); {
	case t.Kind == model.Primitive && t.Scalar == model.Bool && v.Int.Sign() == 0:
		return "False"
	case t.Kind == model.Primitive && t.Scalar == model.Bool:
		return "True"
	case t.Kind == model.Primitive && t.Scalar == model.Char:
		return "0x" + strings.ToUpper(v.Int.Text(16))
	case t.Kind == model.FunctionPointer:
		return g.ctype(t) + "(" + v.Int.String() + ")"
	case t.Kind == model.Pointer && !g.isVoid(t.Elem):
		return "ctypes.cast(" + v.Int.String() + ", " + g.ctype(t) + ")"
	case t.Kind == model.Named && isEnum(t.Decl) && hasEnumClass(t.Decl):
		return g.enumMember(t.Decl, v)
	}
	return v.Int.String()
}

func (g *generator) enumMember(d *model.Decl, v *model.Value) string {
	if d.Foreign[model.Python] == "" {
		for _, variant := range d.Variants {
			if variant.Value.Cmp(v.Int) == 0 && !isReservedInEnum(variant.Name) {
				return g.items[&d.Item] + "." + variant.Name
			}
		}
	}
	return g.items[&d.Item] + "(" + enumValue(d, v.Int) + ")"
}

func (g *generator) float(f float64) string {
	switch {
	case math.IsNaN(f):
		return g.builtin("float") + `("nan")`
	case math.IsInf(f, 1):
		return g.builtin("float") + `("inf")`
	case math.IsInf(f, -1):
		return g.builtin("float") + `("-inf")`
	}
	format := byte('f')
	if size := math.Abs(f); size != 0 && (size < 1e-4 || size >= 1e16) {
		format = 'e'
	}
	text := strconv.FormatFloat(f, format, -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

func (g *generator) aggregate(t *model.Type, values []model.Value) string {
	items := make([]string, 0, len(values))
	switch {
	case t.Kind == model.Void:
		return "None"
	case t.Kind == model.Array && g.isCChar(t.Elem):
		characters := make([]byte, len(values))
		for i, v := range values {
			characters[i] = byte(v.Int.Int64())
		}
		return quoteBytes(string(characters))
	case t.Kind == model.Array:
		for i := range values {
			items = append(items, g.value(t.Elem, &values[i]))
		}
		return tuple(items)
	}
	d, open := t.Decl, g.items[&t.Decl.Item]+"("
	if d.Deprecated != nil && d.Foreign[model.Python] == "" {
		open, items = "_constant(", append(items, g.items[&d.Item])
	}
	fields := g.fields[d]
	for i, f := range d.Fields {
		if len(fields) == 0 || fields[0].Field != f {
			continue
		}
		item := g.value(f.Type, &values[i])
		// A mapped type may call its fields anything.
		if d.Foreign[model.Python] == "" {
			item = fields[0].name + "=" + item
		}
		items, fields = append(items, item), fields[1:]
	}
	return open + strings.Join(items, ", ") + ")"
}

func (g *generator) static(s *model.Static) {
	g.prepare(s.Type)
	name := g.items[&s.Item]
	var out emit.Text
	out.Put(name, ": ", g.outHint(s.Type), "\n")
	writeDocstring(&out, "", documentation(&s.Notes))
	arguments := []string{attributeName(name), quote(s.Symbol), g.kind(s.Type)}
	if s.Mutable && s.Type.HasLayout() {
		arguments = append(arguments, "mutable=True")
	}
	writeList(&out, "", "_static(", arguments, ")")
	g.add("static "+s.Name, out.View())
}
