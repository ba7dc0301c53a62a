package model

import (
	"fmt"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
)

// opaque makes a Go type a Starlark value whose type has the given name.
type opaque string

func (o opaque) String() string        { return "<" + string(o) + ">" }
func (o opaque) Type() string          { return string(o) }
func (o opaque) Freeze()               {}
func (o opaque) Truth() starlark.Bool  { return true }
func (o opaque) Hash() (uint32, error) { return 0, fmt.Errorf("unhashable: %s", string(o)) }

// AttrNames only feeds dir() and spelling hints, which the model does without.
func (o opaque) AttrNames() []string { return nil }

// A call is the arguments of a built-in function.
type call struct {
	thread *starlark.Thread
	name   string
	args   starlark.Tuple
	kwargs []starlark.Tuple
}

type function func(call) (starlark.Value, error)

func builtin(name string, body function) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		return body(call{thread, name, args, kwargs})
	})
}

// unpack is starlark.UnpackArgs with Buck2's further rule, that between least
// and most of the arguments are positional and the rest are named.
func (c call) unpack(least, most int, pairs ...any) error {
	if len(c.args) < least || len(c.args) > most {
		return fmt.Errorf("%s: got %d positional arguments, want %d to %d", c.name, len(c.args), least, most)
	}
	return starlark.UnpackArgs(c.name, c.args, c.kwargs, pairs...)
}

// stringList unpacks a list of strings.
type stringList []string

func (s *stringList) Unpack(value starlark.Value) error {
	elements, err := elementsOf[starlark.String](value)
	for _, element := range elements {
		*s = append(*s, string(element))
	}
	return err
}

func elementsOf[T starlark.Value](value starlark.Value) ([]T, error) {
	list, ok := value.(*starlark.List)
	if !ok {
		return nil, fmt.Errorf("got %s, want list", value.Type())
	}
	var elements []T
	for element := range list.Elements() {
		typed, ok := element.(T)
		if !ok {
			return nil, fmt.Errorf("got a list that holds %s, want %T", element.Type(), typed)
		}
		elements = append(elements, typed)
	}
	return elements, nil
}

// entriesOf unpacks a dict with string keys; a nil dict is empty.
func entriesOf[T starlark.Value](dict *starlark.Dict) (map[string]T, error) {
	entries := map[string]T{}
	if dict == nil {
		return entries, nil
	}
	for key, value := range dict.Entries() {
		name, isString := key.(starlark.String)
		typed, ok := value.(T)
		if !isString || !ok {
			return nil, fmt.Errorf("got an entry of %s and %s, want string and %T", key.Type(), value.Type(), typed)
		}
		entries[string(name)] = typed
	}
	return entries, nil
}

func listOf[T any](elements []T, convert func(T) starlark.Value) *starlark.List {
	values := make([]starlark.Value, len(elements))
	for i, element := range elements {
		values[i] = convert(element)
	}
	return starlark.NewList(values)
}

func record(name string, fields starlark.StringDict) starlark.Value {
	return starlarkstruct.FromStringDict(starlark.String(name), fields)
}

func isSnakeCase(text string) bool {
	for part := range strings.SplitSeq(text, "_") {
		if part == "" || part[0] < 'a' || strings.Trim(part, "abcdefghijklmnopqrstuvwxyz0123456789") != "" {
			return false
		}
	}
	return true
}
