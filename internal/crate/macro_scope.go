package crate

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/macro"
	"rules_rust_ffi/internal/syntax"
)

// macroDef is a macro_rules! definition.
type macroDef struct {
	name     string
	pos      diag.Pos
	rules    []syntax.Token
	order    order
	compiled *macro.Macro // when it is first called
}

func (m *macroDef) compile() (_ *macro.Macro, err *diag.Diagnostic) {
	if m.compiled == nil {
		m.compiled, err = macro.Compile(m.name, m.pos, m.rules)
	}
	return m.compiled, err
}

// callee is the macro that a call means: defined, built in, or, if neither, unknown.
type callee struct {
	defined *macroDef
	builtin builtin
}

func (m callee) known() bool { return m.defined != nil || m.builtin != notBuiltin }

func (p *place) defineMacro(item *syntax.Item, decl *syntax.MacroRules) {
	if decl.Rules == nil {
		return
	}
	c := p.scope.Crate
	m := &macroDef{name: item.Name, pos: item.Pos, rules: decl.Rules}
	if !p.private { // else it is seen all through its block
		m.order = p.nextOrder()
	}
	home := p.scope.macroHome
	if home.macros == nil {
		home.macros = map[string][]*macroDef{}
	}
	list := home.macros[m.name]
	home.macros[m.name] = slices.Insert(list, countUpTo(list, m.order), m)
	if item.Attrs.Has("macro_export") {
		c.Root.bind(m.name, 1<<Macros, nil).known = &definition{macro: m}
	}
	c.world.exporters.add(candidate{name: m.name, rules: m.rules})
}

// countUpTo returns how many of the sorted definitions stand at or before a place.
func countUpTo(list []*macroDef, at order) int {
	n, _ := slices.BinarySearchFunc(list, at, func(m *macroDef, at order) int {
		if m.order.compare(at) <= 0 {
			return -1
		}
		return 1
	})
	return n
}

// textualMacro returns the last macro of that name that is defined before a place in s.
func (s *Scope) textualMacro(name string, at order) *macroDef {
	for ; s != nil; s = s.Parent {
		list := s.macros[name]
		if n := countUpTo(list, at); n > 0 {
			return list[n-1]
		}
	}
	return nil
}

func (s *Scope) findMacro(path *syntax.Path, at order) callee {
	name := path.Last().Name
	if name == syntax.Postponed {
		return callee{builtin: postponedMacro}
	}
	d, used := s.follow(path, Macros, false, at)
	if owner, ok := path.Source.Owner.(*graph.Crate); ok && (d == nil || d.guesses != nil && d.external == nil) && len(path.Segments) == 1 && owner != s.Crate.Settings {
		// Under #[macro_export(local_inner_macros)] a bare name means $crate::name.
		d, _ = s.Crate.world.load(owner).Root.member(name, Macros)
		used = 1
	}
	switch {
	case d == nil || used < len(path.Segments):
		return callee{}
	case d.macro != nil:
		return callee{defined: d.macro}
	case d.external == nil:
		return callee{}
	}
	name = d.external[len(d.external)-1]
	if (name == "item" || name == "expr") && (d.external[0] == "paste" || d.external[0] == "pastey") {
		name = "paste"
	}
	return callee{builtin: builtinNamed(name)}
}
