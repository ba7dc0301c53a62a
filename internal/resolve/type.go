package resolve

import (
	"encoding/binary"
	"math/big"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// Kind says which fields of a Type are set.
type Kind uint8

// The kinds of Rust type.
const (
	// Invalid could not be resolved. Path is how it is written; Fault says why.
	Invalid Kind = iota
	// Scalar is a number, bool or char, or one of C's own types.
	Scalar
	// Str is str.
	Str
	// Never is !.
	Never
	// Tuple is Args; () has none.
	Tuple
	// Pointer is *const Elem or *mut Elem.
	Pointer
	// Reference is &Elem or &mut Elem.
	Reference
	// Array is Len of Elem.
	Array
	// Slice is [Elem].
	Slice
	// Function is a pointer to a function from Args to Elem. Syntax is its *syntax.FnType.
	Function
	// Trait is dyn or impl Trait. Path is how it is written, and Syntax a
	// *syntax.TraitType, or a *syntax.Path if it has no dyn.
	Trait
	// Defined is the struct, union or enum Item, with Args.
	Defined
	// External is a type of std or of another crate whose source is not read:
	// Path, such as std::vec::Vec, with Args.
	External
	// Alias is the type alias Item, which has no parameters and stands for Elem.
	Alias
	// Const is Value, of type Scalar, as a generic argument.
	Const
	// Parameter is a generic parameter, called Path, that has no argument.
	Parameter
)

// Type is a type as Rust sees it, wrappers and all. Two Defined types are the
// same exactly if they are the same pointer, and their Args hold no Alias.
type Type struct {
	Kind     Kind
	Scalar   model.Scalar
	Mut      bool
	Elem     *Type
	Len      uint64
	Item     *crate.Item
	Path     string
	Args     []*Type
	Value    *big.Int
	Lifetime string // of a Reference, as written
	Syntax   syntax.Type

	role    role     // of an External
	sized   verdict  // isSized, once it is known
	open    bool     // of a canonical type: it has a Parameter in it
	cell    bool     // of an Alias: isCell
	empty   verdict  // isEmpty, once it is known
	busy    bool     // of a Defined: a walk through its fields is under way
	problem *problem // of an Invalid
	context *context // in which Syntax is written

	id, parts, depth int32 // of a canonical type
	canonical        *Type
	bare, core       *Type     // of an Alias: without aliases, and without wrappers too
	pointers         *[4]*Type // to this type, as far as they are made
	node             *node
	lowered          *model.Type
}

// Unaliased returns what t stands for once aliases are followed.
func (t *Type) Unaliased() *Type {
	if t.Kind == Alias {
		return t.bare
	}
	return t
}

func invalid(written string, p *problem) *Type {
	return &Type{Kind: Invalid, Path: written, problem: p}
}

func (r *Resolver) scalar(s model.Scalar) *Type {
	if r.scalars[s] == nil {
		r.scalars[s] = &Type{Kind: Scalar, Scalar: s}
	}
	return r.scalars[s]
}

// pointerTo returns a Pointer or a Reference, which all uses share.
func pointerTo(elem *Type, kind Kind, mut bool) *Type {
	if elem.pointers == nil {
		elem.pointers = new([4]*Type)
	}
	slot := &elem.pointers[choose(kind == Pointer, 0, 2)+choose(mut, 1, 0)]
	if *slot == nil {
		*slot = &Type{Kind: kind, Elem: elem, Mut: mut}
	}
	return *slot
}

// typeKey identifies a canonical type.
type typeKey struct {
	kind   Kind
	scalar model.Scalar
	mut    bool
	elem   *Type
	length uint64
	item   *crate.Item
	path   string
	args   string
	unique *Type // for a type that equals no other
}

// canonical returns the one Type that stands for all spellings of t. Only c_char
// and C's longs stay apart from their Rust types, so that an instance has the
// same name on every target.
func (r *Resolver) canonical(t *Type) *Type {
	if t = t.Unaliased(); t.canonical != nil {
		return t.canonical
	}
	if t.Kind == Scalar && rustScalar(t.Scalar) != t.Scalar {
		t.canonical = r.canonical(r.scalar(rustScalar(t.Scalar)))
		return t.canonical
	}
	c := *t
	c.Lifetime, c.lowered, c.pointers, c.Args = "", nil, nil, make([]*Type, len(t.Args))
	c.parts, c.depth, c.open = 1, 1, t.Kind == Parameter
	absorb := func(part *Type) *Type {
		part = r.canonical(part)
		c.parts, c.depth, c.open = min(c.parts+part.parts, maxTypeParts+1), max(c.depth, part.depth+1), c.open || part.open
		return part
	}
	if t.Elem != nil {
		c.Elem = absorb(t.Elem)
	}
	ids := make([]byte, 0, 32)
	for i, arg := range t.Args {
		c.Args[i] = absorb(arg)
		ids = binary.AppendUvarint(ids, uint64(c.Args[i].id))
	}
	key := typeKey{kind: c.Kind, scalar: c.Scalar, mut: c.Mut, elem: c.Elem, length: c.Len, item: c.Item, path: c.Path, args: string(ids)}
	switch t.Kind {
	case Const:
		key.path = t.Value.String()
	case Function:
		key.path = functionPrefix(t)
		key.mut = t.Syntax.(*syntax.FnType).Variadic
	case Parameter:
		key.unique = t
	case Invalid:
		key.path += t.problem.root.message
	}
	if t.canonical = r.interned[key]; t.canonical == nil {
		t.canonical = t
		if t.Kind != Scalar && t.Kind != Parameter {
			t.canonical = new(Type)
		}
		c.id, c.canonical = int32(len(r.interned)), t.canonical
		*t.canonical = c
		r.interned[key] = t.canonical
	}
	return t.canonical
}

// rustScalar returns the type of which s is an alias on every target, or s.
func rustScalar(s model.Scalar) model.Scalar {
	switch s {
	case model.CSChar:
		return model.I8
	case model.CUChar:
		return model.U8
	case model.CShort:
		return model.I16
	case model.CUShort:
		return model.U16
	case model.CInt:
		return model.I32
	case model.CUInt:
		return model.U32
	case model.CLongLong:
		return model.I64
	case model.CULongLong:
		return model.U64
	case model.CSize:
		return model.Usize
	case model.CSSize:
		return model.Isize
	}
	return s
}

// Primitive returns the type of which s is an alias on this target, or s.
func (r *Resolver) Primitive(s model.Scalar) model.Scalar {
	switch s {
	case model.CChar:
		return choose(r.target.CharSigned(), model.I8, model.U8)
	case model.CLong:
		return choose(r.target.LongSize() == 8, model.I64, model.I32)
	case model.CULong:
		return choose(r.target.LongSize() == 8, model.U64, model.U32)
	}
	return rustScalar(s)
}

// choose is a conditional expression whose branches are both evaluated.
func choose[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}

// scalarNamed returns the scalar that Rust or core::ffi calls name.
func scalarNamed(name string) (model.Scalar, bool) {
	for s := range model.CSize {
		if s.String() == name {
			return s, true
		}
	}
	return 0, false
}
