package main

import (
	"slices"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/target"
)

// hasExports reports whether the crate exports a symbol on some platform. It
// reads the crate as rustffi does, so modules, cfg and macros count, and
// comments, strings and test code do not.
func hasExports(settings *graph.Crate) (bool, error) {
	session := crate.NewSession()
	var asked []*target.Witness
	var failure error
	for _, platform := range target.All() {
		if slices.ContainsFunc(asked, func(w *target.Witness) bool { return w.Agrees(platform) }) {
			continue
		}
		witness := target.NewWitness(platform)
		asked = append(asked, witness)

		var problems diag.List
		if slices.ContainsFunc(session.Load(settings, witness, &problems).Items, isExport) {
			return true, nil
		}
		for _, problem := range problems.All() {
			if failure == nil && problem.Severity == diag.Error {
				failure = problem
			}
		}
	}
	return false, failure
}

func isExport(item *crate.Item) bool {
	return item.Attrs.Has("no_mangle") || item.Attrs.Has("export_name")
}
