package model

// Layout is a size and an alignment in bytes.
type Layout struct {
	Size  int64
	Align int64
}

// TypeKind says which fields of a Type are set.
type TypeKind uint8

// The kinds of type. Rust's wrappers (Box, Option, Cell, NonZero, atomics and
// so on) are gone: each has become the type whose layout it has.
const (
	// Void is (), c_void or a marker such as PhantomData: a result, the target
	// of a pointer, or a field of size 0.
	Void TypeKind = iota
	// Primitive is a Scalar.
	Primitive
	// Pointer points to Elem.
	Pointer
	// FunctionPointer points to a function with Signature.
	FunctionPointer
	// Array is Len of Elem. Only a field, a static, a constant or the target of
	// a pointer is one, never a parameter or a result.
	Array
	// Named is Decl.
	Named
)

// Type is a use of a type.
type Type struct {
	Kind      TypeKind
	Scalar    Scalar
	Signed    bool // of an integer, on this target; never of a c_char that is pointed to
	Const     bool // of a Pointer: Elem is not written through it
	NonNull   bool // of a Pointer or FunctionPointer
	Reference bool // of a Pointer: &T or &mut T; in an Option if not NonNull
	Owned     bool // of a Pointer: Box<T>
	Marked    bool // of an Array or Named type: see BesideMarker

	Elem      *Type
	Len       int64
	Decl      *Decl
	Signature *Signature

	// Leaf is the layout of a Primitive, Pointer or FunctionPointer. Read it
	// through Layout.
	Leaf Layout
}

// Signature is how a function is called.
type Signature struct {
	Params     []Param // none has size 0
	Result     *Type   // of kind Void for no result
	Convention CallingConvention
	NoReturn   bool
	Unwinds    bool // extern "C-unwind" and its like
	Variadic   bool // only a function pointer is
}

// Param is a parameter. Its Name is "" where Rust has a pattern or no name, and
// "self" for a receiver.
type Param struct {
	Name string
	Type *Type
}

// CallingConvention is an extern "..." string as the target understands it.
type CallingConvention uint8

// The calling conventions.
const (
	Cdecl   CallingConvention = iota // the platform's C convention
	Stdcall                          // only on 32-bit Windows
)

// String returns the word that the stored format uses.
func (c CallingConvention) String() string { return [...]string{"C", "stdcall"}[c] }

// VoidType is the one Type of kind Void.
var VoidType = &Type{Kind: Void, Leaf: Layout{Size: 0, Align: 1}}

// Layout returns the size and alignment of t. It means nothing unless HasLayout.
func (t *Type) Layout() Layout {
	switch t.Kind {
	case Named:
		return t.Decl.Layout
	case Array:
		element := t.Elem.Layout()
		return Layout{Size: element.Size * t.Len, Align: element.Align}
	default:
		return t.Leaf
	}
}

// HasLayout reports whether t has a size, be it 0.
func (t *Type) HasLayout() bool {
	t = t.Unaliased()
	if t.Kind == Array {
		return t.Elem.HasLayout()
	}
	return t.Kind != Named || t.Decl.Kind != Opaque
}

// Unaliased returns what t stands for once aliases are followed.
func (t *Type) Unaliased() *Type {
	for t.Kind == Named && t.Decl.Kind == Alias {
		if t.Decl.Bare != nil {
			return t.Decl.Bare
		}
		t = t.Decl.Underlying
	}
	return t
}

// BesideMarker reports whether Rust holds t together with a field of size 0, in a
// wrapper that the bindings do not show: MaybeUninit, or a repr(transparent) type.
func (t *Type) BesideMarker() bool { return t.Marked || t.Kind == Named && t.Decl.Marked }

// Mentions calls visit with each declaration that t names. It does not look
// inside them. byValue is false behind a pointer of either kind.
func (t *Type) Mentions(visit func(d *Decl, byValue bool)) { t.mentions(visit, true) }

func (t *Type) mentions(visit func(*Decl, bool), byValue bool) {
	switch t.Kind {
	case Named:
		visit(t.Decl, byValue)
	case Array:
		t.Elem.mentions(visit, byValue)
	case Pointer:
		t.Elem.mentions(visit, false)
	case FunctionPointer:
		for _, p := range t.Signature.Params {
			p.Type.mentions(visit, false)
		}
		t.Signature.Result.mentions(visit, false)
	}
}
