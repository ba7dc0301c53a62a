package crate

// wideScope is the number of globs from which a scope keeps routes to the scopes behind them.
const wideScope = 16

type globSearchState struct {
	results map[globQuery]globResult

	// The last search that came here, and from how deep a module it looked.
	search, viewerDepth int

	routes      map[*Scope]*glob // for each scope in reach, the first glob on a way to it
	routesStamp int
}

type globQuery struct {
	name string
	ns   Namespace
}

type globResult struct {
	*definition
	visible *Scope
}

// globSearch is a depth-first search for one name.
type globSearch struct {
	globQuery
	*world
	id        int
	declarers declarers
}

// globbed returns what the globs of s bring under a name.
func (s *Scope) globbed(name string, ns Namespace) (*definition, *Scope) {
	w := s.Crate.world
	w.settle(s)
	declarers, declared := w.declarers[name]
	if !declared {
		return nil, nil
	}
	query := globQuery{name, ns}
	r, known := s.globs.results[query]
	if !known {
		w.searches++
		search := globSearch{query, w, w.searches, declarers}
		s.globs.search, s.globs.viewerDepth = search.id, s.depth
		r = search.through(s, s, 0)
		search.remember(s, r)
	}
	return r.definition, r.visible
}

func (q *globSearch) remember(s *Scope, r globResult) {
	if !q.settled() {
		return
	}
	if s.globs.results == nil {
		s.globs.results = map[globQuery]globResult{}
	}
	s.globs.results[q.globQuery] = r
}

// through searches behind the globs of s. The name must be visible to each scope
// on the way, which is to say to viewer, the innermost scope around them all.
func (q *globSearch) through(s, viewer *Scope, steps int) (r globResult) {
	// Nothing on the way can hide a name that only one scope declares.
	if only := q.declarers.last; !q.declarers.several && s.leadsTo(only) {
		if d, visible := only.declared(q.name, q.ns); d != nil && visible == nil {
			return globResult{d, nil}
		}
	}
	q.forest.step(q.world)
	if len(s.globs.list) >= wideScope {
		inReach := false
		try := func(declarer *Scope) bool {
			if g := s.routes()[declarer]; g != nil {
				inReach, r = true, q.along(g, viewer, steps)
			}
			return r.definition != nil
		}
		for outer := s.Parent; outer != nil; outer = outer.Parent {
			if outer.names.find(q.name, q.ns) != nil && try(outer) {
				return r
			}
		}
		if q.declarers.shares && try(q.declarers.last) {
			return r
		}
		for d := q.declarers.sharing; d != nil; d = d.next {
			if try(d.scope) {
				return r
			}
		}
		if !inReach {
			return r
		}
	}
	// What comes from a crate without source may be in another namespace, so it is the last choice.
	for _, g := range s.globs.list {
		found := q.along(g, viewer, steps)
		if found.definition != nil && (found.external == nil && found.guesses == nil || q.ns == Types) {
			return found
		}
		if r.definition == nil {
			r = found
		}
	}
	return r
}

func (q *globSearch) along(g *glob, viewer *Scope, steps int) globResult {
	t := g.target
	if t == nil || !viewer.sees(g.visible) {
		return globResult{}
	}
	depth := -1
	if viewer != nil {
		depth = viewer.depth
	}
	if t.globs.search == q.id && t.globs.viewerDepth >= depth || !q.descend(g.from.Path.Pos) {
		return globResult{}
	}
	t.globs.search, t.globs.viewerDepth = q.id, depth
	var r globResult
	if r.definition, r.visible = t.declared(q.name, q.ns); r.definition == nil && len(t.globs.list) > 0 {
		var known bool
		if r, known = t.globs.results[q.globQuery]; !known || !viewer.sees(r.visible) {
			r = q.through(t, commonScope(viewer, t), steps+1)
			// Marks at doubling distances keep a long chain linear in whatever order it is searched.
			if r.definition != nil && steps >= 4 && steps&(steps-1) == 0 {
				q.remember(t, r)
			}
		}
	}
	q.depth--
	if r.definition == nil || !viewer.sees(r.visible) {
		return globResult{}
	}
	return globResult{r.definition, narrower(r.visible, g.visible)}
}

func (s *Scope) routes() map[*Scope]*glob {
	w := s.Crate.world
	stamp := w.round
	if w.settling {
		stamp = -w.epoch
	}
	if s.globs.routesStamp == stamp {
		return s.globs.routes
	}
	routes := make(map[*Scope]*glob, len(s.globs.list))
	for queue := []*Scope{s}; len(queue) > 0; queue = queue[1:] {
		for _, g := range queue[0].globs.list {
			if t := g.target; t != nil && t != s && routes[t] == nil && s.sees(g.visible) {
				if routes[t] = routes[queue[0]]; queue[0] == s {
					routes[t] = g
				}
				queue = append(queue, t)
			}
		}
	}
	s.globs.routes, s.globs.routesStamp = routes, stamp
	return routes
}
