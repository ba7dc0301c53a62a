package cfamily

import "rules_rust_ffi/internal/model"

// shape is what the calling conventions look at in a type, besides its layout.
// rustc and the C compilers read some of it differently.
type shape struct {
	attributeAlign int32 // the largest alignment attribute inside, in the header
	reprAlign      int32 // the largest repr(align) inside, in Rust, which does not look into arrays

	// unit is the one kind of scalar that fills it without a gap, if there is one.
	unit unit
	// The scalars inside, each counted up to several. A union counts as several.
	integers, floats, pointers uint8
	// oddPart says that a member, at any depth, is not the size of a register.
	oddPart bool
	// single says that C finds one scalar in it and nothing else.
	single bool
	// Whether each language takes it for a float on s390x.
	floatInC, floatInRust bool
}

type unit struct {
	size    uint8 // 0 if there is none
	isFloat bool
}

const several = 3

// isStandIn reports whether t is a 128-bit integer that this target's compilers
// do not all have, and that is declared as a struct of two halves.
func (h *Header) isStandIn(t *model.Type) bool {
	return t.Kind == model.Primitive && t.Leaf.Size == 16 && h.lacksInt128()
}

func (h *Header) lacksInt128() bool {
	return h.isMSVC() || h.target.PointerSize() == 4 && !h.isArch("wasm32")
}

func (h *Header) shapeOf(t *model.Type) shape {
	bare := h.Unaliased(t)
	s := h.shapeOfBare(bare)
	// rustc finds a float beside a marker only if no struct or array lies between.
	if t.BesideMarker() && bare.Kind != model.Primitive {
		s.floatInRust = false
	}
	return s
}

func (h *Header) shapeOfBare(t *model.Type) shape {
	scalar := shape{unit: unit{size: uint8(t.Leaf.Size)}, single: true}
	switch {
	case t.Kind == model.Named:
		return h.byDecl[t.Decl].shape
	case t.Kind == model.Array:
		s := h.shapeOf(t.Elem)
		times := uint8(min(t.Len, several))
		s.integers, s.floats, s.pointers = min(s.integers*times, several), min(s.floats*times, several), min(s.pointers*times, several)
		s.single, s.floatInC, s.floatInRust = s.single && t.Len == 1, false, s.floatInRust && t.Len == 1
		s.reprAlign = 0
		return s
	case isPointer(t):
		scalar.pointers = 1
	case t.Kind == model.Void:
		return shape{}
	case t.Scalar.IsFloat():
		scalar.floats, scalar.unit.isFloat, scalar.floatInC, scalar.floatInRust = 1, true, true, true
	default:
		scalar.integers = 1
		if h.isStandIn(t) {
			scalar.attributeAlign = int32(t.Leaf.Align)
		}
	}
	return scalar
}

// findShape sets the shape of t from those of its fields.
func (h *Header) findShape(t *Type) {
	if t.Kind == model.Enum || t.Kind == model.Flags {
		t.shape = h.shapeOf(t.Underlying)
	}
	if !t.IsRecord() {
		return
	}
	t.reprAlign = int32(t.MinAlign)
	if t.MinAlign == t.Align {
		t.attributeAlign = int32(t.Align)
	}
	present, filled := 0, int64(0)
	for _, field := range t.Fields {
		s, size := h.shapeOf(field.Type), field.Type.Layout().Size
		t.reprAlign = max(t.reprAlign, s.reprAlign)
		t.floatInRust = s.floatInRust && len(t.Fields) == 1
		if size == 0 {
			continue
		}
		if present++; present == 1 {
			t.unit = s.unit
		} else if t.unit != s.unit || field.Offset > filled {
			t.unit = unit{}
		}
		filled = max(filled, field.Offset+size)
		t.integers, t.floats, t.pointers = min(t.integers+s.integers, several), min(t.floats+s.floats, several), min(t.pointers+s.pointers, several)
		t.oddPart = t.oddPart || s.oddPart || !isRegisterSize(size)
		t.single = s.single && present == 1 && size == t.Size
		t.floatInC = s.floatInC && present == 1 && t.Kind == model.Struct
		if !h.resistsPacking(t.Decl, field.Type) {
			t.attributeAlign = max(t.attributeAlign, s.attributeAlign)
		}
	}
	if filled != t.Size {
		t.unit = unit{}
	}
	if t.Kind != model.Struct {
		t.integers = several
	}
	if present < len(t.Fields) {
		members := make([]Member, len(t.Fields))
		for i, field := range t.Fields {
			members[i].Field = field
		}
		carryAlignment(t.Decl, members)
		for _, m := range members {
			t.attributeAlign = max(t.attributeAlign, int32(m.align))
		}
	}
}

func isRegisterSize(size int64) bool { return size == 1 || size == 2 || size == 4 || size == 8 }

// floatRegisters returns how many of them Arm gives a value: one for each of up to four like floats.
func (s *shape) floatRegisters(size int64) int64 {
	if !s.unit.isFloat || size > 4*int64(s.unit.size) {
		return 0
	}
	return size / int64(s.unit.size)
}

// naturalAlign returns the alignment that d would have without repr(align).
func naturalAlign(d *model.Decl) int64 {
	align := int64(1)
	for _, field := range d.Fields {
		align = max(align, alignIn(d, field.Type))
	}
	return align
}
