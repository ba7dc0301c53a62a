package model

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

type cmdArgs struct {
	opaque
	items     []starlark.Value
	hidden    starlark.Value
	format    string
	delimiter starlark.Value
	parent    int
}

func newCmdArgs(c call) (starlark.Value, error) {
	args := &cmdArgs{opaque: "cmd_args", items: append([]starlark.Value(nil), c.args...)}
	c.args = nil
	if err := c.unpack(0, 0, "hidden?", &args.hidden, "format?", &args.format, "delimiter?", &args.delimiter, "parent?", &args.parent); err != nil {
		return nil, err
	}
	_, err := expand(args)
	return args, err
}

func (a *cmdArgs) String() string {
	line, _ := expand(a)
	return fmt.Sprintf("cmd_args(%q)", line.words)
}

func (a *cmdArgs) Attr(name string) (starlark.Value, error) {
	switch {
	case a.opaque != "cmd_args":
	case name == "add":
		return builtin(name, func(c call) (starlark.Value, error) {
			a.items = append(a.items, c.args...)
			c.args = nil
			_, err := expand(a)
			return a, errors.Join(err, c.unpack(0, 0))
		}), nil
	case name == "inputs":
		line, err := expand(a)
		return listOf(line.inputs, func(f *artifact) starlark.Value { return f }), err
	}
	return nil, nil
}

// A commandLine is the words of a value and the artifacts that it mentions.
type commandLine struct {
	words           []string
	inputs, outputs []*artifact
	hasArgs         bool // whether it holds the value of an attrs.arg
}

func expand(value starlark.Value) (*commandLine, error) {
	line := &commandLine{}
	var err error
	line.words, err = line.visit(value, 0)
	return line, err
}

func (line *commandLine) visit(value starlark.Value, parent int) ([]string, error) {
	ancestor := func(f *artifact) []string {
		return []string{path.Join(f.path, strings.Repeat("../", parent))}
	}
	switch value := value.(type) {
	case starlark.String:
		return []string{string(value)}, nil
	case *artifact:
		line.inputs = append(line.inputs, value)
		return ancestor(value), nil
	case *output:
		if !slices.Contains(line.outputs, value.artifact) {
			line.outputs = append(line.outputs, value.artifact)
		}
		return ancestor(value.artifact), nil
	case *starlark.List:
		var words []string
		for element := range value.Elements() {
			more, err := line.visit(element, parent)
			if err != nil {
				return nil, err
			}
			words = append(words, more...)
		}
		return words, nil
	case *cmdArgs:
		return line.visitArgs(value, parent)
	case *provider:
		if value.kind == runInfo {
			return line.visit(value.fields["args"], parent)
		}
	}
	return nil, fmt.Errorf("%s cannot be on a command line", value.Type())
}

func (line *commandLine) visitArgs(args *cmdArgs, parent int) ([]string, error) {
	line.hasArgs = line.hasArgs || args.opaque == "arg"
	if args.hidden != nil {
		if _, err := line.visit(args.hidden, 0); err != nil {
			return nil, err
		}
	}
	words, err := line.visit(starlark.NewList(args.items), parent+args.parent)
	for i := 0; i < len(words) && args.format != ""; i++ {
		words[i] = strings.ReplaceAll(args.format, "{}", words[i])
	}
	if delimiter, ok := args.delimiter.(starlark.String); ok {
		words = []string{strings.Join(words, string(delimiter))}
	}
	return words, err
}
