package resolve

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// numberFunction calls an associated function of a primitive type.
func (e *evaluator) numberFunction(path *syntax.Path, s model.Scalar, name string, args []syntax.Expr) *value {
	switch {
	case len(args) == 0 && (name == "max_value" || name == "min_value") && s.IsInteger():
		return e.numberConstant(s, strings.ToUpper(name[:3]))
	case len(args) == 0:
		return e.refuse(path.Pos, "`%s`", path)
	case name == "from_bits" && s.IsFloat():
		bits := e.typed(args[0], e.scalar(choose(s == model.F32, model.U32, model.U64)))
		if bits == nil {
			return nil
		}
		n := bits.n.Uint64()
		return &value{kind: realValue, typ: e.scalar(s), real: choose(s == model.F32, float64(math.Float32frombits(uint32(n))), math.Float64frombits(n))}
	case s.IsInteger() && (name == "from_be_bytes" || name == "from_le_bytes" || name == "from_ne_bytes"):
		list := e.typed(args[0], &Type{Kind: Slice, Elem: e.scalar(model.U8)})
		if list == nil {
			return nil
		}
		text, _ := bytesOf(list)
		return &value{typ: e.scalar(s), n: e.truncate(new(big.Int).SetBytes(e.inOrder([]byte(text), name)), s)}
	}
	x := e.typed(args[0], e.scalar(s))
	if x == nil {
		return nil
	}
	return e.numberMethod(path.Pos, x, name, args[1:])
}

// inOrder turns big-endian bytes into the order that a method's name asks for, or back.
func (e *evaluator) inOrder(bytes []byte, name string) []byte {
	if strings.Contains(name, "_le_") || strings.Contains(name, "_ne_") && !e.target.BigEndian() {
		slices.Reverse(bytes)
	}
	return bytes
}

func (e *evaluator) numberMethod(pos diag.Pos, x *value, name string, args []syntax.Expr) *value {
	var v *value
	e.steps += lookupSteps
	switch t := x.scalarType(); {
	case t == nil:
		// rustc has the type from code that came earlier but did not run.
		e.mismatch(pos)
	case x.kind == realValue && len(args) == 0:
		v = e.realMethod(x, name)
	case x.isInteger() && len(args) == 0:
		v = e.unaryMethod(pos, x, name)
	case x.isInteger() && len(args) == 1:
		counts := strings.HasSuffix(name, "pow") || strings.HasSuffix(name, "_shl") || strings.HasSuffix(name, "_shr") || strings.HasPrefix(name, "rotate_")
		if !counts && (strings.HasSuffix(name, "signed") || strings.HasSuffix(name, "euclid") && strings.Count(name, "_") > 1) {
			break
		}
		if y := e.typed(args[0], choose(counts, e.scalar(model.U32), t)); y != nil {
			v = e.binaryMethod(pos, x, name, y.n)
		}
	}
	if v == nil && !e.stopped() {
		return e.refuse(pos, "the method `%s`", name)
	}
	return v
}

func (e *evaluator) realMethod(x *value, name string) *value {
	switch single := x.is(model.F32); name {
	case "to_bits":
		if !math.IsNaN(x.real) {
			bits := choose(single, uint64(math.Float32bits(float32(x.real))), math.Float64bits(x.real))
			return &value{typ: e.scalar(choose(single, model.U32, model.U64)), n: new(big.Int).SetUint64(bits)}
		}
	case "abs":
		return e.convert(&value{kind: realValue, real: math.Abs(x.real)}, x.scalarType())
	case "is_nan":
		return e.boolean(math.IsNaN(x.real))
	}
	return nil
}

// unaryMethod returns nil for a method that it does not know.
func (e *evaluator) unaryMethod(pos diag.Pos, x *value, name string) *value {
	s := x.scalarType().Scalar
	w := e.widthOf(s)
	bits, count := w.unsigned(x.n), func(n int) *value { return e.integer(model.U32, int64(n)) }
	ones, bytes := strings.Count(bits.Text(2), "1"), bits.FillBytes(make([]byte, w.bits/8))
	switch name {
	case "count_ones":
		return count(ones)
	case "count_zeros":
		return count(int(w.bits) - ones)
	case "leading_zeros":
		return count(int(w.bits) - bits.BitLen())
	case "trailing_zeros":
		return count(int(choose(ones == 0, w.bits, bits.TrailingZeroBits())))
	case "leading_ones", "trailing_ones":
		return e.unaryMethod(pos, x.with(w.wrap(new(big.Int).Not(x.n))), strings.Replace(name, "ones", "zeros", 1))
	case "ilog2", "ilog10":
		if x.n.Sign() <= 0 {
			return e.panics(pos)
		}
		return count(choose(name == "ilog2", bits.BitLen(), len(bits.String())) - 1)
	case "is_power_of_two":
		return e.boolean(ones == 1)
	case "is_negative", "is_positive":
		return e.boolean(x.n.Sign() == choose(name == "is_negative", -1, 1))
	case "signum":
		return x.with(big.NewInt(int64(x.n.Sign())))
	case "next_power_of_two":
		return e.checked(pos, x, name, choose(ones == 1, bits, new(big.Int).Lsh(one, uint(bits.BitLen()))))
	case "abs":
		return e.checked(pos, x, name, new(big.Int).Abs(x.n))
	case "wrapping_neg":
		return x.with(w.wrap(new(big.Int).Neg(x.n)))
	case "unsigned_abs":
		return e.convert(x.with(new(big.Int).Abs(x.n)), e.withSign(s, false))
	case "cast_signed", "cast_unsigned":
		return e.convert(x, e.withSign(s, name == "cast_signed"))
	case "to_be_bytes", "to_le_bytes", "to_ne_bytes":
		return e.byteList(string(e.inOrder(bytes, name)))
	case "to_be", "from_be", "to_le", "from_le", "swap_bytes":
		if name == "swap_bytes" || strings.HasSuffix(name, "be") != e.target.BigEndian() {
			slices.Reverse(bytes)
		}
		return x.with(w.wrap(new(big.Int).SetBytes(bytes)))
	case "reverse_bits":
		reversed := new(big.Int)
		for i := range int(w.bits) {
			reversed.SetBit(reversed, int(w.bits)-1-i, bits.Bit(i))
		}
		return x.with(w.wrap(reversed))
	}
	return nil
}

// withSign returns the signed or the unsigned integer as wide as s.
func (e *evaluator) withSign(s model.Scalar, signed bool) *Type {
	if s >= model.I8 {
		s -= model.I8 - model.U8
	}
	return e.scalar(choose(signed, s+model.I8-model.U8, s))
}

func (e *evaluator) checked(pos diag.Pos, x *value, name string, n *big.Int) *value {
	if n == nil {
		return e.panics(pos)
	}
	if !e.fits(n, x.scalarType().Scalar) {
		return e.overflow(pos, "`%s` of %s overflows `%s`", name, x.n, x.scalarType())
	}
	return x.with(n)
}

// binaryMethod returns nil for a method that it does not know.
func (e *evaluator) binaryMethod(pos diag.Pos, x *value, name string, y *big.Int) *value {
	s := x.scalarType().Scalar
	w := e.widthOf(s)
	switch name {
	case "pow":
		return e.checked(pos, x, name, power(x.n, y))
	case "abs_diff":
		difference := exactly("-", x.n, y)
		return &value{typ: e.withSign(s, false), n: difference.Abs(difference)}
	case "div_euclid", "rem_euclid", "div_ceil", "next_multiple_of":
		if y.Sign() == 0 {
			return e.panics(pos)
		}
		n, remainder := new(big.Int).DivMod(x.n, y, new(big.Int))
		if remainder.Sign() != 0 && !strings.HasSuffix(name, "euclid") {
			n.Add(n, one)
		}
		return e.checked(pos, x, name, choose(name == "rem_euclid", remainder, choose(name == "next_multiple_of", exactly("*", n, y), n)))
	case "rotate_left", "rotate_right":
		by, bits := uint(y.Uint64())%w.bits, w.unsigned(x.n)
		by = choose(name == "rotate_left", by, w.bits-by)
		return x.with(w.wrap(exactly("|", new(big.Int).Lsh(bits, by), new(big.Int).Rsh(bits, w.bits-by))))
	case "wrapping_shl", "wrapping_shr", "checked_shl", "checked_shr":
		shifted := e.shift(pos, choose(strings.HasSuffix(name, "l"), "<<", ">>"), x, big.NewInt(y.Int64()%int64(w.bits)))
		return choose(name[0] == 'w', shifted, option(choose(y.Int64() < int64(w.bits), shifted, nil)))
	case "wrapping_pow":
		return x.with(w.wrap(new(big.Int).Exp(w.unsigned(x.n), y, new(big.Int).Lsh(one, w.bits))))
	}
	mode, operation, _ := strings.Cut(name, "_")
	var n *big.Int
	if i := slices.Index([]string{"add", "sub", "mul", "div", "rem"}, operation); i >= 0 {
		if n = exactly("+-*/%"[i:i+1], x.n, y); operation == "rem" && n != nil && !w.holds(exactly("/", x.n, y)) {
			return nil
		}
	} else if operation == "pow" && mode != "overflowing" {
		n = power(x.n, y)
	} else {
		return nil
	}
	switch {
	case mode == "checked":
		return option(choose(n != nil && w.holds(n), x.with(n), nil))
	case n == nil:
		return e.panics(pos)
	case mode == "wrapping":
		return x.with(w.wrap(n))
	case mode == "saturating":
		return x.with(w.clamp(n))
	case mode == "overflowing":
		return &value{kind: tupleValue, elems: []*value{x.with(w.wrap(n)), e.boolean(!w.holds(n))}}
	}
	return nil
}

// power returns base to the exponent, or, where no integer type holds that, some
// other number of the same sign that none holds.
func power(base, exponent *big.Int) *big.Int {
	const beyond = 130
	if exponent.Uint64() > beyond {
		exponent = big.NewInt(beyond + int64(exponent.Bit(0)))
	}
	return new(big.Int).Exp(base, exponent, nil)
}
