package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/buildtools/build"
)

// A buildSystem is what differs between Bazel's build files and Buck2's.
type buildSystem struct {
	fileNames   []string
	rootMarkers []string
	defs        string
}

var (
	bazel = buildSystem{
		fileNames:   []string{"BUILD", "BUILD.bazel"},
		rootMarkers: []string{"MODULE.bazel", "REPO.bazel", "WORKSPACE", "WORKSPACE.bazel"},
		defs:        "@rules_rust_ffi//rules:defs.bzl",
	}
	buck2 = buildSystem{
		fileNames:   []string{"BUCK", "BUCK.v2", "TARGETS", "TARGETS.v2"},
		rootMarkers: []string{".buckconfig"},
		defs:        "@rules_rust_ffi//rules/buck2:defs.bzl",
	}
)

// A buildFile is a parsed BUILD or BUCK file that can be edited and written back.
type buildFile struct {
	path   string
	pkg    string // the package's path from the root of its repository
	system *buildSystem
	syntax *build.File
	crlf   bool
}

func readBuildFile(path string) (*buildFile, error) {
	system, err := systemOf(path)
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	syntax, err := build.ParseBuild(path, bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")))
	if err != nil {
		return nil, err
	}
	return &buildFile{
		path:   path,
		pkg:    packageOf(path, system),
		system: system,
		syntax: syntax,
		crlf:   bytes.Contains(data, []byte("\r\n")),
	}, nil
}

func systemOf(path string) (*buildSystem, error) {
	name := filepath.Base(path)
	switch {
	case slices.Contains(buck2.fileNames, name) || strings.HasPrefix(name, "BUCK."):
		return &buck2, nil
	case strings.HasPrefix(name+".", "BUILD.") || strings.HasSuffix(strings.TrimSuffix(name, ".bazel"), ".BUILD"):
		return &bazel, nil
	}
	return nil, fmt.Errorf("%s: not a build file: expected one named BUILD, BUILD.bazel or BUCK", path)
}

func packageOf(path string, system *buildSystem) string {
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return ""
	}
	for root := dir; root != filepath.Dir(root); root = filepath.Dir(root) {
		if holdsAny(root, system.rootMarkers) {
			return strings.TrimPrefix(filepath.ToSlash(dir[len(root):]), "/")
		}
	}
	return ""
}

func holdsAny(dir string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		info, err := os.Stat(filepath.Join(dir, name))
		return err == nil && !info.IsDir()
	})
}

// kindOf is the name that a rule has where it is defined, whatever it was loaded as.
func (f *buildFile) kindOf(rule *build.Rule) string {
	kind := rule.Kind()
	for _, load := range f.loads() {
		for i, local := range load.To {
			if local.Name == kind {
				return load.From[i].Name
			}
		}
	}
	// Buck2 has native.rust_library and cargo.rust_library.
	return kind[strings.LastIndexByte(kind, '.')+1:]
}

func (f *buildFile) loads() (loads []*build.LoadStmt) {
	for _, statement := range f.syntax.Stmt {
		if load, ok := statement.(*build.LoadStmt); ok {
			loads = append(loads, load)
		}
	}
	return loads
}

// load makes one of our rules available, and returns the name that the file knows it by.
func (f *buildFile) load(symbol string) string {
	var ours *build.LoadStmt
	for _, load := range f.loads() {
		// A rule of this name from elsewhere is the project's own wrapper of ours.
		if i := slices.IndexFunc(load.From, func(from *build.Ident) bool { return from.Name == symbol }); i >= 0 {
			return load.To[i].Name
		}
		if load.Module.Value == f.system.defs {
			ours = load
		}
	}
	if ours == nil {
		ours = &build.LoadStmt{Module: &build.StringExpr{Value: f.system.defs}, ForceCompact: true}
		f.syntax.Stmt = slices.Insert(f.syntax.Stmt, f.placeForLoad(), build.Expr(ours))
	}
	ours.From = append(ours.From, &build.Ident{Name: symbol})
	ours.To = append(ours.To, &build.Ident{Name: symbol})
	build.SortLoadArgs(ours)
	return symbol
}

// placeForLoad is below the file's header, and in buildifier's order among its first loads.
func (f *buildFile) placeForLoad() int {
	for i, statement := range f.syntax.Stmt {
		switch statement := statement.(type) {
		case *build.CommentBlock, *build.StringExpr:
			if i > 0 && isLoad(f.syntax.Stmt[i-1]) {
				return i
			}
		case *build.LoadStmt:
			hasHeader := i == 0 && len(statement.Before) > 0
			if !hasHeader && !sortsBefore(statement.Module.Value, f.system.defs) {
				return i
			}
		default:
			return i
		}
	}
	return len(f.syntax.Stmt)
}

func isLoad(statement build.Expr) bool {
	_, ok := statement.(*build.LoadStmt)
	return ok
}

// sortsBefore reports whether a load comes before that of an external repository.
func sortsBefore(module, external string) bool {
	return strings.HasPrefix(module, "@") && module <= external
}

func (f *buildFile) insertAfter(anchor, statement build.Expr) {
	f.syntax.Stmt = slices.Insert(f.syntax.Stmt, slices.Index(f.syntax.Stmt, anchor)+1, statement)
}

// write replaces the file in one step, so that a full disk cannot leave half of it.
func (f *buildFile) write() error {
	data := build.FormatWithoutRewriting(f.syntax)
	if f.crlf {
		data = bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n"))
	}
	path, err := filepath.EvalSymlinks(f.path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), ".rustffi-init-*")
	if err != nil {
		return err
	}
	_, err = temporary.Write(data)
	err = errors.Join(err, temporary.Chmod(info.Mode()), temporary.Close())
	if err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary.Name()))
	}
	return nil
}
