package buck2

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

const (
	examples  = "rules_rust_ffi//examples/"
	platforms = "rules_rust_ffi//rules/platforms:"
)

// underBoth holds the model and Buck2 to the same expectations, which also keeps the model true.
// In the toolchains' file, each old text of edits is replaced by the new one after it.
func underBoth(t *testing.T, test func(*testing.T, project), edits ...string) {
	for name, open := range map[string]func(*testing.T, *harness.Folder) project{"model": underModel, "buck2": underBuck2} {
		t.Run(name, func(t *testing.T) {
			folder := newConsumer(t)
			folder.Write("toolchains/BUCK", strings.NewReplacer(edits...).Replace(folder.Read("toolchains/BUCK")))
			test(t, open(t, folder))
		})
	}
}

func TestRules(t *testing.T) {
	underBoth(t, func(t *testing.T, p project) {
		t.Run("whole packages", func(t *testing.T) { testWholePackages(t, p) })
		t.Run("programs", func(t *testing.T) { testPrograms(t, p) })
		t.Run("layout tests", func(t *testing.T) { testLayoutTests(t, p) })
		t.Run("files", func(t *testing.T) { testFiles(t, p) })
		t.Run("options", func(t *testing.T) { testOptions(t, p) })
		t.Run("refusals", func(t *testing.T) { testRefusals(t, p) })
		t.Run("wrong layouts", func(t *testing.T) { testWrongLayouts(t, p) })
	})
}

// What is for another platform must be skipped here, not fail.
func testWholePackages(t *testing.T, p project) {
	for _, r := range []request{{Label: "root//single:"}, {Label: examples + "platforms:", Config: "device.kind=kiosk"}} {
		if files, err := p.Build(r); err != nil || len(files) == 0 {
			t.Errorf("%+v: built %d files; %v", r, len(files), err)
		}
	}
}

func testPrograms(t *testing.T, p project) {
	for label, want := range map[string]string{
		examples + "quickstart:app":  "C++:    1.5, 2.5\n",
		examples + "quickstart:tool": "Python: 1.5, 2.5\n",
		"root//graph:c_test":         "",
		"root//graph:python_check":   "107 1.2 'two\\nlines' 5\n",
		"root//safe:app":             "3 apples\n",
		"root//safe:tool":            "3 pears\n",
		"root//single:app":           "42\n",
		"root//single:tool":          "42\n",
	} {
		if got, err := p.Run(request{Label: label}); err != nil || got != want {
			t.Errorf("%s printed %q, want %q; %v", label, got, want, err)
		}
	}
}

func testLayoutTests(t *testing.T, p project) {
	for _, label := range []string{
		examples + "quickstart:geometry_ffi",
		examples + "platforms:file_info",
		examples + "platforms:portable",
		"root//graph:track",
		"root//options:physics_ffi",
		"root//safe:tally_ffi",
		"root//single:loose-files",
	} {
		_, name, _ := strings.Cut(label, ":")
		var want []string
		for _, language := range []string{"c", "cpp", "csharp", "python", "rust"} {
			want = append(want, name+"_layout_test_"+language)
		}
		passed, err := p.Test(request{Label: label + "_layout_test"})
		if slices.Sort(passed); err != nil || !slices.Equal(passed, want) {
			t.Errorf("%s: these passed: %v; %v", label, passed, err)
		}
	}
}

func testFiles(t *testing.T, p project) {
	header := examples + "platforms:file_info[c]"
	for _, c := range []struct {
		request
		want string
	}{
		{request{Label: header}, harness.Host() + "/file_info.h"},
		{request{Label: header, Config: "device.kind=kiosk"}, "i686-unknown-linux-gnu/file_info.h"},
		{request{Label: header, Config: "device.kind=workstation"}, "x86_64-pc-windows-msvc/file_info.h"},
		{request{Label: header, Platform: platforms + "x86_64-unknown-linux-musl"}, "x86_64-unknown-linux-musl/file_info.h"},
		{request{Label: header, Platform: platforms + "x86_64-pc-windows-gnu"}, "x86_64-pc-windows-gnu/file_info.h"},
		{request{Label: header, Platform: platforms + "wasm32-unknown-unknown"}, "wasm32-unknown-unknown/file_info.h"},
		{request{Label: examples + "platforms:portable[python]"}, "portable/file_info.py"},
		{request{Label: "root//single:loose-files[cpp]", Platform: platforms + "aarch64-apple-darwin"}, "aarch64-apple-ios/loose_files.hpp"},
		{request{Label: "root//single:foreign[c]"}, "i686-pc-windows-msvc/oracle.h"},
		{request{Label: "root//single:foreign[baseline]"}, "foreign/oracle.abi.json"},
		{request{Label: "root//single:cs"}, harness.Host() + "/oracle.cs"},
		{request{Label: "root//single:cs_native"}, "__cs_native__/liboracle.so"},
		{request{Label: "root//options:physics_ffi_cs_native"}, "__physics_ffi_cs_native__/libacme_physics.so"},
	} {
		if diff := cmp.Diff([]string{c.want}, slices.Collect(maps.Keys(built(t, p, c.request, 2)))); diff != "" {
			t.Errorf("%+v (-want +got):\n%s", c.request, diff)
		}
	}
}

func testOptions(t *testing.T, p project) {
	files := built(t, p, request{Label: "root//options:physics_ffi"}, 1)
	for _, c := range []struct {
		file, text string
		want       bool
	}{
		{"physics.h", `#include "options/vec2.h"`, true},
		{"physics.h", "/* One. */\n/* Two. */", true},
		{"physics.h", "vec2_t position", true},
		{"physics.h", "RigidBody", true},
		{"physics.h", "PhSecret", true},
		{"physics.h", "_0", false},
		{"physics.h", "body_debug", false},
		{"physics.h", "Unused", false},
		{"physics.hpp", "namespace acme", true},
		{"physics.cs", "namespace Acme.Physics", true},
		{"physics.cs", "class Calls", true},
		{"physics.cs", "internal struct", true},
		{"physics.cs", `"acme_physics"`, true},
	} {
		if strings.Contains(files[c.file], c.text) != c.want {
			t.Errorf("whether %s holds %q should be %v:\n%s", c.file, c.text, c.want, files[c.file])
		}
	}
}

func testRefusals(t *testing.T, p project) {
	for _, c := range []struct {
		request
		says string
	}{
		{request{Label: "root//misuse:both"}, "`srcs` cannot be set with `crate`"},
		{request{Label: "root//misuse:edition"}, "`edition` cannot be set with `crate`"},
		{request{Label: "root//misuse:empty"}, "Set `crate` to a rust_library"},
		{request{Label: "root//misuse:kind"}, "must be a rust_library"},
		{request{Label: "root//misuse:static_py"}, "Remove its `preferred_linkage`"},
		{request{Label: "root//misuse:triple"}, "`target` names the unknown triple"},
		{request{Label: "root//misuse:visibility"}, "`cs_visibility` is"},
		{request{Label: "root//misuse:unnamed"}, "measures"},
		{request{Label: "root//single:foreign_cc"}, "incompatible with"},
		{request{Label: "root//single:foreign_py"}, "incompatible with"},
		{request{Label: "root//single:foreign_cs_native"}, "incompatible with"},
		{request{Label: "root//single:foreign_layout_test_c"}, "incompatible with"},
		{request{Label: "root//single:cs", Platform: platforms + "x86_64-pc-windows-msvc"}, "incompatible with"},
		{request{Label: "root//single:foreign", Platform: platforms + "x86_64-unknown-linux-musl"}, "the Rust toolchain compiles for"},
	} {
		if _, err := p.Build(c.request); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%+v: got %v, want an error that says %q", c.request, err, c.says)
		}
	}
}

// In each of these a compiler or runtime sees another layout than the generator did.
func testWrongLayouts(t *testing.T, p project) {
	for language, says := range map[string]string{"c": "Outer", "cpp": "Outer", "csharp": "Outer", "python": "c_double is 8", "rust": "Outer"} {
		built(t, p, request{Label: "root//wrong:" + language}, 1)
		_, err := p.Test(request{Label: "root//wrong:" + language + "_layout_test_" + language})
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want a failure that says %q", language, err, says)
		}
	}
}

func TestAToolchainForAnotherPlatformIsRefused(t *testing.T) {
	underBoth(t, func(t *testing.T, p project) {
		_, err := p.Build(request{Label: "root//misuse:host_cc"})
		if err == nil || !strings.Contains(err.Error(), "cannot be used with code that is compiled for s390x") {
			t.Errorf("got %v", err)
		}
	}, `name = "rust",`, `name = "rust", rustc_target_triple = "s390x-unknown-linux-gnu",`)
}

func TestABuiltBinaryAndNoCSharpCompiler(t *testing.T) {
	underBoth(t, func(t *testing.T, p project) {
		passed, err := p.Test(request{Label: examples + "platforms:file_info_layout_test"})
		if err != nil || len(passed) != 4 || slices.Contains(passed, "file_info_layout_test_csharp") {
			t.Errorf("these passed: %v; %v", passed, err)
		}
	}, `csharp_compiler = ["mcs"]`, `rustffi = ":binary"`, "\nrust_ffi_toolchain(", `
genrule(name = "binary", out = "rustffi", cmd = "cp `+harness.Rustffi(t)+` $OUT", executable = True)
rust_ffi_toolchain(`)
}

func TestThisRepositoryIsAProject(t *testing.T) {
	output, err := openModel(t, harness.Root()).Run(request{Label: examples + "quickstart:tool"})
	if err != nil || output != "Python: 1.5, 2.5\n" {
		t.Errorf("got %q; %v", output, err)
	}
}
