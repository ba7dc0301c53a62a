package resolve

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// typeOf resolves a written type; nil is (). What cannot be resolved becomes an
// Invalid type, which does no harm until something needs its layout.
func (r *Resolver) typeOf(written syntax.Type, c *context) *Type {
	if written == nil {
		return r.unit
	}
	if pointer, ok := written.(*syntax.PointerType); ok {
		if path, ok := pointer.Elem.(*syntax.Path); ok {
			return pointerTo(r.typeOf(path, c), Pointer, pointer.Mut) // one level of a chain, not two
		}
	}
	if p := r.descend(written.Position()); p != nil {
		return invalid("_", p)
	}
	defer r.ascend()
	if path, ok := written.(*syntax.Path); ok {
		return r.pathType(path, c)
	}
	return r.compoundType(written, c)
}

func (r *Resolver) compoundType(written syntax.Type, c *context) *Type {
	switch w := written.(type) {
	case *syntax.PointerType:
		return pointerTo(r.typeOf(w.Elem, c), Pointer, w.Mut)
	case *syntax.RefType:
		if w.Lifetime == "" {
			return pointerTo(r.typeOf(w.Elem, c), Reference, w.Mut)
		}
		return &Type{Kind: Reference, Elem: r.typeOf(w.Elem, c), Mut: w.Mut, Lifetime: w.Lifetime}
	case *syntax.SliceType:
		return &Type{Kind: Slice, Elem: r.typeOf(w.Elem, c)}
	case *syntax.ArrayType:
		return r.arrayType(w, c)
	case *syntax.TupleType:
		t := &Type{Kind: Tuple}
		for _, elem := range w.Elems {
			t.Args = append(t.Args, r.typeOf(elem, c))
		}
		return t
	case *syntax.FnType:
		t := &Type{Kind: Function, Syntax: w, Elem: r.typeOf(w.Result, c), Args: make([]*Type, len(w.Params))}
		for i, param := range w.Params {
			t.Args[i] = r.typeOf(param.Type, c)
		}
		return t
	case *syntax.TraitType:
		return traitType(w, c)
	case *syntax.NeverType:
		return &Type{Kind: Never}
	case *syntax.MacroCall:
		expanded, fault := c.item.ExpandType(c.scope, w)
		if fault != nil {
			return invalid(w.Path.String()+"!()", problemFrom(fault))
		}
		return r.typeOf(expanded, c)
	}
	return &Type{Kind: Parameter, Path: "_"}
}

func traitType(written syntax.Type, c *context) *Type {
	return &Type{Kind: Trait, Path: syntax.TypeString(written), Syntax: written, context: c}
}

func (r *Resolver) arrayType(written *syntax.ArrayType, c *context) *Type {
	elem := r.typeOf(written.Elem, c)
	// Most arrays are a few numbers, and are made once.
	if l, ok := written.Len.(*syntax.Literal); ok && elem.Kind == Scalar && l.Kind == syntax.IntLit && l.Suffix == "" && l.Hi == 0 && l.Lo < 1<<24 {
		key := l.Lo<<8 | uint64(elem.Scalar)
		if r.arrays[key] == nil {
			r.arrays[key] = &Type{Kind: Array, Elem: elem, Len: l.Lo}
		}
		return r.arrays[key]
	}
	t := &Type{Kind: Array, Elem: elem, Syntax: written}
	switch length := r.constArgument(written.Len, r.scalar(model.Usize), c); length.Kind {
	case Const:
		t.Len = length.Value.Uint64()
	case Parameter:
		t.Args = []*Type{length}
	default:
		return invalid(syntax.TypeString(written), length.problem)
	}
	return t
}

// constArgument evaluates an array's length or a const parameter's argument.
func (r *Resolver) constArgument(written syntax.Expr, want *Type, c *context) *Type {
	if path, ok := written.(*syntax.Path); ok {
		if b := c.find(path.Ident()); b != nil {
			return b.typ
		}
	}
	v, p := r.evaluate(written, want, c)
	if p == nil && (v.kind != integerValue || want.Unaliased().Kind != Scalar) {
		p = problemf(written.Position(), "only an integer, a bool or a char is understood as a const argument")
	}
	if p != nil {
		return invalid("_", p)
	}
	return &Type{Kind: Const, Scalar: r.Primitive(want.Unaliased().Scalar), Value: v.n}
}

func (r *Resolver) pathType(path *syntax.Path, c *context) *Type {
	t, rest, traits := r.localPrefix(path, c)
	if t == nil {
		t, rest = r.lookupType(path, c)
	}
	for _, segment := range rest {
		t, traits = r.associatedType(t, traits, segment, path, c), nil
	}
	return t
}

// localPrefix resolves the start of a path if that is a qualifier, Self or a
// generic parameter. traits are those in which the next segment is most likely.
func (r *Resolver) localPrefix(path *syntax.Path, c *context) (t *Type, rest []syntax.Segment, traits *traitChoice) {
	if q := path.Qualifier; q != nil {
		if q.Trait != nil {
			traits = &traitChoice{paths: []*syntax.Path{q.Trait}, context: c, only: true}
		}
		return r.typeOf(q.Self, c), path.Segments, traits
	}
	first := path.Segments[0].Name
	switch b := c.find(first); {
	case path.Global:
	case b != nil:
		return b.typ, path.Segments[1:], boundsOf(b, c)
	case first == "Self" && c.self != nil:
		return c.self, path.Segments[1:], ownTrait(c)
	}
	return nil, nil, nil
}

func (r *Resolver) lookupType(path *syntax.Path, c *context) (*Type, []syntax.Segment) {
	found := c.scope.Lookup(path, crate.Types)
	switch {
	case found.Item != nil:
		if _, isTrait := found.Item.Decl.(*syntax.Trait); isTrait {
			return traitType(path, c), nil
		}
		return r.itemType(found.Item, argumentsBefore(path, found.Rest), path.Pos, c), found.Rest
	case found.Primitive != "":
		return r.primitiveType(found.Primitive, path.Pos), found.Rest
	case found.Module == nil && (found.External != nil || found.Guesses != nil):
		return r.externalType(found, path, c), nil
	}
	name := path.Last().Name
	if r.options.Opaque.Match(r.module(c.scope).prefix+name, "") {
		return &Type{Kind: External, Path: r.module(c.scope).prefix + name}, nil
	}
	return invalid(name, notFound("type", path)), nil
}

func notFound(what string, path *syntax.Path) *problem {
	return problemf(path.Pos, "the %s `%s` is not found", what, path).
		withHelp("check the features and cfgs; what a procedural macro defines is only seen in expanded source")
}

// argumentsBefore returns the generic arguments of the segment before rest.
func argumentsBefore(path *syntax.Path, rest []syntax.Segment) *syntax.GenericArgs {
	if i := len(path.Segments) - len(rest) - 1; i >= 0 {
		return path.Segments[i].Args
	}
	return nil
}

func (r *Resolver) primitiveType(name string, pos diag.Pos) *Type {
	if s, ok := scalarNamed(name); ok {
		return r.scalar(s)
	}
	if name == "str" {
		return &Type{Kind: Str}
	}
	return invalid(name, problemf(pos, "`%s` has no portable C type", name).withHelp("pass its bits as an integer"))
}

// externalType resolves a path into a crate whose source is not read.
func (r *Resolver) externalType(found crate.Resolution, path *syntax.Path, c *context) *Type {
	written := path.Last().Args
	if written != nil && written.Parens {
		return traitType(path, c)
	}
	var t *Type
	for _, candidate := range externalPaths(found) {
		if t = r.libraryType(candidate); t != nil {
			break
		}
	}
	if t == nil {
		t = &Type{Kind: External, Path: strings.Join(likeliest(found), "::")}
	}
	if t.Kind != External || t == r.void {
		return t
	}
	t.Syntax = path
	if written != nil {
		for _, arg := range written.Args {
			if arg.Type != nil {
				t.Args = append(t.Args, r.typeOf(arg.Type, c))
			} else {
				t.Args = append(t.Args, r.constArgument(arg.Const, r.scalar(model.Usize), c))
			}
		}
	}
	if len(t.Args) < t.role.arity() {
		t.role = unknownRole
	}
	return t
}

// externalPaths returns what an external path may be, the likeliest first.
func externalPaths(found crate.Resolution) [][]string {
	if found.External == nil {
		return found.Guesses
	}
	return append(slices.Clip(found.Guesses), found.External)
}

// likeliest returns the path of something external that is not known by name.
func likeliest(found crate.Resolution) []string {
	if found.External != nil {
		return found.External
	}
	return found.Guesses[max(0, slices.IndexFunc(found.Guesses, func(path []string) bool { return path[0] != "std" }))]
}

// itemType returns the type that an item declares, with the written arguments.
func (r *Resolver) itemType(it *crate.Item, written *syntax.GenericArgs, pos diag.Pos, c *context) *Type {
	if t, known := it.Memo.(*Type); known {
		if t.Kind == Alias && t.Elem == nil {
			return invalid(it.Name, fatalf(it.Pos, "the alias `%s` stands for itself: %s", it.Name, r.cycle(it)).
				withHelp("make one of them a struct"))
		}
		return t
	}
	if t := r.libcItem(it); t != nil {
		return t
	}
	inner := &context{item: it, scope: it.Scope}
	if p := r.bindArguments(inner, written, pos, c); p != nil {
		return invalid(it.Name, p)
	}
	switch d := it.Decl.(type) {
	case *syntax.Struct, *syntax.Enum:
		return r.defined(it, inner.arguments())
	case *syntax.Alias:
		switch {
		case d.Type == nil:
			return r.defined(it, nil)
		case len(inner.params) > 0:
			return r.expand(d.Type, inner)
		}
		return r.aliasType(it, d.Type, inner)
	}
	return invalid(it.Name, problemf(pos, "`%s` is not a type", it.Name))
}

// bindArguments binds the parameters of inner's item to what is written in c.
func (r *Resolver) bindArguments(inner *context, written *syntax.GenericArgs, pos diag.Pos, c *context) *problem {
	generics := inner.item.Generics()
	var measured []*Type
	for i := range paramsOf(generics) {
		param := &generics.Params[i]
		arg, where := param.Default, inner
		if written != nil && i < len(written.Args) {
			arg, where = written.Args[i], c
		}
		t := r.argument(param, arg, where, inner)
		inner.params = append(inner.params, binding{param, generics, t})
		measured = append(measured, r.canonical(t))
	}
	return r.checkArguments(pos, inner.item.Name, measured)
}

func (r *Resolver) argument(param *syntax.GenericParam, arg syntax.GenericArg, where, inner *context) *Type {
	if path, ok := arg.Type.(*syntax.Path); ok && param.Const != nil {
		arg = syntax.GenericArg{Const: path}
	}
	if call, ok := arg.Type.(*syntax.MacroCall); ok && param.Const != nil {
		arg = syntax.GenericArg{Const: call}
	}
	switch {
	case arg.Const != nil:
		return r.constArgument(arg.Const, r.typeOf(param.Const, inner), where)
	case arg.Type == nil:
		return &Type{Kind: Parameter, Path: param.Name}
	case where == inner:
		return r.expand(arg.Type, inner)
	}
	return r.typeOf(arg.Type, where)
}

func (r *Resolver) defined(it *crate.Item, args []*Type) *Type {
	if len(args) > 0 {
		return r.canonical(&Type{Kind: Defined, Item: it, Args: args})
	}
	t, known := it.Memo.(*Type)
	if !known {
		r.definitions++
		// Such a type is canonical as it is; negative ids keep it out of the table.
		t = &Type{Kind: Defined, Item: it, id: -r.definitions, parts: 1, depth: 1}
		t.canonical, it.Memo = t, t
	}
	return t
}

func (r *Resolver) aliasType(it *crate.Item, written syntax.Type, c *context) *Type {
	t := &Type{Kind: Alias, Item: it}
	it.Memo = t
	r.begin(it, it.Name)
	elem := r.typeOf(written, c)
	r.end()
	t.Elem, t.bare, t.core, t.cell = elem, elem.Unaliased(), unwrapped(elem), isCell(elem)
	return t
}

// expand resolves the definition of a generic alias, an associated type or a
// parameter's default. Nothing remembers these, so each counts toward a limit.
func (r *Resolver) expand(written syntax.Type, c *context) *Type {
	it := c.item
	if r.budget.expansions++; r.budget.expansions > maxExpansions {
		return invalid(it.Name, r.exceed(it.Pos, "write the type out", "`%s` takes generic aliases beyond the limit of %d expansions", it.Name, maxExpansions))
	}
	if r.budget.expansionDepth >= maxTypeDepth {
		return invalid(it.Name, r.exceed(it.Pos, "an alias cannot stand for itself; make one of them a struct",
			"`%s` is expanded beyond the limit of %d levels: %s", it.Name, maxTypeDepth, r.cycle(it)))
	}
	r.budget.expansionDepth++
	r.begin(it, it.Name)
	t := r.typeOf(written, c)
	r.end()
	r.budget.expansionDepth--
	return t
}
