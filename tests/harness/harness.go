// Package harness is what the end-to-end tests share: a freshly built rustffi,
// and running it and other programs in a scratch folder.
package harness

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/target"
)

var update = flag.Bool("update", false, "rewrite golden files")

// Root returns the path of name in the repository.
func Root(name ...string) string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(append([]string{file, "..", "..", ".."}, name...)...)
}

// Cache returns a folder that outlives the run, for what is slow to make.
func Cache(t testing.TB, name string) string {
	t.Helper()
	base, err := os.UserCacheDir()
	if err != nil {
		t.Fatal(err)
	}
	folder := filepath.Join(base, "rules_rust_ffi", name)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	return folder
}

// Host returns the triple of this machine.
func Host() string { return target.Host().Triple }

var build = sync.OnceValues(func() (string, error) {
	// "go tool -n" builds into Go's cache and prints the path, so that test
	// packages share one binary and leave nothing to clean up.
	command := exec.Command("go", "tool", "-n", "rustffi")
	command.Dir = Root()
	var stderr bytes.Buffer
	command.Stderr = &stderr
	if err := command.Run(); err != nil {
		return "", fmt.Errorf("building rustffi: %w\n%s", err, &stderr)
	}
	// Only the second answer is sure to be in the cache.
	command = exec.Command("go", "tool", "-n", "rustffi")
	command.Dir = Root()
	path, err := command.Output()
	return strings.TrimSpace(string(path)), err
})

// Rustffi returns the path of the binary, built from the sources as they are.
func Rustffi(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// Need fails the test if a program is not on PATH.
func Need(t testing.TB, programs ...string) {
	t.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			t.Fatalf("%s is not installed; tools/test installs what the tests need", program)
		}
	}
}

// Folder is a scratch folder in which programs run.
type Folder struct {
	T    testing.TB
	Path string
	Env  []string // K=V, added to the environment
}

// NewFolder returns a temporary folder that holds files, given by relative path.
func NewFolder(t testing.TB, files map[string]string) *Folder {
	t.Helper()
	f := &Folder{T: t, Path: t.TempDir()}
	for name, text := range files {
		f.Write(name, text)
	}
	return f
}

// For returns the same folder for a subtest to use.
func (f *Folder) For(t testing.TB) *Folder { return &Folder{T: t, Path: f.Path, Env: f.Env} }

// Write creates or replaces a file.
func (f *Folder) Write(name, text string) {
	f.T.Helper()
	path := filepath.Join(f.Path, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		f.T.Fatal(err)
	}
}

// Read returns the text of a file.
func (f *Folder) Read(name string) string {
	f.T.Helper()
	return ReadFile(f.T, filepath.Join(f.Path, name))
}

// Result is how a program ended.
type Result struct {
	Code           int
	Stdout, Stderr string
}

// Try runs a program, whatever its exit code. "rustffi" and "rustc-for" are ours.
func (f *Folder) Try(program string, args ...string) Result {
	f.T.Helper()
	switch program {
	case "rustffi":
		program = Rustffi(f.T)
	case "rustc-for":
		program = Root("tools", "rustc-for")
	}
	command := exec.Command(program, args...)
	command.Dir = f.Path
	command.Env = append(command.Environ(), f.Env...)
	var stdout, stderr strings.Builder
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); err != nil && command.ProcessState == nil {
		f.T.Fatalf("%v; tools/test installs what the tests need", err)
	}
	return Result{command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// Run runs a program that must succeed, and returns its standard output.
func (f *Folder) Run(program string, args ...string) string {
	f.T.Helper()
	result := f.Try(program, args...)
	if result.Code != 0 {
		f.T.Fatalf("%s %s: exit %d\n%s%s", program, strings.Join(args, " "), result.Code, result.Stdout, result.Stderr)
	}
	return result.Stdout
}

// ReadFile returns the text of a file.
func ReadFile(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Golden compares got with the file at path, or rewrites the file under -update.
func Golden(t testing.TB, path, got string) {
	t.Helper()
	if *update {
		(&Folder{T: t}).Write(path, got)
	}
	if diff := cmp.Diff(ReadFile(t, path), got); diff != "" {
		t.Errorf("%s differs (-want +got); if that is meant, run the test with -update:\n%s", path, diff)
	}
}
