package expose

import (
	"rules_rust_ffi/internal/model"
)

// protocols binds the standard traits that have a counterpart in other languages.
func (b *binder) protocols(c *class) {
	this, other := self(c, false), parameter{name: "other", form: reference(c.form, false)}
	text := owner("String", str())
	if c.has["Clone"] && c.kind == model.SafeObject {
		c.Clone = b.protocol(c, "clone", "Returns a copy.", "Clone::clone($0$)", c.form, this)
	}
	if c.has["Default"] {
		c.Default = b.protocol(c, "default", "Returns the default value.", "<"+c.Shim.Rust+" as Default>::default()", c.form)
	}
	if c.has["PartialEq"] {
		c.Equal = b.protocol(c, "eq", "Tells whether the two are equal.", "<"+c.Shim.Rust+" as PartialEq>::eq($0$, $1$)", scalar(model.Bool), this, other)
	}
	if c.has["PartialOrd"] {
		c.Compare = b.protocol(c, "cmp", "Gives -1, 0 or 1 for less, equal or greater, and 2 if the two have no order.",
			"<"+c.Shim.Rust+" as PartialOrd>::partial_cmp($0$, $1$).map_or(2, |order| order as i32)", scalar(model.I32), this, other)
	}
	if c.has["Hash"] {
		c.Hash = b.protocol(c, "hash", "Returns a hash, which may differ between builds.", "rt::hash($0$)", scalar(model.U64), this)
	}
	if c.has["Display"] {
		c.Display = b.protocol(c, "to_string", "Returns the text for users.", "(&&&rt::Message($0$)).text()", text, this)
	}
	if c.has["Debug"] {
		c.Debug = b.protocol(c, "debug", "Returns the text for programmers.", `format!("{:?}", $0$)`, text, this)
	}
	b.fromStr(c)
	if c.kind == model.SafeObject {
		b.iteration(c)
	}
}

// protocol binds a function whose types are all sure to convert.
func (b *binder) protocol(c *class, name, doc, expression string, result *form, params ...parameter) *model.SafeFunction {
	f, _ := b.bind(protocolSignature(c, name, doc, expression, result, params...))
	return f
}

func protocolSignature(c *class, name, doc, expression string, result *form, params ...parameter) *signature {
	return &signature{
		Item: c.member(name, model.Notes{Pos: c.Pos, Doc: []string{doc}}), expression: expression, result: result,
		params: params, hasSelf: len(params) > 0 && params[0].name == "self", compares: true,
	}
}

func (b *binder) fromStr(c *class) {
	t, impl := b.associated(c, "FromStr", "Err")
	if t == nil {
		return
	}
	s := protocolSignature(c, "from_str", "Parses a text.", "<"+c.Shim.Rust+" as std::str::FromStr>::from_str($0$)", c.form,
		parameter{name: "text", form: reference(str(), false)})
	s.failure = b.readerOf(impl).failure(t.Unaliased())
	c.FromStr, _ = b.bind(s)
}

func (b *binder) iteration(c *class) {
	if t, impl := b.associated(c, "Iterator", "Item"); t != nil {
		item, failed, err := b.readerOf(impl).fallible(t)
		if err == nil {
			c.Next, err = b.next(c, item, failed, "Iterator::next($0$)")
		}
		b.count(nil, c.Path+"::next", err)
	} else if t, impl := b.associated(c, "&IntoIterator", "Item"); t != nil {
		items := iterator(nil)
		var err error
		if items.elem, items.failure, err = b.readerOf(impl).fallible(t); err == nil {
			c.Iterate, err = b.bind(protocolSignature(c, "iterate", "Returns an iterator, which borrows this.", "IntoIterator::into_iter($0$)", items, self(c, false)))
		}
		b.count(nil, c.Path+"::into_iter", err)
	}
}

func (b *binder) next(c *class, item *form, failed *failure, expression string) (*model.SafeFunction, error) {
	if item.kind == unitForm {
		return nil, errUnit
	}
	s := protocolSignature(c, "next", "Returns the next item, if there is one.", expression, item, self(c, true))
	s.failure = failed
	s.optional()
	return b.bind(s)
}
