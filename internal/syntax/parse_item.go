package syntax

func (p *parser) itemList() []*Item {
	mark := p.itemLists.mark()
	for p.more() {
		if item := p.item(); item != nil {
			p.itemLists.push(item)
		}
	}
	return p.itemLists.since(mark)
}

// bracedItems parses the body of a module, impl, trait or extern block.
func (p *parser) bracedItems(owner *Item) []*Item {
	p.expect(OpenBrace)
	owner.Attrs = p.innerAttrs(owner.Attrs)
	items := p.itemList()
	p.expect(CloseBrace)
	return items
}

func (p *parser) members(owner *Item) (items []*Item, skipped *Deferred) {
	if p.kind() == SkippedMethods {
		return nil, p.deferred(p.tree())
	}
	return p.bracedItems(owner), nil
}

// item returns nil for a stray semicolon.
func (p *parser) item() *Item {
	if p.eat(Semi) {
		return nil
	}
	p.enter()
	outer := p.conditional
	p.conditional = false
	item := p.itemAfter(p.outerAttrs())
	p.conditional = outer
	p.leave()
	return item
}

func (p *parser) itemAfter(attrs Attrs) *Item {
	if k := p.kind(); k == OpenItem || k == OpenStmt {
		item := fragment(p, p.item)
		if item != nil && len(attrs) > 0 {
			item.Attrs = append(attrs, item.Attrs...)
			item.Conditional = item.Conditional || p.conditional
		}
		return item
	}
	item := p.items.new()
	item.Attrs, item.Vis = attrs, p.visibility()
	item.Pos = p.pos()
	item.Decl = p.decl(item)
	item.End, item.Conditional = p.tokens[p.i-1].End(), p.conditional
	return item
}

func (p *parser) itemName(item *Item) {
	item.Pos = p.pos()
	item.Name = p.name()
}

// qualifiers are the words that may stand before an item's keyword.
type qualifiers struct {
	abi                      string
	isConst, isAsync, unsafe bool
}

func (p *parser) qualifiers() (q qualifiers) {
	for {
		switch kind, next := p.kind(), p.peek(1); {
		case kind == KwUnsafe:
			q.unsafe = true
		case kind == KwConst && (next == KwFn || next == KwUnsafe || next == KwExtern || next == KwImpl || next == KwTrait ||
			next == Ident && p.peek(2).IsWord()):
			q.isConst = true
		case kind == KwExtern && next != KwCrate:
			q.abi = p.abi()
			continue
		case p.atContextualQualifier():
			q.isAsync = q.isAsync || p.isWord(0, "async")
		default:
			return q
		}
		p.i++
	}
}

func (p *parser) atContextualQualifier() bool {
	if p.kind() != Ident {
		return false
	}
	switch p.peek(1) {
	case KwFn, KwUnsafe, KwExtern, KwConst, KwStatic, KwImpl, KwTrait, KwType, Ident:
		switch p.tokens[p.i].Text() {
		case "async", "safe", "default", "auto", "gen", "final":
			return true
		}
	}
	return false
}

func (p *parser) abi() string {
	p.expect(KwExtern)
	if k := p.kind(); k != StrLit && k != TextLit && k != OpenLiteral && k != OpenExpr {
		return "C"
	}
	start := p.i
	abi, ok := (&Attr{Args: p.tree()}).Text()
	if !ok {
		p.i = start
		p.expected("the name of an ABI")
	}
	return abi
}

func (p *parser) decl(item *Item) Decl {
	q := p.qualifiers()
	switch kind := p.kind(); {
	case kind == KwFn:
		return p.fn(item, q)
	case kind == KwStruct, p.isWord(0, "union") && p.peek(1).IsIdent():
		return p.structure(item)
	case kind == KwEnum:
		return p.enum(item)
	case kind == KwConst:
		return p.constant(item)
	case kind == KwStatic:
		return p.static(item)
	case kind == KwType:
		return p.alias(item)
	case kind == KwImpl:
		return p.impl(item, q)
	case kind == KwTrait:
		return p.trait(item, q)
	case kind == KwMod:
		return p.module(item)
	case kind == KwUse:
		return p.use()
	case kind == KwExtern:
		return p.externCrate(item)
	case kind == OpenBrace && q.abi != "":
		return &ExternBlock{ABI: q.abi, Items: p.bracedItems(item)}
	case p.isWord(0, "macro_rules") && p.peek(1) == Not && p.peek(2).IsIdent():
		p.i += 2
		p.itemName(item)
		if p.kind() == SkippedBody {
			return &MacroRules{Rules: p.keep(p.tree())}
		}
		return &MacroRules{Rules: p.macroBody()}
	case p.isWord(0, "macro") && p.peek(1).IsIdent():
		p.i++
		p.itemName(item)
		p.i = afterItem(p.tokens, p.i)
		return &MacroRules{}
	}
	if !p.atMacroCall() {
		p.expected("an item")
	}
	call := p.calls.new()
	p.fillPath(&call.Path, exprPath)
	p.expect(Not)
	call.Args = p.macroBody()
	return call
}

func (p *parser) atMacroCall() bool { return p.macroArgsAt() > 0 }

// macroArgsAt returns how far away the arguments are if a macro call starts here, else 0.
func (p *parser) macroArgsAt() int {
	n := 0
	if p.kind() == OpenPath {
		n = p.tokens[p.i].Len()
	}
	for k := p.peek(n); k == PathSep || startsSegment(k) && (n == 0 || p.peek(n-1) == PathSep); k = p.peek(n) {
		n++
	}
	if n > 0 && p.peek(n) == Not && p.peek(n+1).IsOpen() && !p.peek(n+1).IsFragment() {
		return n + 1
	}
	return 0
}

// macroBody reads an item macro's brackets, and the semicolon that ( and [ need.
func (p *parser) macroBody() []Token {
	kind := p.kind()
	if !kind.IsOpen() {
		p.expected("`{`")
	}
	body := p.keep(Inside(p.tree()))
	if kind != OpenBrace && p.more() {
		p.expect(Semi)
	}
	return body
}

func (p *parser) structure(item *Item) *Struct {
	s := p.structs.new()
	s.Union = p.next().Kind() != KwStruct
	p.itemName(item)
	s.Generics = p.where(p.generics())
	if s.Fields, s.Shape = p.fieldList(); s.Shape != NamedShape {
		s.Generics = p.where(s.Generics)
		p.expect(Semi)
	}
	return s
}

func (p *parser) fieldList() ([]Field, Shape) {
	shape := NamedShape
	if p.eat(OpenParen) {
		shape = TupleShape
	} else if !p.eat(OpenBrace) {
		return nil, UnitShape
	}
	mark := p.fields.mark()
	for p.more() {
		field := Field{Attrs: p.outerAttrs(), Vis: p.visibility()}
		field.Pos = p.pos()
		if shape == NamedShape {
			p.eat(KwUnsafe)
			field.Name = p.name()
			p.expect(Colon)
		}
		field.Type = p.typ()
		if p.eat(Eq) {
			p.constExpr() // a default value
		}
		p.fields.push(field)
		p.comma()
	}
	p.i++
	return p.fields.since(mark), shape
}

func (p *parser) enum(item *Item) *Enum {
	p.i++
	p.itemName(item)
	e := &Enum{Generics: p.where(p.generics())}
	p.expect(OpenBrace)
	mark := p.variants.mark()
	for p.more() {
		v := Variant{Attrs: p.outerAttrs()}
		p.visibility()
		v.Pos = p.pos()
		v.Name = p.name()
		v.Fields, v.Shape = p.fieldList()
		if p.eat(Eq) {
			v.Discriminant = p.constExpr()
		}
		p.variants.push(v)
		p.comma()
	}
	p.i++
	e.Variants = p.variants.since(mark)
	return e
}

func (p *parser) constant(item *Item) *Const {
	p.i++
	if p.kind() == Underscore {
		item.Pos, item.Name = p.next().Pos(), "_"
	} else {
		p.itemName(item)
	}
	p.generics()
	p.expect(Colon)
	c := p.consts.new()
	c.Type = p.typ()
	c.Value = p.initialiser()
	return c
}

func (p *parser) static(item *Item) *Static {
	p.i++
	s := &Static{Mut: p.eat(KwMut)}
	p.itemName(item)
	p.expect(Colon)
	s.Type = p.typ()
	s.Value = p.initialiser()
	return s
}

// initialiser reads = value; or just the semicolon.
func (p *parser) initialiser() *Deferred {
	var value *Deferred
	if p.eat(Eq) {
		start := p.i
		// Stopping at what only an item starts with catches a forgotten semicolon.
		for k := p.kind(); p.more() && k != Semi && k != KwPub && k != OuterDoc && k != KwStruct && (k != Pound || p.i == start); k = p.kind() {
			p.tree()
		}
		if p.i == start {
			p.expected("an expression")
		}
		value = p.deferred(p.tokens[start:p.i])
	}
	p.expect(Semi)
	return value
}

func (p *parser) deferred(tokens []Token) *Deferred {
	d := p.deferreds.new()
	d.Tokens = p.keep(tokens)
	return d
}

func (p *parser) alias(item *Item) *Alias {
	p.i++
	p.itemName(item)
	a := &Alias{Generics: p.generics()}
	if p.eat(Colon) {
		a.Bounds = p.bounds(true)
	}
	a.Generics = p.where(a.Generics)
	if p.eat(Eq) {
		a.Type = p.typ()
	}
	a.Generics = p.where(a.Generics)
	p.expect(Semi)
	return a
}

func (p *parser) impl(item *Item, q qualifiers) *Impl {
	p.i++
	impl := &Impl{Unsafe: q.unsafe}
	// impl <T as Trait>::Assoc {} has no parameters.
	if after := p.peek(2); p.peek(1) != Lt && after != KwAs && (!p.peek(1).IsIdent() || after != Lt && after != PathSep) {
		impl.Generics = p.generics()
	}
	p.eat(KwConst)
	impl.Negative = p.peek(1) != OpenBrace && p.eat(Not)
	start := p.i
	if impl.Self = p.typ(); p.eat(KwFor) {
		trait, ok := impl.Self.(*Path)
		if !ok {
			p.i = start
			p.expected("a trait")
		}
		impl.Trait, impl.Self = trait, p.typ()
	}
	impl.Generics = p.where(impl.Generics)
	impl.Items, impl.Skipped = p.members(item)
	return impl
}

func (p *parser) trait(item *Item, q qualifiers) *Trait {
	p.i++
	p.itemName(item)
	t := &Trait{Unsafe: q.unsafe, Generics: p.generics()}
	isAlias := p.eat(Eq)
	if isAlias || p.eat(Colon) {
		t.Supertraits = p.bounds(true)
	}
	if t.Generics = p.where(t.Generics); isAlias {
		p.expect(Semi)
	} else {
		t.Items, t.Skipped = p.members(item)
	}
	return t
}

func (p *parser) module(item *Item) *Module {
	p.i++
	p.itemName(item)
	m := &Module{Open: p.pos(), Inline: p.kind() == OpenBrace}
	if m.Inline {
		m.Items = p.bracedItems(item)
	} else {
		p.expect(Semi)
	}
	return m
}

func (p *parser) externCrate(item *Item) *ExternCrate {
	p.i += 2
	if p.eat(KwSelf) {
		item.Name = "self"
	} else {
		p.itemName(item)
	}
	decl := &ExternCrate{Crate: item.Name}
	item.Name = p.rename(item.Name)
	p.expect(Semi)
	return decl
}

func (p *parser) rename(name string) string {
	switch {
	case !p.eat(KwAs):
		return name
	case p.eat(Underscore):
		return "_"
	}
	return p.name()
}
