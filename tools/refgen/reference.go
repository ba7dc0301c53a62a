package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

// A section is one file that users load.
type section struct {
	title, file string
	// attributesFile defines BINDING_ATTRIBUTES, which the section's macros take as **kwargs.
	attributesFile string
}

var sections = []section{
	{"Bazel rules", "rules/defs.bzl", "rules/private/bindings.bzl"},
	{"Bazel toolchain", "toolchain/defs.bzl", ""},
	{"Prebuilt toolchain", "toolchain/prebuilt.bzl", ""},
	{"Mono", "rules/mono.bzl", ""},
	{"Buck2 rules", "rules/buck2/defs.bzl", "rules/buck2/private/bindings.bzl"},
}

// A page collects Markdown, and a complaint for everything that has no documentation.
type page struct {
	strings.Builder
	problems []error
}

func reference(root string) (string, error) {
	e := &evaluator{root, map[string]*module{}}
	var contents, body page
	contents.print("<!-- Generated from the doc strings of the Starlark files by `go run ./tools/refgen`. Edit those. -->\n\n# Reference\n\n")
	contents.print("| Section | Load from | Names |\n|---|---|---|\n")
	var firstAttributes []row
	for _, s := range sections {
		m, err := e.evaluate(s.file)
		if err != nil {
			return "", err
		}
		slash := strings.LastIndexByte(s.file, '/')
		label := "@rules_rust_ffi//" + s.file[:slash] + ":" + s.file[slash+1:]
		anchor := strings.ToLower(strings.ReplaceAll(s.title, " ", "-"))
		contents.print("| [%s](#%s) | `%s` | `%s` |\n", s.title, anchor, label, strings.Join(m.names, "`, `"))

		body.heading("##", s.title, m.doc)
		for _, name := range m.names {
			body.definition(name, m.globals[name])
		}
		if s.attributesFile == "" {
			continue
		}
		private, err := e.evaluate(s.attributesFile)
		if err != nil {
			return "", err
		}
		rows := attributeRows(private.globals["BINDING_ATTRIBUTES"])
		if firstAttributes == nil {
			firstAttributes = rows
			body.heading("###", "Attributes of the bindings", "`rust_ffi_bindings`, `cc_from_rust`, `py_ctypes_from_rust` and `cs_from_rust` all take these.")
		} else {
			rows = body.differences(firstAttributes, rows)
			body.heading("###", "Attributes that differ", "All others are as under [Bazel](#attributes-of-the-bindings).")
		}
		body.table(s.title, "Attribute", rows)
	}
	return contents.String() + body.String(), errors.Join(body.problems...)
}

// differences keeps the rows that are new or are documented differently.
func (p *page) differences(base, rows []row) []row {
	for _, b := range base {
		if !slices.ContainsFunc(rows, func(r row) bool { return r.name == b.name }) {
			p.problems = append(p.problems, fmt.Errorf("only one build system has the attribute %s", b.name))
		}
	}
	return slices.DeleteFunc(rows, func(r row) bool {
		return slices.ContainsFunc(base, func(b row) bool { return b.name == r.name && b.doc == r.doc })
	})
}

func (p *page) print(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

func (p *page) require(what, doc string) {
	if strings.TrimSpace(doc) == "" {
		p.problems = append(p.problems, fmt.Errorf("%s has no documentation", what))
	}
}

func (p *page) heading(level, title, doc string) {
	p.require(title, doc)
	p.print("\n%s %s\n\n%s\n", level, title, dedent(doc))
}

func (p *page) definition(name string, value starlark.Value) {
	title := "`" + name + "`"
	if function, ok := value.(*starlark.Function); ok {
		description, arguments := splitDocstring(function.Doc())
		p.heading("###", title, description)
		p.table(name, "Parameter", parameterRows(function, arguments))
		return
	}
	call, ok := value.(*symbol)
	if !ok {
		p.problems = append(p.problems, fmt.Errorf("%s is a public %s, which cannot be documented", name, value.Type()))
		return
	}
	p.heading("###", title, call.doc())
	p.table(name, "Attribute", attributeRows(call.kwargs["attrs"]))
	p.table(name, "Field", fieldRows(call.kwargs["fields"]))
	for tag, class := range entries(call.kwargs["tag_classes"]) {
		p.definition(name+"."+tag, class)
	}
}
