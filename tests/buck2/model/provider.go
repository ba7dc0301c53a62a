package model

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.starlark.net/starlark"
)

// A providerType maps each field to its default, or to nil if it is required.
type providerType struct {
	opaque
	name   string
	fields starlark.StringDict
}

var (
	defaultInfo = &providerType{"provider", "DefaultInfo", starlark.StringDict{
		"default_output": starlark.None, "default_outputs": starlark.None, "other_outputs": starlark.NewList(nil), "sub_targets": starlark.NewDict(0),
	}}
	runInfo  = &providerType{"provider", "RunInfo", starlark.StringDict{"args": nil}}
	testInfo = &providerType{"provider", "ExternalRunnerTestInfo", starlark.StringDict{
		"type": nil, "command": nil, "env": starlark.NewDict(0), "labels": starlark.None,
		"run_from_project_root": starlark.None, "use_project_relative_paths": starlark.None,
	}}
	// Its constraints map the name of a setting to that of a value.
	configurationInfo = &providerType{"provider", "ConfigurationInfo", starlark.StringDict{"constraints": nil, "values": nil}}
	platformInfo      = &providerType{"provider", "PlatformInfo", starlark.StringDict{"label": nil, "configuration": nil}}
)

type providerField struct {
	opaque
	fallback starlark.Value
}

func newProviderField(c call) (starlark.Value, error) {
	field := &providerField{opaque: "provider_field"}
	var kind starlark.Value
	return field, c.unpack(1, 1, "ty", &kind, "default?", &field.fallback)
}

func newProviderType(c call) (starlark.Value, error) {
	var doc string
	var fields starlark.Value
	if err := c.unpack(0, 0, "fields", &fields, "doc?", &doc); err != nil {
		return nil, err
	}
	kind := &providerType{opaque: "provider", fields: starlark.StringDict{}}
	if dict, ok := fields.(*starlark.Dict); ok {
		typed, err := entriesOf[*providerField](dict)
		for name, field := range typed {
			kind.fields[name] = field.fallback
		}
		return kind, err
	}
	var names stringList
	err := names.Unpack(fields)
	for _, name := range names {
		kind.fields[name] = starlark.None
	}
	return kind, err
}

func (t *providerType) Name() string { return t.name }

func (t *providerType) CallInternal(_ *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) > 0 {
		return nil, fmt.Errorf("%s takes named arguments", t.name)
	}
	p := &provider{opaque(t.name), t, starlark.StringDict{}}
	for _, pair := range kwargs {
		name := string(pair[0].(starlark.String))
		if _, known := t.fields[name]; !known {
			return nil, fmt.Errorf("%s has no field %s", t.name, name)
		}
		p.fields[name] = pair[1]
	}
	for name, fallback := range t.fields {
		if p.fields[name] == nil && fallback == nil {
			return nil, fmt.Errorf("%s lacks its field %s", t.name, name)
		} else if p.fields[name] == nil {
			p.fields[name] = fallback
		}
	}
	if t == defaultInfo {
		return p, p.normalizeDefaultInfo()
	}
	return p, nil
}

type provider struct {
	opaque
	kind   *providerType
	fields starlark.StringDict
}

func (p *provider) Attr(name string) (starlark.Value, error) { return p.fields[name], nil }

func (p *provider) normalizeDefaultInfo() error {
	one, many := p.fields["default_output"], p.fields["default_outputs"]
	delete(p.fields, "default_output")
	switch {
	case one != starlark.None && many != starlark.None:
		return errors.New("DefaultInfo takes default_output or default_outputs, not both")
	case one != starlark.None:
		many = starlark.NewList([]starlark.Value{one})
	case many == starlark.None:
		many = starlark.NewList(nil)
	}
	p.fields["default_outputs"] = many
	if _, err := elementsOf[*artifact](many); err != nil {
		return fmt.Errorf("default_outputs: %w", err)
	}

	lists, ok := p.fields["sub_targets"].(*starlark.Dict)
	if !ok {
		return errors.New("sub_targets is not a dict")
	}
	subTargets := starlark.NewDict(lists.Len())
	p.fields["sub_targets"] = subTargets
	for name, list := range lists.Entries() {
		collected, err := collect(list)
		if err == nil {
			err = subTargets.SetKey(name, collected)
		}
		if err != nil {
			return fmt.Errorf("sub-target %s: %w", name, err)
		}
	}
	return nil
}

// A collection is the providers of a target or of a sub-target.
type collection struct {
	opaque
	providers map[*providerType]*provider
}

func collect(list starlark.Value) (*collection, error) {
	providers, err := elementsOf[*provider](list)
	if err != nil {
		return nil, err
	}
	c := &collection{"ProviderCollection", map[*providerType]*provider{}}
	for _, p := range providers {
		if c.providers[p.kind] != nil {
			return nil, fmt.Errorf("%s is given twice", p.kind.name)
		}
		c.providers[p.kind] = p
	}
	if c.providers[defaultInfo] == nil {
		return nil, errors.New("the providers lack DefaultInfo")
	}
	return c, nil
}

func (c *collection) Get(key starlark.Value) (starlark.Value, bool, error) {
	kind, ok := key.(*providerType)
	if !ok {
		return nil, false, fmt.Errorf("got %s, want a provider", key.Type())
	}
	return c.providers[kind], c.providers[kind] != nil, nil
}

func (c *collection) defaultOutputs() *starlark.List {
	return c.providers[defaultInfo].fields["default_outputs"].(*starlark.List)
}

// A dependency is a configured target as another's rule sees it.
type dependency struct {
	*collection
	label label
}

func (d *dependency) subTarget(name string) (*dependency, error) {
	found, ok, _ := d.providers[defaultInfo].fields["sub_targets"].(*starlark.Dict).Get(starlark.String(name))
	if !ok {
		return nil, fmt.Errorf("%s has no sub-target %s", d.label, name)
	}
	return &dependency{found.(*collection), label{d.label.place, d.label.name, name}}, nil
}

func (d *dependency) Attr(name string) (starlark.Value, error) {
	switch name {
	case "label":
		return d.label.value(), nil
	case "providers":
		return listOf(slices.Collect(maps.Values(d.providers)), func(p *provider) starlark.Value { return p }), nil
	case "sub_target":
		return builtin(name, func(c call) (starlark.Value, error) {
			var name string
			if err := c.unpack(1, 1, "subtarget", &name); err != nil {
				return nil, err
			}
			return d.subTarget(name)
		}), nil
	}
	return nil, nil
}

func (l label) value() starlark.Value {
	return record("Label", starlark.StringDict{
		"name":    starlark.String(l.name),
		"package": starlark.String(l.dir),
		"raw_target": builtin("raw_target", func(c call) (starlark.Value, error) {
			return starlark.String(l.target()), c.unpack(0, 0)
		}),
	})
}
