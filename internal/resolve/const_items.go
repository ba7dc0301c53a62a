package resolve

import (
	"math/big"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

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
	known := r.constants[r.keyOfConstant(c)]
	if known == nil {
		known = r.evaluateItem(c)
	}
	if known.value == nil && known.problem == nil {
		return nil, r.circular(c.item.Pos, c.item.Name, known)
	}
	return known.value, known.problem
}

// evaluateItem evaluates a constant for the first time. Far down a chain of
// constants it keeps its own stack, as the chain may be as long as the input.
func (r *Resolver) evaluateItem(c *context) *constant {
	const shallow = 256
	type task struct {
		*constant
		context *context
	}
	stack := make([]task, 0, 1)
	for {
		if c != nil {
			known := &constant{}
			r.constants[r.keyOfConstant(c)], stack = known, append(stack, task{known, c})
			r.begin(known, c.item.Name)
		}
		top, e := stack[len(stack)-1], evaluator{Resolver: r, mayWait: r.budget.chain > shallow}
		d := top.context.item.Decl.(*syntax.Const)
		var written syntax.Expr
		if written, top.problem = r.body(top.context.item, d.Value); written != nil {
			top.value, top.problem = e.whole(written, r.typeOf(d.Type, top.context), top.context)
		}
		if c = e.waitsFor; c == nil {
			if r.end(); len(stack) == 1 {
				return top.constant
			}
			stack = stack[:len(stack)-1]
		}
	}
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
