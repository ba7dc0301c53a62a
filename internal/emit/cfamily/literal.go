package cfamily

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

// FitsInt reports whether n can be the value of an enumerator in C.
func FitsInt(n *big.Int) bool {
	return n.IsInt64() && n.Int64() >= math.MinInt32 && n.Int64() <= math.MaxInt32
}

// PutInteger puts n, a value of the integer type t.
func (h *Header) PutInteger(t *model.Type, n *big.Int, hex, inMacro bool) {
	if t.Leaf.Size == 16 {
		h.putInteger128(t, n)
		return
	}
	open, suffix := "", ""
	if inMacro || !FitsInt(n) {
		open, suffix = h.integerAffixes(t)
	}
	h.Put(open)
	switch {
	case n.Sign() >= 0 && hex:
		h.putHex(n.Uint64(), 1)
	case n.Sign() >= 0:
		h.text = strconv.AppendUint(h.text, n.Uint64(), 10)
	default:
		h.text = h.text[:len(h.text)-len(open)]
		h.putNegative(n.Int64(), open, suffix, inMacro)
		return
	}
	h.Put(suffix)
}

// putNegative minds that C has no negative literals: the lowest value of a type
// would be the negation of one that is too large for it.
func (h *Header) putNegative(n int64, open, suffix string, inMacro bool) {
	lowest := n == math.MinInt64 || n == math.MinInt32
	if lowest {
		n++
	}
	if inMacro {
		h.Put("(")
		defer h.Put(")")
	}
	h.Put("-", open)
	h.PutInt(-n)
	h.Put(suffix)
	if lowest {
		h.Put(" - 1")
	}
}

// integerAffixes returns what gives a literal the type t and still lets #if read it.
func (h *Header) integerAffixes(t *model.Type) (open, suffix string) {
	switch t.Scalar {
	case model.U32, model.CUInt:
		return "", "U"
	case model.U64:
		return "UINT64_C(", ")"
	case model.I64:
		return "INT64_C(", ")"
	case model.CLong, model.CULong:
		suffix = "UL"
	case model.CLongLong, model.CULongLong:
		suffix = "ULL"
	case model.Usize, model.Isize, model.CSize, model.CSSize:
		if suffix = "UL"; h.target.LongSize() != t.Leaf.Size {
			suffix = "ULL"
		}
	default:
		return "", ""
	}
	if t.Signed {
		return "", suffix[1:]
	}
	return "", suffix
}

func (h *Header) putInteger128(t *model.Type, n *big.Int) {
	name := h.scalarName(t)
	bits := new(big.Int).Mod(n, new(big.Int).Lsh(big.NewInt(1), 128))
	high := new(big.Int).Rsh(bits, 64).Uint64()
	low := new(big.Int).And(bits, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
	switch {
	case h.isStandIn(t):
		h.Put("{")
		h.putHex(low, 1)
		h.Put("U, ")
		h.putHex(high, 1)
		h.Put("U}")
	case FitsInt(n) && h.cpp:
		h.PutInt(n.Int64())
	case FitsInt(n):
		h.Put("((", name, ")", n.String(), ")")
	default:
		h.Put(h.pick("(("+name+")((rustffi_u128)", "static_cast<"+name+">(rustffi_u128{"))
		h.putHex(high, 1)
		h.Put(h.pick("U", "U}"), " << 64 | ")
		h.putHex(low, 1)
		h.Put(h.pick("U))", "U)"))
	}
}

func (h *Header) putHex(n uint64, digits int) {
	text := strings.ToUpper(strconv.FormatUint(n, 16))
	h.Put("0x", "0000"[:max(digits-len(text), 0)], text)
}

func (h *Header) putReal(x float64, single, inMacro bool) {
	if math.Signbit(x) {
		if inMacro {
			h.Put("(")
			defer h.Put(")")
		}
		h.Put("-")
	}
	bits, suffix := 64, ""
	if single {
		bits, suffix = 32, "f"
	}
	switch x = math.Abs(x); {
	case math.IsInf(x, 0):
		h.putSpecialReal(infinity, inMacro && !single)
	case math.IsNaN(x):
		h.putSpecialReal(notANumber, inMacro && !single)
	default:
		format := byte('f')
		if x != 0 && (x < 1e-5 || x >= 1e16) {
			format = 'e'
		}
		text := strconv.FormatFloat(x, format, -1, bits)
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		h.Put(text, suffix)
	}
}

func (h *Header) putSpecialReal(float feature, asDouble bool) {
	if asDouble {
		h.Put("((double)", h.need(float), ")")
	} else {
		h.Put(h.need(float))
	}
}

// longestString is the length of a literal that ISO C promises to compile.
const longestString = 4095

// PutString puts a literal with exactly the bytes of text, whatever character
// set the compiler assumes.
func (h *Header) PutString(text string) {
	if len(text) > longestString {
		h.quiet(lengthWarnings)
	}
	h.Put(`"`)
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"' || c == '\\' || c == '?' && isTrigraphAt(text, i-1):
			h.text = append(h.text, '\\', c)
		case c == '\n':
			h.Put(`\n`)
		case c == '\t':
			h.Put(`\t`)
		case c < ' ' || c >= 0x7F:
			h.text = append(h.text, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		default:
			h.text = append(h.text, c)
		}
	}
	h.Put(`"`)
}
