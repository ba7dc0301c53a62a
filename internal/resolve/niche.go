package resolve

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// lowerOption lowers an Option or a Result. It has a layout only where the
// standard library guarantees that the other case is all zeros.
func (r *Resolver) lowerOption(t *Type) *model.Type {
	payload := r.payload(t)
	if payload != nil {
		core, passed := r.nonZeroCore(payload)
		defer func() {
			for _, wrapper := range passed {
				wrapper.busy = false
			}
		}()
		switch {
		case core == nil:
		case core.role == nonZeroRole:
			return r.lower(payload)
		default:
			// An alias would promise that the pointer is not null. The copy shares
			// its Signature with the alias, by which a backend can still find the name.
			return r.nullable(core)
		}
	}
	help := "only Option of a reference, Box, NonNull, NonZero or function pointer has one; use a #[repr(C)] enum"
	return r.opaque(t, problemf(diag.Pos{}, "`%s` has no defined layout", t).withHelp(help))
}

// payload returns the only case of an Option or Result that holds data, or nil.
func (r *Resolver) payload(t *Type) *Type {
	switch {
	case t.role == optionRole || r.isFieldless(t.Args[1]):
		return t.Args[0]
	case r.isFieldless(t.Args[0]):
		return t.Args[1]
	}
	return nil
}

// isFieldless reports whether t may be the other case of a Result with a niche.
func (r *Resolver) isFieldless(t *Type) bool {
	if t = t.Unaliased(); t.Kind != Defined {
		return t.isUnit() || t.role == markerRole || t.role == neverRole
	}
	d, isStruct := t.Item.Decl.(*syntax.Struct)
	return !t.Item.Attrs.Has("non_exhaustive") && (hasNoValues(t) || isStruct && len(d.Fields) == 0 && r.isEmpty(t))
}

// nonZeroCore returns the type inside t's transparent wrappers if that is never
// zero, or else nil. An Invalid type is returned too, as it has its own reason.
// The structs on the way stay busy, since one may point to an Option of itself.
func (r *Resolver) nonZeroCore(t *Type) (core *Type, passed []*Type) {
	for t != nil {
		switch t = t.Unaliased(); {
		case t.Kind == Reference || t.Kind == Function || t.Kind == Invalid,
			t.role == boxRole || t.role == nonNullRole || t.role == nonZeroRole:
			return t, passed
		case t.role == wrapperRole:
			t = t.Args[0]
		case t.Kind == Defined && !t.busy:
			t.busy, passed = true, append(passed, t)
			t = r.transparentField(t)
		default:
			return nil, passed
		}
	}
	return nil, passed
}

// transparentField returns the field that a repr(transparent) struct stands for, or nil.
func (r *Resolver) transparentField(t *Type) *Type {
	d, ok := t.Item.Decl.(*syntax.Struct)
	if n := r.nodeOf(t); !ok || d.Union || !n.repr.transparent || n.hidden {
		return nil
	}
	c := contextOf(t)
	for i := range d.Fields {
		if field := r.typeOf(d.Fields[i].Type, c); len(d.Fields) == 1 || !r.isEmpty(field) {
			return field
		}
	}
	return nil
}

// nullable lowers t without its promise not to be null.
func (r *Resolver) nullable(t *Type) *model.Type {
	// Spelled out in place of their aliases, callbacks that take callbacks can double at each step.
	mayNest := func(arg *Type) bool { return arg.Unaliased().Kind == External }
	if t.Kind == Function && slices.ContainsFunc(t.Args, mayNest) && r.canonical(t).parts > maxTypeParts {
		return r.opaque(t, r.exceed(t.position(), "pass a struct that holds the callbacks", "this function pointer names more than the limit of %d types", maxTypeParts))
	}
	lowered := r.lower(t)
	if !lowered.NonNull {
		return lowered
	}
	relaxed := *lowered
	relaxed.NonNull = false
	return &relaxed
}
