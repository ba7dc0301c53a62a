package cfamily

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

// Form says what kind of expression a constant's value is.
type Form uint8

// The forms. An aggregate has the last of its elements' forms, and at least Braces.
const (
	// Expression can be the body of a macro.
	Expression Form = iota
	// Braces can only initialise a variable.
	Braces
	// Address holds a pointer that C++ does not accept as constexpr.
	Address
	// Unwritable has size 0, or a type whose fields another header knows.
	Unwritable
)

// FormOf returns the form of v, which has the type t.
func (h *Header) FormOf(t *model.Type, v *model.Value) Form {
	if t == nil {
		if v.Kind == model.Bytes && v.Text != "" {
			return Braces
		}
		return Expression
	}
	if t.Layout().Size == 0 || t.Kind == model.Named && h.byDecl[t.Decl].Foreign[h.language()] != "" {
		return Unwritable
	}
	t = h.Unaliased(t)
	switch {
	case v.Kind == model.Aggregate:
		form := Braces
		if t.Kind == model.Named && h.byDecl[t.Decl].external != "" {
			return Unwritable
		}
		for i := range v.Elems {
			if element := elementType(t, i); element.Layout().Size != 0 {
				if t.Kind == model.Named && h.resistsPacking(t.Decl, element) {
					return Unwritable
				}
				form = max(form, h.FormOf(element, &v.Elems[i]))
			}
		}
		return form
	case v.Kind != model.Integer:
		return Expression
	case h.isStandIn(integerOf(t)):
		return Braces
	case h.cpp && isPointer(t) && v.Int.Sign() != 0:
		return Address
	}
	return Expression
}

// SkipUnwritable reports whether c cannot be written, and if so puts the reason.
func (h *Header) SkipUnwritable(c *model.Constant) bool {
	if h.FormOf(c.Type, &c.Value) != Unwritable {
		return false
	}
	if c.Type.Layout().Size == 0 {
		h.Comment("", c.Name+" is left out: it has size 0.")
	} else {
		h.Comment("", c.Name+" is left out: this header does not have the fields of its type.")
	}
	return true
}

func (h *Header) language() model.Language {
	return model.Language(h.pick(string(model.C), string(model.Cpp)))
}

func elementType(aggregate *model.Type, i int) *model.Type {
	if aggregate.Kind == model.Array {
		return aggregate.Elem
	}
	return aggregate.Decl.Fields[i].Type
}

func integerOf(t *model.Type) *model.Type {
	if t.Kind == model.Named && t.Decl.Underlying != nil {
		return t.Decl.Underlying
	}
	return t
}

func isPointer(t *model.Type) bool { return t.Kind == model.Pointer || t.Kind == model.FunctionPointer }

// PutValue puts v, which has the type t, so that it has exactly Rust's value.
// In a macro, which nothing else gives a type, it has Rust's width too.
func (h *Header) PutValue(t *model.Type, v *model.Value, inMacro bool) {
	switch v.Kind {
	case model.Text, model.CText:
		h.PutString(v.Text)
	case model.Bytes:
		if v.Text == "" {
			h.PutString("")
			return
		}
		h.putList(len(v.Text), func(i int) { h.putHex(uint64(v.Text[i]), 2) })
	case model.Real:
		h.putReal(v.Float, h.Unaliased(t).Scalar == model.F32, inMacro)
	case model.Aggregate:
		t = h.Unaliased(t)
		present := make([]int, 0, len(v.Elems))
		for i := range v.Elems {
			if elementType(t, i).Layout().Size != 0 {
				present = append(present, i)
			}
		}
		h.putList(len(present), func(i int) { h.PutValue(elementType(t, present[i]), &v.Elems[present[i]], false) })
	case model.Integer:
		h.putIntegerValue(t, v.Int, inMacro)
	}
}

func (h *Header) putList(length int, putElement func(i int)) {
	h.Put("{")
	lineStart := len(h.text) - lineWidth/2
	for i := range length {
		if i > 0 && len(h.text)-lineStart > lineWidth-12 {
			h.Put(",\n    ")
			lineStart = len(h.text)
		} else if i > 0 {
			h.Put(", ")
		}
		putElement(i)
	}
	h.Put("}")
}

func (h *Header) putIntegerValue(declared *model.Type, n *big.Int, inMacro bool) {
	switch t := h.Unaliased(declared); {
	case isPointer(t):
		h.putAddress(declared, n)
	case t.Kind == model.Named:
		h.putEnumValue(h.byDecl[t.Decl], n, inMacro)
	case t.Scalar == model.Bool:
		h.Put(strconv.FormatBool(n.Sign() != 0))
	case t.Scalar == model.Char:
		h.putHex(n.Uint64(), 4)
		h.Put("U")
	default:
		h.PutInteger(t, n, false, inMacro)
	}
}

func (h *Header) putAddress(t *model.Type, address *big.Int) {
	if h.cpp && address.Sign() == 0 {
		h.Put("nullptr")
		return
	}
	h.Put(h.pick("((", "reinterpret_cast<"))
	h.Declare(t, "")
	if address.Sign() == 0 {
		h.Put(")0)")
		return
	}
	h.Put(h.pick(")(uintptr_t)", ">(uintptr_t{"))
	bits := uint(8 * t.Layout().Size)
	h.putHex(new(big.Int).Mod(address, new(big.Int).Lsh(big.NewInt(1), bits)).Uint64(), 1)
	h.Put(h.pick("U)", "U})"))
}

func (h *Header) putEnumValue(t *Type, n *big.Int, inMacro bool) {
	if t.external == "" && t.Keyword == "" && !h.isStandIn(t.Underlying) || t.Keyword == "enum" {
		for i, name := range t.Enumerators {
			if t.Variants[i].Value.Cmp(n) == 0 {
				if h.cpp {
					h.Put(t.Name, "::")
				}
				h.Put(name)
				return
			}
		}
	}
	if t.Keyword == "enum" {
		h.Put("static_cast<", t.Name, ">(")
		defer h.Put(")")
	}
	h.PutInteger(t.Underlying, n, t.Kind == model.Flags, inMacro)
}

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

// DeclareConstant puts the declarator of a variable that holds c.
func (h *Header) DeclareConstant(c *model.Constant, name string, isConst bool) {
	if c.Type != nil && isConst {
		h.DeclareConst(c.Type, name)
		return
	}
	if c.Type != nil {
		h.Declare(c.Type, name)
		return
	}
	if isConst {
		h.Put("const ")
	}
	if h.FormOf(nil, &c.Value) == Braces {
		h.Put("uint8_t ", name, "[]")
	} else {
		h.Put("char ", name, "[]")
	}
}
