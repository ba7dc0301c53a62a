package graph

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// CargoRequest is a package, and how it would be built.
type CargoRequest struct {
	Manifest          string
	Features          []string
	NoDefaultFeatures bool
	Cfgs              []string // for every crate, as RUSTFLAGS would give them
	Triples           []string
}

// FromCargo returns the package's crate for each triple, and the manifests that
// describe them. Triples with equal graphs share one.
//
// `cargo metadata` describes the packages. Its features are the union over the
// whole workspace, with tests and build scripts, and a feature too many can
// change a layout; so `cargo tree` says what a build would turn on.
func FromCargo(request *CargoRequest) (roots []*Crate, manifests []string, err error) {
	args := []string{"--format-version=1"}
	for _, triple := range request.Triples {
		args = append(args, "--filter-platform="+triple)
	}
	output, err := request.cargo("metadata", args...)
	if err != nil {
		return nil, nil, err
	}
	var m metadata
	if err := json.Unmarshal(output, &m); err != nil {
		return nil, nil, fmt.Errorf("cannot understand the output of cargo metadata: %w", err)
	}
	root, err := m.root(request.Manifest)
	if err != nil {
		return nil, nil, err
	}
	trees, err := request.trees(root)
	if err != nil {
		return nil, nil, err
	}
	for i, tree := range trees {
		if first := slices.Index(trees, tree); first < i {
			roots = append(roots, roots[first])
			continue
		}
		crates, err := m.crates(root, tree, request.Cfgs)
		if err != nil {
			return nil, nil, err
		}
		roots = append(roots, crates[root])
		for p := range crates {
			manifests = append(manifests, p.ManifestPath)
		}
	}
	manifests = append(manifests, m.workspaceFiles()...)
	slices.Sort(manifests)
	return roots, slices.Compact(manifests), nil
}

func (r *CargoRequest) cargo(verb string, args ...string) ([]byte, error) {
	args = append([]string{verb, "--quiet", "--color=never", "--manifest-path=" + r.Manifest}, args...)
	if len(r.Features) > 0 {
		args = append(args, "--features="+strings.Join(r.Features, ","))
	}
	if r.NoDefaultFeatures {
		args = append(args, "--no-default-features")
	}
	command := exec.Command(cmp.Or(os.Getenv("CARGO"), "cargo"), args...)
	var stderr bytes.Buffer
	command.Stderr = &stderr
	output, err := command.Output()
	switch {
	case err == nil:
		return output, nil
	case command.ProcessState == nil:
		return nil, fmt.Errorf("reading %s needs cargo: %w; install it, or give the crate's root file instead", r.Manifest, err)
	}
	return nil, fmt.Errorf("cargo cannot read %s: %s", r.Manifest, strings.TrimPrefix(strings.TrimSpace(stderr.String()), "error: "))
}

// trees returns, for each triple, a line for each dependency: its depth, then |package|features|.
func (r *CargoRequest) trees(root *cargoPackage) ([]string, error) {
	trees, errs := make([]string, len(r.Triples)), make([]error, len(r.Triples))
	running := make(chan struct{}, runtime.GOMAXPROCS(0))
	var group sync.WaitGroup
	for i, triple := range r.Triples {
		group.Add(1)
		go func() {
			defer group.Done()
			running <- struct{}{}
			defer func() { <-running }()
			output, err := r.cargo("tree", "--package="+root.ID, "--target="+triple,
				"--edges=normal,no-proc-macro", "--prefix=depth", "--format=|{p}|{f}|")
			trees[i], errs[i] = string(output), err
		}()
	}
	group.Wait()
	return trees, cmp.Or(errs...)
}

// crates builds the graph that a tree describes.
func (m *metadata) crates(root *cargoPackage, tree string, cfgs []string) (map[*cargoPackage]*Crate, error) {
	crates := map[*cargoPackage]*Crate{}
	var parents []*cargoPackage
	for line := range strings.Lines(tree) {
		fields := strings.Split(line, "|")
		depth, err := strconv.Atoi(fields[0])
		if err != nil || len(fields) < 4 || depth < 0 || depth > len(parents) {
			return nil, fmt.Errorf("cannot understand this line of cargo tree: %q", line)
		}
		p, name := root, ""
		if parents = parents[:depth]; depth > 0 {
			p, name = m.dependency(parents[depth-1], fields[1])
		}
		if parents = append(parents, p); p == nil {
			continue // a package without a library
		}
		if crates[p] == nil {
			crates[p] = m.crate(p, cfgs)
			crates[p].Features = strings.FieldsFunc(fields[len(fields)-2], func(r rune) bool { return r == ',' })
		}
		if depth > 0 {
			crates[parents[depth-1]].Deps[name] = crates[p]
		}
	}
	if crates[root] == nil {
		return nil, errors.New("cargo tree printed nothing")
	}
	return crates, nil
}
