package resolve

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// macro evaluates a macro call: those of std that the front end leaves alone, or
// whatever another expands to.
func (e *evaluator) macro(w *syntax.MacroCall, want *Type) *value {
	expanded, fault := e.expansion(w)
	if e.steps += lookupSteps; fault == nil {
		return e.eval(expanded, want)
	}
	switch w.Path.Last().Name {
	case "offset_of":
		return e.offsetOf(w)
	case "debug_assert":
		return unitValue
	case "assert":
		return e.assertion(w)
	case "panic", "unreachable", "todo", "unimplemented":
		return e.panics(w.Position())
	}
	return e.fail(problemFrom(fault))
}

func (e *evaluator) panics(pos diag.Pos) *value {
	return e.fail(problemf(pos, "evaluating this constant panics").withHelp("check the features and cfgs"))
}

func (e *evaluator) expansion(w *syntax.MacroCall) (syntax.Expr, *diag.Diagnostic) {
	return e.context.item.ExpandExpr(e.context.scope, w)
}

// assertion parses a condition once, so that its literals keep what is inferred of them.
func (e *evaluator) assertion(w *syntax.MacroCall) *value {
	if e.assertions[w] == nil {
		args, fault := syntax.ParseExprs(w.Args)
		if fault != nil || len(args) == 0 {
			return e.refuse(w.Position(), "this assert!")
		}
		if e.assertions == nil {
			e.assertions = map[*syntax.MacroCall]syntax.Expr{}
		}
		e.assertions[w] = args[0]
	}
	switch holds := e.typed(e.assertions[w], e.scalar(model.Bool)); {
	case holds == nil:
		return nil
	case holds.n.Sign() == 0:
		return e.panics(w.Position())
	}
	return unitValue
}

// offsetOf evaluates offset_of!(Type, field.field).
func (e *evaluator) offsetOf(w *syntax.MacroCall) *value {
	tokens := w.Args
	if len(tokens) > 0 && tokens[len(tokens)-1].Kind() == syntax.Comma {
		tokens = tokens[:len(tokens)-1]
	}
	comma := len(tokens) - 1
	for comma > 0 && tokens[comma].Kind() != syntax.Comma {
		comma--
	}
	if comma <= 0 {
		return e.refuse(w.Position(), "this offset_of!")
	}
	written, fault := syntax.ParseType(tokens[:comma])
	if fault != nil {
		return e.fail(problemFrom(fault))
	}
	t, offset := e.typeOf(written, e.context), int64(0)
	for _, name := range fieldPath(tokens[comma+1:]) {
		if _, p := e.byValue(t); p != nil {
			return e.fail(p)
		}
		i := -1
		if t = t.Unaliased(); t.Kind == Defined && isStruct(t.Item) {
			i = indexOfField(writtenFields(t, 0), name, 0)
		}
		if i < 0 {
			return e.refuse(w.Position(), "the offset of `%s` in `%s`", name, t)
		}
		n := e.nodeOf(t)
		switch {
		case n.decl.IsRecord():
			offset += n.decl.Fields[i].Offset
		case n.problem != nil || i != n.inner:
			return e.refuse(w.Position(), "the offset of `%s` in `%s`", name, t)
		}
		t = n.members[i].typ
	}
	return e.integer(model.Usize, offset)
}

func isStruct(it *crate.Item) bool {
	_, ok := it.Decl.(*syntax.Struct)
	return ok
}

// fieldPath returns the names in a.b.0, where 0.1 is one token.
func fieldPath(tokens []syntax.Token) []string {
	var names []string
	for _, token := range tokens {
		if kind := token.Kind(); kind.IsIdent() || kind == syntax.IntLit || kind == syntax.FloatLit {
			names = append(names, strings.Split(token.Name(), ".")...)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}
