package crate

import (
	"slices"

	"rules_rust_ffi/internal/syntax"
)

// computeAttrs replaces the macro calls in attributes' values by their text.
func (it *Item) computeAttrs() {
	if it.Module != nil {
		return // its documentation, often a whole README, is not bound
	}
	needed := false
	compute := func(attrs syntax.Attrs) (syntax.Attrs, bool) {
		if !slices.ContainsFunc(attrs, func(a syntax.Attr) bool { return a.Computed() }) {
			return attrs, true
		}
		attrs, needed = slices.Clone(attrs), true
		for i := range attrs {
			if a := &attrs[i]; a.Computed() {
				it.computeAttr(a)
			}
		}
		return attrs, true
	}
	attrs, _ := compute(it.Attrs)
	if computed := rewriteAttrs(it.Item, attrs, compute); needed {
		it.Item = computed
	}
}

func (it *Item) computeAttr(a *syntax.Attr) {
	c := it.Scope.Crate
	if a.Name != "doc" && a.Name != "export_name" && a.Name != "link_name" && a.Name != "deprecated" {
		return
	}
	x := it.expansion(it.Scope)
	value, err := syntax.ParseExprIn(a.Args, syntax.Context{At: a.Pos, Cfg: c.enabled})
	var text string
	if err == nil {
		text, err = x.text(value)
	}
	switch {
	case err == nil:
		a.Args = []syntax.Token{a.Args[0].Made(syntax.TextLit, text)}
	case err == c.world.expander.Exceeded():
		c.report(err)
	case a.Name == "export_name":
		c.report(err.WithNote(it.Pos, "it is needed for the symbol of `%s`", it.Name))
	}
}
