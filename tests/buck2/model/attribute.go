package model

import (
	"fmt"
	"strings"

	"go.starlark.net/starlark"
)

// An attribute is what a function of attrs returns. Its kind is that function's name.
type attribute struct {
	opaque
	kind      string
	inner     []*attribute
	providers []*providerType
	fallback  starlark.Value // nil if the attribute is required
}

func attrsModule() starlark.Value {
	members := starlark.StringDict{}
	for _, kind := range strings.Fields("arg bool default_only dep dict exec_dep label list option source string toolchain_dep") {
		members[kind] = builtin(kind, newAttribute)
	}
	return record("attrs", members)
}

func newAttribute(c call) (starlark.Value, error) {
	a := &attribute{opaque: "attribute", kind: c.name}
	var doc string
	var err error
	switch a.kind {
	case "default_only":
		a.inner = make([]*attribute, 1)
		if err = c.unpack(1, 1, "inner", &a.inner[0], "doc?", &doc); err == nil {
			a.fallback = a.inner[0].fallback
		}
	case "list", "option":
		a.inner = make([]*attribute, 1)
		err = c.unpack(1, 1, "inner", &a.inner[0], "default?", &a.fallback, "doc?", &doc)
	case "dict":
		a.inner = make([]*attribute, 2)
		err = c.unpack(0, 2, "key", &a.inner[0], "value", &a.inner[1], "default?", &a.fallback, "doc?", &doc)
	case "dep", "exec_dep", "toolchain_dep":
		providers := starlark.NewList(nil)
		if err = c.unpack(0, 0, "providers?", &providers, "default?", &a.fallback, "doc?", &doc); err == nil {
			a.providers, err = elementsOf[*providerType](providers)
		}
	default:
		err = c.unpack(0, 0, "default?", &a.fallback, "doc?", &doc)
	}
	if err == nil && a.fallback != nil {
		err = a.check(a.fallback)
	}
	return a, err
}

// check is what Buck2 does while it loads a package: it tests the type of every branch.
func (a *attribute) check(value starlark.Value) error {
	_, err := mapLeaves(value, func(value starlark.Value) (starlark.Value, error) {
		want := "string"
		switch a.kind {
		case "option", "default_only":
			if a.kind == "option" && value == starlark.None {
				return value, nil
			}
			return value, a.inner[0].check(value)
		case "bool", "list", "dict":
			want = a.kind
		}
		if value.Type() != want {
			return nil, fmt.Errorf("got %s, want %s", value.Type(), want)
		}
		return mapElements(value, func(inner int, element starlark.Value) (starlark.Value, error) {
			return element, a.inner[inner].check(element)
		})
	})
	return err
}

// mapElements converts the elements of a list, or the keys (0) and values (1) of a dict.
func mapElements(value starlark.Value, convert func(int, starlark.Value) (starlark.Value, error)) (starlark.Value, error) {
	switch value := value.(type) {
	case *starlark.List:
		var elements []starlark.Value
		for element := range value.Elements() {
			converted, err := convert(0, element)
			if err != nil {
				return nil, err
			}
			elements = append(elements, converted)
		}
		return starlark.NewList(elements), nil
	case *starlark.Dict:
		entries := starlark.NewDict(value.Len())
		for _, entry := range value.Items() {
			var err error
			for i := 0; i < len(entry) && err == nil; i++ {
				entry[i], err = convert(i, entry[i])
			}
			if err == nil {
				err = entries.SetKey(entry[0], entry[1])
			}
			if err != nil {
				return nil, err
			}
		}
		return entries, nil
	}
	return value, nil
}

// resolve gives the value that a rule reads from ctx.attrs.
func (a *analysis) resolve(attr *attribute, value starlark.Value) (starlark.Value, error) {
	value, err := a.choose(value)
	if err != nil || value == starlark.None {
		return value, err
	}
	switch attr.kind {
	case "option", "default_only":
		return a.resolve(attr.inner[0], value)
	case "list", "dict":
		if attr.kind == "list" && attr.inner[0].kind == "source" {
			return a.sources(value.(*starlark.List))
		}
		return mapElements(value, func(inner int, element starlark.Value) (starlark.Value, error) {
			return a.resolve(attr.inner[inner], element)
		})
	case "source":
		sources, err := a.sources(starlark.NewList([]starlark.Value{value}))
		if err != nil {
			return nil, err
		}
		if sources.Len() != 1 {
			return nil, fmt.Errorf("expected a single artifact from %s, but it returned %d", value, sources.Len())
		}
		return sources.Index(0), nil
	case "dep", "exec_dep", "toolchain_dep":
		return a.dep(attr, string(value.(starlark.String)))
	case "label":
		l, err := a.project.parseLabel(string(value.(starlark.String)), a.target.label.place)
		return l.value(), err
	case "arg":
		return a.expandLocation(string(value.(starlark.String)))
	}
	return value, nil
}

// sources resolves files of the package, and targets to all their default outputs.
func (a *analysis) sources(list *starlark.List) (*starlark.List, error) {
	var names stringList
	if err := names.Unpack(list); err != nil {
		return nil, err
	}
	var artifacts []starlark.Value
	for _, name := range names {
		at := a.target.label.place
		if strings.Contains(name, ":") {
			dep, err := a.dep(&attribute{kind: "dep"}, name)
			if err != nil {
				return nil, err
			}
			for output := range dep.defaultOutputs().Elements() {
				artifacts = append(artifacts, output)
			}
		} else if a.project.packages[at.String()].owns(name) {
			artifacts = append(artifacts, &artifact{opaque: "artifact", path: a.project.projectPath(at, name), short: name, disk: a.project.diskPath(at, name)})
		} else {
			return nil, fmt.Errorf("source file %s is not in package %s", name, at)
		}
	}
	return starlark.NewList(artifacts), nil
}

// expandLocation knows one string macro, at the end of the text: $(location TARGET).
func (a *analysis) expandLocation(text string) (starlark.Value, error) {
	before, name, ok := strings.Cut(text, "$(location ")
	arg := &cmdArgs{opaque: "arg", items: []starlark.Value{starlark.String(before)}, delimiter: starlark.String("")}
	if !ok {
		return arg, nil
	}
	file, err := a.resolve(&attribute{kind: "source"}, starlark.String(strings.TrimSuffix(name, ")")))
	arg.items = append(arg.items, file)
	return arg, err
}
