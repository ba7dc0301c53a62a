package layout

import "rules_rust_ffi/internal/model"

// Order returns decls and all that they mention, the tags and bodies of enums
// included, in the order that model.API.Types promises. It otherwise keeps the
// order given.
func Order(decls []*model.Decl) []*model.Decl {
	o := orderer{state: make(map[*model.Decl]progress, len(decls)), queue: decls[:len(decls):len(decls)]}
	o.ordered = make([]*model.Decl, 0, len(decls))
	for i := 0; i < len(o.queue); i++ {
		o.complete(o.queue[i])
	}
	return o.ordered
}

type progress uint8

const (
	started progress = 1 << iota
	placed
	completed // of an alias: what it stands for is placed too
)

type orderer struct {
	state   map[*model.Decl]progress
	queue   []*model.Decl
	ordered []*model.Decl
}

// complete places d so that it can be held by value.
func (o *orderer) complete(d *model.Decl) {
	o.place(d)
	if d.Kind == model.Alias && o.state[d]&completed == 0 {
		o.state[d] |= completed
		o.need(d.Underlying, true)
	}
}

// place places d so that it can be named. An alias of a struct need not wait
// for the struct, which may well point to the alias.
func (o *orderer) place(d *model.Decl) {
	if o.state[d]&started != 0 {
		return
	}
	o.state[d] |= started
	if d.Kind == model.Alias {
		o.need(d.Underlying, false)
		d.Bare = d.Underlying.Unaliased()
	}
	for _, field := range d.Fields {
		o.need(field.Type, true)
	}
	o.state[d] |= placed
	o.ordered = append(o.ordered, d)
}

func (o *orderer) need(t *model.Type, byValue bool) {
	switch t.Kind {
	case model.Named:
		switch d := t.Decl; {
		case byValue:
			o.complete(d)
		case !d.IsRecord():
			o.place(d)
		case o.state[d] == 0:
			o.queue = append(o.queue, d)
		}
	case model.Array:
		// C wants a complete element even behind a pointer. Only a type that
		// leads back to one being placed cannot have that.
		o.need(t.Elem, byValue || !o.leadsToOpenDecl(t.Elem, map[*model.Decl]bool{}))
	case model.Pointer:
		o.need(t.Elem, false)
	case model.FunctionPointer:
		for _, param := range t.Signature.Params {
			o.need(param.Type, false)
		}
		o.need(t.Signature.Result, false)
	}
}

// leadsToOpenDecl reports whether placing t would need a declaration that has
// been started and is waiting for t. It gives up, with the cautious answer, on a
// long chain, whose last links are placed first and are still judged exactly.
func (o *orderer) leadsToOpenDecl(t *model.Type, seen map[*model.Decl]bool) bool {
	const maxSearched = 64
	found := len(seen) > maxSearched
	t.Mentions(func(d *model.Decl, byValue bool) {
		if found || seen[d] || d.IsRecord() && !byValue {
			return
		}
		seen[d] = true
		if o.state[d]&started != 0 && o.state[d]&placed == 0 {
			found = true
			return
		}
		if d.Kind == model.Alias {
			found = o.leadsToOpenDecl(d.Underlying, seen)
		} else if o.state[d]&placed == 0 {
			for _, field := range d.Fields {
				found = found || o.leadsToOpenDecl(field.Type, seen)
			}
		}
	})
	return found
}
