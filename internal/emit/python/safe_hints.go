package python

import (
	"strings"

	"rules_rust_ffi/internal/model"
)

// direction is which way a value of ordinary Rust goes.
type direction uint8

const (
	given    direction = iota // to Rust
	returned                  // from Rust, as a result
	received                  // from Rust, as a callback's argument
)

// safeHint returns the annotation of t, which is nil for ().
func (g *generator) safeHint(t *model.SafeType, way direction) string {
	if t == nil {
		return "None"
	}
	switch t.Kind {
	case model.SafeScalar:
		if t.Scalar == model.Char {
			return g.builtin("str")
		}
		return g.outHint(t.Wire)
	case model.SafeString:
		return g.builtin("str")
	case model.SafeList:
		return g.listHint(t, way)
	case model.SafeOption:
		return g.safeHint(t.Elem, way) + " | None"
	case model.SafeTuple:
		return g.builtin("tuple") + "[" + g.safeHints(t.Elems, way) + "]"
	case model.SafeCallback:
		return g.interfaceHint(t.Interface)
	}
	return g.unhidden(g.className(t.Class))
}

func (g *generator) safeHints(types []*model.SafeType, way direction) string {
	hints := make([]string, len(types))
	for i, t := range types {
		hints[i] = g.safeHint(t, way)
	}
	return strings.Join(hints, ", ")
}

func (g *generator) listHint(t *model.SafeType, way direction) string {
	element := g.safeHint(t.Elem, way)
	isBytes := t.Elem.Kind == model.SafeScalar && t.Elem.Scalar == model.U8
	hint := g.builtin("list") + "[" + element + "]"
	switch {
	case way == received && isBytes && t.Access == model.Mutable:
		return g.builtin("bytearray")
	case way != given && isBytes:
		return g.builtin("bytes")
	case way != given:
		return hint
	case t.Access != model.Mutable:
		hint = "_Sequence[" + element + "]"
	}
	if t.Elem.IsNumber() {
		return hint + " | _Buffer | _NumpyArray"
	}
	if len(t.Elem.Elems) == 2 {
		return hint + " | _Mapping[" + g.safeHints(t.Elem.Elems, way) + "]"
	}
	return hint
}

func (g *generator) interfaceHint(i *model.SafeInterface) string {
	if !i.Closure {
		return g.unhidden(g.items[&i.Item])
	}
	call := i.Methods[0]
	params, result := make([]*model.SafeType, len(call.Params)), g.builtin("object")
	for n, param := range call.Params {
		params[n] = param.Type
	}
	if call.Result != nil {
		result = g.safeHint(call.Result, given)
	}
	return "_Callable[[" + g.safeHints(params, received) + "], " + result + "]"
}
