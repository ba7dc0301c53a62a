package model

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
	"go.starlark.net/syntax"
)

// A buildPackage is the targets of one BUCK file.
type buildPackage struct {
	project *Project
	place   place
	targets map[string]*target
}

const packageKey = "package"

func builtins() starlark.StringDict {
	globals := starlark.StringDict{
		"Artifact": opaque("type"),
		"attrs":    attrsModule(),
		"struct":   starlark.NewBuiltin("struct", starlarkstruct.Make),
	}
	for _, kind := range []*providerType{defaultInfo, runInfo, testInfo, configurationInfo, platformInfo} {
		globals[kind.name] = kind
	}
	for name, body := range map[string]function{
		"cmd_args":       newCmdArgs,
		"glob":           glob,
		"host_info":      hostInfo,
		"package_name":   packageName,
		"provider":       newProviderType,
		"provider_field": newProviderField,
		"rule":           newRule,
		"select":         newSelect,
		"select_map":     selectMap,
	} {
		globals[name] = builtin(name, body)
	}
	return globals
}

// evaluate runs a file. The prelude's rules are globals in a BUCK file, and members of native in a .bzl file.
func (p *Project) evaluate(file label, pkg *buildPackage) (starlark.StringDict, error) {
	globals := builtins()
	if pkg != nil || file.cell != "prelude" {
		prelude, err := p.module(label{place: place{cell: "prelude"}, name: "prelude.bzl"})
		if err != nil {
			return nil, err
		}
		globals["native"] = prelude["native"]
		if pkg != nil {
			prelude["native"].(*starlarkstruct.Struct).ToStringDict(globals)
		}
	}
	thread := &starlark.Thread{Load: func(_ *starlark.Thread, text string) (starlark.StringDict, error) {
		if !strings.ContainsAny(text[:min(1, len(text))], "@/:") {
			return nil, errors.New("a load from another cell starts with @")
		}
		loaded, err := p.parseLabel(text, file.place)
		if err != nil {
			return nil, err
		}
		return p.module(loaded)
	}}
	thread.SetLocal(packageKey, pkg)

	tree, program, err := starlark.SourceProgramOptions(&syntax.FileOptions{Recursion: true}, p.diskPath(file.place, file.name), nil, globals.Has)
	if err != nil {
		return nil, err
	}
	if pkg != nil && slices.ContainsFunc(tree.Stmts, func(s syntax.Stmt) bool { _, isDef := s.(*syntax.DefStmt); return isDef }) {
		return nil, fmt.Errorf("%s: def is not allowed in a BUCK file", file)
	}
	exports, err := program.Init(thread, globals)
	exports.Freeze()
	return exports, withBacktrace(err)
}

func withBacktrace(err error) error {
	var failure *starlark.EvalError
	if errors.As(err, &failure) {
		return errors.New(failure.Backtrace())
	}
	return err
}

func (p *Project) module(file label) (starlark.StringDict, error) {
	if exports, loaded := p.modules[file.String()]; loaded {
		return exports, nil
	}
	exports, err := p.evaluate(file, nil)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(exports)) {
		if kind, ok := exports[name].(*providerType); ok && kind.name == "" {
			kind.name = name
		}
	}
	p.modules[file.String()] = exports
	return exports, nil
}

func (p *Project) buildPackage(at place) (*buildPackage, error) {
	if pkg, loaded := p.packages[at.String()]; loaded {
		return pkg, nil
	}
	pkg := &buildPackage{project: p, place: at, targets: map[string]*target{}}
	if _, err := p.evaluate(label{place: at, name: "BUCK"}, pkg); err != nil {
		return nil, err
	}
	p.packages[at.String()] = pkg
	return pkg, nil
}

func (p *Project) target(l label) (*target, error) {
	pkg, err := p.buildPackage(l.place)
	if err != nil {
		return nil, err
	}
	if pkg.targets[l.name] == nil {
		return nil, fmt.Errorf("unknown target %s", l.target())
	}
	return pkg.targets[l.name], nil
}

func currentPackage(thread *starlark.Thread) (*buildPackage, error) {
	if pkg, _ := thread.Local(packageKey).(*buildPackage); pkg != nil {
		return pkg, nil
	}
	return nil, errors.New("can be called only while a BUCK file is evaluated")
}

func hostInfo(c call) (starlark.Value, error) {
	arch := record("arch", starlark.StringDict{"is_aarch64": starlark.Bool(runtime.GOARCH == "arm64")})
	return record("host_info", starlark.StringDict{"arch": arch}), c.unpack(0, 0)
}

func packageName(c call) (starlark.Value, error) {
	pkg, err := currentPackage(c.thread)
	if err != nil {
		return nil, err
	}
	return starlark.String(pkg.place.dir), c.unpack(0, 0)
}

func glob(c call) (starlark.Value, error) {
	var include, exclude stringList
	if err := c.unpack(0, 1, "include", &include, "exclude?", &exclude); err != nil {
		return nil, err
	}
	pkg, err := currentPackage(c.thread)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, pattern := range include {
		err := doublestar.GlobWalk(os.DirFS(pkg.project.diskPath(pkg.place, "")), pattern, func(file string, _ fs.DirEntry) error {
			excluded := slices.ContainsFunc(exclude, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, file) })
			if !excluded && pkg.owns(file) {
				files = append(files, file)
			}
			return nil
		}, doublestar.WithFilesOnly())
		if err != nil {
			return nil, err
		}
	}
	slices.Sort(files)
	return listOf(slices.Compact(files), func(file string) starlark.Value { return starlark.String(file) }), nil
}

// owns reports whether the file exists and is in no subpackage.
func (pkg *buildPackage) owns(file string) bool {
	exists := func(file string) bool {
		_, err := os.Stat(pkg.project.diskPath(pkg.place, file))
		return err == nil
	}
	if !filepath.IsLocal(file) || !exists(file) {
		return false
	}
	for dir := filepath.Dir(file); dir != "."; dir = filepath.Dir(dir) {
		if exists(filepath.Join(dir, "BUCK")) {
			return false
		}
	}
	return true
}
