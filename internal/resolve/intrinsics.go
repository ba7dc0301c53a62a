package resolve

import (
	"math"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// isIntrinsic reports whether a path of std is one of the functions below.
func isIntrinsic(path []string) bool {
	switch strings.Join(path[1:], "::") {
	case "mem::size_of", "mem::align_of", "ptr::null", "ptr::null_mut", "ptr::without_provenance", "ptr::without_provenance_mut":
		return true
	}
	return false
}

// intrinsic calls a free function or a constructor of std.
func (e *evaluator) intrinsic(m meaning, path *syntax.Path, args []syntax.Expr, want *Type) *value {
	if t := e.libraryType(m.external); t != nil && t.role == wrapperRole && len(args) == 1 {
		return e.wrap(args[0], want)
	}
	if m.external[0] != "std" || !isIntrinsic(m.external) {
		return e.unknownName(m, path)
	}
	generics, address := path.Last().Args, &value{typ: &Type{Kind: Pointer, Elem: e.unit}, n: zero}
	switch name := m.external[len(m.external)-1]; {
	case m.external[1] == "ptr" && len(args) == 0:
		return address
	case m.external[1] == "ptr":
		if v := e.typed(args[0], e.scalar(model.Usize)); v != nil {
			return address.with(v.n)
		}
		return nil
	case generics != nil && len(generics.Args) == 1 && generics.Args[0].Type != nil:
		t := e.typeOf(generics.Args[0].Type, e.context)
		measured, p := e.measure(t)
		if p != nil {
			return e.fail(p.via(path.Pos, "this needs the layout of `%s`", t))
		}
		return e.integer(model.Usize, choose(name == "size_of", measured.Size, measured.Align))
	}
	return e.unknownName(m, path)
}

// measure returns the layout of t, even of the few types that have one but no C type.
func (r *Resolver) measure(t *Type) (model.Layout, *problem) {
	lowered, p := r.byValue(t)
	switch {
	case p == nil && isVoid(t):
		return model.Layout{Size: 1, Align: 1}, nil
	case p == nil:
		return lowered.Layout(), nil
	}
	if r.isWide(t) {
		return model.Layout{Size: 2 * r.target.PointerSize(), Align: r.target.PointerSize()}, nil
	}
	return model.Layout{}, p
}

func (e *evaluator) wrap(written syntax.Expr, want *Type) *value {
	if v := e.eval(written, e.partOf(want, 0)); v != nil {
		return wrapped(v)
	}
	return nil
}

// libraryFunction calls an associated function of a number or a type of std.
func (e *evaluator) libraryFunction(m meaning, path *syntax.Path, args []syntax.Expr, want *Type) *value {
	t := m.owner
	switch {
	case t.Kind == Scalar:
		return e.numberFunction(path, e.Primitive(t.Scalar), m.name, args)
	case len(args) != 1:
	case t.role == optionRole && m.name == "Some":
		if v := e.eval(args[0], e.partOf(want, 0)); v != nil {
			return option(v)
		}
		return nil
	case t.role.wraps() && m.name == "new":
		return e.wrap(args[0], want)
	case t.role == nonZeroRole && (m.name == "new" || m.name == "new_unchecked"):
		v := e.wrap(args[0], e.nonZeroType(t, path))
		if v == nil || m.name == "new_unchecked" {
			return v
		}
		if v.elems[0].isInteger() {
			return option(choose(v.elems[0].n.Sign() == 0, nil, v))
		}
	case t.role == unsizedRole && t.ident() == "CStr" && (m.name == "from_bytes_with_nul_unchecked" || m.name == "from_ptr"):
		v := e.eval(args[0], nil)
		if v == nil {
			return nil
		}
		text, _ := bytesOf(v)
		if text, _, terminated := strings.Cut(text+v.text, "\x00"); terminated {
			return &value{kind: textValue, text: text + "\x00", borrows: 1}
		}
	}
	return e.unknownName(m, path)
}

// nonZeroType returns the NonZero type before the last segment of path, if its
// integer is written.
func (e *evaluator) nonZeroType(t *Type, path *syntax.Path) *Type {
	if t.ident() != "NonZero" || len(t.Args) > 0 {
		return t
	}
	if written := argumentsBefore(path, path.Segments[len(path.Segments)-1:]); written != nil && len(written.Args) == 1 && written.Args[0].Type != nil {
		return &Type{Kind: Tuple, Args: []*Type{e.typeOf(written.Args[0].Type, e.context)}}
	}
	return nil
}

// libraryMethod calls a method of a value whose type is not the crate's.
func (e *evaluator) libraryMethod(pos diag.Pos, x *value, name string, args []syntax.Expr) *value {
	isPointer := x.kind == integerValue && !x.isInteger() && x.typ != nil && x.typ.Kind == Pointer || x.kind == textValue && x.borrows == 0
	switch {
	case isPointer:
		if name == "cast" || name == "cast_mut" || name == "cast_const" {
			return x
		}
	case x.isNumber():
		return e.numberMethod(pos, x, name, args)
	case x.kind == optionValue:
		return e.optionMethod(pos, x, name, args)
	case x.kind == wrappedValue:
		if name == "get" && x.elems[0].isInteger() {
			return x.elems[0]
		}
	case name == "len":
		return e.integer(model.Usize, int64(len(x.text)+len(x.elems)))
	case name == "is_empty" && x.text != "\x00":
		return e.boolean(len(x.text)+len(x.elems) == 0)
	case name == "as_slice":
		return e.borrow(&value{kind: x.kind, elems: x.elems})
	case name == "as_ptr":
		if text, ok := bytesOf(x); ok || x.kind == textValue {
			return &value{kind: textValue, text: text + x.text}
		}
	case x.kind != textValue:
	case name == "as_bytes" || name == "to_bytes_with_nul":
		return e.borrow(e.bytes(pos, x.text))
	case name == "to_bytes":
		return e.borrow(e.bytes(pos, strings.TrimSuffix(x.text, "\x00")))
	case name == "count_bytes":
		return e.integer(model.Usize, int64(len(strings.TrimSuffix(x.text, "\x00"))))
	}
	return e.refuse(pos, "the method `%s`", name)
}

func (e *evaluator) optionMethod(pos diag.Pos, x *value, name string, args []syntax.Expr) *value {
	switch some := len(x.elems) == 1; {
	case name == "is_some" || name == "is_none":
		return e.boolean(some == (name == "is_some"))
	case name != "unwrap" && name != "expect" && name != "unwrap_unchecked" || len(args) > 1:
		return e.refuse(pos, "the method `%s`", name)
	case some:
		return x.elems[0]
	}
	return e.panics(pos)
}

// numberConstant returns an associated constant of a primitive type, or nil.
func (e *evaluator) numberConstant(s model.Scalar, name string) *value {
	switch {
	case s.IsFloat():
		return e.realConstant(s, name)
	case s == model.Char && (name == "MAX" || name == "MIN" || name == "REPLACEMENT_CHARACTER"):
		return e.integer(s, choose[int64](name == "MAX", 0x10FFFF, choose[int64](name == "MIN", 0, 0xFFFD)))
	case !s.IsInteger():
	case name == "MAX":
		return &value{typ: e.scalar(s), n: e.widthOf(s).max()}
	case name == "MIN":
		return &value{typ: e.scalar(s), n: e.widthOf(s).min()}
	case name == "BITS":
		return e.integer(model.U32, int64(e.widthOf(s).bits))
	}
	return nil
}

func (e *evaluator) realConstant(s model.Scalar, name string) *value {
	single := s == model.F32
	largest := choose(single, math.MaxFloat32, math.MaxFloat64)
	real, ok := map[string]float64{
		"MAX": largest, "MIN": -largest, "INFINITY": math.Inf(1), "NEG_INFINITY": math.Inf(-1), "NAN": math.NaN(),
		"EPSILON": choose(single, 0x1p-23, 0x1p-52), "MIN_POSITIVE": choose(single, 0x1p-126, 0x1p-1022),
		"consts::PI": math.Pi, "consts::TAU": 2 * math.Pi, "consts::E": math.E, "consts::SQRT_2": math.Sqrt2,
		"consts::FRAC_PI_2": math.Pi / 2, "consts::FRAC_PI_3": math.Pi / 3, "consts::FRAC_PI_4": math.Pi / 4,
		"consts::FRAC_PI_6": math.Pi / 6, "consts::FRAC_PI_8": math.Pi / 8, "consts::FRAC_1_PI": 1 / math.Pi,
		"consts::FRAC_2_PI": 2 / math.Pi, "consts::FRAC_2_SQRT_PI": 2 / math.SqrtPi, "consts::FRAC_1_SQRT_2": 1 / math.Sqrt2,
		"consts::LN_2": math.Ln2, "consts::LN_10": math.Ln10, "consts::LOG2_E": math.Log2E, "consts::LOG10_E": math.Log10E,
		"consts::LOG2_10": math.Ln10 / math.Ln2, "consts::LOG10_2": math.Ln2 / math.Ln10,
	}[name]
	if !ok {
		return nil
	}
	return e.convert(&value{kind: realValue, real: real}, e.scalar(s))
}
