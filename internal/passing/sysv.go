package passing

import "rules_rust_ffi/internal/model"

// Class is the kind of register that System V on x86-64 gives to eight bytes.
type Class uint8

// The classes. Where members overlap, the later one here wins.
const (
	Padding Class = iota // takes no register
	SSE
	Integer
)

// The argument registers of System V on x86-64.
const (
	IntegerRegisters = 6
	SSERegisters     = 8
)

// Eightbytes returns the class of each eight bytes of s under System V on
// x86-64, or nil if s is empty or travels in memory.
func (s *Shape) Eightbytes() []Class {
	if s.Size == 0 || s.Size > 16 || s.Misaligned() {
		return nil
	}
	classes := make([]Class, (s.Size+7)/8)
	for _, leaf := range s.Leaves {
		class := Integer
		if leaf.IsFloat() {
			class = SSE
		}
		for i := leaf.Offset / 8; i*8 < leaf.Offset+leaf.Size(); i++ {
			classes[i] = max(classes[i], class)
		}
	}
	return classes
}

// Place is where System V on x86-64 puts one parameter.
type Place struct {
	Classes      []Class // nil if it is on the stack
	Integer, SSE int     // how many registers of each kind are taken before it
	StackOffset  int64   // if it is on the stack
}

// SysVPlaces returns the place of each parameter under System V on x86-64.
func (s *Shapes) SysVPlaces(signature *model.Signature) []Place {
	var integer, sse int
	var stack int64
	if result := s.Of(signature.Result); result.Size != 0 && result.Eightbytes() == nil {
		integer++ // the address of the result
	}
	places := make([]Place, len(signature.Params))
	for i, param := range signature.Params {
		shape := s.Of(param.Type)
		place := Place{Classes: shape.Eightbytes(), Integer: integer, SSE: sse}
		var needs [Integer + 1]int
		for _, class := range place.Classes {
			needs[class]++
		}
		if place.Classes != nil && integer+needs[Integer] <= IntegerRegisters && sse+needs[SSE] <= SSERegisters {
			integer, sse = integer+needs[Integer], sse+needs[SSE]
		} else {
			place.Classes, place.StackOffset = nil, alignUp(stack, max(shape.Align, 8))
			stack = place.StackOffset + shape.Size
		}
		places[i] = place
	}
	return places
}
