package main

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/target"
)

// input is a crate to bind.
type input struct {
	name, root string
	flags      []string
	settings   *graph.Crate // of a real crate
}

var quickstart = input{name: "quickstart", root: "examples/quickstart/lib.rs"}

// realCrates are pinned by the workspace of tests/crates.
var realCrates = []string{"rure", "libz_rs_sys", "rustls_ffi", "imagequant_sys", "hyper", "libc"}

// real describes a crate on the command line, as a build rule does, so that
// neither tool's time includes running cargo.
func (b *bench) real(name string) (input, error) {
	roots, _, err := graph.FromCargo(&graph.CargoRequest{
		Manifest: filepath.Join("tests/crates/testdata/workspace", "with_"+name, "Cargo.toml"),
		Cfgs:     []string{"hyper_unstable_ffi"},
		Triples:  []string{target.Host().Triple},
	})
	if err != nil {
		return input{}, err
	}
	root := roots[0].Deps[name]
	if root == nil {
		return input{}, fmt.Errorf("the workspace of tests/crates has no %s", name)
	}
	var args []string
	crates := []*graph.Crate{root}
	for i := 0; i < len(crates); i++ {
		c := crates[i]
		if i > 0 {
			args = append(args, fmt.Sprintf("--dep=%d=%s", i, c.Root))
		}
		args = append(args, "--crate-name="+c.Name, fmt.Sprint("--edition=", c.Edition), "--features="+strings.Join(c.Features, ","),
			"--cfg="+c.Cfgs[0], "--env=CARGO_PKG_VERSION="+c.Env["CARGO_PKG_VERSION"])
		for _, name := range slices.Sorted(maps.Keys(c.Deps)) {
			if dep := c.Deps[name]; !dep.ProcMacro {
				if !slices.Contains(crates, dep) {
					crates = append(crates, dep)
				}
				args = append(args, fmt.Sprintf("--uses=%s=%d", name, slices.Index(crates, dep)))
			}
		}
	}
	argsFile := filepath.Join(b.folder, name+".args")
	err = os.WriteFile(argsFile, []byte(strings.Join(append(args, root.Root), "\n")), 0o644)
	return input{name: strings.ReplaceAll(name, "_", "-"), root: root.Root, flags: []string{"@" + argsFile}, settings: root}, err
}

// generate returns rustffi's command line.
func (b *bench) generate(in input, flags ...string) []string {
	command := append([]string{b.rustffi, "generate", "--out", b.out()}, flags...)
	if in.flags == nil {
		return append(command, in.root)
	}
	return append(command, in.flags...)
}

func (b *bench) cHeader(in input) []string { return b.generate(in, "--lang=c", "--no-layout-tests") }

// floor returns the command that only lexes the crate's own files, and how many lines they have.
func (b *bench) floor(in input) (command []string, lines int, err error) {
	settings := graph.Crate{Root: in.root, Edition: 2021}
	if in.settings != nil {
		settings = *in.settings
		settings.Deps, settings.BuildScript = nil, ""
	}
	session := crate.NewSession()
	session.Load(&settings, target.Host(), new(diag.List))
	files := slices.DeleteFunc(session.Files(), func(path string) bool { return filepath.Ext(path) != ".rs" })
	for _, path := range files {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, 0, err
		}
		lines += bytes.Count(text, []byte("\n"))
	}
	self, err := os.Executable()
	if err != nil {
		return nil, 0, err
	}
	list := filepath.Join(b.folder, "files")
	return []string{self, "-floor", list}, lines, os.WriteFile(list, []byte(strings.Join(files, "\n")), 0o644)
}
