package resolve

import (
	"math/big"

	"rules_rust_ffi/internal/model"
)

type valueKind uint8

const (
	integerValue valueKind = iota // n: an integer, a bool, a char or an address
	realValue                     // real
	textValue                     // text: a str, a CStr with its NUL, or a pointer to bytes
	listValue                     // elems of an array
	tupleValue                    // elems
	recordValue                   // elems are the fields of a struct or of an enum's variant
	optionValue                   // elems has the one value of a Some
	wrappedValue                  // elems has what a NonZero, a Cell or their like holds
)

// value is the value of a constant expression. Only a variable that owns a list,
// a tuple or a record changes it; all else is shared.
type value struct {
	kind    valueKind
	borrows uint8 // nothing changes behind a shared reference, so it is its target with a count
	variant int
	typ     *Type    // of a number, a pointer or a record
	unknown *unknown // instead of typ, for a number from a literal without a suffix
	n       *big.Int // never changed
	real    float64
	text    string
	elems   []*value
}

var (
	unitValue = &value{kind: tupleValue}
	zero      = new(big.Int)
	one       = big.NewInt(1)
)

// natural returns n: shared if it is small, else with its digits in one allocation.
func (r *Resolver) natural(n uint64) *big.Int {
	if n < uint64(len(r.small)) {
		if r.small[n] == nil {
			r.small[n] = new(big.Int).SetUint64(n)
		}
		return r.small[n]
	}
	block := &struct {
		big.Int
		digits [2]big.Word
	}{}
	return block.SetBits(block.digits[:0]).SetUint64(n)
}

// scalarType returns the type of a number, or nil if that is still unknown.
func (v *value) scalarType() *Type {
	if v.unknown != nil {
		return v.unknown.root().typ
	}
	return v.typ
}

func (v *value) isNumber() bool { return v.kind == integerValue || v.kind == realValue }

func (v *value) is(s model.Scalar) bool {
	t := v.scalarType()
	return v.isNumber() && t != nil && t.Kind == Scalar && t.Scalar == s
}

// isInteger reports whether v has an integer type, known or not.
func (v *value) isInteger() bool {
	t := v.scalarType()
	return v.kind == integerValue && (t == nil || t.Kind == Scalar && t.Scalar.IsInteger())
}

// with returns a number of v's type.
func (v *value) with(n *big.Int) *value { return &value{typ: v.typ, unknown: v.unknown, n: n} }

func (r *Resolver) integer(s model.Scalar, n int64) *value {
	return &value{typ: r.scalar(s), n: big.NewInt(n)}
}

func (r *Resolver) boolean(b bool) *value {
	return &value{typ: r.scalar(model.Bool), n: choose(b, one, zero)}
}

func option(v *value) *value {
	if v == nil {
		return &value{kind: optionValue}
	}
	return &value{kind: optionValue, elems: []*value{v}}
}

func wrapped(v *value) *value { return &value{kind: wrappedValue, elems: []*value{v}} }

// byteList returns text as an array of u8.
func (r *Resolver) byteList(text string) *value {
	var bytes [256]*value
	list := &value{kind: listValue, elems: make([]*value, len(text))}
	for i, b := range []byte(text) {
		if bytes[b] == nil {
			bytes[b] = r.integer(model.U8, int64(b))
		}
		list.elems[i] = bytes[b]
	}
	return list
}

// bytesOf returns the text in an array of u8.
func bytesOf(v *value) (string, bool) {
	bytes := make([]byte, len(v.elems))
	for i, elem := range v.elems {
		if !elem.is(model.U8) {
			return "", false
		}
		bytes[i] = byte(elem.n.Uint64())
	}
	return string(bytes), v.kind == listValue
}

// width is the range of an integer type.
type width struct {
	bits   uint
	signed bool
}

func (r *Resolver) widthOf(s model.Scalar) width {
	switch s = r.Primitive(s); {
	case s == model.Usize || s == model.Isize:
		return width{uint(r.target.PointerSize()) * 8, s == model.Isize}
	case s >= model.I8:
		return width{8 << (s - model.I8), true}
	case s >= model.U8:
		return width{8 << (s - model.U8), false}
	}
	return width{choose[uint](s == model.Bool, 1, 32), false}
}

// fits reports whether n is a value of s. For most values of usize, it need not
// ask the target.
func (r *Resolver) fits(n *big.Int, s model.Scalar) bool {
	if (s == model.Usize || s == model.Isize) && (width{32, s == model.Isize}).holds(n) {
		return true
	}
	return r.widthOf(s).holds(n)
}

// truncate returns the value of s that has the low bits of n.
func (r *Resolver) truncate(n *big.Int, s model.Scalar) *big.Int {
	if r.fits(n, s) {
		return n
	}
	return r.widthOf(s).wrap(n)
}

func (w width) holds(n *big.Int) bool {
	length := uint(n.BitLen())
	if !w.signed {
		return n.Sign() >= 0 && length <= w.bits
	}
	return length < w.bits || n.Sign() < 0 && length == w.bits && n.TrailingZeroBits() == w.bits-1
}

func (w width) wrap(n *big.Int) *big.Int {
	modulus := new(big.Int).Lsh(one, w.bits)
	low := new(big.Int).Sub(modulus, one)
	if low.And(low, n); w.signed && low.Bit(int(w.bits)-1) == 1 {
		low.Sub(low, modulus)
	}
	return low
}

// unsigned returns the bits of n.
func (w width) unsigned(n *big.Int) *big.Int { return width{w.bits, false}.wrap(n) }

func (w width) max() *big.Int {
	n := new(big.Int).Lsh(one, choose(w.signed, w.bits-1, w.bits))
	return n.Sub(n, one)
}

func (w width) min() *big.Int { return choose(w.signed, new(big.Int).Not(w.max()), zero) }

func (w width) clamp(n *big.Int) *big.Int {
	if w.holds(n) {
		return n
	}
	return choose(n.Sign() < 0, w.min(), w.max())
}
