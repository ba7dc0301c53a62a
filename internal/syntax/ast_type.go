package syntax

import "rules_rust_ffi/internal/diag"

// Node gives a type, expression or pattern its place.
type Node struct{ Pos diag.Pos }

// Position returns where the node starts; for an operator, where that stands.
func (n *Node) Position() diag.Pos { return n.Pos }

// Type is one of *Path, *PointerType, *RefType, *ArrayType, *SliceType,
// *TupleType, *FnType, *TraitType, *NeverType, *InferType and *MacroCall.
// Parentheses leave no trace.
type Type interface {
	Position() diag.Pos
	typ()
}

// Path is a path as a type, an expression or a pattern.
type Path struct {
	Node
	Segments []Segment // the first may be crate, self, super, Self or $crate
	// Qualifier is the <T as Trait> or <T> before Segments, or nil.
	Qualifier *Qualifier
	Source    *Source // of the first token, which decides the edition and $crate
	Global    bool    // it starts with ::
}

// Segment is one name of a path.
type Segment struct {
	Name string
	Args *GenericArgs // or nil
}

// Qualifier is <Self as Trait>.
type Qualifier struct {
	Self  Type
	Trait *Path // or nil
}

// GenericArgs is <'a, T, 3, Item = U>, or the (A, B) -> C of the Fn traits.
type GenericArgs struct {
	Lifetimes []string     // with their apostrophes
	Args      []GenericArg // types and constants in order; Fn's inputs
	Bindings  []Binding
	Parens    bool // the Fn form
	Result    Type // of the Fn form, or nil
}

// GenericArg is a type or a constant. A bare name is given as a Type, though
// it may name a constant.
type GenericArg struct {
	Type  Type
	Const Expr
}

// Binding is Name = Type or Name: Bounds among generic arguments.
type Binding struct {
	Name   string
	Type   Type
	Bounds []Bound
}

// Generics is a list of generic parameters and a where clause.
type Generics struct {
	Lifetimes []string       // with their apostrophes
	Params    []GenericParam // types and constants in order
	Where     []Predicate    // the predicates on types
	Outlived  []string       // the lifetimes after the colon in 'a: 'b
}

// GenericParam is a type or const parameter.
type GenericParam struct {
	Pos     diag.Pos
	Name    string
	Attrs   Attrs
	Bounds  []Bound
	Const   Type       // the type of a const parameter; nil for a type parameter
	Default GenericArg // zero if there is none
}

// Predicate is Type: Bounds in a where clause.
type Predicate struct {
	Type   Type
	Bounds []Bound
}

// Bound is a trait or a lifetime.
type Bound struct {
	Trait    *Path // nil for a lifetime
	Lifetime string
	For      []string // for<'a>
	Maybe    bool     // ?Sized
}

// PointerType is *const Elem or *mut Elem.
type PointerType struct {
	Node
	Elem Type
	Mut  bool
}

// RefType is &Elem or &mut Elem.
type RefType struct {
	Node
	Elem     Type
	Lifetime string // with its apostrophe, or ""
	Mut      bool
}

// ArrayType is [Elem; Len].
type ArrayType struct {
	Node
	Elem Type
	Len  Expr
}

// SliceType is [Elem].
type SliceType struct {
	Node
	Elem Type
}

// TupleType is a tuple, or () if it has no elements.
type TupleType struct {
	Node
	Elems []Type
}

// FnType is a function pointer.
type FnType struct {
	Node
	Signature
	For []string // for<'a>
}

// TraitType is dyn Bounds or impl Bounds.
type TraitType struct {
	Node
	Bounds []Bound
	Impl   bool
}

// NeverType is !.
type NeverType struct{ Node }

// InferType is _.
type InferType struct{ Node }

// Position returns where the macro's name starts.
func (m *MacroCall) Position() diag.Pos { return m.Path.Pos }

// Ident returns the path's name if it is one plain name, else "".
func (p *Path) Ident() string {
	if len(p.Segments) != 1 || p.Global || p.Qualifier != nil || p.Segments[0].Args != nil {
		return ""
	}
	return p.Segments[0].Name
}

// Last returns the path's last segment.
func (p *Path) Last() Segment { return p.Segments[len(p.Segments)-1] }

func (*Path) typ()        {}
func (*PointerType) typ() {}
func (*RefType) typ()     {}
func (*ArrayType) typ()   {}
func (*SliceType) typ()   {}
func (*TupleType) typ()   {}
func (*FnType) typ()      {}
func (*TraitType) typ()   {}
func (*NeverType) typ()   {}
func (*InferType) typ()   {}
func (*MacroCall) typ()   {}
