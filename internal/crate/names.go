package crate

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/syntax"
)

// MaxImportChain bounds the imports and globs that one name is followed through.
const MaxImportChain = 50_000

// namespaces is a set of Namespace.
type namespaces uint8

const allNamespaces namespaces = 1<<Types | 1<<Values | 1<<Macros

// definition is what a name leads to; nil is nothing.
type definition struct {
	item      *Item
	variant   string // of item
	module    *Scope
	unread    *graph.Crate // a dependency's root module, until something is needed from it
	macro     *macroDef
	primitive string
	external  []string
	guesses   [][]string
	assumed   bool // external starts with a name that nothing declares
}

func (s *Scope) asDefinition() *definition {
	if s.definition == nil {
		s.definition = &definition{module: s}
	}
	return s.definition
}

// certain reports whether no import or macro still to come can give a better answer.
func (d *definition) certain() bool {
	return d != nil && !d.assumed && (d.guesses == nil || d.external != nil)
}

// binding is a name that a scope declares or imports.
type binding struct {
	name    string
	spaces  namespaces
	visible *Scope // the module within which it can be seen; nil is everywhere
	item    *Item
	link    *link
	known   *definition
	earlier [3]*binding // of the same name, in each namespace
}

// link is a use or extern crate, resolved on demand in each namespace.
type link struct {
	scope *Scope
	from  *syntax.Import
	crate string // of an extern crate
	order order

	results [3]*definition
	stamps  [3]int // the epoch in which a result holds, or final or resolving
}

const (
	final     = -1
	resolving = -2
)

// nameTable indexes a scope's bindings when they are first searched, and only
// in the namespace searched: most functions are never looked up.
type nameTable struct {
	bindings []*binding
	latest   [3]map[string]*binding
	indexed  [3]int32
	// sketch has a bit set for each name, so that most absent ones, such as u8, need no search.
	sketch [4]uint64
}

// resolver is the state of name resolution in a world.
type resolver struct {
	loading int // crates still being expanded
	// While crates load or globs settle, results are provisional. Those about
	// globs last for a round of macro expansion; those of imports for an epoch,
	// which also ends with each pass over the globs.
	round, epoch int
	depth        int
	spare        []binding
	globSettler
}

func (r *resolver) settled() bool { return r.loading == 0 && !r.settling }

func (r *resolver) nextRound() {
	r.round++
	r.epoch++
}

func (r *resolver) beginLoading() (interrupted globQueue) {
	interrupted, r.globQueue = r.globQueue, globQueue{}
	r.loading++
	r.nextRound()
	return interrupted
}

func (r *resolver) endLoading(interrupted globQueue) {
	r.globQueue = interrupted
	r.loading--
	r.nextRound()
}

func (s *Scope) bind(name string, spaces namespaces, visible *Scope) *binding {
	w := s.Crate.world
	if len(w.spare) == 0 {
		w.spare = make([]binding, min(16+w.clock, 512))
	}
	b := &w.spare[0]
	w.spare = w.spare[1:]
	b.name, b.spaces, b.visible = name, spaces, visible
	word, bit := s.names.sketchBit(name)
	*word |= bit
	if s.names.bindings = append(s.names.bindings, b); s.globs.imported {
		w.declare(s, b)
	}
	return b
}

// sketchBit goes by the first letter and the length, in which types that a
// module declares differ from primitive types and crates.
func (t *nameTable) sketchBit(name string) (word *uint64, bit uint64) {
	if name == "" {
		return &t.sketch[0], 1
	}
	return &t.sketch[min(len(name)/3, len(t.sketch)-1)], 1 << (name[0] % 64)
}

// find returns the last binding of a name; earlier[ns] leads to the others.
func (t *nameTable) find(name string, ns Namespace) *binding {
	const worthIndexing = 12
	if word, bit := t.sketchBit(name); *word&bit == 0 {
		return nil
	}
	if len(t.bindings) < worthIndexing {
		var last *binding
		for _, b := range t.bindings {
			if b.name == name && b.spaces&(1<<ns) != 0 {
				b.earlier[ns], last = last, b
			}
		}
		return last
	}
	if fresh := t.bindings[t.indexed[ns]:]; len(fresh) > 0 {
		t.index(fresh, ns)
	}
	return t.latest[ns][name]
}

func (t *nameTable) index(fresh []*binding, ns Namespace) {
	if t.latest[ns] == nil {
		count := 0
		for _, b := range fresh {
			count += int(b.spaces >> ns & 1)
		}
		t.latest[ns] = make(map[string]*binding, count)
	}
	latest := t.latest[ns]
	for _, b := range fresh {
		if b.spaces&(1<<ns) != 0 && b.name != "_" {
			b.earlier[ns], latest[b.name] = latest[b.name], b
		}
	}
	t.indexed[ns] = int32(len(t.bindings))
}

// declared returns what s itself declares or imports by name.
func (s *Scope) declared(name string, ns Namespace) (found *definition, visible *Scope) {
	for b := s.names.find(name, ns); b != nil; b = b.earlier[ns] {
		// An import from a crate without source claims every namespace, so it yields to the others.
		switch d := s.Crate.world.resolve(b, ns); {
		case d == nil:
		case d.external == nil && d.guesses == nil:
			return d, b.visible
		case found == nil:
			found, visible = d, b.visible
		}
	}
	return found, visible
}

// member returns what a name means in s, by itself or through its globs.
func (s *Scope) member(name string, ns Namespace) (*definition, *Scope) {
	if d, visible := s.declared(name, ns); d != nil || len(s.globs.list) == 0 {
		return d, visible
	}
	return s.globbed(name, ns)
}

func (w *world) resolve(b *binding, ns Namespace) *definition {
	l := b.link
	switch {
	case l == nil:
		if b.known == nil && b.item.Module != nil {
			b.known = b.item.Module.asDefinition()
		} else if b.known == nil {
			b.known = &definition{item: b.item}
		}
		return b.known
	case l.stamps[ns] == final, l.stamps[ns] == w.epoch:
		return l.results[ns]
	case l.stamps[ns] == resolving:
		return nil
	case l.from == nil:
		l.results[ns], l.stamps[ns] = l.scope.Crate.crateNamed(l.crate), final
		return l.results[ns]
	case !w.descend(l.from.Path.Pos):
		return nil
	}
	l.stamps[ns] = resolving
	d := l.scope.imported(&l.from.Path, ns, l.order)
	w.depth--
	if l.results[ns], l.stamps[ns] = d, w.epoch; w.settled() {
		l.stamps[ns] = final
	}
	return d
}

// descend counts one more link of a chain, unless that is too long.
func (w *world) descend(pos diag.Pos) bool {
	if w.depth >= MaxImportChain {
		w.diags.Add(w.expander.Stop(diag.Errorf(pos, "a name passes through more than the limit of %d imports", MaxImportChain).
			WithHelp("import it from where it is defined")))
		return false
	}
	w.depth++
	return true
}

// sees reports whether code in s can see what is visible within a module. A nil s is outside all crates.
func (s *Scope) sees(visible *Scope) bool {
	if visible == nil {
		return true
	}
	for s != nil && s.depth > visible.depth {
		s = s.Parent
	}
	return s == visible
}

// narrower returns the smaller of two nested visibilities.
func narrower(a, b *Scope) *Scope {
	if a == nil || b != nil && b.depth > a.depth {
		return b
	}
	return a
}

// commonScope returns the innermost scope around both, or nil if they are in different crates.
func commonScope(a, b *Scope) *Scope {
	if a == nil || a.Crate != b.Crate {
		return nil
	}
	for a != b {
		if a.depth < b.depth {
			a, b = b, a
		}
		a = a.Parent
	}
	return a
}
