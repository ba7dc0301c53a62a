package cfamily

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
)

// spellable returns t, or where C cannot write t at this point the nearest type
// that is laid out and passed like it. It allocates only in that case.
func (h *Header) spellable(t *model.Type, pointedTo bool) *model.Type {
	switch t.Kind {
	case model.Named:
		return h.spellableName(t, pointedTo)
	case model.Array:
		// Such an array is only ever pointed to, and its address is its first element's.
		if t.Len == 0 || h.isIncomplete(h.element(t)) {
			return h.spellable(t.Elem, true)
		}
		return withElem(t, h.spellable(t.Elem, false))
	case model.Pointer:
		return withElem(t, h.spellable(t.Elem, true))
	case model.FunctionPointer:
		// Option<Callback> is no alias in Rust's eyes, but C's pointers can all be null.
		if alias := h.callbacks[t.Signature]; alias != nil && alias.state == defined && !alias.isHidden {
			return &model.Type{Kind: model.Named, Decl: alias.Decl}
		}
		if reason := h.obstacle(t.Signature); reason != "" {
			h.diags.Add(diag.Warningf(diag.Pos{}, "a function pointer is a `void *` in C and C++: %s", reason).WithHelp(passByPointer))
			return voidPointer(t.Leaf)
		}
		if s := h.spellableSignature(t.Signature); s != t.Signature {
			changed := *t
			changed.Signature = s
			return &changed
		}
	}
	return t
}

// spellableName looks through a typedef that is hidden, or not there yet.
func (h *Header) spellableName(t *model.Type, pointedTo bool) *model.Type {
	if t.Decl.Underlying == nil {
		return t
	}
	named := h.byDecl[t.Decl]
	if named.Keyword != "" || named.standard || named.state == defined && !named.isHidden {
		return t
	}
	if named.state == beingSpelled { // a transparent type that leads back to itself
		if pointedTo {
			return model.VoidType
		}
		return voidPointer(named.Layout)
	}
	before := named.state
	named.state = beingSpelled
	through := h.spellable(named.Underlying, pointedTo)
	named.state = before
	return through
}

func (h *Header) spellableSignature(s *model.Signature) *model.Signature {
	spelled := s
	change := func() {
		if spelled == s {
			copied := *s
			copied.Params = slices.Clone(s.Params)
			spelled = &copied
		}
	}
	for i, p := range s.Params {
		if t := h.spellable(p.Type, false); t != p.Type {
			change()
			spelled.Params[i].Type = t
		}
	}
	result := model.VoidType
	if s.Result.Layout().Size != 0 {
		result = h.spellable(s.Result, false)
	}
	if result != s.Result {
		change()
		spelled.Result = result
	}
	return spelled
}

func (h *Header) isIncomplete(t *model.Type) bool {
	if t.Kind != model.Named {
		return t.Kind == model.Void
	}
	named := h.byDecl[t.Decl]
	return named.Incomplete() || named.IsRecord() && named.state != defined
}

func withElem(t, elem *model.Type) *model.Type {
	if elem == t.Elem {
		return t
	}
	changed := *t
	changed.Elem = elem
	return &changed
}

func voidPointer(layout model.Layout) *model.Type {
	return &model.Type{Kind: model.Pointer, Elem: model.VoidType, Leaf: layout}
}
