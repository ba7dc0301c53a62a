// Package scratch runs Bazel in throwaway workspaces outside the checkout.
package scratch

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// Workspace is a folder with a Bazel server of its own, which ends with the test.
type Workspace struct {
	*harness.Folder
	// Launcher is the tools/bazel to run.
	Launcher string
}

// New returns an empty workspace at path. All workspaces share one disk cache.
func New(t testing.TB, path string) *Workspace {
	t.Helper()
	w := &Workspace{Folder: &harness.Folder{T: t, Path: path}, Launcher: harness.Root("tools", "bazel")}
	outputs := t.TempDir()
	w.Write(".bazelrc", strings.Join([]string{
		"startup --output_base=" + outputs + " --max_idle_secs=600",
		"startup --host_jvm_args=-Xmx1g --host_jvm_args=-XX:TieredStopAtLevel=1 --host_jvm_args=-XX:+UseSerialGC",
		"common --color=no --curses=no --noshow_progress",
		"build --incompatible_strict_action_env --disk_cache=" + harness.Cache(t, "bazel-disk-cache"),
		"test --test_output=errors",
		"",
	}, "\n"))
	t.Cleanup(func() {
		w.T = t
		w.Try(w.Launcher, "shutdown")
		// Bazel leaves folders that their owner may not write to.
		_ = filepath.WalkDir(outputs, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() {
				_ = os.Chmod(path, 0o755)
			}
			return nil
		})
	})
	return w
}

// For returns the same workspace, reporting to a subtest.
func (w *Workspace) For(t testing.TB) *Workspace {
	return &Workspace{Folder: &harness.Folder{T: t, Path: w.Path, Env: w.Env}, Launcher: w.Launcher}
}

// Bazel runs a command that must succeed, and returns its standard output.
func (w *Workspace) Bazel(args ...string) string {
	w.T.Helper()
	return w.Run(w.Launcher, args...)
}

// BazelFails runs a command that must fail and say each of want, and returns all that it printed.
func (w *Workspace) BazelFails(args []string, want ...string) string {
	w.T.Helper()
	result := w.Try(w.Launcher, args...)
	output := result.Stdout + result.Stderr
	if result.Code == 0 {
		w.T.Fatalf("bazel %s succeeded:\n%s", strings.Join(args, " "), output)
	}
	for _, text := range want {
		if !strings.Contains(output, text) {
			w.T.Fatalf("bazel %s does not say %q:\n%s", strings.Join(args, " "), text, output)
		}
	}
	return output
}

// Edit replaces text that a file must hold.
func (w *Workspace) Edit(name, old, replacement string) {
	w.T.Helper()
	text := w.Read(name)
	if !strings.Contains(text, old) {
		w.T.Fatalf("%s does not hold %q", name, old)
	}
	w.Write(name, strings.Replace(text, old, replacement, 1))
}

// Action is one that a build ran, or took from the shared cache.
type Action struct {
	Mnemonic    string
	TargetLabel string
	CacheHit    bool
}

// Build builds, and returns the actions that were out of date.
func (w *Workspace) Build(args ...string) []Action {
	w.T.Helper()
	log := filepath.Join(w.T.TempDir(), "actions.json")
	w.Bazel(append([]string{"build", "--execution_log_json_file=" + log}, args...)...)
	var actions []Action
	for decoder := json.NewDecoder(strings.NewReader(harness.ReadFile(w.T, log))); decoder.More(); {
		var action Action
		if err := decoder.Decode(&action); err != nil {
			w.T.Fatal(err)
		}
		actions = append(actions, action)
	}
	return actions
}

// Snapshot makes a git repository at path of the module as it is on disk, edits
// included, and returns its commit.
func Snapshot(t testing.TB, path string) string {
	t.Helper()
	for _, folder := range []string{"cmd", "internal", "rules", "toolchain"} {
		if err := os.CopyFS(filepath.Join(path, folder), os.DirFS(harness.Root(folder))); err != nil {
			t.Fatal(err)
		}
	}
	repository := &harness.Folder{T: t, Path: path}
	for _, file := range []string{"BUILD.bazel", "MODULE.bazel", "go.mod", "tools/bazel"} {
		repository.Write(file, harness.ReadFile(t, harness.Root(file)))
	}
	if err := os.Chmod(filepath.Join(path, "tools", "bazel"), 0o755); err != nil {
		t.Fatal(err)
	}
	repository.Run("git", "init", "--quiet")
	repository.Run("git", "add", ".")
	repository.Run("git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", "commit", "--quiet", "-m", "Snapshot")
	return strings.TrimSpace(repository.Run("git", "rev-parse", "HEAD"))
}
