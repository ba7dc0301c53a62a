package syntax

func (p *parser) fn(item *Item, q qualifiers) *Fn {
	p.i++
	p.itemName(item)
	fn := p.fns.new()
	fn.ABI, fn.Unsafe, fn.Const, fn.Async = q.abi, q.unsafe, q.isConst, q.isAsync
	fn.Generics = p.generics()
	p.expect(OpenParen)
	fn.Receiver = p.receiver()
	p.signature(&fn.Signature, false)
	fn.Generics = p.where(fn.Generics)
	switch p.kind() {
	case SkippedBody, OpenBrace, OpenBlock:
		fn.Body = p.deferred(p.tree())
	case Semi:
		p.i++
	default:
		p.expected("`{` or `;`")
	}
	return fn
}

func (p *parser) receiver() *Receiver {
	start := p.i
	for p.kind() == Pound && p.peek(1) == OpenBracket {
		p.i++
		p.tree()
	}
	r := Receiver{Pos: p.pos(), Ref: p.eat(And)}
	if p.kind() == Lifetime {
		r.Lifetime = p.next().Text()
	}
	r.Mut = p.eat(KwMut)
	if !p.eat(KwSelf) || p.kind() == PathSep {
		p.i = start
		return nil
	}
	if p.eat(Colon) {
		r.Type = p.typ()
	}
	p.comma()
	found := r
	return &found
}

// signature parses the parameters, their closing parenthesis and the result.
func (p *parser) signature(s *Signature, pointer bool) {
	mark := p.params.mark()
	for p.more() {
		param := Param{Attrs: p.outerAttrs()}
		keep := !pointer || p.decide(param.Attrs)
		p.paramName(&param)
		if op, _ := p.operator(); op == [3]Kind{Dot, Dot, Dot} {
			p.i += 3
			s.Variadic = s.Variadic || keep
		} else if param.Type = p.typ(); keep {
			p.params.push(param)
		}
		p.comma()
	}
	p.i++
	s.Params = p.params.since(mark)
	if p.eat(Arrow) {
		s.Result = p.typeWith(!pointer)
	}
}

// paramName parses what stands before a parameter's type. In a function pointer
// and in a trait of edition 2015 that may be nothing.
func (p *parser) paramName(param *Param) {
	param.Pos = p.pos()
	switch {
	case p.kind().IsIdent() && p.peek(1) == Colon:
		param.Name = p.next().Name()
	case p.colonAhead():
		param.Pattern = p.pattern()
		if name, ok := param.Pattern.(*NamePattern); ok && !name.Ref && name.Sub == nil {
			param.Name, param.Pattern = name.Name, nil
		}
	default:
		return
	}
	p.expect(Colon)
}

func (p *parser) colonAhead() bool {
	for i := p.i; i < len(p.tokens); i += p.tokens[i].Len() {
		switch kind := p.tokens[i].Kind(); {
		case kind == Colon:
			return true
		case kind == Comma, kind == Lt && p.tokens[i-1].Kind() != PathSep, kind.IsClose():
			return false
		}
	}
	return false
}
