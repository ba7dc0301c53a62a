package crate

// A name at the far end of a chain of pub globs would cost each search the
// chain's length. So the scopes are numbered along a spanning forest of those
// globs, in which one comparison says that a scope is behind another.

// globSpan is a scope's number in the forest, and the last number behind it.
type globSpan struct{ first, last int }

type globForest struct {
	importers []*Scope // the scopes with globs
	globs     int      // in all of them
	numbered  int      // numbers given out; a new forest goes on from here
	walked    int      // steps of search since the forest was made
}

// leadsTo reports whether pub globs are known to lead from s to other.
func (s *Scope) leadsTo(other *Scope) bool {
	span, n := s.globs.span, other.globs.span.first
	return span.first < n && n <= span.last
}

// step counts a step of search, and makes a new forest once the searches have cost more than that would.
func (f *globForest) step(w *world) {
	if f.walked++; f.walked < 64+2*f.globs {
		return
	}
	f.walked = 0
	// Settling globs that nobody has asked for may read a dependency, so it is kept for where it pays.
	const manyImporters = 1000
	if len(f.importers) > manyImporters && w.settled() {
		for _, s := range f.importers {
			w.settle(s)
		}
	}
	imported := map[*Scope]bool{}
	for _, s := range f.importers {
		for _, g := range s.globs.list {
			imported[g.target] = imported[g.target] || g.visible == nil
		}
	}
	// Starting where chains start keeps each in one piece.
	old := f.numbered
	for _, second := range [...]bool{false, true} {
		for _, s := range f.importers {
			if imported[s] == second {
				f.number(s, old)
			}
		}
	}
}

func (f *globForest) number(s *Scope, old int) {
	if s.globs.span.first > old {
		return
	}
	f.numbered++
	s.globs.span.first = f.numbered
	for _, g := range s.globs.list {
		if g.visible == nil && g.target != nil {
			f.number(g.target, old)
		}
	}
	s.globs.span.last = f.numbered
}

func (f *globForest) add(g *glob) {
	if len(g.scope.globs.list) == 0 {
		f.importers = append(f.importers, g.scope)
	}
	g.scope.globs.list = append(g.scope.globs.list, g)
	f.globs++
}
