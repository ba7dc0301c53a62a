// Package expose binds ordinary Rust: it adds to an API the safe model of the
// items that --expose names, and the thunks and records that carry it.
//
// A Rust type is first read into a form, which drops what does not matter to a
// caller. A form is then planned as a conversion, inward or outward, and a
// function is bound if all of its conversions exist and no borrow could outlive
// what it borrows. Last, whatever the bound functions reach is named and linked
// into the C layer. Nothing is bound on a guess, so rustc accepts every shim.
package expose

import (
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/naming"
	"rules_rust_ffi/internal/pattern"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
	"rules_rust_ffi/internal/target"
)

// Options say what to expose.
type Options struct {
	// Paths start at the crate's root. A module, or *, means all that is in it.
	Paths   []string
	Exclude pattern.Set
	Naming  *naming.Options
}

// Extend sets api.Safe, and adds the shim's declarations and functions to api.
func Extend(api *model.API, c *crate.Crate, r *resolve.Resolver, t *target.Witness, options Options, diags *diag.List) {
	b := &binder{
		api: api, crate: c, resolver: r, layout: layout.New(t), options: options, diags: diags,
		safe:      &model.Safe{Generated: map[*model.Item]bool{}, Shim: model.ShimCrate{Path: rustIdent(c.Name)}},
		public:    findPublic(c),
		impls:     map[*crate.Crate]map[*crate.Item][]*crate.Item{},
		classes:   map[*crate.Item]*class{},
		byModel:   map[*model.SafeClass]*class{},
		traits:    map[*crate.Item]*trait{},
		defaults:  map[*model.SafeInterface][]model.Omission{},
		closures:  map[string]*model.SafeInterface{},
		errors:    map[any]*model.SafeError{},
		types:     map[typeKey]*model.SafeType{},
		reached:   map[any]bool{},
		required:  map[*crate.Item]bool{},
		builders:  map[*crate.Item]bool{},
		constants: map[diag.Pos]bool{},
	}
	for _, constant := range api.Constants {
		b.constants[constant.Pos] = true
	}
	var items []*crate.Item
	for _, path := range options.Paths {
		items = append(items, b.selected(path)...)
	}
	for _, it := range items {
		b.item(it)
	}
	for i := 0; i < len(b.safe.Classes); i++ {
		b.members(b.byModel[b.safe.Classes[i]])
	}
	b.name()
	b.link()
	api.Safe = b.safe
	b.summarize()
}

// binder holds what has been learned of one crate on one target.
type binder struct {
	api      *model.API
	crate    *crate.Crate
	resolver *resolve.Resolver
	layout   *layout.Engine
	options  Options
	diags    *diag.List
	safe     *model.Safe

	public    *public
	impls     map[*crate.Crate]map[*crate.Item][]*crate.Item
	classes   map[*crate.Item]*class
	byModel   map[*model.SafeClass]*class
	traits    map[*crate.Item]*trait
	defaults  map[*model.SafeInterface][]model.Omission // methods that foreign code cannot override
	closures  map[string]*model.SafeInterface
	errors    map[any]*model.SafeError
	types     map[typeKey]*model.SafeType
	builders  map[*crate.Item]bool
	constants map[diag.Pos]bool // those that the C layer has

	reached   map[any]bool         // the items and parts of the model that have been dealt with
	required  map[*crate.Item]bool // named by the user
	iterators int
	bound     int
	leftOut   []model.Omission
}

// selected returns the items that one of the user's paths stands for.
func (b *binder) selected(path string) []*crate.Item {
	segments := strings.Split(strings.TrimSpace(path), "::")
	if len(segments) > 1 && (segments[0] == "crate" || segments[0] == b.crate.Name && len(b.public.lookup(b.crate.Root, segments[0])) == 0) {
		segments = segments[1:]
	}
	found := []crate.Resolution{{Module: b.crate.Root}}
	var items []*crate.Item
	for i, segment := range segments {
		segment = strings.TrimPrefix(segment, "r#")
		if segment == "*" && i == len(segments)-1 {
			break
		}
		var next []crate.Resolution
		for _, outer := range found {
			if outer.Module != nil {
				next = append(next, b.public.lookup(outer.Module, segment)...)
			} else if member := b.member(outer.Item, segment); member != nil {
				items = append(items, outer.Item)
				next = append(next, crate.Resolution{Item: member})
			}
		}
		if len(next) == 0 {
			b.diags.Add(b.notFound(path, segment))
			return nil
		}
		found = next
	}
	for _, resolution := range found {
		if resolution.Module != nil {
			items = append(items, b.public.within(resolution.Module)...)
			continue
		}
		b.required[resolution.Item] = true
		if resolution.Item.Parent == nil {
			items = append(items, resolution.Item)
		}
	}
	return items
}

func (b *binder) member(owner *crate.Item, name string) *crate.Item {
	for _, impl := range b.implsOf(owner) {
		for _, member := range impl.Members {
			if member.Name == name && member.Vis.Kind == syntax.VisPublic {
				return member
			}
		}
	}
	return nil
}

func (b *binder) notFound(path, segment string) *diag.Diagnostic {
	problem := diag.Errorf(diag.Pos{File: b.crate.Root.File}, "cannot expose `%s`: the crate `%s` has no public item at that path", path, b.crate.Name)
	for _, it := range b.crate.Items {
		if it.Parent != nil || !strings.EqualFold(it.Name, segment) {
			continue
		}
		if route := b.public.routes[it]; route != nil {
			return problem.WithHelp("write `%s`", strings.Join(route, "::"))
		}
		return problem.WithNote(it.Pos, "`%s` is defined here, but other crates cannot name it", it.Name).
			WithHelp("make it and its modules `pub`, or re-export it with `pub use`")
	}
	return problem.WithHelp("a path starts at the crate's root, and `*` is everything; if the item is conditional, pass --features or --cfg")
}

// item binds an item of a module.
func (b *binder) item(it *crate.Item) {
	if b.reached[it] || b.excluded(it, b.pathOf(it)) {
		return
	}
	b.reached[it] = true
	var err error
	switch d := it.Decl.(type) {
	case *syntax.Struct, *syntax.Enum:
		var c *class
		if c, err = b.classOf(it); err == nil {
			b.reachClass(c.SafeClass)
			return
		}
	case *syntax.Alias:
		// Any other alias is spelled out where it is used.
		if t := b.resolver.Declared(it).Unaliased(); t.Kind == resolve.Defined && len(t.Args) == 0 && b.public.routes[t.Item] != nil {
			b.required[t.Item] = b.required[t.Item] || b.required[it]
			b.item(t.Item)
			return
		} else if !b.required[it] && t.Kind != resolve.Defined {
			return
		}
		err = because("it is an alias, and not of a public struct or enum without generic arguments")
	case *syntax.Trait:
		var t *trait
		if t, err = b.traitOf(it); err == nil {
			b.reachInterface(t.SafeInterface)
			return
		}
	case *syntax.Fn, *syntax.Const:
		if b.inCLayer(it) {
			return
		}
		var f *model.SafeFunction
		if f, err = b.callable(it, nil, b.public.rustPath(it)); err == nil {
			b.safe.Functions = append(b.safe.Functions, b.reach(f))
		}
	case *syntax.Static:
		if b.inCLayer(it) {
			return
		}
		err = because("reading that static is unsafe")
		if !d.Mut && d.Value != nil {
			var f *model.SafeFunction
			if f, err = b.callable(it, nil, b.public.rustPath(it)); err == nil {
				b.safe.Functions = append(b.safe.Functions, b.reach(f))
			}
		}
	default:
		return
	}
	b.count(it, b.pathOf(it), err)
}

// inCLayer reports whether it is bound without a thunk.
func (b *binder) inCLayer(it *crate.Item) bool {
	if fn, ok := it.Decl.(*syntax.Fn); ok && (fn.ABI == "" || fn.ABI == "Rust") {
		return false
	}
	return it.Attrs.Has("no_mangle") || it.Attrs.Has("export_name") || b.constants[it.Pos]
}

func (b *binder) excluded(it *crate.Item, path string) bool {
	return b.options.Exclude.Match(path, "") && !b.required[it]
}
