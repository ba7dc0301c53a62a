// Package model stands in for Buck2 where there is none. It evaluates BUCK and
// .bzl files, configures and analyses targets, and runs their actions.
//
// It knows only the calls that this project's rules make, with the signatures
// that they have in Buck2's source, and rejects all others. It is stricter than
// a local Buck2 build in one way: each action runs in a folder that holds only
// its declared inputs, and may leave only its declared outputs there.
package model

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	"go.starlark.net/starlark"
)

// Project is a folder with a .buckconfig. It is not safe for concurrent use.
type Project struct {
	root     string
	prelude  string
	store    string            // holds buck-out and the actions' folders
	cells    map[string]string // name to path from the root
	aliases  map[string]string
	modules  map[string]starlark.StringDict
	packages map[string]*buildPackage
	analyses map[string]*analysis
}

// Open reads the project at root. The folder prelude is its bundled prelude,
// and everything that is built goes under store.
func Open(root, prelude, store string) (*Project, error) {
	text, err := os.ReadFile(filepath.Join(root, ".buckconfig"))
	if err != nil {
		return nil, err
	}
	config := parseConfig(string(text))
	if config["external_cells"]["prelude"] != "bundled" {
		return nil, fmt.Errorf("%s: the model needs prelude = bundled under [external_cells]", root)
	}
	return &Project{
		root:     root,
		prelude:  prelude,
		store:    store,
		cells:    config["cells"],
		aliases:  config["cell_aliases"],
		modules:  map[string]starlark.StringDict{},
		packages: map[string]*buildPackage{},
		analyses: map[string]*analysis{},
	}, nil
}

func parseConfig(text string) map[string]map[string]string {
	config := map[string]map[string]string{}
	section := map[string]string{}
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") {
			section = map[string]string{}
			config[strings.Trim(line, "[]")] = section
		} else if key, value, ok := strings.Cut(line, "="); ok && !strings.HasPrefix(line, "#") {
			section[strings.TrimSpace(key)] = strings.TrimSpace(value)
		}
	}
	return config
}

// A place is a package, or any other folder of a cell.
type place struct{ cell, dir string }

func (p place) String() string { return p.cell + "//" + p.dir }

// A label names a target or a .bzl file, and perhaps one of the target's sub-targets.
type label struct {
	place
	name, subTarget string
}

func (l label) String() string {
	if l.subTarget != "" {
		return l.target() + "[" + l.subTarget + "]"
	}
	return l.target()
}

func (l label) target() string { return l.place.String() + ":" + l.name }

func (p *Project) parseLabel(text string, from place) (label, error) {
	location, name, ok := strings.Cut(text, ":")
	if !ok || name == "" {
		return label{}, fmt.Errorf("%q is not a label", text)
	}
	name, subTarget, _ := strings.Cut(strings.TrimSuffix(name, "]"), "[")
	if location == "" {
		return label{from, name, subTarget}, nil
	}
	cell, dir, ok := strings.Cut(strings.TrimPrefix(location, "@"), "//")
	if cell == "" {
		cell = from.cell
	} else if alias, isAlias := p.aliases[cell]; isAlias {
		cell = alias
	}
	if _, known := p.cells[cell]; !ok || !known {
		return label{}, fmt.Errorf("%q names an unknown cell", text)
	}
	return label{place{cell, dir}, name, subTarget}, nil
}

// projectPath is where an action sees a source file.
func (p *Project) projectPath(at place, file string) string {
	return path.Join(p.cells[at.cell], at.dir, file)
}

// diskPath is where a source file is.
func (p *Project) diskPath(at place, file string) string {
	if at.cell == "prelude" {
		return filepath.Join(p.prelude, at.dir, file)
	}
	return filepath.Join(p.root, p.projectPath(at, file))
}
