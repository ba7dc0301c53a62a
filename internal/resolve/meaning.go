package resolve

import (
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/syntax"
)

// meaning is what a path in an expression names. At most one group of fields is set.
type meaning struct {
	inside *context // of a constant or a function

	record  *Type // a struct, or an enum with variant
	variant int

	owner *Type // a type of the language or its library that has the item called name
	name  string

	external []string // something else whose source is not read
	problem  *problem
}

// isPattern reports whether a bare name with this meaning is compared with, not bound.
func (m meaning) isPattern() bool {
	if m.inside != nil {
		_, isConst := m.inside.item.Decl.(*syntax.Const)
		return isConst
	}
	return m.record != nil || m.owner != nil && m.name == "None"
}

// meaning resolves a path. braced says that it stands before the fields of a struct.
func (e *evaluator) meaning(path *syntax.Path, braced bool) meaning {
	c := e.context
	e.steps += lookupSteps
	t, rest, traits := e.localPrefix(path, c)
	if t == nil {
		found := c.scope.Lookup(path, choose(braced, crate.Types, crate.Values))
		switch {
		case found.Item != nil:
			switch found.Item.Decl.(type) {
			case *syntax.Const, *syntax.Fn:
				return meaning{inside: &context{item: found.Item, scope: found.Item.Scope}}
			case *syntax.Static, *syntax.Trait:
				return meaning{}
			}
			t = e.expressionType(found, path)
		case found.Primitive != "":
			t = e.primitiveType(found.Primitive, path.Pos)
		case found.External != nil || found.Guesses != nil:
			return e.externalMeaning(found, path)
		default:
			return meaning{name: found.Missing}
		}
		rest = found.Rest
	}
	for ; len(rest) > 1; rest = rest[1:] {
		t, traits = e.associatedType(t, traits, rest[0], path, c), nil
	}
	if t = t.Unaliased(); len(rest) > 0 {
		return e.memberMeaning(t, traits, rest[0].Name, path)
	}
	if t.Kind == Defined {
		if _, isStruct := t.Item.Decl.(*syntax.Struct); isStruct {
			return meaning{record: t}
		}
	}
	return meaning{problem: t.problem}
}

// expressionType is itemType where arguments that are not written are inferred.
func (e *evaluator) expressionType(found crate.Resolution, path *syntax.Path) *Type {
	written := argumentsBefore(path, found.Rest)
	if params := paramsOf(found.Item.Generics()); written == nil && len(params) > 0 {
		written = &syntax.GenericArgs{Args: make([]syntax.GenericArg, len(params))}
	}
	return e.itemType(found.Item, written, path.Pos, e.context)
}

func (e *evaluator) memberMeaning(t *Type, traits *traitChoice, name string, path *syntax.Path) meaning {
	if t.Kind == Defined {
		if i := e.variantIndex(t.Item, name); i >= 0 {
			return meaning{record: t, variant: i}
		}
	} else if traits.seesInherent() && e.isBuiltIn(t, name) {
		return meaning{owner: t, name: name}
	}
	inside, p := e.associated(t, traits, memberKey{name: name}, path.Pos)
	if p != nil && (t.Kind == Scalar || t.Kind == External) && traits.seesInherent() {
		return meaning{owner: t, name: name}
	}
	return meaning{inside: inside, problem: p}
}

// isBuiltIn reports whether a type of the language has a constant or a variant of
// that name, which comes before any trait's.
func (e *evaluator) isBuiltIn(t *Type, name string) bool {
	return t.role == optionRole && (name == "Some" || name == "None") || t.Kind == Scalar && e.numberConstant(e.Primitive(t.Scalar), name) != nil
}

func (e *evaluator) externalMeaning(found crate.Resolution, path *syntax.Path) meaning {
	for _, full := range externalPaths(found) {
		if len(full) < 2 {
			continue
		}
		outer, name := full[:len(full)-1], full[len(full)-1]
		t := e.libraryType(outer)
		if len(outer) > 1 && outer[0] == "std" && t == nil {
			// std::u8::MAX, std::f32::consts::PI
			if s, ok := scalarNamed(outer[1]); ok && (len(outer) == 2 || outer[2] == "consts") {
				return meaning{owner: e.scalar(s), name: strings.Join(full[2:], "::")}
			}
		}
		if t != nil {
			return e.memberMeaning(t, nil, name, path)
		}
		if outer[0] == "std" && (isIntrinsic(full) || e.libraryType(full) != nil) {
			return meaning{external: full}
		}
	}
	return meaning{external: likeliest(found)}
}

func (e *evaluator) unknownName(m meaning, path *syntax.Path) *value {
	switch {
	case m.problem != nil:
		return e.fail(m.problem)
	case m.external != nil && m.external[0] != "std":
		return e.fail(unread(&Type{Path: strings.Join(m.external, "::")}).via(path.Pos, "it is used here"))
	case m.owner == nil && m.name != "":
		return e.fail(notFound("value", path))
	}
	return e.refuse(path.Pos, "`%s`", path)
}

func (e *evaluator) path(path *syntax.Path, want *Type) *value {
	name := path.Ident()
	if l := e.local(name); l != nil && *l.value != nil {
		return e.read(path.Pos, *l.value, l.mutable)
	}
	if b := e.context.find(name); b != nil {
		if b.typ.Kind != Const {
			return e.fail(choose(b.typ.Kind == Invalid, b.typ.problem, problemf(path.Pos, "the generic parameter `%s` has no argument", name)))
		}
		return &value{typ: e.scalar(b.typ.Scalar), n: b.typ.Value}
	}
	return e.valueOf(e.meaning(path, false), path, want)
}

func (e *evaluator) valueOf(m meaning, path *syntax.Path, want *Type) *value {
	switch {
	case m.inside != nil && m.isPattern():
		inside := e.inferred(m.inside, m.inside.item.Decl.(*syntax.Const).Type, want)
		if e.mayWait && e.knownConstant(inside) == nil {
			e.waitsFor, e.startOver = inside, true
			return nil
		}
		v, p := e.constant(inside)
		if p != nil {
			return e.fail(p.via(path.Pos, "this needs the value of `%s`", m.inside.item.Name))
		}
		return v
	case m.record != nil:
		return e.construct(path.Pos, m, nil, nil, want)
	case m.owner != nil && m.owner.role == optionRole && m.name == "None":
		return option(nil)
	case m.owner != nil && m.owner.Kind == Scalar:
		if v := e.numberConstant(e.Primitive(m.owner.Scalar), m.name); v != nil {
			return v
		}
	case m.external != nil:
		if t := e.libraryType(m.external); t != nil && t.role == markerRole {
			return unitValue
		}
	}
	return e.unknownName(m, path)
}
