package resolve

import (
	"fmt"
	"math/big"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// evaluator interprets one constant expression. A method that returns a nil
// value has been stopped, by a problem, a jump or the need to start over.
type evaluator struct {
	*Resolver
	frame
	calls, blocks, steps int

	problem   *problem
	jump      *syntax.JumpExpr
	carried   *value // by the jump
	startOver bool
	mayWait   bool     // it stops at a constant that has no value yet, instead of recursing
	waitsFor  *context // of that constant

	unknowns   map[*syntax.Literal]*unknown
	open       []*unknown // the same, in order
	skipped    bool       // some branch did not run
	doubtful   bool       // so an i32 may not be one
	assertions map[*syntax.MacroCall]syntax.Expr
}

// frame is the state of one function body or initialiser.
type frame struct {
	context *context
	locals  []local
	result  *Type
}

// plainInteger returns the value of a bare literal that fits the integer type
// want, or nil. Most constants are that, and need no evaluator.
func (r *Resolver) plainInteger(written syntax.Expr, want *Type) *big.Int {
	l, ok := written.(*syntax.Literal)
	if want = want.Unaliased(); !ok || l.Kind != syntax.IntLit || l.Suffix != "" || l.Hi != 0 || want.Kind != Scalar || !want.Scalar.IsInteger() {
		return nil
	}
	n := r.natural(l.Lo)
	return choose(r.fits(n, want.Scalar), n, nil)
}

// evaluate returns the value of an expression of type want.
func (r *Resolver) evaluate(written syntax.Expr, want *Type, c *context) (*value, *problem) {
	return (&evaluator{Resolver: r}).whole(written, want, c)
}

func (e *evaluator) whole(written syntax.Expr, want *Type, c *context) (*value, *problem) {
	if bare := want.Unaliased(); bare.Kind == Invalid {
		return nil, bare.problem
	}
	for {
		e.frame, e.problem, e.jump, e.startOver = frame{context: c}, nil, nil, false
		v := e.typed(written, want)
		if !e.startOver && e.budget.exceeded == nil && (e.problem == nil || e.problem.root.fatal) {
			e.assumeDefaults()
		}
		switch {
		case e.waitsFor != nil:
			return nil, nil
		case e.startOver:
		case e.problem != nil:
			return nil, e.problem
		case v == nil:
			return nil, problemf(written.Position(), "this constant is left by a jump")
		default:
			return v, nil
		}
	}
}

func (e *evaluator) fail(p *problem) *value {
	if e.problem == nil && !e.startOver {
		e.problem = p
	}
	return nil
}

// refuse stops at what may be good Rust, but is not interpreted.
func (e *evaluator) refuse(pos diag.Pos, format string, args ...any) *value {
	return e.fail(problemf(pos, "%s is not evaluated in a constant", fmt.Sprintf(format, args...)).withHelp("write the value out"))
}

// overflow stops where rustc does.
func (e *evaluator) overflow(pos diag.Pos, format string, args ...any) *value {
	if e.doubtful {
		return e.fail(problemf(pos, format, args...).withHelp("if that is not its type, give its literals a suffix, as in 1u64"))
	}
	return e.fail(fatalf(pos, format, args...).withHelp("rustc refuses this on this target too; use a wider type or a wrapping method"))
}

// lookupSteps is what a name or a method costs, so that steps stay a measure of time.
const lookupSteps = 5

func (e *evaluator) spend(pos diag.Pos, steps int) bool {
	if e.steps += steps; e.steps > maxSteps {
		e.fail(e.exceed(pos, "write the value out, or leave the constant out with --exclude",
			"evaluating this constant takes more than the limit of %d steps", maxSteps))
	}
	return e.steps <= maxSteps
}

// allocate accounts for an array. Filling one is cheaper than evaluating.
func (e *evaluator) allocate(pos diag.Pos, length uint64) bool {
	if length > maxValueSize {
		e.fail(problemf(pos, "an array in a constant has more than the limit of %d elements", maxValueSize))
		return false
	}
	return e.spend(pos, int(length)/4)
}

// typed evaluates an expression that must have type want.
func (e *evaluator) typed(written syntax.Expr, want *Type) *value {
	if v := e.eval(written, want); v != nil && e.conform(written.Position(), v, want) {
		return v
	}
	return nil
}

// eval evaluates an expression. want is its type, or nil if that is not known.
func (e *evaluator) eval(written syntax.Expr, want *Type) *value {
	if !e.spend(written.Position(), 1) {
		return nil
	}
	if p := e.descend(written.Position()); p != nil {
		return e.fail(p)
	}
	e.budget.chain += expressionLevels - 1
	var v *value
	// The forms that chains of constants go through keep this frame small.
	switch w := written.(type) {
	case *syntax.Literal:
		v = e.literal(w, want, false)
	case *syntax.Path:
		v = e.path(w, want)
	case *syntax.BinaryExpr:
		v = e.binary(w, want)
	default:
		v = e.compound(written, want)
	}
	e.budget.chain -= expressionLevels
	return v
}

func (e *evaluator) compound(written syntax.Expr, want *Type) *value {
	switch w := written.(type) {
	case *syntax.UnaryExpr:
		return e.unary(w, want)
	case *syntax.CastExpr:
		return e.cast(w, want)
	case *syntax.RefExpr:
		if w.Mut || w.Raw {
			return e.refuse(w.Pos, "a mutable or raw borrow")
		}
		return e.borrow(e.eval(w.X, e.partOf(want, 0)))
	case *syntax.FieldExpr, *syntax.IndexExpr:
		if slot, owned := e.place(written); slot != nil {
			return e.read(written.Position(), *slot, owned)
		}
		return nil
	case *syntax.TupleExpr:
		return e.sequence(tupleValue, w.Elems, want)
	case *syntax.ArrayExpr:
		return e.sequence(listValue, w.Elems, want)
	case *syntax.RepeatExpr:
		return e.repeat(w, want)
	case *syntax.StructExpr:
		return e.structure(w, want)
	case *syntax.CallExpr:
		return e.call(w, want)
	case *syntax.MethodExpr:
		return e.method(w, want)
	case *syntax.MacroCall:
		return e.macro(w, want)
	case *syntax.OtherExpr:
		return e.refuse(w.Pos, "%s", w.What)
	}
	return e.control(written, want)
}

func (e *evaluator) borrow(v *value) *value {
	if v == nil {
		return nil
	}
	borrowed := *v
	borrowed.borrows++
	return &borrowed
}
