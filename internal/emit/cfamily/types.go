package cfamily

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/model"
)

// Type is how the header knows a declaration.
type Type struct {
	*model.Decl
	Name string
	// Keyword is "struct" or "union", and in C++ "enum". It is empty for a typedef.
	Keyword string
	// TagName follows Keyword. It is Name, unless C++ forbids that.
	TagName string
	// TagOnly says that a function or variable has Name, as with C's struct stat.
	TagOnly bool
	// Home is the C++ namespace that defines it.
	Home string
	// Plumbing says that it is in the C++ namespace of details.
	Plumbing bool
	// Enumerators has a name for each of the Variants of an Enum or Flags.
	Enumerators []string

	external string      // the spelling of a type that another header defines
	standard bool        // an alias that says what <stdint.h> says: type uint8_t = u8
	base     *model.Type // what an alias comes down to
	state    state
	asserted bool
	isAhead  bool // named before its definition
	isHidden bool // by a member of the record being written
	shape
}

type state uint8

const (
	undeclared state = iota
	beingSpelled
	defined
)

// TypeOf returns what the header knows about d.
func (h *Header) TypeOf(d *model.Decl) *Type { return h.byDecl[d] }

// Incomplete reports whether t is declared without a size. C has no type of size 0.
func (t *Type) Incomplete() bool {
	return t.Kind == model.Opaque || t.Keyword != "" && t.Size == 0
}

// Standard reports whether t is an alias with the name and meaning of one of C's own types.
func (t *Type) Standard() bool { return t.standard }

func (h *Header) describeTypes(language model.Language) {
	h.types = make([]Type, len(h.API.Types))
	h.byDecl = make(map[*model.Decl]*Type, len(h.types))
	h.callbacks = map[*model.Signature]*Type{}
	for i, d := range h.API.Types {
		h.byDecl[d] = &h.types[i]
		h.types[i].Decl = d
	}
	for i := range h.types {
		t := &h.types[i]
		switch t.Kind {
		case model.Opaque, model.Struct, model.Tagged, model.Union:
			t.Keyword = "struct"
			if t.Kind == model.Union || t.TagInBodies {
				t.Keyword = "union"
			}
		case model.Enum, model.Flags:
			if h.cpp && !h.isStandIn(t.Underlying) {
				t.Keyword = "enum"
			}
		case model.Alias:
			t.base = h.Unaliased(t.Underlying)
			if t.Underlying.Kind == model.FunctionPointer && h.callbacks[t.base.Signature] == nil {
				h.callbacks[t.base.Signature] = t
			}
			t.standard = isStandardAlias(t.Decl.Name, t.base)
			if t.base.Kind == model.Array && t.base.Layout().Size == 0 {
				t.Keyword = "struct"
			}
		}
		if t.external = t.Foreign[language]; t.external == "" && t.System != nil {
			t.external = h.systemSpelling(t.System)
		}
		if t.external != "" {
			t.state = defined
		}
		h.findShape(t)
	}
}

func (h *Header) systemSpelling(system *model.SystemType) string {
	if include := "<" + system.Header + ">"; system.Header != "" && !slices.Contains(h.includes, include) {
		h.includes = append(h.includes, include)
	}
	space := strings.LastIndexByte(system.Spelling, ' ') + 1
	if !h.cpp || isKeyword(system.Spelling[space:]) {
		return system.Spelling
	}
	return system.Spelling[:space] + "::" + system.Spelling[space:]
}

// Unaliased is model.Type.Unaliased in constant time.
func (h *Header) Unaliased(t *model.Type) *model.Type {
	if t.Kind != model.Named || t.Decl.Kind != model.Alias {
		return t
	}
	if base := h.byDecl[t.Decl].base; base != nil {
		return base
	}
	return t.Unaliased()
}

func isStandardAlias(name string, base *model.Type) bool {
	if base.Kind != model.Primitive || !base.Scalar.IsInteger() {
		return false
	}
	switch name {
	case "size_t", "uintptr_t":
		return base.Scalar == model.Usize || base.Scalar == model.CSize
	case "ptrdiff_t", "intptr_t":
		return base.Scalar == model.Isize || base.Scalar == model.CSSize
	}
	return base.Leaf.Size <= 8 && name == fixedWidthName(base.Leaf.Size, base.Signed)
}

// EachType calls define for each type that the header defines, as soon as C
// allows it. The tag and the bodies of an enum with fields are left to its turn.
func (h *Header) EachType(define func(*Type)) {
	for i := range h.types {
		t := &h.types[i]
		if t.Parent == nil {
			h.defineWhenPossible(t, define)
		}
	}
}

func (h *Header) defineWhenPossible(t *Type, define func(*Type)) {
	if t.external != "" {
		h.assertLayout(t)
		return
	}
	if element := h.missingElement(t); element != nil {
		if h.waiting == nil {
			h.waiting = map[*Type][]*Type{}
		}
		h.waiting[element] = append(h.waiting[element], t)
		return
	}
	h.Home, h.InDetail, t.state = t.Home, t.Plumbing, beingSpelled
	define(t)
	h.Home, h.InDetail = h.Namespace, false
	h.Defined(t)
	h.assertLayout(t)
	for _, alias := range h.waiting[t] {
		h.defineWhenPossible(alias, define)
	}
}

// Defined records that t may be used by value from here on.
func (h *Header) Defined(t *Type) { t.state = defined }

// missingElement returns the record that an alias of an array has to wait for,
// because it points back to the alias.
func (h *Header) missingElement(t *Type) *Type {
	if t.Kind != model.Alias || t.Keyword != "" || t.base.Kind != model.Array {
		return nil
	}
	if element := h.element(t.base); element.Kind == model.Named && element.Decl.IsRecord() && h.byDecl[element.Decl].state != defined {
		return h.byDecl[element.Decl]
	}
	return nil
}

// element returns what t is once aliases and arrays are peeled off.
func (h *Header) element(t *model.Type) *model.Type {
	for t = h.Unaliased(t); t.Kind == model.Array; {
		t = h.Unaliased(t.Elem)
	}
	return t
}

// DeclaredAhead returns the records that were named before their definition.
func (h *Header) DeclaredAhead() []*Type { return h.declaredAhead }

// Parts returns the tag of an enum with fields, and its bodies that have a size.
func (h *Header) Parts(t *Type) []*Type {
	var parts []*Type
	for _, field := range t.Fields {
		if part := h.byDecl[field.Type.Decl]; part.Size != 0 {
			part.state = beingSpelled
			h.assertLayout(part)
			parts = append(parts, part)
		}
	}
	// The bodies come first, and may point to the enum.
	t.state = undeclared
	return parts
}
