package resolve

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
)

const behindPointer = "use it behind a pointer, where it is opaque"

// byValue lowers a type whose layout is needed.
func (r *Resolver) byValue(t *Type) (*model.Type, *problem) {
	lowered := r.lower(t)
	if n := r.held(lowered); n != nil {
		if p := r.complete(n); p != nil {
			if !p.root.fatal && r.isEmpty(t) {
				return model.VoidType, nil
			}
			return nil, p
		}
	}
	if lowered.Kind == model.Array {
		return lowered, r.checkArray(lowered, t)
	}
	return lowered, nil
}

// held returns the node that a value of type t is made of, or nil.
func (r *Resolver) held(t *model.Type) *node {
	for t.Kind == model.Array {
		t = t.Elem
	}
	if t.Kind != model.Named {
		return nil
	}
	if r.recent == nil || &r.recent.decl != t.Decl {
		r.recent = r.nodes[t.Decl]
	}
	return r.recent
}

// checkArray checks the size of an array whose elements are now laid out.
func (r *Resolver) checkArray(array *model.Type, t *Type) *problem {
	if array.Elem.Kind == model.Array {
		if p := r.checkArray(array.Elem, t); p != nil {
			return p
		}
	}
	if array.Len < 1<<15 && array.Elem.Layout().Size < 1<<15 {
		return nil
	}
	if _, err := r.layout.Array(array.Elem, uint64(array.Len)); err != nil {
		return tooBig(t, err)
	}
	return nil
}

func tooBig(t *Type, err error) *problem {
	return fatalf(t.position(), "`%s` cannot be laid out: %v", t, err).withHelp("make it smaller, or hold it behind a pointer")
}

func (t *Type) position() diag.Pos {
	switch {
	case t.Item != nil:
		return t.Item.Pos
	case t.Syntax != nil:
		return t.Syntax.Position()
	}
	return diag.Pos{}
}

// lower returns the foreign type for t, without laying anything out. A type with
// no layout is an opaque declaration, whose node knows the reason.
func (r *Resolver) lower(t *Type) *model.Type {
	if t.lowered == nil {
		t.lowered = r.lowerAnew(t)
	}
	return t.lowered
}

func (r *Resolver) lowerAnew(t *Type) *model.Type {
	switch t.Kind {
	case Scalar:
		return r.layout.Scalar(t.Scalar)
	case Defined:
		return &r.nodeOf(t).use
	case Alias:
		return r.lowerAlias(t)
	case External:
		return r.lowerExternal(t)
	case Pointer, Reference:
		return r.pointer(t, t.Elem, func(p *model.Type) {
			p.Const = !t.Mut && !isCell(t.Elem)
			p.NonNull, p.Reference = t.Kind == Reference, t.Kind == Reference
		})
	case Array:
		return r.lowerArray(t)
	case Function:
		return r.functionPointer(t)
	case Tuple:
		if r.isEmpty(t) {
			return model.VoidType
		}
		return r.opaque(t, problemf(diag.Pos{}, "the tuple `%s` has no defined layout", t).withHelp("use a #[repr(C)] struct"))
	case Invalid:
		return r.opaque(t, t.problem)
	case Parameter, Const:
		return r.opaque(t, problemf(diag.Pos{}, "the generic parameter `%s` has no argument", t))
	case Never:
		return r.opaque(t, problemf(diag.Pos{}, "`!` has no values"))
	}
	return r.opaque(t, problemf(diag.Pos{}, "`%s` has no fixed size", t).withHelp("hold a pointer and a length instead"))
}

func (r *Resolver) lowerAlias(t *Type) *model.Type {
	// A typedef of void would only hide that nothing is there, and libc's names
	// belong to the system's headers.
	if t.bare.role == voidRole || t.bare.role == markerRole || t.bare.isUnit() || r.inLibc(t.Item) {
		return r.lower(t.bare)
	}
	n := r.nodeOf(t)
	if n.unnamed {
		return r.lower(t.Elem)
	}
	return &n.use
}

func (r *Resolver) lowerArray(t *Type) *model.Type {
	if len(t.Args) > 0 {
		return r.lower(t.Args[0])
	}
	elem := r.lower(t.Elem)
	if elem.Kind == model.Void {
		if !isVoid(t.Elem) {
			return elem
		}
		elem = r.layout.Scalar(model.U8)
	}
	array, err := r.layout.Array(elem, t.Len)
	if err != nil {
		return r.opaque(t, tooBig(t, err))
	}
	return array
}

// pointer lowers t, which points to elem. mark sets what t promises.
func (r *Resolver) pointer(t, elem *Type, mark func(*model.Type)) *model.Type {
	bare := elem.Unaliased()
	if bare.Kind == Invalid {
		return r.opaque(t, bare.problem)
	}
	if !r.isSized(elem) {
		help := "use a pointer and a length, or a pointer to a sized type that holds this one"
		if bare.Kind == Str || bare.Kind == External && bare.ident() == "CStr" {
			help = "use `*const c_char`, or a pointer and a length"
		}
		lowered := r.opaque(t, problemf(diag.Pos{}, "`%s` is two words wide, because `%s` has no fixed size", t, elem).withHelp(help))
		r.nodes[lowered.Decl].wide = true
		return lowered
	}
	pointee := layout.Character
	if elem.Kind != Scalar || elem.Scalar != model.CChar {
		pointee = r.lower(elem)
	}
	p := r.layout.Pointer(pointee)
	mark(p)
	return p
}

// isWide reports whether t is a pointer of two words.
func (r *Resolver) isWide(t *Type) bool {
	lowered := r.lower(t.Unaliased())
	return lowered.Kind == model.Named && r.held(lowered).wide
}

func (r *Resolver) lowerExternal(t *Type) *model.Type {
	switch t.role {
	case voidRole, markerRole:
		return model.VoidType
	case integerRole, nonZeroRole:
		return r.lower(r.integerOf(t))
	case atomicRole:
		// Where an integer is aligned to less than its size, its atomic is not.
		if plain := r.layout.Scalar(t.Scalar); plain.Leaf.Align == plain.Leaf.Size {
			return plain
		}
		return &r.nodeOf(t).use
	case systemRole:
		return &r.nodeOf(t).use
	case atomicPointerRole:
		return r.pointer(t, t.Args[0], func(*model.Type) {})
	case nonNullRole:
		return r.pointer(t, t.Args[0], func(p *model.Type) { p.NonNull = true })
	case boxRole:
		if len(t.Args) == 1 {
			return r.pointer(t, t.Args[0], func(p *model.Type) { p.NonNull, p.Owned = true, true })
		}
	case wrapperRole, cellRole:
		return r.lower(t.Args[0])
	case uninitRole:
		if core := unwrapped(t); core.Kind == Reference || core.Kind == Function {
			return r.nullable(core)
		}
		return marked(r.nullable(t.Args[0]))
	case optionRole, resultRole:
		return r.lowerOption(t)
	}
	if t.isStd() {
		return r.opaque(t, problemf(diag.Pos{}, "`%s` has no defined layout", t).withHelp(behindPointer))
	}
	return r.opaque(t, unread(t))
}

// marked returns t as one of the two fields of the union that MaybeUninit is.
func marked(t *model.Type) *model.Type {
	if t.Kind != model.Named && t.Kind != model.Array {
		return t
	}
	wrapped := *t
	wrapped.Marked = true
	return &wrapped
}

func unread(t *Type) *problem {
	return problemf(diag.Pos{}, "the definition of `%s` is not read", t.Path).
		withHelp("give its crate's source with --extern NAME=ROOT.rs, or pass Cargo.toml as the input")
}

// unwrapped returns t without aliases and the wrappers that change no layout.
func unwrapped(t *Type) *Type {
	for t.role.wraps() {
		t = t.Args[0]
	}
	return choose(t.Kind == Alias, t.core, t)
}

func isVoid(t *Type) bool { return unwrapped(t).role == voidRole }

func isAtomic(t *Type) bool {
	t = unwrapped(t)
	return t.role == atomicRole || t.role == atomicPointerRole
}

// isCell reports whether t, or each of its elements, changes behind a shared reference.
func isCell(t *Type) bool {
	for t.role != cellRole {
		switch {
		case t.Kind == Alias:
			return t.cell
		case t.Kind == Array:
			t = t.Elem
		case t.role.wraps():
			t = t.Args[0]
		default:
			return isAtomic(t)
		}
	}
	return true
}
