package syntax

func (p *parser) generics() *Generics {
	if !p.eat(Lt) {
		return nil
	}
	p.enter()
	g := new(Generics)
	for !p.eat(Gt) {
		attrs := p.outerAttrs()
		if p.kind() == Lifetime {
			g.Lifetimes = append(g.Lifetimes, p.next().Text())
			if p.eat(Colon) {
				g.outlive(p.bounds(true))
			}
		} else {
			g.Params = append(g.Params, p.genericParam(attrs))
		}
		p.angleComma()
	}
	p.leave()
	return g
}

func (p *parser) genericParam(attrs Attrs) GenericParam {
	isConst := p.eat(KwConst)
	param := GenericParam{Pos: p.pos(), Name: p.name(), Attrs: attrs}
	if isConst {
		p.expect(Colon)
		param.Const = p.typ()
	} else if p.eat(Colon) {
		param.Bounds = p.bounds(true)
	}
	if p.eat(Eq) {
		param.Default = p.genericArg()
	}
	return param
}

// where adds the where clause that stands here, if any, to g.
func (p *parser) where(g *Generics) *Generics {
	if !p.eat(KwWhere) {
		return g
	}
	if g == nil {
		g = new(Generics)
	}
	for p.outerAttrs(); startsType(p.kind()); p.outerAttrs() {
		var predicate Predicate
		if !p.eat(Lifetime) {
			p.binder()
			predicate.Type = p.typ()
		}
		p.expect(Colon)
		if predicate.Bounds = p.bounds(true); predicate.Type != nil {
			g.Where = append(g.Where, predicate)
		} else {
			g.outlive(predicate.Bounds)
		}
		if !p.eat(Comma) {
			break
		}
	}
	return g
}

func (g *Generics) outlive(bounds []Bound) {
	for _, b := range bounds {
		g.Outlived = append(g.Outlived, b.Lifetime)
	}
}

func startsType(k Kind) bool {
	switch k {
	case OpenParen, OpenBracket, SkippedList, Not, Star, And, Question, Lifetime, Underscore, KwFn, KwUnsafe, KwExtern, KwFor, KwImpl:
		return true
	}
	return startsPath(k)
}

func startsBound(k Kind) bool {
	switch k {
	case Lifetime, Question, Tilde, Not, KwFor, KwConst, KwUse, OpenParen, OpenBracket:
		return true
	}
	return k != Lt && startsPath(k)
}

// bounds parses A + 'b + ?C; without plus, only the first of them.
func (p *parser) bounds(plus bool) (list []Bound) {
	for startsBound(p.kind()) {
		if p.eat(KwUse) { // use<'a, T>, which says what impl Trait captures
			if p.kind() != Lt {
				p.expected("`<`")
			}
			p.genericArgs()
		} else {
			list = append(list, p.bound())
		}
		if !plus || !p.eat(Plus) {
			break
		}
	}
	return list
}

func (p *parser) bound() (b Bound) {
	if p.kind() == Lifetime {
		return Bound{Lifetime: p.next().Text()}
	}
	parens := p.eat(OpenParen)
	for {
		switch k := p.kind(); {
		case k == KwFor:
			b.For = p.binder()
		case k == Question:
			b.Maybe = p.eat(Question)
		case k == Tilde, k == KwConst, k == Not, k == OpenBracket && p.peek(1) == KwConst, p.isWord(0, "async") && p.peek(1).IsWord():
			p.tree() // unstable modifiers
		default:
			if b.Trait = p.path(typePath); parens {
				p.expect(CloseParen)
			}
			return b
		}
	}
}
