// Package driver runs the stages in order, for several targets at once, and does
// each piece of work once for all the targets that it holds for.
package driver

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/expose"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/naming"
	"rules_rust_ffi/internal/pattern"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/target"
)

// Request says what to bind.
type Request struct {
	Targets []*target.Target
	Crates  []*graph.Crate // for each target; the same pointer where the settings are
	Select  resolve.Options
	Naming  naming.Options
	Expose  []string
}

// Result is a crate's API on each of the targets.
type Result struct {
	Targets  []*target.Target
	Inputs   []string // the files that were read
	analyses []*analysis
}

// API returns the API on Targets[index].
func (r *Result) API(index int) *model.API { return r.analyses[index].api }

// analysis is the outcome for a class of targets.
type analysis struct {
	crate    *crate.Crate
	resolver *resolve.Resolver
	api      *model.API
	diags    diag.List
}

// Analyze reads the crate. It returns nil if diags has failed.
func Analyze(request *Request, diags *diag.List) *Result {
	session := crate.NewSession()
	session.SkipMethods = len(request.Expose) == 0
	session.SeveralTargets = len(request.Targets) > 1
	analyses := make([]*analysis, len(request.Targets))
	sameSettings := func(a, b int) bool { return request.Crates[a] == request.Crates[b] }
	inParallel(groupBy(upTo(len(analyses)), sameSettings), func(class []int) {
		share(request.Targets, class, analyses, func(index int, t *target.Witness) *analysis {
			return analyze(request, session, request.Crates[index], t)
		})
	})
	gather(diags, request.Targets, func(index int) *diag.List { return &analyses[index].diags })
	if !diags.Failed() {
		checkPatterns(request, diags)
	}
	if !diags.Failed() && !slices.ContainsFunc(analyses, (*analysis).bindsSomething) {
		diags.Add(nothingToBind(analyses[0].crate))
	}
	if diags.Failed() {
		return nil
	}
	return &Result{Targets: request.Targets, Inputs: session.Files(), analyses: analyses}
}

func analyze(request *Request, session *crate.Session, settings *graph.Crate, t *target.Witness) *analysis {
	a := &analysis{}
	a.crate = session.Load(settings, buildCfg{t, settings}, &a.diags)
	if a.diags.Failed() {
		// Names in a crate that was read in part would only give false errors.
		return a
	}
	a.resolver = resolve.New(a.crate, t, request.Select, &a.diags)
	a.api = a.resolver.API()
	if len(request.Expose) > 0 && !a.diags.Failed() {
		options := expose.Options{Paths: request.Expose, Exclude: request.Select.Exclude, Naming: &request.Naming}
		expose.Extend(a.api, a.crate, a.resolver, t, options, &a.diags)
	}
	if !a.diags.Failed() {
		a.api.Types = layout.Order(a.api.Types)
		naming.Assign(a.api, &request.Naming, &a.diags)
	}
	return a
}

// buildCfg is the target's cfg values, but for the one that a flag replaces.
type buildCfg struct {
	target *target.Witness
	root   *graph.Crate
}

func (b buildCfg) Cfg(name, value string) bool {
	if name == "panic" {
		for _, cfg := range slices.Backward(b.root.Cfgs) {
			if chosen, found := strings.CutPrefix(cfg, "panic="); found {
				return strings.Trim(chosen, `"`) == value
			}
		}
	}
	return b.target.Cfg(name, value)
}

func (a *analysis) bindsSomething() bool {
	return len(a.api.Types)+len(a.api.Functions)+len(a.api.Statics)+len(a.api.Constants) > 0
}

func nothingToBind(c *crate.Crate) *diag.Diagnostic {
	return diag.Errorf(diag.Pos{File: c.Root.File}, "found nothing to bind in the crate `%s`: no exported function or static, repr(C) type or public constant", c.Name).
		WithHelp("if its C API is conditional, pass --features or --cfg; to bind ordinary Rust items, name them with --expose")
}

func checkPatterns(request *Request, diags *diag.List) {
	check := func(option string, patterns ...*pattern.Pattern) {
		for _, p := range patterns {
			if !p.Matched() {
				diags.Add(diag.Errorf(diag.Pos{}, "the %s pattern `%s` matches nothing", option, p.Text).
					WithHelp("a pattern is a symbol, or the end of the path at which an item is defined, with * for any text; `rustffi layout --json` lists both"))
			}
		}
	}
	check("--include", request.Select.Include...)
	check("--exclude", request.Select.Exclude...)
	check("--opaque", request.Select.Opaque...)
	for _, rename := range request.Naming.Renames {
		check("--rename", rename.Pattern)
	}
	for _, mapping := range request.Naming.Mappings {
		check("--map-type", mapping.Pattern)
	}
}

// gather adds each target's diagnostics to diags, once, and says of those that
// only some targets have which these are.
func gather(diags *diag.List, targets []*target.Target, of func(index int) *diag.List) {
	type identity struct {
		pos     diag.Pos
		message string
	}
	var all diag.List
	triples := map[identity][]string{}
	for i, t := range targets {
		for _, d := range of(i).All() {
			all.Add(d)
			triples[identity{d.Pos, d.Message}] = append(triples[identity{d.Pos, d.Message}], t.Triple)
		}
	}
	for _, d := range all.All() {
		if on := triples[identity{d.Pos, d.Message}]; len(on) < len(targets) {
			d = d.WithNote(diag.Pos{}, "on %s", strings.Join(on, ", "))
		}
		diags.Add(d)
	}
}
