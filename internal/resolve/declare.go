package resolve

import (
	"slices"

	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// layOut fills in the declaration of a node whose members are laid out.
func (r *Resolver) layOut(n *node) *problem {
	p := r.settleMembers(n)
	if n.typ.Kind == Alias {
		// An alias of an opaque type is an alias all the same.
		r.declareAlias(n, 0)
		return p
	}
	if n.repr.transparent && (p == nil || !p.root.fatal) {
		// rustc has checked that at most one field has a size or an alignment.
		i := slices.IndexFunc(n.members, func(m member) bool { return r.takesRoom(m.lowered) && !isVoid(m.typ) })
		if i >= 0 {
			return r.declareTransparent(n, i)
		}
	}
	if p != nil {
		return p
	}
	if len(n.members) == 1 && isVoid(n.members[0].typ) {
		return quietly(n.decl.Pos, "`%s` holds only c_void", n.typ)
	}
	n.decl.Pack, n.decl.MinAlign = n.repr.pack, n.repr.align
	var declared syntax.Decl
	if n.typ.Item != nil {
		declared = n.typ.Item.Decl
	}
	if enum, ok := declared.(*syntax.Enum); ok && !n.repr.transparent {
		return r.declareEnum(n, enum)
	}
	d, _ := declared.(*syntax.Struct)
	n.decl.Kind = choose(d != nil && d.Union, model.Union, model.Struct)
	n.decl.Fields = fieldsOf(n.members)
	if d != nil && n.typ.Item.Flags {
		n.decl.Fields[0].Name = "bits"
	}
	return layoutProblem(n, r.layout.Record(&n.decl))
}

// settleMembers makes each member's type the one that is held by value, and
// returns the problem of the first that has none.
func (r *Resolver) settleMembers(n *node) *problem {
	var first *problem
	for i := range n.members {
		m := &n.members[i]
		lowered, p := r.byValue(m.typ)
		switch {
		case p != nil:
			if first == nil || p.root.fatal && !first.root.fatal {
				first = m.explain(n, p)
			}
			continue
		case n.typ.Kind == Alias && lowered != m.lowered:
			// An empty Rust struct is nothing by value, but keeps its name behind a pointer.
			return r.held(m.lowered).problem
		case isVoid(m.typ):
			lowered = r.layout.Scalar(model.U8)
		}
		m.lowered = lowered
		held := r.held(lowered)
		for lowered.Kind == model.Array {
			lowered = lowered.Elem
		}
		n.mutable = n.mutable || isCell(m.typ) || held != nil && held.mutable
		n.hasCallback = n.hasCallback || lowered.Kind == model.FunctionPointer || held != nil && held.hasCallback
	}
	return first
}

func (r *Resolver) takesRoom(t *model.Type) bool {
	if held := r.held(t); held != nil && (held.state != finished || held.problem != nil) {
		return false
	}
	return t.Layout() != model.Layout{Size: 0, Align: 1}
}

func (r *Resolver) declareAlias(n *node, inner int) {
	m := &n.members[inner]
	held := r.held(m.lowered)
	n.inner, n.atomic = inner, isAtomic(m.typ) || held != nil && held.atomic
	n.decl.Kind, n.decl.Underlying, n.decl.Layout = model.Alias, m.lowered, m.lowered.Layout()
	n.decl.Marked = len(n.members) > 1 || m.lowered.BesideMarker()
	n.bare = r.bare(m.lowered)
}

func (r *Resolver) declareTransparent(n *node, inner int) *problem {
	r.declareAlias(n, inner)
	if !n.typ.Item.Flags || n.bare.Kind != model.Primitive {
		n.decl.Transparent = true
		return nil
	}
	n.decl.Kind, n.decl.Underlying = model.Flags, n.bare
	for _, flag := range n.typ.Item.Members {
		notes, marked := readNotes(flag.Pos, flag.Attrs)
		if flag.Name == "_" || marked != 0 {
			continue
		}
		v, p := r.constant(contextOf(n.typ).inside(flag))
		if p == nil && (v.kind != recordValue || v.elems[0].kind != integerValue) {
			p = problemf(flag.Pos, "the flag `%s` is not a number", flag.Name)
		}
		if p != nil {
			return p.via(flag.Pos, "`%s` has the flag `%s`", n.typ, flag.Name)
		}
		n.decl.Variants = append(n.decl.Variants, &model.Variant{Name: flag.Name, Value: v.elems[0].n, Notes: notes})
	}
	return nil
}

func (r *Resolver) declareEnum(n *node, enum *syntax.Enum) *problem {
	variants := make([]model.Variant, len(enum.Variants))
	n.decl.Variants = make([]*model.Variant, len(variants))
	members := n.members
	for i := range variants {
		written := &enum.Variants[i]
		value, p := r.discriminant(n.typ.Item, i)
		if p != nil {
			return p.via(written.Pos, "`%s` has the variant `%s`", n.typ, written.Name)
		}
		variants[i] = model.Variant{Name: written.Name, Value: value, Notes: Notes(written.Pos, written.Attrs)}
		own := members[:len(written.Fields)]
		if slices.ContainsFunc(own, func(m member) bool { return r.takesRoom(m.lowered) }) {
			variants[i].Body = &model.Decl{Fields: fieldsOf(own)}
		}
		members, n.decl.Variants[i] = members[len(own):], &variants[i]
	}
	enumRepr := layout.EnumRepr{C: n.repr.c}
	if n.repr.hasInteger {
		enumRepr.Integer = r.layout.Scalar(n.repr.integer)
	}
	return layoutProblem(n, r.layout.Enum(&n.decl, enumRepr))
}

func fieldsOf(members []member) []*model.Field {
	fields, pointers := make([]model.Field, len(members)), make([]*model.Field, len(members))
	for i := range members {
		m := &members[i]
		fields[i] = model.Field{Name: m.name(), Type: m.lowered, Notes: Notes(m.written.Pos, m.written.Attrs)}
		pointers[i] = &fields[i]
	}
	return pointers
}

func layoutProblem(n *node, err error) *problem {
	if err == nil {
		return nil
	}
	return problemf(n.decl.Pos, "`%s` cannot be laid out: %v", n.typ, err).withHelp(behindPointer)
}
