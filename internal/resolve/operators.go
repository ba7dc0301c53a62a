package resolve

import (
	"cmp"
	"math"
	"math/big"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// widest stands in for the width of an integer whose type is still unknown.
var widest = width{bits: 130, signed: true}

func (e *evaluator) unary(w *syntax.UnaryExpr, want *Type) *value {
	if l, ok := w.X.(*syntax.Literal); ok && w.Op == "-" && (l.Kind == syntax.IntLit || l.Kind == syntax.FloatLit) {
		return e.literal(l, want, true) // -128 is an i8 although 128 is not
	}
	if w.Op == "*" {
		return e.dereference(w.Pos, e.eval(w.X, nil))
	}
	x := e.eval(w.X, want)
	switch {
	case x == nil:
		return nil
	case w.Op == "-" && x.kind == realValue:
		return &value{kind: realValue, typ: x.typ, unknown: x.unknown, real: -x.real}
	case w.Op == "-" && x.isInteger():
		return e.arithmetic(w.Pos, "-", x.with(zero), x)
	case w.Op == "!" && x.is(model.Bool):
		return e.boolean(x.n.Sign() == 0)
	case w.Op == "!" && x.isInteger():
		n := new(big.Int).Not(x.n)
		if t := e.compute(x, true); t != nil {
			n = e.truncate(n, t.Scalar)
		}
		return x.with(n)
	}
	return e.refuse(w.Pos, "`%s` on such a value", w.Op)
}

func (e *evaluator) dereference(pos diag.Pos, v *value) *value {
	if v == nil {
		return nil
	}
	if v.borrows == 0 {
		return e.refuse(pos, "reading through a raw pointer")
	}
	target := *v
	target.borrows--
	return &target
}

func isComparison(op string) bool {
	return op == "==" || op == "!=" || op == "<" || op == "<=" || op == ">" || op == ">="
}

func isShift(op string) bool { return op == "<<" || op == ">>" }

func (e *evaluator) binary(w *syntax.BinaryExpr, want *Type) *value {
	if w.Op == "&&" || w.Op == "||" {
		x := e.typed(w.X, e.scalar(model.Bool))
		if x == nil || (x.n.Sign() != 0) == (w.Op == "||") {
			e.skipped = true
			return x
		}
		return e.typed(w.Y, e.scalar(model.Bool))
	}
	x := e.eval(w.X, choose(isComparison(w.Op), nil, want))
	if x == nil {
		return nil
	}
	return e.operate(w.Pos, w.Op, x, e.eval(w.Y, choose(isShift(w.Op), nil, x.scalarType())))
}

func (e *evaluator) operate(pos diag.Pos, op string, x, y *value) *value {
	switch {
	case y == nil:
		return nil
	case isShift(op) && x.isInteger() && y.isInteger():
		return e.shift(pos, op, x, y.n)
	case !x.isNumber() || !y.isNumber() || isShift(op):
		return e.refuse(pos, "`%s` on such values", op)
	case !e.agree(pos, x, y):
		return nil
	case isComparison(op):
		return e.boolean(compare(op, x, y))
	case x.kind == realValue:
		return e.realArithmetic(pos, op, x, y)
	case x.isInteger() || x.is(model.Bool) && (op == "&" || op == "|" || op == "^"):
		return e.arithmetic(pos, op, x, y)
	}
	return e.refuse(pos, "`%s` on such values", op)
}

func compare(op string, x, y *value) bool {
	var order int
	switch {
	case x.kind == integerValue:
		order = x.n.Cmp(y.n)
	case math.IsNaN(x.real) || math.IsNaN(y.real):
		return op == "!="
	default:
		order = cmp.Compare(x.real, y.real)
	}
	if op == "!=" {
		return order != 0
	}
	return order < 0 && op[0] == '<' || order > 0 && op[0] == '>' || order == 0 && op[len(op)-1] == '='
}

// exactly returns x op y with no bound on its size, or nil for a division by zero.
func exactly(op string, x, y *big.Int) *big.Int {
	n := new(big.Int)
	switch op {
	case "+":
		return n.Add(x, y)
	case "-":
		return n.Sub(x, y)
	case "*":
		return n.Mul(x, y)
	case "&":
		return n.And(x, y)
	case "|":
		return n.Or(x, y)
	case "^":
		return n.Xor(x, y)
	}
	if y.Sign() == 0 {
		return nil
	}
	if op == "/" {
		return n.Quo(x, y)
	}
	return n.Rem(x, y)
}

func (e *evaluator) arithmetic(pos diag.Pos, op string, x, y *value) *value {
	n, t := exactly(op, x.n, y.n), e.compute(x, false)
	switch {
	case n == nil:
		return e.fail(fatalf(pos, "this constant divides by zero").withHelp("rustc refuses this on this target too; check the features and cfgs"))
	case t == nil && !widest.holds(n):
		n = widest.wrap(n)
	case t != nil && (!e.fits(n, t.Scalar) || op == "%" && !e.fits(exactly("/", x.n, y.n), t.Scalar)):
		return e.overflow(pos, "%s %s %s overflows `%s`", x.n, op, y.n, t)
	}
	return x.with(n)
}

func (e *evaluator) shift(pos diag.Pos, op string, x *value, by *big.Int) *value {
	t, w := e.compute(x, false), widest
	small := by.IsUint64() && by.Uint64() < 32
	if t != nil && (!small || t.Scalar != model.Usize && t.Scalar != model.Isize) {
		w = e.widthOf(t.Scalar)
	}
	if !by.IsUint64() || by.Uint64() >= uint64(w.bits) {
		return e.overflow(pos, "a shift by %s overflows `%s`", by, choose(t == nil, e.scalar(model.I32), t))
	}
	if op == ">>" {
		return x.with(new(big.Int).Rsh(x.n, uint(by.Uint64())))
	}
	n := new(big.Int).Lsh(x.n, uint(by.Uint64()))
	if t != nil {
		return x.with(e.truncate(n, t.Scalar))
	}
	e.compute(x, !e.fits(n, model.I32))
	return x.with(widest.wrap(n))
}

func (e *evaluator) realArithmetic(pos diag.Pos, op string, x, y *value) *value {
	v := &value{kind: realValue, typ: x.typ, unknown: x.unknown}
	switch op {
	case "+":
		v.real = x.real + y.real
	case "-":
		v.real = x.real - y.real
	case "*":
		v.real = x.real * y.real
	case "/":
		v.real = x.real / y.real
	case "%":
		v.real = math.Mod(x.real, y.real)
	default:
		return e.refuse(pos, "`%s` on floats", op)
	}
	// An f64 has over twice the digits of an f32, so rounding twice loses nothing.
	if v.is(model.F32) {
		v.real = float64(float32(v.real))
	}
	return v
}
