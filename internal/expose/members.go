package expose

import (
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// members binds all that belongs to a class.
func (b *binder) members(c *class) {
	if c.item != nil {
		b.bound++
		b.methods(c)
		b.traitMethods(c)
		switch d := c.item.Decl.(type) {
		case *syntax.Struct:
			b.fields(c, d)
		case *syntax.Enum:
			b.variants(c, d)
		}
		b.protocols(c)
	}
	for _, f := range c.Functions() {
		b.reach(f)
		for _, param := range f.Shim.Params {
			c.Shim.Reentrant = c.Shim.Reentrant || param.Any(func(part *model.Conversion) bool { return part.Type.Kept })
		}
	}
}

func (b *binder) methods(c *class) {
	for _, impl := range b.implsOf(c.item) {
		if impl.Decl.(*syntax.Impl).Trait != nil || isHidden(impl.Attrs) {
			continue
		}
		for _, it := range impl.Members {
			path := c.Path + "::" + it.Name
			if it.Vis.Kind != syntax.VisPublic || it.Name == "_" || isHidden(it.Attrs) && !b.required[it] || b.inCLayer(it) || b.excluded(it, path) {
				continue
			}
			if c.kind == model.SafeEnum && slices.Contains(c.item.Members, it) {
				continue // a flag, which is a variant
			}
			f, err := b.callable(it, c, c.Shim.Path+"::"+rustIdent(it.Name))
			if !isUnconditional(impl) {
				err = errGeneric
			} else if c.hasVariant(it.Name) {
				err = because("a variant has its name")
			}
			b.count(it, path, err)
			switch {
			case err != nil:
			case it.Name == "new" && !f.HasSelf && f.Result == c.Type && c.kind == model.SafeObject:
				c.New = f
			default:
				c.Methods = append(c.Methods, f)
			}
		}
	}
}

// traitMethods binds the methods of the crate's own public traits that c
// implements, where their names are free.
func (b *binder) traitMethods(c *class) {
	taken := names{"new": true}
	for _, method := range c.Methods {
		taken[method.Ident] = true
	}
	for _, impl := range b.implsOf(c.item) {
		d := impl.Decl.(*syntax.Impl)
		if d.Trait == nil || !isUnconditional(impl) || isHidden(impl.Attrs) || b.resolver.Declared(impl).Unaliased().Kind != resolve.Defined || lifetimesOf(impl, d.Self).static {
			continue
		}
		traitItem, _ := lookupTrait(impl.Scope, d.Trait)
		if b.public.routes[traitItem] == nil || traitItem.Generics() != nil || isHidden(traitItem.Attrs) {
			continue
		}
		for _, declared := range traitItem.Members {
			path := c.Path + "::" + declared.Name
			if _, isFn := declared.Decl.(*syntax.Fn); !isFn || taken[declared.Name] || isHidden(declared.Attrs) || c.hasVariant(declared.Name) || b.excluded(declared, path) {
				continue
			}
			f, err := b.callable(signatureOf(declared, impl), c, "<"+c.Shim.Rust+" as "+b.public.rustPath(traitItem)+">::"+rustIdent(declared.Name))
			if b.count(nil, path, err); err == nil {
				f.Notes = resolve.Notes(f.Pos, declared.Attrs)
				taken[declared.Name], c.Methods = true, append(c.Methods, f)
			}
		}
	}
}

// signatureOf returns the impl's version of a trait's method, in which Self is
// known, unless there is none or it may promise more than callers can rely on.
func signatureOf(declared, impl *crate.Item) *crate.Item {
	fn := declared.Decl.(*syntax.Fn)
	index := slices.IndexFunc(impl.Members, func(it *crate.Item) bool { return it.Name == declared.Name })
	if index < 0 || fn.Unsafe || fn.Async || fn.Generics != nil || fn.Result != nil && strings.Contains(syntax.TypeString(fn.Result), "impl ") {
		return declared
	}
	return impl.Members[index]
}

func (c *class) hasVariant(name string) bool {
	enum, isEnum := c.item.Decl.(*syntax.Enum)
	return isEnum && slices.ContainsFunc(enum.Variants, func(v syntax.Variant) bool { return v.Name == name })
}

// field is a field whose type has been read.
type field struct {
	parameter
	ident string
	notes model.Notes
	err   error
}

func (b *binder) readFields(c *class, written []syntax.Field) []field {
	fields := make([]field, len(written))
	for i, w := range written {
		f, err := b.readerOf(c.item).written(w.Type)
		fields[i] = field{parameter{fieldName(w, i), f, lifetimesOf(c.item, w.Type)}, fieldIdent(w, i), resolve.Notes(w.Pos, w.Attrs), err}
	}
	return fields
}

func (b *binder) fields(c *class, d *syntax.Struct) {
	if c.kind != model.SafeObject || d.Union {
		return
	}
	var public []syntax.Field
	var indexes []int
	for i, w := range d.Fields {
		if w.Vis.Kind == syntax.VisPublic && !isHidden(w.Attrs) {
			public, indexes = append(public, w), append(indexes, i)
		}
	}
	fields := b.readFields(c, public)
	for i := range fields {
		f := &fields[i]
		f.name, f.ident = fieldName(public[i], indexes[i]), fieldIdent(public[i], indexes[i])
		place := "&$0$." + f.ident
		if isPacked(c.item.Attrs) && f.err == nil && f.kind != scalarForm {
			f.err = because("its struct is packed")
		}
		bound := b.getter(c, *f, "", place, isPacked(c.item.Attrs))
		if bound == nil {
			continue
		}
		value := f.parameter
		value.name = "value"
		bound.Set, _ = b.bind(&signature{
			Item: c.member("set_"+strings.TrimLeft(f.name, "_"), f.notes), expression: "{ $0$." + f.ident + " = $1$; }",
			hasSelf: true, params: []parameter{self(c, true), value}, result: unit,
		})
		c.Fields = append(c.Fields, bound)
	}
	isNew := func(f *model.SafeFunction) bool { return f.Ident == "new" }
	if c.New == nil && len(public) == len(d.Fields) && isOpen(c.item.Attrs, d.Fields) && !slices.ContainsFunc(c.Methods, isNew) && b.member(c.item, "new") == nil {
		c.New = b.constructor(c, "new", c.Shim.Path, fields, model.Notes{Pos: c.Pos})
	}
}

func isPacked(attrs syntax.Attrs) bool {
	return slices.ContainsFunc(attrs, func(attr syntax.Attr) bool { return attr.Name == "repr" && attr.List().Has("packed") })
}

// getter binds a field, given an expression for a reference to it, or returns nil.
func (b *binder) getter(c *class, f field, variant, place string, byValue bool) *model.SafeField {
	path := c.Path + "::" + f.name
	prefix := ""
	if variant != "" {
		path, prefix = c.Path+"::"+variant+"::"+f.name, variant+"_"
	}
	if b.excluded(nil, path) {
		return nil
	}
	var get *model.SafeFunction
	err := f.err
	if err == nil {
		s := &signature{Item: c.member(prefix+"get_"+strings.TrimLeft(f.name, "_"), f.notes), expression: place, hasSelf: true, params: []parameter{self(c, false)}, result: reference(f.form, false)}
		if byValue {
			s.expression, s.result = place[1:], f.form
		}
		// Only a view borrows from the object itself.
		s.elided = f.any(func(part *form) bool {
			return part.kind == classForm && part.class.kind == model.SafeObject && !part.class.has["Clone"]
		})
		get, err = b.bind(s)
	}
	if b.count(nil, path, err); err != nil {
		return nil
	}
	return &model.SafeField{Name: f.name, Notes: f.notes, Get: get}
}

// constructor binds a struct expression, or returns nil.
func (b *binder) constructor(c *class, name, path string, fields []field, notes model.Notes) *model.SafeFunction {
	s := &signature{Item: c.member(name, notes), result: c.form}
	values := make([]string, len(fields))
	for i, f := range fields {
		if f.err != nil {
			return nil
		}
		s.params, values[i] = append(s.params, f.parameter), " "+f.ident+": "+placeholder(i)
	}
	s.expression = path + " {" + strings.Join(values, ",") + " }"
	constructor, _ := b.bind(s)
	return constructor
}

func (b *binder) variants(c *class, d *syntax.Enum) {
	if c.kind != model.SafeObject {
		return
	}
	var arms strings.Builder
	for index, written := range d.Variants {
		path := c.Shim.Path + "::" + rustIdent(written.Name)
		arms.WriteString(path + " { .. } => " + strconv.Itoa(index) + "u32, ")
		variant := &model.SafeVariant{Name: written.Name, Notes: resolve.Notes(written.Pos, written.Attrs)}
		fields := b.readFields(c, written.Fields)
		for _, f := range fields {
			place := "(match $0$ { " + path + " { " + f.ident + ": field, .. } => field, _ => return Err(rt::other_variant(\"" + c.Ident + "\", \"" + written.Name + "\")) })"
			if bound := b.getter(c, f, written.Name, place, false); bound != nil {
				variant.Fields = append(variant.Fields, bound)
			}
		}
		if !written.Attrs.Has("non_exhaustive") {
			variant.New = b.constructor(c, written.Name+"_new", path, fields, variant.Notes)
		}
		c.Variants = append(c.Variants, variant)
	}
	c.Tag = b.protocol(c, "tag", "The index of the variant that this holds.", "match $0$ { "+arms.String()+"_ => unreachable!() }", scalar(model.U32), self(c, false))
}
