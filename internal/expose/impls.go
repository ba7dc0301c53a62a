package expose

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// implsOf returns, from the crate that defines it, the impls for a struct or enum or
// a reference to one, or the impls of a trait for all other types.
func (b *binder) implsOf(it *crate.Item) []*crate.Item {
	home := it.Scope.Crate
	if b.impls[home] == nil {
		index := map[*crate.Item][]*crate.Item{}
		for _, impl := range home.Impls {
			t := b.resolver.Declared(impl).Unaliased()
			if t.Kind == resolve.Reference {
				t = t.Elem.Unaliased()
			}
			if t.Kind == resolve.Defined {
				index[t.Item] = append(index[t.Item], impl)
			} else if path := impl.Decl.(*syntax.Impl).Trait; path != nil {
				implemented, _ := lookupTrait(impl.Scope, path)
				index[implemented] = append(index[implemented], impl)
			}
		}
		b.impls[home] = index
	}
	return b.impls[home][it]
}

// isUnconditional reports whether an impl holds for every value of its type.
func isUnconditional(impl *crate.Item) bool {
	d := impl.Decl.(*syntax.Impl)
	return !d.Negative && (d.Generics == nil || len(d.Generics.Params)+len(d.Generics.Where) == 0)
}

// coversEveryType reports whether a trait's impl would clash with the shim's own.
func coversEveryType(impl *crate.Item) bool {
	d := impl.Decl.(*syntax.Impl)
	self, isPath := d.Self.(*syntax.Path)
	if !isPath || d.Generics == nil || !slices.ContainsFunc(d.Generics.Params, func(p syntax.GenericParam) bool { return p.Name == self.Ident() }) {
		return false
	}
	return !slices.ContainsFunc(boundsOn(d.Generics, self.Ident()), func(bound syntax.Bound) bool {
		if bound.Trait == nil {
			return false
		}
		_, name := lookupTrait(impl.Scope, bound.Trait)
		return !isAuto(name) && name != "Sized" && name != "Any" && name != "Debug"
	})
}

// standardImpl returns the name of the standard trait that impl implements for its
// type alone: "&IntoIterator" if it is for a reference. Otherwise it returns "".
func (b *binder) standardImpl(impl *crate.Item) string {
	d := impl.Decl.(*syntax.Impl)
	if d.Trait == nil || !isUnconditional(impl) || lifetimesOf(impl, d.Self).static {
		return ""
	}
	_, name := lookupTrait(impl.Scope, d.Trait)
	self := b.resolver.Declared(impl).Unaliased()
	if args := d.Trait.Last().Args; args != nil {
		// PartialEq<Self> is PartialEq, and PartialEq<str> is not.
		if len(args.Args) != 1 || args.Args[0].Type == nil || b.resolver.Resolve(impl, args.Args[0].Type).Unaliased() != self {
			return ""
		}
	}
	switch {
	case self.Kind != resolve.Reference:
		return name
	case self.Mut:
		return ""
	}
	return "&" + name
}

func (b *binder) standardTraits(it *crate.Item) map[string]bool {
	has := map[string]bool{}
	for i := range it.Attrs {
		if it.Attrs[i].Name != "derive" {
			continue
		}
		for _, entry := range it.Attrs[i].List() {
			path := strings.TrimPrefix(entry.Name, "::")
			name := path[strings.LastIndexByte(path, ':')+1:]
			switch name {
			case "Display", "Error":
				// These macros are not the standard library's, so the shim has a fallback.
				has["Display"] = true
			case "Clone", "Copy", "Debug", "Default", "PartialEq", "PartialOrd", "Hash":
				has[name] = has[name] || name == path || strings.HasPrefix(path, "std::") || strings.HasPrefix(path, "core::")
			}
		}
	}
	for _, impl := range b.implsOf(it) {
		has[b.standardImpl(impl)] = true
	}
	return has
}

// associated returns a type that c's impl of a standard trait defines, and the impl.
func (b *binder) associated(c *class, traitName, name string) (*resolve.Type, *crate.Item) {
	for _, impl := range b.implsOf(c.item) {
		if b.standardImpl(impl) != traitName {
			continue
		}
		for _, member := range impl.Members {
			if alias, ok := member.Decl.(*syntax.Alias); ok && member.Name == name && alias.Type != nil {
				return b.resolver.Resolve(member, alias.Type), impl
			}
		}
	}
	return nil, nil
}
