package model

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.starlark.net/starlark"
)

type rule struct {
	opaque
	impl            starlark.Callable
	attributes      map[string]*attribute
	isToolchain     bool
	isConfiguration bool
}

// commonAttributes are those that Buck2 gives to every rule.
func commonAttributes() map[string]*attribute {
	text := &attribute{kind: "string"}
	labels := &attribute{kind: "list", inner: []*attribute{text}, fallback: starlark.NewList(nil)}
	return map[string]*attribute{
		"name":                   text,
		"target_compatible_with": labels,
		"tests":                  labels,
		"visibility":             labels,
	}
}

func newRule(c call) (starlark.Value, error) {
	r := &rule{opaque: "rule"}
	var attributes *starlark.Dict
	var doc string
	err := c.unpack(0, 0, "impl", &r.impl, "attrs", &attributes, "doc?", &doc, "is_toolchain_rule?", &r.isToolchain, "is_configuration_rule?", &r.isConfiguration)
	if err != nil {
		return nil, err
	}
	if r.attributes, err = entriesOf[*attribute](attributes); err != nil {
		return nil, err
	}
	for name, common := range commonAttributes() {
		if r.attributes[name] != nil {
			return nil, fmt.Errorf("the attribute %s is built in, and cannot be declared", name)
		}
		r.attributes[name] = common
	}
	return r, nil
}

// A target is a call of a rule, before any configuration.
type target struct {
	label  label
	rule   *rule
	values starlark.StringDict
}

func (r *rule) Name() string { return "rule" }

func (r *rule) CallInternal(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	pkg, err := currentPackage(thread)
	if err != nil {
		return nil, err
	}
	if len(args) > 0 {
		return nil, errors.New("a rule takes named arguments")
	}
	values := starlark.StringDict{}
	for _, pair := range kwargs {
		name, value := string(pair[0].(starlark.String)), pair[1]
		attr := r.attributes[name]
		if attr == nil || attr.kind == "default_only" {
			return nil, fmt.Errorf("unknown attribute %s", name)
		}
		if value == starlark.None {
			continue
		}
		if err := attr.check(value); err != nil {
			return nil, fmt.Errorf("attribute %s: %w", name, err)
		}
		values[name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(r.attributes)) {
		if values[name] == nil {
			values[name] = r.attributes[name].fallback
		}
		if values[name] == nil {
			return nil, fmt.Errorf("missing attribute %s", name)
		}
	}
	name, ok := starlark.AsString(values["name"])
	if !ok || pkg.targets[name] != nil {
		return nil, fmt.Errorf("the name %s is taken or is not a string", values["name"])
	}
	pkg.targets[name] = &target{label{place: pkg.place, name: name}, r, values}
	return starlark.None, nil
}
