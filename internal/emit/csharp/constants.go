package csharp

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

func (g *generator) constant(c *model.Constant, name string) {
	g.item("member " + name)
	g.builders = nil
	declaration, value := g.constantParts(c, site{member: name})
	if value == "" {
		g.withhold(&c.Item, "no C# expression gives a value of its type", "export a function that returns it")
		return
	}
	if c.Value.Kind == model.CText {
		g.notes(&c.Notes, "The bytes of a C string, with the final NUL.")
	} else {
		g.notes(&c.Notes)
	}
	g.line("public ", declaration, " ", name, " = ", value, ";")
	for _, builder := range g.builders {
		g.line()
		g.lines(builder)
	}
}

// constantParts returns the modifiers and type of c, and its value or "".
func (g *generator) constantParts(c *model.Constant, at site) (declaration, value string) {
	const readonly = "static readonly "
	switch c.Value.Kind {
	case model.Text:
		return "const string", quote(c.Value.Text)
	case model.CText:
		return readonly + "byte[]", byteArray(c.Value.Text + "\x00")
	case model.Bytes:
		return readonly + "byte[]", byteArray(c.Value.Text)
	}
	t := g.resolve(c.Type)
	switch {
	case t.Kind == model.Array && hasValue(t.Elem):
		return readonly + g.element(t.Elem, at) + "[]", g.literal(t, c.Value, at)
	case t.Kind == model.Array || t.Kind == model.Void:
		return "", ""
	case t.Kind == model.Primitive && isPointerSized(t.Scalar):
		// IntPtr cannot be const.
		return "const " + integer(8, t.Signed), c.Value.Int.String()
	case t.Kind == model.Primitive && t.Leaf.Size <= 8, t.Kind == model.Named && t.Decl.Size <= 8 && !t.Decl.IsRecord() && !g.decls[t.Decl].mapped:
		return "const " + g.stored(t, at), g.literal(t, c.Value, at)
	}
	return readonly + g.stored(t, at), g.literal(t, c.Value, at)
}

func isPointerSized(s model.Scalar) bool {
	return s == model.Usize || s == model.Isize || s == model.CSize || s == model.CSSize
}

func byteArray(bytes string) string {
	text := []byte("{")
	for i := range len(bytes) {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, " 0x"...), hex(uint64(bytes[i]), 2)...)
	}
	return string(text) + " }"
}

// literal returns an expression that converts to t, or "" if there is none.
func (g *generator) literal(t *model.Type, v model.Value, at site) string {
	switch t = g.resolve(t); {
	case t.Kind == model.Named && g.decls[t.Decl].mapped:
		return g.mappedLiteral(t, v)
	case v.Kind == model.Real:
		return realLiteral(v.Float, t.Scalar)
	case v.Kind == model.Integer:
		return g.integerLiteral(t, v.Int, at)
	case v.Kind == model.Bytes && t.Kind == model.Array:
		return "new byte[] " + byteArray(v.Text)
	case v.Kind != model.Aggregate:
		return ""
	case t.Kind == model.Array:
		return g.arrayLiteral(t, v.Elems, at)
	case t.Kind == model.Named && t.Decl.Kind == model.Struct && t.Decl.Size <= maxStructSize:
		return g.structLiteral(t.Decl, v.Elems)
	}
	return ""
}

func realLiteral(value float64, scalar model.Scalar) string {
	keyword, suffix, bits := "double", "", 64
	if scalar == model.F32 {
		keyword, suffix, bits = "float", "f", 32
	}
	switch {
	case math.IsNaN(value):
		return keyword + ".NaN"
	case math.IsInf(value, 1):
		return keyword + ".PositiveInfinity"
	case math.IsInf(value, -1):
		return keyword + ".NegativeInfinity"
	}
	digits := strconv.FormatFloat(value, 'g', -1, bits)
	if !strings.ContainsAny(digits, ".e") {
		digits += ".0"
	}
	return digits + suffix
}

func (g *generator) integerLiteral(t *model.Type, value *big.Int, at site) string {
	switch {
	case t.Kind == model.Named:
		return g.enumLiteral(t.Decl, value)
	case t.Kind != model.Primitive && value.Sign() == 0:
		return "default(" + g.stored(t, at) + ")"
	case t.Kind == model.Pointer:
		return "(" + g.stored(t, at) + ")0x" + hex(new(big.Int).And(value, new(big.Int).SetUint64(math.MaxUint64)).Uint64(), 1)
	case t.Kind != model.Primitive:
		return ""
	case t.Scalar == model.Bool:
		return strconv.FormatBool(value.Sign() != 0)
	case t.Scalar == model.Char:
		return "0x" + hex(value.Uint64(), 4)
	case t.Leaf.Size == 16:
		return wideLiteral(g.scalar(t), value)
	case isPointerSized(t.Scalar):
		return "new " + g.scalar(t) + "(" + value.String() + ")"
	}
	return value.String()
}

func (g *generator) enumLiteral(d *model.Decl, value *big.Int) string {
	info := g.decls[d]
	for i, variant := range d.Variants {
		if variant.Value.Cmp(value) == 0 && !d.IsRecord() {
			return g.qualified(info.name, g.members) + "." + info.members[i]
		}
	}
	if d.IsRecord() || d.Size > 8 {
		return ""
	}
	return "(" + info.name + ")(" + value.String() + ")"
}

func (g *generator) arrayLiteral(t *model.Type, values []model.Value, at site) string {
	elements := make([]string, len(values))
	for i, value := range values {
		if isCChar(g.resolve(t.Elem)) {
			elements[i] = decimal(value.Int.Int64() & 0xFF)
		} else if elements[i] = g.literal(t.Elem, value, at); elements[i] == "" {
			return ""
		}
	}
	return "new " + g.element(t.Elem, at) + "[] " + braces(elements)
}

func (g *generator) structLiteral(d *model.Decl, values []model.Value) string {
	info := g.decls[d]
	var assignments []string
	for i, field := range d.Fields {
		if field.Type.Layout().Size == 0 {
			continue
		}
		value := g.literal(field.Type, values[i], site{info.name, info.members[i]})
		if value == "" {
			return ""
		}
		assignments = append(assignments, info.members[i]+" = "+value)
	}
	return "new " + info.name + " " + braces(assignments)
}

// mappedLiteral returns a call of a method that builds a value of the user's type.
// Its members are unknown, so the method stores each scalar at its offset.
func (g *generator) mappedLiteral(t *model.Type, v model.Value) string {
	var stores strings.Builder
	if !g.storeScalars(&stores, t, v, 0) {
		return ""
	}
	spelling := g.decls[t.Decl].name
	g.built++
	name := g.members.Claim("Make" + word(spelling) + decimal(g.built))
	g.builders = append(g.builders, "private static "+spelling+" "+name+"()\n{\n    var value = default("+spelling+");\n"+
		stores.String()+"    return value;\n}")
	return name + "()"
}

func (g *generator) storeScalars(stores *strings.Builder, t *model.Type, v model.Value, offset int64) bool {
	switch t = t.Unaliased(); {
	case t.Layout().Size == 0:
	case t.Kind == model.Primitive:
		stores.WriteString("    *(" + g.scalar(t) + "*)((byte*)&value + " + decimal(offset) + ") = " + g.literal(t, v, site{}) + ";\n")
	case t.Kind == model.Named && !t.Decl.IsRecord():
		return g.storeScalars(stores, t.Decl.Underlying, v, offset)
	case v.Kind != model.Aggregate:
		return v.Kind == model.Integer && v.Int.Sign() == 0
	default:
		for i, element := range v.Elems {
			var ok bool
			if t.Kind == model.Array {
				ok = g.storeScalars(stores, t.Elem, element, offset+int64(i)*t.Elem.Layout().Size)
			} else {
				ok = g.storeScalars(stores, t.Decl.Fields[i].Type, element, offset+t.Decl.Fields[i].Offset)
			}
			if !ok {
				return false
			}
		}
	}
	return true
}

func braces(items []string) string {
	if len(items) == 0 {
		return "{ }"
	}
	return "{ " + strings.Join(items, ", ") + " }"
}
