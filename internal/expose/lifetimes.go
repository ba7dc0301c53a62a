package expose

import (
	"slices"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/syntax"
)

// lifetimes is what a written type says about how long its borrows last. The shim
// hands Rust references of any lifetime, so these facts are what keeps it sound.
type lifetimes struct {
	static bool     // it borrows for 'static
	elided bool     // it has a lifetime without a name
	named  []string // the lifetimes of its references
	within []string // the lifetimes that it gives to structs and enums
}

// lifetimeScanner follows aliases, and the bounds of a function's type parameters.
type lifetimeScanner struct {
	lifetimes
	seen map[any]bool
}

func lifetimesOf(it *crate.Item, written syntax.Type) lifetimes {
	s := lifetimeScanner{seen: map[any]bool{}}
	s.scan(it, written)
	return s.lifetimes
}

func (l *lifetimes) add(lifetime string, to *[]string) {
	switch lifetime {
	case "", "'_":
		l.elided = true
	case "'static":
		l.static = true
	default:
		*to = append(*to, lifetime)
	}
}

func (s *lifetimeScanner) scan(it *crate.Item, written syntax.Type) {
	switch w := written.(type) {
	case *syntax.RefType:
		s.add(w.Lifetime, &s.named)
		s.scan(it, w.Elem)
	case *syntax.SliceType:
		s.scan(it, w.Elem)
	case *syntax.ArrayType:
		s.scan(it, w.Elem)
	case *syntax.TupleType:
		for _, elem := range w.Elems {
			s.scan(it, elem)
		}
	case *syntax.TraitType:
		s.bounds(it, w.Bounds)
	case *syntax.MacroCall:
		if expanded, fault := it.ExpandType(it.Scope, w); fault == nil && !s.seen[w] {
			s.seen[w] = true
			s.scan(it, expanded)
		}
	case *syntax.Path:
		s.path(it, w)
	}
}

// bounds leaves out what a callback is given, and how long it may be kept.
func (s *lifetimeScanner) bounds(it *crate.Item, bounds []syntax.Bound) {
	for _, bound := range bounds {
		if bound.Trait != nil {
			s.arguments(it, bound.Trait.Last().Args)
		}
	}
}

func (s *lifetimeScanner) arguments(it *crate.Item, args *syntax.GenericArgs) {
	if args == nil || args.Parens {
		return
	}
	for _, arg := range args.Args {
		s.scan(it, arg.Type)
	}
	for _, binding := range args.Bindings {
		s.scan(it, binding.Type)
		s.bounds(it, binding.Bounds)
	}
}

func (s *lifetimeScanner) path(it *crate.Item, path *syntax.Path) {
	args := path.Last().Args
	s.arguments(it, args)
	generics := it.Generics()
	first := path.Segments[0].Name
	isParameter := generics != nil && slices.ContainsFunc(generics.Params, func(p syntax.GenericParam) bool { return p.Name == first })
	var found crate.Resolution
	if path.Qualifier == nil && first != "Self" && !isParameter {
		found = it.Scope.Lookup(path, crate.Types)
	}
	switch {
	case path.Qualifier != nil || len(found.Rest) > 0 || (isParameter || first == "Self") && len(path.Segments) > 1:
		// An associated type may stand for anything.
		s.static, s.elided = true, true
	case isParameter && !s.seen[first]:
		s.seen[first] = true
		s.bounds(it, boundsOn(generics, first))
	case first == "Self" && it.Parent != nil:
		if impl, ok := it.Parent.Decl.(*syntax.Impl); ok {
			elided := s.elided
			s.scan(it.Parent, impl.Self)
			s.elided = elided
		}
	case found.Item != nil:
		s.item(found.Item, args)
	}
}

func (s *lifetimeScanner) item(it *crate.Item, args *syntax.GenericArgs) {
	alias, isAlias := it.Decl.(*syntax.Alias)
	if generics := it.Generics(); generics != nil && len(generics.Lifetimes) > 0 {
		s.elided = s.elided || args == nil || len(args.Lifetimes) == 0
		if args != nil {
			for _, lifetime := range args.Lifetimes {
				if s.add(lifetime, &s.within); isAlias {
					s.add(lifetime, &s.named)
				}
			}
		}
	}
	if isAlias && !s.seen[it] {
		s.seen[it] = true
		inner := lifetimeScanner{seen: s.seen}
		inner.scan(it, alias.Type)
		s.static = s.static || inner.static
	}
}

// lifetimeBounds reports whether a function or its impl says that one lifetime
// outlives another, and whether one must be 'static.
func lifetimeBounds(fn *crate.Item) (related, static bool) {
	for it := fn; it != nil; it = it.Parent {
		if generics := it.Generics(); generics != nil {
			related = related || len(generics.Outlived) > 0
			static = static || slices.Contains(generics.Outlived, "'static")
		}
	}
	return related, static
}
