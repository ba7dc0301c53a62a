package main

import (
	"errors"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

func TestReferenceIsCurrent(t *testing.T) {
	text, err := reference(harness.Root())
	if err != nil {
		t.Fatal(err)
	}
	harness.Golden(t, harness.Root(referencePath), text)
}

func TestDefinitions(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{`x = rule(doc = "D.", attrs = {"a": attr.int(doc = "A" + "|B.", default = 3), "_b": attr.int()})`, "| `a` | int | `3` | A\\|B. |\n"},
		{`x = rule(doc = "D.", attrs = {"a": attr.string_list(doc = "A.", mandatory = True)})`, "| `a` | list of string | required | A. |\n"},
		{`x = rule(doc = "D.", attrs = {"a": attrs.dict(attrs.string(), attrs.dep(), doc = "A.")})`, "| `a` | dict of string to dep | A. |\n"},
		{`x = provider(doc = "D.", fields = {"f": "F."})`, "| `f` | F. |\n"},
		{`x = module_extension(doc = "D.", tag_classes = {"t": tag_class(doc = "T.")})`, "### `x.t`\n\nT.\n"},
		{"def x(a = []):\n  '''D.\n\n  Args:\n    a: one\n      two: three\n\n  Returns:\n    a: no\n  '''", "| `a` | `[]` | one two: three |\n"},
		{`x = rule()`, "`x` has no documentation"},
		{`x = rule(doc = "D.", attrs = {"a": attr.int()})`, "a of x has no documentation"},
		{"def x(**kwargs):\n  'D.'", "**kwargs of x has no documentation"},
		{`x = 3`, "cannot be documented"},
	} {
		folder := harness.NewFolder(t, map[string]string{"x.bzl": c.source})
		m, err := (&evaluator{folder.Path, map[string]*module{}}).evaluate("x.bzl")
		if err != nil {
			t.Fatal(err)
		}
		var p page
		p.definition("x", m.globals["x"])
		got := p.String()
		if err := errors.Join(p.problems...); err != nil {
			got = err.Error()
		}
		if !strings.HasSuffix(got, c.want) {
			t.Errorf("%s\ngot %q\nwant it to end in %q", c.source, got, c.want)
		}
	}
}
