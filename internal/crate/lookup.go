package crate

import (
	"slices"

	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/syntax"
)

// Lookup resolves a path that is written in s. The caller sees to generic
// parameters, local variables, Self and a Qualifier first.
func (s *Scope) Lookup(path *syntax.Path, ns Namespace) Resolution {
	first := path.Segments[0].Name
	primitive := !path.Global && (ns == Types || len(path.Segments) > 1) && isPrimitive(first)
	if primitive {
		// A module that is named like a primitive type, such as std::u32, does not hide it.
		if d := s.lexical(first, Types); d == nil || d.item == nil && d.primitive == "" && len(path.Segments) == 1 && !isForeignAlias(d, first) {
			return Resolution{Primitive: first, Rest: path.Segments[1:]}
		}
	}
	if len(path.Segments) == 1 && !path.Global {
		// Most paths name an item of their own module.
		if b := s.names.find(first, ns); b != nil && b.item != nil && b.item.Module == nil {
			return Resolution{Item: b.item}
		}
	}
	d, used := s.follow(path, ns, false, order{})
	switch {
	case primitive && (d == nil || len(d.external) == 3 && d.external[0] == "std" && d.external[1] == first):
		return Resolution{Primitive: first, Rest: path.Segments[1:]}
	case d == nil:
		// A lone name among values is often only asked about: in a pattern it may be a new variable.
		if ns == Types || len(path.Segments) > 1 {
			s.explainMissing()
		}
		return Resolution{Missing: path.Segments[used].Name}
	}
	r := s.Crate.world.read(d).resolution()
	if !r.Found() {
		r.Missing = path.Last().Name
	} else if r.Rest == nil {
		r.Rest = path.Segments[used:]
	}
	return r
}

// isForeignAlias reports whether d is something like use libc::c_uint as u32.
func isForeignAlias(d *definition, name string) bool {
	return d.external != nil && (d.external[0] != "std" || d.external[len(d.external)-1] != name)
}

// explainMissing shows the problems of dependencies, any of which may have lost a name.
func (s *Scope) explainMissing() {
	for _, c := range s.Crate.world.loaded {
		c.releaseHeld()
	}
}

func (d *definition) resolution() Resolution {
	r := Resolution{Item: d.item, Module: d.module, Primitive: d.primitive, External: d.external, Guesses: d.guesses}
	if d.variant != "" {
		r.Rest = []syntax.Segment{{Name: d.variant}}
	}
	return r
}

// follow resolves a path as far as modules lead, and returns how many segments that took.
func (s *Scope) follow(path *syntax.Path, ns Namespace, isImport bool, at order) (*definition, int) {
	segments := path.Segments
	space := func(i int) Namespace {
		if i == len(segments)-1 {
			return ns
		}
		return Types
	}
	d := s.firstSegment(path, space(0), isImport, at)
	if d == nil {
		return nil, 0
	}
	for i := 1; i < len(segments); i++ {
		name := segments[i].Name
		if d.isLibc() && isCTypeName(name) {
			d = &definition{external: []string{"libc"}}
		}
		d = s.Crate.world.read(d)
		switch module := d.module; {
		case d.external != nil || d.guesses != nil:
			return d.extend(segments[i:], i)
		case module == nil:
			return d, i
		case name == "super" && module.Parent != nil:
			d = module.outerModule().asDefinition()
		default:
			var visible *Scope
			if d, visible = module.member(name, space(i)); d == nil {
				d = module.guess(name, nil)
			}
			// An import takes only the namespaces in which it can see the name.
			if d == nil || isImport && i == len(segments)-1 && !s.sees(visible) {
				return nil, i
			}
			d = asPrefix(d, name, i < len(segments)-1)
		}
	}
	return d, len(segments)
}

// extend appends the last segments of a path to an external definition.
func (d *definition) extend(rest []syntax.Segment, used int) (*definition, int) {
	longer := func(path []string) []string {
		if path == nil {
			return nil
		}
		path = append(make([]string, 0, len(path)+len(rest)), path[:min(len(path), maxExternalPath)]...)
		for _, segment := range rest {
			path = append(path, segment.Name)
		}
		return path
	}
	extended := &definition{external: longer(d.external), assumed: d.assumed}
	if e := extended.external; len(e) >= 3 && len(d.external) < 3 && e[0] == "std" && e[1] == "primitive" && isPrimitive(e[2]) {
		return &definition{primitive: e[2]}, used + 3 - len(d.external)
	}
	if e := extended.external; len(e) >= 4 && e[0] == "std" && e[1] == "prelude" {
		if home := standardPrelude(e[3], Types); home != nil {
			extended.external = append(home, e[4:]...)
		} else if home = standardPrelude(e[3], Values); home != nil {
			extended.external = home
		}
	}
	for _, guess := range d.guesses {
		extended.guesses = append(extended.guesses, longer(guess))
	}
	return extended, used + len(rest)
}

// maxExternalPath keeps a chain of imports that each add a name linear.
const maxExternalPath = 64

// asPrefix undoes use paste::paste; where paste is followed by ::, and so is the crate.
func asPrefix(d *definition, name string, followed bool) *definition {
	if followed && len(d.external) == 2 && d.external[0] == name && d.external[1] == name {
		return &definition{external: d.external[:1], assumed: d.assumed}
	}
	return d
}

func (s *Scope) firstSegment(path *syntax.Path, ns Namespace, isImport bool, at order) *definition {
	c, name, followed := s.Crate, path.Segments[0].Name, len(path.Segments) > 1
	if d, keyword := s.keyword(name, path.Source); keyword {
		if ns != Types {
			return nil
		}
		return d
	}
	if ns == Macros && !path.Global {
		if m := s.textualMacro(name, at); m != nil {
			return &definition{macro: m}
		}
	}
	var d *definition
	from := s
	switch old := path.Source != nil && path.Source.Edition < 2018; {
	case old && (isImport || path.Global):
		from = c.Root
		d, _ = from.member(name, ns)
	case path.Global:
		from = nil
	case isImport && ns == Types && !s.Block && c.isExtern(name):
		// rustc refuses a glob that hides a crate from an import, so none need be searched.
		d, _ = s.declared(name, ns)
		from = nil
	default:
		d = s.lexical(name, ns)
	}
	if d != nil {
		return asPrefix(d, name, followed)
	}
	if d = c.prelude(name, ns); d != nil && d.external == nil || c.isExtern(name) && ns == Types {
		return d
	}
	if d == nil && ns == Types && (followed || isImport) {
		d = &definition{external: []string{name}, assumed: true}
	}
	for ; from != nil; from = from.Parent {
		if d = from.guess(name, d); !from.Block {
			break
		}
	}
	return d
}

func (s *Scope) keyword(name string, source *syntax.Source) (d *definition, is bool) {
	switch name {
	case "crate":
		return s.Crate.Root.asDefinition(), true
	case "self":
		return s.module.asDefinition(), true
	case "super":
		if s.module.Parent == nil {
			return nil, true
		}
		return s.module.outerModule().asDefinition(), true
	case "$crate":
		if owner, ok := source.Owner.(*graph.Crate); ok {
			return s.Crate.world.load(owner).Root.asDefinition(), true
		}
		return &definition{external: []string{"bitflags"}}, true
	}
	return nil, false
}

// lexical searches s, and the blocks and the module around it.
func (s *Scope) lexical(name string, ns Namespace) *definition {
	for ; ; s = s.Parent {
		if d, _ := s.member(name, ns); d != nil || !s.Block {
			return d
		}
	}
}

// imported resolves the path of a use declaration.
func (s *Scope) imported(path *syntax.Path, ns Namespace, at order) *definition {
	d, used := s.follow(path, ns, true, at)
	if d == nil || used == len(path.Segments) {
		return d
	}
	if d.item != nil && used == len(path.Segments)-1 && ns != Macros {
		name := path.Last().Name
		if variants := d.item.variantScope(); variants != nil {
			d, _ = variants.declared(name, ns)
			return d
		}
	}
	return nil
}

// variantScope returns an enum as the module that imports take it for; nil for other items.
func (it *Item) variantScope() *Scope {
	enum, ok := it.Decl.(*syntax.Enum)
	if !ok {
		return nil
	}
	w := it.Scope.Crate.world
	s := w.enums[it]
	if s == nil {
		s = it.Scope.Crate.newScope(it.Scope, false)
		for _, v := range enum.Variants {
			s.bind(v.Name, 1<<Types|1<<Values, it.place.visibility(it.Vis)).known = &definition{item: it, variant: v.Name}
		}
		if w.enums == nil {
			w.enums = map[*Item]*Scope{}
		}
		w.enums[it] = s
	}
	return s
}

// PublicNames returns the module's pub names, re-exports and globs included.
func (s *Scope) PublicNames() []Name {
	var names []Name
	s.Crate.world.settle(s)
	seen := map[string]bool{"_": true}
	reached := map[*Scope]bool{s: true}
	for queue := []*Scope{s}; len(queue) > 0; queue = queue[1:] {
		for _, b := range queue[0].names.bindings {
			if b.visible != nil || seen[b.name] {
				continue
			}
			seen[b.name] = true
			for _, ns := range [...]Namespace{Types, Values} {
				if d, visible := s.member(b.name, ns); d != nil && visible == nil {
					names = append(names, Name{b.name, ns, s.Crate.world.read(d).resolution()})
				}
			}
		}
		for _, g := range queue[0].globs.list {
			if g.visible == nil && g.target != nil && !reached[g.target] {
				reached[g.target] = true
				queue = append(queue, g.target)
			}
		}
	}
	return slices.Clip(names)
}
