package cli

import (
	"path/filepath"
	"slices"

	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/target"
)

// describedRoots returns the crate at path as its files describe it, for each
// target. Targets whose settings are equal share one.
func (c *crates) describedRoots(path string, targets []*target.Target) ([]*graph.Crate, error) {
	isManifest := filepath.Ext(path) == ".toml"
	root := &graph.Crate{Root: path}
	switch {
	case isManifest && c.graphFile != "":
		return nil, usagef("--crate-graph goes with a root file as INPUT, since Cargo.toml describes the dependencies itself")
	case isManifest:
		request := &graph.CargoRequest{Manifest: path, Features: c.root.Features, NoDefaultFeatures: c.noDefaultFeatures, Cfgs: c.root.Cfgs}
		for _, t := range targets {
			request.Triples = append(request.Triples, t.Triple)
		}
		roots, manifests, err := graph.FromCargo(request)
		c.filesRead = append(c.filesRead, manifests...)
		return roots, err
	case c.graphFile != "":
		var err error
		if root, err = graph.Load(c.graphFile, path); err != nil {
			return nil, err
		}
		c.filesRead = append(c.filesRead, c.graphFile)
	}
	return slices.Repeat([]*graph.Crate{root}, len(targets)), nil
}
