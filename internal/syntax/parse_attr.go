package syntax

// Postponed is the name of a made-up macro. It stands for a type or expression
// that has a cfg or a statement macro inside and was parsed before the target was known; its
// arguments are that type or expression.
const Postponed = "{postponed}"

func (p *parser) outerAttrs() Attrs {
	if k := p.kind(); k != Pound && k != OuterDoc {
		return nil
	}
	mark := p.attrs.mark()
	for {
		switch {
		case p.kind() == OuterDoc:
			p.docAttr()
		case p.kind() == Pound && p.peek(1) != Not:
			p.i++
			p.attr()
		default:
			return p.attrs.since(mark)
		}
	}
}

// innerAttrs returns outer followed by the inner attributes that stand here.
func (p *parser) innerAttrs(outer Attrs) Attrs {
	if k := p.kind(); k != InnerDoc && (k != Pound || p.peek(1) != Not) {
		return outer
	}
	mark := p.attrs.mark()
	p.attrs.stack = append(p.attrs.stack, outer...)
	for {
		switch {
		case p.kind() == InnerDoc:
			p.docAttr()
		case p.kind() == Pound && p.peek(1) == Not:
			p.i += 2
			p.attr()
		default:
			return p.attrs.since(mark)
		}
	}
}

func (p *parser) docAttr() {
	t := p.next()
	args := p.kept.take(1)
	args[0] = t.As(DocLit)
	p.attrs.push(Attr{Pos: t.Pos(), Name: "doc", Args: args, Form: ValueAttr})
}

func (p *parser) attr() {
	if p.kind() != OpenBracket {
		p.expected("`[`")
	}
	if p.peek(1) == CloseBracket {
		p.i++
		p.expected("an attribute")
	}
	a := Meta(Inside(p.tree()))
	a.Args = p.keep(a.Args)
	if a.Name == "cfg" || a.Name == "cfg_attr" || a.Computed() {
		p.conditional = true
	}
	p.attrs.push(a)
}

// enabled reads the attributes of a part of an expression or type, and reports
// whether cfg keeps that part.
func (p *parser) enabled() bool { return p.decide(p.outerAttrs()) }

func (p *parser) decide(attrs Attrs) bool {
	if !attrs.Has("cfg") && !attrs.Has("cfg_attr") {
		return true
	}
	if p.Cfg == nil {
		p.undecided = true
		return true
	}
	return p.Cfg(attrs)
}

// postponed returns the made-up macro call for the tokens from start to here.
func (p *parser) postponed(start int) *MacroCall {
	first := p.tokens[start]
	return &MacroCall{
		Path: Path{Node: Node{first.Pos()}, Segments: []Segment{{Name: Postponed}}, Source: first.source},
		Args: p.keep(p.tokens[start:p.i]),
	}
}

func (p *parser) visibility() Visibility {
	if p.kind() == OpenVis {
		return fragment(p, p.visibility)
	}
	if !p.eat(KwPub) {
		return Visibility{}
	}
	vis := Visibility{Kind: VisPublic}
	// In struct S(pub (crate::T, u8)) the parentheses are the type's.
	if p.kind() != OpenParen || p.peek(1) != KwIn && p.peek(2) != CloseParen {
		return vis
	}
	switch p.peek(1) {
	case KwCrate:
		vis.Kind = VisCrate
	case KwSuper:
		vis.Kind = VisSuper
	case KwSelf:
		vis.Kind = VisPrivate
	case KwIn:
		p.i += 2
		vis = Visibility{Kind: VisIn, In: p.path(exprPath)}
		p.expect(CloseParen)
		return vis
	default:
		return vis
	}
	p.i += 3
	return vis
}
