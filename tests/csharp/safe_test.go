package csharp_test

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

// exposing returns a project that finds the shim's library, and the bindings.
func exposing(t *testing.T, crate string, built exposed.Built) (*project, string) {
	t.Helper()
	p := newProject(t, crate)
	p.Env = []string{"LD_LIBRARY_PATH=" + built.Libraries}
	return p, filepath.Join(built.Bindings, crate+".cs")
}

func TestSafeLayer(t *testing.T) {
	t.Parallel()
	built := exposed.Showcase(t, "csharp")
	p, bindings := exposing(t, "showcase", built)
	p.check("showcase", bindings)
	p.passes(bindings, filepath.Join(built.Bindings, "showcase_layout_test.cs"))
}

func TestCyclesLeaveNothingAllocated(t *testing.T) {
	t.Parallel()
	p, bindings := exposing(t, "showcase", exposed.Showcase(t, "csharp"))
	p.check("cycles", bindings)
}

func TestSemver(t *testing.T) {
	t.Parallel()
	p, bindings := exposing(t, "semver", exposed.Semver(t, "csharp"))
	p.check("semver", bindings)
}

func TestSafeLayerWithAwkwardNames(t *testing.T) {
	t.Parallel()
	crate := exposed.Crate{Name: "clashes", Root: testdata("clashes", "lib.rs"), Edition: "2021", Expose: "*"}
	p, bindings := exposing(t, crate.Name, exposed.Build(t, crate, "csharp"))
	p.check(crate.Name, bindings)
}

// From C# 11 on a number converts to IntPtr, and the bindings are in the caller's assembly.
func TestNumberIsNeverTakenForAnObject(t *testing.T) {
	t.Parallel()
	p := newProject(t, "sealed_off")
	p.Write("lib.rs", "pub struct Token(String); pub enum Slot { Held(String) }")
	p.generate("--expose", "*")
	for _, class := range []string{"Token", "Slot", "Slot.Held"} {
		p.Write("use.cs", "class Use { static object Make() => new SealedOff.Interop."+class+"(3); }")
		p.OnEachCSharp(func(c harness.CSharp) {
			if messages, accepted := c.Diagnose("-target:library", p.bindings(), "use.cs"); accepted || !strings.Contains(messages, "CS1503") {
				c.T.Errorf("for new %s(3), the compiler said:\n%s", class, messages)
			}
		})
	}
}

func TestPublishedCratesCompile(t *testing.T) {
	t.Parallel()
	p := newProject(t, "")
	sources := []string{"-target:library"}
	for _, name := range []string{"humantime", "regex-lite", "semver", "uuid"} {
		crate := exposed.Published(t, name)
		p.Run("rustffi", "generate", "--lang", "csharp", "--out", ".", "--expose", "*", "--crate-name", crate.Name,
			"--edition", crate.Edition, "--features", strings.Join(crate.Features, ","), crate.Root)
		p.crate = crate.Name
		sources = append(sources, p.bindings())
	}
	p.compiles(sources...)
}

func TestSafeLayerReadsAsRecorded(t *testing.T) {
	t.Parallel()
	p := newProject(t, "inventory")
	p.Write("lib.rs", harness.ReadFile(t, harness.Root("examples", "safe_api", "lib.rs")))
	p.generate("--expose", "Inventory")
	p.compiles(p.bindings(), harness.Root("examples", "safe_api", "Program.cs"))
	_, text, _ := strings.Cut(p.Read(p.bindings()), "\n")
	visible, _, _ := strings.Cut(text, "\n    // The functions of the shim")
	harness.Golden(t, testdata("sample", "inventory.txt"), visible)
}
