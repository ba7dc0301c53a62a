package cfamily

import (
	"math/big"
	"slices"
	"strconv"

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
	if name := h.enumeratorFor(t, n); name != "" && !h.isStandIn(t.Underlying) {
		if h.cpp {
			h.Put(t.Name, "::")
		}
		h.Put(name)
		return
	}
	if t.Keyword == "enum" {
		h.Put("static_cast<", t.Name, ">(")
		defer h.Put(")")
	}
	h.PutInteger(t.Underlying, n, t.Kind == model.Flags, inMacro)
}

// enumeratorFor returns the first of t's enumerators that has the value n, or "".
func (h *Header) enumeratorFor(t *Type, n *big.Int) string {
	byValue := h.enumerators[t]
	if byValue == nil {
		byValue = make(map[string]string, len(t.Enumerators))
		for i, name := range slices.Backward(t.Enumerators) {
			byValue[t.Variants[i].Value.String()] = name
		}
		h.enumerators[t] = byValue
	}
	return byValue[n.String()]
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
