package syntax

import "rules_rust_ffi/internal/diag"

// ParseMatchTest parses the arguments of matches! into the match that it stands for.
func ParseMatchTest(tokens []Token, c Context) (x Expr, err *diag.Diagnostic) {
	err = parse(cursor{tokens: tokens, Context: c}, func(p *parser) {
		node := Node{c.At}
		subject := p.constExpr()
		p.expect(Comma)
		yes := Arm{Pattern: p.pattern(), Body: &Literal{Node: node, Kind: KwTrue, Lo: 1}}
		if p.eat(KwIf) {
			yes.Guard = p.constExpr()
		}
		p.eat(Comma)
		x = &MatchExpr{node, subject, []Arm{yes, {Pattern: &WildPattern{node}, Body: &Literal{Node: node, Kind: KwFalse}}}}
	})
	return x, err
}

func (p *parser) pattern() Pattern {
	node := Node{p.pos()}
	p.eat(Or)
	first := p.singlePattern()
	if p.kind() != Or || p.tokens[p.i].Joint() {
		return first
	}
	or := &OrPattern{node, []Pattern{first}}
	for p.eat(Or) {
		or.Cases = append(or.Cases, p.singlePattern())
	}
	return or
}

func (p *parser) singlePattern() Pattern {
	p.enter()
	defer p.leave()
	node := Node{p.pos()}
	switch kind, next := p.kind(), p.peek(1); {
	case p.shallow && (kind == OpenParen || kind == OpenBracket || kind == OpenPattern):
		p.tree()
		return nil
	case kind == OpenPattern:
		return fragment(p, p.pattern)
	case p.eat(Underscore), p.eat(Not):
		return &WildPattern{node}
	case p.eat(And):
		p.eat(KwMut)
		return &RefPattern{node, p.singlePattern()}
	case kind == OpenParen:
		elems := p.patternList()
		if len(elems) == 1 && p.peek(-2) != Comma && p.peek(-2) != Dot {
			return elems[0]
		}
		return &TuplePattern{Node: node, Elems: elems}
	case kind == OpenBracket:
		return &SlicePattern{node, p.patternList()}
	case kind == Dot:
		return p.rangePattern(node, nil)
	case kind == KwRef, kind == KwMut,
		kind.IsIdent() && next != PathSep && next != OpenParen && next != OpenBrace && next != Not && next != Dot:
		return p.namePattern(node)
	case startsPath(kind):
		return p.pathPattern(node)
	case !startsPatternValue(kind):
		p.expected("a pattern")
	}
	value := p.simpleConst()
	if p.kind() == Dot {
		return p.rangePattern(node, value)
	}
	return &ValuePattern{node, value}
}

func startsPatternValue(k Kind) bool {
	return k.IsLiteral() || k == Minus || k == KwConst || k == OpenExpr || k == OpenLiteral
}

func (p *parser) namePattern(node Node) *NamePattern {
	name := &NamePattern{Node: node, Ref: p.eat(KwRef), Mut: p.eat(KwMut), Name: p.name()}
	if p.eat(At) {
		name.Sub = p.singlePattern()
	}
	return name
}

func (p *parser) rangePattern(node Node, from Expr) Pattern {
	_, n := p.operator()
	if n < 2 {
		p.expected("a pattern")
	}
	p.i += n
	r := &RangePattern{Node: node, From: from, Inclusive: n == 3}
	switch {
	case startsPath(p.kind()):
		r.To = p.path(exprPath)
	case startsPatternValue(p.kind()):
		r.To = p.simpleConst()
	case from == nil:
		return &RestPattern{node}
	}
	return r
}

func (p *parser) patternList() (list []Pattern) {
	p.i++
	for p.more() {
		list = append(list, p.pattern())
		p.comma()
	}
	p.i++
	return list
}

func (p *parser) pathPattern(node Node) Pattern {
	path := p.path(exprPath)
	switch kind := p.kind(); {
	case kind == Not && p.peek(1).IsOpen():
		return p.macroCall(path)
	case kind == Dot:
		return p.rangePattern(node, path)
	case kind != OpenParen && kind != OpenBrace:
		return path
	case p.shallow:
		p.tree()
		return nil
	case kind == OpenParen:
		return &TuplePattern{node, path, p.patternList()}
	}
	p.i++
	s := &StructPattern{Node: node, Path: path}
	for p.more() {
		keep := p.enabled()
		if p.eat(Dot) {
			p.expect(Dot)
			break
		}
		var field FieldPattern
		if p.peek(1) == Colon {
			field.Name = p.fieldName()
			p.i++
			field.Pattern = p.pattern()
		} else {
			name := p.namePattern(Node{p.pos()})
			field = FieldPattern{name.Name, name}
		}
		if p.comma(); keep {
			s.Fields = append(s.Fields, field)
		}
	}
	p.expect(CloseBrace)
	return s
}
