package csharp

import (
	"slices"

	"rules_rust_ffi/internal/model"
)

// armFloatRegisters is how many registers 32-bit Arm has for f32 arguments.
const armFloatRegisters = 16

// maxArmArguments keeps all arguments within the 4 KiB that Mono can address on
// 32-bit Arm, with room for its own frame.
const maxArmArguments = 3072

// maxManagedCopy is the most that .NET copies without native code on every CPU.
const maxManagedCopy = 512

// planCallback is planCall for a signature that Rust may call too. If one of its
// values holds a fixed buffer, .NET 10 copies the arguments before it has entered
// managed code, and aborts if that takes native code. Stand-ins hold no such buffer.
func (g *generator) planCallback(signature *model.Signature) (*plan, string) {
	p, refusal := g.planCall(signature)
	if p == nil || !slices.ContainsFunc(signature.Params, func(param model.Param) bool { return param.Type.Layout().Size > maxManagedCopy }) {
		return p, refusal
	}
	replace := func(s *slot) {
		if s.route != asIs {
			return
		}
		if shape := g.shapes.Of(valueType(signature, s.param)); isPassedBySizeAlone(shape) {
			s.route, s.standIn = asStandIn, words(shape.Size, shape.Align).standIn
		}
	}
	replace(&p.result)
	for i := range p.slots {
		replace(&p.slots[i])
	}
	return p, ""
}

// monoFault returns the reason if Mono gets signature wrong even with plain
// structs, so that no stand-in can help.
func (g *generator) monoFault(signature *model.Signature) string {
	var size int64
	for _, param := range signature.Params {
		size += alignUp(param.Type.Layout().Size, 4)
	}
	if size > maxArmArguments && g.target.Cfg("target_arch", "arm") {
		return "its parameters take " + decimal(size) + " bytes, more than Mono passes on this platform"
	}
	for i := -1; i < len(signature.Params); i++ {
		t := valueType(signature, i).Unaliased()
		if t.Kind != model.Named || !t.Decl.IsRecord() || t.Decl.Size == 0 {
			continue
		}
		if g.target.Cfg("target_arch", "powerpc64") {
			return describe(signature, i) + " is a struct, and Mono passes structs wrongly on this platform"
		}
		if at := g.misplacedOnArm(signature); at >= 0 && g.target.Cfg("target_arch", "arm") {
			return describe(signature, at) + " is a struct of floats, which Mono passes wrongly after these other floats on this platform"
		}
		break
	}
	return ""
}

// misplacedOnArm returns the first struct of floats that Mono puts in other
// registers than Rust does on 32-bit Arm, or -1. An f64 takes an even pair of
// registers there, and a later f32 fills the gap before it. Mono does neither for
// a struct, and gives up one register early.
func (g *generator) misplacedOnArm(signature *model.Signature) int {
	var next int64
	gap := false
	for i, param := range signature.Params {
		if t := param.Type; t.Kind != model.Named && (t.Kind != model.Primitive || !t.Scalar.IsFloat()) {
			continue
		}
		shape := g.shapes.Of(param.Type)
		float, count := shape.Homogeneous()
		if count == 0 || count > 4 {
			continue
		}
		registers, skips := shape.Size/4, float == model.F64 && next%2 == 1
		switch {
		case shape.Aggregate && (skips || gap || next+registers >= armFloatRegisters):
			return i
		case skips:
			next, gap = next+1+registers, true
		case gap && float == model.F32:
			gap = false
		default:
			next += registers
		}
	}
	return -1
}
