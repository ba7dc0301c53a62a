package crate

import (
	"slices"

	"rules_rust_ffi/internal/syntax"
)

// Copying every name through every glob, as rustc does, is quadratic in a crate
// whose modules all import each other. Here only the globs' own paths are
// settled, and each name that is asked for is searched for (glob_search.go).

// maxForeignGlobs bounds the modules without source that one scope has guesses from.
const maxForeignGlobs = 64

// glob is use path::*.
type glob struct {
	scope   *Scope
	from    *syntax.Import
	visible *Scope
	target  *Scope     // once it is found
	foreign [][]string // the paths that the target may have if it has no source
	certain bool
}

// foreignGlob is a module without source whose names reach a scope.
type foreignGlob struct {
	path    []string
	visible *Scope
}

// globTable is a scope's globs, and what is known about them.
type globTable struct {
	list     []*glob
	imported bool // a glob leads here, so the scope's names are in the world's declarers
	queued   int  // the round in which its globs were settled
	foreign  []foreignGlob
	span     globSpan
	globSearchState
}

// globQueue is the globs being settled.
type globQueue struct {
	settling bool
	pending  []*glob
	scopes   []*Scope
}

type globSettler struct {
	globQueue
	declarers map[string]declarers
	forest    globForest
	searches  int
}

// declarers is the scopes that declare one name and that globs lead to.
type declarers struct {
	last    *Scope
	several bool
	sharing *declarer // but for last, those that declare it for more than their own descendants
	shares  bool      // last does
}

type declarer struct {
	scope *Scope
	next  *declarer
}

func (w *world) declare(s *Scope, b *binding) {
	d := w.declarers[b.name]
	if d.last != s && d.last != nil {
		if d.several = true; d.shares {
			d.sharing, d.shares = &declarer{d.last, d.sharing}, false
		}
	}
	d.last, d.shares = s, d.shares || b.visible != s
	w.declarers[b.name] = d
}

// settle resolves the globs of s and of all that they lead to. A glob's path may
// itself come through a glob, so it repeats until nothing more is found.
func (w *world) settle(s *Scope) {
	if w.enqueue(s); w.settling || len(w.scopes) == 0 {
		return
	}
	w.settling = true
	for progress := true; progress; {
		progress = false
		w.epoch++
		var failed []*glob
		for i := 0; i < len(w.pending); i++ {
			g := w.pending[i]
			if !g.certain {
				w.resolveGlob(g)
			}
			if progress = progress || g.certain; !g.certain {
				failed = append(failed, g)
			} else if g.target != nil {
				w.enqueue(g.target)
			}
		}
		w.pending = failed
	}
	w.spreadForeignGlobs()
	w.globQueue = globQueue{}
	w.epoch++
}

func (w *world) enqueue(s *Scope) {
	if s.globs.queued != w.round && len(s.globs.list) > 0 {
		s.globs.queued = w.round
		w.pending = append(w.pending, s.globs.list...)
		w.scopes = append(w.scopes, s)
	}
}

func (w *world) resolveGlob(g *glob) {
	d := g.scope.Crate.Root.asDefinition() // use ::*; in edition 2015
	if len(g.from.Path.Segments) > 0 {
		d = w.read(g.scope.imported(&g.from.Path, Types, order{}))
	}
	if g.certain, g.foreign = d.certain(), nil; d == nil {
		return
	}
	if d.external != nil {
		g.foreign = append(g.foreign, d.external)
	}
	g.foreign = append(g.foreign, d.guesses...)
	if g.target = d.module; d.item != nil {
		g.target = d.item.variantScope()
	}
	if t := g.target; t != nil && !t.globs.imported {
		t.globs.imported = true
		if w.declarers == nil {
			w.declarers = make(map[string]declarers, len(t.names.bindings))
		}
		for _, b := range t.names.bindings {
			w.declare(t, b)
		}
	}
}

func (w *world) spreadForeignGlobs() {
	for _, s := range w.scopes {
		s.globs.foreign = nil
	}
	for changed := true; changed; {
		changed = false
		for _, s := range slices.Backward(w.scopes) {
			for _, g := range s.globs.list {
				for _, path := range g.foreign {
					changed = s.globs.addForeign(path, g.visible) || changed
				}
				if g.target == nil {
					continue
				}
				for _, f := range g.target.globs.foreign {
					changed = s.sees(f.visible) && s.globs.addForeign(f.path, narrower(f.visible, g.visible)) || changed
				}
			}
		}
	}
}

func (t *globTable) addForeign(path []string, visible *Scope) (changed bool) {
	for i := range t.foreign {
		if f := &t.foreign[i]; slices.Equal(f.path, path) {
			if narrower(f.visible, visible) == visible {
				return false
			}
			changed, f.visible = visible == nil || visible.depth < f.visible.depth, visible
			return changed
		}
	}
	if len(t.foreign) == maxForeignGlobs {
		return false
	}
	t.foreign = append(t.foreign, foreignGlob{path, visible})
	return true
}

// guess adds to d, which may be nil, the paths that a name has if a glob without source brings it.
func (s *Scope) guess(name string, d *definition) *definition {
	if len(s.globs.foreign) == 0 {
		return d
	}
	guessed := new(definition)
	if d != nil {
		*guessed = *d
	}
	guessed.guesses = slices.Grow(slices.Clip(guessed.guesses), len(s.globs.foreign))
	for _, f := range s.globs.foreign {
		guessed.guesses = append(guessed.guesses, append(slices.Clip(f.path), name))
	}
	return guessed
}
