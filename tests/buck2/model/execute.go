package model

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"go.starlark.net/starlark"
)

// A command is a command line with its environment.
type command struct {
	*commandLine
	env []string
}

func newCommand(arguments starlark.Value, env *starlark.Dict) (*command, error) {
	line, err := expand(arguments)
	if err != nil {
		return nil, err
	}
	if len(line.words) == 0 {
		return nil, errors.New("the command is empty")
	}
	c := &command{commandLine: line}
	variables, err := entriesOf[starlark.Value](env)
	for name, value := range variables {
		words, valueErr := line.visit(value, 0)
		err = errors.Join(err, valueErr)
		c.env = append(c.env, name+"="+strings.Join(words, " "))
	}
	return c, err
}

func (c *command) run(dir string) (string, error) {
	process := exec.Command(c.words[0], c.words[1:]...)
	process.Dir = dir
	process.Env = append(process.Environ(), c.env...)
	text, err := process.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(c.words, " "), err, text)
	}
	return string(text), nil
}

// build runs the action that makes an artifact, once.
func (p *Project) build(f *artifact) error {
	if act := f.action; act != nil && !act.done {
		err := p.inSandbox(act.inputs, func(dir string) error {
			if err := act.execute(dir); err != nil {
				return fmt.Errorf("%s: %w", act.name, err)
			}
			return nil
		})
		if err != nil {
			return err
		}
		act.done = true
	}
	_, err := os.Stat(f.disk)
	return err
}

// inSandbox builds the inputs, and works in a new folder that holds nothing else.
func (p *Project) inSandbox(inputs []*artifact, work func(dir string) error) error {
	dir, err := os.MkdirTemp(p.store, "sandbox")
	if err != nil {
		return err
	}
	for _, input := range inputs {
		if err := p.build(input); err != nil {
			return err
		}
		if err := symlink(input.disk, filepath.Join(dir, input.path)); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return errors.Join(work(dir), os.RemoveAll(dir))
}

func (act *action) execute(dir string) error {
	// Buck2 makes the parent of each output, but not an output that is a folder.
	for _, output := range act.outputs {
		if err := os.MkdirAll(filepath.Dir(filepath.Join(dir, output.path)), 0o755); err != nil {
			return err
		}
	}
	if err := act.perform(dir); err != nil {
		return err
	}
	for _, output := range act.outputs {
		made := filepath.Join(dir, output.path)
		if info, err := os.Stat(made); err != nil || info.IsDir() != output.isDir {
			return fmt.Errorf("did not make its output %s as declared", output.short)
		}
		if err := errors.Join(os.MkdirAll(filepath.Dir(output.disk), 0o755), os.RemoveAll(output.disk), os.Rename(made, output.disk)); err != nil {
			return err
		}
	}
	// The inputs are links, so any file that is left is one too many.
	return filepath.WalkDir(dir, func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			return fmt.Errorf("wrote the undeclared output %s", file[len(dir)+1:])
		}
		return err
	})
}

func symlink(to, link string) error {
	if err := os.MkdirAll(filepath.Dir(link), 0o755); err != nil {
		return err
	}
	return os.Symlink(to, link)
}
