package model

// SafeKind says what a SafeType is, and so what its Wire is.
type SafeKind uint8

// The kinds of safe type. Rust's variations are gone: &str, String, Cow<str>,
// PathBuf and impl AsRef<str> are all strings; slices, Vec, arrays and sets are
// lists; a map is a list of pairs; Box<T> is T.
const (
	// SafeScalar is a bool, char, float or integer of up to 64 bits. Its Wire is
	// that Primitive.
	SafeScalar SafeKind = iota
	// SafeEnum is an enum without fields. Its Wire is Decl, an Enum or Flags of the
	// C layer that users see.
	SafeEnum
	// SafePlain is a repr(C) struct of public numbers, bools, chars, enums, arrays
	// and other such structs. Its Wire is Decl, which users see.
	SafePlain
	// SafeObject is a value that stays in Rust. Its Wire is a handle: a pointer to
	// Decl, which is opaque. One that comes out is never NULL.
	SafeObject
	// SafeString is UTF-8. Its Wire is {data: const char *, len: usize}; data may
	// be NULL on the way in if len is 0. One that needs Free also ends in a NUL.
	SafeString
	// SafeList is any number of Elem. Its Wire is {data: const ElemWire *, len:
	// usize}; data may be NULL if len is 0.
	SafeList
	// SafeOption is Elem or nothing, and Elem is never an option. Its Wire is
	// {present: bool, value: ElemWire}; value is ignored unless present.
	SafeOption
	// SafeTuple is two or more Elems. Its Wire is {_0, _1, ...}.
	SafeTuple
	// SafeCallback is a closure or a trait object, and only ever goes in. Its Wire
	// is the Interface's.
	SafeCallback
)

// Access is what Rust does with an argument.
type Access uint8

// The kinds of access.
const (
	// Owned is by value. An object that goes in is moved out of its handle, which
	// the wrapper must still Free. If the call is refused, nothing is moved.
	Owned Access = iota
	// Shared is &T, or a Copy object by value: the argument is left as it is. A
	// string, or a list of numbers or plain values, is read in place.
	Shared
	// Mutable is &mut T: an object, or a plain value or a list of numbers or plain
	// values that is a parameter itself and is changed in place.
	Mutable
)

// SafeType is a type as a wrapper sees it. Equal types are the same pointer.
type SafeType struct {
	Kind SafeKind
	// Name is an identifier that is unique among Safe.Types, for naming helpers:
	// u8, Str, Ref_Counter, List_Option_Str.
	Name string
	// Access is Owned for scalars, enums, options and tuples. In a result it may be
	// ignored: whatever comes out is the wrapper's. (A Shared or Mutable object that
	// comes out is a view, which keeps its owner alive and borrowed until closed.)
	Access Access

	Scalar    Scalar
	Elem      *SafeType
	Elems     []*SafeType
	Class     *SafeClass // of a SafeEnum, SafePlain or SafeObject
	Interface *SafeInterface
	Kept      bool // of a SafeCallback: Rust may keep it after the call

	Wire *Type
	Decl *Decl // the declaration that Wire names or points to; nil for a scalar
	// Free is `void (Wire *)`. It frees the strings and lists in a value that came
	// out, at any depth, and never a handle. It is nil if there are none.
	Free *Function
}

// Passing is how a SafeType is spread over a thunk's or callback's parameters.
type Passing uint8

// The ways of passing.
const (
	// PassWire is one parameter, the Wire: a scalar, an enum or a handle.
	PassWire Passing = iota
	// PassSpan is two parameters, the Wire's data and len: a string or a list.
	PassSpan
	// PassPointer is one parameter, a pointer to the Wire.
	PassPointer
)

// Passing returns how t is passed as a parameter. A pointer to what is not
// Mutable is const, but a handle never is.
func (t *SafeType) Passing() Passing {
	switch t.Kind {
	case SafeScalar, SafeEnum, SafeObject:
		return PassWire
	case SafeString, SafeList:
		return PassSpan
	default:
		return PassPointer
	}
}

// IsNumber reports whether t is an integer or a float. A list of those is a
// plain array in every language.
func (t *SafeType) IsNumber() bool {
	return t.Kind == SafeScalar && (t.Scalar.IsInteger() || t.Scalar.IsFloat())
}
