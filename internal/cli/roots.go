package cli

import (
	"slices"

	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/target"
)

// describedRoots returns the crate at path as its files describe it.
func (c *crates) describedRoots(path string, targets []*target.Target) ([]*graph.Crate, error) {
	return slices.Repeat([]*graph.Crate{{Root: path}}, len(targets)), nil
}
