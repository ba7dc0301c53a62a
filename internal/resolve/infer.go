package resolve

import (
	"math/big"
	"strconv"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// unknown is the type of a literal without a suffix, where nothing around it
// says what that is. It is found as the value meets others. If the value was
// computed with before then, the evaluation starts over with what it has learned.
// So one pass both infers and evaluates, and most constants never start over.
type unknown struct {
	same     *unknown
	typ      *Type
	real     bool
	literal  *big.Int // the largest one of this type
	used     bool     // in a computation, before typ was known
	fragile  bool     // in one whose result depends on the width
	exposed  bool     // to code that may not have run: it is a variable's or a branch's
	standsIn diag.Pos
}

func (u *unknown) root() *unknown {
	for u.same != nil {
		if u.same.same != nil {
			u.same = u.same.same
		}
		u = u.same
	}
	return u
}

// numberHint returns want as a primitive if it is an integer, or else a float, type.
func (e *evaluator) numberHint(want *Type, real bool) *Type {
	if want == nil {
		return nil
	}
	if want = want.Unaliased(); want.Kind != Scalar || want.Scalar.IsFloat() != real || !real && !want.Scalar.IsInteger() {
		return nil
	}
	return e.scalar(e.Primitive(want.Scalar))
}

func (e *evaluator) literal(l *syntax.Literal, want *Type, negated bool) *value {
	switch l.Kind {
	case syntax.IntLit, syntax.FloatLit:
		return e.number(l, want, negated)
	case syntax.KwTrue, syntax.KwFalse:
		return e.boolean(l.Kind == syntax.KwTrue)
	case syntax.CharLit:
		return e.integer(model.Char, int64(l.Lo))
	case syntax.ByteLit:
		return e.integer(model.U8, int64(l.Lo))
	case syntax.CStrLit:
		return &value{kind: textValue, text: l.Text + "\x00", borrows: 1}
	case syntax.ByteStrLit:
		return e.borrow(e.bytes(l.Pos, l.Text))
	}
	return &value{kind: textValue, text: l.Text, borrows: 1}
}

func (e *evaluator) bytes(pos diag.Pos, text string) *value {
	if !e.allocate(pos, uint64(len(text))) {
		return nil
	}
	return e.byteList(text)
}

func (e *evaluator) number(l *syntax.Literal, want *Type, negated bool) *value {
	real := l.Kind == syntax.FloatLit
	v := &value{kind: choose(real, realValue, integerValue), typ: e.numberHint(want, real)}
	if l.Suffix != "" {
		s, _ := scalarNamed(l.Suffix)
		if v.typ = e.numberHint(e.scalar(s), real); v.typ == nil {
			return e.refuse(l.Pos, "a literal with the suffix `%s`", l.Suffix)
		}
	}
	if v.typ == nil {
		if e.unknowns[l] == nil {
			if e.unknowns == nil {
				e.unknowns = map[*syntax.Literal]*unknown{}
			}
			e.unknowns[l] = &unknown{real: real, used: real, literal: zero, standsIn: l.Pos}
			e.open = append(e.open, e.unknowns[l])
		}
		v.unknown = e.unknowns[l]
	}
	t := v.scalarType()
	if real {
		v.real, _ = strconv.ParseFloat(l.Text, choose(v.is(model.F32), 32, 64))
		v.real = choose(negated, -v.real, v.real)
		return v
	}
	v.n = e.natural(l.Lo)
	if l.Hi != 0 {
		v.n = exactly("|", v.n, new(big.Int).Lsh(new(big.Int).SetUint64(l.Hi), 64))
	}
	if t == nil && v.n.Cmp(v.unknown.root().literal) > 0 {
		v.unknown.root().literal = v.n
	}
	if negated {
		v.n = new(big.Int).Neg(v.n)
		e.compute(v, false)
	}
	if t != nil && !e.fits(v.n, t.Scalar) {
		if !e.allowsOverflowingLiterals() || negated && !e.widthOf(t.Scalar).signed {
			return e.overflow(l.Pos, "the literal %s does not fit `%s`", v.n, t)
		}
		v.n = e.truncate(v.n, t.Scalar)
	}
	return v
}

// allowsOverflowingLiterals reports whether rustc may have let such a literal
// through: its lint is off in dependencies, and can be turned off in any body.
func (e *evaluator) allowsOverflowingLiterals() bool {
	it := e.context.item
	allowed := e.blocks > 0 || it.Scope.Crate != e.crate || it.Site != nil && it.Parent != nil
	allows := func(attrs syntax.Attrs) {
		for i := range attrs {
			if name := attrs[i].Name; name == "allow" || name == "warn" || name == "expect" {
				allowed = allowed || attrs[i].List().Has("overflowing_literals")
			}
		}
	}
	for _, outer := range []*crate.Item{it, it.Parent} {
		if outer != nil {
			allows(outer.Attrs)
		}
	}
	for scope := it.Scope; scope != nil; scope = scope.Parent {
		if allows(scope.Attrs); scope.Item != nil {
			allows(scope.Item.Attrs)
		}
	}
	return allowed
}

// compute notes that v goes into a computation, and returns its type if that is known.
func (e *evaluator) compute(v *value, needsWidth bool) *Type {
	t := v.scalarType()
	if t == nil {
		u := v.unknown.root()
		u.used, u.fragile = true, u.fragile || needsWidth
	}
	return t
}

func (e *evaluator) learn(u *unknown, t *Type) bool {
	u.typ = t
	if u.used || !u.real && !e.fits(u.literal, t.Scalar) {
		e.startOver = true
	}
	return !e.startOver
}

// expose notes that other code may say what the types in v are. It returns v.
func (e *evaluator) expose(v *value) *value {
	if v == nil || len(e.open) == 0 {
		return v
	}
	if v.unknown != nil {
		v.unknown.root().exposed = true
	}
	for i := 0; i < len(v.elems) && (i == 0 || v.kind != listValue) && e.steps <= maxSteps; i++ {
		e.steps++
		e.expose(v.elems[i])
	}
	return v
}

// assumeDefaults makes each type that is still unknown an i32 or an f64.
func (e *evaluator) assumeDefaults() {
	for _, u := range e.open {
		if u = u.root(); u.typ != nil {
			continue
		}
		// The code that did not run may have given it another type.
		doubtful := e.skipped && u.exposed || e.problem != nil
		if e.doubtful = e.doubtful || doubtful && u.used; doubtful && (u.fragile || u.real || !e.fits(u.literal, model.I32)) {
			e.startOver, e.problem = false, problemf(u.standsIn, "the type of this literal is not clear").withHelp("give it a suffix, as in 1u64")
			return
		}
		e.learn(u, e.scalar(choose(u.real, model.F64, model.I32)))
	}
}

// agree makes x and y, which Rust gives one type, share what is known of it.
func (e *evaluator) agree(pos diag.Pos, x, y *value) bool {
	if x.kind != y.kind {
		return e.mismatch(pos)
	}
	if !x.isNumber() {
		for i := 0; i < min(len(x.elems), len(y.elems)) && x.variant == y.variant && (i == 0 || x.kind != listValue); i++ {
			if !e.spend(pos, 1) || !e.agree(pos, x.elems[i], y.elems[i]) {
				return false
			}
		}
		return true
	}
	switch a, b := x.scalarType(), y.scalarType(); {
	case a != nil:
		return e.conform(pos, y, a)
	case b != nil:
		return e.conform(pos, x, b)
	}
	if a, b := x.unknown.root(), y.unknown.root(); a != b {
		a.used, a.fragile, a.exposed, b.same = a.used || b.used, a.fragile || b.fragile, a.exposed || b.exposed, a
		a.literal = choose(b.literal.Cmp(a.literal) > 0, b.literal, a.literal)
	}
	return true
}

// conform checks that v has type t, as far as numbers go, and learns from that.
func (e *evaluator) conform(pos diag.Pos, v *value, t *Type) bool {
	if t == nil {
		return true
	}
	switch t = t.Unaliased(); {
	case t.Kind == Scalar:
		own := v.scalarType()
		if v.isNumber() && own == nil {
			if t = e.numberHint(t, v.kind == realValue); t != nil {
				return e.learn(v.unknown.root(), t)
			}
		} else if v.is(e.Primitive(t.Scalar)) {
			return true
		}
		return e.mismatch(pos)
	case t.Kind == Pointer:
		return v.kind != integerValue || v.typ != nil && v.typ.Kind == Pointer || e.mismatch(pos)
	case t.Kind == Reference:
		return e.conform(pos, v, t.Elem)
	case len(v.elems) == 0 || !e.spend(pos, 1):
		return e.problem == nil
	case v.kind == listValue:
		return e.conform(pos, v.elems[0], t.Elem)
	case v.kind == tupleValue && t.Kind == Tuple && len(t.Args) == len(v.elems):
		return e.conformAll(pos, v.elems, t.Args)
	case v.kind == wrappedValue && t.role == nonZeroRole:
		return e.conform(pos, v.elems[0], e.integerOf(t))
	case v.kind == wrappedValue && t.role.wraps() || v.kind == optionValue && t.role == optionRole:
		return e.conform(pos, v.elems[0], t.Args[0])
	case v.kind == recordValue && t.Item == v.typ.Item && t != v.typ:
		return e.conformAll(pos, v.elems, e.fieldTypes(t, v.variant))
	}
	return true
}

func (e *evaluator) conformAll(pos diag.Pos, values []*value, types []*Type) bool {
	for i, v := range values {
		if !e.conform(pos, v, types[i]) {
			return false
		}
	}
	return true
}

func (e *evaluator) mismatch(pos diag.Pos) bool {
	e.fail(problemf(pos, "the types in this expression do not match, or are not inferred").withHelp("give its literals a suffix, as in 1u64"))
	return false
}

// partOf returns the type of the i-th part of a value of type whole, if that is known.
func (e *evaluator) partOf(whole *Type, i int) *Type {
	if whole == nil {
		return nil
	}
	switch whole = whole.Unaliased(); {
	case whole.role == nonZeroRole:
		return e.integerOf(whole)
	case whole.Elem != nil:
		return whole.Elem
	case i < len(whole.Args):
		return whole.Args[i]
	}
	return nil
}
