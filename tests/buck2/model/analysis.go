package model

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
)

// errIncompatible says that a target is not for the platform, and may be skipped.
var errIncompatible = errors.New("incompatible with the platform")

// hostPlatform is the execution platform, and the target platform where no other is named.
const hostPlatform = "prelude//platforms:default"

// An analysis is a target in a configuration, with what its rule declared.
type analysis struct {
	project       *Project
	target        *target
	configuration configuration
	outputs       []*artifact
	actionNames   map[[2]string]bool
	result        *collection
}

func (p *Project) dependency(l label, config configuration) (*dependency, error) {
	t, err := p.target(l)
	if err != nil {
		return nil, err
	}
	key := l.target() + " " + config.String()
	a := p.analyses[key]
	if a == nil {
		a = &analysis{project: p, target: t, configuration: config, actionNames: map[[2]string]bool{}}
		p.analyses[key] = a
		if err := a.run(); err != nil {
			delete(p.analyses, key)
			return nil, fmt.Errorf("%s: %w", t.label, err)
		}
	}
	if a.result == nil {
		return nil, fmt.Errorf("%s depends on itself", l)
	}
	dep := &dependency{a.result, t.label}
	if l.subTarget != "" {
		return dep.subTarget(l.subTarget)
	}
	return dep, nil
}

func (a *analysis) run() error {
	if err := a.checkCompatible(); err != nil {
		return err
	}
	attrs := starlark.StringDict{}
	for _, name := range a.target.values.Keys() {
		value, err := a.resolve(a.target.rule.attributes[name], a.target.values[name])
		if err != nil {
			return fmt.Errorf("attribute %s: %w", name, err)
		}
		attrs[name] = value
	}
	ctx := record("AnalysisContext", starlark.StringDict{
		"actions": a.actions(),
		"attrs":   record("attrs", attrs),
		"label":   a.target.label.value(),
	})
	ctx.Freeze()
	providers, err := starlark.Call(&starlark.Thread{}, a.target.rule.impl, starlark.Tuple{ctx}, nil)
	if err != nil {
		return withBacktrace(err)
	}
	for _, output := range a.outputs {
		if output.action == nil {
			return fmt.Errorf("no action makes the output %s", output.short)
		}
	}
	a.result, err = collect(providers)
	return err
}

func (a *analysis) labels(attribute string) (stringList, error) {
	value, err := a.choose(a.target.values[attribute])
	if err != nil {
		return nil, err
	}
	var labels stringList
	err = labels.Unpack(value)
	return labels, err
}

func (a *analysis) checkCompatible() error {
	required, err := a.labels("target_compatible_with")
	for _, name := range required {
		constraints, err := a.project.constraintsOf(name, a.target.label.place)
		if err != nil {
			return err
		}
		if !a.configuration.includes(constraints) {
			return errIncompatible
		}
	}
	return err
}

func (a *analysis) dep(attr *attribute, text string) (*dependency, error) {
	l, err := a.project.parseLabel(text, a.target.label.place)
	if err != nil {
		return nil, err
	}
	t, err := a.project.target(l)
	if err != nil {
		return nil, err
	}
	var visibility stringList
	if err := visibility.Unpack(t.values["visibility"]); err != nil {
		return nil, err
	}
	if l.place != a.target.label.place && !slices.Contains(visibility, "PUBLIC") {
		return nil, fmt.Errorf("%s is not visible", l)
	}
	if t.rule.isToolchain != (attr.kind == "toolchain_dep") {
		return nil, fmt.Errorf("%s: toolchain rules and attrs.toolchain_dep go only together", l)
	}
	config := a.configuration
	if attr.kind == "exec_dep" {
		if config, err = a.project.constraintsOf(hostPlatform, place{}); err != nil {
			return nil, err
		}
	}
	dep, err := a.project.dependency(l, config)
	if errors.Is(err, errIncompatible) {
		return nil, fmt.Errorf("does not pass the compatibility check because of its dependency %s", l)
	} else if err != nil {
		return nil, err
	}
	for _, kind := range attr.providers {
		if dep.providers[kind] == nil {
			return nil, fmt.Errorf("%s does not give %s", l, kind.name)
		}
	}
	return dep, nil
}
