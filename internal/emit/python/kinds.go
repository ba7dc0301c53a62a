package python

import (
	"strings"

	"rules_rust_ffi/internal/model"
)

// maxDepth is how far an expression or annotation follows aliases of pointers and
// arrays. A chain of them may be longer than Python can parse.
const maxDepth = 6

var scalarTypes = [model.ScalarCount]string{
	model.Bool: "ctypes.c_bool", model.Char: "ctypes.c_uint32", model.F32: "ctypes.c_float", model.F64: "ctypes.c_double",
	model.U8: "ctypes.c_uint8", model.U16: "ctypes.c_uint16", model.U32: "ctypes.c_uint32", model.U64: "ctypes.c_uint64",
	model.I8: "ctypes.c_int8", model.I16: "ctypes.c_int16", model.I32: "ctypes.c_int32", model.I64: "ctypes.c_int64",
	model.U128: "c_uint128", model.I128: "c_int128", model.Usize: "ctypes.c_size_t", model.Isize: "ctypes.c_ssize_t",
	model.CChar: "ctypes.c_byte", model.CSChar: "ctypes.c_byte", model.CUChar: "ctypes.c_ubyte",
	model.CShort: "ctypes.c_short", model.CUShort: "ctypes.c_ushort", model.CInt: "ctypes.c_int", model.CUInt: "ctypes.c_uint",
	model.CLong: "ctypes.c_long", model.CULong: "ctypes.c_ulong",
	model.CLongLong: "ctypes.c_longlong", model.CULongLong: "ctypes.c_ulonglong",
	model.CSize: "ctypes.c_size_t", model.CSSize: "ctypes.c_ssize_t",
}

func (g *generator) scalarType(t *model.Type) string {
	switch t.Scalar {
	case model.CChar:
		if !t.Signed {
			return "ctypes.c_ubyte"
		}
	case model.Usize, model.Isize, model.CSize, model.CSSize:
		g.guard("_expect(ctypes.c_size_t, " + number(t.Leaf.Size) + ")")
	case model.CLong, model.CULong:
		g.guard("_expect(ctypes.c_long, " + number(t.Leaf.Size) + ")")
	}
	return scalarTypes[t.Scalar]
}

// storage returns the integer that holds an Enum or Flags. Python's flags have
// no sign bit, so theirs is unsigned.
func (g *generator) storage(d *model.Decl) string {
	integer := d.Underlying.Unaliased()
	if d.Kind == model.Flags && integer.Signed {
		return scalarTypes[unsignedOfSize(integer.Leaf.Size)]
	}
	return g.scalarType(integer)
}

func unsignedOfSize(size int64) model.Scalar {
	scalar := model.U8
	for ; size > 1; size /= 2 {
		scalar++
	}
	return scalar
}

// ctype returns the expression for the ctypes type that holds a t.
func (g *generator) ctype(t *model.Type) string {
	resolved := t.Unaliased()
	switch {
	case resolved.Kind == model.Named && isEnum(resolved.Decl):
		return g.storage(resolved.Decl)
	case resolved.Kind == model.Named:
		return g.items[&resolved.Decl.Item]
	case resolved.Kind == model.FunctionPointer:
		return g.pointerClass(resolved.Signature)
	case resolved.Kind == model.Void:
		return "ctypes.c_char * 0"
	case resolved.Kind == model.Primitive:
		return g.scalarType(resolved)
	case t.Kind == model.Named && g.postponed[t.Decl]:
		return g.ctype(resolved)
	case t.Kind == model.Named && g.declared[t.Decl]:
		return g.items[&t.Decl.Item]
	case t.Kind == model.Named:
		return "ctypes.c_void_p" // an alias of a pointer to itself
	case t.Kind == model.Array && g.isCChar(t.Elem):
		return "ctypes.c_char * " + number(t.Len)
	case t.Kind == model.Array && g.isUnfinished(t.Elem):
		return g.ctype(t.Elem)
	case t.Kind == model.Array:
		return g.ctype(t.Elem) + " * " + number(t.Len)
	case g.isString(t):
		return "ctypes.c_char_p"
	case g.isCChar(t.Elem):
		return "c_char_pointer"
	case g.isVoid(t.Elem):
		return "ctypes.c_void_p"
	}
	return "ctypes.POINTER(" + g.ctype(t.Elem) + ")"
}

// kind returns the expression by which the support code converts a t: its ctype,
// or where there is more to know, a class or a codec.
func (g *generator) kind(t *model.Type) string { return g.kindAt(t, 0) }

func (g *generator) kindAt(t *model.Type, depth int) string {
	resolved := t.Unaliased()
	switch {
	case resolved.Kind == model.Named && isEnum(resolved.Decl) && !hasEnumClass(resolved.Decl):
		return g.storage(resolved.Decl)
	case resolved.Kind == model.Named:
		return g.items[&resolved.Decl.Item]
	case resolved.Kind == model.Primitive && resolved.Scalar == model.Char:
		return "_CHAR"
	case resolved.Kind == model.Primitive && resolved.Leaf.Size == 16:
		return "_Wide(" + g.scalarType(resolved) + ")"
	case resolved.Kind == model.FunctionPointer && resolved.NonNull && depth == 0:
		return "_NonNull(" + g.ctype(t) + ")"
	case depth > maxDepth:
		return g.ctype(t)
	case resolved.Kind == model.Pointer:
		return g.pointerKind(resolved, depth)
	case resolved.Kind == model.Array && !g.isCChar(resolved.Elem) && !g.isUnfinished(resolved.Elem):
		if element := g.kindAt(resolved.Elem, depth+1); element != g.ctype(resolved.Elem) {
			return "_Array(" + element + ", " + number(resolved.Len) + ")"
		}
	}
	return g.ctype(t)
}

func (g *generator) pointerKind(t *model.Type, depth int) string {
	codec, arguments := "_Pointer(", make([]string, 0, 4)
	switch {
	case g.isString(t):
		codec = "_String("
	case g.isCChar(t.Elem):
		codec = "_Chars("
	case g.isVoid(t.Elem):
		arguments = append(arguments, "None")
	default:
		arguments = append(arguments, g.kindAt(t.Elem, depth+1))
	}
	if t.Const && codec != "_String(" {
		arguments = append(arguments, "const=True")
	}
	// What a pointer points to may well be null until Rust has written it.
	if t.NonNull && depth == 0 {
		arguments = append(arguments, "null=False")
	}
	if t.Reference && codec == "_Pointer(" {
		arguments = append(arguments, "single=True")
	}
	if t.Owned && codec == "_Pointer(" {
		arguments = append(arguments, "owned=True")
	}
	return codec + strings.Join(arguments, ", ") + ")"
}

// resultKind is kind for what only comes out, where a pointer needs no checks.
func (g *generator) resultKind(t *model.Type) string {
	resolved := t.Unaliased()
	switch {
	case resolved.Layout().Size == 0:
		return "None"
	case resolved.Kind == model.FunctionPointer, resolved.Kind == model.Pointer && !g.isString(resolved):
		return g.ctype(t)
	}
	return g.kind(t)
}

func isEnum(d *model.Decl) bool { return d.Kind == model.Enum || d.Kind == model.Flags }

// hasEnumClass reports whether an Enum or Flags is more than its integer. An enum
// class without members cannot be called.
func hasEnumClass(d *model.Decl) bool { return len(d.Variants) != 0 }

func (g *generator) isVoid(t *model.Type) bool { return t.Unaliased().Kind == model.Void }

func (g *generator) isCChar(t *model.Type) bool {
	t = t.Unaliased()
	return t.Kind == model.Primitive && t.Scalar == model.CChar
}

// isString reports whether the pointer t is taken to end in a NUL.
func (g *generator) isString(t *model.Type) bool {
	return t.Const && !t.Reference && !g.counted[t] && g.isCChar(t.Elem)
}

// isUnfinished reports whether t holds a record that has no fields yet. ctypes
// cannot make an array of one, so a pointer to that array points to the element.
func (g *generator) isUnfinished(t *model.Type) bool {
	for t = t.Unaliased(); t.Kind == model.Array; {
		if t = t.Elem; t.Kind == model.Named && t.Decl.Kind == model.Alias && g.declared[t.Decl] && !g.postponed[t.Decl] {
			break
		}
		t = t.Unaliased()
	}
	return t.Kind == model.Named && t.Decl.IsRecord() && g.alignment[t.Decl] == 0
}

// beside returns t as it is meant where the parameter or field next follows it.
// Characters that come with a length need not end in a NUL, and must not be
// read as if they did.
func (g *generator) beside(t *model.Type, nextName string, next *model.Type) *model.Type {
	pointer := t.Unaliased()
	if pointer.Kind != model.Pointer || !g.isString(pointer) {
		return t
	}
	next, nextName = next.Unaliased(), strings.ToLower(nextName)
	isNamedSo := strings.Contains(nextName, "len") || strings.Contains(nextName, "size")
	isSize := next.Scalar == model.Usize || next.Scalar == model.CSize
	if next.Kind != model.Primitive || !next.Scalar.IsInteger() || !isNamedSo && !isSize {
		return t
	}
	counted := *pointer
	g.counted[&counted] = true
	return &counted
}

// signatureTypes returns the types of a function's parameters and result, each as
// it is meant beside the others.
func (g *generator) signatureTypes(signature *model.Signature) (params []*model.Type, result *model.Type) {
	params, result = make([]*model.Type, len(signature.Params)), signature.Result
	for i, param := range signature.Params {
		if params[i] = param.Type; i+1 < len(params) {
			params[i] = g.beside(param.Type, signature.Params[i+1].Name, signature.Params[i+1].Type)
		}
		if out := param.Type.Unaliased(); out.Kind == model.Pointer && !out.Const {
			result = g.beside(result, param.Name, out.Elem)
		}
	}
	return params, result
}
