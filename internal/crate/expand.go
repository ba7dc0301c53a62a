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
	unset string                     // the variable that an env! has missed
	local map[*syntax.Item]*macroDef // defined in the blocks being parsed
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
	// Most initialisers are one literal.
	if len(d.Tokens) == 1 && d.Tokens[0].Kind().IsLiteral() {
		return d.Expr(syntax.Context{})
	}
	return d.Expr(it.expansion(it.Scope).context(it.Pos))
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

func (x *expansion) context(at diag.Pos) syntax.Context {
	return syntax.Context{At: at, Cfg: x.scope.Crate.enabled, Depth: x.depth, Statement: x.statement}
}

// statement is syntax.Context.Statement.
func (x *expansion) statement(call *syntax.MacroCall, local []*syntax.Item) ([]syntax.Token, bool, *diag.Diagnostic) {
	w, pos := x.scope.Crate.world, call.Path.Pos
	m := x.find(call)
	for _, item := range local {
		if item.Name == call.Path.Ident() {
			if x.local[item] == nil {
				if x.local == nil {
					x.local = map[*syntax.Item]*macroDef{}
				}
				x.local[item] = &macroDef{name: item.Name, pos: item.Pos, rules: item.Decl.(*syntax.MacroRules).Rules}
			}
			m = callee{defined: x.local[item]}
		}
	}
	if err := w.expander.Charge(pos, itemCost+len(local)); err != nil {
		return nil, false, err
	}
	if m.defined == nil {
		if m.builtin != cfgIfMacro && m.builtin != cfgSelectMacro && m.builtin != pasteMacro {
			return nil, false, nil
		}
		tokens, err := x.tokens(m, call)
		return tokens, true, err
	}
	compiled, err := m.defined.compile()
	if err != nil {
		return nil, false, err
	}
	tokens, err := w.expander.ExpandStatements(compiled, pos, call.Args)
	return tokens, true, err
}

func (x *expansion) find(call *syntax.MacroCall) callee {
	return x.scope.findMacro(&call.Path, x.order)
}

func (x *expansion) typ(call *syntax.MacroCall) (syntax.Type, *diag.Diagnostic) {
	tokens, err := x.tokens(x.find(call), call)
	if err != nil {
		return nil, err
	}
	return syntax.ParseTypeIn(slices.Clone(tokens), x.context(call.Path.Pos))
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
	// A statement macro in the output is expanded while that is parsed.
	return syntax.ParseExprIn(slices.Clone(tokens), x.context(call.Path.Pos))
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
	compiled, err := m.compile()
	if err != nil {
		return nil, err
	}
	return w.expander.Expand(compiled, pos, args)
}
