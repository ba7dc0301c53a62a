package crate

import (
	"cmp"
	"path/filepath"
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/macro"
	"rules_rust_ffi/internal/syntax"
)

// world is all crates of one target.
type world struct {
	session *Session
	target  Target
	diags   *diag.List
	answers map[cfgValue]bool

	crates map[*graph.Crate]*Crate
	loaded []*Crate
	seen   map[fileInfo]bool
	clock  int32 // counts items, to order them
	items  []Item

	expander   macro.Expander
	expansions map[expansionKey]any
	bitflags   *macroDef
	exporters  exporters
	blocks     map[blockKey]*Scope
	enums      map[*Item]*Scope
	resolver
}

// worklist is what a crate's walk leaves for later.
type worklist struct {
	calls     []pendingCall
	bodies    int     // how many of the items have had their bodies searched
	computed  []*Item // with a macro in an attribute's value
	reordered bool    // items were added out of source order
}

// order is a place in source order. What is expanded late shares the major of
// the call or item that it came from.
type order struct{ major, minor int32 }

func (a order) compare(b order) int {
	return cmp.Or(cmp.Compare(a.major, b.major), cmp.Compare(a.minor, b.minor))
}

// Load expands a crate for a target. Problems go to diags, now and whenever a
// later look-up loads a dependency. The result is never nil.
func (s *Session) Load(root *graph.Crate, target Target, diags *diag.List) *Crate {
	w := &world{
		session: s, target: target, diags: diags,
		answers: map[cfgValue]bool{}, crates: map[*graph.Crate]*Crate{}, seen: map[fileInfo]bool{},
	}
	w.round = 1
	return w.load(root)
}

func (w *world) load(settings *graph.Crate) *Crate {
	if c := w.crates[settings]; c != nil {
		return c
	}
	c := &Crate{Name: settings.Name, Settings: settings, world: w, cfgs: ownCfgs(settings)}
	w.crates[settings] = c
	w.loaded = append(w.loaded, c)
	c.Root = c.newScope(nil, false)
	c.Scopes = append(c.Scopes, c.Root)

	interrupted := w.beginLoading()
	c.walkRoot()
	for c.expandPending(); c.searchBodies(); {
		c.expandPending()
	}
	w.endLoading(interrupted)

	if c.work.reordered {
		inOrder := func(a, b *Item) int { return a.order.compare(b.order) }
		slices.SortFunc(c.Items, inOrder)
		slices.SortFunc(c.Impls, inOrder)
		slices.SortFunc(c.Scopes, func(a, b *Scope) int { return a.order.compare(b.order) })
		for _, it := range c.Items {
			slices.SortFunc(it.Members, inOrder)
		}
	}
	for _, it := range c.work.computed {
		it.computeAttrs()
	}
	c.markFlags()
	if c.isRoot() {
		c.warnOfAttributeMacros()
	}
	return c
}

func (c *Crate) walkRoot() {
	f := c.world.session.open(c.Settings, c.Settings.Root)
	if f.err != nil {
		c.report(f.problem(diag.Pos{}).WithHelp("give the path of the root file of `%s`, such as src/lib.rs", c.Name))
		return
	}
	c.Root.File = f.source.File()
	p := &place{scope: c.Root, folder: filepath.Dir(f.path)}
	if p = p.enterFile(f, diag.Pos{}); p == nil {
		return
	}
	var enabled bool
	if c.Root.Attrs, enabled = c.configureAttrs(f.tree.Attrs); enabled {
		c.Items = make([]*Item, 0, len(f.tree.Items))
		p.walk(f.tree.Items)
	}
}

func (c *Crate) isRoot() bool { return c == c.world.loaded[0] }

// report records a problem in the crate. Most of a dependency has no bearing on
// the bindings, so its problems are held back until a name is missed in it.
func (c *Crate) report(d *diag.Diagnostic) {
	if c.isRoot() || d == c.world.expander.Exceeded() {
		c.world.diags.Add(d)
		return
	}
	warning := *d
	warning.Severity = diag.Warning
	c.held = append(c.held, &warning)
}

func (c *Crate) releaseHeld() {
	c.world.diags.Add(c.held...)
	c.held = nil
}

// Loaded returns the crates loaded so far, the root first.
func (c *Crate) Loaded() []*Crate { return c.world.loaded }

// Dependency loads the crate that c calls name; nil if its source is not given.
func (c *Crate) Dependency(name string) *Crate {
	dep := c.Settings.Deps[name]
	if dep == nil || !hasSource(dep) {
		return nil
	}
	return c.world.load(dep)
}

// hasSource is false for the crates whose macros are built in.
func hasSource(dep *graph.Crate) bool {
	return !dep.ProcMacro && dep.Root != "" && dep.Name != "bitflags" && dep.Name != "cfg_if"
}

// LinkedDependencies loads the dependencies that c's extern crate items and
// pub use declarations name.
func (c *Crate) LinkedDependencies() []*Crate {
	if len(c.Settings.Deps) == 0 {
		return nil
	}
	var linked []*Crate
	add := func(d *definition) {
		if d.isLibc() {
			return
		}
		if d = c.world.read(d); d != nil && d.module != nil && d.module.Crate != c && !slices.Contains(linked, d.module.Crate) {
			linked = append(linked, d.module.Crate)
			d.module.Crate.releaseErrors()
		}
	}
	addImport := func(s *Scope, im *syntax.Import, visible *Scope) {
		if len(im.Path.Segments) > 0 && (visible == nil || im.Name == "_" && len(im.Path.Segments) == 1) {
			add(s.firstSegment(&im.Path, Types, true, order{}))
		}
	}
	for _, b := range c.externCrates {
		add(c.world.resolve(b, Types))
	}
	for _, s := range c.Scopes {
		for _, b := range s.names.bindings {
			if b.link != nil && b.link.from != nil {
				addImport(s, b.link.from, b.visible)
			}
		}
		for _, g := range s.globs.list {
			addImport(s, g.from, g.visible)
		}
	}
	return linked
}

// releaseErrors shows what may hide the symbols of a crate that is linked in:
// all its problems, if it exports any or could not be read.
func (c *Crate) releaseErrors() {
	if len(c.held) > 0 && (len(c.Items) == 0 || slices.ContainsFunc(c.Items, isExported)) {
		c.releaseHeld()
	}
}

func (c *Crate) newScope(parent *Scope, block bool) *Scope {
	s := &Scope{Crate: c, Parent: parent, Block: block}
	s.module, s.macroHome = s, s
	if parent != nil {
		s.depth = parent.depth + 1
	}
	if block {
		s.module = parent.module
	}
	return s
}

// Path returns the names of the modules from the root down to s.
func (s *Scope) Path() []string {
	path := make([]string, 0, s.depth)
	for ; s.Parent != nil; s = s.Parent {
		if !s.Block {
			path = append(path, s.Name)
		}
	}
	slices.Reverse(path)
	return path
}

// After returns a place in a file just after the item, or after the outermost
// macro call that made it, and the scope in which that place lies. For a member
// it is the place after the impl, trait or extern block.
func (it *Item) After() (diag.Pos, *Scope) {
	switch {
	case it.Parent != nil:
		return it.Parent.After()
	case it.Site != nil:
		return it.Site.End, it.Site.Scope
	}
	return it.End, it.Scope
}
