package expose

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
)

// count records that something was bound or, if there is an error, why not. it may be nil.
func (b *binder) count(it *crate.Item, path string, err error) {
	switch {
	case err == nil:
		b.bound++
	case b.required[it]:
		b.diags.Add(diag.Errorf(it.Pos, "cannot expose `%s`: %v", path, err).
			WithHelp("leave it out of --expose, or expose a function of your own that wraps it"))
	default:
		b.leftOut = append(b.leftOut, model.Omission{Path: path, Reason: err.Error()})
	}
}

func (b *binder) summarize() {
	// What the C layer could not hold may be here now, or have a better reason.
	superseded := map[string]bool{}
	for _, omission := range b.leftOut {
		superseded[omission.Path] = true
	}
	for f := range b.functions() {
		superseded[f.Path] = true
	}
	for _, c := range b.safe.Classes {
		superseded[c.Path] = true
	}
	b.dropWarnings()
	b.api.Omissions = slices.DeleteFunc(b.api.Omissions, func(o model.Omission) bool { return superseded[o.Path] })
	b.api.Omissions = append(b.api.Omissions, b.leftOut...)
	switch {
	case b.diags.Failed():
	case b.bound == 0 && !b.reachedCLayer():
		problem := diag.Errorf(diag.Pos{File: b.crate.Root.File}, "found nothing to expose in the crate `%s`", b.crate.Name)
		for _, omission := range b.leftOut[:min(len(b.leftOut), 5)] {
			problem = problem.WithNote(diag.Pos{}, "`%s`: %s", omission.Path, omission.Reason)
		}
		b.diags.Add(problem.WithHelp("only `pub` items that other crates can name are exposed; if they are conditional, pass --features or --cfg"))
	case len(b.leftOut) > 0:
		b.diags.Add(diag.Warningf(diag.Pos{}, "exposed %d of %d public items; %d left out, each with its reason in a comment in the output",
			b.bound, b.bound+len(b.leftOut), len(b.leftOut)))
	}
}

// reachedCLayer reports whether the user's paths led to something that needs no thunk.
func (b *binder) reachedCLayer() bool {
	return slices.ContainsFunc(b.crate.Items, func(it *crate.Item) bool { return b.reached[it] && b.inCLayer(it) })
}

// dropWarnings takes back the C layer's warnings that it cannot bind an item, where
// the item is bound now.
func (b *binder) dropWarnings() {
	bound := map[diag.Pos]bool{}
	for f := range b.functions() {
		bound[f.Pos] = true
	}
	for _, c := range b.safe.Classes {
		bound[c.Pos] = true
	}
	var kept diag.List
	for _, d := range b.diags.All() {
		isUnbound := strings.Contains(d.Message, "is left out") || strings.Contains(d.Message, "is not bound")
		if d.Severity == diag.Error || !bound[d.Pos] || !isUnbound {
			kept.Add(d)
		}
	}
	*b.diags = kept
}
