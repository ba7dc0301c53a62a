package model

import (
	"fmt"
	"path"
	"path/filepath"

	"go.starlark.net/starlark"
)

// An artifact is a source file or a declared output.
type artifact struct {
	opaque
	path   string // from the project's root
	short  string
	disk   string
	owner  *analysis // nil for a source file
	isDir  bool
	action *action // makes a declared output
}

// An output is an artifact as the action that makes it names it.
type output struct {
	opaque
	artifact *artifact
}

func (f *artifact) Hash() (uint32, error) { return starlark.String(f.path).Hash() }

func (f *artifact) Attr(name string) (starlark.Value, error) {
	switch name {
	case "basename":
		return starlark.String(path.Base(f.path)), nil
	case "short_path":
		return starlark.String(f.short), nil
	case "as_output":
		return builtin(name, f.asOutput), nil
	case "owner":
		if f.owner == nil {
			return starlark.None, nil
		}
		return f.owner.target.label.value(), nil
	}
	return nil, nil
}

func (f *artifact) asOutput(c call) (starlark.Value, error) {
	if f.owner == nil || f.owner.result != nil {
		return nil, fmt.Errorf("%s is not an output that this rule declared", f.short)
	}
	return &output{"OutputArtifact", f}, c.unpack(0, 0)
}

func checkForward(name string) error {
	if !filepath.IsLocal(name) || path.Clean(name) != name {
		return fmt.Errorf("%q is not a normalized relative path", name)
	}
	return nil
}
