package expose

import (
	"iter"
	"slices"

	"rules_rust_ffi/internal/model"
)

// typeKey identifies a SafeType. A tuple is keyed by its last element and the
// tuple of those before it.
type typeKey struct {
	kind       model.SafeKind
	access     model.Access
	scalar     model.Scalar
	elem, rest *model.SafeType
	class      *model.SafeClass
	iface      *model.SafeInterface
	kept       bool
}

// intern returns the one pointer to a type equal to t.
func (b *binder) intern(t model.SafeType) *model.SafeType {
	key := typeKey{t.Kind, t.Access, t.Scalar, t.Elem, nil, t.Class, t.Interface, t.Kept}
	if last := len(t.Elems) - 1; last >= 0 {
		key.elem, key.rest = t.Elems[last], b.intern(model.SafeType{Kind: model.SafeTuple, Elems: t.Elems[:last]})
	}
	if b.types[key] == nil {
		b.types[key] = &t
	}
	return b.types[key]
}

func (b *binder) classType(c *class, access model.Access) *model.SafeType {
	if c.kind == model.SafeEnum {
		access = model.Owned
	}
	return b.intern(model.SafeType{Kind: c.kind, Class: c.SafeClass, Access: access})
}

// step returns a conversion of type t.
func (b *binder) step(step model.Step, t model.SafeType, parts ...*model.Conversion) *model.Conversion {
	return &model.Conversion{Step: step, Type: b.intern(t), Parts: parts, Length: -1}
}

// adapt wraps a template around a conversion. It passes an error on.
func adapt(template string, inner *model.Conversion, err error) (*model.Conversion, error) {
	if err != nil || template == "$" {
		return inner, err
	}
	return &model.Conversion{Step: model.StepAdapt, Type: inner.Type, Template: template, Parts: []*model.Conversion{inner}}, nil
}

// compound plans a list, an option or a tuple, given how to plan a part.
func (b *binder) compound(f *form, access model.Access, plan func(*form) (*model.Conversion, error)) (*model.Conversion, error) {
	forms := f.elems
	if f.kind != tupleForm {
		forms = []*form{f.elem}
	}
	parts := make([]*model.Conversion, len(forms))
	types := make([]*model.SafeType, len(forms))
	for i, elem := range forms {
		var err error
		if parts[i], err = plan(elem); err != nil {
			return nil, err
		}
		types[i] = parts[i].Type
	}
	switch {
	case f.kind == tupleForm:
		return b.step(model.StepTuple, model.SafeType{Kind: model.SafeTuple, Elems: types}, parts...), nil
	case f.kind != optionForm:
		return b.step(model.StepList, model.SafeType{Kind: model.SafeList, Access: access, Elem: types[0]}, parts...), nil
	case types[0].Kind == model.SafeOption:
		return nil, because("an `Option` of an `Option` has two values that are None in other languages")
	}
	return b.step(model.StepOption, model.SafeType{Kind: model.SafeOption, Elem: types[0]}, parts...), nil
}

// slice plans a slice whose elements are their own wire form, or returns nil.
func (b *binder) slice(elem *form, mut bool) *model.Conversion {
	var t *model.SafeType
	switch {
	case !elem.takesAnyBits():
		return nil
	case elem.kind == scalarForm:
		t = b.intern(model.SafeType{Scalar: elem.scalar})
	case elem.kind == classForm:
		t = elem.class.Type
	default:
		return nil
	}
	return b.step(model.StepSlice, model.SafeType{Kind: model.SafeList, Access: accessOf(mut), Elem: t})
}

func accessOf(mut bool) model.Access {
	if mut {
		return model.Mutable
	}
	return model.Shared
}

// reach adds all that f mentions to the model, and returns f.
func (b *binder) reach(f *model.SafeFunction) *model.SafeFunction {
	if f != nil {
		b.reachSignature(f.Params, f.Result, f.Error)
	}
	return f
}

func (b *binder) reachSignature(params []model.SafeParam, result *model.SafeType, failure *model.SafeError) {
	for _, param := range params {
		b.reachType(param.Type)
	}
	b.reachType(result)
	if failure != nil && b.isNew(failure) {
		b.safe.Errors = append(b.safe.Errors, failure)
		if b.reachType(failure.Value); failure.Value != nil {
			failure.Value.Class.Error = failure
		}
	}
}

func (b *binder) isNew(part any) bool {
	seen := b.reached[part]
	b.reached[part] = true
	return !seen
}

func (b *binder) reachType(t *model.SafeType) {
	if t == nil || !b.isNew(t) {
		return
	}
	b.reachType(t.Elem)
	for _, elem := range t.Elems {
		b.reachType(elem)
	}
	if t.Interface != nil {
		b.reachInterface(t.Interface)
	}
	b.safe.Types = append(b.safe.Types, t)
	if t.Class != nil {
		b.reachClass(t.Class)
	}
}

func (b *binder) reachClass(c *model.SafeClass) {
	if b.isNew(c) {
		b.safe.Classes = append(b.safe.Classes, c)
		b.reachType(c.Type)
	}
}

func (b *binder) reachInterface(iface *model.SafeInterface) {
	if !b.isNew(iface) {
		return
	}
	b.safe.Interfaces = append(b.safe.Interfaces, iface)
	for _, method := range iface.Methods {
		b.reachSignature(method.Params, method.Result, method.Error)
		if method.Error != nil {
			b.reachType(method.Shim.Error.Type)
		}
	}
	if !iface.Closure {
		b.bound++
		b.leftOut = append(b.leftOut, b.defaults[iface]...)
	}
}

// functions yields everything that has a thunk.
func (b *binder) functions() iter.Seq[*model.SafeFunction] {
	all := slices.Clone(b.safe.Functions)
	for _, c := range b.safe.Classes {
		all = append(all, c.Functions()...)
	}
	return slices.Values(all)
}
