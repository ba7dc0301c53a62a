package syntax

func startsBlock(k Kind) bool {
	return k == OpenBrace || k == SkippedBody || k == SkippedMethods || k == OpenBlock
}

// atBlockLike reports whether an expression that needs no semicolon starts here.
func (p *parser) atBlockLike() bool {
	switch kind := p.kind(); kind {
	case KwIf, KwMatch, KwLoop, KwWhile, KwFor:
		return true
	case KwUnsafe, KwConst:
		return startsBlock(p.peek(1))
	case Lifetime:
		return p.peek(1) == Colon
	case Ident:
		return p.peek(1) == OpenBrace && p.isWord(0, "try") && p.tokens[p.i].source.Edition >= 2018
	default:
		return startsBlock(kind)
	}
}

func (p *parser) blockLike() Expr {
	p.enter()
	defer p.leave()
	node := Node{p.pos()}
	label := ""
	if p.kind() == Lifetime {
		label = p.next().Text()
		p.i++
	}
	switch {
	case p.eat(KwIf):
		x := &IfExpr{Node: node, Cond: p.condition(), Then: p.block()}
		if p.eat(KwElse) {
			if p.kind() == KwIf {
				x.Else = p.blockLike()
			} else {
				x.Else = p.block()
			}
		}
		return x
	case p.eat(KwMatch):
		return &MatchExpr{node, p.condition(), p.arms()}
	case p.eat(KwLoop):
		return &LoopExpr{node, label, nil, p.block()}
	case p.eat(KwWhile):
		return &LoopExpr{node, label, p.condition(), p.block()}
	case p.eat(KwFor):
		p.pattern()
		p.expect(KwIn)
		p.condition()
		p.block()
		return &OtherExpr{node, "a `for` loop"}
	case p.eatWord("try"):
		p.block()
		return &OtherExpr{node, "a `try` block"}
	}
	_ = p.eat(KwUnsafe) || p.eat(KwConst)
	block := p.block()
	if label != "" {
		return &Block{Node: node, Label: label, Tail: block}
	}
	return block
}

func (p *parser) condition() Expr { return p.binary(precAssign, noStructs) }

func (p *parser) block() *Block {
	block := &Block{Node: Node{p.pos()}}
	switch kind := p.kind(); {
	case p.shallow && startsBlock(kind):
		p.tree()
	case kind == SkippedBody, kind == SkippedMethods:
		return unfolded(p, p.block)
	case kind == OpenBlock:
		return fragment(p, p.block)
	default:
		p.expect(OpenBrace)
		outer := len(p.localMacros)
		p.statements(block)
		p.localMacros = p.localMacros[:outer]
		p.expect(CloseBrace)
	}
	return block
}

func (p *parser) arms() (arms []Arm) {
	if p.shallow && p.kind() == OpenBrace {
		p.tree()
		return nil
	}
	p.expect(OpenBrace)
	p.innerAttrs(nil)
	for p.more() {
		keep := p.enabled()
		arm := Arm{Pattern: p.pattern()}
		if p.eat(KwIf) {
			arm.Guard = p.expr()
		}
		p.expect(FatArrow)
		var closed bool
		if arm.Body, closed = p.statementExpr(); closed {
			p.eat(Comma)
		} else {
			p.comma()
		}
		if keep {
			arms = append(arms, arm)
		}
	}
	p.i++
	return arms
}

// statementExpr parses an expression where a leading block ends it; closed says that one did.
func (p *parser) statementExpr() (x Expr, closed bool) {
	if n := p.macroArgsAt(); n > 0 && p.peek(n) == OpenBrace {
		x = p.macroCall(p.path(exprPath))
	} else if p.atBlockLike() && !p.atClosure() {
		x = p.blockLike()
	} else {
		return p.expr(), false
	}
	if k := p.kind(); k != Question && (k != Dot || p.tokens[p.i].Joint()) {
		return x, true
	}
	return p.operators(p.postfix(x), precAssign, withStructs), false
}

func (p *parser) statements(block *Block) {
	p.innerAttrs(nil)
	for p.more() {
		if p.eat(Semi) {
			block.settleTail()
			continue
		}
		attrs := p.outerAttrs()
		if p.atItem() {
			// Items keep their attributes, and cfg is applied when the block is entered.
			if item := p.itemAfter(attrs); item != nil {
				block.Items = append(block.Items, item)
				if _, ok := item.Decl.(*MacroRules); ok && p.decide(item.Attrs) {
					p.localMacros = append(p.localMacros, item)
				}
			}
			continue
		}
		if !p.decide(attrs) {
			p.statement(new(Block))
		} else if !p.splice(block) {
			p.statement(block)
		}
	}
}

// splice parses the output of the statement macro that stands here, if one does, in its place.
func (p *parser) splice(block *Block) bool {
	start := p.i
	if !p.atMacroStatement() {
		return false
	}
	call := p.macroCall(p.path(exprPath))
	if !p.more() || p.Statement == nil { // the block's value declares nothing that is used
		p.undecided = p.undecided || p.more()
		p.i = start
		return false
	}
	p.conditional = true
	tokens, ok, err := p.Statement(call, p.localMacros)
	if err != nil {
		panic(failure{err})
	}
	if !ok {
		p.i = start
		return false
	}
	p.enter()
	p.Depth++
	outer, i, lasting := p.tokens, p.i, p.lasting
	p.tokens, p.i, p.lasting = tokens, 0, true
	p.statements(block)
	p.tokens, p.i, p.lasting = outer, i, lasting
	p.Depth--
	p.leave()
	return true
}

// settleTail makes a statement of what was the block's last expression.
func (b *Block) settleTail() {
	if b.Tail != nil {
		b.Stmts = append(b.Stmts, Stmt{Pos: b.Tail.Position(), X: b.Tail})
		b.Tail = nil
	}
}

func (p *parser) statement(block *Block) {
	block.settleTail()
	closed := false
	if p.peek(1) == KwLet {
		p.eat(KwSuper)
	}
	switch p.kind() {
	case OpenStmt:
		closed = fragment(p, func() bool { p.statements(block); return true })
	case KwLet:
		block.Stmts = append(block.Stmts, p.let())
	default:
		block.Tail, closed = p.statementExpr()
	}
	if p.eat(Semi) {
		block.settleTail()
	} else if !closed && p.more() {
		p.expected("`;`")
	}
}

func (p *parser) let() Stmt {
	stmt := Stmt{Pos: p.next().Pos(), Pattern: p.pattern()}
	if p.eat(Colon) {
		stmt.Type = p.typ()
	}
	if p.eat(Eq) {
		if stmt.X = p.expr(); p.eat(KwElse) {
			stmt.Else = p.block()
		}
	}
	return stmt
}

// atItem reports whether the statement that starts here is an item other than a macro call.
func (p *parser) atItem() bool {
	switch next := p.peek(1); p.kind() {
	case KwPub, KwFn, KwStruct, KwEnum, KwType, KwImpl, KwTrait, KwMod, KwUse, KwExtern, OpenItem, OpenVis:
		return true
	case KwConst, KwStatic, KwUnsafe:
		return !startsBlock(next) && next != Or && next != KwMove
	case Ident:
		return p.atContextualQualifier() || (p.isWord(0, "union") || p.isWord(0, "macro")) && next.IsIdent() ||
			p.isWord(0, "macro_rules") && next == Not && p.peek(2).IsIdent()
	}
	return false
}
