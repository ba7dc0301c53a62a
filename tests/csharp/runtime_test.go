// Package csharp_test compiles the C# bindings with mcs, and runs them against
// real Rust on both Mono and .NET Core.
package csharp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

const runtimeConfig = `{"runtimeOptions": {
  "framework": {"name": "Microsoft.NETCore.App", "version": "3.1.0"},
  "configProperties": {"System.Globalization.Invariant": true}}}`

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
	harness.Need(t, "mcs", "mono", "rustc")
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

// mcsFlags make every warning an error, those about XML comments too. The
// language is C# 7.0 unless a test asks for more.
var mcsFlags = []string{"-unsafe", "-warn:4", "-warnaserror", "-doc:doc.xml"}

// compile builds NAME.exe from sources and further flags.
func (p *project) compile(name string, arguments ...string) string {
	p.T.Helper()
	p.Write(name+".runtimeconfig.json", runtimeConfig)
	p.Run("mcs", append(append([]string{"-out:" + name + ".exe"}, mcsFlags...), arguments...)...)
	return name + ".exe"
}

// runEverywhere runs a program on each runtime. It must end with a count of the
// checks that it made.
func (p *project) runEverywhere(program string, args ...string) {
	p.T.Helper()
	for _, runtime := range []string{"mono", p.dotnet()} {
		output := p.Run(runtime, append([]string{program}, args...)...)
		if !strings.HasSuffix(output, " passed, 0 failed\n") || strings.HasPrefix(output, "0 passed") {
			p.T.Errorf("%s %s printed:\n%s", runtime, program, output)
		}
	}
}

// check runs the program of testdata/NAME.
func (p *project) check(name string, arguments ...string) {
	p.T.Helper()
	p.runEverywhere(p.compile("program", append(arguments, testdata("Check.cs"), testdata(name, "Program.cs"))...))
}

// dotnet returns the host of the runtime that PyPI's dotnetcore2 ships.
func (p *project) dotnet() string {
	p.T.Helper()
	module := p.Run("python3", "-c", "import importlib.util as u; print(u.find_spec('dotnetcore2').origin, end='')")
	host := filepath.Join(filepath.Dir(module), "bin", "dotnet")
	// The wheel does not mark it executable.
	if err := os.Chmod(host, 0o755); err != nil {
		p.T.Fatal(err)
	}
	return host
}
