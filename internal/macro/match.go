package macro

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// matcher follows all ways through a pattern at once, as rustc does, so it
// never backtracks. Its slices are reused from call to call.
type matcher struct {
	current, next []thread
	events        []event
	visited       []int // for each step, the clock when a thread was last there
	clock         int   // ticks whenever input is consumed
	folded        bool  // a bracket of the pattern has met a tree that the lexer passed over
	order         []int32
	bindings      []binding
}

// thread is one way through the pattern.
type thread struct{ step, lastEvent int32 }

// event is a repetition begun or a fragment matched. Threads share their past.
type event struct {
	previous, step int32
	span
}

// span is a range of the call's tokens.
type span struct{ start, end int32 }

// binding is what a variable matched: a tree with a level for each repetition
// around it. levels[d][i] is where the children of node i start in the next
// level, and the last level's children are the spans.
type binding struct {
	levels [][]int32
	spans  []span
}

func (b *binding) levelLen(depth int) int32 {
	if depth == len(b.levels) {
		return int32(len(b.spans))
	}
	return int32(len(b.levels[depth]))
}

func (m *matcher) record(t thread, matched span) int32 {
	m.events = append(m.events, event{t.lastEvent, t.step, matched})
	return int32(len(m.events) - 1)
}

// match fills e.bindings if args match, and returns how many of them did.
func (e *Expander) match(p *pattern, args []syntax.Token) (reached int, ok bool, err *diag.Diagnostic) {
	if len(e.visited) < len(p.steps) {
		e.visited = make([]int, len(p.steps))
	}
	e.events, e.current = e.events[:0], append(e.current[:0], thread{0, -1})
	e.clock, e.folded = e.clock+1, false
	for at := 0; !e.overdrawn() && len(e.events) < 2*MaxOutput; {
		waiting, accepted := e.advance(p, args[at:])
		n := 1
		switch {
		case e.folded:
			return at, false, nil
		case accepted:
			e.bind(p, args, waiting.lastEvent)
			return at, true, nil
		case len(e.next) > 0:
			e.current, e.next = e.next, e.current
		case waiting.step < 0:
			return at, false, nil
		default:
			if n, err = fragmentLen(p, &p.steps[waiting.step], args[at:]); err != nil {
				return at, false, err
			}
			e.spent += n
			e.current = append(e.current, thread{waiting.step + 1, e.record(waiting, span{int32(at), int32(at + n)})})
		}
		if at += n; n > 0 {
			e.clock++
		}
	}
	e.spent = (BaseAllowance + e.credit + 1) * stepsPerToken
	return 0, false, nil
}

// advance runs the current threads up to the first of rest. Those that match it
// as a plain token go to e.next; it returns one that accepts or wants a fragment.
func (e *Expander) advance(p *pattern, rest []syntax.Token) (waiting thread, accepted bool) {
	e.next, waiting.step = e.next[:0], -1
	for len(e.current) > 0 {
		t := e.current[len(e.current)-1]
		e.current = e.current[:len(e.current)-1]
		if e.spent++; e.visited[t.step] == e.clock {
			continue
		}
		e.visited[t.step] = e.clock
		switch s := &p.steps[t.step]; s.operation {
		case matchToken:
			if len(rest) > 0 && sameToken(s.token, rest[0]) {
				e.next = append(e.next, thread{t.step + 1, t.lastEvent})
			} else if len(rest) > 0 && rest[0].Kind().IsSkipped() && s.token.Kind().IsOpen() {
				e.folded = true
			}
		case matchFragment, matchRest:
			if waiting.step < 0 && p.variables[s.variable].fragment.Starts(rest) {
				waiting = t
			}
		case beginRepeat:
			if s.lastVariable >= s.variable {
				t.lastEvent = e.record(t, span{})
			}
			if s.optional {
				e.current = append(e.current, thread{s.target, t.lastEvent})
			}
			e.current = append(e.current, thread{t.step + 1, t.lastEvent})
		case fork:
			e.current = append(e.current, thread{s.target, t.lastEvent}, thread{t.step + 1, t.lastEvent})
		case jump:
			e.current = append(e.current, thread{s.target, t.lastEvent})
		case accept:
			if len(rest) == 0 {
				return t, true
			}
		}
	}
	return waiting, false
}

func sameToken(a, b syntax.Token) bool {
	if b.Kind() == syntax.DocLit && a.Kind() == syntax.StrLit && a.Text()[0] == 'r' { // rustc makes a raw string of a doc comment
		wanted, _ := a.Literal()
		given, _ := b.Literal()
		return wanted.Text == given.Text
	}
	return a.Kind() == b.Kind() && a.Joint() == b.Joint() && a.Text() == b.Text()
}

func fragmentLen(p *pattern, s *step, rest []syntax.Token) (int, *diag.Diagnostic) {
	if s.operation == matchFragment {
		return p.variables[s.variable].fragment.Len(rest)
	}
	n := 0
	for n < len(rest) && !rest[n].Kind().IsClose() {
		n += rest[n].Len()
	}
	return n, nil
}

// bind replays the events that led to last.
func (e *Expander) bind(p *pattern, args []syntax.Token, last int32) {
	for len(e.bindings) < len(p.variables) {
		e.bindings = append(e.bindings, binding{})
	}
	for i, v := range p.variables {
		b := &e.bindings[i]
		b.spans, b.levels = b.spans[:0], slices.Grow(b.levels[:0], v.depth)[:v.depth]
		for d := range b.levels {
			b.levels[d] = b.levels[d][:0]
		}
	}
	e.spent += len(p.variables)
	e.order = e.order[:0]
	for ; last >= 0; last = e.events[last].previous {
		e.order = append(e.order, last)
	}
	for i := len(e.order) - 1; i >= 0 && !e.overdrawn(); i-- {
		event := e.events[e.order[i]]
		switch s := &p.steps[event.step]; s.operation {
		case beginRepeat:
			for v := s.variable; v <= s.lastVariable; v++ {
				b := &e.bindings[v]
				b.levels[s.depth] = append(b.levels[s.depth], b.levelLen(int(s.depth)+1))
				e.spent++
			}
		case matchFragment:
			e.bindings[s.variable].spans = append(e.bindings[s.variable].spans, event.span)
		default:
			b := &e.bindings[s.variable]
			for start := event.start; start < event.end; {
				end := start + int32(syntax.TreeLen(args[start:event.end]))
				b.spans = append(b.spans, span{start, end})
				start = end
			}
		}
	}
}
