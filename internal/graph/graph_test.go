package graph

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func show(c *Crate) string {
	if c.ProcMacro {
		return "macro"
	}
	text := fmt.Sprint(c.Name, " ", c.Edition, " ", c.Features)
	for _, name := range slices.Sorted(maps.Keys(c.Deps)) {
		text += " " + name + "=(" + show(c.Deps[name]) + ")"
	}
	return text
}

var graphFiles = [][2]string{
	{`{"crates": {"my-lib": {"root": "lib.rs", "deps": {"b": "x@1", "m": "m"}}, "x@1": {"name": "x", "root": "x.rs", "edition": "2015", "features": ["f"]}, "m": {"proc_macro": true}}}`,
		"my_lib 2021 [] b=(x 2015 [f]) m=(macro)"},
	{"\uFEFF" + `{"crates": {"a": {"root": "./lib.rs", "edition": 2024}}}`, "a 2024 []"},
	{`{"crates": {}}`, "g.json: no crate has lib.rs as its root; add one that does, with the dependencies under `deps`"},
	{`{"crates": {"a": {"root": "lib.rs"}, "b": {"root": "lib.rs"}}}`, "g.json: `a` and `b` both have lib.rs as their root; keep one"},
	{`{"crates": {"a": {"root": "lib.rs", "deps": {"b": "c"}}}}`, "g.json: the crate `a` depends on `c`, which is not among the crates"},
	{`{"crates": {"a": {}}}`, "g.json: the crate `a` needs a `root`"},
	{`{"crates": {"../a": {"root": "lib.rs"}}}`, "g.json: the crate `../a` needs a `name` that is an identifier"},
	{`{"crates": {"a": {"root": "lib.rs", "edition": 2020}}}`, "g.json: the crate `a` has the edition 2020, which is not 2015, 2018, 2021 or 2024"},
	{`{"crates": {"a": {"feature": []}}}`, `g.json: unknown field "feature"; docs/dependencies.md has the format`},
	{"{\n\"crates\": []}", "g.json: line 2: a JSON array cannot stand here; docs/dependencies.md has the format"},
	{"{\n,", "g.json: line 2: this is not JSON: invalid character ',' looking for beginning of object key string"},
	{"", "g.json: the JSON ends too early"},
	{"{} {}", "g.json: there is text after the crate graph"},
	{"\xff\xfe{\x00", "g.json: the file is not UTF-8; if it is UTF-16, save it as UTF-8"},
}

func TestLoad(t *testing.T) {
	for _, c := range graphFiles {
		folder := writeFiles(t, map[string]string{"g.json": c[0], "lib.rs": ""})
		var got string
		if root, err := Load(filepath.Join(folder, "g.json"), filepath.Join(folder, "lib.rs")); err != nil {
			got = strings.ReplaceAll(err.Error(), folder+"/", "")
		} else {
			got = show(root)
		}
		if diff := cmp.Diff(c[1], got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c[0], diff)
		}
	}
}

func FuzzGraphFile(f *testing.F) {
	for _, c := range graphFiles {
		f.Add([]byte(c[0]))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		crates, _ := decode(text, ".")
		for id, c := range crates {
			if !isIdentifier(c.Name) || slices.Contains(slices.Collect(maps.Values(c.Deps)), nil) {
				t.Fatalf("%s is accepted as %+v", id, c)
			}
		}
	})
}
