package cfamily

import (
	"slices"

	"rules_rust_ffi/internal/model"
)

var scalarNames = [model.ScalarCount]string{
	model.Bool: "bool", model.Char: "uint32_t", model.F32: "float", model.F64: "double",
	model.U8: "uint8_t", model.U16: "uint16_t", model.U32: "uint32_t", model.U64: "uint64_t",
	model.I8: "int8_t", model.I16: "int16_t", model.I32: "int32_t", model.I64: "int64_t",
	model.U128: "rustffi_u128", model.I128: "rustffi_i128", model.Usize: "size_t", model.Isize: "ptrdiff_t",
	model.CChar: "char", model.CSChar: "signed char", model.CUChar: "unsigned char",
	model.CShort: "short", model.CUShort: "unsigned short", model.CInt: "int", model.CUInt: "unsigned int",
	model.CLong: "long", model.CULong: "unsigned long",
	model.CLongLong: "long long", model.CULongLong: "unsigned long long",
	model.CSize: "size_t", model.CSSize: "ptrdiff_t",
}

func fixedWidthName(size int64, signed bool) string {
	names := [...]string{1: "uint8_t", 2: "uint16_t", 4: "uint32_t", 8: "uint64_t"}
	if signed {
		return names[size][1:]
	}
	return names[size]
}

// Declare puts the declaration of name with the type t, or just the type if name is empty.
func (h *Header) Declare(t *model.Type, name string) { h.declare(h.spellable(t, false), name, plain) }

// DeclareConst is Declare for something that cannot be changed.
func (h *Header) DeclareConst(t *model.Type, name string) {
	h.declare(h.spellable(t, false), name, constant)
}

// use is how a declarator holds its outermost type.
type use uint8

const (
	plain use = iota
	constant
	passed // a parameter or a result, where C++ has references
)

func (h *Header) declare(t *model.Type, name string, u use) {
	h.before(t, u)
	if name == "" {
		h.trimSpace()
	}
	h.Put(name)
	h.after(t)
}

func (h *Header) trimSpace() {
	if last := len(h.text) - 1; h.text[last] == ' ' {
		h.text = h.text[:last]
	}
}

// before puts the part of a declarator that is left of the name.
func (h *Header) before(t *model.Type, u use) {
	switch t.Kind {
	case model.Array:
		h.before(t.Elem, u)
		return
	case model.Pointer:
		if t.Const {
			h.before(t.Elem, constant)
		} else {
			h.before(t.Elem, plain)
		}
		if t.Elem.Kind == model.Array {
			h.Put("(")
		}
		if u == passed && h.isReference(t) {
			h.Put("&")
		} else {
			h.Put("*")
		}
	case model.FunctionPointer:
		h.beforeResult(t.Signature)
		h.Put("(", convention(t.Signature), "*")
	}
	if u == constant {
		h.Put("const ")
	}
	switch t.Kind {
	case model.Void:
		h.Put("void ")
	case model.Primitive:
		h.Put(h.scalarName(t), " ")
	case model.Named:
		h.PutName(h.byDecl[t.Decl])
		h.Put(" ")
	}
}

// after puts the part of a declarator that is right of the name.
func (h *Header) after(t *model.Type) {
	switch t.Kind {
	case model.Array:
		h.Put("[")
		h.PutInt(t.Len)
		h.Put("]")
		h.after(t.Elem)
	case model.Pointer:
		if t.Elem.Kind == model.Array {
			h.Put(")")
		}
		h.after(t.Elem)
	case model.FunctionPointer:
		h.Put(")")
		h.putParameters(t.Signature, "")
		h.afterResult(t.Signature)
	}
}

func (h *Header) beforeResult(s *model.Signature) {
	if !resultNeedsTypeof(s) {
		h.before(s.Result, passed)
		return
	}
	h.Put("__typeof__(")
	h.declare(s.Result, "", plain)
	h.Put(") ")
}

func (h *Header) afterResult(s *model.Signature) {
	if !resultNeedsTypeof(s) {
		h.after(s.Result)
	}
}

// resultNeedsTypeof reports whether __stdcall would stand between two function
// types, where compilers disagree on which of them it is for.
func resultNeedsTypeof(s *model.Signature) bool {
	t := s.Result
	for t.Kind == model.Pointer || t.Kind == model.Array {
		t = t.Elem
	}
	return t.Kind == model.FunctionPointer && (s.Convention == model.Stdcall || t.Signature.Convention == model.Stdcall)
}

func convention(s *model.Signature) string {
	if s.Convention == model.Stdcall {
		return "__stdcall "
	}
	return ""
}

func (h *Header) isReference(t *model.Type) bool {
	return h.cpp && !h.InDetail && t.Kind == model.Pointer && t.Reference && t.NonNull && h.Unaliased(t.Elem).Kind != model.Void
}

func (h *Header) scalarName(t *model.Type) string {
	switch {
	case t.Leaf.Size == 16:
		h.need(int128)
	case t.Scalar == model.Char && h.cpp:
		return "char32_t"
	}
	return scalarNames[t.Scalar]
}

// PutName puts the name of t as it has to be written at this point.
func (h *Header) PutName(t *Type) {
	if t.external != "" || t.standard {
		h.Put(t.Name)
		return
	}
	if t.state == undeclared && t.Keyword != "" && !t.isAhead {
		t.isAhead = true
		h.declaredAhead = append(h.declaredAhead, t)
	}
	// C gets a record's typedef only with its definition: C99 allows no second one.
	byTag := t.TagOnly || t.isHidden || t.state != defined && (!h.cpp || t.TagName != t.Name)
	name := t.Name
	if byTag && t.Keyword != "" {
		h.Put(t.Keyword, " ")
		name = t.TagName
	}
	if t.Home != h.Home && (h.Home != h.Namespace || name != t.Name) {
		h.Put("::", t.Home, "::")
	} else if t.Plumbing && !h.InDetail {
		h.Put(h.Detail, "::")
	}
	h.Put(name)
}

// putParameters puts a list in parentheses: on one line, or one a line after indent.
func (h *Header) putParameters(s *model.Signature, indent string) {
	h.Put("(")
	if len(s.Params) == 0 && !h.cpp {
		h.Put("void")
	}
	base := len(h.parameters)
	for _, p := range s.Params {
		h.parameters = append(h.parameters, p.Name)
	}
	h.escapeMembers(h.parameters[base:])
	for i, p := range s.Params {
		if i > 0 {
			h.Put(",")
		}
		if indent != "" {
			h.Put("\n", indent)
		} else if i > 0 {
			h.Put(" ")
		}
		name := h.parameters[base+i]
		if h.misleads(name, s.Params[i+1:]) || i < maxCheckedParameters && slices.Contains(h.parameters[base:base+i], name) {
			name = ""
		}
		h.declare(p.Type, name, passed)
	}
	h.parameters = h.parameters[:base]
	if s.Variadic {
		h.Put(", ...")
	}
	h.Put(")")
}

// maxCheckedParameters bounds the search for a repeated name, which Rust allows
// in the type of a function pointer. C promises no more parameters than these.
const maxCheckedParameters = 127

// misleads reports whether a parameter called name would be replaced by a
// macro, or hide the type of a later one.
func (h *Header) misleads(name string, later []model.Param) bool {
	switch o := h.ownerOf(name); o.role {
	case constantName:
		return !h.cpp
	case typeName:
		hides := false
		for _, p := range later {
			p.Type.Mentions(func(d *model.Decl, _ bool) { hides = hides || h.byDecl[d].Name == name })
		}
		return hides
	}
	return false
}
