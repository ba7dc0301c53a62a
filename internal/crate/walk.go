package crate

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// place is where a list of items stands. It is not changed once items point to it.
type place struct {
	scope  *Scope
	parent *Item // the impl, trait or extern block
	site   *Site
	file   *openFile

	// A module's files are in folder/stem, but #[path] starts from folder. The
	// stem is a in a.rs, and is empty in mod.rs and in inline modules.
	folder, stem string

	depth   int   // of macro calls
	major   int32 // for all items here if they are added late, else 0
	private bool  // in a block entered for evaluation, whose items the crate does not list
}

func (p *place) nextOrder() order {
	w := p.scope.Crate.world
	w.clock++
	if p.major != 0 {
		return order{p.major, w.clock}
	}
	return order{w.clock, 0}
}

func (p *place) walk(items []*syntax.Item) {
	c := p.scope.Crate
	p.prefetchModules(items)
	for _, written := range items {
		if p.depth > 0 {
			if err := c.world.expander.Charge(written.Pos, cost(written)); err != nil {
				c.report(err)
			}
		}
		if c.world.expander.Exceeded() != nil {
			return
		}
		item := written
		if item.Conditional {
			if item = c.configure(item); item == nil {
				continue
			}
		}
		switch decl := item.Decl.(type) {
		case *syntax.MacroCall:
			p.call(item, decl)
		case *syntax.MacroRules:
			p.defineMacro(item, decl)
		case *syntax.Use:
			p.use(item, decl)
		case *syntax.ExternCrate:
			p.externCrate(item, decl)
		case *syntax.Module:
			p.module(item, decl)
		case *syntax.Impl:
			it := p.add(item)
			if !p.private {
				c.Impls = append(c.Impls, it)
			}
			p.members(it, decl.Items)
		case *syntax.Trait:
			p.members(p.add(item), decl.Items)
		case *syntax.ExternBlock:
			p.members(p.add(item), decl.Items)
		case *syntax.Fn:
			if !item.Attrs.Has("test") && !item.Attrs.Has("bench") {
				p.add(item)
			}
		default:
			p.add(item)
		}
	}
}

func (p *place) members(parent *Item, items []*syntax.Item) {
	if len(items) == 0 {
		return
	}
	inner := *p
	inner.parent = parent
	if p.parent != nil {
		p.scope.Crate.report(diag.Errorf(parent.Pos, "this cannot stand inside an impl, trait or extern block"))
		return
	}
	parent.Members = make([]*Item, 0, len(items))
	inner.walk(items)
}

// add lists an item and binds its name.
func (p *place) add(item *syntax.Item) *Item {
	c, w := p.scope.Crate, p.scope.Crate.world
	if len(w.items) == 0 {
		w.items = make([]Item, min(16+w.clock, 512))
	}
	it := &w.items[0]
	w.items = w.items[1:]
	*it = Item{Item: item, Scope: p.scope, Parent: p.parent, Site: p.site, place: p, order: p.nextOrder()}
	if !p.private {
		c.Items = append(c.Items, it)
		if item.Conditional {
			c.work.computed = append(c.work.computed, it)
		}
	}
	if p.parent != nil {
		p.parent.Members = append(p.parent.Members, it)
		if _, foreign := p.parent.Decl.(*syntax.ExternBlock); !foreign {
			return it
		}
	}
	if spaces := namespacesOf(item); spaces != 0 {
		b := p.scope.bind(item.Name, spaces, p.visibility(item.Vis))
		b.item = it
	}
	return it
}

func namespacesOf(item *syntax.Item) namespaces {
	switch decl := item.Decl.(type) {
	case *syntax.Struct:
		if decl.Shape != syntax.NamedShape {
			return 1<<Types | 1<<Values
		}
		return 1 << Types
	case *syntax.Enum, *syntax.Alias, *syntax.Trait, *syntax.Module:
		return 1 << Types
	case *syntax.Fn, *syntax.Const, *syntax.Static:
		return 1 << Values
	}
	return 0
}

// visibility returns the module within which something can be seen; nil is everywhere.
func (p *place) visibility(vis syntax.Visibility) *Scope {
	here := p.scope.module
	switch vis.Kind {
	case syntax.VisPublic:
		return nil
	case syntax.VisCrate:
		return here.Crate.Root
	case syntax.VisSuper:
		return here.outerModule()
	case syntax.VisIn:
		// The path names a module around this one, so it needs no imports.
		within := here.Crate.Root
		for i, segment := range vis.In.Segments {
			switch segment.Name {
			case "crate", "$crate":
			case "self":
				within = here
			case "super":
				if i == 0 {
					within = here
				}
				within = within.outerModule()
			default:
				within = here.towards(within)
			}
		}
		return within
	}
	return here
}

// outerModule returns the module around s, or s if that is the root.
func (s *Scope) outerModule() *Scope {
	if s.Parent == nil {
		return s
	}
	return s.Parent.module
}

// towards returns the child of outer that holds s.
func (s *Scope) towards(outer *Scope) *Scope {
	for s.outerModule() != outer && s.Parent != nil {
		s = s.outerModule()
	}
	return s
}

func (p *place) use(item *syntax.Item, decl *syntax.Use) {
	visible, at := p.visibility(item.Vis), p.nextOrder()
	for i := range decl.Imports {
		im := &decl.Imports[i]
		if im.Glob {
			p.scope.Crate.world.forest.add(&glob{scope: p.scope, from: im, visible: visible})
			continue
		}
		if original := im.Path.Last().Name; original != im.Name {
			p.scope.Crate.world.exporters.add(candidate{name: im.Name, original: original})
		}
		spaces := allNamespaces
		if im.TypeOnly {
			spaces = 1 << Types
		}
		p.scope.bind(im.Name, spaces, visible).link = &link{scope: p.scope, from: im, order: at}
	}
}

func (p *place) externCrate(item *syntax.Item, decl *syntax.ExternCrate) {
	c := p.scope.Crate
	b := p.scope.bind(item.Name, 1<<Types, p.visibility(item.Vis))
	b.link = &link{scope: p.scope, crate: decl.Crate}
	c.externCrates = append(c.externCrates, b)
	if item.Attrs.Has("macro_use") {
		c.macroCrates = append(c.macroCrates, b)
	}
}
