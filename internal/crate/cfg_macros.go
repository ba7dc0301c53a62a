package crate

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// take returns the first tree of tokens if it is of the given kind, and the tokens after it.
func take(tokens []syntax.Token, kind syntax.Kind) (tree, rest []syntax.Token) {
	if len(tokens) == 0 || tokens[0].Kind() != kind {
		return nil, tokens
	}
	return tokens[:tokens[0].Len()], tokens[tokens[0].Len():]
}

// cfgIf returns the branch that cfg_if! chooses.
func (c *Crate) cfgIf(call *syntax.MacroCall) ([]syntax.Token, *diag.Diagnostic) {
	for rest := call.Args; ; {
		var keyword, attr, body []syntax.Token
		chosen := true
		if keyword, rest = take(rest, syntax.KwIf); keyword != nil {
			_, rest = take(rest, syntax.Pound)
			if attr, rest = take(rest, syntax.OpenBracket); len(attr) <= 2 {
				break
			}
			meta := syntax.Meta(syntax.Inside(attr))
			for predicates := meta.Args; chosen && len(predicates) > 0; {
				var predicate []syntax.Token
				predicate, predicates = syntax.Cut(predicates, syntax.Comma)
				chosen = c.holds(predicate, meta.Pos)
			}
		}
		if body, rest = take(rest, syntax.OpenBrace); body == nil {
			break
		}
		if chosen {
			return syntax.Inside(body), nil
		}
		if len(rest) == 0 {
			return nil, nil
		}
		if keyword, rest = take(rest, syntax.KwElse); keyword == nil {
			break
		}
	}
	return nil, diag.Errorf(call.Path.Pos, "`cfg_if!` takes `if #[cfg(...)] { ... } else { ... }`")
}

// cfgSelect returns the arm that cfg_select! chooses.
func (c *Crate) cfgSelect(call *syntax.MacroCall) ([]syntax.Token, *diag.Diagnostic) {
	for rest := call.Args; len(rest) > 0; {
		var predicate, body []syntax.Token
		if predicate, rest = syntax.Cut(rest, syntax.FatArrow); len(predicate) == 0 || len(rest) == 0 {
			return nil, diag.Errorf(call.Path.Pos, "`cfg_select!` takes arms of the form `predicate => { ... }`")
		}
		if body, rest = take(rest, syntax.OpenBrace); body != nil {
			body = syntax.Inside(body)
		} else {
			n, err := syntax.ExprFragment.Len(rest)
			if err != nil {
				return nil, err
			}
			body, rest = rest[:n], rest[n:]
		}
		if predicate[0].Kind() == syntax.Underscore || c.holds(predicate, predicate[0].Pos()) {
			return body, nil
		}
		_, rest = take(rest, syntax.Comma)
	}
	return nil, diag.Errorf(call.Path.Pos, "no arm of `cfg_select!` holds for this target")
}
