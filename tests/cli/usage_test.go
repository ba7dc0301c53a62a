package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

var point = expand("struct Point { pub x: u8, pub y: u64 } export flip(p: Point) -> Point { p }")

func TestRefusals(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{
		"ok.rs":      point,
		"syntax.rs":  "pub struct A {\n    x: u8\n    y: u8,\n}\n",
		"missing.rs": "mod gone;\n",
		"value.rs":   "pub struct Plain(u8, u32);\n" + expand("export f(p: Plain) {}\n"),
		"empty.rs":   "pub fn plain() {}\n",
		"two.rs":     expand("struct A(u8); struct B(u8);"),
	})
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{"", 2, "name a command"},
		{"bind ok.rs", 2, "unknown command `bind`"},
		{"generate ok.rs", 2, "generate needs --out DIR"},
		{"generate --out out", 2, "expected one INPUT"},
		{"generate ok.rs --out", 2, "--out needs a value"},
		{"generate --out out --color ok.rs", 2, "unknown flag `--color`"},
		{"generate --out out --lang java ok.rs", 2, "unknown language `java`"},
		{"generate --out out --edition 2020 ok.rs", 2, "expected 2015, 2018, 2021 or 2024"},
		{"generate --out out --crate-name ../up ok.rs", 2, "is not an identifier"},
		{"generate --out out --rename Point=a*/b ok.rs", 2, "is not an identifier"},
		{"generate --out out --type-prefix a; ok.rs", 2, "is not an identifier"},
		{"generate --out out --cpp-namespace a::{ ok.rs", 2, "joined by `::`"},
		{"generate --out out --cs-namespace A..B ok.rs", 2, "joined by `.`"},
		{"generate --out out --map-type Point=c:a;b ok.rs", 2, "is not the name of a type"},
		{"generate --out out --c-include <a.h ok.rs", 2, "expected a header's name"},
		{"generate --out out --uses a=b ok.rs", 2, "no --dep has that ID"},
		{"generate @absent", 2, "cannot read arguments"},
		{"diff one.json", 2, "diff takes two files"},

		{"generate --out out absent.rs", 1, "absent.rs"},
		{"generate --out out --target x86_64-plan9 ok.rs", 1, "unknown target `x86_64-plan9`"},
		{"generate --out out syntax.rs", 1, "syntax.rs:3:5: error: "},
		{"generate --out out missing.rs", 1, "missing.rs:1:"},
		{"generate --out out value.rs", 1, "value.rs:2:"},
		{"generate --out out empty.rs", 1, "found nothing to bind"},
		{"generate --out out --exclude Pint ok.rs", 1, "the --exclude pattern `Pint` matches nothing"},
		{"generate --out out --rename Pint=P ok.rs", 1, "the --rename pattern `Pint` matches nothing"},
		{"generate --out out --rename A=B two.rs", 1, "`crate::A` cannot be renamed to `B`"},
		{"generate --out ok.rs/out ok.rs", 1, "cannot write ok.rs/out/"},
		{"diff absent.json absent.json", 1, "absent.json"},
	} {
		if got := f.Try("rustffi", strings.Fields(c.args)...); got.Code != c.code || !strings.Contains(got.Stderr, c.want) {
			t.Errorf("rustffi %s: exit %d, %swant exit %d, %s", c.args, got.Code, got.Stderr, c.code, c.want)
		}
		if _, err := os.Stat(filepath.Join(f.Path, "out")); err == nil {
			t.Fatalf("rustffi %s left output behind", c.args)
		}
	}
}

func TestEveryFlagIsInTheManual(t *testing.T) {
	manual := harness.ReadFile(t, harness.Root("docs/cli.md")) + harness.ReadFile(t, harness.Root("docs/options.md"))
	flags := 0
	for line := range strings.Lines(harness.NewFolder(t, nil).Run("rustffi", "help")) {
		if strings.HasPrefix(line, "  --") {
			if flags++; !strings.Contains(manual, "`"+strings.Fields(line)[0]) {
				t.Errorf("the manual lacks %s", line)
			}
		}
	}
	if flags == 0 {
		t.Error("help lists no flags")
	}
}
