package resolve

import (
	"slices"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/syntax"
)

// verdict is the answer to a question about a type, if it has been asked.
type verdict uint8

const (
	unasked verdict = iota
	yes
	no
)

// isSized reports whether a pointer to t is one word. A type that is not read counts as sized.
func (r *Resolver) isSized(t *Type) bool {
	var passed []*Type
	for t != nil && t.sized == unasked {
		t.sized = yes // which also ends a cycle
		passed = append(passed, t)
		if t.Kind == Str || t.Kind == Slice || t.Kind == Trait || t.role == unsizedRole {
			t.sized = no
			break
		}
		t = r.tail(t)
	}
	if t == nil || t.sized == yes {
		return true
	}
	for _, outer := range passed {
		outer.sized = no
	}
	return false
}

// tail returns the part of t that decides whether it is sized, or nil if it is.
func (r *Resolver) tail(t *Type) *Type {
	switch {
	case t.Kind == Alias:
		return t.bare
	case t.Kind == Tuple && len(t.Args) > 0:
		return t.Args[len(t.Args)-1]
	case t.role.wraps() || t.role == holderRole:
		return t.Args[0]
	case t.Kind != Defined:
		return nil
	}
	d, ok := t.Item.Decl.(*syntax.Struct)
	if t.node != nil && t.node.state == finished && t.node.problem == nil {
		return nil
	}
	if !ok || d.Union || len(d.Fields) == 0 || len(t.Args) == 0 && derivesSized(t.Item) {
		return nil
	}
	// Resolving the field may load a dependency, so plain cases are settled first.
	last := d.Fields[len(d.Fields)-1].Type
	switch w := last.(type) {
	case *syntax.PointerType, *syntax.RefType, *syntax.ArrayType, *syntax.FnType:
		return nil
	case *syntax.Path:
		if w.Qualifier == nil && w.Last().Args != nil && !w.Last().Args.Parens {
			if found := t.Item.Scope.Lookup(w, crate.Types); found.External != nil {
				known := r.libraryType(found.External)
				if known == nil || !known.role.wraps() && known.role != holderRole && known.role != unsizedRole {
					return nil
				}
			}
		}
	}
	return r.typeOf(last, contextOf(t))
}

func derivesSized(it *crate.Item) bool {
	for i := range it.Attrs {
		if it.Attrs[i].Name == "derive" {
			for entry := range it.Attrs[i].Entries() {
				if entry.Name == "Clone" || entry.Name == "Default" {
					return true
				}
			}
		}
	}
	return false
}

// isEmpty reports whether t is sure to have size 0 and alignment 1, whatever its repr.
func (r *Resolver) isEmpty(t *Type) bool {
	if t = t.Unaliased(); t.empty == unasked && r.descend(t.position()) == nil {
		t.empty = no // which also ends a cycle
		t.empty = choose(r.hasOnlyEmptyParts(t), yes, no)
		r.ascend()
	}
	return t.empty == yes
}

func (r *Resolver) hasOnlyEmptyParts(t *Type) bool {
	switch t.Kind {
	case Tuple:
		return !slices.ContainsFunc(t.Args, func(arg *Type) bool { return !r.isEmpty(arg) })
	case Array:
		elem := t.Elem.Unaliased()
		return t.Len == 0 && len(t.Args) == 0 && elem.Kind == Scalar && r.layout.Scalar(elem.Scalar).Leaf.Size == 1 || r.isEmpty(elem)
	case External:
		return t.role == markerRole || t.role.wraps() && r.isEmpty(t.Args[0])
	case Defined:
		return r.hasOnlyEmptyFields(t)
	}
	return false
}

func (r *Resolver) hasOnlyEmptyFields(t *Type) bool {
	d, ok := t.Item.Decl.(*syntax.Struct)
	if !ok || r.nodeOf(t).repr.align > 1 {
		return false
	}
	c := contextOf(t)
	for i := range d.Fields {
		if !r.isEmpty(r.typeOf(d.Fields[i].Type, c)) {
			return false
		}
	}
	return true
}

// hasNoValues reports whether t is !, Infallible or an enum without variants.
func hasNoValues(t *Type) bool {
	if t = t.Unaliased(); t.Kind == Defined {
		d, ok := t.Item.Decl.(*syntax.Enum)
		return ok && len(d.Variants) == 0
	}
	return t.Kind == Never || t.role == neverRole
}
