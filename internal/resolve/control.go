package resolve

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// local is a variable. If it is mutable, it owns its value's parts.
type local struct {
	name    string
	value   **value // *value is nil until it is assigned
	typ     *Type
	mutable bool
}

func (e *evaluator) local(name string) *local {
	for i := len(e.locals) - 1; i >= 0 && name != ""; i-- {
		if e.locals[i].name == name {
			return &e.locals[i]
		}
	}
	return nil
}

func (e *evaluator) declare(pos diag.Pos, name string, v *value, mutable bool) bool {
	if v = e.read(pos, e.expose(v), mutable); v != nil {
		e.locals = append(e.locals, local{name: name, value: &v, mutable: mutable})
	}
	return v != nil
}

// read returns v, or a copy of it if a variable owns it or is about to.
func (e *evaluator) read(pos diag.Pos, v *value, owned bool) *value {
	if !owned || len(v.elems) == 0 || v.borrows > 0 {
		return v
	}
	if !e.spend(pos, 1+len(v.elems)/4) {
		return nil
	}
	duplicate := *v
	duplicate.elems = make([]*value, len(v.elems))
	for i, elem := range v.elems {
		if duplicate.elems[i] = e.read(pos, elem, true); duplicate.elems[i] == nil {
			return nil
		}
	}
	return &duplicate
}

func (e *evaluator) control(written syntax.Expr, want *Type) *value {
	outer := len(e.locals)
	var v *value
	switch w := written.(type) {
	case *syntax.LetExpr:
		// Its variables last until the end of the if or while around it.
		if x := e.expose(e.eval(w.X, nil)); x != nil {
			if matched := e.fitsPattern(w.Pattern, x); !e.stopped() {
				return e.boolean(matched)
			}
		}
	case *syntax.Block:
		v = e.block(w, want)
	case *syntax.IfExpr:
		v = e.expose(e.branch(w, want))
	case *syntax.MatchExpr:
		v = e.expose(e.match(w, want))
	case *syntax.LoopExpr:
		v = e.loop(w)
	case *syntax.AssignExpr:
		v = e.assign(w)
	case *syntax.JumpExpr:
		if v = unitValue; w.X != nil {
			v = e.typed(w.X, choose(w.Kind == syntax.KwReturn, e.result, nil))
		}
		if v != nil {
			e.jump, e.carried, e.skipped, v = w, e.expose(v), true, nil
		}
	default:
		v = e.refuse(written.Position(), "a range")
	}
	e.locals = e.locals[:outer]
	return v
}

func (e *evaluator) stopped() bool { return e.problem != nil || e.jump != nil || e.startOver }

// land ends a jump of that kind to label, and returns what it carries, or nil.
func (e *evaluator) land(kind syntax.Kind, label string, innermost bool) *value {
	if e.jump == nil || e.jump.Kind != kind || choose(e.jump.Label == "", !innermost, e.jump.Label != label) {
		return nil
	}
	e.jump = nil
	return e.carried
}

func (e *evaluator) block(w *syntax.Block, want *Type) *value {
	outer := e.context
	if len(w.Items) > 0 {
		inner := *outer
		inner.scope = outer.item.Enter(outer.scope, w)
		e.context = &inner
	}
	e.blocks++
	v := unitValue
	for i := 0; i < len(w.Stmts) && v != nil; i++ {
		v = choose(e.statement(&w.Stmts[i]), v, nil)
	}
	if v != nil && w.Tail != nil {
		if v = e.eval(w.Tail, want); w.Label != "" {
			e.expose(v)
		}
	}
	e.blocks--
	if e.context = outer; v == nil {
		return e.land(syntax.KwBreak, w.Label, false)
	}
	return v
}

func (e *evaluator) statement(s *syntax.Stmt) bool {
	if s.Pattern == nil {
		return s.X == nil || e.eval(s.X, nil) != nil
	}
	var want *Type
	if s.Type != nil {
		if want = e.typeOf(s.Type, e.context); want.Unaliased().Kind == Invalid {
			return e.fail(want.Unaliased().problem) != nil
		}
	}
	if s.X == nil {
		name, ok := s.Pattern.(*syntax.NamePattern)
		if !ok {
			return e.refuse(s.Pos, "a pattern without a value") != nil
		}
		e.locals = append(e.locals, local{name: name.Name, value: new(*value), typ: want, mutable: true})
		return true
	}
	v := e.typed(s.X, want)
	if v == nil {
		return false
	}
	outer := len(e.locals)
	if name, ok := s.Pattern.(*syntax.NamePattern); ok && name.Sub == nil && !name.Ref && s.Else == nil {
		return e.declare(s.Pos, name.Name, v, name.Mut)
	}
	if e.fitsPattern(s.Pattern, v) {
		e.skipped = e.skipped || s.Else != nil
		return true
	}
	if e.locals = e.locals[:outer]; !e.stopped() && s.Else != nil {
		e.eval(s.Else, nil)
	}
	return !e.stopped() && e.mismatch(s.Pos)
}

func (e *evaluator) branch(w *syntax.IfExpr, want *Type) *value {
	outer := len(e.locals)
	condition := e.typed(w.Cond, e.scalar(model.Bool))
	if e.skipped = true; condition == nil {
		return nil
	}
	if condition.n.Sign() != 0 {
		return e.eval(w.Then, want)
	}
	if e.locals = e.locals[:outer]; w.Else == nil {
		return unitValue
	}
	return e.eval(w.Else, want)
}

func (e *evaluator) match(w *syntax.MatchExpr, want *Type) *value {
	outer, x := len(e.locals), e.expose(e.eval(w.X, nil))
	e.skipped = true
	for i := 0; i < len(w.Arms) && !e.stopped(); i++ {
		arm := &w.Arms[i]
		if e.locals = e.locals[:outer]; !e.fitsPattern(arm.Pattern, x) {
			continue
		}
		if arm.Guard != nil {
			if holds := e.typed(arm.Guard, e.scalar(model.Bool)); holds == nil || holds.n.Sign() == 0 {
				continue
			}
		}
		return e.eval(arm.Body, want)
	}
	if !e.stopped() {
		e.mismatch(w.Pos)
	}
	return nil
}

func (e *evaluator) loop(w *syntax.LoopExpr) *value {
	for outer, ran := len(e.locals), false; ; ran = true {
		if e.locals = e.locals[:outer]; w.Cond != nil {
			condition := e.typed(w.Cond, e.scalar(model.Bool))
			if condition == nil {
				return nil
			}
			if condition.n.Sign() == 0 {
				e.skipped = e.skipped || !ran
				return unitValue
			}
		}
		if e.eval(w.Body, nil) == nil && e.land(syntax.KwContinue, w.Label, true) == nil {
			return e.land(syntax.KwBreak, w.Label, true)
		}
	}
}

func (e *evaluator) assign(w *syntax.AssignExpr) *value {
	var want *Type
	if path, ok := w.X.(*syntax.Path); ok {
		if l := e.local(path.Ident()); l != nil && *l.value == nil && w.Op == "" {
			slot := l.value
			if v := e.typed(w.Y, l.typ); v != nil {
				*slot = e.read(w.Pos, e.expose(v), true)
			}
			return choose(*slot == nil, nil, unitValue)
		} else if l != nil && *l.value != nil && !isShift(w.Op) {
			want = (*l.value).scalarType()
		}
	}
	v := e.eval(w.Y, want)
	if v == nil {
		return nil
	}
	slot, owned := e.place(w.X)
	switch {
	case slot == nil:
		return nil
	case !owned:
		return e.refuse(w.Pos, "this assignment")
	case w.Op != "":
		v = e.operate(w.Pos, w.Op, *slot, v)
	case e.agree(w.Pos, *slot, v):
		v = e.read(w.Pos, v, true)
	default:
		return nil
	}
	if v == nil {
		return nil
	}
	*slot = e.expose(v)
	return unitValue
}

// place evaluates an expression without copying it. owned says that it is, or is
// part of, a mutable variable.
func (e *evaluator) place(written syntax.Expr) (slot **value, owned bool) {
	var whole syntax.Expr
	switch w := written.(type) {
	case *syntax.Path:
		if l := e.local(w.Ident()); l != nil && *l.value != nil {
			return l.value, l.mutable
		}
	case *syntax.FieldExpr:
		whole = w.X
	case *syntax.IndexExpr:
		whole = w.X
	}
	if whole == nil {
		if v := e.eval(written, nil); v != nil {
			return &v, false
		}
		return nil, false
	}
	if p := e.descend(written.Position()); p != nil {
		return nil, e.fail(p) != nil
	}
	slot, owned = e.place(whole)
	if e.ascend(); slot == nil {
		return nil, false
	}
	v := *slot
	if i := e.partIndex(written, v); i >= 0 {
		return &v.elems[i], owned && v.borrows == 0
	}
	return nil, false
}
