// Package workspace_test uses the rules as another module does, through real Bazel commands.
package workspace_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
	"rules_rust_ffi/tests/workspace/scratch"
)

const module = `module(name = "consumer")

bazel_dep(name = "platforms", version = "0.0.11")
bazel_dep(name = "rules_cc", version = "0.0.11")
bazel_dep(name = "rules_python", version = "0.22.1")
bazel_dep(name = "rules_rust", version = "0.54.1")
bazel_dep(name = "rules_rust_ffi", repo_name = "ffi")
git_override(module_name = "rules_rust_ffi", remote = "file://%s", commit = "%s")

bazel_dep(name = "third_party")
local_path_override(module_name = "third_party", path = "third_party")
`

// newConsumer returns testdata/consumer, with the rules from a git repository of its own.
func newConsumer(t *testing.T) *scratch.Workspace {
	rules := t.TempDir()
	commit := scratch.Snapshot(t, rules)
	w := scratch.New(t, t.TempDir())
	if err := os.CopyFS(w.Path, os.DirFS("testdata/consumer")); err != nil {
		t.Fatal(err)
	}
	w.Write("MODULE.bazel", fmt.Sprintf(module, rules, commit))
	return w
}

// The steps share one server, and each leaves the workspace fit for the next.
func TestConsumer(t *testing.T) {
	w := newConsumer(t)
	for _, step := range []struct {
		name string
		run  func(*testing.T, *scratch.Workspace)
	}{
		{"C++ alone needs no other toolchain", cppAlone},
		{"main job", mainJob},
		{"second checkout", secondCheckout},
		{"function body edit", bodyEdit},
		{"edit in a chain", chainEdit},
		{"path mapping", pathMapping},
		{"bad source", badSource},
		{"ABI baseline", abiBaseline},
		{"checked-in copies", checkedInCopies},
		{"foreign target", foreignTarget},
		{"ABI contradiction", abiContradiction},
		{"cross toolchain", crossToolchain},
		{"wrong offset", wrongOffset},
		{"no Mono", noMono},
	} {
		t.Run(step.name, func(t *testing.T) { step.run(t, w.For(t)) })
	}
}

func cppAlone(t *testing.T, w *scratch.Workspace) {
	w.Bazel("test", "//app:cc_test")
	external := filepath.Join(strings.TrimSpace(w.Bazel("info", "output_base")), "external")
	for pattern, want := range map[string]bool{"*host_go": true, "*mono*": false, "*dotnet*": false, "*python_3*": false} {
		if found, _ := filepath.Glob(filepath.Join(external, pattern)); (len(found) > 0) != want {
			t.Errorf("fetched for %s: %v", pattern, found)
		}
	}
}

func mainJob(t *testing.T, w *scratch.Workspace) {
	want := layoutResults("//app:geometry_ffi", "PASSED")
	for _, test := range []string{"cc_test", "py_test", "third_party_cc_test", "third_party_py_test"} {
		want["//app:"+test] = "PASSED"
	}
	expectResults(t, w.Bazel("test", "//app:all"), want)

	// Run directly, from another folder, with no variable that names the runfiles.
	harness.NewFolder(t, nil).Run(filepath.Join(w.Path, "bazel-bin/app/py_test"))

	w.Bazel("build", "--output_groups=python_zip_file", "//app:py_test")
	harness.NewFolder(t, nil).Run("python3", filepath.Join(w.Path, "bazel-bin/app/py_test.zip"))
}

func secondCheckout(t *testing.T, _ *scratch.Workspace) {
	hits := map[string]bool{}
	for _, action := range newConsumer(t).Build("//app:all") {
		if strings.HasPrefix(action.Mnemonic, "RustFfi") {
			hits[action.Mnemonic] = true
			if !action.CacheHit {
				t.Errorf("%s of %s ran again", action.Mnemonic, action.TargetLabel)
			}
		}
	}
	if diff := cmp.Diff(map[string]bool{"RustFfiGenerate": true, "RustFfiMonoCompile": true, "RustFfiRustcCheck": true}, hits); diff != "" {
		t.Errorf("kinds of action (-want +got):\n%s", diff)
	}
}

func bodyEdit(t *testing.T, w *scratch.Workspace) {
	bindings := func() (texts []string) {
		for _, extension := range []string{"h", "hpp", "py", "cs"} {
			texts = append(texts, w.Read("bazel-bin/app/geometry_ffi/"+harness.Host()+"/geometry."+extension))
		}
		return texts
	}
	w.Build("//app:all")
	before := bindings()
	w.Edit("app/lib.rs", "    Point { x: (a.x + b.x) / 2.0", "    // The lines below move.\n    Point { x: a.x * 0.5 + b.x * 0.5")
	ran := map[string]bool{}
	for _, action := range w.Build("//app:all") {
		ran[action.Mnemonic] = true
	}
	if !ran["RustFfiGenerate"] || !ran["CppLink"] || ran["CppCompile"] || ran["RustFfiMonoCompile"] {
		t.Errorf("want the generator and the linker to run, and no C++ or C# compiler; ran %v", ran)
	}
	if diff := cmp.Diff(before, bindings()); diff != "" {
		t.Errorf("the bindings changed (-before +after):\n%s", diff)
	}
}

func chainEdit(t *testing.T, w *scratch.Workspace) {
	w.Build("//chain:base_ffi", "//chain:top_ffi")
	regenerated := func(file, old, replacement string) (labels []string) {
		w.Edit(file, old, replacement)
		for _, action := range w.Build("//chain:base_ffi", "//chain:top_ffi") {
			labels = append(labels, action.TargetLabel)
		}
		slices.Sort(labels)
		return labels
	}
	if diff := cmp.Diff([]string{"//chain:top_ffi"}, regenerated("chain/top.rs", "u16", "u32")); diff != "" {
		t.Errorf("after an edit to the top (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff([]string{"//chain:base_ffi", "//chain:top_ffi"}, regenerated("chain/base.rs", "first", "renamed")); diff != "" {
		t.Errorf("after an edit to the base (-want +got):\n%s", diff)
	}
	if header := w.Read("bazel-bin/chain/top_ffi/" + harness.Host() + "/top.h"); !strings.Contains(header, "renamed") {
		t.Errorf("the top's header lacks the base's edit:\n%s", header)
	}
}

// With mapped paths, one configuration's action is a cache hit in another.
func pathMapping(t *testing.T, w *scratch.Workspace) {
	w.Edit("chain/top.rs", "#[repr(C)]", "// No earlier run has cached this: "+w.Path+"\n#[repr(C)]")
	for _, run := range []struct {
		mode string
		hit  bool
	}{{"fastbuild", false}, {"dbg", true}} {
		got := w.Build("--experimental_output_paths=strip", "-c", run.mode, "//chain:top_ffi")
		if diff := cmp.Diff([]scratch.Action{{Mnemonic: "RustFfiGenerate", TargetLabel: "//chain:top_ffi", CacheHit: run.hit}}, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", run.mode, diff)
		}
	}
	w.Bazel("test", "--experimental_output_paths=strip", "//chain:top_ffi_layout_test")
}

func badSource(_ *testing.T, w *scratch.Workspace) {
	// The file exists, but the sandbox holds only what the crate declares.
	w.Write("chain/undeclared.rs", "")
	w.Write("chain/top.rs", "mod undeclared;\n"+w.Read("chain/top.rs"))
	w.BazelFails([]string{"build", "//chain:top_ffi"}, "chain/top.rs:1:", "mod undeclared;")
}

func noMono(t *testing.T, w *scratch.Workspace) {
	want := layoutResults("//app:geometry_ffi", "PASSED")
	want["//app:geometry_ffi_layout_test_csharp"] = "SKIPPED"
	expectResults(t, w.Bazel("test", "--repo_env=MCS=no-such-compiler", "//app:geometry_ffi_layout_test"), want)
}

// layoutResults gives each of a target's five layout tests the same result.
func layoutResults(bindings, result string) map[string]string {
	results := map[string]string{}
	for _, language := range []string{"rust", "c", "cpp", "python", "csharp"} {
		results[bindings+"_layout_test_"+language] = result
	}
	return results
}

// expectResults compares the summary that `bazel test` prints.
func expectResults(t *testing.T, output string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	for line := range strings.Lines(strings.ReplaceAll(output, "(cached)", "")) {
		if words := strings.Fields(line); len(words) > 1 && strings.HasPrefix(line, "//") {
			got[words[0]] = words[1]
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("results (-want +got):\n%s\n%s", diff, output)
	}
}
