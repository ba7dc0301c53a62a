package crate

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

const (
	// MaxMacroDepth bounds macro calls in the output of macro calls. rustc's default is 128.
	MaxMacroDepth = 2048
	// itemCost is what an item takes from the allowance for expansion beside its tokens.
	itemCost = 8
)

// cost returns what an item that a macro made takes from the allowance, in proportion to its memory.
func cost(item *syntax.Item) int {
	tokens := itemCost
	switch decl := item.Decl.(type) {
	case *syntax.Module:
		tokens *= 3
	case *syntax.Use:
		for i := range decl.Imports {
			tokens += itemCost + len(decl.Imports[i].Path.Segments)
		}
	}
	return tokens
}

// pendingCall is a call of a macro that may be found once more of the crate is known.
type pendingCall struct {
	place *place
	item  *syntax.Item
	order order
}

// call expands a macro among items. One in textual scope is expanded at once; a
// path has to wait for the rest of the crate.
func (p *place) call(item *syntax.Item, call *syntax.MacroCall) {
	c, at := p.scope.Crate, p.nextOrder()
	var m callee
	if p.major != 0 {
		m = p.scope.findMacro(&call.Path, at)
	} else {
		m.defined = p.scope.textualMacro(call.Path.Ident(), at)
	}
	if m.known() {
		p.expand(m, item, call)
	} else if !p.private {
		c.work.calls = append(c.work.calls, pendingCall{p, item, at})
	}
}

func (c *Crate) expandPending() {
	for progress := len(c.work.calls) > 0; progress; {
		progress = false
		c.work.reordered = true
		c.world.nextRound()
		calls := c.work.calls
		c.work.calls = nil
		for _, pending := range calls {
			late := *pending.place
			late.major = pending.order.major
			call := pending.item.Decl.(*syntax.MacroCall)
			if m := late.scope.findMacro(&call.Path, late.nextOrder()); m.known() {
				late.expand(m, pending.item, call)
				progress = true
			} else {
				c.work.calls = append(c.work.calls, pending)
			}
		}
		if len(c.work.calls) > 0 {
			if err := c.world.expander.Charge(c.work.calls[0].item.Pos, len(c.work.calls)); err != nil {
				c.report(err)
				c.work.calls = nil
			}
		}
	}
	for _, pending := range c.work.calls {
		path := &pending.item.Decl.(*syntax.MacroCall).Path
		warning := diag.Warningf(path.Pos, "cannot expand `%s!`, so whatever it declares is not bound", path).WithHelp(unknownMacroHelp)
		c.report(pending.place.explain(warning))
	}
	c.work.calls = nil
}

const unknownMacroHelp = "if it is a dependency's macro_rules!, give that crate with --extern or use Cargo.toml as the input; " +
	"a procedural macro cannot be run, so give rustffi the expanded source"

// explain says which call a problem in a macro's output comes from.
func (p *place) explain(d *diag.Diagnostic) *diag.Diagnostic {
	if p.site == nil || p.site.Pos == d.Pos || d == p.scope.Crate.world.expander.Exceeded() {
		return d
	}
	return d.WithNote(p.site.Pos, "in the expansion of this macro call")
}

func (p *place) expand(m callee, item *syntax.Item, call *syntax.MacroCall) {
	c := p.scope.Crate
	inner := *p
	if inner.depth++; inner.site == nil {
		inner.site = &Site{Pos: call.Path.Pos, End: item.End, Scope: p.scope}
	}
	x := expansion{place: &inner, scope: p.scope, order: p.nextOrder(), depth: inner.depth}
	var err *diag.Diagnostic
	switch m.builtin {
	case inertMacro:
	case includeMacro:
		err = x.includeItems(item, call)
	default:
		err = x.walkOutput(m, call)
	}
	if err != nil {
		c.report(inner.explain(err))
	}
}

func (x *expansion) walkOutput(m callee, call *syntax.MacroCall) *diag.Diagnostic {
	p := x.place
	if !p.scope.Block || p.parent != nil {
		items, err := x.items(m, call)
		if err == nil {
			p.walk(items)
		}
		return err
	}
	tokens, err := x.tokens(m, call)
	if err != nil {
		return err
	}
	outline, err := syntax.ParseOutline(tokens)
	if err == nil {
		p.walkOutline(p.scope.Item, outline)
	}
	return err
}

func (x *expansion) includeItems(item *syntax.Item, call *syntax.MacroCall) *diag.Diagnostic {
	p := x.place
	f, err := x.openNamed(call)
	if err != nil && x.unset != "" {
		return diag.Warningf(call.Path.Pos, "cannot read this file without the value of `%s`, so whatever it declares is not bound", x.unset).
			WithHelp("give it with --env %s=...; a build script sets OUT_DIR to a folder under target/*/build", x.unset)
	}
	if err != nil || p.tooDeep(call.Path.Pos) {
		return err
	}
	inner := p.enterFile(f, call.Path.Pos)
	if inner == nil {
		return nil
	}
	c := p.scope.Crate
	c.Includes = append(c.Includes, Include{Pos: call.Path.Pos, End: item.End, File: f.source.File()})
	inner.folder, inner.stem = folderOf(f.path), ""
	inner.walk(f.tree.Items)
	return nil
}
