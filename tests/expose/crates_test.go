package expose_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

// generated is a crate's output for this machine, in a folder that also has its metadata.
type generated struct {
	*harness.Folder
	name     string
	messages string
}

func generate(t *testing.T, crate exposed.Crate, flags ...string) generated {
	t.Helper()
	f := harness.NewFolder(t, nil)
	settings := []string{"--crate-name", crate.Name, "--edition", crate.Edition, crate.Root}
	for _, feature := range crate.Features {
		settings = append(settings, "--cfg", `feature="`+feature+`"`)
	}
	result := f.Try("rustffi", append(append([]string{"generate", "--out", ".", "--expose", crate.Expose}, flags...), settings...)...)
	if result.Code != 0 {
		t.Fatalf("exit %d\n%s", result.Code, result.Stderr)
	}
	f.Path = filepath.Join(f.Path, harness.Host())
	f.Run("rustc", append(settings, "--crate-type=lib", "--emit=metadata", "--cap-lints=allow")...)
	return generated{f, crate.Name, result.Stderr}
}

func (g generated) checkShim(edition string) {
	g.T.Helper()
	g.Run("rustc", "--crate-type=lib", "--emit=metadata", "-Dwarnings", "--edition", edition, "--extern", g.name+"=lib"+g.name+".rmeta", g.name+"_shim.rs")
}

// checkBindings compiles each language's output, and runs its layout test.
func (g generated) checkBindings() {
	g.T.Helper()
	test := g.name + "_layout_test"
	g.Run("gcc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", test+".c")
	g.Run("g++", "-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", test+".cc")
	g.Run("python3", "-W", "error", test+".py")
	g.OnEachCSharp(func(c harness.CSharp) { c.Output(g.name+".cs", test+".cs") })
}

func (g generated) leftOut() map[string]string {
	reasons := map[string]string{}
	for _, match := range regexp.MustCompile(`(?m)^// Left out: (\S+): (.*)$`).FindAllStringSubmatch(g.Read(g.name+"_shim.rs"), -1) {
		reasons[match[1]] = match[2]
	}
	return reasons
}

func TestPublishedCrates(t *testing.T) {
	manual := harness.ReadFile(t, harness.Root("docs", "expose.md"))
	for _, name := range []string{"semver", "humantime", "regex-lite", "uuid"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g := generate(t, exposed.Published(t, name))
			g.checkShim("2021")
			g.checkBindings()
			share := "all"
			if match := regexp.MustCompile(`exposed (\d+ of \d+) public items`).FindStringSubmatch(g.messages); match != nil {
				share = match[1]
			}
			if !regexp.MustCompile(fmt.Sprintf(`(?m)^\| %s [\d.]+ \| %s\b`, name, share)).MatchString(manual) {
				t.Errorf("docs/expose.md does not say that %s items are bound", share)
			}
		})
	}
}

func TestOddRust(t *testing.T) {
	root := testdata("odd", "lib.rs")
	g := generate(t, exposed.Crate{Name: "odd", Root: root, Edition: "2021", Expose: "*"})
	if strings.Count(g.messages, "\n") != 1 {
		t.Errorf("want only the summary, got:\n%s", g.messages)
	}
	reasons := g.leftOut()
	marked := regexp.MustCompile(`(?m)^\s*(?:(?:pub|unsafe|fn|struct|enum|type|trait|static|mut) )+(\w+).* // left out: (.*)$`)
	for _, match := range marked.FindAllStringSubmatch(harness.ReadFile(t, root), -1) {
		found := false
		for path, reason := range reasons {
			if !found && strings.HasSuffix(path, "::"+match[1]) && strings.Contains(reason, match[2]) {
				found = true
				delete(reasons, path)
			}
		}
		if !found {
			t.Errorf("`%s` is not left out for %q", match[1], match[2])
		}
	}
	for path, reason := range reasons {
		t.Errorf("`%s` is left out: %s", path, reason)
	}
	g.checkShim("2018")
	g.checkShim("2024")
	g.checkBindings()
}

// The shim asserts the layouts of its records, so it cannot meet the bindings of another platform.
func TestShimDependsOnTheTarget(t *testing.T) {
	g := generate(t, exposed.Crate{Name: "showcase", Root: testdata("showcase", "lib.rs"), Edition: "2021", Expose: "*"},
		"--lang", "c", "--target", harness.Host(), "--target", "i686-unknown-linux-gnu")
	g.checkShim("2021")
	result := g.Try("rustc", "--crate-type=lib", "--emit=metadata", "--edition=2021", "--extern", "showcase=libshowcase.rmeta", "../i686-unknown-linux-gnu/showcase_shim.rs")
	if !strings.Contains(result.Stderr, "assertion failed") {
		t.Errorf("a shim for i686 was not refused here:\n%s", result.Stderr)
	}
}
