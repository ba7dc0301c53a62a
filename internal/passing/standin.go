package passing

import (
	"math/bits"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// standIn returns what travels as shape does. Under System V on x86-64 that
// depends on the other parameters, so there it is asked only about a result.
func standIn(shape *Shape, convention target.Convention, isResult bool) (Slot, error) {
	if shape.isScalar() {
		return Slot{Form: Scalar, Fields: []Run{runOf(shape.Leaves[0])}}, nil
	}
	switch convention {
	case target.SysV64:
		if shape.Eightbytes() == nil {
			return Slot{Form: Address}, nil
		}
		return inRegisters(registers(shape)...), nil
	case target.Win64:
		return win64StandIn(shape, isResult)
	case target.AAPCS64:
		return aapcs64StandIn(shape, isResult)
	}
	return cautiousStandIn(shape, convention)
}

func win64StandIn(shape *Shape, isResult bool) (Slot, error) {
	switch {
	case isResult && !shape.Aggregate:
		return Slot{}, errInt128
	case shape.Size <= 8 && bits.OnesCount64(uint64(shape.Size)) == 1:
		return inRegisters(Run{integer(shape.Size, false), 1}), nil
	}
	return Slot{Form: Address}, nil
}

func aapcs64StandIn(shape *Shape, isResult bool) (Slot, error) {
	float, count := shape.Homogeneous()
	floats := count >= 1 && count <= 4
	switch {
	case !isResult && !floats && shape.Size > 16:
		return Slot{Form: Address}, nil
	case !isResult && shape.Align > 8 && shape.Traits&HasInt128 != 0:
		// Linux starts it at an even register, and Apple does not.
		return Slot{}, errInt128
	case !isResult && shape.Align > 8, !floats && shape.Align > 16:
		return Slot{}, errOverAligned
	case floats:
		return inRegisters(Run{float, count}), nil
	}
	return inRegisters(Run{model.U64, (shape.Size + 7) / 8}), nil
}

// cautiousStandIn uses only what the remaining conventions have in common: where
// floats do not count, a struct travels by its size and alignment alone.
func cautiousStandIn(shape *Shape, convention target.Convention) (Slot, error) {
	switch {
	case shape.Traits&HasInt128 != 0:
		return Slot{}, errInt128
	case shape.Traits&HasMinAlign != 0 || shape.Align > 8:
		return Slot{}, errOverAligned
	case !floatsCount(shape, convention):
		return Slot{Form: Struct, Fields: []Run{{integer(shape.Align, false), shape.Size / shape.Align}}}, nil
	}
	harmless := HasArray | HasEmptyField
	if convention == target.S390X {
		harmless = 0
	}
	if shape.Traits&^harmless != 0 || !shape.Natural() {
		return Slot{}, errFloats
	}
	slot := Slot{Form: Struct}
	for _, leaf := range shape.Leaves {
		slot.Fields = append(slot.Fields, runOf(leaf))
	}
	return slot, nil
}

// floatsCount reports whether shape might travel in float registers.
func floatsCount(shape *Shape, convention target.Convention) bool {
	switch convention {
	case target.SysV32, target.Win32:
		return false
	case target.AAPCS32, target.PowerPC64:
		_, count := shape.Homogeneous()
		return count != 0 && shape.Size <= MaxFlat
	case target.S390X:
		return shape.HasFloat() && shape.Size <= 8
	}
	return shape.HasFloat() && shape.Size <= 16
}

// inRegisters makes one scalar a Scalar, which even a callback can return.
func inRegisters(runs ...Run) Slot {
	if len(runs) == 1 && runs[0].Count == 1 {
		return Slot{Form: Scalar, Fields: runs}
	}
	return Slot{Form: Struct, Fields: runs}
}

func (s *Shape) isScalar() bool { return !s.Aggregate && s.Size <= 8 }

func runOf(leaf Leaf) Run {
	if leaf.IsFloat() {
		return Run{leaf.Type.Scalar, 1}
	}
	return Run{integer(leaf.Size(), leaf.Type.Signed), 1}
}

func integer(size int64, signed bool) model.Scalar {
	first := model.U8
	if signed {
		first = model.I8
	}
	return first + model.Scalar(bits.TrailingZeros64(uint64(size)))
}
