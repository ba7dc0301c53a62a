package csharp

import (
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/passing"
	"rules_rust_ffi/internal/target"
)

// planForConvention settles the values that are unions with floats, packed,
// over-aligned or 128 bits wide. It returns the reason if one has no equivalent.
func (g *generator) planForConvention(p *plan, signature *model.Signature, unsettled []int) string {
	convention := g.target.Convention()
	for _, i := range unsettled {
		shape := g.shapes.Of(valueType(signature, i))
		var s slot
		var ok bool
		switch convention {
		case target.SysV64:
			s, ok = planSysV64(shape, i < 0)
		case target.Win64:
			s, ok = planWin64(shape, i < 0)
		case target.AAPCS64:
			s, ok = planAAPCS64(shape, i < 0, g.armRegistersBefore(signature, i))
		default:
			s, ok = planCautiously(shape, i < 0, convention)
		}
		if !ok {
			return describe(signature, i) + " " + peculiarity(shape) + ", and no C# type is known to be passed like it on this platform"
		}
		p.set(i, s)
	}
	if convention == target.SysV64 {
		return g.arrangeSysV64(p, signature)
	}
	return ""
}

func peculiarity(shape *passing.Shape) string {
	switch {
	case !shape.Aggregate:
		return "is 128 bits wide"
	case shape.Align > maxRuntimeAlign || shape.Traits&passing.HasMinAlign != 0:
		return "is aligned to " + decimal(shape.Align) + " bytes"
	case shape.Traits&passing.HasPacking != 0:
		return "is packed"
	case shape.Traits&passing.HasUnion != 0:
		return "overlaps a float with another field"
	}
	return "holds floats in an unusual layout"
}

func planSysV64(shape *passing.Shape, isResult bool) (slot, bool) {
	classes := shape.Eightbytes()
	if classes == nil && isResult {
		return slot{route: viaBuffer}, true
	}
	if classes == nil {
		// The runtimes align the stack to 16 bytes and no more.
		return words(shape.Size, 8), shape.Align <= 16
	}
	var registers standIn
	for _, class := range classes {
		switch class {
		case passing.SSE:
			registers.fields = append(registers.fields, scalarType(model.F64, 8))
		case passing.Integer:
			registers.fields = append(registers.fields, scalarType(model.U64, 8))
		}
	}
	return slot{route: asStandIn, standIn: registers}, classes[0] != passing.Padding
}

// arrangeSysV64 deals with parameters that Rust expects on the stack where the
// runtime would use a register or another offset. The parameters in registers go
// first, then fillings take the integer registers that are left, and so all that
// follows lands on the stack, in order.
func (g *generator) arrangeSysV64(p *plan, signature *model.Signature) string {
	places := g.shapes.SysVPlaces(signature)
	needed, strands := false, -1
	integers := 0
	if result := g.shapes.Of(signature.Result); result.Size != 0 && result.Eightbytes() == nil {
		integers++
	}
	var arranged []slot
	for i, place := range places {
		shape := g.shapes.Of(signature.Params[i].Type)
		if place.Classes == nil {
			needed = needed || shape.Align > 8 || shape.Size <= 16 && shape.Eightbytes() == nil
			if shape.Align > 16 {
				return describe(signature, i) + " " + peculiarity(shape) + ", which is more than the runtime aligns its stack to"
			}
			if !shape.Aggregate && shape.Size == 16 && place.Integer == passing.IntegerRegisters-1 {
				strands = i
			}
			continue
		}
		arranged = append(arranged, p.slots[i])
		for _, class := range place.Classes {
			if class != passing.Integer {
				continue
			}
			if integers++; strands >= 0 {
				return describe(signature, strands) + " leaves one register free, and versions of rustc disagree on whether a later parameter takes it"
			}
		}
	}
	if !needed {
		return ""
	}
	for ; integers < passing.IntegerRegisters; integers++ {
		arranged = append(arranged, slot{route: asFillings})
	}
	var offset int64
	for i, place := range places {
		if place.Classes != nil {
			continue
		}
		shape := g.shapes.Of(signature.Params[i].Type)
		for ; offset < place.StackOffset; offset += 8 {
			arranged = append(arranged, slot{route: asFillings})
		}
		s := p.slots[i]
		if shape.Aggregate || shape.Size > 8 {
			s = words(shape.Size, 8)
			s.param = i
		}
		arranged, offset = append(arranged, s), offset+alignUp(shape.Size, 8)
	}
	p.slots = arranged
	return ""
}

// fitsRegister reports whether a size is that of an integer.
func fitsRegister(size int64) bool { return size <= 8 && size&(size-1) == 0 }

func planWin64(shape *passing.Shape, isResult bool) (slot, bool) {
	switch {
	case fitsRegister(shape.Size):
		return bare(scalarType(model.U64, shape.Size)), true
	case isResult:
		// A u128 comes back in a vector register.
		return slot{route: viaBuffer}, shape.Aggregate
	}
	return slot{route: viaCopy}, true
}

func planAAPCS64(shape *passing.Shape, isResult bool, registersBefore int) (slot, bool) {
	if float, count := shape.Homogeneous(); count > 0 && count <= 4 {
		// On the stack, alignment would move it.
		return floats(float, count, shape.Size), isResult || shape.Align <= 8
	}
	switch {
	case shape.Size > 16 && !isResult:
		return slot{route: viaCopy}, true
	case shape.Size > 16:
		// The buffer's address has a register of its own, so the runtime picks it.
		return words(shape.Size, min(shape.Align, 8)), shape.Align <= 8
	}
	// Some systems start a value aligned to 16 at an even register, and some do not.
	return words(shape.Size, 8), isResult || shape.Align <= 8 || registersBefore%2 == 0 && registersBefore < 8
}

// armRegistersBefore counts the integer registers of 64-bit Arm that the first n
// parameters take.
func (g *generator) armRegistersBefore(signature *model.Signature, n int) int {
	registers := 0
	for i := 0; i < n && registers < 8; i++ {
		shape := g.shapes.Of(signature.Params[i].Type)
		switch _, floats := shape.Homogeneous(); {
		case floats > 0 && floats <= 4:
		case shape.Size > 8 && shape.Size <= 16:
			registers += 2
		default:
			registers++
		}
	}
	return registers
}

// planCautiously serves the remaining conventions, with a stand-in only where it
// has the size and alignment of the value and the convention looks no further.
func planCautiously(shape *passing.Shape, isResult bool, convention target.Convention) (slot, bool) {
	if !shape.Aggregate || shape.Align > maxRuntimeAlign || shape.Traits&(passing.HasMinAlign|passing.HasInt128) != 0 {
		return slot{}, false
	}
	integers := words(shape.Size, shape.Align)
	float, count := shape.Homogeneous()
	switch convention {
	case target.SysV32:
		return integers, true
	case target.Win32:
		if isResult && fitsRegister(shape.Size) {
			return bare(scalarType(model.U64, shape.Size)), true
		}
		return integers, true
	case target.AAPCS32:
		if count > 0 && count <= 4 {
			return floats(float, count, shape.Size), shape.Traits&passing.HasPacking == 0
		}
		return integers, true
	case target.RISCV64:
		return integers, shape.Size > 16 || !shape.HasFloat()
	case target.S390X:
		return integers, count != 1
	case target.Wasm32:
		// It unwraps a lone scalar, and passes all else by address.
		return integers, len(shape.Leaves) != 1 && shape.Size > shape.Align
	}
	return slot{}, false
}
