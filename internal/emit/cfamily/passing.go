package cfamily

import (
	"rules_rust_ffi/internal/model"
)

const passByPointer = "pass the value through a pointer or a reference"

// passing is what decides whether C passes a type as Rust does, given that it
// lays it out as Rust does.
type passing struct {
	attributeAlign int64 // the largest alignment attribute inside, in the header
	reprAlign      int64 // the largest repr(align) inside, in Rust
	// Whether each language sees nothing but one float in it.
	floatInC, floatInRust bool
}

// isStandIn reports whether t is a 128-bit integer that this target's compilers
// do not all have, and that is declared as a struct of two halves.
func (h *Header) isStandIn(t *model.Type) bool {
	return t.Kind == model.Primitive && t.Leaf.Size == 16 && h.lacksInt128()
}

func (h *Header) lacksInt128() bool {
	return h.isMSVC() || h.target.PointerSize() == 4 && !h.target.Cfg("target_arch", "wasm32")
}

func (h *Header) passingOf(t *model.Type) passing {
	switch t = h.Unaliased(t); t.Kind {
	case model.Primitive:
		if h.isStandIn(t) {
			return passing{attributeAlign: t.Leaf.Align}
		}
		return passing{floatInC: t.Scalar.IsFloat(), floatInRust: t.Scalar.IsFloat()}
	case model.Array:
		p := h.passingOf(t.Elem)
		p.floatInC, p.floatInRust = false, p.floatInRust && t.Len == 1
		return p
	case model.Named:
		return h.byDecl[t.Decl].passing
	}
	return passing{}
}

func (h *Header) judgePassing(t *Type) {
	if t.Kind == model.Enum || t.Kind == model.Flags {
		t.passing = h.passingOf(t.Underlying)
	}
	if !t.IsRecord() {
		return
	}
	t.reprAlign = t.MinAlign
	if t.MinAlign == t.Align {
		t.attributeAlign = t.Align
	}
	present := 0
	for _, field := range t.Fields {
		p := h.passingOf(field.Type)
		t.reprAlign = max(t.reprAlign, p.reprAlign)
		t.floatInRust = p.floatInRust && len(t.Fields) == 1
		if field.Type.Layout().Size == 0 {
			continue
		}
		present++
		t.floatInC = p.floatInC && present == 1 && t.Kind == model.Struct
		if !h.resistsPacking(t.Decl, field.Type) {
			t.attributeAlign = max(t.attributeAlign, p.attributeAlign)
		}
	}
	if present < len(t.Fields) {
		members := make([]Member, len(t.Fields))
		for i, field := range t.Fields {
			members[i].Field = field
		}
		carryAlignment(t.Decl, members)
		for _, m := range members {
			t.attributeAlign = max(t.attributeAlign, m.align)
		}
	}
}

// obstacle returns why C cannot make or take a call of s, or "".
func (h *Header) obstacle(s *model.Signature) string {
	if s.Variadic && len(s.Params) == 0 {
		return "C needs a parameter before `...`"
	}
	for _, p := range s.Params {
		if reason := h.valueObstacle(p.Type, true); reason != "" {
			return reason
		}
	}
	return h.valueObstacle(s.Result, false)
}

func (h *Header) valueObstacle(t *model.Type, isParameter bool) string {
	t = h.Unaliased(t)
	if t.Kind == model.Named && t.Decl.Underlying != nil {
		t = t.Decl.Underlying
	}
	if h.isStandIn(t) {
		return "it passes a 128-bit integer by value, and C has none on this platform"
	}
	if t.Kind != model.Named || !isParameter {
		return ""
	}
	const win32StackAlign = 4
	p := h.byDecl[t.Decl].passing
	if (p.attributeAlign > win32StackAlign) != (p.reprAlign > win32StackAlign) && h.target.HasStdcall() {
		return "C needs an alignment attribute to lay out `" + t.Decl.Name + "`, which changes how 32-bit Windows passes it"
	}
	if p.floatInC != p.floatInRust && t.Decl.Size <= 8 && h.target.Cfg("target_arch", "s390x") {
		return "Rust and C disagree on whether s390x passes `" + t.Decl.Name + "` in a floating-point register"
	}
	return ""
}
