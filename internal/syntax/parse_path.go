package syntax

// pathStyle says whether < starts generic arguments without a :: before it.
type pathStyle bool

const (
	typePath pathStyle = true
	exprPath pathStyle = false
)

func startsSegment(k Kind) bool {
	return k.IsIdent() || k == KwSelf || k == KwSelfType || k == KwSuper || k == KwCrate || k == DollarCrate
}

func startsPath(k Kind) bool {
	return startsSegment(k) || k == PathSep || k == Lt || k == OpenPath || k == OpenType
}

func (p *parser) segmentName() string {
	if !startsSegment(p.kind()) {
		p.expected("a name")
	}
	return p.next().Name()
}

func (p *parser) path(style pathStyle) *Path {
	path := p.paths.new()
	p.fillPath(path, style)
	return path
}

func (p *parser) fillPath(path *Path, style pathStyle) {
	if !startsPath(p.kind()) {
		p.expected("a path")
	}
	first := p.tokens[p.i]
	path.Pos, path.Source = first.Pos(), first.source
	mark := p.segments.mark()
	switch first.Kind() {
	case OpenPath, OpenType:
		p.pathFragment(path)
		p.segments.stack = append(p.segments.stack, path.Segments...)
	case Lt:
		p.i++
		path.Qualifier = &Qualifier{Self: p.typ()}
		if p.eat(KwAs) {
			path.Qualifier.Trait = p.path(typePath)
		}
		p.expect(Gt)
		p.expect(PathSep)
		p.segment(style)
	default:
		path.Global = p.eat(PathSep)
		p.segment(style)
	}
	for p.eat(PathSep) {
		p.segment(style)
	}
	path.Segments = p.segments.since(mark)
}

func (p *parser) pathFragment(path *Path) {
	if p.shallow {
		p.tree()
		return
	}
	start := p.i
	given, ok := fragment(p, p.typ).(*Path)
	if !ok {
		p.i = start
		p.expected("a path")
	}
	*path = *given
}

func (p *parser) segment(style pathStyle) {
	segment := Segment{Name: p.segmentName()}
	turbofish := p.kind() == PathSep && (p.peek(1) == Lt || p.peek(1) == OpenParen && style == typePath)
	if turbofish {
		p.i++
	}
	if turbofish || style == typePath {
		// In x as usize <= y the < is half of an operator.
		if p.kind() == Lt && (p.peek(1) != Eq || !p.tokens[p.i].Joint()) {
			segment.Args = p.genericArgs()
		} else if p.kind() == OpenParen {
			segment.Args = p.fnArgs()
		}
	}
	p.segments.push(segment)
}

func (p *parser) fnArgs() *GenericArgs {
	args := &GenericArgs{Parens: true}
	if p.peek(1) == Dot { // method(..), which names a return type
		p.tree()
		return args
	}
	for _, t := range p.typeList() {
		args.Args = append(args.Args, GenericArg{Type: t})
	}
	if p.eat(Arrow) {
		args.Result = p.typeWith(false)
	}
	return args
}

func (p *parser) genericArgs() *GenericArgs {
	p.i++
	args := p.argLists.new()
	mark := p.args.mark()
	for !p.eat(Gt) {
		if p.kind() == Lifetime && p.peek(1) != Plus {
			args.Lifetimes = append(args.Lifetimes, p.next().Text())
		} else {
			arg := p.genericArg()
			if name, ok := arg.Type.(*Path); ok && len(name.Segments) == 1 && (p.kind() == Eq || p.kind() == Colon) {
				args.Bindings = append(args.Bindings, p.binding(name.Last().Name))
			} else {
				p.args.push(arg)
			}
		}
		p.angleComma()
	}
	args.Args = p.args.since(mark)
	return args
}

func (p *parser) angleComma() {
	if !p.eat(Comma) && p.kind() != Gt {
		p.expected("`,` or `>`")
	}
}

func (p *parser) binding(name string) Binding {
	if p.next().Kind() == Eq {
		return Binding{Name: name, Type: p.genericArg().Type}
	}
	p.enter()
	defer p.leave()
	return Binding{Name: name, Bounds: p.bounds(true)}
}

func (p *parser) genericArg() GenericArg {
	switch k := p.kind(); {
	case k.IsLiteral(), k == Minus, k == OpenBrace, k == SkippedBody, k == OpenExpr, k == OpenLiteral, k == OpenBlock, k == KwConst:
		return GenericArg{Const: p.postponable(p.simpleConst)}
	}
	return GenericArg{Type: p.typ()}
}
