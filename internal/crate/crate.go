// Package crate builds a crate as rustc sees it for one target: modules read,
// cfg applied, macros expanded and names ready to be looked up.
//
// A Session holds what does not depend on the target, so that each file is
// read and parsed once. A Crate and all that it leads to belong to one target
// and one goroutine, because dependencies and imports are worked out on demand.
package crate

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/syntax"
)

// Crate is one crate, expanded for one target.
type Crate struct {
	Name     string
	Settings *graph.Crate
	Root     *Scope
	// Items has every item in source order, members of impls, traits and extern
	// blocks included. Uses, macros and macro calls are not items here.
	Items    []*Item
	Impls    []*Item
	Scopes   []*Scope // in source order, Root first
	Includes []Include

	world        *world
	cfgs         map[cfgValue]bool
	scripted     map[string]bool // the cfg names looked for in the build script
	externCrates []*binding      // in any module
	macroCrates  []*binding      // those with #[macro_use]
	held         []*diag.Diagnostic
	work         worklist
}

// Item is an item that cfg has kept. Its attributes, fields, variants and
// parameters have had cfg and cfg_attr applied, and macros in the values of
// attributes are expanded.
type Item struct {
	*syntax.Item
	Scope   *Scope  // where it stands, and where its paths are looked up
	Parent  *Item   // the impl, trait or extern block around it, or nil
	Members []*Item // of an impl, trait or extern block
	Module  *Scope  // of a module: its contents

	// Site is the outermost macro call that made the item, or nil.
	Site *Site
	// Flags marks a struct made by bitflags!. It is a tuple struct around the
	// integer, and Members holds its flags, as constants of type Self.
	Flags bool

	// Memo is for the resolver to keep what it knows of the item, which saves it a map.
	Memo any

	place *place
	order order
}

// Site is a macro call that is written in a file.
type Site struct {
	Pos   diag.Pos // of the macro's name
	End   diag.Pos // just after the call and its semicolon
	Scope *Scope   // in which the call stands
}

// Scope is a module, or a block that declares items.
type Scope struct {
	Crate  *Crate
	Parent *Scope // the scope around it; nil for the root
	Name   string // "" for the root and for blocks
	Block  bool
	Item   *Item        // the mod item, or the item whose body has the block; nil for the root
	Attrs  syntax.Attrs // of a module, inner ones included

	// File is the module's own file: nil for an inline module or a block. Then
	// Open is the semicolon of its declaration, else its opening brace. Close
	// is just after the semicolon or the closing brace.
	File        *diag.File
	Open, Close diag.Pos
	// Site is the outermost macro call that made the scope, or nil. If it is
	// set, Open and Close may lie in a macro's definition.
	Site *Site

	depth      int
	module     *Scope // the nearest scope that is no block
	definition *definition
	order      order
	macroHome  *Scope // whose end ends the macros defined here; #[macro_use] moves it outward
	macros     map[string][]*macroDef
	names      nameTable
	globs      globTable
}

// Include is a call of include! that was expanded among items.
type Include struct {
	Pos, End diag.Pos // the call, with its semicolon
	File     *diag.File
}

// Namespace is one of Rust's three sets of names.
type Namespace uint8

// The namespaces.
const (
	Types Namespace = iota
	Values
	Macros
)

// Resolution is what a path leads to. At most one of Item, Module, Primitive
// and External is set; if none is, the path was not found.
type Resolution struct {
	Item      *Item
	Module    *Scope
	Primitive string // such as u32 or str
	// Rest is the segments after Item or Primitive: a variant or an associated
	// item. An imported variant is its enum with the variant's name in Rest.
	Rest []syntax.Segment

	// External is the whole path, to its last segment, of something in a crate
	// whose source is not read: {"libc", "c_int"}, {"std", "option", "Option",
	// "Some"}. core and alloc are spelled std, and the prelude is spelled out.
	External []string
	// Guesses is the whole external paths that it has if it comes from a glob
	// import of such a crate. Try them first: a glob shadows the prelude and
	// the names of crates. The slices must not be changed.
	Guesses [][]string

	Missing string // the name that was not found
}

// Found reports whether the path leads somewhere for certain.
func (r Resolution) Found() bool {
	return r.Item != nil || r.Module != nil || r.Primitive != "" || r.External != nil
}

// Name is a name that a module offers to other crates.
type Name struct {
	Name      string
	Namespace Namespace
	Resolution
}

// Target answers for the cfg values that are not a crate's own. The value of a
// bare name such as unix is "".
type Target interface {
	Cfg(name, value string) bool
}
