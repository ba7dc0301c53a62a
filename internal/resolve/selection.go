package resolve

import (
	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/pattern"
	"rules_rust_ffi/internal/syntax"
)

// selected reports whether the options and comments let an item be bound for
// its own sake. Every set is asked, so that each pattern learns of its matches.
func (r *Resolver) selected(it *crate.Item, path, symbol string, marked marks) bool {
	matches := func(set pattern.Set) bool {
		// A member of an impl also answers to the module in which the impl stands.
		inModule := len(set) > 0 && it.Parent != nil && set.Match(r.module(it.Scope).prefix+it.Name, "")
		return set.Match(path, symbol) || inModule
	}
	included, excluded := len(r.options.Include) == 0 || matches(r.options.Include), matches(r.options.Exclude)
	return included && !excluded && marked == 0
}

// hide makes a new node opaque if the options or comments ask for that.
func (r *Resolver) hide(n *node) {
	opaque, excluded := r.options.Opaque.Match(n.decl.Path, ""), r.options.Exclude.Match(n.decl.Path, "")
	var cause string
	switch {
	case n.typ.Kind == Alias && (!opaque || n.typ.bare.Kind != Defined && n.typ.bare.Kind != External && n.typ.bare.Kind != Invalid):
		// Leaving out an alias only takes away a name.
		n.unnamed = excluded || n.marks != 0
		return
	case opaque:
		cause = "--opaque"
	case excluded:
		cause = "--exclude"
	case n.marks&ignored != 0:
		cause = "cbindgen:ignore"
	default:
		return
	}
	n.hidden, n.state = true, finished
	n.problem = problemf(n.decl.Pos, "%s hides the layout of `%s`", cause, n.typ).withHelp("stop hiding it, or " + behindPointer)
}

// bindTypes binds the crate's types that have a defined layout, used or not.
func (r *Resolver) bindTypes(found *collector, items []*crate.Item) {
	var failed []*node
	for _, it := range items {
		if !r.isRootType(it) {
			continue
		}
		t := r.Declared(it)
		if t.Item != it {
			continue
		}
		n := r.nodeOf(t)
		if !r.selected(it, n.decl.Path, "", n.marks) {
			continue
		}
		p := r.complete(n)
		switch {
		case r.reportFatal(p):
		case n.hidden:
			found.reach(&n.use)
		case n.typ.Kind == Alias:
			if p == nil && r.lower(n.typ) == &n.use && r.callbackProblem(&n.use, false) == nil {
				found.reach(&n.use)
			}
		case p == nil || p.quiet || !n.repr.definesLayout():
			if n.repr.definesLayout() || len(r.options.Include) > 0 && r.namedByInclude(n) {
				found.reach(&n.use)
			}
		case it.Scope.Crate == r.crate:
			failed = append(failed, n)
		}
	}
	for _, n := range failed {
		if n.collector == found {
			continue
		}
		r.omit(n.decl.Path, n.problem)
		// repr(transparent) is as often used for Rust's own ends.
		if !n.repr.transparent {
			r.diags.Add(n.problem.diagnostic(diag.Warning, n.decl.Pos, "`"+n.decl.Ident+"` is left out: "))
		}
	}
}

func (r *Resolver) namedByInclude(n *node) bool {
	for _, p := range r.options.Include {
		if p.MatchItem(n.decl.Path, "") {
			return true
		}
	}
	return false
}

// isRootType reports whether an item may be bound although nothing uses it.
func (r *Resolver) isRootType(it *crate.Item) bool {
	public := it.Vis.Kind == syntax.VisPublic && !it.Scope.Block
	switch d := it.Decl.(type) {
	case *syntax.Alias:
		return public && it.Parent == nil && d.Type != nil && !isGeneric(it)
	case *syntax.Struct, *syntax.Enum:
	default:
		return false
	}
	if len(r.options.Include)+len(r.options.Exclude)+len(r.options.Opaque) > 0 {
		path := r.pathOf(it)
		r.options.Exclude.Match(path, "")
		r.options.Opaque.Match(path, "")
		if r.options.Include.Match(path, "") {
			return !isGeneric(it)
		}
	}
	if isGeneric(it) || !it.Attrs.Has("repr") {
		return false
	}
	sum := readRepr(it.Attrs)
	return sum.c || sum.hasInteger || sum.transparent && public
}

// leaveToOtherHeader honours cbindgen:no-export on a type that is needed all the
// same. C and C++ get no definition of it: only its name, or, if it is held by
// value, the definition in a header of the user's.
func leaveToOtherHeader(n *node) {
	switch {
	case n.problem != nil:
	case n.byValue || !n.decl.IsRecord():
		if len(n.typ.Args) == 0 {
			n.decl.Foreign = map[model.Language]string{model.C: n.decl.Ident, model.Cpp: "::" + n.decl.Ident}
		}
	default:
		n.decl = model.Decl{Item: n.decl.Item, Arguments: n.decl.Arguments}
	}
}
