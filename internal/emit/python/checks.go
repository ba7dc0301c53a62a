package python

import (
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// writeCheck makes a parameter fit for its ctypes type, or refuses it. The usual
// argument passes one inline test, since a call would cost more than the test.
func (g *generator) writeCheck(out *emit.Text, name string, t *model.Type) {
	resolved := t.Unaliased()
	var test, convert string
	switch {
	case resolved.Kind == model.Pointer:
		codec := g.sharedCodec(resolved)
		test, convert = name+".__class__ is not "+codec+".usual", codec+".argument("
		if resolved.NonNull && g.isUsuallyAddress(resolved) {
			test += " or not " + name
		}
	case resolved.Kind == model.Named && isEnum(resolved.Decl) && hasEnumClass(resolved.Decl):
		class := g.items[&resolved.Decl.Item]
		test, convert = name+".__class__ is not "+class, "_pack("+class+", "
		if resolved.Decl.Kind == model.Flags || resolved.Decl.Foreign[model.Python] != "" {
			_, high := limits(&model.Type{Leaf: resolved.Decl.Layout})
			test += " or not 0 <= " + name + " <= " + high
		}
	case resolved.Kind == model.FunctionPointer, resolved.Kind == model.Primitive && resolved.Scalar == model.Char:
		convert = "_pack(" + g.kind(t) + ", "
	default:
		g.writeRangeCheck(out, indent, name, t)
		return
	}
	if test != "" {
		out.Put(indent+"if ", test, ":\n"+indent)
	}
	out.Put(indent, name, " = ", convert, name, `, "`, name, "\")\n")
}

// isUsuallyAddress reports whether the usual argument for the pointer t is itself
// a pointer, which may be null, and not the value pointed to.
func (g *generator) isUsuallyAddress(t *model.Type) bool {
	return t.Owned || !t.Elem.HasLayout() || t.Elem.Layout().Size == 0
}

// argumentType returns what ctypes is told of a parameter that writeCheck has seen.
func (g *generator) argumentType(t *model.Type) string {
	if resolved := t.Unaliased(); resolved.Kind == model.Pointer {
		return g.sharedCodec(resolved) + ".argtype"
	}
	return g.ctype(t)
}

// sharedCodec returns the name of the codec of the pointer t, which is written
// before its first use.
func (g *generator) sharedCodec(t *model.Type) string {
	kind := g.kind(t)
	if g.codecs[kind] == "" {
		var name, details emit.Text
		g.spellType(&name, &details, t.Elem)
		g.codecs[kind] = g.privateName(codecPrefix(t), shorten(name.View()))
		g.add("codec "+kind, g.codecs[kind]+" = "+kind+"\n")
	}
	return g.codecs[kind]
}

func codecPrefix(t *model.Type) string {
	switch {
	case t.Owned:
		return "_box"
	case t.Reference && t.Const:
		return "_ref"
	case t.Reference:
		return "_mut_ref"
	case t.Const:
		return "_const"
	}
	return "_mut"
}

// writeRangeCheck refuses an integer that ctypes would cut short.
func (g *generator) writeRangeCheck(out *emit.Text, margin, name string, t *model.Type) {
	integer := t.Unaliased()
	if integer.Kind == model.Named && isEnum(integer.Decl) && !hasEnumClass(integer.Decl) {
		integer = integer.Decl.Underlying.Unaliased()
	}
	if integer.Kind != model.Primitive || !integer.Scalar.IsInteger() || integer.Leaf.Size > 8 {
		return
	}
	low, high := limits(integer)
	if t.Kind == model.Named || integer.Scalar == model.CChar {
		// An alias is a ctypes class, so its instances are welcome too, as is b"a" for a c_char.
		out.Put(margin, "if ", name, ".__class__ is not ", g.builtin("int"), " or not ", low, " <= ", name, " <= ", high, ":\n")
		out.Put(margin, indent, name, ` = _integer("`, name, `", `, name, ", ", low, ", ", high, ")\n")
		return
	}
	for _, text := range [...]string{
		margin, "if not ", low, " <= ", name, " <= ", high, ":\n",
		margin, indent, `raise _overflow("`, name, `", `, name, ", ", g.scalarType(integer), ")\n",
	} {
		out.Put(text)
	}
}

// limits returns the literals of the least and greatest values of an integer.
func limits(integer *model.Type) (low, high string) {
	index := unsignedOfSize(integer.Leaf.Size) - model.U8
	if !integer.Signed {
		return "0", [...]string{"0xFF", "0xFFFF", "0xFFFF_FFFF", "0xFFFF_FFFF_FFFF_FFFF"}[index]
	}
	return [...]string{"-0x80", "-0x8000", "-0x8000_0000", "-0x8000_0000_0000_0000"}[index],
		[...]string{"0x7F", "0x7FFF", "0x7FFF_FFFF", "0x7FFF_FFFF_FFFF_FFFF"}[index]
}
