package crate

import (
	"sync"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// sharedOutputs holds the items that calls of macro_rules! macros have made.
// They depend on the call and the rules alone, so every target can use them.
type sharedOutputs struct {
	mutex  sync.Mutex
	byCall map[outputKey]output
}

type outputKey struct {
	call  *syntax.MacroCall
	rules *syntax.Token
}

type output struct {
	items []*syntax.Item
	steps int // what making them took from the allowance
}

func (s *sharedOutputs) find(key outputKey) (output, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	made, found := s.byCall[key]
	return made, found
}

// keep returns the first output kept for key, so that the calls inside it are shared too.
func (s *sharedOutputs) keep(key outputKey, made output) output {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if earlier, found := s.byCall[key]; found {
		return earlier
	}
	if s.byCall == nil {
		s.byCall = map[outputKey]output{}
	}
	s.byCall[key] = made
	return made
}

// items returns what a call among items makes.
func (x *expansion) items(m callee, call *syntax.MacroCall) ([]*syntax.Item, *diag.Diagnostic) {
	w := x.scope.Crate.world
	if !w.session.SeveralTargets || m.defined == nil || len(m.defined.rules) == 0 || x.depth > MaxMacroDepth {
		return x.freshItems(m, call)
	}
	// Each target pays in full, so that a limit does not depend on which came first.
	key := outputKey{call, &m.defined.rules[0]}
	if made, found := w.session.outputs.find(key); found && w.expander.Afford(made.steps) {
		return made.items, nil
	}
	before := w.expander.Spent()
	items, err := x.freshItems(m, call)
	if err != nil {
		return nil, err
	}
	return w.session.outputs.keep(key, output{items, w.expander.Spent() - before}).items, nil
}

func (x *expansion) freshItems(m callee, call *syntax.MacroCall) ([]*syntax.Item, *diag.Diagnostic) {
	tokens, err := x.tokens(m, call)
	if err != nil {
		return nil, err
	}
	return syntax.ParseItems(tokens, call.Path.Pos)
}
