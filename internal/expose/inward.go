package expose

import (
	"errors"

	"rules_rust_ffi/internal/model"
)

var errUnit = errors.New("`()` is bound only as a whole result")

// inward plans how one argument comes from foreign code.
type inward struct {
	*binder
	lasting bool // what it borrows must last as long as the result
	copied  bool // nothing may be read in place
	keeps   bool // the result may hold a callback
}

// parameter plans an argument. Only a whole one can be changed in place.
func (in inward) parameter(f *form) (*model.Conversion, error) {
	if f.kind != referenceForm || !f.mut {
		return in.plan(f)
	}
	var c *model.Conversion
	if f.elem.kind == sliceForm {
		c = in.slice(f.elem.elem, true)
	} else if f.elem.kind == classForm && f.elem.class.kind == model.SafePlain {
		c = in.step(model.StepPlace, *in.classType(f.elem.class, model.Mutable))
	}
	if c == nil {
		return in.plan(f)
	}
	if in.lasting {
		return nil, because("the result may go on borrowing foreign memory mutably")
	}
	return c, nil
}

func (in inward) plan(f *form) (*model.Conversion, error) {
	switch f.kind {
	case scalarForm:
		return in.step(model.StepValue, model.SafeType{Scalar: f.scalar}), nil
	case classForm:
		if f.class.has["Copy"] {
			return in.object(f.class, model.StepClone, model.Shared), nil
		}
		return in.object(f.class, model.StepMove, model.Owned), nil
	case referenceForm:
		return in.reference(f.elem, f.mut)
	case listForm, iteratorForm:
		if f.in == "" {
			break
		}
		c, err := in.compound(f, model.Owned, in.plan)
		if err == nil && f.kind == listForm {
			c.Length = f.length
		}
		return adapt(f.in, c, err)
	case optionForm, tupleForm:
		return in.compound(f, model.Owned, in.plan)
	case boxForm:
		return in.box(f)
	case cowForm:
		c, err := in.contents(f.elem)
		return adapt(f.in, c, err)
	case disguisedForm:
		if f.in != "" {
			c, err := in.plan(f.elem)
			return adapt(f.in, c, err)
		}
	case callbackForm:
		return in.callback(f, f.kept || in.keeps), nil
	case unitForm:
		return nil, errUnit
	}
	return nil, because("foreign code cannot supply a type with those bounds")
}

// object plans a class; step and access matter only if it is behind a handle.
func (in inward) object(c *class, step model.Step, access model.Access) *model.Conversion {
	if c.kind != model.SafeObject {
		return in.step(model.StepValue, *c.Type)
	}
	planned := in.step(step, *in.classType(c, access))
	planned.Tied, planned.Lasting = c.form.borrows(), in.lasting
	return planned
}

func (in inward) callback(f *form, kept bool) *model.Conversion {
	return in.step(model.StepCallback, model.SafeType{Kind: model.SafeCallback, Interface: f.iface, Kept: kept})
}

// contents plans what is copied at once into an owner: a &str, a Vec or a value.
func (in inward) contents(f *form) (*model.Conversion, error) {
	switch f.kind {
	case strForm:
		return adapt(f.in, in.step(model.StepText, model.SafeType{Kind: model.SafeString}), nil)
	case sliceForm:
		return in.plan(vec(f.elem))
	}
	return in.plan(f)
}

func (in inward) box(f *form) (*model.Conversion, error) {
	switch elem := f.elem; {
	case elem.dynamic && elem.kind == callbackForm:
		return adapt("("+f.path+"::new($) as _)", in.callback(elem, true), nil)
	case elem.kind == strForm || elem.kind == sliceForm:
		c, err := in.contents(elem)
		target := elem.rust
		if elem.kind == sliceForm {
			target = "[_]"
		}
		return adapt(f.path+"::<"+target+">::from($)", c, err)
	case isShared(f):
		return nil, errShared
	}
	c, err := in.plan(f.elem)
	return adapt(f.path+"::new($)", c, err)
}

var errShared = errors.New("an object in an `Rc` or `Arc` cannot be shared with a handle")

// isShared reports whether a boxForm shares an object, which a copy would not.
func isShared(f *form) bool {
	return f.path != "std::boxed::Box" && f.elem.any(func(part *form) bool { return part.kind == classForm && part.class.kind == model.SafeObject })
}

func (in inward) reference(elem *form, mut bool) (*model.Conversion, error) {
	switch {
	case elem.kind == classForm && elem.class.kind == model.SafeObject:
		return in.object(elem.class, model.StepBorrow, accessOf(mut)), nil
	case elem.kind == callbackForm:
		template := "(&*$)"
		if mut {
			template = "$"
		}
		if elem.dynamic {
			template = "(" + template + " as _)"
		}
		return adapt(template, in.hold(in.callback(elem, elem.kept || in.lasting)), nil)
	case mut:
		return nil, because("a change to `%s` cannot be carried back; `&mut` is bound for objects, and for whole arguments that are plain values or slices of numbers", display(elem))
	case elem.kind == strForm:
		c := in.step(model.StepText, model.SafeType{Kind: model.SafeString, Access: model.Shared})
		c.Copied, c.Lasting = in.copied || in.lasting, in.lasting
		return adapt(elem.in, c, nil)
	}
	template := "(&*$)"
	if elem.kind == sliceForm {
		if c := in.slice(elem.elem, false); c != nil && !in.copied && !in.lasting {
			return c, nil
		}
		elem, template = vec(elem.elem), "$.as_slice()"
	}
	c, err := in.plan(elem)
	if err == nil {
		err = in.leaveInPlace(c)
	}
	if err != nil {
		return nil, err
	}
	return adapt(template, in.hold(c), nil)
}

func (in inward) hold(c *model.Conversion) *model.Conversion {
	return &model.Conversion{Step: model.StepHold, Type: c.Type, Parts: []*model.Conversion{c}, Lasting: in.lasting}
}

// leaveInPlace makes c clone the objects that it would move, for a value that
// Rust only borrows.
func (in inward) leaveInPlace(c *model.Conversion) error {
	t := *c.Type
	if c.Step == model.StepMove || c.Step == model.StepClone {
		if !in.byModel[t.Class].has["Clone"] {
			return because("borrowing a collection of `%s` takes a copy of each, and it is not Clone", t.Class.Ident)
		}
		if in.lasting {
			return because("the result may go on borrowing a collection of `%s`", t.Class.Ident)
		}
		c.Step, t.Access = model.StepClone, model.Shared
	}
	t.Elems = nil
	for _, part := range c.Parts {
		if err := in.leaveInPlace(part); err != nil {
			return err
		}
		switch c.Step {
		case model.StepTuple:
			t.Elems = append(t.Elems, part.Type)
		case model.StepList, model.StepOption:
			t.Elem = part.Type
		default:
			t = *part.Type
		}
	}
	c.Type = in.intern(t)
	return nil
}
