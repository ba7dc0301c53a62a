package resolve

import (
	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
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
	known := r.knownConstant(c)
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
			if stack = append(stack, task{known, c}); c.self == nil {
				c.item.Memo = known
			} else {
				r.constants[r.keyOfConstant(c)] = known
			}
			r.begin(known, c.item.Name)
		}
		top := stack[len(stack)-1]
		d := top.context.item.Decl.(*syntax.Const)
		var written syntax.Expr
		c = nil
		if written, top.problem = r.body(top.context.item, d.Value); written != nil {
			want := r.typeOf(d.Type, top.context)
			if n := r.plainInteger(written, want); n != nil {
				top.value = &value{typ: r.scalar(r.Primitive(want.Unaliased().Scalar)), n: n}
			} else {
				e := &evaluator{Resolver: r, mayWait: r.budget.chain > shallow}
				top.value, top.problem = e.whole(written, want, top.context)
				c = e.waitsFor
			}
		}
		if c == nil {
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

// knownConstant returns nil for a constant whose evaluation has not begun.
func (r *Resolver) knownConstant(c *context) *constant {
	if c.self != nil {
		return r.constants[r.keyOfConstant(c)]
	}
	known, _ := c.item.Memo.(*constant)
	return known
}

func (r *Resolver) keyOfConstant(c *context) constantKey {
	key := constantKey{item: c.item, self: r.canonical(c.self)}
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
		return nil, fatalf(fault.Pos, "%s", fault.Message).withHelp(fault.Help)
	}
	if _, isFn := it.Decl.(*syntax.Fn); isFn {
		r.bodies[it] = written
	}
	return written, nil
}
