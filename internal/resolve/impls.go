package resolve

import (
	"math/big"
	"slices"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// implIndex finds the impls that may give a type an associated item. An impl's
// own type is resolved only once one of its names is asked for, because that
// may load a dependency.
type implIndex struct {
	crates   int // how many of the loaded crates are listed
	members  map[memberKey]*implList
	traits   map[string]*implList        // by the trait's name, as written
	defaults map[memberKey][]*crate.Item // the members of traits
}

type memberKey struct {
	name   string
	isType bool
}

type implList struct {
	unsorted []*crate.Item
	byHead   map[head][]candidate
}

// head is the outermost part of a type.
type head struct {
	kind   Kind
	scalar model.Scalar
	item   *crate.Item
	name   string
}

// candidate is an impl, or one of its members, with the impl's parameters open.
type candidate struct {
	item *crate.Item
	impl *context
}

// traitChoice is the traits that a path's surroundings point to.
type traitChoice struct {
	paths   []*syntax.Path
	context *context
	trait   *crate.Item // inside a trait, instead of paths
	only    bool        // <T as Trait> rules out all else
	generic bool        // the type stands for a parameter, which hides its inherent items
}

func boundsOf(b *binding, c *context) *traitChoice {
	bounds := slices.Clip(b.param.Bounds)
	for _, predicate := range b.among.Where {
		if path, ok := predicate.Type.(*syntax.Path); ok && path.Ident() == b.param.Name {
			bounds = append(bounds, predicate.Bounds...)
		}
	}
	choice := &traitChoice{context: c, generic: true}
	for _, bound := range bounds {
		if bound.Trait != nil {
			choice.paths = append(choice.paths, bound.Trait)
		}
	}
	return choice
}

func ownTrait(c *context) *traitChoice {
	if c.item.Parent == nil {
		return nil
	}
	switch d := c.item.Parent.Decl.(type) {
	case *syntax.Trait:
		return &traitChoice{trait: c.item.Parent, generic: true}
	case *syntax.Impl:
		if self, isPath := d.Self.(*syntax.Path); d.Trait != nil {
			return &traitChoice{paths: []*syntax.Path{d.Trait}, context: c, generic: isPath && c.find(self.Ident()) != nil}
		}
	}
	return nil
}

// seesInherent reports whether a type's own items come before those of traits.
func (traits *traitChoice) seesInherent() bool {
	return traits == nil || !traits.only && !traits.generic
}

func keyOf(member *crate.Item) memberKey {
	_, isType := member.Decl.(*syntax.Alias)
	return memberKey{member.Name, isType}
}

func enlist[K comparable](lists map[K]*implList, key K, it *crate.Item) {
	if lists[key] == nil {
		lists[key] = &implList{}
	}
	lists[key].unsorted = append(lists[key].unsorted, it)
}

func (x *implIndex) update(loaded []*crate.Crate) {
	if x.members == nil {
		x.members, x.traits, x.defaults = map[memberKey]*implList{}, map[string]*implList{}, map[memberKey][]*crate.Item{}
	}
	for ; x.crates < len(loaded); x.crates++ {
		for _, it := range loaded[x.crates].Items {
			switch d := it.Decl.(type) {
			case *syntax.Impl:
				if d.Trait != nil && !d.Negative {
					enlist(x.traits, d.Trait.Last().Name, it)
				}
				for _, member := range it.Members {
					enlist(x.members, keyOf(member), member)
				}
			case *syntax.Trait:
				for _, member := range it.Members {
					x.defaults[keyOf(member)] = append(x.defaults[keyOf(member)], member)
				}
			}
		}
	}
}

func (r *Resolver) headOf(t *Type) head {
	switch t = t.Unaliased(); t.Kind {
	case Scalar:
		return head{kind: Scalar, scalar: r.Primitive(t.Scalar)}
	case External:
		return head{kind: External, name: t.ident()}
	}
	return head{kind: t.Kind, item: t.Item}
}

// candidates returns the entries of list whose impl may be for t.
func (r *Resolver) candidates(list *implList, t *Type) []candidate {
	if list == nil {
		return nil
	}
	if list.byHead == nil {
		list.byHead = map[head][]candidate{}
	}
	for len(list.unsorted) > 0 {
		it := list.unsorted[0]
		list.unsorted = list.unsorted[1:]
		impl := r.openContext(choose(it.Parent != nil, it.Parent, it))
		key := r.headOf(impl.self)
		list.byHead[key] = append(list.byHead[key], candidate{it, impl})
	}
	return slices.Concat(list.byHead[r.headOf(t)], list.byHead[head{kind: Parameter}])
}

// match is an associated item, and the impl through which a type has it.
type match struct {
	member  *crate.Item
	impl    *context
	learned inference
	rank    int
}

// associated returns the context inside t's associated item, whose own generic
// parameters are not yet bound. Bounds are not checked: where they alone would
// tell two impls apart, neither is chosen.
func (r *Resolver) associated(t *Type, traits *traitChoice, key memberKey, pos diag.Pos) (*context, *problem) {
	if t.Unaliased().Kind == Invalid {
		return nil, t.Unaliased().problem
	}
	if t.Unaliased().Kind == Parameter {
		return nil, problemf(pos, "`%s::%s` depends on a generic parameter", t, key.name)
	}
	if traits != nil && traits.only {
		traits.context.scope.Lookup(traits.paths[0], crate.Types) // loads the trait's crate
	}
	var best []match
	for _, m := range r.matches(t, key) {
		if m.rank = r.rank(&m, traits); m.rank < 0 || len(best) > 0 && m.rank < best[0].rank {
			continue
		}
		if len(best) > 0 && m.rank > best[0].rank {
			best = nil
		}
		best = append(best, m)
	}
	switch len(best) {
	case 0:
		return nil, problemf(pos, "no impl that is read gives `%s` an item `%s`", t, key.name).
			withHelp("the impls of the standard library and of derive macros are not read; write the type or value out")
	case 1:
		return r.enter(best[0], t), nil
	}
	return nil, problemf(pos, "several impls may give `%s` its `%s`", t, key.name).
		withHelp("name the trait, as in `<Type as Trait>::Item`, or write the type or value out")
}

func (r *Resolver) matches(t *Type, key memberKey) []match {
	r.impls.update(r.crate.Loaded())
	var found []match
	for _, c := range r.candidates(r.impls.members[key], t) {
		if learned := (inference{}); r.unify(c.impl.self, t, learned) {
			found = append(found, match{member: c.item, impl: c.impl, learned: learned})
		}
	}
	for _, member := range r.impls.defaults[key] {
		for _, c := range r.candidates(r.impls.traits[member.Parent.Name], t) {
			overrides := slices.ContainsFunc(c.item.Members, func(own *crate.Item) bool { return keyOf(own) == key })
			if learned := (inference{}); !overrides && r.unify(c.impl.self, t, learned) &&
				c.item.Scope.Lookup(traitOf(c.item), crate.Types).Item == member.Parent {
				found = append(found, match{member: member, impl: c.impl, learned: learned})
			}
		}
	}
	return found
}

func traitOf(impl *crate.Item) *syntax.Path { return impl.Decl.(*syntax.Impl).Trait }

// rank orders matches as rustc would prefer them. It is negative for no match.
func (r *Resolver) rank(m *match, traits *traitChoice) int {
	const concrete, chosen, inherent = 1, 2, 4
	only := traits != nil && traits.only
	if traitOf(m.impl.item) == nil {
		return choose(traits.seesInherent(), inherent, -1)
	}
	rank := choose(m.impl.self.Kind == Parameter, 0, concrete)
	if traits != nil && traits.trait != nil && m.impl.scope.Lookup(traitOf(m.impl.item), crate.Types).Item == traits.trait {
		return rank + chosen
	}
	if traits != nil && slices.ContainsFunc(traits.paths, func(path *syntax.Path) bool { return r.implements(m, path, traits.context) }) {
		return rank + chosen
	}
	return choose(only, -1, rank)
}

// implements reports whether m's impl is of the trait that is written in c.
func (r *Resolver) implements(m *match, written *syntax.Path, c *context) bool {
	own := traitOf(m.impl.item)
	trait := c.scope.Lookup(written, crate.Types).Item
	if trait != m.impl.scope.Lookup(own, crate.Types).Item {
		return false
	}
	if trait == nil {
		return own.Last().Name == written.Last().Name && own.Last().Args == nil && written.Last().Args == nil
	}
	wanted, given := r.traitContext(trait, written, m.impl.self, c), r.traitContext(trait, own, m.impl.self, m.impl)
	return r.unifyAll(given.arguments(), wanted.arguments(), m.learned)
}

func (r *Resolver) traitContext(trait *crate.Item, written *syntax.Path, self *Type, c *context) *context {
	inner := &context{item: trait, scope: trait.Scope, self: self}
	r.reportFatal(r.bindArguments(inner, written.Last().Args, written.Pos, c))
	return inner
}

func (r *Resolver) enter(m match, self *Type) *context {
	impl := m.learned.apply(m.impl)
	impl.self = self
	if trait := m.member.Parent; trait != impl.item {
		impl = r.traitContext(trait, traitOf(impl.item), self, impl)
	}
	return impl.inside(m.member)
}

func (r *Resolver) associatedType(t *Type, traits *traitChoice, segment syntax.Segment, path *syntax.Path, c *context) *Type {
	inner, p := r.associated(t, traits, memberKey{segment.Name, true}, path.Pos)
	if p == nil {
		p = r.bindArguments(inner, segment.Args, path.Pos, c)
	}
	if p == nil && inner.item.Decl.(*syntax.Alias).Type == nil {
		p = notFound("type", path)
	}
	if p != nil {
		return invalid(path.String(), p)
	}
	return r.expand(inner.item.Decl.(*syntax.Alias).Type, inner)
}

// inference is what open generic parameters have been found to be.
type inference map[*Type]*Type

// apply returns a copy of c with the parameters that are known filled in.
func (learned inference) apply(c *context) *context {
	filled := *c
	filled.params = slices.Clone(c.params)
	for i, b := range filled.params {
		if t := learned[b.typ]; t != nil {
			filled.params[i].typ = t
		}
	}
	return &filled
}

// unify reports whether the open parameters of pattern can make it t. A
// parameter in t matches anything.
func (r *Resolver) unify(pattern, t *Type, learned inference) bool {
	pattern, t = r.canonical(pattern), r.canonical(t)
	switch {
	case pattern.Kind == Parameter:
		if earlier := learned[pattern]; earlier != nil && !earlier.open {
			return r.unify(earlier, t, learned)
		}
		learned[pattern] = t
		return true
	case pattern == t || t.Kind == Parameter:
		return true
	case r.headOf(pattern) != r.headOf(t) || pattern.Mut != t.Mut:
		return false
	}
	switch t.Kind {
	case Invalid, Trait:
		return false
	case Const:
		return pattern.Value.Cmp(t.Value) == 0
	case Function:
		if functionPrefix(pattern) != functionPrefix(t) {
			return false
		}
	case Array:
		return r.unify(lengthOf(pattern), lengthOf(t), learned) && r.unify(pattern.Elem, t.Elem, learned)
	}
	return (t.Elem == nil || r.unify(pattern.Elem, t.Elem, learned)) && r.unifyAll(pattern.Args, t.Args, learned)
}

func (r *Resolver) unifyAll(patterns, types []*Type, learned inference) bool {
	return slices.EqualFunc(patterns, types, func(pattern, t *Type) bool { return r.unify(pattern, t, learned) })
}

// lengthOf returns an array's length as a Const or a Parameter.
func lengthOf(array *Type) *Type {
	if len(array.Args) > 0 {
		return array.Args[0]
	}
	return &Type{Kind: Const, Scalar: model.Usize, Value: new(big.Int).SetUint64(array.Len)}
}
