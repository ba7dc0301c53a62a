package crate

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/macro"
	"rules_rust_ffi/internal/syntax"
)

// expansion is the context of one macro call.
type expansion struct {
	place *place
	scope *Scope
	order order
	depth int
	unset string // the variable that an env! has missed
}

// expansionKey has the scope and item because one file can be several modules.
type expansionKey struct {
	call   *syntax.MacroCall
	scope  *Scope
	item   *Item
	isType bool
}

func (it *Item) expansion(scope *Scope) *expansion {
	return &expansion{place: it.place, scope: scope, order: it.order}
}

// Expr parses one of the item's initialisers or bodies, with cfg applied.
func (it *Item) Expr(d *syntax.Deferred) (syntax.Expr, *diag.Diagnostic) {
	return d.Expr(it.Scope.Crate.enabled)
}

// ExpandType expands a macro call that stands as a type in the item.
func (it *Item) ExpandType(scope *Scope, call *syntax.MacroCall) (syntax.Type, *diag.Diagnostic) {
	return remembered(expansionKey{call, scope, it, true}, (*expansion).typ)
}

// ExpandExpr expands a macro call that stands as an expression in the item.
func (it *Item) ExpandExpr(scope *Scope, call *syntax.MacroCall) (syntax.Expr, *diag.Diagnostic) {
	return remembered(expansionKey{call, scope, it, false}, (*expansion).expr)
}

// remembered expands a call once, however often a loop or a generic comes back to it.
func remembered[T any](key expansionKey, expand func(*expansion, *syntax.MacroCall) (T, *diag.Diagnostic)) (T, *diag.Diagnostic) {
	w := key.scope.Crate.world
	if result, ok := w.expansions[key].(T); ok {
		return result, nil
	}
	x := key.item.expansion(key.scope)
	x.depth = key.call.Depth + 1
	result, err := expand(x, key.call)
	if err == nil {
		if w.expansions == nil {
			w.expansions = map[expansionKey]any{}
		}
		w.expansions[key] = result
	} else if err == w.expander.Exceeded() {
		w.diags.Add(err) // the caller might get by without this call, but no other will be expanded either
	}
	return result, err
}

func (x *expansion) context(call *syntax.MacroCall) syntax.Context {
	return syntax.Context{At: call.Path.Pos, Cfg: x.scope.Crate.enabled, Depth: x.depth}
}

func (x *expansion) find(call *syntax.MacroCall) callee {
	return x.scope.findMacro(&call.Path, x.order)
}

func (x *expansion) typ(call *syntax.MacroCall) (syntax.Type, *diag.Diagnostic) {
	tokens, err := x.tokens(x.find(call), call)
	if err != nil {
		return nil, err
	}
	return syntax.ParseTypeIn(tokens, x.context(call))
}

func (x *expansion) expr(call *syntax.MacroCall) (syntax.Expr, *diag.Diagnostic) {
	m := x.find(call)
	if err := x.enter(call); err != nil {
		return nil, err
	}
	if m.builtin >= firstValueMacro {
		return x.value(m.builtin, call)
	}
	tokens, err := x.tokens(m, call)
	if err != nil {
		return nil, err
	}
	return syntax.ParseExprIn(tokens, x.context(call))
}

// enter holds a call to the limits.
func (x *expansion) enter(call *syntax.MacroCall) *diag.Diagnostic {
	expander := &x.scope.Crate.world.expander
	if x.depth > MaxMacroDepth {
		return expander.Stop(diag.Errorf(call.Path.Pos, "`%s!` recurses deeper than the limit of %d calls", &call.Path, MaxMacroDepth).
			WithHelp("give the macro a rule that ends the recursion"))
	}
	return expander.Charge(call.Path.Pos, itemCost)
}

// tokens returns the output of a call, which is valid until the next call is expanded.
func (x *expansion) tokens(m callee, call *syntax.MacroCall) ([]syntax.Token, *diag.Diagnostic) {
	c, pos := x.scope.Crate, call.Path.Pos
	if err := x.enter(call); err != nil {
		return nil, err
	}
	var tokens []syntax.Token
	var err *diag.Diagnostic
	switch m.builtin {
	case notBuiltin:
		if m.defined == nil {
			return nil, diag.Errorf(pos, "cannot expand `%s!`", &call.Path).WithHelp(unknownMacroHelp)
		}
		return c.world.expand(m.defined, pos, call.Args)
	case bitflagsMacro:
		return c.world.expandBitflags(pos, call.Args)
	case postponedMacro:
		tokens = call.Args
	case cfgIfMacro:
		tokens, err = c.cfgIf(call)
	case cfgSelectMacro:
		tokens, err = c.cfgSelect(call)
	case pasteMacro:
		if tokens, err = c.world.expander.Unfold(pos, call.Args); err == nil {
			tokens, err = macro.Paste(tokens, c.Settings.Env)
		}
	case includeMacro:
		tokens, err = x.includeTokens(call)
	case compileErrorMacro:
		err = x.compileError(call)
	default:
		err = diag.Errorf(pos, "`%s!` cannot be expanded here", &call.Path)
	}
	if err == nil {
		err = c.world.expander.Charge(pos, len(tokens))
	}
	return tokens, err
}

func (w *world) expand(m *macroDef, pos diag.Pos, args []syntax.Token) ([]syntax.Token, *diag.Diagnostic) {
	if m.compiled == nil {
		var err *diag.Diagnostic
		if m.compiled, err = macro.Compile(m.name, m.pos, m.rules); err != nil {
			return nil, err
		}
	}
	return w.expander.Expand(m.compiled, pos, args)
}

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
