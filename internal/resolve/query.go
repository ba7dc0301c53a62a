package resolve

import (
	"math/big"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// Origin returns the Rust type that d was made from. It is nil for the tag and
// the bodies of an enum, whose Parent has one.
func (r *Resolver) Origin(d *model.Decl) *Type {
	if n := r.nodes[d]; n != nil {
		return n.typ
	}
	return nil
}

// Resolve returns the type that is written in an item. Self is the type of the
// impl around the item, or the item itself. Generic parameters stay open.
func (r *Resolver) Resolve(it *crate.Item, written syntax.Type) *Type {
	return r.typeOf(written, r.openContext(it))
}

// ResolveIn returns a type that is written inside outer, with outer's generic
// arguments: a field of a Defined type, or an argument of a Trait type's bound.
func (r *Resolver) ResolveIn(outer *Type, written syntax.Type) *Type {
	if outer.Kind == Defined {
		return r.typeOf(written, contextOf(outer))
	}
	return r.typeOf(written, outer.context)
}

// Declared returns the type that a struct, union, enum or alias declares, or
// that an impl is for. Generic parameters take their defaults or stay open.
func (r *Resolver) Declared(it *crate.Item) *Type {
	if _, isImpl := it.Decl.(*syntax.Impl); isImpl {
		return r.openContext(it).self
	}
	return r.itemType(it, nil, it.Pos, &context{item: it, scope: it.Scope})
}

// Lower returns the foreign type with the layout of t, or why there is none.
// The declarations that it leads to are complete.
func (r *Resolver) Lower(t *Type) (*model.Type, *diag.Diagnostic) {
	lowered, p := r.byValue(t)
	if p != nil {
		return nil, p.diagnostic(diag.Error, p.root.pos, "")
	}
	r.queried.reach(lowered)
	return lowered, nil
}

// Discriminant returns the value of an enum's variant, given by its index.
func (r *Resolver) Discriminant(enum *crate.Item, variant int) (*big.Int, *diag.Diagnostic) {
	n, p := r.discriminant(enum, variant)
	if p != nil {
		return nil, p.diagnostic(diag.Error, p.root.pos, "")
	}
	return n, nil
}

// Length evaluates an expression of type usize that is written in an item.
func (r *Resolver) Length(it *crate.Item, written syntax.Expr) (uint64, *diag.Diagnostic) {
	v, p := r.evaluate(written, r.scalar(model.Usize), r.openContext(it))
	if p != nil {
		return 0, p.diagnostic(diag.Error, written.Position(), "")
	}
	return v.n.Uint64(), nil
}

// Notes returns the documentation and the remarks among attrs.
func Notes(pos diag.Pos, attrs syntax.Attrs) model.Notes {
	notes, _ := readNotes(pos, attrs)
	return notes
}

// Fault returns why an Invalid type could not be resolved.
func (t *Type) Fault() *diag.Diagnostic {
	return t.problem.diagnostic(diag.Error, t.problem.root.pos, "")
}

// Scope returns where the bounds of a Trait type are written.
func (t *Type) Scope() *crate.Scope { return t.context.scope }
