package crate

import (
	"slices"

	"rules_rust_ffi/internal/syntax"
)

// searchBodies adds the items of the bodies and initialisers that may hold an
// export. It reports whether there were new items to search.
func (c *Crate) searchBodies() bool {
	fresh := c.Items[c.work.bodies:]
	c.work.bodies = len(c.Items)
	exporters := &c.world.exporters
	exporters.update()
	for _, it := range fresh {
		var body *syntax.Deferred
		switch decl := it.Decl.(type) {
		case *syntax.Fn:
			body = decl.Body
		case *syntax.Const:
			body = decl.Value
		case *syntax.Static:
			body = decl.Value
		case *syntax.Impl:
			it.searchMethods(decl.Skipped)
		case *syntax.Trait:
			it.searchMethods(decl.Skipped)
		}
		if body == nil || !exporters.mayExport(body.Tokens) && (it.Name != "_" || !slices.ContainsFunc(body.Tokens, isImplOrCall)) {
			continue
		}
		p := *it.place
		p.parent, p.major = nil, it.order.major
		outline, err := syntax.ParseOutline(body.Tokens)
		if err != nil {
			c.report(p.explain(err))
			continue
		}
		if len(outline.Items) > 0 { // the initialiser is a macro call, whose items must not land in the module
			p.scope = c.newScope(p.scope, true)
			p.scope.Item = it
			if p.site == nil {
				p.site = &Site{Pos: outline.Items[0].Pos, End: it.End, Scope: it.Scope}
			}
		}
		c.work.reordered = true
		p.walkOutline(it, outline)
	}
	return len(fresh) > 0
}

// searchMethods adds the members that were left out, if one may hold an export.
func (it *Item) searchMethods(skipped *syntax.Deferred) {
	c := it.Scope.Crate
	if skipped == nil || !c.world.exporters.mayExport(skipped.Tokens) {
		return
	}
	p := *it.place
	p.major, c.work.reordered = it.order.major, true
	items, err := skipped.Items()
	if err != nil {
		c.report(p.explain(err))
	}
	p.members(it, items)
}

// isImplOrCall finds what const _ is used for: impls, and macros that need a scope of their own.
func isImplOrCall(t syntax.Token) bool { return t.Kind() == syntax.KwImpl || t.Kind() == syntax.Not }

// walkOutline adds an outline's items to p's scope, and gives its blocks scopes of their own.
func (p *place) walkOutline(owner *Item, outline *syntax.Outline) {
	c := p.scope.Crate
	for i, item := range outline.Items {
		if call, ok := item.Decl.(*syntax.MacroCall); !ok || p.mayDeclare(owner, call) {
			p.walk(outline.Items[i : i+1])
		}
	}
	for _, block := range outline.Blocks {
		if !c.enabled(block.Attrs) || p.tooDeep(block.Open) {
			continue
		}
		inner := *p
		inner.scope = c.newScope(p.scope, true)
		s := inner.scope
		s.Item, s.Open, s.Close, s.Site, s.order = owner, block.Open, block.Close, p.site, p.nextOrder()
		c.Scopes = append(c.Scopes, s)
		inner.walkOutline(owner, block)
	}
}

// mayDeclare reports whether a macro in a body is worth expanding; most are only code.
func (p *place) mayDeclare(owner *Item, call *syntax.MacroCall) bool {
	exporters := &p.scope.Crate.world.exporters
	exporters.update()
	if exporters.has(call.Path.Last().Name) || exporters.mayExport(call.Args) {
		return true
	}
	if m := p.scope.textualMacro(call.Path.Ident(), p.nextOrder()); m != nil {
		rules, _ := p.scope.Crate.world.expander.Unfold(m.pos, m.rules) // a fault in them shows when they are expanded
		return slices.ContainsFunc(rules, declaresType)
	}
	return owner.Name == "_" && p.scope.findMacro(&call.Path, p.nextOrder()).defined != nil
}

func declaresType(t syntax.Token) bool {
	k := t.Kind()
	return k == syntax.KwStruct || k == syntax.KwEnum || k == syntax.KwType || k == syntax.KwImpl
}

// Enter returns the scope inside one of the item's blocks: outer itself, unless
// the block declares items.
func (it *Item) Enter(outer *Scope, block *syntax.Block) *Scope {
	if len(block.Items) == 0 {
		return outer
	}
	w := outer.Crate.world
	key := blockKey{outer, block}
	if s := w.blocks[key]; s != nil {
		return s
	}
	p := *it.place
	p.scope, p.parent, p.major, p.private = outer.Crate.newScope(outer, true), nil, it.order.major, true
	p.scope.Item = it
	if w.blocks == nil {
		w.blocks = map[blockKey]*Scope{}
	}
	w.blocks[key] = p.scope
	p.walk(block.Items)
	return p.scope
}

type blockKey struct {
	outer *Scope
	block *syntax.Block
}
