package syntax

import "rules_rust_ffi/internal/diag"

// primary parses an operand. In a shallow parse the result may be nil.
func (p *parser) primary(structs structRule) Expr {
	node := Node{p.pos()}
	kind := p.kind()
	switch {
	case p.shallow && (kind.IsLiteral() || kind.IsOpen() && !startsPath(kind)):
		p.tree()
		return nil
	case kind.IsLiteral():
		lit := p.literals.new()
		if problem := lit.decode(p.next()); problem != "" {
			panic(failure{diag.Errorf(node.Pos, "%s", problem)})
		}
		return lit
	case p.atClosure():
		return p.closure(node, structs)
	case p.atBlockLike():
		return p.blockLike()
	case startsPath(kind):
		return p.pathExpr(structs)
	}
	switch kind {
	case OpenExpr, OpenLiteral:
		return fragment(p, p.expr)
	case SkippedList:
		return unfolded(p, p.expr)
	case OpenParen:
		elems := p.exprList()
		if len(elems) == 1 && p.peek(-2) != Comma {
			return elems[0]
		}
		return &TupleExpr{node, elems}
	case OpenBracket:
		return p.array(node)
	case KwLet:
		p.i++
		pattern := p.pattern()
		p.expect(Eq)
		return &LetExpr{node, pattern, p.binary(precCompare, structs)}
	case KwBreak, KwContinue, KwReturn:
		jump := &JumpExpr{Node: node, Kind: p.next().Kind()}
		if p.kind() == Lifetime && p.peek(1) != Colon {
			jump.Label = p.next().Text()
		}
		if kind != KwContinue && p.atOperand(structs) {
			jump.X = p.binary(precAssign, structs)
		}
		return jump
	case Underscore:
		p.i++
		return &OtherExpr{node, "`_`"}
	}
	p.expected("an expression")
	return nil
}

func (p *parser) array(node Node) Expr {
	p.i++
	var elems []Expr
	if p.more() && p.kind() != Pound {
		first := p.expr()
		if p.eat(Semi) {
			repeat := &RepeatExpr{node, first, p.expr()}
			p.expect(CloseBracket)
			return repeat
		}
		p.comma()
		elems = append(elems, first)
	}
	return &ArrayExpr{node, p.elements(elems)}
}

func (p *parser) pathExpr(structs structRule) Expr {
	path := p.path(exprPath)
	switch {
	case p.kind() == Not && p.peek(1).IsOpen() && !p.peek(1).IsFragment():
		return p.macroCall(path)
	case p.kind() != OpenBrace || structs == noStructs:
		return path
	case p.shallow:
		p.tree()
		return nil
	}
	p.i++
	s := &StructExpr{Node: path.Node, Path: path}
	for p.more() {
		keep := p.enabled()
		if p.eat(Dot) {
			if p.expect(Dot); p.more() {
				s.Base = p.expr()
			}
			break
		}
		field := FieldValue{Pos: p.pos()}
		if p.kind().IsIdent() && p.peek(1) != Colon {
			field.Name, field.Value = p.tokens[p.i].Name(), p.path(exprPath)
		} else {
			field.Name = p.fieldName()
			p.expect(Colon)
			field.Value = p.expr()
		}
		if p.comma(); keep {
			s.Fields = append(s.Fields, field)
		}
	}
	p.expect(CloseBrace)
	return s
}

func (p *parser) fieldName() string {
	if p.kind() == IntLit {
		return p.next().Text()
	}
	return p.name()
}

func (p *parser) atClosure() bool {
	switch kind, next := p.kind(), p.peek(1); kind {
	case Or, KwMove, KwStatic:
		return true
	case KwFor:
		return next == Lt && (p.peek(2) == Lifetime || p.peek(2) == Gt)
	case KwConst:
		return next == Or || next == KwMove
	case Ident:
		return (next == Or || next == KwMove || next == OpenBrace) && p.isWord(0, "async") && p.tokens[p.i].source.Edition >= 2018
	}
	return false
}

// closure also parses async blocks, which start alike.
func (p *parser) closure(node Node, structs structRule) Expr {
	p.binder()
	for p.eat(KwConst) || p.eat(KwStatic) || p.eatWord("async") || p.eat(KwMove) {
	}
	if p.kind() == OpenBrace {
		p.tree()
		return &OtherExpr{node, "an `async` block"}
	}
	p.expect(Or)
	for !p.eat(Or) {
		p.outerAttrs()
		if p.singlePattern(); p.eat(Colon) {
			p.typ()
		}
		if p.kind() != Or {
			p.expect(Comma)
		}
	}
	if p.eat(Arrow) {
		p.typeWith(false)
		p.block()
	} else {
		p.binary(precAssign, structs)
	}
	return &OtherExpr{node, "a closure"}
}
