package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/bazelbuild/buildtools/build"
	"github.com/bazelbuild/buildtools/labels"
)

var bindingsRules = []string{"rust_ffi_bindings", "cc_from_rust", "py_ctypes_from_rust", "cs_from_rust"}

// targetSuffixes are added to a bindings target's name by its macro.
var targetSuffixes = []string{"", "_cc", "_py", "_cs", "_layout_test"}

// addBindings updates one build file, and returns a line for each library in it.
// A library that cannot be read is an error, but does not hold back the others.
func addBindings(path string, dryRun bool) (outcomes []string, err error) {
	file, err := readBuildFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w; the file is unchanged", err)
	}
	verb := "added"
	if dryRun {
		verb = "would add"
	}

	var failures []error
	changed := false
	for _, lib := range file.libraries() {
		start, _ := lib.rule.Call.Span()
		place := fmt.Sprintf("%s:%d:%d", path, start.Line, start.LineRune)
		reason, err := reasonToSkip(file, lib)
		switch {
		case err != nil:
			failures = append(failures, fmt.Errorf("%s: cannot tell whether :%s has exports, so add its bindings target by hand: %w", place, lib.name, err))
		case reason != "":
			outcomes = append(outcomes, place+": skipped "+reason)
		default:
			kind, name := bind(file, lib)
			outcomes = append(outcomes, fmt.Sprintf("%s: %s %s :%s", place, verb, kind, name))
			changed = true
		}
	}
	if changed && !dryRun {
		if err := file.write(); err != nil {
			return nil, err
		}
	}
	return outcomes, errors.Join(failures...)
}

// reasonToSkip is empty for a library that should gain bindings.
func reasonToSkip(file *buildFile, lib library) (string, error) {
	if lib.name == "" {
		return "a library whose name is computed", nil
	}
	if name, found := existingBindings(file, lib); found {
		return fmt.Sprintf(":%s, which :%s binds", lib.name, name), nil
	}
	crate, err := lib.crate()
	if err != nil {
		return "", err
	}
	found, err := hasExports(crate)
	if err != nil || found {
		return "", err
	}
	return fmt.Sprintf(":%s, which has no exports; the expose attribute binds ordinary Rust", lib.name), nil
}

func existingBindings(file *buildFile, lib library) (name string, found bool) {
	for _, rule := range file.syntax.Rules("") {
		if !slices.Contains(bindingsRules, file.kindOf(rule)) {
			continue
		}
		for _, crate := range file.strings(rule.Attr("crate")) {
			if labels.Equal(crate, ":"+lib.name, file.pkg) {
				return rule.Name(), true
			}
		}
	}
	return "", false
}

func bind(file *buildFile, lib library) (kind, name string) {
	kind, name = "rust_ffi_bindings", freeName(file, lib.name+"_ffi")
	if lib.kind == "rust_static_library" {
		// Python and C# need a shared library, which cannot be made from this one.
		kind = "cc_from_rust"
	}
	rule := build.NewRule(&build.CallExpr{X: &build.Ident{Name: file.load(kind)}, ForceMultiLine: true})
	rule.SetAttr("name", &build.StringExpr{Value: name})
	inherit(rule, lib, "testonly")
	rule.SetAttr("crate", &build.StringExpr{Value: ":" + lib.name})
	inherit(rule, lib, "target_compatible_with")
	inherit(rule, lib, "visibility")
	file.insertAfter(lib.statement, rule.Call)
	return kind, name
}

// inherit gives the bindings an attribute that limits who may use the library.
func inherit(rule *build.Rule, lib library, attribute string) {
	if value := lib.rule.Attr(attribute); value != nil {
		rule.SetAttr(attribute, value)
	}
}

// freeName numbers a name until none of the targets made from it exists.
func freeName(file *buildFile, base string) string {
	taken := map[string]bool{}
	for _, rule := range file.syntax.Rules("") {
		name := file.text(rule.Attr("name"))
		taken[name] = true
		if file.kindOf(rule) == "rust_ffi_bindings" {
			for _, suffix := range targetSuffixes {
				taken[name+suffix] = true
			}
		}
	}
	name := base
	for n := 2; slices.ContainsFunc(targetSuffixes, func(suffix string) bool { return taken[name+suffix] }); n++ {
		name = base + strconv.Itoa(n)
	}
	return name
}
