package model

// Scalar is a primitive type. C's own types keep their identity, so that a
// header can say long where Rust said c_long. The Type has the width and sign.
type Scalar uint8

// The scalars.
const (
	Bool Scalar = iota
	Char        // Rust's: a Unicode scalar value in 4 bytes
	F32
	F64
	U8
	U16
	U32
	U64
	U128
	Usize
	I8
	I16
	I32
	I64
	I128
	Isize
	CChar
	CSChar
	CUChar
	CShort
	CUShort
	CInt
	CUInt
	CLong
	CULong
	CLongLong
	CULongLong
	CSize  // size_t
	CSSize // ssize_t and ptrdiff_t

	// ScalarCount is the number of scalars.
	ScalarCount
)

var scalarNames = [ScalarCount]string{
	"bool", "char", "f32", "f64",
	"u8", "u16", "u32", "u64", "u128", "usize",
	"i8", "i16", "i32", "i64", "i128", "isize",
	"c_char", "c_schar", "c_uchar", "c_short", "c_ushort", "c_int", "c_uint",
	"c_long", "c_ulong", "c_longlong", "c_ulonglong", "size_t", "ssize_t",
}

// String returns Rust's name for s.
func (s Scalar) String() string { return scalarNames[s] }

// IsFloat reports whether s is f32 or f64.
func (s Scalar) IsFloat() bool { return s == F32 || s == F64 }

// IsInteger reports whether s is an integer, which bool and char are not.
func (s Scalar) IsInteger() bool { return s >= U8 }
