package syntax

import (
	"sync/atomic"

	"rules_rust_ffi/internal/diag"
)

// File is a parsed file.
type File struct {
	Attrs Attrs // the inner attributes
	Items []*Item
}

// Item is what all items share. Decl holds the rest.
type Item struct {
	Pos   diag.Pos // of the name, or of the keyword if there is none
	End   diag.Pos // just after the last token
	Name  string   // without r#; "" for an impl, a use and their like; "_" for const _
	Attrs Attrs    // outer, then inner
	Vis   Visibility
	Decl  Decl

	// Conditional is set if the item, a field, a variant or a parameter has a
	// cfg, a cfg_attr or an attribute whose value is a macro call.
	Conditional bool
}

// Generics returns the item's parameters and where clause, or nil.
func (it *Item) Generics() *Generics {
	switch d := it.Decl.(type) {
	case *Struct:
		return d.Generics
	case *Enum:
		return d.Generics
	case *Alias:
		return d.Generics
	case *Fn:
		return d.Generics
	case *Impl:
		return d.Generics
	case *Trait:
		return d.Generics
	}
	return nil
}

// Decl is one of *Struct, *Enum, *Fn, *Const, *Static, *Alias, *Trait, *Impl,
// *Module, *ExternBlock, *ExternCrate, *Use, *MacroRules and *MacroCall.
type Decl interface{ decl() }

// VisibilityKind says how far an item can be seen.
type VisibilityKind uint8

// The visibilities.
const (
	VisPrivate VisibilityKind = iota // also pub(self)
	VisPublic
	VisCrate
	VisSuper
	VisIn // pub(in path)
)

// Visibility is pub and its restriction.
type Visibility struct {
	Kind VisibilityKind
	In   *Path
}

// Shape is how a struct or variant lists its fields.
type Shape uint8

// The shapes.
const (
	UnitShape Shape = iota
	TupleShape
	NamedShape
)

// Struct is a struct or a union.
type Struct struct {
	Generics *Generics // nil if there are no parameters and no where clause
	Fields   []Field
	Shape    Shape
	Union    bool
}

// Field is a field of a struct, union or variant.
type Field struct {
	Pos   diag.Pos
	Name  string // "" in a tuple
	Attrs Attrs
	Vis   Visibility
	Type  Type
}

// Enum is an enum.
type Enum struct {
	Generics *Generics
	Variants []Variant
}

// Variant is one variant of an enum.
type Variant struct {
	Pos          diag.Pos
	Name         string
	Attrs        Attrs
	Fields       []Field
	Shape        Shape
	Discriminant Expr // or nil
}

// Signature is what a function and a function pointer share.
type Signature struct {
	Params   []Param // without self and without ...
	Result   Type    // nil if there is no arrow
	ABI      string  // "" without extern; "C" for a bare extern
	Unsafe   bool
	Variadic bool
}

// Param is a parameter.
type Param struct {
	Pos     diag.Pos
	Name    string // "" if there is none, or the pattern is more than [mut] name
	Attrs   Attrs
	Pattern Pattern // nil if Name says it all
	Type    Type
}

// Fn is a function.
type Fn struct {
	Signature
	Generics *Generics
	Receiver *Receiver // or nil
	Body     *Deferred // a *Block; nil in a declaration
	Const    bool
	Async    bool
}

// Receiver is a self parameter.
type Receiver struct {
	Pos      diag.Pos
	Ref      bool   // &self or &mut self
	Mut      bool   // &mut self, or mut self
	Lifetime string // with its apostrophe, or ""
	Type     Type   // in self: Type, else nil
}

// Const is a constant.
type Const struct {
	Type  Type
	Value *Deferred // nil in a trait that gives none
}

// Static is a static.
type Static struct {
	Type  Type
	Value *Deferred // nil in an extern block
	Mut   bool
}

// Alias is a type alias, an associated type or an extern type.
type Alias struct {
	Generics *Generics
	Bounds   []Bound
	Type     Type // or nil
}

// Trait is a trait.
type Trait struct {
	Generics    *Generics
	Supertraits []Bound
	Items       []*Item   // before cfg and macros: crate.Item.Members has the real ones
	Skipped     *Deferred // instead of Items, under Source.SkipMethods
	Unsafe      bool
}

// Impl is an impl block.
type Impl struct {
	Generics *Generics
	Trait    *Path // nil in an inherent impl
	Self     Type
	Items    []*Item   // before cfg and macros: crate.Item.Members has the real ones
	Skipped  *Deferred // instead of Items, under Source.SkipMethods
	Unsafe   bool
	Negative bool
}

// Module is a mod item.
type Module struct {
	Items  []*Item
	Inline bool
	Open   diag.Pos // of the opening brace, or of the semicolon
}

// ExternBlock declares foreign items.
type ExternBlock struct {
	ABI   string
	Items []*Item
}

// ExternCrate is extern crate Crate as the item's name.
type ExternCrate struct {
	Crate string
}

// Use is a use declaration with its groups multiplied out.
type Use struct {
	Imports []Import
}

// Import is one leaf of a use declaration.
type Import struct {
	Path     Path
	Name     string // what it is called here: "_" for as _, "" for a glob
	Glob     bool
	TypeOnly bool // a::{self}, which imports no function or macro called a
}

// MacroRules is a macro's definition.
type MacroRules struct {
	Rules []Token // or one SkippedBody around them; nil for the unstable macro keyword
}

// MacroCall is a macro call as an item, a type, an expression or a pattern.
type MacroCall struct {
	Path Path
	Args []Token // without the delimiters
	// Depth is how many macros were expanded to make a call in a type or expression.
	Depth int
}

// Deferred is an initialiser or a body, parsed on request.
type Deferred struct {
	Tokens []Token
	parsed atomic.Pointer[Expr]
}

func (*Struct) decl()      {}
func (*Enum) decl()        {}
func (*Fn) decl()          {}
func (*Const) decl()       {}
func (*Static) decl()      {}
func (*Alias) decl()       {}
func (*Trait) decl()       {}
func (*Impl) decl()        {}
func (*Module) decl()      {}
func (*ExternBlock) decl() {}
func (*ExternCrate) decl() {}
func (*Use) decl()         {}
func (*MacroRules) decl()  {}
func (*MacroCall) decl()   {}
