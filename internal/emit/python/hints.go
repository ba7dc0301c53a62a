package python

import (
	"strings"

	"rules_rust_ffi/internal/model"
)

// ctypeHint returns the annotation of an instance of g.ctype(t).
func (g *generator) ctypeHint(t *model.Type, depth int) string {
	t = t.Unaliased()
	switch {
	case depth > maxDepth || t.Kind == model.Void:
		return "_Any"
	case t.Kind == model.Array && g.isCChar(t.Elem):
		return "ctypes.Array[ctypes.c_char]"
	case t.Kind == model.Array:
		return "ctypes.Array[" + g.ctypeHint(t.Elem, depth+1) + "]"
	case t.Kind == model.Pointer && !g.isVoid(t.Elem) && !g.isCChar(t.Elem):
		return "ctypes._Pointer[" + g.ctypeHint(t.Elem, depth+1) + "]"
	}
	return g.unhidden(g.ctype(t))
}

// outHint returns the annotation of a t that a function returns or a callback is given.
func (g *generator) outHint(t *model.Type) string {
	t = t.Unaliased()
	orNone := " | None"
	if t.NonNull {
		orNone = ""
	}
	switch {
	case t.Kind == model.Void:
		return "None"
	case t.Kind == model.Primitive && t.Scalar == model.Bool:
		return g.builtin("bool")
	case t.Kind == model.Primitive && t.Scalar.IsFloat():
		return g.builtin("float")
	case t.Kind == model.Primitive, t.Kind == model.Named && isEnum(t.Decl) && !hasEnumClass(t.Decl):
		return g.builtin("int")
	case t.Kind == model.Named:
		return g.unhidden(g.items[&t.Decl.Item])
	case t.Kind == model.Pointer && g.isString(t):
		return "c_string" + orNone
	case t.Kind == model.Pointer && g.isVoid(t.Elem):
		return g.builtin("int") + orNone
	}
	return g.ctypeHint(t, 0)
}

// resultHint is outHint for the result of signature, which is t.
func (g *generator) resultHint(signature *model.Signature, t *model.Type) string {
	switch {
	case signature.NoReturn:
		return "_NoReturn"
	case t.Layout().Size == 0:
		return "None"
	}
	return g.outHint(t)
}

// fieldHint returns the annotation of a t that is read from a field.
func (g *generator) fieldHint(t *model.Type) string {
	t = t.Unaliased()
	switch {
	case t.Kind == model.Array && g.isCChar(t.Elem):
		return g.builtin("bytes")
	case t.Kind == model.Pointer && g.isString(t):
		return g.builtin("bytes") + " | None"
	}
	return g.outHint(t)
}

// inHint returns the annotation of all that may be given for a t.
func (g *generator) inHint(t *model.Type, depth int) string {
	t = t.Unaliased()
	var hint string
	switch {
	case depth > maxDepth/2:
		return "_Any"
	case t.Kind == model.Primitive && t.Scalar == model.Char:
		return g.builtin("int") + " | " + g.builtin("str")
	case t.Kind == model.Array && g.isCChar(t.Elem):
		return g.builtin("bytes")
	case t.Kind == model.Array:
		return "_Sequence[" + g.inHint(t.Elem, depth+1) + "] | " + g.ctypeHint(t, 0)
	case t.Kind == model.Pointer:
		hint = g.pointerHint(t, depth)
	case t.Kind == model.FunctionPointer:
		hint = g.outHint(t) + " | " + g.callableHint(t.Signature, depth)
	default:
		return g.outHint(t)
	}
	if !t.NonNull {
		hint += " | None"
	}
	return hint
}

func (g *generator) pointerHint(t *model.Type, depth int) string {
	element := t.Elem.Unaliased()
	switch {
	case element.Kind == model.Void:
		return "_Address"
	case g.isCChar(element) && t.Const:
		return g.builtin("bytes") + " | _Buf[ctypes.c_char] | ctypes.c_char_p"
	case g.isCChar(element):
		return "c_string | _Buf[ctypes.c_char] | ctypes.c_char_p"
	case t.Owned:
		return g.ctypeHint(t, 0)
	}
	hint := "_Ref[" + g.ctypeHint(element, 1) + "]"
	if element.Kind == model.Primitive {
		hint = "_Buf[" + g.ctypeHint(element, 1) + "]"
	}
	isRecord := element.Kind == model.Named && !isEnum(element.Decl)
	switch {
	case !t.Const || !element.HasLayout() || isRecord && (t.Reference || element.Decl.Size == 0):
		return hint
	case element.Kind == model.Array:
		return hint + " | _Sequence[" + g.inHint(element.Elem, depth+1) + "]"
	case t.Reference && element.Kind != model.Pointer && element.Kind != model.FunctionPointer:
		return hint + " | " + g.outHint(element)
	case t.Reference:
		return hint
	}
	return hint + " | _Sequence[" + g.inHint(element, depth+1) + "]"
}

// callableHint returns the annotation of a Python function that Rust calls.
func (g *generator) callableHint(signature *model.Signature, depth int) string {
	params, result := g.signatureTypes(signature)
	hints := make([]string, len(params))
	for i, param := range params {
		hints[i] = g.outHint(param)
	}
	resultHint := g.builtin("object")
	if result.Layout().Size != 0 {
		resultHint = g.inHint(result, depth+1)
	}
	return "_Callable[[" + strings.Join(hints, ", ") + "], " + resultHint + "]"
}
