package harness

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

// CSharp is a folder with one C# compiler, and the runtime of its programs.
type CSharp struct {
	*Folder
	Runtime  string // "mono" or "dotnet"
	compiler []string
}

// Mono compiles with mcs, whose language is C# 7.0 unless a flag asks for more.
func Mono(f *Folder) CSharp {
	f.T.Helper()
	Need(f.T, "mcs", "mono")
	return CSharp{f, "mono", []string{"mcs", "-r:System.Numerics"}}
}

// DotNet compiles with Roslyn, for the newest language, with every warning and overflow check on.
// It skips the test if there is no .NET SDK, which Debian does not package.
func DotNet(f *Folder) CSharp {
	f.T.Helper()
	compiler, err := roslyn()
	if errors.Is(err, exec.ErrNotFound) {
		f.T.Skip("the .NET SDK is not installed; tools/test installs it if micromamba is on the PATH")
	} else if err != nil {
		f.T.Fatal(err)
	}
	return CSharp{f, "dotnet", compiler}
}

// OnEachCSharp runs check as one subtest on Mono and one on .NET.
func (f *Folder) OnEachCSharp(check func(CSharp)) {
	f.T.Helper()
	t := f.T.(*testing.T)
	t.Run("Mono", func(t *testing.T) { check(Mono(f.For(t))) })
	t.Run(".NET", func(t *testing.T) { check(DotNet(f.For(t))) })
}

// anyDotNet lets a program run on the newest runtime, with or without ICU.
const anyDotNet = `{"runtimeOptions": {
  "framework": {"name": "Microsoft.NETCore.App", "version": "8.0.0"}, "rollForward": "LatestMajor",
  "configProperties": {"System.Globalization.Invariant": true}}}`

// Command returns the command that builds NAME.exe from sources and further flags.
func (c CSharp) Command(name string, arguments ...string) []string {
	c.T.Helper()
	c.Write(name+".runtimeconfig.json", anyDotNet)
	return slices.Concat(c.compiler, []string{"-unsafe", "-out:" + name + ".exe"}, arguments)
}

// Diagnose returns what the compiler says of sources, whether or not it accepts them.
func (c CSharp) Diagnose(arguments ...string) (messages string, accepted bool) {
	c.T.Helper()
	command := c.Command("diagnosed", arguments...)
	result := c.Try(command[0], command[1:]...)
	return result.Stdout + result.Stderr, result.Code == 0
}

// Compile builds NAME.exe, which must draw no warning, and returns its name.
func (c CSharp) Compile(name string, arguments ...string) string {
	c.T.Helper()
	command := c.Command(name, append([]string{"-warnaserror"}, arguments...)...)
	c.Run(command[0], command[1:]...)
	return name + ".exe"
}

// Output compiles a program, runs it and returns what it prints.
func (c CSharp) Output(arguments ...string) string {
	c.T.Helper()
	return c.Run(c.Runtime, c.Compile("program", arguments...))
}

// roslyn returns the command of the newest SDK's compiler. "dotnet build" would
// take longer, and may ask NuGet for packages.
var roslyn = sync.OnceValues(func() ([]string, error) {
	listing, err := exec.Command("dotnet", "--list-sdks").Output()
	if err != nil {
		return nil, err
	}
	sdks := regexp.MustCompile(`(?m)^(\S+) \[(.*)\]$`).FindAllStringSubmatch(string(listing), -1)
	if len(sdks) == 0 {
		return nil, fmt.Errorf("dotnet has no SDK: %w", exec.ErrNotFound)
	}
	version, folder := sdks[len(sdks)-1][1], sdks[len(sdks)-1][2]
	major, _, _ := strings.Cut(version, ".")
	packs, _ := filepath.Glob(filepath.Join(folder, "..", "packs", "Microsoft.NETCore.App.Ref", major+".*", "ref", "*"))
	if len(packs) == 0 {
		return nil, fmt.Errorf("the .NET SDK in %s has no reference assemblies", folder)
	}
	// Profiling only slows a run as short as the compiler's.
	command := []string{"env", "DOTNET_TieredPGO=0", "dotnet", filepath.Join(folder, version, "Roslyn", "bincore", "csc.dll"), "-nologo", "-noconfig", "-warn:9999", "-optimize", "-checked"}
	assemblies, err := filepath.Glob(filepath.Join(packs[len(packs)-1], "*.dll"))
	for _, assembly := range assemblies {
		command = append(command, "-r:"+assembly)
	}
	return command, err
})
