package python

import (
	"strings"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/passing"
	"rules_rust_ffi/internal/target"
)

// maxArguments is the most that ctypes passes.
const maxArguments = 1024

// route decides how signature is called. Both results are empty where ctypes gets
// it right as it stands. Otherwise it returns the expression of an equivalent that
// ctypes does get right, or the reason why there is none. The convention is asked
// for only where it matters, so that most modules serve many platforms.
func (g *generator) route(signature *model.Signature, isPointer bool) (route, refusal string) {
	switch {
	case signature.Variadic:
		return "", "it is variadic"
	case len(signature.Params) >= maxArguments:
		return "", "it has more parameters than ctypes can pass"
	case g.isDirect(signature, isPointer):
		return "", ""
	}
	plan, refused := g.shapes.Lower(signature, g.convention())
	if refused != nil {
		name := refused.Type.Scalar.String()
		if refused.Type.Kind == model.Named {
			name = refused.Type.Decl.Name
		}
		return "", "ctypes cannot pass `" + name + "` by value, and " + refused.Reason.Error()
	}
	offsets, passes := make([]string, len(plan.Params)), make([]string, len(plan.Arguments))
	for i, offset := range plan.Params {
		offsets[i] = number(offset)
	}
	for i, slot := range plan.Arguments {
		passes[i] = "(" + number(slot.Offset) + ", " + quote(slot.String()) + ")"
	}
	return "_Route(size=" + number(plan.Frame.Size) + ", align=" + number(plan.Frame.Align) +
		", offsets=[" + strings.Join(offsets, ", ") + "], passes=[" + strings.Join(passes, ", ") +
		"], returns=" + quote(plan.Result.String()) + ")", ""
}

func (g *generator) isDirect(signature *model.Signature, isPointer bool) bool {
	hasAggregates := false
	for _, param := range signature.Params {
		if !g.isPlain(param.Type) {
			return false
		}
		t := param.Type.Unaliased()
		hasAggregates = hasAggregates || t.Kind == model.Named && t.Decl.IsRecord()
	}
	if signature.Result.Layout().Size != 0 {
		// A callback can return only a scalar.
		if !g.isPlain(signature.Result) || isPointer && g.shapes.Of(signature.Result).Aggregate {
			return false
		}
	}
	return !hasAggregates || !g.overrunsRegisters(signature)
}

// isPlain reports whether ctypes describes t to libffi as it is. It describes a
// union as a struct, an array as a pointer, and packing and alignment not at all.
func (g *generator) isPlain(t *model.Type) bool {
	if bare := t.Unaliased(); bare.Kind != model.Named || !bare.Decl.IsRecord() {
		return bare.Layout().Size <= 8
	}
	shape := g.shapes.Of(t)
	const aligning = passing.HasMinAlign | passing.HasInt128 | passing.HasEmptyArray
	switch traits := shape.Traits &^ passing.HasEmptyField; {
	case traits&aligning != 0:
		return false
	case shape.Size > passing.MaxFlat:
		return true
	case traits == passing.HasArray && shape.Size > 16:
		return g.convention() == target.SysV64
	case traits == 0 && shape.Traits != 0 && shape.Size <= 8 && shape.HasFloat():
		// There a marker beside a lone float may keep it out of the float registers.
		return g.convention() != target.S390X
	default:
		return traits == 0
	}
}

// overrunsRegisters reports whether libffi 3.4 would spoil the first float argument.
// It copies all 16 bytes of a struct to the last integer register, which that follows.
func (g *generator) overrunsRegisters(signature *model.Signature) bool {
	for _, place := range g.shapes.SysVPlaces(signature) {
		if len(place.Classes) == 2 && place.Classes[0] == passing.Integer && place.Integer == passing.IntegerRegisters-1 {
			return g.convention() == target.SysV64
		}
	}
	return false
}

// convention returns the target's convention, and makes loading the library fail
// on a platform that has another.
func (g *generator) convention() target.Convention {
	convention := g.target.Convention()
	for _, t := range target.All() {
		if t.Convention == convention {
			windows := "False"
			if t.OS.Name == "windows" {
				windows = "True"
			}
			g.guard("_load_checks.append(lambda: _expect_convention(" + quote(t.CPU.Machines) + ", windows=" + windows + "))")
			break
		}
	}
	return convention
}
