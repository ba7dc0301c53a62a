package crates

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/tests/harness"
)

const unstableCfg = "hyper_unstable_ffi"

var workspace = harness.Root("tests", "crates", "testdata", "workspace")

// message is a line of cargo's output: a library, or what a build script said.
type message struct {
	Reason    string
	Package   string `json:"package_id"`
	Filenames []string
	Target    struct {
		Name string
		Root string `json:"src_path"`
	}
	Cfgs   []string
	Env    [][2]string
	OutDir string `json:"out_dir"`
}

var built struct {
	once     sync.Once
	messages []message
}

func build(t *testing.T) []message {
	harness.Need(t, "cargo")
	built.once.Do(func() {
		folder := &harness.Folder{T: t, Path: workspace, Env: []string{"RUSTFLAGS=--cfg " + unstableCfg}}
		output := folder.Run("cargo", "build", "--locked", "--message-format=json-render-diagnostics", "--target-dir", harness.Cache(t, "crates/target"))
		for line := range strings.Lines(output) {
			var m message
			if err := json.Unmarshal([]byte(line), &m); err != nil {
				t.Fatal(err)
			}
			built.messages = append(built.messages, m)
		}
	})
	if built.messages == nil {
		t.Fatal("cargo could not build the crates")
	}
	return built.messages
}

// published is a crate from the registry, and a folder to bind it in.
type published struct {
	*harness.Folder
	*graph.Crate
	library  string // the shared library that holds it
	messages []message
}

func load(t *testing.T, name string) *published {
	p := &published{Folder: harness.NewFolder(t, nil), messages: build(t)}
	roots, _, err := graph.FromCargo(&graph.CargoRequest{
		Manifest: filepath.Join(workspace, "with_"+name, "Cargo.toml"), Cfgs: []string{unstableCfg}, Triples: []string{harness.Host()},
	})
	if err != nil {
		t.Fatal(err)
	}
	p.Crate, p.library = roots[0].Deps[name], p.artifact(roots[0]).Filenames[0]
	crates := map[string]any{}
	describe(p.Crate, crates)
	text, err := json.Marshal(map[string]any{"crates": crates})
	if err != nil {
		t.Fatal(err)
	}
	p.Write("graph.json", string(text))
	return p
}

// describe adds c and its dependencies to a crate graph, and returns its ID.
func describe(c *graph.Crate, crates map[string]any) string {
	id := c.Name + c.Root
	if c.ProcMacro {
		crates[id] = map[string]any{"name": c.Name, "proc_macro": true}
	} else if crates[id] == nil {
		deps := map[string]string{}
		for name, dep := range c.Deps {
			deps[name] = describe(dep, crates)
		}
		crates[id] = map[string]any{"name": c.Name, "root": c.Root, "edition": c.Edition, "features": c.Features, "cfgs": c.Cfgs, "env": c.Env, "deps": deps}
	}
	return id
}

func (p *published) rustffi(args ...string) string {
	return p.Run("rustffi", append(args, "--crate-graph=graph.json", p.Root)...)
}

// artifact returns what cargo made of c.
func (p *published) artifact(c *graph.Crate) message {
	for _, m := range slices.Backward(p.messages) {
		if m.Reason == "compiler-artifact" && (m.Target.Root == c.Root || c.ProcMacro && m.Target.Name == c.Name) {
			return m
		}
	}
	p.T.Fatalf("cargo did not build %s", c.Name)
	return message{}
}

// rustc compiles a file in place of the crate's root, as cargo would.
func (p *published) rustc(file string) {
	args := []string{"--crate-type=lib", "--emit=metadata", "--cap-lints=allow", "--crate-name=" + p.Name, fmt.Sprint("--edition=", p.Edition),
		"--cfg=" + unstableCfg, "-Ldependency=" + filepath.Join(filepath.Dir(p.library), "deps"), file}
	for _, feature := range p.Features {
		args = append(args, `--cfg=feature="`+feature+`"`)
	}
	for name, dep := range p.Deps {
		files := p.artifact(dep).Filenames
		args = append(args, "--extern="+name+"="+files[max(0, slices.IndexFunc(files, func(f string) bool { return strings.HasSuffix(f, ".rlib") }))])
	}
	folder := harness.Folder{T: p.T, Path: p.Path}
	for name, value := range p.Crate.Env {
		folder.Env = append(folder.Env, name+"="+value)
	}
	for _, m := range p.messages {
		if m.Reason == "build-script-executed" && m.Package == p.artifact(p.Crate).Package {
			folder.Env = append(folder.Env, "OUT_DIR="+m.OutDir)
			for _, pair := range m.Env {
				folder.Env = append(folder.Env, pair[0]+"="+pair[1])
			}
			for _, cfg := range m.Cfgs {
				args = append(args, "--cfg="+cfg)
			}
		}
	}
	folder.Run("rustc", args...)
}
