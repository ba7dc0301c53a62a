package resolve

import (
	"slices"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/syntax"
)

// context is what the names in a piece of syntax mean.
type context struct {
	item   *crate.Item // whose text holds the syntax
	scope  *crate.Scope
	self   *Type
	params []binding
}

// binding is a generic parameter and its argument.
type binding struct {
	param *syntax.GenericParam
	among *syntax.Generics
	typ   *Type
}

func (c *context) find(name string) *binding {
	for i := len(c.params) - 1; i >= 0; i-- {
		if c.params[i].param.Name == name {
			return &c.params[i]
		}
	}
	return nil
}

// inside returns the context of a member of the impl or trait that c is for.
func (c *context) inside(member *crate.Item) *context {
	return &context{item: member, scope: member.Scope, self: c.self, params: slices.Clip(c.params)}
}

// bind gives the parameters of generics their arguments. The rest stay open.
func (c *context) bind(generics *syntax.Generics, args []*Type) *context {
	for i := range paramsOf(generics) {
		b := binding{param: &generics.Params[i], among: generics}
		if i < len(args) {
			b.typ = args[i]
		} else {
			b.typ = &Type{Kind: Parameter, Path: b.param.Name}
		}
		c.params = append(c.params, b)
	}
	return c
}

// contextOf returns the context of a Defined type's fields.
func contextOf(t *Type) *context {
	return (&context{item: t.Item, scope: t.Item.Scope, self: t}).bind(t.Item.Generics(), t.Args)
}

// openContext returns the context inside an item, with no generic arguments.
func (r *Resolver) openContext(it *crate.Item) *context {
	c := &context{item: it, scope: it.Scope}
	if it.Parent != nil {
		c = r.openContext(it.Parent).inside(it)
	}
	c.bind(it.Generics(), nil)
	switch d := it.Decl.(type) {
	case *syntax.Impl:
		c.self = r.typeOf(d.Self, c)
	case *syntax.Struct, *syntax.Enum:
		c.self = r.defined(it, c.arguments())
	}
	return c
}

func (c *context) arguments() []*Type {
	args := make([]*Type, len(c.params))
	for i, b := range c.params {
		args[i] = b.typ
	}
	return args
}

func paramsOf(generics *syntax.Generics) []syntax.GenericParam {
	if generics == nil {
		return nil
	}
	return generics.Params
}

// isGeneric reports whether an item, or the impl around it, has type or const
// parameters. Lifetimes do not count.
func isGeneric(it *crate.Item) bool {
	return len(paramsOf(it.Generics())) > 0 || it.Parent != nil && isGeneric(it.Parent)
}
