package resolve

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// fitsPattern reports whether v fits a pattern, and declares its variables. It is
// also false if the evaluator has been stopped.
func (e *evaluator) fitsPattern(written syntax.Pattern, v *value) bool {
	if !e.spend(written.Position(), 1) {
		return false
	}
	switch w := written.(type) {
	case *syntax.WildPattern, *syntax.RestPattern:
		return true
	case *syntax.NamePattern:
		return e.matchesName(w, v)
	case *syntax.Path:
		return e.equal(w.Pos, v, e.eval(w, v.scalarType()))
	case *syntax.ValuePattern:
		return e.equal(w.Pos, v, e.eval(w.X, v.scalarType()))
	case *syntax.MacroCall:
		return e.equal(w.Position(), v, e.eval(w, v.scalarType()))
	case *syntax.RangePattern:
		return e.bounded(v, ">=", w.From) && e.bounded(v, choose(w.Inclusive, "<=", "<"), w.To)
	case *syntax.RefPattern:
		v = e.dereference(w.Pos, v)
		return v != nil && e.fitsPattern(w.Elem, v)
	case *syntax.OrPattern:
		outer := len(e.locals)
		return slices.ContainsFunc(w.Cases, func(alternative syntax.Pattern) bool {
			e.locals = e.locals[:outer]
			return !e.stopped() && e.fitsPattern(alternative, v)
		})
	case *syntax.SlicePattern:
		return e.matchesAll(w.Elems, v)
	case *syntax.TuplePattern:
		return (w.Path == nil || e.isVariant(w.Path, v)) && e.matchesAll(w.Elems, v)
	case *syntax.StructPattern:
		return e.isVariant(w.Path, v) && !slices.ContainsFunc(w.Fields, func(field syntax.FieldPattern) bool {
			i := e.fieldIndex(w.Pos, v, field.Name)
			return i < 0 || !e.matchesPart(field.Pattern, v, i)
		})
	}
	return e.refuse(written.Position(), "this pattern") != nil
}

func (e *evaluator) matchesName(w *syntax.NamePattern, v *value) bool {
	if w.Ref && w.Mut {
		return e.refuse(w.Pos, "a mutable borrow") != nil
	}
	if w.Sub == nil && !w.Ref && !w.Mut {
		path := &syntax.Path{Node: w.Node, Segments: []syntax.Segment{{Name: w.Name}}}
		// Only a name in upper case is taken for an item of a glob that is not read.
		first, _ := utf8.DecodeRuneInString(w.Name)
		if m := e.meaning(path, false); m.isPattern() || m.external != nil && unicode.IsUpper(first) {
			return e.equal(w.Pos, v, e.valueOf(m, path, v.scalarType()))
		}
	}
	return (w.Sub == nil || e.fitsPattern(w.Sub, v)) && e.declare(w.Pos, w.Name, choose(w.Ref, e.borrow(v), v), w.Mut)
}

func (e *evaluator) bounded(v *value, op string, bound syntax.Expr) bool {
	if bound == nil {
		return true
	}
	holds := e.operate(bound.Position(), op, v, e.eval(bound, v.scalarType()))
	return holds != nil && holds.n.Sign() != 0
}

func (e *evaluator) equal(pos diag.Pos, x, y *value) bool {
	if y == nil || !e.spend(pos, 1) || !e.agree(pos, x, y) {
		return false
	}
	if x.isNumber() {
		return compare("==", x, y)
	}
	return x.variant == y.variant && x.text == y.text &&
		slices.EqualFunc(x.elems, y.elems, func(a, b *value) bool { return e.equal(pos, a, b) })
}

// isVariant reports whether v is of the struct or variant that path names.
func (e *evaluator) isVariant(path *syntax.Path, v *value) bool {
	if v.kind == optionValue && path.Last().Name == "Some" {
		return len(v.elems) == 1
	}
	if v.kind == recordValue {
		if _, isEnum := v.typ.Item.Decl.(*syntax.Enum); !isEnum {
			return true
		}
		if m := e.meaning(path, true); m.record != nil && m.record.Item == v.typ.Item {
			return m.variant == v.variant
		}
	}
	return e.refuse(path.Pos, "the pattern `%s`", path) != nil
}

// matchesPart matches a part of v, which is borrowed if v is.
func (e *evaluator) matchesPart(written syntax.Pattern, v *value, i int) bool {
	if _, explicit := written.(*syntax.RefPattern); v.borrows > 0 && !explicit {
		return e.fitsPattern(written, e.borrow(v.elems[i]))
	}
	return e.fitsPattern(written, v.elems[i])
}

func (e *evaluator) matchesAll(patterns []syntax.Pattern, v *value) bool {
	rest := slices.IndexFunc(patterns, func(p syntax.Pattern) bool {
		if name, ok := p.(*syntax.NamePattern); ok {
			p = name.Sub
		}
		_, isRest := p.(*syntax.RestPattern)
		return isRest
	})
	spare := len(v.elems) - len(patterns)
	if spare < choose(rest < 0, 0, -1) || rest < 0 && spare > 0 {
		return false
	}
	for i, p := range patterns {
		var matched bool
		if i == rest {
			matched = e.fitsPattern(p, &value{kind: v.kind, borrows: v.borrows, elems: v.elems[i : i+spare+1]})
		} else {
			matched = e.matchesPart(p, v, choose(rest >= 0 && i > rest, i+spare, i))
		}
		if !matched {
			return false
		}
	}
	return true
}
