// Package resolve turns an expanded crate into the model of its foreign
// interface. It works outward from the exports, the repr(C) types and the public
// constants, and looks at nothing else, so the rest of a crate may hold any Rust.
//
// A type goes through three steps. Its syntax is resolved to a Type, which is
// still Rust. That is lowered to a model.Type, which only names the declarations
// that it needs. Each of those is a node, and is laid out when something holds it
// by value or the API is collected. Constants are evaluated whenever a step
// needs one, and may in turn need the layout of a type.
package resolve

import (
	"math/big"
	"slices"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/pattern"
	"rules_rust_ffi/internal/syntax"
	"rules_rust_ffi/internal/target"
)

// Options choose what is bound.
type Options struct {
	// Include, unless it is empty, keeps only what it matches and what that needs.
	Include pattern.Set
	// Exclude drops what it matches. A type that is needed all the same is opaque.
	Exclude pattern.Set
	// Opaque hides the fields of the types that it matches.
	Opaque pattern.Set
}

// Resolver resolves one crate for one target. It is not safe for concurrent use.
type Resolver struct {
	crate   *crate.Crate
	target  *target.Witness
	layout  *layout.Engine
	options Options
	diags   *diag.List
	api     *model.API

	scalars     [model.ScalarCount]*Type
	unit, void  *Type
	arrays      map[uint64]*Type // of scalars, by length and element
	definitions int32            // of types without generic arguments, each in its item's Memo
	interned    map[typeKey]*Type
	impls       implIndex
	modules     map[*crate.Scope]*module

	nodes      map[*model.Decl]*node
	recent     *node // the last one looked up, which is most often the next too
	calls      map[*model.Signature]*call
	uncallable *model.Type

	constants map[constantKey]*constant // of impls and traits; any other is in its item's Memo
	small     [256]*big.Int
	bodies    map[*crate.Item]syntax.Expr
	enums     map[*crate.Item]*enumValues

	queried *collector // for what is asked apart from the API
	active  []activity
	budget  budget
}

// New returns a Resolver that reports to diags. A Crate takes only one.
func New(c *crate.Crate, t *target.Witness, options Options, diags *diag.List) *Resolver {
	likely := len(c.Items) / 4
	r := &Resolver{
		crate: c, target: t, layout: layout.New(t), options: options, diags: diags,
		void:      &Type{Kind: External, Path: "std::ffi::c_void", role: voidRole},
		arrays:    map[uint64]*Type{},
		interned:  map[typeKey]*Type{},
		modules:   map[*crate.Scope]*module{},
		nodes:     make(map[*model.Decl]*node, likely),
		calls:     map[*model.Signature]*call{},
		constants: map[constantKey]*constant{},
		bodies:    map[*crate.Item]syntax.Expr{},
		enums:     map[*crate.Item]*enumValues{},
	}
	r.unit = r.canonical(&Type{Kind: Tuple})
	r.queried = &collector{Resolver: r, silent: true}
	return r
}

// API returns everything that gets bound. It is incomplete if an error was reported.
func (r *Resolver) API() *model.API {
	if r.api != nil {
		return r.api
	}
	doc, _ := documentation(r.crate.Root.Attrs)
	r.api = &model.API{Crate: r.crate.Name, Doc: doc}
	found := &collector{Resolver: r}
	r.bindExports(found)
	items := append(slices.Clip(r.crate.Items), r.reexported()...)
	r.bindTypes(found, items)
	r.bindConstants(found, items)
	r.api.Types = found.declarations(items)
	return r.api
}

func (r *Resolver) omit(path string, p *problem) {
	r.api.Omissions = append(r.api.Omissions, model.Omission{Path: path, Reason: p.root.message})
}
