package cli

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/naming"
	"rules_rust_ffi/internal/target"
)

const defaultEdition = 2021

// crates is what the flags say about the crate and its dependencies.
type crates struct {
	root    *crateFlags
	current *crateFlags // the one that the next flag is about
	deps    map[string]*crateFlags

	externs           map[string]string // roots by name
	graphFile         string
	noDefaultFeatures bool
	filesRead         []string
}

// crateFlags is what they say about one crate.
type crateFlags struct {
	graph.Crate
	rustcFlags []string
	uses       [][2]string // a name and the ID of a --dep
}

func newCrates() crates {
	root := newCrateFlags("")
	return crates{root: root, current: root, deps: map[string]*crateFlags{}, externs: map[string]string{}}
}

func newCrateFlags(root string) *crateFlags {
	return &crateFlags{Crate: graph.Crate{Root: root, Env: map[string]string{}, Deps: map[string]*graph.Crate{}}}
}

func (c *crates) crateFlags() []flag {
	return []flag{
		{"--crate-name", "NAME", "(default: the file's name, or for lib.rs its package's folder)", c.setName},
		{"--edition", "YEAR", "2015, 2018, 2021 or 2024 (default: 2021)", c.setEdition},
		{"--features", "LIST", "features to turn on", func(list string) error {
			c.current.Features = append(c.current.Features, splitList(list)...)
			return nil
		}},
		{"--no-default-features", "", "with a Cargo.toml, leave its default features off", turnOn(&c.noDefaultFeatures)},
		{"--cfg", "X", `name or name="value", as for rustc; repeatable`, c.addCfg},
		{"--env", "K=V", "what env! sees; repeatable", c.addEnv},
		{"--env-file", "FILE", "the same, one K=V a line", c.addEnvFile},
		{"--rustc-flag", "ARG", "one of rustc's arguments, for the cfg values that it sets; repeatable", c.addRustcFlag},
		{"--rustc-flags-file", "FILE", "the same, one a line", c.addRustcFlagsFile},
		{"--extern", "NAME=ROOT.rs", "a simple dependency; repeatable", c.addExtern},
		{"--crate-graph", "FILE", "all dependencies, each with its own settings, as JSON", store(&c.graphFile)},
		{"--dep", "ID=ROOT.rs", "a dependency, which the crate flags up to the next --dep are about", c.addDep},
		{"--uses", "NAME=ID", "this crate calls the --dep ID by NAME; repeatable", func(text string) error {
			name, id, err := splitPair(text, "NAME=ID")
			c.current.uses = append(c.current.uses, [2]string{rustName(name), id})
			return err
		}},
		{"--proc-macro", "", "this --dep is a procedural macro", func(string) error {
			c.current.ProcMacro = true
			return nil
		}},
	}
}

func rustName(name string) string { return strings.ReplaceAll(name, "-", "_") }

func (c *crates) setName(name string) error {
	c.current.Name = rustName(name)
	return checkName(c.current.Name, "")
}

func (c *crates) setEdition(year string) error {
	switch year {
	case "2015", "2018", "2021", "2024":
		c.current.Edition, _ = strconv.Atoi(year)
		return nil
	}
	return usagef("expected 2015, 2018, 2021 or 2024")
}

func (c *crates) addCfg(cfg string) error {
	name, value, hasValue := strings.Cut(cfg, "=")
	name, value = strings.TrimSpace(name), strings.TrimSpace(value)
	if err := checkName(name, ""); err != nil {
		return err
	}
	if hasValue {
		// A shell often takes the quotes away.
		if !strings.HasPrefix(value, `"`) {
			value = strconv.Quote(value)
		}
		name += "=" + value
	}
	c.current.Cfgs = append(c.current.Cfgs, name)
	return nil
}

func (c *crates) addEnv(text string) error {
	name, value, err := splitPair(text, "K=V")
	c.current.Env[name] = value
	return err
}

func (c *crates) addEnvFile(path string) error {
	lines, err := c.read(path)
	for i := 0; i < len(lines) && err == nil; i++ {
		entry := lines[i]
		// rules_rust continues a value of several lines with a backslash.
		for ; strings.HasSuffix(entry, `\`) && i+1 < len(lines); i++ {
			entry = entry[:len(entry)-1] + "\n" + lines[i+1]
		}
		err = c.addEnv(entry)
	}
	return err
}

func (c *crates) addRustcFlag(arg string) error {
	if path, isFile := strings.CutPrefix(arg, "@"); isFile {
		return c.addRustcFlagsFile(path)
	}
	c.current.rustcFlags = append(c.current.rustcFlags, arg)
	return nil
}

func (c *crates) addRustcFlagsFile(path string) error {
	lines, err := c.read(path)
	c.current.rustcFlags = append(c.current.rustcFlags, lines...)
	return err
}

func (c *crates) read(path string) ([]string, error) {
	c.filesRead = append(c.filesRead, path)
	return readLines(path)
}

func (c *crates) addExtern(text string) error {
	name, root, err := splitPair(text, "NAME=ROOT.rs")
	if err != nil {
		return err
	}
	c.externs[rustName(name)] = root
	return checkName(rustName(name), "")
}

func (c *crates) addDep(text string) error {
	id, root, err := splitPair(text, "ID=ROOT.rs")
	c.current = newCrateFlags(root)
	c.deps[id] = c.current
	return err
}

// graphs returns the crate at path, with its dependencies, for each target.
func (c *crates) graphs(path string, targets []*target.Target) ([]*graph.Crate, error) {
	for _, dep := range c.deps {
		if err := c.complete(dep); err != nil {
			return nil, err
		}
		withDefaults(&dep.Crate)
	}
	if err := c.complete(c.root); err != nil {
		return nil, err
	}
	roots, err := c.describedRoots(path, targets)
	if err != nil {
		return nil, err
	}
	done := map[*graph.Crate]bool{}
	for _, root := range roots {
		if !done[root] {
			done[root] = true
			c.override(root)
		}
	}
	return roots, nil
}

// complete turns what was said of one crate into its settings.
func (c *crates) complete(crate *crateFlags) error {
	crate.Cfgs = append(crate.Cfgs, cfgsOf(crate.rustcFlags)...)
	for _, use := range crate.uses {
		if c.deps[use[1]] == nil {
			return usagef("--uses %s=%s: no --dep has that ID", use[0], use[1])
		}
		crate.Deps[use[0]] = &c.deps[use[1]].Crate
	}
	// These two placeholders are rules_rust's.
	outDir := strings.TrimPrefix(crate.Env["OUT_DIR"], "${pwd}/")
	for name, value := range crate.Env {
		if strings.Contains(value, "${") {
			pwd, err := os.Getwd()
			if err != nil {
				return fmt.Errorf("cannot expand ${pwd} in %s: %w", name, err)
			}
			crate.Env[name] = strings.ReplaceAll(strings.ReplaceAll(value, "${out_dir}", outDir), "${pwd}", pwd)
		}
	}
	return nil
}

// override lays the command line's settings over those that a file gave root.
func (c *crates) override(root *graph.Crate) {
	if c.root.Name != "" {
		root.Name = c.root.Name
	}
	if c.root.Edition != 0 {
		root.Edition = c.root.Edition
	}
	withDefaults(root)
	root.Features = append(root.Features, c.root.Features...)
	root.Cfgs = append(root.Cfgs, c.root.Cfgs...)
	maps.Copy(root.Env, c.root.Env)
	maps.Copy(root.Deps, c.root.Deps)

	// Nothing says what a simple dependency depends on, so each sees the others.
	simple := map[string]*graph.Crate{}
	for name, file := range c.externs {
		simple[name] = &graph.Crate{Name: name, Root: file, Edition: root.Edition, Env: root.Env, Deps: simple}
	}
	maps.Copy(root.Deps, simple)
}

func withDefaults(crate *graph.Crate) {
	if crate.Name == "" {
		crate.Name = nameForRoot(crate.Root)
	}
	if crate.Edition == 0 {
		crate.Edition = defaultEdition
	}
	if crate.Env == nil {
		crate.Env = map[string]string{}
	}
	if crate.Deps == nil {
		crate.Deps = map[string]*graph.Crate{}
	}
}

func nameForRoot(root string) string {
	name := strings.TrimSuffix(filepath.Base(root), ".rs")
	if absolute, err := filepath.Abs(root); name == "lib" && err == nil {
		folder := filepath.Dir(absolute)
		if filepath.Base(folder) == "src" {
			folder = filepath.Dir(folder)
		}
		name = filepath.Base(folder)
	}
	return naming.Identifier(name)
}
