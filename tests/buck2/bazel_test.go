package buck2

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
	"rules_rust_ffi/tests/workspace/scratch"
)

// asBazel changes what is the prelude's in a BUCK file, and leaves the attributes of the bindings.
var asBazel = strings.NewReplacer(
	`load("@rules_rust_ffi//rules/buck2:defs.bzl"`, `load("@rules_cc//cc:defs.bzl", cxx_binary = "cc_binary", cxx_library = "cc_library")
load("@rules_python//python:defs.bzl", python_binary = "py_binary")
load("@rules_rust//rust:defs.bzl", "rust_library")
load("@rules_rust_ffi//rules:defs.bzl"`,
	`exported_headers =`, `hdrs =`,
	`labels =`, `tags =`,
	`main = "tool.py"`, `srcs = ["tool.py"]`,
	`"PUBLIC"`, `"//visibility:public"`,
)

// withoutRunfiles removes from a Python module what only Bazel's has: the search
// for the library in the runfiles, which is support code and one line after it.
func withoutRunfiles(t *testing.T, module string) string {
	t.Helper()
	_, bindings, found := strings.Cut(module, "\n# The bindings.\n")
	if !found {
		t.Fatalf("cannot find the end of the support code in:\n%s", module)
	}
	return strings.Replace(bindings, "\n\n_finders.append(_runfile_places)\n", "", 1)
}

func TestFilesAreBazels(t *testing.T) {
	folder := newConsumer(t)
	p := underModel(t, folder)

	w := scratch.New(t, t.TempDir())
	module := harness.ReadFile(t, harness.Root("tests", "release", "smoke", "MODULE.bazel"))
	w.Write("MODULE.bazel", strings.Replace(module, "../../..", harness.Root(), 1)+`bazel_dep(name = "rules_shell", version = "0.3.0")`)
	if err := os.CopyFS(filepath.Join(w.Path, "examples"), os.DirFS(harness.Root("examples"))); err != nil {
		t.Fatal(err)
	}
	for _, pkg := range []string{"options", "safe"} {
		if err := os.CopyFS(filepath.Join(w.Path, pkg), os.DirFS(filepath.Join(folder.Path, pkg))); err != nil {
			t.Fatal(err)
		}
		w.Write(pkg+"/BUILD.bazel", asBazel.Replace(w.Read(pkg+"/BUCK")))
	}

	labels := []string{examples + "quickstart:geometry_ffi", examples + "platforms:file_info", examples + "platforms:portable", "root//options:physics_ffi", "root//safe:tally_ffi"}
	for _, label := range labels {
		_, name, _ := strings.Cut(label, "//")
		bazels := map[string]string{}
		result := w.Try(w.Launcher, "build", "--show_result=1", "//"+name)
		for _, file := range strings.Fields(result.Stderr) {
			if strings.HasPrefix(file, "bazel-bin/") {
				bazels[filepath.Base(filepath.Dir(file))+"/"+filepath.Base(file)] = w.Read(file)
			}
		}
		if result.Code != 0 || len(bazels) == 0 {
			t.Fatalf("%+v", result)
		}

		ours := built(t, p, request{Label: label}, 2)
		for file, text := range bazels {
			if strings.Contains(text, "\n_RUNFILE = ") {
				bazels[file], ours[file] = withoutRunfiles(t, text), withoutRunfiles(t, ours[file])
			}
		}
		if diff := cmp.Diff(slices.Sorted(maps.Keys(bazels)), slices.Sorted(maps.Keys(ours))); diff != "" {
			t.Errorf("the files of %s (-Bazel +Buck2):\n%s", name, diff)
		} else if diff := cmp.Diff(bazels, ours); diff != "" {
			t.Errorf("%s (-Bazel +Buck2):\n%s", name, diff)
		}
	}
}
