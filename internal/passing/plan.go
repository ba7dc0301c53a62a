package passing

import (
	"errors"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// Plan is a signature that uses the same registers and stack as another, but has
// only fixed-width scalars, addresses and plain structs of scalars. A caller
// copies its arguments into a zeroed scratch frame, passes the Slots that it reads
// from there, and takes the result from the frame. A callee does the reverse.
type Plan struct {
	Frame     model.Layout
	Params    []int64 // where each parameter lies in the frame
	Arguments []Slot
	// Result is at the start of the frame. If its Form is Address, the first of
	// Arguments is that address, and the callee returns it.
	Result Slot
}

// Form says what a Slot is.
type Form uint8

// The forms.
const (
	Nothing Form = iota
	Scalar       // the one scalar of Fields
	Struct       // a struct of Fields, by value
	Address      // a pointer to this place in the frame
)

// Slot is one argument or the result of a Plan.
type Slot struct {
	Form   Form
	Offset int64
	Fields []Run
}

// String returns "f64", "{u64 f32*2}", "&" for an Address, or "" for Nothing.
func (s Slot) String() string {
	runs := make([]string, len(s.Fields))
	for i, run := range s.Fields {
		if runs[i] = run.Scalar.String(); run.Count != 1 {
			runs[i] += "*" + strconv.FormatInt(run.Count, 10)
		}
	}
	switch s.Form {
	case Struct:
		return "{" + strings.Join(runs, " ") + "}"
	case Address:
		return "&"
	}
	return strings.Join(runs, "")
}

// Run is Count fields of one type, each a field of its own.
type Run struct {
	Scalar model.Scalar
	Count  int64
}

// Why a signature has no Plan.
var (
	errInt128      = errors.New("no other type travels as a 128-bit integer does on this platform")
	errOverAligned = errors.New("no plain type travels as one with raised alignment does on this platform")
	errFloats      = errors.New("no plain type is known to travel as its floats do on this platform")
)

// Refusal says which type keeps a signature from having a Plan, and why.
type Refusal struct {
	Type   *model.Type
	Reason error
}

// Lower returns the Plan of signature, which must not be variadic.
func (s *Shapes) Lower(signature *model.Signature, convention target.Convention) (*Plan, *Refusal) {
	plan := &Plan{Frame: model.Layout{Align: 16}, Params: make([]int64, len(signature.Params))}
	if result := s.Of(signature.Result); result.Size != 0 {
		plan.reserve(result.Layout)
		var err error
		if plan.Result, err = standIn(result, convention, true); err != nil {
			return nil, &Refusal{signature.Result, err}
		}
		if plan.Result.Form == Address {
			plan.Arguments = append(plan.Arguments, plan.Result)
		}
	}
	if convention == target.SysV64 {
		if refusal := s.lowerSysV(plan, signature); refusal != nil {
			return nil, refusal
		}
		return plan, nil
	}
	for i, param := range signature.Params {
		shape := s.Of(param.Type)
		slot, err := standIn(shape, convention, false)
		if err != nil {
			return nil, &Refusal{param.Type, err}
		}
		slot.Offset = plan.reserve(shape.Layout)
		plan.Params[i], plan.Arguments = slot.Offset, append(plan.Arguments, slot)
	}
	return plan, nil
}

// reserve makes room in the frame, in whole eightbytes.
func (p *Plan) reserve(layout model.Layout) int64 {
	offset := alignUp(p.Frame.Size, layout.Align)
	p.Frame = model.Layout{Size: alignUp(offset+layout.Size, 8), Align: max(p.Frame.Align, layout.Align)}
	return offset
}

// lowerSysV passes each register as a scalar, and the whole stack as one struct
// that is too big for any runtime to look inside.
func (s *Shapes) lowerSysV(plan *Plan, signature *model.Signature) *Refusal {
	places := s.SysVPlaces(signature)
	stackSize := int64(0)
	for i, place := range places {
		shape := s.Of(signature.Params[i].Type)
		if place.Classes == nil {
			// The stack itself is aligned to only 16.
			if shape.Align > 16 {
				return &Refusal{signature.Params[i].Type, errOverAligned}
			}
			stackSize = place.StackOffset + shape.Size
			continue
		}
		offset := plan.reserve(shape.Layout)
		plan.Params[i] = offset
		for n, run := range registers(shape) {
			plan.Arguments = append(plan.Arguments, Slot{Scalar, offset + 8*int64(n), []Run{run}})
		}
	}
	if stackSize == 0 {
		return nil
	}
	stackSize = max(alignUp(stackSize, 8), 40)
	stack := plan.reserve(model.Layout{Size: stackSize, Align: 16})
	plan.Arguments = append(plan.Arguments, Slot{Struct, stack, []Run{{model.U64, stackSize / 8}}})
	for i, place := range places {
		if place.Classes == nil {
			plan.Params[i] = stack + place.StackOffset
		}
	}
	return nil
}

// registers returns a scalar for each register that System V gives to shape.
func registers(shape *Shape) []Run {
	if shape.isScalar() {
		return []Run{runOf(shape.Leaves[0])}
	}
	var runs []Run
	for _, class := range shape.Eightbytes() {
		switch class {
		case Integer:
			runs = append(runs, Run{model.U64, 1})
		case SSE:
			runs = append(runs, Run{model.F64, 1})
		}
	}
	return runs
}
