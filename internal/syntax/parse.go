package syntax

import "rules_rust_ffi/internal/diag"

// ParseItems parses what a macro at the given place made. The items do not
// point into tokens.
func ParseItems(tokens []Token, at diag.Pos) (items []*Item, err *diag.Diagnostic) {
	err = parseOutput(cursor{tokens: tokens, Context: Context{At: at}}, func(p *parser) {
		p.innerAttrs(nil)
		items = p.itemList()
	})
	return items, err
}

// ParseType parses all of tokens as a type.
func ParseType(tokens []Token) (Type, *diag.Diagnostic) { return ParseTypeIn(tokens, Context{}) }

// ParseTypeIn parses what a macro made as a type.
func ParseTypeIn(tokens []Token, c Context) (t Type, err *diag.Diagnostic) {
	err = parseOutput(cursor{tokens: tokens, Context: c}, func(p *parser) { t = p.typ() })
	return t, err
}

// ParseExprIn parses what a macro made as an expression.
// Statements before the value make it a block.
func ParseExprIn(tokens []Token, c Context) (x Expr, err *diag.Diagnostic) {
	err = parseOutput(cursor{tokens: tokens, Context: c}, func(p *parser) {
		block := &Block{Node: Node{c.At}}
		p.statements(block)
		if x = block; block.Tail != nil && len(block.Stmts)+len(block.Items) == 0 {
			x = block.Tail
		}
	})
	return x, err
}

// ParseExprs parses expressions with commas between them.
func ParseExprs(tokens []Token) (list []Expr, err *diag.Diagnostic) {
	err = parse(cursor{tokens: tokens}, func(p *parser) {
		for p.more() {
			list = append(list, p.constExpr())
			p.comma()
		}
	})
	return list, err
}

// Items parses the members that SkipMethods left out.
func (d *Deferred) Items() (items []*Item, err *diag.Diagnostic) {
	err = parse(cursor{tokens: d.Tokens}, func(p *parser) {
		items = unfolded(p, func() []*Item { return p.bracedItems(new(Item)) })
	})
	return items, err
}

// Expr parses the initialiser or body.
func (d *Deferred) Expr(c Context) (x Expr, err *diag.Diagnostic) {
	if x := d.parsed.Load(); x != nil {
		return *x, nil
	}
	shared := false
	err = parseOutput(cursor{tokens: d.Tokens, Context: c, lasting: true}, func(p *parser) {
		x = p.expr()
		shared = !p.conditional && p.i == len(p.tokens)
	})
	if shared {
		kept := x
		d.parsed.Store(&kept)
	}
	return x, err
}
