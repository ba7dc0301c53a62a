package main

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/bazelbuild/buildtools/build"

	"rules_rust_ffi/internal/graph"
)

var libraryRules = []string{"rust_library", "rust_shared_library", "rust_static_library"}

// A library is a Rust library target of a build file.
type library struct {
	file      *buildFile
	statement build.Expr // the top-level statement that declares it
	rule      *build.Rule
	kind      string
	name      string // empty when the file computes it
}

func (f *buildFile) libraries() (libraries []library) {
	for _, statement := range f.syntax.Stmt {
		build.Walk(statement, func(expr build.Expr, _ []build.Expr) {
			call, ok := expr.(*build.CallExpr)
			if !ok {
				return
			}
			rule := build.NewRule(call)
			kind := f.kindOf(rule)
			if !slices.Contains(libraryRules, kind) || rule.AttrLiteral("proc_macro") == "True" {
				return
			}
			libraries = append(libraries, library{f, statement, rule, kind, f.text(rule.Attr("name"))})
		})
	}
	return libraries
}

// attr is the first that is set of an attribute's names in the two build systems.
func (l library) attr(names ...string) build.Expr {
	for _, name := range names {
		if value := l.rule.Attr(name); value != nil {
			return value
		}
	}
	return nil
}

// crate describes the library as its rule would to rustc.
func (l library) crate() (*graph.Crate, error) {
	name := cmp.Or(l.file.text(l.attr("crate_name", "crate")), l.name)
	root, err := l.root(name)
	if err != nil {
		return nil, err
	}
	edition, err := strconv.Atoi(l.file.text(l.attr("edition")))
	if err != nil {
		edition = 2021
	}
	return &graph.Crate{
		Name:     strings.ReplaceAll(name, "-", "_"),
		Root:     filepath.Join(filepath.Dir(l.file.path), root),
		Edition:  edition,
		Features: l.file.strings(l.attr("crate_features", "features")),
		Cfgs:     cfgsOf(l.file.strings(l.attr("rustc_flags"))),
		Env:      l.file.dict(l.attr("rustc_env", "env")),
	}, nil
}

// root infers the crate's root file the way that rules_rust and the prelude do.
func (l library) root(crateName string) (string, error) {
	if root := l.file.text(l.attr("crate_root")); root != "" {
		return l.sourcePath(root)
	}
	srcs := l.file.strings(l.attr("srcs"))
	slices.Sort(srcs)
	srcs = slices.Compact(srcs)
	if len(srcs) == 1 && srcs[0] != unknown {
		return l.sourcePath(srcs[0])
	}
	slices.SortStableFunc(srcs, func(a, b string) int { return strings.Count(a, "/") - strings.Count(b, "/") })
	for _, name := range []string{"lib.rs", l.name + ".rs", crateName + ".rs"} {
		for _, src := range srcs {
			if path.Base(strings.TrimPrefix(src, ":")) == name {
				return l.sourcePath(src)
			}
		}
	}
	return "", errors.New("its srcs show no root file, and it has no crate_root")
}

func (l library) sourcePath(label string) (string, error) {
	file := strings.TrimPrefix(strings.TrimPrefix(label, "//"+l.file.pkg+":"), ":")
	if strings.Contains(file, "//") {
		return "", fmt.Errorf("its root %s is in another package", label)
	}
	return filepath.FromSlash(file), nil
}

func cfgsOf(rustcFlags []string) (cfgs []string) {
	for i, flag := range rustcFlags {
		if cfg, joined := strings.CutPrefix(flag, "--cfg="); joined {
			cfgs = append(cfgs, cfg)
		} else if i > 0 && rustcFlags[i-1] == "--cfg" {
			cfgs = append(cfgs, flag)
		}
	}
	return cfgs
}
