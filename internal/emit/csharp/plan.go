package csharp

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/passing"
)

// The largest argument that Mono compiles a call with, and the largest result
// that .NET marshals.
const (
	maxArgumentSize = 9992
	maxResultSize   = 65520
)

// plan is a signature that the runtimes pass as Rust passes the real one.
type plan struct {
	slots  []slot
	result slot
}

// slot is a parameter or the result of a plan.
type slot struct {
	route   route
	param   int // which of the real parameters it carries
	standIn standIn
}

// route is the form in which a value crosses.
type route uint8

const (
	asIs       route = iota
	asStandIn        // its bytes, in a value of the type standIn
	asAddress        // of a callback
	viaCopy          // a pointer to an aligned copy
	viaBuffer        // of a result: a slot of this route points to where it goes
	asFillings       // no value: it takes up a register or a stack slot
)

// standIn is a struct of scalars, or with bare set its one scalar.
type standIn struct {
	fields []*model.Type
	repeat int64 // of the one field, or 0
	bare   bool
}

func (s standIn) size() int64 {
	var size, align int64
	for _, field := range s.fields {
		size, align = alignUp(size, field.Leaf.Align)+field.Leaf.Size, max(align, field.Leaf.Align)
	}
	return alignUp(size, align) * max(s.repeat, 1)
}

func scalarType(s model.Scalar, size int64) *model.Type {
	return &model.Type{Kind: model.Primitive, Scalar: s, Leaf: model.Layout{Size: size, Align: size}}
}

// words returns a stand-in of unsigned integers, each of width bytes.
func words(size, width int64) slot {
	return slot{route: asStandIn, standIn: standIn{fields: []*model.Type{scalarType(model.U64, width)}, repeat: alignUp(size, width) / width}}
}

func floats(s model.Scalar, count, size int64) slot {
	return slot{route: asStandIn, standIn: standIn{fields: []*model.Type{scalarType(s, size/count)}, repeat: count}}
}

func bare(t *model.Type) slot {
	return slot{route: asStandIn, standIn: standIn{fields: []*model.Type{t}, bare: true}}
}

// isDirect reports whether p is the real signature.
func (p *plan) isDirect() bool {
	for i, s := range p.slots {
		if s.route != asIs || s.param != i {
			return false
		}
	}
	return p.result.route == asIs
}

// planCall returns how to call signature, or why no way is known to be right. It
// asks for the target's convention only about a value that no one form suits on
// all of them.
func (g *generator) planCall(signature *model.Signature) (*plan, string) {
	if signature.Variadic {
		return nil, "a delegate cannot be variadic"
	}
	if reason := g.monoFault(signature); reason != "" {
		return nil, reason
	}
	p := &plan{slots: make([]slot, len(signature.Params))}
	var unsettled []int // parameters, and -1 for the result
	for i := -1; i < len(signature.Params); i++ {
		t := valueType(signature, i)
		if size := t.Layout().Size; size > maxResultSize || i >= 0 && size > maxArgumentSize {
			return nil, describe(signature, i) + " takes " + decimal(size) + " bytes, more than the runtimes pass by value"
		}
		s, settled := g.planAnywhere(t, i < 0)
		if !settled {
			unsettled = append(unsettled, i)
		}
		p.set(i, s)
	}
	if len(unsettled) > 0 {
		if reason := g.planForConvention(p, signature, unsettled); reason != "" {
			return nil, reason
		}
	}
	if p.result.route == viaBuffer {
		p.slots = slices.Insert(p.slots, 0, p.result)
	}
	return p, ""
}

func (p *plan) set(i int, s slot) {
	if s.param = i; i < 0 {
		p.result = s
	} else {
		p.slots[i] = s
	}
}

func valueType(signature *model.Signature, i int) *model.Type {
	if i < 0 {
		return signature.Result
	}
	return signature.Params[i].Type
}

// describe names a parameter, or for -1 the result, in a message.
func describe(signature *model.Signature, i int) string {
	text := "its result"
	if i >= 0 {
		text = "its parameter " + decimal(i+1)
	}
	switch t := valueType(signature, i); t.Kind {
	case model.Named:
		text += " (`" + t.Decl.Name + "`)"
	case model.Primitive:
		text += " (`" + t.Scalar.String() + "`)"
	}
	return text
}

// planAnywhere returns a form of t that is right under every convention, if
// there is one.
func (g *generator) planAnywhere(t *model.Type, isResult bool) (slot, bool) {
	resolved := g.resolve(t)
	if resolved.Kind != model.Named && resolved.Leaf.Size <= 8 || t.Layout().Size == 0 {
		return slot{}, true
	}
	shape, runtime := g.shapes.Of(t), g.footprintOf(t)
	if shape.Traits&(passing.HasPacking|passing.HasInt128) != 0 || runtime.align != shape.Align {
		return slot{}, false
	}
	if !shape.Aggregate {
		if runtime.holdsOther {
			return bare(shape.Leaves[0].Type), true
		}
		return slot{}, true
	}
	_, floatCount := shape.Homogeneous()
	onlyFloats := holdsOnlyFloats(shape)
	loneFloat := onlyFloats && len(shape.Leaves) == 1
	switch {
	case isPassedBySizeAlone(shape):
		if runtime.holdsOther {
			return words(shape.Size, shape.Align), true
		}
		return slot{}, true
	case loneFloat && (runtime.nests || runtime.irregular || shape.Traits&passing.HasEmptyField != 0 || isResult && g.target.HasStdcall()):
		// 32-bit Windows returns it as an integer, and s390x looks for it.
		return slot{}, false
	case !runtime.irregular && (!runtime.skewed || shape.Size > 16):
		return slot{}, true
	case !shape.HasFloat() && shape.Traits&passing.HasMinAlign == 0:
		return words(shape.Size, shape.Align), true
	case shape.Traits&passing.HasUnion == 0 && shape.Natural() && (floatCount > 0 || !onlyFloats):
		flat := standIn{fields: make([]*model.Type, len(shape.Leaves))}
		for i, leaf := range shape.Leaves {
			flat.fields[i] = leaf.Type
		}
		return slot{route: asStandIn, standIn: flat}, true
	}
	return slot{}, false
}

func holdsOnlyFloats(shape *passing.Shape) bool {
	return len(shape.Leaves) > 0 && !slices.ContainsFunc(shape.Leaves, func(l passing.Leaf) bool { return !l.IsFloat() })
}

// isPassedBySizeAlone reports whether no convention looks at the fields of a value.
func isPassedBySizeAlone(shape *passing.Shape) bool {
	return shape.Size > passing.MaxFlat || shape.Size > 16 && !holdsOnlyFloats(shape)
}

// standInType spells s, which is declared on first use.
func (g *generator) standInType(s standIn) string {
	spellings := make([]string, len(s.fields))
	name := "StandIn"
	for i, field := range s.fields {
		if spellings[i] = g.system("IntPtr"); field.Kind == model.Primitive && field.Scalar != model.Bool {
			spellings[i] = g.scalar(field)
		} else if field.Kind == model.Primitive {
			spellings[i] = "byte"
		}
		name += word(spellings[i])
	}
	if s.bare {
		return spellings[0]
	}
	if s.repeat > 1 {
		name += decimal(s.repeat)
	}
	return g.helper(name, name, func(name string) {
		g.line("// Carries the bytes of a value that a runtime would pass differently from Rust.")
		if s.repeat > 1 && s.size() > maxSpelledIntegers && !s.fields[0].Scalar.IsFloat() {
			// Not a fixed buffer: see planCallback.
			g.write("[%StructLayout(%LayoutKind.Sequential, Size = $1)]", decimal(s.size()))
			g.line("internal struct ", name, " { private ", spellings[0], " _first; }")
			return
		}
		g.write("[%StructLayout(%LayoutKind.Sequential)]")
		var fields []string
		for i, spelling := range slices.Repeat(spellings, int(max(s.repeat, 1))) {
			fields = append(fields, "private "+spelling+" _f"+decimal(i)+";")
		}
		g.line("internal struct ", name, " { ", strings.Join(fields, " "), " }")
	})
}
