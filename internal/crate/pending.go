package crate

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/syntax"
)

// Session reads and parses each file once. It is safe for concurrent use.
type Session struct{}

// NewSession returns an empty session.
func NewSession() *Session { return &Session{} }

// Files returns the paths of all files read so far, sorted.
func (s *Session) Files() []string { panic("loader not linked") }

// Load expands a crate for a target. Problems go to diags, now and whenever a
// later look-up loads a dependency. The result is never nil.
func (s *Session) Load(root *graph.Crate, target Target, diags *diag.List) *Crate {
	panic("loader not linked")
}

// Questions returns what the target has been asked so far.
func (c *Crate) Questions() []Question { panic("loader not linked") }

// Loaded returns the crates loaded so far, the root first.
func (c *Crate) Loaded() []*Crate { panic("loader not linked") }

// Dependency loads the crate that c calls name; nil if its source is not given.
func (c *Crate) Dependency(name string) *Crate { panic("loader not linked") }

// LinkedDependencies loads the dependencies that c's extern crate items and
// pub use declarations name.
func (c *Crate) LinkedDependencies() []*Crate { panic("loader not linked") }

// Lookup resolves a path that is written in s. The caller sees to generic
// parameters, local variables, Self and a Qualifier first.
func (s *Scope) Lookup(path *syntax.Path, ns Namespace) Resolution { panic("loader not linked") }

// PublicNames returns the module's pub names, re-exports and globs included.
func (s *Scope) PublicNames() []Name { panic("loader not linked") }

// Path returns the names of the modules from the root down to s.
func (s *Scope) Path() []string { panic("loader not linked") }

// After returns a place in a file just after the item, or after the outermost
// macro call that made it, and the scope in which that place lies.
func (it *Item) After() (diag.Pos, *Scope) { panic("loader not linked") }

// Expr parses one of the item's initialisers or bodies, with cfg applied.
func (it *Item) Expr(d *syntax.Deferred) (syntax.Expr, *diag.Diagnostic) { panic("loader not linked") }

// ExpandType expands a macro call that stands as a type in the item.
func (it *Item) ExpandType(scope *Scope, call *syntax.MacroCall) (syntax.Type, *diag.Diagnostic) {
	panic("loader not linked")
}

// ExpandExpr expands a macro call that stands as an expression in the item.
func (it *Item) ExpandExpr(scope *Scope, call *syntax.MacroCall) (syntax.Expr, *diag.Diagnostic) {
	panic("loader not linked")
}

// Enter returns the scope inside one of the item's blocks: outer itself, unless
// the block declares items.
func (it *Item) Enter(outer *Scope, block *syntax.Block) *Scope { panic("loader not linked") }
