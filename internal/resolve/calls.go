package resolve

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

func (e *evaluator) call(w *syntax.CallExpr, want *Type) *value {
	path, ok := w.Fn.(*syntax.Path)
	if !ok || e.local(path.Ident()) != nil {
		return e.refuse(w.Pos, "a call through a pointer")
	}
	switch m := e.meaning(path, false); {
	case m.record != nil:
		return e.construct(w.Pos, m, w.Args, nil, want)
	case m.inside != nil:
		return e.invoke(w.Pos, m.inside, path.Last().Args, nil, w.Args, want)
	case m.owner != nil:
		return e.libraryFunction(m, path, w.Args, want)
	case m.external != nil:
		return e.intrinsic(m, path, w.Args, want)
	default:
		return e.unknownName(m, path)
	}
}

func (e *evaluator) method(w *syntax.MethodExpr, want *Type) *value {
	slot, owned := e.place(w.X)
	if slot == nil {
		return nil
	}
	x := *slot
	if x.kind != recordValue {
		if w.Method.Name != "len" {
			if x = e.read(w.Pos, x, owned); x == nil {
				return nil
			}
		}
		return e.libraryMethod(w.Pos, x, w.Method.Name, w.Args)
	}
	inside, p := e.associated(x.typ, nil, memberKey{name: w.Method.Name}, w.Pos)
	if p != nil {
		return e.fail(p)
	}
	if x = e.read(w.Pos, x, owned); x == nil {
		return nil
	}
	return e.invoke(w.Pos, inside, w.Method.Args, x, w.Args, want)
}

func (e *evaluator) isOpen(c *context) bool {
	return slices.ContainsFunc(c.params, func(b binding) bool { return e.canonical(b.typ).open })
}

// inferred returns c with the parameters filled in that make written the type want.
func (e *evaluator) inferred(c *context, written syntax.Type, want *Type) *context {
	if want == nil || len(c.params) == 0 || !e.isOpen(c) {
		return c
	}
	learned := inference{}
	e.unify(e.typeOf(written, e.withOwnSelf(c)), want, learned)
	return e.withOwnSelf(learned.apply(c))
}

// withOwnSelf makes Self follow the arguments of the impl around c's item.
func (e *evaluator) withOwnSelf(c *context) *context {
	if c.item.Parent != nil {
		if impl, ok := c.item.Parent.Decl.(*syntax.Impl); ok && impl.Generics != nil {
			c.self = e.typeOf(impl.Self, c)
		}
	}
	return c
}

// invoke runs the const fn that c is inside. receiver is nil outside a method call.
func (e *evaluator) invoke(pos diag.Pos, c *context, generics *syntax.GenericArgs, receiver *value, written []syntax.Expr, want *Type) *value {
	fn, ok := c.item.Decl.(*syntax.Fn)
	switch {
	case !ok || !fn.Const:
		return e.refuse(pos, "a call of `%s`, which is no const fn,", c.item.Name)
	case fn.Receiver != nil && fn.Receiver.Ref && fn.Receiver.Mut:
		return e.refuse(pos, "a mutable borrow")
	case e.calls >= maxCallDepth:
		return e.fail(e.exceed(pos, "use a loop, or leave the constant out with --exclude", "calls of `%s` are nested beyond the limit of %d", c.item.Name, maxCallDepth))
	}
	if p := e.bindArguments(c, generics, pos, e.context); p != nil {
		return e.fail(p)
	}
	if fn.Receiver != nil && receiver == nil && len(written) > 0 {
		if receiver, written = e.eval(written[0], nil), written[1:]; receiver == nil {
			return nil
		}
	}
	if len(written) != len(fn.Params) || (receiver == nil) != (fn.Receiver == nil) {
		e.mismatch(pos)
		return nil
	}
	c = e.inferred(c, fn.Result, want)
	args, learned := make([]*value, len(written)), inference{}
	for i, arg := range written {
		t := e.typeOf(fn.Params[i].Type, c)
		if t.Unaliased().Kind == Invalid {
			return e.fail(t.Unaliased().problem)
		}
		if args[i] = e.typed(arg, t); args[i] == nil {
			return nil
		}
		if len(c.params) > 0 {
			e.learnFrom(t, args[i], learned)
		}
	}
	if len(learned) > 0 {
		c = e.withOwnSelf(learned.apply(c))
	}
	body, p := e.body(c.item, fn.Body)
	if p != nil {
		return e.fail(p)
	}
	outer := e.frame
	e.frame = frame{context: c, result: e.typeOf(fn.Result, c)}
	e.calls++
	v := e.run(fn, body, receiver, args)
	e.calls--
	e.frame = outer
	return v
}

func (e *evaluator) run(fn *syntax.Fn, body syntax.Expr, receiver *value, args []*value) *value {
	if receiver != nil {
		self := *receiver
		self.borrows = choose[uint8](fn.Receiver.Ref, 1, 0)
		if !e.declare(fn.Receiver.Pos, "self", &self, fn.Receiver.Mut) {
			return nil
		}
	}
	for i, param := range fn.Params {
		// The syntax does not say whether a plain name is mut.
		if param.Pattern == nil && !e.declare(param.Pos, param.Name, args[i], true) {
			return nil
		}
		if param.Pattern != nil && !e.fitsPattern(param.Pattern, args[i]) {
			e.mismatch(param.Pos)
			return nil
		}
	}
	if v := e.typed(body, e.result); v != nil {
		return v
	}
	return e.land(syntax.KwReturn, "", true)
}
