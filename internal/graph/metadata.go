package graph

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// metadata is what is needed of the output of cargo metadata.
type metadata struct {
	Packages []*cargoPackage
	Resolve  struct {
		Root  string
		Nodes []struct {
			ID   string
			Deps []cargoEdge
		}
	}
	WorkspaceRoot    string   `json:"workspace_root"`
	WorkspaceMembers []string `json:"workspace_members"`

	byID map[string]*cargoPackage
}

type cargoPackage struct {
	ID, Name, Version                          string
	Description, Homepage, Repository, License string
	Authors                                    []string
	Targets                                    []cargoTarget
	ManifestPath                               string `json:"manifest_path"`
	RustVersion                                string `json:"rust_version"`

	edges []cargoEdge
}

type cargoTarget struct {
	Name, Edition string
	Kind          []string
	SrcPath       string `json:"src_path"`
}

type cargoEdge struct{ Name, Pkg string }

// root indexes the packages, and returns the one that the manifest describes.
func (m *metadata) root(manifest string) (*cargoPackage, error) {
	m.byID = map[string]*cargoPackage{}
	for _, p := range m.Packages {
		m.byID[p.ID] = p
	}
	for _, node := range m.Resolve.Nodes {
		if p := m.byID[node.ID]; p != nil {
			p.edges = node.Deps
		}
	}
	root := m.byID[m.Resolve.Root]
	switch {
	case root == nil && len(m.WorkspaceMembers) > 0 && m.byID[m.WorkspaceMembers[0]] != nil:
		return nil, fmt.Errorf("%s is a workspace, not a package; give a member's manifest, such as %s", manifest, m.byID[m.WorkspaceMembers[0]].ManifestPath)
	case root == nil || root.library() == nil:
		return nil, fmt.Errorf("%s has no library; add src/lib.rs, or give the root file of the crate to bind", manifest)
	}
	return root, nil
}

func (m *metadata) workspaceFiles() (paths []string) {
	for _, name := range []string{"Cargo.toml", "Cargo.lock"} {
		path := filepath.Join(m.WorkspaceRoot, name)
		if _, err := os.Stat(path); err == nil {
			paths = append(paths, path)
		}
	}
	return paths
}

func (p *cargoPackage) target(kinds ...string) *cargoTarget {
	for i, t := range p.Targets {
		if slices.ContainsFunc(t.Kind, func(kind string) bool { return slices.Contains(kinds, kind) }) {
			return &p.Targets[i]
		}
	}
	return nil
}

func (p *cargoPackage) library() *cargoTarget {
	return p.target("lib", "rlib", "dylib", "cdylib", "staticlib")
}

// dependency finds what cargo tree shows as "name v1.2.3 (source)" among the
// dependencies of parent, and returns it with the name that parent uses.
func (m *metadata) dependency(parent *cargoPackage, shown string) (found *cargoPackage, name string) {
	if parent == nil {
		return nil, ""
	}
	for _, edge := range parent.edges {
		p := m.byID[edge.Pkg]
		if p == nil || p.library() == nil || !strings.HasPrefix(shown+" ", p.Name+" v"+p.Version+" ") {
			continue
		}
		if found == nil || strings.Contains(shown, "("+filepath.Dir(p.ManifestPath)+")") {
			found, name = p, edge.Name
		}
	}
	return found, name
}

func (m *metadata) crate(p *cargoPackage, cfgs []string) *Crate {
	library := p.library()
	c := &Crate{Name: rustName(library.Name), Root: library.SrcPath, Cfgs: slices.Clone(cfgs), Env: p.env(), Deps: map[string]*Crate{}}
	c.Env["CARGO_CRATE_NAME"] = c.Name
	var known bool
	if c.Edition, known = edition(library.Edition); !known {
		c.Edition = 2024 // the nearest to one that is still to come
	}
	if script := p.target("custom-build"); script != nil {
		c.BuildScript = script.SrcPath
	}
	for _, edge := range p.edges {
		if dep := m.byID[edge.Pkg]; dep != nil && dep.target("proc-macro") != nil {
			c.Deps[edge.Name] = &Crate{Name: rustName(dep.Name), ProcMacro: true}
		}
	}
	return c
}

// env returns the variables that Cargo sets when it compiles the package.
func (p *cargoPackage) env() map[string]string {
	release, _, _ := strings.Cut(p.Version, "+")
	release, pre, _ := strings.Cut(release, "-")
	major, release, _ := strings.Cut(release, ".")
	minor, patch, _ := strings.Cut(release, ".")
	return map[string]string{
		"CARGO_MANIFEST_DIR":      filepath.Dir(p.ManifestPath),
		"CARGO_MANIFEST_PATH":     p.ManifestPath,
		"CARGO_PKG_NAME":          p.Name,
		"CARGO_PKG_VERSION":       p.Version,
		"CARGO_PKG_VERSION_MAJOR": major,
		"CARGO_PKG_VERSION_MINOR": minor,
		"CARGO_PKG_VERSION_PATCH": patch,
		"CARGO_PKG_VERSION_PRE":   pre,
		"CARGO_PKG_AUTHORS":       strings.Join(p.Authors, ":"),
		"CARGO_PKG_DESCRIPTION":   p.Description,
		"CARGO_PKG_HOMEPAGE":      p.Homepage,
		"CARGO_PKG_REPOSITORY":    p.Repository,
		"CARGO_PKG_LICENSE":       p.License,
		"CARGO_PKG_RUST_VERSION":  p.RustVersion,
	}
}
