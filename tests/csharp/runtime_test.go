// Package csharp_test compiles the C# bindings with mcs and with Roslyn, and
// runs them against real Rust on Mono and on .NET.
package csharp_test

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

func testdata(name ...string) string {
	return harness.Root(append([]string{"tests", "csharp", "testdata"}, name...)...)
}

// project is a folder in which a crate is bound and C# programs are built.
type project struct {
	*harness.Folder
	crate    string
	warnings string // what rustffi last said
}

func newProject(t *testing.T, crate string) *project {
	t.Helper()
	harness.Need(t, "rustc")
	p := &project{Folder: harness.NewFolder(t, nil), crate: crate}
	p.Env = []string{"LD_LIBRARY_PATH=" + p.Path}
	return p
}

// bound returns a project with the library and the bindings of testdata/NAME.
func bound(t *testing.T, name string, flags ...string) *project {
	t.Helper()
	p := newProject(t, name)
	p.Write("lib.rs", harness.ReadFile(t, testdata(name, "lib.rs")))
	p.generate(flags...)
	p.buildLibrary(name)
	return p
}

func (p *project) generate(flags ...string) {
	p.T.Helper()
	args := append([]string{"generate", "--lang", "csharp", "--crate-name", p.crate, "--out", "."}, flags...)
	result := p.Try("rustffi", append(args, "lib.rs")...)
	if result.Code != 0 {
		p.T.Fatalf("rustffi: exit %d\n%s", result.Code, result.Stderr)
	}
	p.warnings = result.Stderr
}

func (p *project) buildLibrary(name string) {
	p.T.Helper()
	p.Run("rustc", "--crate-type=cdylib", "--edition=2021", "-Awarnings", "-Copt-level=1", "--crate-name", name, "lib.rs")
}

func (p *project) bindings() string { return filepath.Join(harness.Host(), p.crate+".cs") }
func (p *project) layoutTest() string {
	return filepath.Join(harness.Host(), p.crate+"_layout_test.cs")
}

// documented makes the compiler check the XML comments too.
func documented(arguments ...string) []string {
	return append([]string{"-doc:doc.xml"}, arguments...)
}

// compiles builds a program or a library with each compiler.
func (p *project) compiles(arguments ...string) {
	p.T.Helper()
	p.OnEachCSharp(func(c harness.CSharp) { c.Compile("compiled", documented(arguments...)...) })
}

// passes runs a program on each runtime. It must end with a count of the checks that it made.
func (p *project) passes(arguments ...string) {
	p.T.Helper()
	p.OnEachCSharp(func(c harness.CSharp) {
		if output := c.Output(documented(arguments...)...); !strings.HasSuffix(output, " passed, 0 failed\n") || strings.HasPrefix(output, "0 passed") {
			c.T.Errorf("the program printed:\n%s", output)
		}
	})
}

// check runs the program of testdata/NAME.
func (p *project) check(name string, arguments ...string) {
	p.T.Helper()
	p.passes(append(arguments, testdata("Check.cs"), testdata(name, "Program.cs"))...)
}

func (p *project) prints(want string, arguments ...string) {
	p.T.Helper()
	p.OnEachCSharp(func(c harness.CSharp) {
		if got := c.Output(documented(arguments...)...); got != want {
			c.T.Errorf("got %q, want %q", got, want)
		}
	})
}

// failsLayoutTest runs a layout test, which must exit with 1 and say want.
func (p *project) failsLayoutTest(want string, arguments ...string) {
	p.T.Helper()
	p.OnEachCSharp(func(c harness.CSharp) {
		if result := c.Try(c.Runtime, c.Compile("failing", documented(arguments...)...)); result.Code != 1 || !strings.Contains(result.Stderr, want) {
			c.T.Errorf("exit %d, want 1 and %q in:\n%s", result.Code, want, result.Stderr)
		}
	})
}
