package model

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

// A Request names a target and the platform to configure it for.
type Request struct {
	Label string
	// Platform is as --target-platforms, or empty for the host.
	Platform string
	// Config is as --config: section.key=value, or empty.
	Config string
}

func (p *Project) configure(r Request) (*dependency, *analysis, error) {
	l, err := p.parseLabel(r.Label, place{})
	if err != nil {
		return nil, nil, err
	}
	config, err := p.constraintsOf(cmp.Or(r.Platform, hostPlatform), l.place)
	if err != nil {
		return nil, nil, err
	}
	if key, value, ok := strings.Cut(r.Config, "="); ok {
		config[key] = starlark.String(value)
	}
	dep, err := p.dependency(l, config)
	return dep, p.analyses[l.target()+" "+config.String()], err
}

// expandPattern lists the targets of cell//path: that are for the platform.
func (p *Project) expandPattern(r Request) (requests []Request, err error) {
	file, err := p.parseLabel(r.Label+"BUCK", place{})
	if err != nil {
		return nil, err
	}
	pkg, err := p.buildPackage(file.place)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(pkg.targets)) {
		each := Request{r.Label + name, r.Platform, r.Config}
		if _, _, err := p.configure(each); err == nil {
			requests = append(requests, each)
		} else if !errors.Is(err, errIncompatible) {
			return nil, err
		}
	}
	return requests, nil
}

// Build is buck2 build, of a target or of a package written as cell//path:. It returns where the default outputs are.
func (p *Project) Build(r Request) (files []string, err error) {
	if strings.HasSuffix(r.Label, ":") {
		requests, err := p.expandPattern(r)
		for _, each := range requests {
			more, buildErr := p.Build(each)
			files, err = append(files, more...), errors.Join(err, buildErr)
		}
		return files, err
	}
	dep, _, err := p.configure(r)
	if err != nil {
		return nil, err
	}
	all, err := expand(starlark.NewList([]starlark.Value{dep.defaultOutputs(), dep.providers[defaultInfo].fields["other_outputs"]}))
	if err != nil {
		return nil, err
	}
	for _, f := range all.inputs {
		if err := p.build(f); err != nil {
			return nil, err
		}
		files = append(files, f.disk)
	}
	return files[:dep.defaultOutputs().Len()], nil
}

// Run is buck2 run. It returns what the program printed.
func (p *Project) Run(r Request) (string, error) {
	dep, _, err := p.configure(r)
	if err != nil {
		return "", err
	}
	if dep.providers[runInfo] == nil {
		return "", fmt.Errorf("%s cannot be run", r.Label)
	}
	return p.start(dep.providers[runInfo], nil)
}

// Test is buck2 test: it runs the target if that is a test, and those in its
// tests attribute. It returns the names of the tests that passed.
func (p *Project) Test(r Request) (passed []string, err error) {
	dep, a, err := p.configure(r)
	if err != nil {
		return nil, err
	}
	if info := dep.providers[testInfo]; info != nil {
		env, _ := info.fields["env"].(*starlark.Dict)
		if _, err := p.start(info.fields["command"], env); err != nil {
			return nil, fmt.Errorf("%s failed: %w", r.Label, err)
		}
		passed = append(passed, dep.label.name)
	}
	tests, err := a.labels("tests")
	for _, test := range tests {
		if strings.HasPrefix(test, ":") {
			test = dep.label.place.String() + test
		}
		more, testErr := p.Test(Request{test, r.Platform, r.Config})
		passed, err = append(passed, more...), errors.Join(err, testErr)
	}
	return passed, err
}

func (p *Project) start(arguments starlark.Value, env *starlark.Dict) (text string, err error) {
	c, err := newCommand(arguments, env)
	if err != nil {
		return "", err
	}
	err = p.inSandbox(c.inputs, func(dir string) error {
		text, err = c.run(dir)
		return err
	})
	return text, err
}
