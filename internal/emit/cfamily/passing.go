package cfamily

import "rules_rust_ffi/internal/model"

const passByPointer = "pass the value through a pointer or a reference"

// obstacle returns why C cannot make or take a call of s, or "". The cases come
// from comparing the LLVM signatures that rustc and clang give one declaration.
// Each looks at the type first, and so asks about the target only if it has to.
func (h *Header) obstacle(s *model.Signature) string {
	if s.Variadic && len(s.Params) == 0 {
		return "C needs a parameter before `...`"
	}
	floats := int64(0)
	for _, p := range s.Params {
		t := h.valueOf(p.Type)
		if reason := h.eitherWayObstacle(t); reason != "" {
			return reason
		}
		if t.Kind == model.Named {
			floats += h.byDecl[t.Decl].floatRegisters(t.Decl.Size)
			if reason := h.argumentObstacle(h.byDecl[t.Decl], h.shapeOf(p.Type).floatInRust, floats); reason != "" {
				return reason
			}
		} else if t.Kind == model.Primitive && t.Scalar.IsFloat() {
			floats++
		}
	}
	t := h.valueOf(s.Result)
	if t.Kind == model.Named && h.byDecl[t.Decl].oddPart && isRegisterSize(t.Decl.Size) && h.target.HasStdcall() {
		return disagreement("32-bit Windows returns", t.Decl, "in a register")
	}
	return h.eitherWayObstacle(t)
}

// valueOf returns the record or the scalar that is passed for t.
func (h *Header) valueOf(t *model.Type) *model.Type { return integerOf(h.Unaliased(t)) }

func (h *Header) eitherWayObstacle(value *model.Type) string {
	if h.isStandIn(value) {
		return "it passes a 128-bit integer by value, and C has none on this platform"
	}
	if value.Kind != model.Named {
		return ""
	}
	switch t := h.byDecl[value.Decl]; {
	case t.pointers == 1 && t.floats == 1 && t.integers == 0 && h.isArch("riscv64"):
		return disagreement("RISC-V passes the float beside the pointer of", t.Decl, "in a floating-point register")
	case t.Size != 0 && int64(t.unit.size) == t.Size && !t.single && h.isArch("wasm32"):
		return disagreement("WebAssembly passes", t.Decl, "as a scalar")
	}
	return ""
}

// argumentObstacle takes floatInRust of t in its wrappers, and the number of floats
// in the arguments up to and including t.
func (h *Header) argumentObstacle(t *Type, floatInRust bool, floats int64) string {
	const win32StackAlign, armFloatRegisters = 4, 8
	switch {
	case (t.attributeAlign > win32StackAlign) != (t.reprAlign > win32StackAlign) && h.target.HasStdcall():
		return "C needs an alignment attribute to lay out `" + t.Decl.Name + "`, which changes how 32-bit Windows passes it"
	case t.floatInC != floatInRust && t.Size <= 8 && h.isArch("s390x"):
		return disagreement("s390x passes", t.Decl, "in a floating-point register")
	case floats > armFloatRegisters && t.floatRegisters(t.Size) != 0 && naturalAlign(t.Decl) > int64(t.unit.size) && (h.isArch("arm") || h.isArch("aarch64")):
		return disagreement("Arm aligns", t.Decl, "on the stack")
	}
	return ""
}

func disagreement(verb string, d *model.Decl, how string) string {
	return "Rust and C disagree on whether " + verb + " `" + d.Name + "` " + how
}

// alignsByMember reports whether t's repr(align) has to stand on its first
// member. Arm's C passes a record by the alignment of its members alone. rustc
// does so on 64 bits, but on 32 it goes by the record's, unless that is all floats.
func (h *Header) alignsByMember(t *Type) bool {
	const registerPair = 8
	return t.MinAlign >= registerPair && naturalAlign(t.Decl) < registerPair && t.floatRegisters(t.Size) == 0 && h.isArch("arm")
}
