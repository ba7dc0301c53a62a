package resolve

import (
	"slices"
	"strconv"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

func (e *evaluator) sequence(kind valueKind, written []syntax.Expr, want *Type) *value {
	v := &value{kind: kind, elems: make([]*value, len(written))}
	for i, elem := range written {
		v.elems[i] = e.typed(elem, e.partOf(want, i))
		if v.elems[i] == nil || kind == listValue && !e.agree(elem.Position(), v.elems[0], v.elems[i]) {
			return nil
		}
	}
	return v
}

func (e *evaluator) repeat(w *syntax.RepeatExpr, want *Type) *value {
	elem := e.eval(w.Elem, e.partOf(want, 0))
	if elem == nil {
		return nil
	}
	length := e.typed(w.Len, e.scalar(model.Usize))
	if length == nil || !e.allocate(w.Pos, length.n.Uint64()) {
		return nil
	}
	return &value{kind: listValue, elems: slices.Repeat([]*value{elem}, int(length.n.Uint64()))}
}

// writtenFields returns the fields of a struct, or of an enum's variant.
func writtenFields(t *Type, variant int) []syntax.Field {
	switch d := t.Item.Decl.(type) {
	case *syntax.Struct:
		return d.Fields
	case *syntax.Enum:
		return d.Variants[variant].Fields
	}
	return nil
}

func (r *Resolver) fieldTypes(t *Type, variant int) []*Type {
	fields, c := writtenFields(t, variant), contextOf(t)
	types := make([]*Type, len(fields))
	for i := range fields {
		types[i] = r.typeOf(fields[i].Type, c)
	}
	return types
}

// indexOfField returns the index of the field of that name or number, or -1.
// The field is first looked for at guess.
func indexOfField(fields []syntax.Field, name string, guess int) int {
	if guess < len(fields) && fields[guess].Name == name {
		return guess
	}
	if i, err := strconv.Atoi(name); err == nil && i < len(fields) {
		return i
	}
	return slices.IndexFunc(fields, func(field syntax.Field) bool { return field.Name == name })
}

func (e *evaluator) structure(w *syntax.StructExpr, want *Type) *value {
	m := e.meaning(w.Path, true)
	if m.record == nil {
		return e.unknownName(m, w.Path)
	}
	if d, ok := m.record.Item.Decl.(*syntax.Struct); ok && d.Union {
		return e.refuse(w.Pos, "a union")
	}
	fields := writtenFields(m.record, m.variant)
	written := make([]syntax.Expr, len(fields))
	for guess, field := range w.Fields {
		i := indexOfField(fields, field.Name, guess)
		if i < 0 {
			return e.fail(problemf(field.Pos, "`%s` has no field `%s`", m.record, field.Name))
		}
		written[i] = field.Value
	}
	var base *value
	if w.Base != nil {
		if base = e.eval(w.Base, want); base == nil {
			return nil
		}
	}
	return e.construct(w.Pos, m, written, base, want)
}

// construct makes a struct or a variant. Fields that are not written come from base.
func (e *evaluator) construct(pos diag.Pos, m meaning, written []syntax.Expr, base *value, want *Type) *value {
	t := m.record
	if want != nil && want.Unaliased().Item == t.Item && !want.Unaliased().open {
		t = want.Unaliased()
	}
	types := e.fieldTypes(t, m.variant)
	if len(types) != len(written) || base != nil && len(base.elems) != len(written) {
		e.mismatch(pos)
		return nil
	}
	v := &value{kind: recordValue, typ: t, variant: m.variant, elems: make([]*value, len(written))}
	learned := inference{}
	for i, field := range written {
		switch {
		case field != nil:
			v.elems[i] = e.typed(field, types[i])
		case base != nil:
			v.elems[i] = base.elems[i]
		default:
			e.mismatch(pos)
		}
		if v.elems[i] == nil {
			return nil
		}
		if t.open {
			e.learnFrom(types[i], v.elems[i], learned)
		}
	}
	if t.open {
		v.typ = e.defined(t.Item, learned.apply(contextOf(t)).arguments())
	}
	return v
}

// learnFrom finds the open parameters in the type of a value, as far as it shows them.
func (e *evaluator) learnFrom(t *Type, v *value, learned inference) {
	switch t = t.Unaliased(); {
	case t.Kind == Reference && v.borrows > 0:
		e.learnFrom(t.Elem, e.dereference(diag.Pos{}, v), learned)
	case v.borrows > 0:
	case v.kind == listValue && t.Kind == Array:
		e.unify(lengthOf(t), lengthOf(&Type{Len: uint64(len(v.elems))}), learned)
		if len(v.elems) > 0 {
			e.learnFrom(t.Elem, v.elems[0], learned)
		}
	case v.scalarType() != nil:
		e.unify(t, v.scalarType(), learned)
	}
}

// partIndex returns which part of v a field or index expression means, or -1.
func (e *evaluator) partIndex(written syntax.Expr, v *value) int {
	if field, ok := written.(*syntax.FieldExpr); ok {
		return e.fieldIndex(field.Pos, v, field.Name)
	}
	w := written.(*syntax.IndexExpr)
	switch index := e.typed(w.Index, e.scalar(model.Usize)); {
	case index == nil:
	case v.kind != listValue:
		e.refuse(w.Pos, "an index into such a value")
	case index.n.Uint64() >= uint64(len(v.elems)):
		e.fail(fatalf(w.Pos, "the index %s is beyond the %d elements of this array", index.n, len(v.elems)))
	default:
		return int(index.n.Uint64())
	}
	return -1
}

func (e *evaluator) fieldIndex(pos diag.Pos, v *value, name string) int {
	i, err := strconv.Atoi(name)
	if v.kind == recordValue && v.typ.Item.Flags {
		i = 0 // which bitflags 1 calls bits
	} else if v.kind == recordValue {
		i = indexOfField(writtenFields(v.typ, v.variant), name, 0)
	} else if err != nil {
		i = -1
	}
	if i < 0 || i >= len(v.elems) {
		e.refuse(pos, "the field `%s` of such a value", name)
		return -1
	}
	return i
}
