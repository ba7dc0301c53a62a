package model

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A configuration maps constraint settings, and keys of .buckconfig, to their values.
type configuration map[string]starlark.String

func (c configuration) String() string {
	var parts []string
	for _, setting := range slices.Sorted(maps.Keys(c)) {
		parts = append(parts, string(c[setting]))
	}
	return "cfg-" + strings.Join(parts, "-")
}

func (c configuration) includes(other configuration) bool {
	for setting, value := range other {
		if c[setting] != value {
			return false
		}
	}
	return true
}

// constraintsOf reads a platform, a config_setting or a constraint value.
func (p *Project) constraintsOf(text string, from place) (configuration, error) {
	l, err := p.parseLabel(text, from)
	if err != nil {
		return nil, err
	}
	dep, err := p.dependency(l, nil)
	if err != nil {
		return nil, err
	}
	info := dep.providers[configurationInfo]
	if t, _ := p.target(l); info == nil || !t.rule.isConfiguration {
		return nil, fmt.Errorf("%s is not a configuration target", l)
	}
	return entriesOf[starlark.String](info.fields["constraints"].(*starlark.Dict))
}

// A selector is a select(), or a sum of two values of which one is a selector.
type selector struct {
	opaque
	branches    *starlark.Dict
	left, right starlark.Value
}

func newSelect(c call) (starlark.Value, error) {
	s := &selector{opaque: "Select"}
	if err := c.unpack(1, 1, "d", &s.branches); err != nil {
		return nil, err
	}
	_, err := entriesOf[starlark.Value](s.branches)
	return s, err
}

func (s *selector) String() string {
	if s.branches == nil {
		return s.left.String() + " + " + s.right.String()
	}
	return "select(" + s.branches.String() + ")"
}

func (s *selector) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	if op != syntax.PLUS {
		return nil, nil
	}
	if side == starlark.Left {
		return &selector{opaque: s.opaque, left: s, right: other}, nil
	}
	return &selector{opaque: s.opaque, left: other, right: s}, nil
}

func selectMap(c call) (starlark.Value, error) {
	var value starlark.Value
	var function starlark.Callable
	var recurse bool
	if err := c.unpack(2, 2, "d", &value, "func", &function, "recurse?", &recurse); err != nil {
		return nil, err
	}
	if !recurse {
		return nil, errors.New("without recurse = True, the function is handed each nested select as a value")
	}
	return mapLeaves(value, func(leaf starlark.Value) (starlark.Value, error) {
		return starlark.Call(c.thread, function, starlark.Tuple{leaf}, nil)
	})
}

func mapLeaves(value starlark.Value, convert func(starlark.Value) (starlark.Value, error)) (starlark.Value, error) {
	s, ok := value.(*selector)
	if !ok {
		return convert(value)
	}
	if s.branches == nil {
		left, leftErr := mapLeaves(s.left, convert)
		right, rightErr := mapLeaves(s.right, convert)
		return &selector{opaque: s.opaque, left: left, right: right}, errors.Join(leftErr, rightErr)
	}
	mapped := starlark.NewDict(s.branches.Len())
	for key, branch := range s.branches.Entries() {
		leaf, err := mapLeaves(branch, convert)
		if err == nil {
			err = mapped.SetKey(key, leaf)
		}
		if err != nil {
			return nil, err
		}
	}
	return &selector{opaque: s.opaque, branches: mapped}, nil
}

// choose gives the value that holds in a configuration: that of the most specific key that matches.
func (a *analysis) choose(value starlark.Value) (starlark.Value, error) {
	s, ok := value.(*selector)
	if !ok {
		return value, nil
	}
	if s.branches == nil {
		left, leftErr := a.choose(s.left)
		right, rightErr := a.choose(s.right)
		if err := errors.Join(leftErr, rightErr); err != nil {
			return nil, err
		}
		return starlark.Binary(syntax.PLUS, left, right)
	}

	branches, _ := entriesOf[starlark.Value](s.branches)
	matches := map[string]configuration{}
	for key := range branches {
		if key == "DEFAULT" {
			continue
		}
		constraints, err := a.project.constraintsOf(key, a.target.label.place)
		if err != nil {
			return nil, err
		}
		if a.configuration.includes(constraints) {
			matches[key] = constraints
		}
	}
	if len(matches) == 0 && branches["DEFAULT"] != nil {
		return a.choose(branches["DEFAULT"])
	}
	for key, constraints := range matches {
		refined := 0
		for otherKey, other := range matches {
			same, _ := starlark.Equal(branches[key], branches[otherKey])
			if otherKey != key && (same || len(constraints) > len(other) && constraints.includes(other)) {
				refined++
			}
		}
		if refined == len(matches)-1 {
			return a.choose(branches[key])
		}
	}
	return nil, fmt.Errorf("%d keys of a select match %s, and none is the most specific", len(matches), a.configuration)
}
