package resolve

import (
	"math"
	"math/big"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

func (e *evaluator) cast(w *syntax.CastExpr, want *Type) *value {
	to := e.typeOf(w.Type, e.context).Unaliased()
	if _, inferred := w.Type.(*syntax.InferType); inferred && want != nil {
		to = want.Unaliased()
	}
	if to.Kind == Invalid {
		return e.fail(to.problem)
	}
	x := e.eval(w.X, e.castHint(w.X, to))
	if x == nil {
		return nil
	}
	if to.Kind == Reference || to.Kind == Pointer && x.kind == textValue {
		return x
	}
	if text, ok := bytesOf(x); ok && to.Kind == Pointer {
		return &value{kind: textValue, text: text}
	}
	if x.kind == recordValue && x.borrows == 0 && to.Kind == Scalar {
		if _, isEnum := x.typ.Item.Decl.(*syntax.Enum); isEnum {
			n, p := e.discriminant(x.typ.Item, x.variant)
			if p != nil {
				return e.fail(p)
			}
			x = &value{n: n}
		}
	}
	switch {
	case !x.isNumber() || x.borrows > 0 || to.Kind != Scalar && (to.Kind != Pointer || x.kind == realValue):
		return e.refuse(w.Pos, "this cast to `%s`", to)
	case to.Kind == Pointer:
		return &value{typ: to, n: e.truncate(x.n, model.Usize)}
	}
	return e.convert(x, e.scalar(e.Primitive(to.Scalar)))
}

// castHint returns the type that a cast gives its operand. It reaches only a
// literal: in (1 << 40) as u64, the 1 is an i32.
func (e *evaluator) castHint(operand syntax.Expr, to *Type) *Type {
	for range maxTypeDepth {
		switch w := operand.(type) {
		case *syntax.UnaryExpr:
			operand = w.X
		case *syntax.Block:
			operand = w.Tail
		case *syntax.MacroCall:
			var fault *diag.Diagnostic
			if operand, fault = e.expansion(w); fault != nil {
				return nil
			}
		case *syntax.Literal:
			if to.Kind == Pointer {
				return e.scalar(model.Usize)
			}
			return choose(to.Kind == Scalar && to.Scalar == model.Char, e.scalar(model.U8), to)
		default:
			return nil
		}
	}
	return nil
}

// convert is as between numbers.
func (e *evaluator) convert(x *value, to *Type) *value {
	switch {
	case to.Scalar.IsFloat():
		v := &value{kind: realValue, typ: to, real: x.real}
		if x.kind == integerValue {
			// Straight to the width that is wanted, so as to round once.
			v.real, _ = new(big.Float).SetPrec(choose[uint](to.Scalar == model.F32, 24, 53)).SetInt(x.n).Float64()
		}
		if to.Scalar == model.F32 {
			v.real = float64(float32(v.real))
		}
		return v
	case x.kind == integerValue:
		return &value{typ: to, n: e.truncate(x.n, to.Scalar)}
	case math.IsNaN(x.real):
		return &value{typ: to, n: zero}
	}
	n, _ := big.NewFloat(min(max(x.real, -0x1p129), 0x1p129)).Int(nil)
	if !e.fits(n, to.Scalar) {
		n = e.widthOf(to.Scalar).clamp(n)
	}
	return &value{typ: to, n: n}
}
