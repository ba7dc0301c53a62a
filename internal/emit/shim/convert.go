package shim

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

// inward spells conversions from wire values to Rust's. The expressions may use
// the variables scope and keep, and fail with ?.
type inward struct {
	// retains says that keep exists: the result may borrow from arguments.
	retains bool
	// claiming is the rehearsal for an argument that moves objects. It makes every
	// check and locks them, so that a call that is refused moves nothing.
	claiming bool
}

// convert takes the wire value as a place.
func (in inward) convert(c *model.Conversion, wire string) string {
	t := c.Type
	switch c.Step {
	case model.StepValue:
		return valueIn(t, wire)
	case model.StepText:
		if c.Copied {
			return holder(c) + ".hold(String::from(" + wire + ".get()?)).as_str()"
		}
		return wire + ".get()?"
	case model.StepSlice:
		if t.Access == model.Mutable {
			return wire + ".cast_mut::<" + elementType(t) + ">()?"
		}
		return wire + ".cast::<" + elementType(t) + ">()?"
	case model.StepPlace:
		return "&mut " + wire + ".value"
	case model.StepList:
		elements := wire + ".get()?"
		if c.Length >= 0 {
			elements = wire + ".exactly(" + itoa(c.Length) + ")?"
		}
		if c.Parts[0].Step == model.StepValue && t.Elem.IsNumber() {
			return elements + ".to_vec()"
		}
		return elements + ".iter().map(|item| Ok(" + in.convert(c.Parts[0], "(*item)") + ")).collect::<rt::Outcome<Vec<_>>>()?"
	case model.StepOption:
		return "match " + wire + ".get() { Some(item) => Some(" + in.convert(c.Parts[0], "(*item)") + "), None => None }"
	case model.StepTuple:
		return "(" + joinEach(c.Parts, func(i int, part *model.Conversion) string { return in.convert(part, wire+"."+strconv.Itoa(i)) }) + ")"
	case model.StepCallback:
		return in.callback(t, wire)
	case model.StepHold, model.StepAdapt:
		inner := in.convert(c.Parts[0], wire)
		if in.claiming && c.Has(model.StepMove, model.StepCallback) {
			return inner
		}
		if c.Step == model.StepHold {
			return holder(c) + ".hold(" + inner + ")"
		}
		return strings.Replace(c.Template, "$", inner, 1)
	default:
		return in.object(c, wire)
	}
}

func holder(c *model.Conversion) string {
	if c.Lasting {
		return "keep"
	}
	return "scope"
}

func elementType(list *model.SafeType) string {
	if list.Elem.Kind == model.SafePlain {
		return list.Elem.Class.Shim.Rust
	}
	return wireType(list.Elem)
}

func valueIn(t *model.SafeType, wire string) string {
	switch {
	case t.Kind == model.SafeEnum:
		return "<" + t.Class.Shim.Rust + " as rt::Enum>::from_wire(" + wire + ")?"
	case t.Kind == model.SafePlain:
		return "rt::plain(&" + wire + ")?"
	case t.Scalar == model.Bool:
		return "(" + wire + " != 0)"
	case t.Scalar == model.Char:
		return "rt::character(" + wire + ")?"
	default:
		return wire
	}
}

func (in inward) object(c *model.Conversion, handle string) string {
	class := "::<" + c.Type.Class.Shim.Rust + ">("
	if c.Step == model.StepMove && !in.claiming {
		return "rt::take_claimed" + class + handle + ")"
	}
	if c.Tied && in.retains {
		handle = "keep.inherit(" + handle + ")?"
	}
	switch {
	case c.Step == model.StepMove:
		return "scope.claim" + class + handle + ")?"
	case c.Step == model.StepClone:
		return "Clone::clone(scope.read" + class + handle + ")?)"
	case c.Type.Access == model.Mutable:
		return holder(c) + ".write" + class + handle + ")?"
	default:
		return holder(c) + ".read" + class + handle + ")?"
	}
}

func (in inward) callback(t *model.SafeType, wire string) string {
	if in.claiming {
		return "()"
	}
	foreign := wire + ".lend()"
	if t.Kept {
		foreign = wire + ".keep()"
	}
	iface := t.Interface
	if !iface.Closure {
		return adapterName(iface) + "(" + foreign + ")"
	}
	method := iface.Methods[0]
	return "{ let foreign = " + foreign + "; move |" + strings.Join(typedParams(method), ", ") + "| " + answer(iface, method, "&foreign") + " }"
}

// outward spells the conversion of a Rust value to its wire form. The expression
// may use the variable keep.
func outward(c *model.Conversion, value string) string {
	t := c.Type
	switch c.Step {
	case model.StepValue:
		return valueOut(c, value)
	case model.StepText:
		return "rt::Text::new(" + value + ")"
	case model.StepSlice:
		return "rt::List::new(" + value + ".iter().map(|item| " + valueOut(&model.Conversion{Type: t.Elem, ByReference: true}, "item") + "))"
	case model.StepList:
		return "rt::List::new(IntoIterator::into_iter(" + value + ").map(|item| " + outward(c.Parts[0], "item") + "))"
	case model.StepOption:
		return "rt::Maybe::new(match " + value + " { Some(item) => Some(" + outward(c.Parts[0], "item") + "), None => None })"
	case model.StepTuple:
		name := func(i int, _ *model.Conversion) string { return "part" + strconv.Itoa(i) }
		parts := joinEach(c.Parts, func(i int, part *model.Conversion) string { return outward(part, name(i, nil)) })
		return "match " + value + " { (" + joinEach(c.Parts, name) + ") => " + tupleName(len(c.Parts)) + "(" + parts + ") }"
	case model.StepAdapt:
		return outward(c.Parts[0], strings.Replace(c.Template, "$", value, 1))
	case model.StepBorrow:
		if t.Access == model.Mutable {
			return "keep.view_mut::<" + t.Class.Shim.Rust + ">(" + value + ")"
		}
		return "keep.view::<" + t.Class.Shim.Rust + ">(" + value + ")"
	case model.StepIterator:
		return "{ let items = " + value + "; let send = rt::Probe::of(&items).is_send(); keep.own(" + t.Class.Shim.Rust + "(Box::new(items)), send) }"
	}
	if c.Step == model.StepClone {
		value = "<" + t.Class.Shim.Rust + " as Clone>::clone(" + value + ")"
	}
	if c.Tied {
		return "keep.own(" + value + ", false)"
	}
	return "rt::own(" + value + ")"
}

func valueOut(c *model.Conversion, value string) string {
	t := c.Type
	switch {
	case t.Kind == model.SafeEnum && c.ByReference:
		return "rt::Enum::to_wire(&*" + value + ")"
	case t.Kind == model.SafeEnum:
		return "rt::Enum::to_wire(&" + value + ")"
	case t.Kind == model.SafePlain && c.ByReference:
		return "MaybeUninit::new(std::ptr::read(" + value + "))"
	case t.Kind == model.SafePlain:
		return "MaybeUninit::new(" + value + ")"
	case c.ByReference:
		value = "*" + value
	}
	if t.IsNumber() {
		return value
	}
	return value + " as " + wireType(t)
}

// view is like outward for a string or slice that stays where it is.
func view(c *model.Conversion, value string) string {
	switch {
	case c.Step == model.StepAdapt:
		return view(c.Parts[0], strings.Replace(c.Template, "$", value, 1))
	case c.Step == model.StepText:
		return "rt::Text::view(" + value + ")"
	case c.Type.Access == model.Mutable:
		return "rt::List::<" + wireType(c.Type.Elem) + ">::view_mut(" + value + ")"
	default:
		return "rt::List::<" + wireType(c.Type.Elem) + ">::view(" + value + ")"
	}
}
