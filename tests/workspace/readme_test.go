package workspace_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
	"rules_rust_ffi/tests/workspace/scratch"
)

var (
	// A block whose first line is a comment that holds only a path is that file.
	fileBlock = regexp.MustCompile("(?s)```\\w+\n((?:#|//) (hello/[\\w./]+)\n.*?)```")
	command   = regexp.MustCompile(`(?m)^\.\./rules_rust_ffi/tools/bazel test [^#\n]*`)
)

// TestReadme follows the README from an empty folder, beside a clone, to a passing C++ test.
func TestReadme(t *testing.T) {
	parent := &harness.Folder{T: t, Path: t.TempDir()}
	scratch.Snapshot(t, filepath.Join(parent.Path, "rules_rust_ffi"))
	w := scratch.New(t, filepath.Join(parent.Path, "hello"))

	readme := harness.ReadFile(t, harness.Root("README.md"))
	for _, block := range fileBlock.FindAllStringSubmatch(readme, -1) {
		parent.Write(block[2], block[1])
	}
	line := command.FindString(readme)
	if line == "" {
		t.Fatalf("the README has no command that matches %s", command)
	}
	want := layoutResults("//:geometry_ffi", "PASSED")
	want["//:geometry_test"] = "PASSED"
	expectResults(t, w.Run("sh", "-c", line), want)

	t.Run("host_go notices new and embedded files", func(t *testing.T) {
		build := []string{"build", "--@rules_rust_ffi//toolchain:build=host_go", "//:geometry_ffi"}
		parent.Write("rules_rust_ffi/cmd/rustffi/probe.go", strings.Join([]string{
			"package main", `import _ "embed"`, "//go:embed probe.txt", "var probe string", "func init() { panic(probe) }",
		}, "\n"))
		for _, text := range []string{"the first text", "the second text"} {
			parent.Write("rules_rust_ffi/cmd/rustffi/probe.txt", text)
			w.For(t).BazelFails(build, "panic: "+text)
		}
	})
}
