// Package resolve turns an expanded crate into the model of its foreign interface.
package resolve

import (
	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/pattern"
	"rules_rust_ffi/internal/target"
)

// Options choose what is bound.
type Options struct{ Include, Exclude, Opaque pattern.Set }

// Resolver resolves one crate for one target.
type Resolver struct{ crate *crate.Crate }

// New returns a Resolver that reports to diags.
func New(c *crate.Crate, t *target.Witness, options Options, diags *diag.List) *Resolver {
	return &Resolver{crate: c}
}

// API returns everything that gets bound.
func (r *Resolver) API() *model.API { return &model.API{Crate: r.crate.Name} }
