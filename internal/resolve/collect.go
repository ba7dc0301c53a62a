package resolve

import (
	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
)

// collector gathers the declarations that the API leads to. It completes each,
// and replaces what turns out to have no spelling in C behind its pointer.
type collector struct {
	*Resolver
	silent  bool
	reached []*node
	pending []*node
}

// reach adds all that a value of type t leads to.
func (c *collector) reach(t *model.Type) {
	start := len(c.reached)
	c.mention(t, true)
	// Depth first, so that a generic type without end meets its limit early.
	for len(c.pending) > 0 {
		n := c.pending[len(c.pending)-1]
		c.pending = c.pending[:len(c.pending)-1]
		c.expand(n)
	}
	for _, n := range c.reached[start:] {
		c.breakAliasCycles(n)
	}
}

func (c *collector) mention(t *model.Type, byValue bool) {
	switch t.Kind {
	case model.Named:
		n := c.held(t)
		n.byValue = n.byValue || byValue
		if n.collector != c {
			n.collector = c
			c.reached, c.pending = append(c.reached, n), append(c.pending, n)
		}
	case model.Array:
		c.mention(t.Elem, true)
	case model.Pointer:
		if c.isArrayOfOpaque(t.Elem) {
			t.Elem = model.VoidType
		}
		c.mention(t.Elem, false)
	case model.FunctionPointer:
		c.mentionCall(t)
	}
}

func (c *collector) isArrayOfOpaque(t *model.Type) bool {
	n := c.held(t)
	if n == nil || t.Kind != model.Array && (n.typ.Kind != Alias || n.hidden) {
		return false
	}
	p := c.complete(n)
	return p != nil && !c.reportFatal(p) && c.bare(t).Kind == model.Array
}

func (c *collector) mentionCall(t *model.Type) {
	called := c.calls[t.Signature]
	if p := c.check(called); p != nil {
		if !c.reportFatal(p) && called.abi == nil && !c.silent {
			c.diags.Add(p.diagnostic(diag.Warning, p.pos, "this function pointer is bound as one that cannot be called: "))
		}
		c.makeUncallable(t)
		c.mention(t, true)
		return
	}
	if called.collector == c {
		return
	}
	called.collector = c
	for _, param := range t.Signature.Params {
		c.mention(param.Type, true)
	}
	c.mention(t.Signature.Result, true)
}

func (c *collector) expand(n *node) {
	p := c.complete(n)
	switch {
	case c.reportFatal(p):
		// What is left of a cycle must not be followed by anyone.
		n.decl = model.Decl{Item: n.decl.Item}
	case n.decl.Kind == model.Alias:
		c.mention(n.decl.Underlying, true)
	case p == nil:
		for _, m := range n.members {
			if n.decl.Kind != model.Flags {
				c.mention(m.lowered, true)
			}
		}
	case c.silent || n.hidden || p.quiet:
	case n.repr.c && n.decl.Crate == c.crate.Name:
		d := p.diagnostic(diag.Warning, n.decl.Pos, "`"+n.typ.String()+"` is bound as an opaque type: ")
		c.diags.Add(d.WithHelp("if that is meant, say so with --opaque %s", n.decl.Ident))
	case n.typ.Kind == External && !n.typ.isStd() && n.decl.System == nil:
		d := diag.Warningf(n.typ.position(), "the definition of `%s` is not read, so it is bound as an opaque type and taken to have a fixed size", n.typ.Path)
		c.diags.Add(d.WithHelp("give its crate's source with --extern NAME=ROOT.rs, or confirm it with --opaque %s", n.decl.Ident))
	}
}

// breakAliasCycles cuts each way from a transparent type back to itself, as in
// struct Link(*mut Link), which no typedef can spell. void * has the same layout.
func (c *collector) breakAliasCycles(n *node) {
	if n.decl.Kind != model.Alias || n.visit != waiting {
		return
	}
	n.visit = underWay
	c.cut(&n.decl.Underlying, nil)
	n.visit = finished
}

// cut searches the type in slot. pointer is the nearest pointer around it.
func (c *collector) cut(slot **model.Type, pointer *model.Type) {
	switch t := *slot; t.Kind {
	case model.Named:
		n := c.nodes[t.Decl]
		switch {
		case !c.leadsToOpenAlias(n, pointer != nil):
			c.breakAliasCycles(n)
		case pointer.Kind == model.Pointer:
			pointer.Elem = model.VoidType
		default:
			*slot = c.layout.Pointer(model.VoidType)
		}
	case model.Array:
		c.cut(&t.Elem, pointer)
	case model.Pointer:
		c.cut(&t.Elem, t)
	case model.FunctionPointer:
		for i := range t.Signature.Params {
			c.cut(&t.Signature.Params[i].Type, t)
		}
		c.cut(&t.Signature.Result, t)
	}
}

// leadsToOpenAlias reports whether n, behind a pointer, is or stands for an alias
// that is being searched. So a cycle is always cut at a pointer.
func (c *collector) leadsToOpenAlias(n *node, behindPointer bool) bool {
	for behindPointer && n != nil && n.decl.Kind == model.Alias && n.visit != finished {
		if n.visit == underWay {
			return true
		}
		n = c.held(n.decl.Underlying)
	}
	return false
}

// declarations returns what was reached: the crate's own types in source order,
// and then instances and the types of other crates.
func (c *collector) declarations(items []*crate.Item) []*model.Decl {
	decls := make([]*model.Decl, 0, len(c.reached))
	for _, it := range items {
		if t, ok := it.Memo.(*Type); ok && t.node != nil && t.node.collector == c {
			decls = append(decls, &t.node.decl)
			t.node.collector = nil
		}
	}
	for _, n := range c.reached {
		if n.marks&noExport != 0 {
			leaveToOtherHeader(n)
		}
		if n.collector == c {
			decls = append(decls, &n.decl)
		}
	}
	return decls
}
