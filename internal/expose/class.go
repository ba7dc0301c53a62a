package expose

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// class is a struct or enum that can be exposed, whether or not it is.
type class struct {
	*model.SafeClass
	item     *crate.Item // nil for an iterator
	kind     model.SafeKind
	form     *form
	decl     *model.Decl     // of an enum or a plain value
	ownsDecl bool            // the C layer has no declaration of its own for it
	has      map[string]bool // the standard traits that it implements
	anyBits  bool            // of a plain value: every bit pattern is one
	problem  error
}

func (b *binder) newClass(kind model.SafeKind, item model.Item, shim model.ShimClass) *class {
	c := &class{SafeClass: &model.SafeClass{Item: item, Shim: shim}, kind: kind}
	c.form = &form{kind: classForm, rust: shim.Rust, class: c}
	c.Type = b.classType(c, model.Owned)
	b.byModel[c.SafeClass] = c
	return c
}

// member describes something that belongs to c.
func (c *class) member(name string, notes model.Notes) model.Item {
	return model.Item{Ident: name, Path: c.Path + "::" + name, Crate: c.Crate, Notes: notes}
}

func (b *binder) classOf(it *crate.Item) (*class, error) {
	if b.classes[it] == nil {
		if err := b.checkClass(it); err != nil {
			b.classes[it] = &class{problem: err}
		} else {
			b.declare(it)
		}
	}
	return b.classes[it], b.classes[it].problem
}

func (b *binder) checkClass(it *crate.Item) error {
	_, isStruct := it.Decl.(*syntax.Struct)
	enum, isEnum := it.Decl.(*syntax.Enum)
	switch generics := it.Generics(); {
	case generics != nil && len(generics.Params) > 0:
		return errGeneric
	case b.public.routes[it] == nil && it.Scope.Crate != b.crate:
		return because("it belongs to the crate `%s`, and is not re-exported", it.Scope.Crate.Name)
	case b.public.routes[it] == nil:
		return because("other crates cannot name it")
	case b.excluded(it, b.pathOf(it)):
		return because("it is excluded")
	case isEnum && len(enum.Variants) == 0:
		return because("it has no values")
	case !isStruct && !isEnum || !b.isSized(it):
		return because("it has no fixed size")
	}
	return nil
}

// isSized asks whether a pointer to the type is one that C could hold.
func (b *binder) isSized(it *crate.Item) bool {
	_, problem := b.resolver.Lower(&resolve.Type{Kind: resolve.Pointer, Elem: b.resolver.Declared(it)})
	return problem == nil
}

func (b *binder) declare(it *crate.Item) {
	path := b.public.rustPath(it)
	shim := model.ShimClass{Rust: path, Path: path}
	if generics := it.Generics(); generics != nil && len(generics.Lifetimes) > 0 {
		shim.Rust += "<" + strings.Repeat("'_, ", len(generics.Lifetimes)-1) + "'_>"
	}
	shim.Static = strings.ReplaceAll(shim.Rust, "'_", "'static")
	c := b.newClass(model.SafeObject, b.describe(it), shim)
	c.item, c.has = it, b.standardTraits(it)
	b.classes[it] = c
	switch d := it.Decl.(type) {
	case *syntax.Enum:
		b.declareEnum(c, d)
	case *syntax.Struct:
		if it.Flags {
			b.declareFlags(c, d)
		} else {
			b.declarePlain(c, d)
		}
	}
	c.Type = b.classType(c, model.Owned)
}

// laidOut returns the C layer's declaration of c, if it has one of that kind.
func (b *binder) laidOut(c *class, kind model.DeclKind) *model.Decl {
	if !c.item.Attrs.Has("repr") {
		return nil
	}
	t, problem := b.resolver.Lower(b.resolver.Declared(c.item))
	if problem != nil || t.Kind != model.Named || t.Decl.Kind != kind || t.Decl.Size == 0 || t.Decl.Pack != 0 || t.Decl.MinAlign != 0 {
		return nil
	}
	return t.Decl
}

// declareEnum makes c an integer, if no variant has or may gain fields.
func (b *binder) declareEnum(c *class, enum *syntax.Enum) {
	decl := &model.Decl{Item: c.Item, Kind: model.Enum, Underlying: b.layout.Scalar(model.I32)}
	var members []string
	for i, variant := range enum.Variants {
		if len(variant.Fields) > 0 || variant.Attrs.Has("non_exhaustive") {
			return
		}
		value, problem := b.resolver.Discriminant(c.item, i)
		if problem != nil {
			return
		}
		if value.Cmp(big.NewInt(math.MaxInt32)) > 0 || value.Cmp(big.NewInt(math.MinInt32)) < 0 {
			decl.Underlying = b.layout.Scalar(model.I64)
		}
		decl.Variants = append(decl.Variants, &model.Variant{Name: variant.Name, Value: value, Notes: resolve.Notes(variant.Pos, variant.Attrs)})
		members = append(members, rustIdent(variant.Name))
	}
	decl.Layout = decl.Underlying.Layout()
	if own := b.laidOut(c, model.Enum); own != nil && own.Size <= 8 && len(own.Variants) == len(members) {
		decl, c.Shim.InMemory = own, true
	} else if slices.ContainsFunc(decl.Variants, func(v *model.Variant) bool { return !v.Value.IsInt64() }) {
		return
	}
	c.kind, c.decl, c.ownsDecl, c.Shim.Members = model.SafeEnum, decl, !c.Shim.InMemory, members
}

// declarePlain makes c a plain value if foreign code could do no more with its
// bytes than safe Rust can with its fields.
func (b *binder) declarePlain(c *class, d *syntax.Struct) {
	if c.has["Drop"] || c.form.borrows() || !isOpen(c.item.Attrs, d.Fields) {
		return
	}
	decl := b.laidOut(c, model.Struct)
	if decl == nil {
		return
	}
	anyBits := true
	var members []string
	for i, field := range d.Fields {
		// The C layer has laid it out, so what it holds by value does not lead back to it.
		if !isInline(b.resolver.Resolve(c.item, field.Type)) {
			return
		}
		f, err := b.readerOf(c.item).written(field.Type)
		if err != nil || !f.isPlain() {
			return
		}
		anyBits = anyBits && f.takesAnyBits()
		members = append(members, fieldIdent(field, i))
	}
	c.kind, c.decl, c.anyBits, c.Shim.Members = model.SafePlain, decl, anyBits, members
}

// isOpen reports whether other crates can build a struct from its fields.
func isOpen(attrs syntax.Attrs, fields []syntax.Field) bool {
	return !attrs.Has("non_exhaustive") && !slices.ContainsFunc(fields, func(f syntax.Field) bool { return f.Vis.Kind != syntax.VisPublic })
}

func isInline(t *resolve.Type) bool {
	for t = t.Unaliased(); t.Kind == resolve.Array; {
		t = t.Elem.Unaliased()
	}
	return t.Kind == resolve.Scalar || t.Kind == resolve.Defined
}

func (f *form) isPlain() bool {
	switch f.kind {
	case classForm:
		return f.class.kind == model.SafePlain || f.class.Shim.InMemory && !f.class.has["Drop"]
	case listForm:
		return f.length >= 0 && f.elem.isPlain()
	}
	return f.kind == scalarForm
}

// takesAnyBits reports whether f is plain and needs no checking.
func (f *form) takesAnyBits() bool {
	switch f.kind {
	case classForm:
		return f.class.anyBits
	case listForm:
		return f.length >= 0 && f.elem.takesAnyBits()
	}
	return f.kind == scalarForm && f.scalar != model.Bool && f.scalar != model.Char
}

func fieldIdent(field syntax.Field, index int) string {
	if field.Name == "" {
		return strconv.Itoa(index)
	}
	return rustIdent(field.Name)
}

func fieldName(field syntax.Field, index int) string {
	if field.Name == "" {
		return "_" + strconv.Itoa(index)
	}
	return field.Name
}
