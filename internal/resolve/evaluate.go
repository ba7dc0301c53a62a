package resolve

import (
	"fmt"
	"math/big"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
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

	unknowns   map[*syntax.Literal]*unknown
	open       []*unknown // the same, in order
	skipped    bool       // some branch did not run
	doubtful   bool       // so an i32 may not be one
	expansions map[*syntax.MacroCall]syntax.Expr
	assertions map[*syntax.MacroCall]syntax.Expr
}

// frame is the state of one function body or initialiser.
type frame struct {
	context *context
	locals  []local
	result  *Type
}

// evaluate returns the value of an expression of type want.
func (r *Resolver) evaluate(written syntax.Expr, want *Type, c *context) (*value, *problem) {
	if bare := want.Unaliased(); bare.Kind == Invalid {
		return nil, bare.problem
	}
	e := &evaluator{Resolver: r}
	for {
		e.frame, e.problem, e.jump, e.startOver = frame{context: c}, nil, nil, false
		v := e.typed(written, want)
		if !e.startOver && r.budget.exceeded == nil && (e.problem == nil || e.problem.root.fatal) {
			e.assumeDefaults()
		}
		switch {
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
	e.ascend()
	return v
}

func (e *evaluator) compound(written syntax.Expr, want *Type) *value {
	switch w := written.(type) {
	case *syntax.UnaryExpr:
		return e.unary(w, want)
	case *syntax.CastExpr:
		return e.cast(w)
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

// constantKey identifies a constant: one of a generic impl has a value for each Self.
type constantKey struct {
	item *crate.Item
	self *Type
	args *Type // the trait's, for a default
}

type constant struct {
	value   *value
	problem *problem
}

// constant returns the value of the const item that c is inside.
func (r *Resolver) constant(c *context) (*value, *problem) {
	key := r.keyOfConstant(c)
	known := r.constants[key]
	if known == nil {
		known = &constant{}
		r.constants[key] = known
		r.begin(known, c.item.Name)
		d := c.item.Decl.(*syntax.Const)
		var written syntax.Expr
		if written, known.problem = r.body(c.item, d.Value); written != nil {
			known.value, known.problem = r.evaluate(written, r.typeOf(d.Type, c), c)
		}
		r.end()
	}
	if known.value == nil && known.problem == nil {
		return nil, r.circular(c.item.Pos, c.item.Name, known)
	}
	return known.value, known.problem
}

func (r *Resolver) circular(pos diag.Pos, name string, key any) *problem {
	return fatalf(pos, "the value of `%s` depends on itself: %s", name, r.cycle(key)).withHelp("write one of the values out")
}

func (r *Resolver) keyOfConstant(c *context) constantKey {
	key := constantKey{item: c.item}
	if c.self != nil {
		key.self = r.canonical(c.self)
	}
	if len(c.params) > 0 {
		key.args = r.canonical(&Type{Kind: Tuple, Args: c.arguments()})
	}
	return key
}

// body parses an initialiser or a function's body, once.
func (r *Resolver) body(it *crate.Item, deferred *syntax.Deferred) (syntax.Expr, *problem) {
	if written := r.bodies[it]; written != nil {
		return written, nil
	}
	if deferred == nil {
		return nil, problemf(it.Pos, "`%s` is defined elsewhere", it.Name)
	}
	written, fault := it.Expr(deferred)
	if fault != nil {
		return nil, problemFrom(fault)
	}
	if _, isFn := it.Decl.(*syntax.Fn); isFn {
		r.bodies[it] = written
	}
	return written, nil
}

// enumValues is what is known of an enum's discriminants. Each is found on its
// own, since one may be written in terms of another.
type enumValues struct {
	values  []constant
	started []bool
	indexes map[string]int
	typ     *Type
}

func (r *Resolver) enumValuesOf(it *crate.Item) *enumValues {
	known := r.enums[it]
	if known == nil {
		count, sum := len(it.Decl.(*syntax.Enum).Variants), readRepr(it.Attrs)
		known = &enumValues{values: make([]constant, count), started: make([]bool, count)}
		known.typ = r.scalar(choose(sum.hasInteger, sum.integer, model.Isize))
		r.enums[it] = known
	}
	return known
}

// variantIndex returns the index of the enum's variant of that name, or -1.
func (r *Resolver) variantIndex(it *crate.Item, name string) int {
	enum, ok := it.Decl.(*syntax.Enum)
	if !ok {
		return -1
	}
	known := r.enumValuesOf(it)
	if known.indexes == nil {
		known.indexes = make(map[string]int, len(enum.Variants))
		for i := range enum.Variants {
			known.indexes[enum.Variants[i].Name] = i + 1
		}
	}
	return known.indexes[name] - 1
}

func (r *Resolver) discriminant(it *crate.Item, index int) (*big.Int, *problem) {
	variants, known := it.Decl.(*syntax.Enum).Variants, r.enumValuesOf(it)
	first := index
	for first > 0 && !known.started[first] && variants[first].Discriminant == nil {
		first--
	}
	for i := first; i <= index; i++ {
		variant, own := &variants[i], &known.values[i]
		switch {
		case known.started[i]:
			if own.value == nil && own.problem == nil {
				return nil, r.circular(variant.Pos, variant.Name, own)
			}
		case variant.Discriminant != nil:
			known.started[i] = true
			r.begin(own, variant.Name)
			own.value, own.problem = r.evaluate(variant.Discriminant, known.typ, r.openContext(it))
			r.end()
		case i == 0:
			own.value = &value{n: zero}
		case known.values[i-1].problem != nil:
			own.problem = known.values[i-1].problem
		default:
			if own.value = (&value{n: new(big.Int).Add(known.values[i-1].value.n, one)}); !r.fits(own.value.n, known.typ.Scalar) {
				own.problem = fatalf(variant.Pos, "the discriminant of `%s`, %s, does not fit `%s`", variant.Name, own.value.n, known.typ).
					withHelp("give the enum a wider repr")
			}
		}
		known.started[i] = true
	}
	if own := known.values[index]; own.problem != nil {
		return nil, own.problem
	}
	return known.values[index].value.n, nil
}
