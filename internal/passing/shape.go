// Package passing says how a value travels to and from a function. A right
// layout is not enough for that: a runtime that misjudges a union or an array
// uses the wrong registers. A backend asks here what a type is made of, and for
// plain stand-ins that travel as it does. The rules are rustc's.
package passing

import "rules_rust_ffi/internal/model"

// MaxFlat is the size above which no convention looks inside a value.
const MaxFlat = 64

// Traits are the things inside a value, at any depth, that runtimes trip over.
type Traits uint8

// The traits.
const (
	HasUnion    Traits = 1 << iota // a union, or an enum with fields
	HasArray                       // of a size above 0
	HasPacking                     // repr(packed)
	HasMinAlign                    // repr(align)
	HasInt128
	HasEmptyField // a field of size 0
	HasEmptyArray // one of those that is more than a marker: an array, or aligned above 1
)

// Leaf is a scalar or a pointer inside a value.
type Leaf struct {
	Offset int64
	Type   *model.Type // a Primitive, Pointer or FunctionPointer
}

// Size returns how many bytes l takes.
func (l Leaf) Size() int64 { return l.Type.Leaf.Size }

// IsFloat reports whether l is an f32 or an f64.
func (l Leaf) IsFloat() bool { return l.Type.Kind == model.Primitive && l.Type.Scalar.IsFloat() }

// Shape is a type with its nesting taken away.
type Shape struct {
	model.Layout
	Traits    Traits
	Aggregate bool // a struct, union, enum with fields or array
	// Leaves is in the order of declaration, and nil above MaxFlat bytes. Leaves
	// overlap under HasUnion; of those alike in place, size and kind, one is kept.
	Leaves []Leaf

	parts []part // each member, at any depth, whose alignment is above 1
	float int64  // the size of the one float that fills it; mixed; or 0 if empty
}

type part struct{ offset, align int64 }

const mixed = -1

// Shapes holds the Shape of each type of one API.
type Shapes struct {
	records map[*model.Decl]*Shape
	depth   int
	unseen  []*model.Decl // the API's types, until they are all flattened
}

// NewShapes returns the shapes of api's types, each flattened when it is first asked for.
func NewShapes(api *model.API) *Shapes {
	return &Shapes{records: map[*model.Decl]*Shape{}, unseen: api.Types}
}

// maxDepth is how many records wait for their fields before flattenAll takes over.
const maxDepth = 256

// flattenAll needs no deep recursion, since each type comes after those that it holds.
func (s *Shapes) flattenAll() {
	types := s.unseen
	s.unseen = nil
	for _, d := range types {
		if d.IsRecord() {
			s.OfRecord(d)
		}
	}
}

// Of returns the shape of t, which must have a layout. Do not change it.
func (s *Shapes) Of(t *model.Type) *Shape {
	shape := s.ofBare(t.Unaliased())
	// Only a lone float is passed otherwise for a marker in a wrapper.
	if t.BesideMarker() && shape.Aggregate && shape.float == shape.Size {
		marked := *shape
		marked.Traits |= HasEmptyField
		return &marked
	}
	return shape
}

func (s *Shapes) ofBare(t *model.Type) *Shape {
	switch {
	case t.Kind == model.Void:
		return &Shape{Layout: t.Leaf}
	case t.Kind == model.Array:
		return s.ofArray(t)
	case t.Kind != model.Named:
		return ofLeaf(t)
	case t.Decl.IsRecord():
		return s.OfRecord(t.Decl)
	case t.Decl.Kind == model.Opaque:
		return &Shape{Layout: model.Layout{Align: 1}}
	}
	return s.Of(t.Decl.Underlying)
}

// OfRecord returns the shape of a Struct, Union or Tagged.
func (s *Shapes) OfRecord(d *model.Decl) *Shape {
	if s.depth == maxDepth {
		s.flattenAll()
	}
	if shape := s.records[d]; shape != nil {
		return shape
	}
	s.depth++
	defer func() { s.depth-- }()
	shape := &Shape{Layout: d.Layout, Aggregate: true}
	if d.Kind != model.Struct {
		shape.Traits |= HasUnion
	}
	if d.Pack != 0 {
		shape.Traits |= HasPacking
	}
	if d.MinAlign != 0 {
		shape.Traits |= HasMinAlign
	}
	filled := int64(0)
	for _, field := range d.Fields {
		member := s.Of(field.Type)
		if member.Size == 0 {
			shape.Traits |= HasEmptyField
			if member.Align > 1 || field.Type.Unaliased().Kind == model.Array {
				shape.Traits |= HasEmptyArray
			}
			continue
		}
		if field.Offset > filled {
			shape.float = mixed
		}
		filled = max(filled, field.Offset+member.Size)
		shape.add(member, field.Offset)
	}
	if filled != d.Size {
		shape.float = mixed
	}
	s.records[d] = shape
	return shape
}

func (s *Shapes) ofArray(t *model.Type) *Shape {
	element := s.Of(t.Elem)
	layout := model.Layout{Size: element.Size * t.Len, Align: element.Align}
	shape := &Shape{Layout: layout, Aggregate: true}
	if shape.Size == 0 {
		return shape
	}
	shape.Traits = HasArray
	shape.add(element, 0)
	for offset := element.Size; shape.Size <= MaxFlat && offset < shape.Size; offset += element.Size {
		shape.add(element, offset)
	}
	return shape
}

func ofLeaf(t *model.Type) *Shape {
	shape := &Shape{Layout: t.Leaf, Leaves: []Leaf{{0, t}}, float: mixed}
	if shape.Leaves[0].IsFloat() {
		shape.float = shape.Size
	}
	if shape.Size == 16 {
		shape.Traits = HasInt128
	}
	return shape
}

func (s *Shape) add(member *Shape, offset int64) {
	s.Traits |= member.Traits
	if s.float == 0 {
		s.float = member.float
	} else if s.float != member.float {
		s.float = mixed
	}
	if s.Size > MaxFlat {
		return
	}
	for _, leaf := range member.Leaves {
		s.addLeaf(Leaf{offset + leaf.Offset, leaf.Type})
	}
	s.addPart(part{offset, member.Align})
	for _, p := range member.parts {
		s.addPart(part{offset + p.offset, p.align})
	}
}

func (s *Shape) addLeaf(leaf Leaf) {
	for _, l := range s.Leaves {
		if l.Offset == leaf.Offset && l.Size() == leaf.Size() && l.IsFloat() == leaf.IsFloat() {
			return
		}
	}
	s.Leaves = append(s.Leaves, leaf)
}

func (s *Shape) addPart(p part) {
	// Only System V asks, and only about what might fit two registers.
	if p.align == 1 || s.Size > 16 {
		return
	}
	for _, known := range s.parts {
		if known == p {
			return
		}
	}
	s.parts = append(s.parts, p)
}

// Misaligned reports whether packing has put a member of a value of up to 16
// bytes where its type would not be. System V passes such a value in memory.
func (s *Shape) Misaligned() bool {
	for _, p := range s.parts {
		if p.offset%p.align != 0 {
			return true
		}
	}
	return false
}

// Homogeneous returns the type and number of the floats that fill s without a
// gap, or a count of 0. Arm passes up to 4 in float registers, and PowerPC 8.
func (s *Shape) Homogeneous() (float model.Scalar, count int64) {
	switch s.float {
	case 4:
		return model.F32, s.Size / 4
	case 8:
		return model.F64, s.Size / 8
	}
	return 0, 0
}

// HasFloat reports whether one of the Leaves is a float.
func (s *Shape) HasFloat() bool {
	for _, leaf := range s.Leaves {
		if leaf.IsFloat() {
			return true
		}
	}
	return false
}

// Natural reports whether a plain struct with the Leaves as its fields has the
// offsets, size and alignment of s.
func (s *Shape) Natural() bool {
	size, align := int64(0), int64(1)
	for _, leaf := range s.Leaves {
		if leaf.Offset != alignUp(size, leaf.Type.Leaf.Align) {
			return false
		}
		size, align = leaf.Offset+leaf.Size(), max(align, leaf.Type.Leaf.Align)
	}
	return s.Layout == model.Layout{Size: alignUp(size, align), Align: align}
}

func alignUp(size, align int64) int64 { return (size + align - 1) / align * align }
