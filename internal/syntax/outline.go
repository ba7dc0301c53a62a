package syntax

import (
	"strings"

	"rules_rust_ffi/internal/diag"
)

// Outline is the items that a body declares, block by block. Finding them takes
// no knowledge of expressions, so no new syntax in a body can get in the way.
type Outline struct {
	Attrs       Attrs    // of the statement that holds the block
	Open, Close diag.Pos // the opening brace, and just after the closing one
	Items       []*Item  // macro calls in statements and expressions included
	Blocks      []*Outline
}

// ParseOutline returns the outline of some statements or an expression. It does not point into tokens.
func ParseOutline(tokens []Token) (outline *Outline, err *diag.Diagnostic) {
	err = parseOutput(cursor{tokens: tokens}, func(p *parser) {
		outline = new(Outline)
		p.outline(outline)
	})
	return outline, err
}

func (p *parser) outline(o *Outline) {
	p.innerAttrs(nil)
	for p.more() {
		p.conditional = false
		start := p.pos()
		attrs := p.outerAttrs()
		if p.atItem() || p.atMacroStatement() {
			if item := p.itemAfter(attrs); item != nil {
				o.Items = append(o.Items, item)
			}
			continue
		}
		statement := Item{End: start, Attrs: attrs, Conditional: p.conditional}
		for p.more() {
			kind := p.kind()
			p.outlineTree(o, &statement)
			if kind == Semi || startsBlock(kind) && p.kind() != KwElse {
				break
			}
		}
	}
}

func (p *parser) atMacroStatement() bool {
	n := p.macroArgsAt()
	if n == 0 {
		return false
	}
	after := p.peek(n + p.tokens[p.i+n].Len())
	return p.peek(n) == OpenBrace || after == Semi || after == EOF || after.IsClose()
}

// outlineTree passes one token tree, and adds the blocks and macro calls in it
// to o. A call becomes a copy of statement, whose End is a place where items may stand.
func (p *parser) outlineTree(o *Outline, statement *Item) {
	p.enter()
	switch kind := p.kind(); {
	case kind.IsSkipped():
		unfolded(p, func() bool { p.outlineTree(o, statement); return true })
	case p.peek(-1) != PathSep && (kind != PathSep || !p.peek(-1).IsWord()) && p.atMacroCall():
		call := *statement
		call.Pos, call.Decl = p.pos(), p.macroCall(p.path(exprPath))
		o.Items = append(o.Items, &call)
	case !kind.IsOpen():
		p.tree()
	case kind == OpenBrace:
		block := Outline{Attrs: statement.Attrs, Open: p.next().Pos()}
		p.outline(&block)
		if block.Close = p.next().End(); len(block.Items)+len(block.Blocks) > 0 {
			found := block
			o.Blocks = append(o.Blocks, &found)
		}
	default:
		for p.i++; p.more(); {
			p.outlineTree(o, statement)
		}
		p.i++
	}
	p.leave()
}

// MentionsExport reports whether tokens name an attribute that exports a symbol.
func MentionsExport(tokens []Token) bool {
	for _, t := range tokens {
		switch t.Kind() {
		case Ident:
			if text := t.Text(); text == "no_mangle" || text == "export_name" {
				return true
			}
		case SkippedBody, SkippedList, SkippedMethods:
			// An attribute needs a #, which is rare in code and quick to look for.
			text := t.Text()
			if i := strings.IndexByte(text, '#'); i >= 0 && (strings.Contains(text[i:], "no_mangle") || strings.Contains(text[i:], "export_name")) {
				return true
			}
		}
	}
	return false
}

// CallsMacro reports whether tokens call a macro whose name the test accepts.
// In what the lexer passed over, comments and strings count too.
func CallsMacro(tokens []Token, test func(name string) bool) bool {
	for i, t := range tokens {
		switch t.Kind() {
		case Not:
			if i > 0 && tokens[i-1].Kind().IsIdent() && test(tokens[i-1].Name()) {
				return true
			}
		case SkippedBody, SkippedList, SkippedMethods:
			for before, rest, found := strings.Cut(t.Text(), "!"); found; before, rest, found = strings.Cut(rest, "!") {
				before = before[:len(before)-trailingSpace(before)]
				start := len(before)
				for start > 0 && (byteClass[before[start-1]] == wordByte || before[start-1] >= 0x80) {
					start--
				}
				if start < len(before) && test(before[start:]) {
					return true
				}
			}
		}
	}
	return false
}
