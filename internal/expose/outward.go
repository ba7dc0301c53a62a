package expose

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

// outward plans how a result, or a callback's argument, goes to foreign code.
type outward struct {
	*binder
	// origin names the function, for the iterators that it returns. It is nil in a callback.
	origin *model.Item
	// temporary says that what the operand refers to is about to be dropped.
	temporary bool
}

// argument plans a callback's argument. Only a whole one can be changed in place.
func (out outward) argument(f *form) (*model.Conversion, error) {
	if f.kind == referenceForm && f.mut && f.elem.kind != callbackForm {
		if c, err := (inward{binder: out.binder}).parameter(f); err == nil && c.Step != model.StepBorrow {
			return c, nil
		}
	}
	return out.value(f)
}

// value plans an operand that is owned.
func (out outward) value(f *form) (*model.Conversion, error) {
	switch f.kind {
	case scalarForm:
		return out.step(model.StepValue, model.SafeType{Scalar: f.scalar}), nil
	case classForm:
		return out.object(f.class, model.StepMove, model.Owned), nil
	case referenceForm:
		if !f.mut {
			return out.referent(f.elem)
		}
		if f.elem.kind != classForm || f.elem.class.kind != model.SafeObject {
			return nil, because("foreign code would get a copy of the `&mut %s`, and its changes would be lost", display(f.elem))
		}
		return out.object(f.elem.class, model.StepBorrow, model.Mutable), nil
	case listForm, optionForm, tupleForm:
		return out.compound(f, model.Owned, out.value)
	case boxForm, cowForm:
		return out.unwrap(f)
	case disguisedForm:
		if f.out != "" {
			c, err := out.value(f.elem)
			return adapt(f.out, c, err)
		}
	case iteratorForm:
		return out.iterator(f)
	case unitForm:
		return nil, errUnit
	}
	return nil, errOnlyInward
}

var errOnlyInward = because("a closure or an opaque type can go into Rust, but cannot come out")

func (out outward) unwrap(f *form) (*model.Conversion, error) {
	elem, template := f.elem, "(*$)"
	switch {
	case f.kind == cowForm || f.path != "std::boxed::Box" || elem.kind == strForm:
		if f.kind == boxForm && isShared(f) {
			return nil, errShared
		}
		out.temporary = true
		c, err := out.referent(elem)
		if err == nil {
			out.markOwned(c)
		}
		return adapt("(&*$)", c, err)
	case elem.kind == sliceForm:
		elem, template = vec(elem.elem), "$.into_vec()"
	case elem.kind == iteratorForm:
		template = "$"
	}
	c, err := out.value(elem)
	return adapt(template, c, err)
}

// markOwned records that a string or slice is a copy of one that does not last.
func (out outward) markOwned(c *model.Conversion) {
	t := *c.Type
	if t.Passing() != model.PassSpan {
		return
	}
	t.Access = model.Owned
	for c.Type = out.intern(t); c.Step == model.StepAdapt; c = c.Parts[0] {
		c.Parts[0].Type = c.Type
	}
}

// referent plans an operand that is a shared reference to f.
func (out outward) referent(f *form) (*model.Conversion, error) {
	switch f.kind {
	case scalarForm, classForm:
		if f.kind == classForm && f.class.kind == model.SafeObject {
			return out.borrowed(f.class)
		}
		c, err := out.value(f)
		c.ByReference = true
		return c, err
	case strForm:
		return adapt(f.out, out.step(model.StepText, model.SafeType{Kind: model.SafeString, Access: model.Shared}), nil)
	case referenceForm, boxForm, cowForm:
		if f.kind == boxForm && isShared(f) {
			return nil, errShared
		}
		c, err := out.referent(f.elem)
		return adapt("(&**$)", c, err)
	case sliceForm:
		if c := out.slice(f.elem, false); c != nil {
			return c, nil
		}
		return out.compound(f, model.Owned, out.referent)
	case listForm, optionForm, tupleForm:
		// Iterating over or matching a reference gives references to the parts.
		return out.compound(f, model.Owned, out.referent)
	case disguisedForm:
		if f.outByReference != "" {
			c, err := out.value(f.elem)
			return adapt(f.outByReference, c, err)
		}
	case unitForm:
		return nil, errUnit
	}
	return nil, errOnlyInward
}

// borrowed plans a &T: a copy if there can be one, so that the owner stays free.
func (out outward) borrowed(c *class) (*model.Conversion, error) {
	switch {
	case c.has["Clone"]:
		return out.object(c, model.StepClone, model.Owned), nil
	case out.temporary:
		return nil, because("`%s` would have to be copied, and it is not Clone", c.Ident)
	}
	return out.object(c, model.StepBorrow, model.Shared), nil
}

func (out outward) object(c *class, step model.Step, access model.Access) *model.Conversion {
	return inward{binder: out.binder}.object(c, step, access)
}

// iterator makes a class for an iterator that Rust does not name.
func (out outward) iterator(f *form) (*model.Conversion, error) {
	items, template := f.elem.rust, f.out
	if f.failure != nil && f.failure.value != nil {
		items = f.failure.around(items)
	} else if f.failure != nil {
		// The error's own type may have no name, and only its text is needed.
		items, template = "Result<"+items+", String>", template+".map(|item| item.map_err(|error| (&&&rt::Message(&error)).text()))"
	}
	if out.origin == nil || strings.Contains(items, "?") {
		return nil, errOnlyInward
	}
	out.iterators++
	rust := "Iterator" + strconv.Itoa(out.iterators)
	c := out.newClass(model.SafeObject, model.Item{
		Ident: out.iteratorName(), Path: out.origin.Path + "::{iterator}", Crate: out.origin.Crate,
		Notes: model.Notes{Pos: out.origin.Pos, Doc: []string{"The iterator that `" + out.origin.Ident + "` returns."}},
	}, model.ShimClass{Rust: rust, Static: rust, Path: rust, Items: strings.ReplaceAll(items, "'_", "'static")})
	c.form.rust += "<'_>" // it may borrow, though the shim's own type hides that
	var err error
	if c.Next, err = out.next(c, f.elem, f.failure, "$0$.0.next()"); err != nil {
		return nil, err
	}
	return adapt(template, out.object(c, model.StepIterator, model.Owned), nil)
}

// iteratorName is DrawerItemsIterator for Drawer::items.
func (out outward) iteratorName() string {
	segments := strings.Split(out.origin.Path, "::")
	var name strings.Builder
	if owner := segments[len(segments)-2]; owner != strings.ToLower(owner) {
		name.WriteString(owner)
	}
	for word := range strings.SplitSeq(out.origin.Ident, "_") {
		if word != "" && word != "iter" && word != "iterate" {
			first := []rune(word)
			name.WriteString(strings.ToUpper(string(first[0])) + string(first[1:]))
		}
	}
	return name.String() + "Iterator"
}

// display spells a form for a message.
func display(f *form) string {
	return strings.NewReplacer("&'_ ", "&", "<'_>", "", "?", "_", "<::", "<", "&::", "&").Replace(strings.TrimPrefix(f.rust, "::"))
}
