package model

import "math/big"

// ValueKind says which field of a Value is set.
type ValueKind uint8

// The kinds of value.
const (
	// Integer is Int: an integer, a bool (0 or 1), a char, the value of an Enum
	// or Flags, or the address in a pointer. The type says which.
	Integer ValueKind = iota
	// Real is Float, which may be infinite or NaN.
	Real
	// Text is a &str in Text.
	Text
	// CText is a &CStr in Text, without its final NUL. It need not be UTF-8.
	CText
	// Bytes is a &[u8] or &[u8; N] in Text.
	Bytes
	// Aggregate is Elems: an Array's elements, or one for each of a Struct's
	// Fields, those of size 0 included.
	Aggregate
)

// Value is the value of a constant.
type Value struct {
	Kind  ValueKind
	Int   *big.Int
	Float float64
	Text  string
	Elems []Value
}
