package expose

import (
	"errors"
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

var errGeneric = errors.New("it is generic")

// bounds is what is known of a dyn, impl or generic type: where its traits are written.
type bounds struct {
	list    []syntax.Bound
	scope   *crate.Scope
	resolve func(syntax.Type) *resolve.Type
	dynamic bool
}

func (r *reader) traitType(t *resolve.Type) (*form, error) {
	bs := bounds{scope: t.Scope(), dynamic: true, resolve: func(written syntax.Type) *resolve.Type { return r.resolver.ResolveIn(t, written) }}
	switch written := t.Syntax.(type) {
	case *syntax.TraitType:
		bs.list, bs.dynamic = written.Bounds, !written.Impl
	case *syntax.Path:
		bs.list = []syntax.Bound{{Trait: written}}
	}
	return r.satisfy(bs, because("`%s` has no foreign form", t.Path))
}

// parameter chooses a type for one of the function's type parameters.
func (r *reader) parameter(name string) (*form, error) {
	// Each use could be given another type, and a result's is the caller's to choose.
	if r.generics == nil || r.used[name] {
		return nil, errGeneric
	}
	r.used[name] = true
	resolveHere := func(written syntax.Type) *resolve.Type { return r.resolver.Resolve(r.item, written) }
	return r.satisfy(bounds{list: boundsOn(r.generics, name), scope: r.item.Scope, resolve: resolveHere}, errGeneric)
}

func boundsOn(generics *syntax.Generics, name string) []syntax.Bound {
	var list []syntax.Bound
	for _, param := range generics.Params {
		if param.Name == name {
			list = append(list, param.Bounds...)
		}
	}
	for _, predicate := range generics.Where {
		if path, ok := predicate.Type.(*syntax.Path); ok && path.Ident() == name {
			list = append(list, predicate.Bounds...)
		}
	}
	return list
}

// lookupTrait returns a trait that has been read, or else the name of one of the
// standard library's: "Clone", or "fmt::Write" where the name alone is not enough.
func lookupTrait(scope *crate.Scope, path *syntax.Path) (*crate.Item, string) {
	found := scope.Lookup(path, crate.Types)
	if found.Item != nil {
		return found.Item, ""
	}
	if found.External != nil && found.External[0] == "std" {
		return nil, found.External[len(found.External)-1]
	}
	for _, guess := range found.Guesses {
		if guess[0] == "std" {
			return nil, guess[len(guess)-1]
		}
	}
	return nil, ""
}

// satisfy returns a type that meets the bounds, or that stands for what does.
func (r *reader) satisfy(bs bounds, otherwise error) (*form, error) {
	var main *syntax.Path
	var mainItem *crate.Item
	var mainName string
	var outlives bool
	var extras []string
	for _, bound := range bs.list {
		if bound.Trait == nil || bound.Maybe {
			outlives = outlives || bound.Trait == nil && bound.Lifetime != "'_"
			continue
		}
		item, name := lookupTrait(bs.scope, bound.Trait)
		switch {
		case name == "Sized" || name == "FusedIterator":
		case isAuto(name) || slices.Contains([]string{"Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"}, name):
			extras = append(extras, name)
		case main != nil && (!isIterator(name) || !isIterator(mainName)):
			return nil, otherwise
		case main == nil || bound.Trait.Last().Args != nil:
			main, mainItem, mainName = bound.Trait, item, name
		}
	}
	if main == nil {
		return nil, otherwise
	}
	args := main.Last().Args
	if args == nil {
		args = &syntax.GenericArgs{}
	}
	var f *form
	var err error
	switch {
	case mainItem != nil || args.Parens && (mainName == "Fn" || mainName == "FnMut" || mainName == "FnOnce"):
		if slices.ContainsFunc(extras, func(name string) bool { return !isAuto(name) }) {
			return nil, otherwise
		}
		f, err = r.callback(bs, mainItem, args, outlives)
		if err != nil && mainItem != nil && !bs.dynamic && main.Last().Args == nil {
			if text := r.textFor(mainItem, outlives); text != nil {
				return &form{kind: disguisedForm, rust: "?" + text.rust, elem: text, in: "$"}, nil
			}
		}
		return f, err
	case isIterator(mainName) && len(args.Bindings) == 1:
		f, err = r.iterable(bs, mainName, args.Bindings[0], otherwise)
	case bs.dynamic:
		return nil, otherwise
	default:
		f, err = r.convertible(bs, mainName, args, outlives, otherwise)
	}
	if err != nil {
		return nil, err
	}
	if bs.dynamic || outlives && f.elem.borrows() || slices.ContainsFunc(extras, func(name string) bool { return !f.surelyHas(name) }) {
		f.in = ""
	}
	return f, nil
}

func isAuto(name string) bool {
	return name == "Send" || name == "Sync" || name == "Unpin" || name == "UnwindSafe" || name == "RefUnwindSafe"
}

// surelyHas reports whether what the shim supplies for f has a further standard trait.
func (f *form) surelyHas(name string) bool {
	return (isAuto(name) || name == "Clone" || name == "Debug") && !f.any(func(part *form) bool {
		return part.kind == classForm || part.kind == callbackForm || part.kind == boxForm || part.mut
	})
}

// textFor returns &str or String if it implements a trait that is there to accept
// text among other things, or nil.
func (r *reader) textFor(traitItem *crate.Item, outlives bool) *form {
	var text *form
	for _, impl := range r.implsOf(traitItem) {
		d := impl.Decl.(*syntax.Impl)
		if d.Trait == nil || d.Trait.Last().Args != nil || !isUnconditional(impl) || lifetimesOf(impl, d.Self).static {
			continue
		}
		switch self := r.resolver.Declared(impl).Unaliased(); {
		case self.Path == "std::string::String":
			return owner("String", str())
		case self.Kind == resolve.Reference && !self.Mut && self.Elem.Kind == resolve.Str && !outlives && len(traitItem.Decl.(*syntax.Trait).Supertraits) == 0:
			text = reference(str(), false)
		}
	}
	return text
}

func isIterator(name string) bool { return strings.HasSuffix(name, "Iterator") }

func (r *reader) callback(bs bounds, traitItem *crate.Item, args *syntax.GenericArgs, outlives bool) (*form, error) {
	f := &form{kind: callbackForm, rust: "?", dynamic: bs.dynamic, kept: outlives}
	if traitItem != nil {
		t, err := r.traitOf(traitItem)
		if err != nil {
			return nil, because("the trait `%s` is not bound: %v", traitItem.Name, err)
		}
		f.iface, f.kept = t.SafeInterface, outlives || t.static
		return f, nil
	}
	params := make([]*resolve.Type, len(args.Args))
	for i, arg := range args.Args {
		params[i] = bs.resolve(arg.Type)
	}
	var err error
	f.iface, err = r.closure(params, bs.resolve(args.Result))
	return f, err
}

// iterable is a list on the way in, and an iterator on the way out.
func (r *reader) iterable(bs bounds, name string, item syntax.Binding, otherwise error) (*form, error) {
	f := iterator(nil)
	var err error
	if item.Type != nil {
		f.elem, f.failure, err = r.fallible(bs.resolve(item.Type))
	} else {
		f.elem, err = r.satisfy(bounds{list: item.Bounds, scope: bs.scope, resolve: bs.resolve}, otherwise)
	}
	if err != nil {
		return nil, err
	}
	if f.failure == nil && !f.elem.any(func(part *form) bool { return part.dynamic }) {
		f.in = "$.into_iter()"
	}
	if name == "IntoIterator" {
		f.out = "IntoIterator::into_iter($)"
	}
	return f, nil
}

// convertible reads Into<T>, AsRef<T>, RangeBounds<T>, Display and ToString.
func (r *reader) convertible(bs bounds, name string, args *syntax.GenericArgs, outlives bool, otherwise error) (*form, error) {
	text := owner("String", str())
	if name == "Display" || name == "ToString" {
		return &form{kind: disguisedForm, rust: "?", elem: text, in: "$", out: "$.to_string()"}, nil
	}
	if name != "Into" && name != "AsRef" && name != "RangeBounds" || len(args.Args) != 1 || args.Args[0].Type == nil {
		return nil, otherwise
	}
	target, err := r.read(bs.resolve(args.Args[0].Type))
	if err != nil {
		return nil, err
	}
	f := &form{kind: disguisedForm, elem: target, in: "$"}
	switch {
	case name == "Into" && target.isNamed():
	case name == "RangeBounds" && target.kind == scalarForm:
		f.elem = halfOpen(target)
	case name != "AsRef" || target.kind != strForm && target.kind != sliceForm:
		return nil, otherwise
	case !outlives:
		f.elem = reference(target, false)
	case target.kind == strForm:
		f.elem = text
	default:
		f.elem = vec(target.elem)
	}
	f.rust = "?" + f.elem.rust
	return f, nil
}
