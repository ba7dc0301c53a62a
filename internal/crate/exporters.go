package crate

import "rules_rust_ffi/internal/syntax"

// exporters is the names of the macros whose output may export a symbol. Only
// a body that calls one of them, or has the attribute itself, is looked into.
type exporters struct {
	names    map[string]bool
	unsorted []candidate // not looked at yet
	unlinked []candidate // that export nothing themselves, and are not in callers yet
	callers  map[string][]string
}

// candidate is a macro's definition, or an import that may rename a macro.
type candidate struct {
	name, original string
	rules          []syntax.Token
}

func (e *exporters) add(c candidate) { e.unsorted = append(e.unsorted, c) }

func (e *exporters) has(name string) bool { return e.names[name] }

func (e *exporters) mayExport(tokens []syntax.Token) bool {
	return syntax.MentionsExport(tokens) || len(e.names) > 0 && syntax.CallsMacro(tokens, e.has)
}

func (e *exporters) update() {
	for _, c := range e.unsorted {
		if syntax.MentionsExport(c.rules) {
			e.mark(c.name)
		} else {
			e.unlinked = append(e.unlinked, c)
		}
	}
	if e.unsorted = nil; len(e.names) == 0 {
		return
	}
	for _, c := range e.unlinked {
		calls := func(callee string) bool {
			e.callers[callee] = append(e.callers[callee], c.name)
			return e.names[callee]
		}
		if c.original != "" && calls(c.original) || syntax.CallsMacro(c.rules, calls) {
			e.mark(c.name)
		}
	}
	e.unlinked = nil
}

func (e *exporters) mark(name string) {
	if e.names == nil {
		e.names, e.callers = map[string]bool{}, map[string][]string{}
	}
	for queue := []string{name}; len(queue) > 0; queue = queue[1:] {
		if !e.names[queue[0]] {
			e.names[queue[0]] = true
			queue = append(queue, e.callers[queue[0]]...)
		}
	}
}
