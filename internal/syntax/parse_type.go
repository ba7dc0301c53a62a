package syntax

func (p *parser) typ() Type { return p.typeWith(true) }

// typeWith parses a type; plus says whether it may go on with + Bound.
func (p *parser) typeWith(plus bool) Type {
	p.enter()
	t := p.bareType(plus)
	p.leave()
	return t
}

func (p *parser) bareType(plus bool) Type {
	node := Node{p.pos()}
	kind := p.kind()
	if p.shallow && kind.IsOpen() && kind != OpenPath {
		p.tree()
		return nil
	}
	switch kind {
	case Star:
		p.i++
		pointer := p.pointers.new()
		pointer.Node, pointer.Mut = node, p.eat(KwMut)
		if !pointer.Mut && !p.eat(KwConst) {
			p.expected("`const` or `mut`")
		}
		pointer.Elem = p.typeWith(false)
		return pointer
	case And:
		p.i++
		ref := p.refs.new()
		ref.Node = node
		if p.kind() == Lifetime {
			ref.Lifetime = p.next().Text()
		}
		ref.Mut = p.eat(KwMut)
		ref.Elem = p.typeWith(false)
		return ref
	case OpenBracket:
		return p.arrayType(node)
	case SkippedList:
		return unfolded(p, p.typ)
	case OpenParen:
		return p.parenType(node, plus)
	case OpenType:
		return p.moreBounds(fragment(p, p.typ), plus)
	case Not:
		p.i++
		return &NeverType{node}
	case Underscore:
		p.i++
		return &InferType{node}
	case KwImpl:
		p.i++
		return &TraitType{Node: node, Bounds: p.bounds(plus), Impl: true}
	case KwFn, KwUnsafe, KwExtern, KwFor:
		return p.fnType(node, plus)
	case Lifetime, Question:
		return &TraitType{Node: node, Bounds: p.bounds(plus)}
	case Ident:
		if p.atDyn() {
			p.i++
			return &TraitType{Node: node, Bounds: p.bounds(plus)}
		}
	}
	if !startsPath(kind) {
		p.expected("a type")
	}
	path := p.path(typePath)
	if p.kind() == Not && p.peek(1).IsOpen() {
		return p.macroCall(path)
	}
	return p.moreBounds(path, plus)
}

// atDyn tells the keyword from the name that it may be in edition 2015.
func (p *parser) atDyn() bool {
	if !p.isWord(0, "dyn") {
		return false
	}
	next := p.peek(1)
	return p.tokens[p.i].source.Edition >= 2018 || next != PathSep && startsBound(next)
}

// moreBounds makes Trait + Send, an object type without dyn, of its first path.
func (p *parser) moreBounds(first Type, plus bool) Type {
	if !plus || p.kind() != Plus || p.tokens[p.i].Joint() {
		return first
	}
	path, ok := first.(*Path)
	if !ok {
		return first
	}
	p.i++
	return &TraitType{Node: path.Node, Bounds: append([]Bound{{Trait: path}}, p.bounds(true)...)}
}

func (p *parser) macroCall(path *Path) *MacroCall {
	p.i++
	call := p.calls.new()
	call.Path, call.Args, call.Depth = *path, p.keep(Inside(p.tree())), p.Depth
	return call
}

func (p *parser) arrayType(node Node) Type {
	p.i++
	elem := p.typ()
	if p.eat(CloseBracket) {
		return &SliceType{node, elem}
	}
	p.expect(Semi)
	array := &ArrayType{node, elem, p.constExpr()}
	p.expect(CloseBracket)
	return array
}

func (p *parser) parenType(node Node, plus bool) Type {
	elems := p.typeList()
	if len(elems) == 1 && p.peek(-2) != Comma {
		return p.moreBounds(elems[0], plus)
	}
	return &TupleType{node, elems}
}

func (p *parser) typeList() (list []Type) {
	p.expect(OpenParen)
	for p.more() {
		list = append(list, p.typ())
		p.comma()
	}
	p.i++
	return list
}

func (p *parser) fnType(node Node, plus bool) Type {
	start := p.i
	fn := &FnType{Node: node, For: p.binder()}
	if k := p.kind(); k != KwFn && k != KwUnsafe && k != KwExtern {
		p.i = start
		return &TraitType{Node: node, Bounds: p.bounds(plus)}
	}
	fn.Unsafe = p.eat(KwUnsafe)
	if p.kind() == KwExtern {
		fn.ABI = p.abi()
	}
	p.expect(KwFn)
	p.expect(OpenParen)
	outer := p.undecided
	p.undecided = false
	p.signature(&fn.Signature, true)
	undecided := p.undecided
	if p.undecided = outer; undecided {
		return p.postponed(start)
	}
	return fn
}

// binder parses for<'a, 'b>, if that stands here.
func (p *parser) binder() []string {
	if !p.eat(KwFor) {
		return nil
	}
	if p.kind() != Lt {
		p.expected("`<`")
	}
	return p.generics().Lifetimes
}
