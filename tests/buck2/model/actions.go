package model

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	"go.starlark.net/starlark"
)

// An action makes its outputs, in a folder that holds its inputs.
type action struct {
	name            string
	inputs, outputs []*artifact
	perform         func(dir string) error
	done            bool
}

func (a *analysis) actions() starlark.Value {
	members := starlark.StringDict{}
	for name, body := range map[string]function{
		"copy_file":      a.copyFile,
		"declare_output": a.declareOutput,
		"run":            a.runCommand,
		"symlinked_dir":  a.symlinkedDir,
		"write":          a.write,
	} {
		members[name] = builtin(name, body)
	}
	return record("AnalysisActions", members)
}

func (a *analysis) declare(prefix, name string, isDir bool) (*artifact, error) {
	l := a.target.label
	f := &artifact{opaque: "artifact", short: name, owner: a, isDir: isDir}
	f.path = path.Join("buck-out", l.cell, a.configuration.String(), l.dir, "__"+l.name+"__", prefix, name)
	f.disk = filepath.Join(a.project.store, f.path)
	for _, other := range a.outputs {
		if strings.HasPrefix(f.path+"/", other.path+"/") || strings.HasPrefix(other.path, f.path+"/") {
			return nil, fmt.Errorf("the output %s conflicts with %s", name, other.short)
		}
	}
	a.outputs = append(a.outputs, f)
	return f, checkForward(name)
}

func (a *analysis) bind(act *action) error {
	if len(act.outputs) == 0 {
		return errors.New("an action needs an output")
	}
	for _, input := range act.inputs {
		if input.owner != nil && input.action == nil {
			return fmt.Errorf("the input %s is not bound to an action; an output is written as_output()", input.short)
		}
	}
	for _, output := range act.outputs {
		if output.action != nil && output.action != act {
			return fmt.Errorf("two actions make %s", output.short)
		}
		output.action = act
	}
	act.name = a.target.label.String() + " (" + act.name + ")"
	return nil
}

// make declares an output, and binds an action that Buck2 performs itself.
func (a *analysis) make(c call, name string, isDir bool, inputs []*artifact, perform func(file string) error) (starlark.Value, error) {
	f, err := a.declare("", name, isDir)
	if err != nil {
		return nil, err
	}
	return f, a.bind(&action{name: c.name, inputs: inputs, outputs: []*artifact{f}, perform: func(dir string) error {
		return perform(filepath.Join(dir, f.path))
	}})
}

func (a *analysis) declareOutput(c call) (starlark.Value, error) {
	var prefix, name string
	var isDir, contentBased bool
	if err := c.unpack(1, 2, "prefix", &prefix, "filename?", &name, "dir?", &isDir, "has_content_based_path?", &contentBased); err != nil {
		return nil, err
	}
	if len(c.args) == 1 {
		return a.declare("", prefix, isDir)
	}
	return a.declare(prefix, name, isDir)
}

func (a *analysis) runCommand(c call) (starlark.Value, error) {
	var arguments starlark.Value
	var category, identifier string
	var env *starlark.Dict
	if err := c.unpack(1, 1, "arguments", &arguments, "category", &category, "identifier?", &identifier, "env?", &env); err != nil {
		return nil, err
	}
	if !isSnakeCase(category) {
		return nil, fmt.Errorf("the category %q is not snake case", category)
	}
	if a.actionNames[[2]string{category, identifier}] {
		return nil, fmt.Errorf("two actions have the category %q and the identifier %q", category, identifier)
	}
	a.actionNames[[2]string{category, identifier}] = true
	command, err := newCommand(arguments, env)
	if err != nil {
		return nil, err
	}
	return starlark.None, a.bind(&action{name: category, inputs: command.inputs, outputs: command.outputs, perform: func(dir string) error {
		_, err := command.run(dir)
		return err
	}})
}

func (a *analysis) write(c call) (starlark.Value, error) {
	var name string
	var content starlark.Value
	var allowArgs, contentBased bool
	if err := c.unpack(2, 2, "output", &name, "content", &content, "allow_args?", &allowArgs, "has_content_based_path?", &contentBased); err != nil {
		return nil, err
	}
	line, err := expand(content)
	if err != nil {
		return nil, err
	}
	if line.hasArgs && !allowArgs {
		return nil, errors.New("the value of an attrs.arg is written only with allow_args = True")
	}
	// The artifacts that the text mentions do not become anyone's inputs.
	written, err := a.make(c, name, false, nil, func(file string) error {
		return os.WriteFile(file, []byte(strings.Join(line.words, "\n")), 0o644)
	})
	if allowArgs {
		return starlark.Tuple{written, starlark.NewList(nil)}, err
	}
	return written, err
}

func (a *analysis) copyFile(c call) (starlark.Value, error) {
	var name string
	var source *artifact
	var contentBased bool
	if err := c.unpack(2, 2, "dest", &name, "src", &source, "has_content_based_path?", &contentBased); err != nil {
		return nil, err
	}
	return a.make(c, name, false, []*artifact{source}, func(file string) error {
		data, err := os.ReadFile(source.disk)
		if err != nil {
			return err
		}
		return os.WriteFile(file, data, 0o755)
	})
}

func (a *analysis) symlinkedDir(c call) (starlark.Value, error) {
	var name string
	var srcs *starlark.Dict
	var contentBased bool
	if err := c.unpack(2, 2, "output", &name, "srcs", &srcs, "has_content_based_path?", &contentBased); err != nil {
		return nil, err
	}
	links, err := entriesOf[*artifact](srcs)
	var inputs []*artifact
	for link, source := range links {
		err = errors.Join(err, checkForward(link))
		inputs = append(inputs, source)
	}
	if err != nil {
		return nil, err
	}
	return a.make(c, name, true, inputs, func(dir string) error {
		err := os.Mkdir(dir, 0o755)
		for link, source := range links {
			err = errors.Join(err, symlink(source.disk, filepath.Join(dir, link)))
		}
		return err
	})
}
