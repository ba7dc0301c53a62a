package graph

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// described is a crate in the JSON of --crate-graph.
type described struct {
	Name      string            `json:"name"`
	Root      string            `json:"root"`
	Edition   json.Number       `json:"edition"`
	Features  []string          `json:"features"`
	Cfgs      []string          `json:"cfgs"`
	Env       map[string]string `json:"env"`
	Deps      map[string]string `json:"deps"`
	ProcMacro bool              `json:"proc_macro"`
}

// Load reads a crate graph from a JSON file, and returns the crate whose root file is input.
func Load(path, input string) (*Crate, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the crate graph: %w", err)
	}
	crates, err := decode(text, filepath.Dir(path))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var matches []string
	for _, id := range slices.Sorted(maps.Keys(crates)) {
		if sameFile(crates[id].Root, input) {
			matches = append(matches, id)
		}
	}
	switch len(matches) {
	case 0:
		return nil, fmt.Errorf("%s: no crate has %s as its root; add one that does, with the dependencies under `deps`", path, input)
	case 1:
		return crates[matches[0]], nil
	}
	return nil, fmt.Errorf("%s: `%s` and `%s` both have %s as their root; keep one", path, matches[0], matches[1], input)
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// decode returns the crates by their IDs. Relative paths start at folder.
func decode(text []byte, folder string) (map[string]*Crate, error) {
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("the file is not UTF-8; if it is UTF-16, save it as UTF-8")
	}
	var file struct {
		Crates map[string]described `json:"crates"`
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil {
		return nil, explainJSON(text, err)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("there is text after the crate graph")
	}
	crates := map[string]*Crate{}
	for id := range file.Crates {
		crates[id] = new(Crate)
	}
	for _, id := range slices.Sorted(maps.Keys(crates)) {
		if err := crates[id].fill(id, file.Crates[id], crates, folder); err != nil {
			return nil, fmt.Errorf("the crate `%s` %w", id, err)
		}
	}
	return crates, nil
}

func explainJSON(text []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n")) }
	var malformed *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &malformed):
		return fmt.Errorf("line %d: this is not JSON: %w", line(malformed.Offset), err)
	case errors.As(err, &mistyped):
		return fmt.Errorf("line %d: a JSON %s cannot stand here; docs/dependencies.md has the format", line(mistyped.Offset), mistyped.Value)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the JSON ends too early")
	}
	return fmt.Errorf("%s; docs/dependencies.md has the format", strings.TrimPrefix(err.Error(), "json: "))
}

func (c *Crate) fill(id string, d described, all map[string]*Crate, folder string) error {
	*c = Crate{Name: rustName(d.Name), Root: d.Root, Features: d.Features, Cfgs: d.Cfgs, Env: map[string]string{}, Deps: map[string]*Crate{}, ProcMacro: d.ProcMacro}
	maps.Copy(c.Env, d.Env)
	if c.Name == "" {
		c.Name = rustName(id)
	}
	if !isIdentifier(c.Name) {
		return errors.New("needs a `name` that is an identifier")
	}
	if c.Root == "" && !c.ProcMacro {
		return errors.New("needs a `root`")
	}
	if c.Root != "" && !filepath.IsAbs(c.Root) {
		c.Root = filepath.Join(folder, c.Root)
	}
	var known bool
	if c.Edition, known = edition(string(d.Edition)); !known {
		return fmt.Errorf("has the edition %s, which is not 2015, 2018, 2021 or 2024", d.Edition)
	}
	for _, name := range slices.Sorted(maps.Keys(d.Deps)) {
		dep := all[d.Deps[name]]
		if dep == nil {
			return fmt.Errorf("depends on `%s`, which is not among the crates", d.Deps[name])
		}
		c.Deps[rustName(name)] = dep
	}
	return nil
}
