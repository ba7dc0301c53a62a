package expose

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// public is the crate as other crates see it.
type public struct {
	crate  *crate.Crate
	routes map[*crate.Item][]string // the shortest path to each item, documented if possible
	names  map[*crate.Scope][]crate.Name
}

func findPublic(c *crate.Crate) *public {
	p := &public{crate: c, routes: map[*crate.Item][]string{}, names: map[*crate.Scope][]crate.Name{}}
	for _, throughHidden := range [...]bool{false, true} {
		p.walk(c.Root, throughHidden, func(it *crate.Item, route []string) {
			if p.routes[it] == nil {
				p.routes[it] = route
			}
		})
	}
	return p
}

// walk visits the items under start, breadth first. It stays out of the modules
// of other crates, which a `pub use dependency` would otherwise expose whole.
func (p *public) walk(start *crate.Scope, throughHidden bool, visit func(*crate.Item, []string)) {
	routes := map[*crate.Scope][]string{start: {}}
	for queue := []*crate.Scope{start}; len(queue) > 0; queue = queue[1:] {
		for _, name := range p.offered(queue[0]) {
			route := append(slices.Clip(routes[queue[0]]), name.Name)
			if module := name.Module; module == nil {
				if throughHidden || !isHidden(name.Item.Attrs) {
					visit(name.Item, route)
				}
			} else if routes[module] == nil && module.Crate == p.crate && (throughHidden || !isHidden(module.Attrs)) {
				routes[module] = route
				queue = append(queue, module)
			}
		}
	}
}

// offered returns the modules and items that a module offers.
func (p *public) offered(module *crate.Scope) []crate.Name {
	names, known := p.names[module]
	if !known {
		names = slices.DeleteFunc(slices.Clone(module.PublicNames()), func(name crate.Name) bool {
			isItem := name.Item != nil && len(name.Rest) == 0
			return name.Namespace == crate.Macros || name.Name == "_" || !isItem && name.Module == nil
		})
		p.names[module] = names
	}
	return names
}

func (p *public) lookup(module *crate.Scope, wanted string) []crate.Resolution {
	var found []crate.Resolution
	for _, name := range p.offered(module) {
		if name.Name == wanted && (name.Module == nil || name.Module.Crate == p.crate) {
			found = append(found, name.Resolution)
		}
	}
	return found
}

// within returns the documented items under a module, those of this crate in source order.
func (p *public) within(module *crate.Scope) []*crate.Item {
	var foreign []*crate.Item
	own := map[*crate.Item]bool{}
	p.walk(module, false, func(it *crate.Item, _ []string) {
		if it.Scope.Crate == p.crate {
			own[it] = true
		} else {
			foreign = append(foreign, it)
		}
	})
	return append(slices.DeleteFunc(slices.Clone(p.crate.Items), func(it *crate.Item) bool { return !own[it] }), foreign...)
}

// rustPath returns the path by which the shim names an item.
func (p *public) rustPath(it *crate.Item) string {
	path := "::" + rustIdent(p.crate.Name)
	for _, segment := range p.routes[it] {
		path += "::" + rustIdent(segment)
	}
	return path
}

func isHidden(attrs syntax.Attrs) bool {
	for i := range attrs {
		if attrs[i].Name == "doc" && attrs[i].Form == syntax.ListAttr && attrs[i].List().Has("hidden") {
			return true
		}
	}
	return false
}

// pathOf returns where an item of a module is defined, as model.Item.Path has it.
func (b *binder) pathOf(it *crate.Item) string {
	root := it.Scope.Crate.Name
	if it.Scope.Crate == b.crate {
		root = "crate"
	}
	return strings.Join(slices.Concat([]string{root}, it.Scope.Path(), []string{it.Name}), "::")
}

// describe names an item of a module as other crates do, which a `pub use` may change.
func (b *binder) describe(it *crate.Item) model.Item {
	route := b.public.routes[it]
	return model.Item{Ident: route[len(route)-1], Path: b.pathOf(it), Crate: it.Scope.Crate.Name, Notes: resolve.Notes(it.Pos, it.Attrs)}
}

// rustIdent spells a name so that it is an identifier in every edition.
func rustIdent(name string) string {
	switch name {
	case "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
		"extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
		"mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
		"unsafe", "unsized", "use", "virtual", "where", "while", "yield":
		return "r#" + name
	}
	return name
}
