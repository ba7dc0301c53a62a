package main

import (
	"iter"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

// A row describes an attribute, a parameter or a field.
type row struct{ name, kind, fallback, doc string }

// table leaves out the columns that no row fills.
func (p *page) table(owner, subject string, rows []row) {
	if len(rows) == 0 {
		return
	}
	lines := [][]string{{subject, "Type", "Default", "Meaning"}, {"---", "---", "---", "---"}}
	for _, r := range rows {
		p.require(r.name+" of "+owner, r.doc)
		lines = append(lines, []string{"`" + r.name + "`", r.kind, r.fallback, r.doc})
	}
	p.print("\n")
	for _, line := range lines {
		for column, cell := range line {
			if slices.ContainsFunc(lines[2:], func(line []string) bool { return line[column] != "" }) {
				p.print("| %s ", strings.ReplaceAll(strings.Join(strings.Fields(cell), " "), "|", `\|`))
			}
		}
		p.print("|\n")
	}
}

// entries yields the public entries of a dict, and nothing for any other value.
func entries(value starlark.Value) iter.Seq2[string, starlark.Value] {
	return func(yield func(string, starlark.Value) bool) {
		dict, ok := value.(*starlark.Dict)
		if !ok {
			return
		}
		for key, entry := range dict.Entries() {
			if name, _ := starlark.AsString(key); !strings.HasPrefix(name, "_") && !yield(name, entry) {
				return
			}
		}
	}
}

func parameterRows(function *starlark.Function, docs map[string]string) (rows []row) {
	for i := range function.NumParams() {
		name, _ := function.Param(i)
		fallback := "required"
		if function.HasKwargs() && i == function.NumParams()-1 {
			name, fallback = "**"+name, ""
		} else if value := function.ParamDefault(i); value != nil {
			fallback = "`" + value.String() + "`"
		}
		rows = append(rows, row{name: name, fallback: fallback, doc: docs[name]})
	}
	return rows
}

// fieldRows has no row for a Buck2 field, which is a type without a doc string.
func fieldRows(fields starlark.Value) (rows []row) {
	for name, value := range entries(fields) {
		if doc, ok := starlark.AsString(value); ok {
			rows = append(rows, row{name: name, doc: doc})
		}
	}
	return rows
}

func attributeRows(attributes starlark.Value) (rows []row) {
	for name, value := range entries(attributes) {
		attribute := value.(*symbol)
		r := row{name: name, kind: typeName(attribute), doc: attribute.doc()}
		if attribute.kwargs["mandatory"] == starlark.True {
			r.fallback = "required"
		} else if fallback := attribute.kwargs["default"]; fallback != nil && fallback.Truth() {
			r.fallback = "`" + fallback.String() + "`"
		}
		if values := attribute.kwargs["values"]; values != nil {
			r.doc += " One of `" + values.String() + "`."
		}
		rows = append(rows, r)
	}
	return rows
}

var bazelTypeNames = map[string]string{
	"label_list":       "list of label",
	"string_dict":      "dict of string to string",
	"string_list":      "list of string",
	"string_list_dict": "dict of string to list of string",
}

func typeName(attribute *symbol) string {
	_, kind, _ := strings.Cut(attribute.name, ".")
	var inner []string
	for _, argument := range attribute.args {
		inner = append(inner, typeName(argument.(*symbol)))
	}
	switch {
	case bazelTypeNames[kind] != "":
		return bazelTypeNames[kind]
	case kind == "option":
		return inner[0]
	case len(inner) > 0:
		return kind + " of " + strings.Join(inner, " to ")
	}
	return kind
}
