package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bazelbuild/buildtools/build"
	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

const export = `#[no_mangle] pub extern "C" fn f() {}`

type files = map[string]string

// initIn runs the command in a new folder that holds the files.
func initIn(t *testing.T, tree files, args ...string) (*harness.Folder, harness.Result) {
	t.Helper()
	folder := harness.NewFolder(t, tree)
	t.Chdir(folder.Path)
	return folder, runInit(args...)
}

func runInit(args ...string) harness.Result {
	var stdout, stderr strings.Builder
	code := run(args, &stdout, &stderr)
	return harness.Result{Code: code, Stdout: stdout.String(), Stderr: stderr.String()}
}

func TestEditedFiles(t *testing.T) {
	for _, name := range []string{"BUILD.bazel", "BUCK"} {
		t.Run(name, func(t *testing.T) {
			testdata := harness.Root("cmd", "rustffi-init", "testdata", name)
			folder, result := initIn(t, files{
				name: harness.ReadFile(t, testdata+".before"), "lib.rs": export, "plain.rs": "pub fn f() {}",
			}, name)
			if result.Code != exitDone {
				t.Fatalf("%+v", result)
			}
			edited := folder.Read(name)
			harness.Golden(t, testdata+".after", edited)

			parsed, err := build.ParseBuild(name, []byte(edited))
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(string(build.Format(parsed)), edited); diff != "" {
				t.Errorf("buildifier would change the file (-want +got):\n%s", diff)
			}
			if again := runInit(name); again.Code != exitDone || folder.Read(name) != edited {
				t.Errorf("a second run gave %+v and:\n%s", again, folder.Read(name))
			}
		})
	}
}

func TestExportsComeFromTheSources(t *testing.T) {
	for _, c := range []struct {
		name, attrs, source string
		want                bool
	}{
		{"function", "", export, true},
		{"unsafe attribute", `edition = "2024"`, `#[unsafe(no_mangle)] pub extern "C" fn f() {}`, true},
		{"export_name", "", `#[export_name = "g"] extern "C" fn f() {}`, true},
		{"static", "", `#[no_mangle] pub static S: u8 = 0;`, true},
		{"module file", "", `mod ffi;`, true},
		{"included file", "", `include!("ffi.rs");`, true},
		{"macro", "", `macro_rules! m { () => { ` + export + ` } } m!();`, true},
		{"method", "", `pub struct S; impl S { ` + export + ` }`, true},
		{"another platform", "", `#[cfg(windows)] ` + export, true},
		{"feature on", `crate_features = ["ffi"]`, `#[cfg(feature = "ffi")] mod ffi;`, true},
		{"cfg flag", `rustc_flags = ["--cfg", "ffi"]`, `#[cfg(ffi)] mod ffi;`, true},
		{"joined cfg flag", `rustc_flags = ["--cfg=ffi"]`, `#[cfg_attr(ffi, no_mangle)] extern "C" fn f() {}`, true},
		{"beside a generated module", "", `mod generated; ` + export, true},
		{"feature off", "", `#[cfg(feature = "ffi")] mod ffi;`, false},
		{"file that is no module", "", `pub fn f() {}`, false},
		{"comment", "", `// ` + export, false},
		{"string", "", `const S: &str = r#"` + export + `"#;`, false},
		{"macro never called", "", `macro_rules! m { () => { ` + export + ` } }`, false},
		{"test code", "", `#[cfg(test)] mod ffi;`, false},
		{"import", "", `extern "C" { fn f(); }`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			before := `rust_library(name = "a", srcs = glob(["*.rs"]), ` + c.attrs + `)`
			folder, result := initIn(t, files{"BUILD": before, "lib.rs": c.source, "ffi.rs": export}, "BUILD")
			if changed := folder.Read("BUILD") != before; changed != c.want || result.Code != exitDone {
				t.Errorf("changed = %v, want %v; %+v", changed, c.want, result)
			}
		})
	}
}

func TestFindsTheRoot(t *testing.T) {
	for _, c := range []struct{ root, text string }{
		{"x.rs", `rust_library(name = "a", srcs = ["x.rs"])`},
		{"x.rs", `rust_library(name = "a", srcs = [":x.rs"])`},
		{"x.rs", `rust_library(name = "a", srcs = ["lib.rs", "x.rs"], crate_root = "x.rs")`},
		{"x.rs", `rust_library(name = "a", srcs = ["other.rs", "x.rs"], crate_name = "x")`},
		{"a.rs", `rust_library(name = "a", srcs = ["other.rs"] + ["a.rs"])`},
		{"src/lib.rs", `rust_library(name = "a", srcs = glob(["src/**/*.rs"]))`},
		{"src/lib.rs", `rust_library(name = "a", srcs = glob(include = ["**/*.rs"], exclude = ["lib.rs"]))`},
		{"z/z/lib.rs", `rust_library(name = "a", srcs = glob(["*/**/*.rs"]))`},
		{"src/lib.rs", "DIR = 'src/'\nSRCS = [DIR + 'lib.rs']\nSRCS = SRCS + ['other.rs']\nrust_library(name = 'a', srcs = SRCS)"},
		{"src/lib.rs", "SRCS = ['other.rs']\nSRCS += ['src/lib.rs']\nrust_library(name = 'a', srcs = SRCS)"},
		{"src/lib.rs", `rust_library(name = "a", srcs = ["src/lib.rs"] + LOADED, crate_features = LOADED)`},
		{"src/lib.rs", `rust_library(name = "a", srcs = ["other.rs"] + select({":c": ["src/lib.rs"]}))`},
	} {
		tree := files{"BUILD": c.text, "lib.rs": "", "other.rs": "", "sub/BUILD": "", "sub/lib.rs": "", c.root: export}
		if _, result := initIn(t, tree, "BUILD"); !strings.Contains(result.Stdout, "added rust_ffi_bindings :a_ffi") {
			t.Errorf("%s: %+v", c.text, result)
		}
	}
}

func TestUntouchedFiles(t *testing.T) {
	const library = "rust_library(name='a', srcs=['lib.rs'])\n"
	for _, c := range []struct {
		name, text, flag string
		code             int
		says             string
	}{
		{"BUILD", library + "oops(", "--", exitFailed, "pkg/BUILD:3:1: syntax error"},
		{"defs.bzl", library, "--", exitFailed, "not a build file"},
		{"BUILD", library, "--dry-run", exitDone, "pkg/BUILD:1:1: would add rust_ffi_bindings :a_ffi"},
		{"BUILD", library, "--force", exitUsage, "usage:"},
		{"BUILD", library + "cs_from_rust(name='b', crate='a')", "--", exitDone, ":a, which :b binds"},
		{"BUILD", library + "rust_ffi_bindings(name='b', crate='//pkg:a')", "--", exitDone, ":a, which :b binds"},
		{"BUILD", "[rust_library(name=n, srcs=['lib.rs']) for n in ['a']]", "--", exitDone, "name is computed"},
		{"BUILD", "rust_library(name='a', srcs=['gone.rs'])", "--", exitFailed, "gone.rs"},
		{"BUILD", "rust_library(name='a', srcs=['broken.rs'])", "--", exitFailed, "broken.rs:1:"},
		{"BUILD", "rust_library(name='a', srcs=LOADED)", "--", exitFailed, "no root file"},
		{"BUILD", "rust_library(name='a', srcs=['broken.rs'] + LOADED)", "--", exitFailed, "no root file"},
		{"BUILD", "S = [S]\nrust_library(name='a', srcs=S)", "--", exitFailed, "no root file"},
		{"BUILD", "rust_library(name='a', srcs=['//b:lib.rs'])", "--", exitFailed, "another package"},
	} {
		path := "pkg/" + c.name
		folder, result := initIn(t, files{"MODULE.bazel": "", path: c.text, "pkg/lib.rs": export, "pkg/broken.rs": "fn f( {"}, path, c.flag)
		if result.Code != c.code || !strings.Contains(result.Stdout+result.Stderr, c.says) || folder.Read(path) != c.text {
			t.Errorf("%s: want exit %d, %q and no change; got %+v and:\n%s", c.text, c.code, c.says, result, folder.Read(path))
		}
	}
}

func TestABadFileDoesNotStopTheOthers(t *testing.T) {
	_, result := initIn(t, files{"a/BUILD": "(", "b/BUILD": `rust_library(name = "b", srcs = ["lib.rs"])`, "b/lib.rs": export}, "a/BUILD", "c/BUILD", "b/BUILD")
	if result.Code != exitFailed || !strings.Contains(result.Stdout, "added") || strings.Count(result.Stderr, "\n") != 2 {
		t.Errorf("%+v", result)
	}
}

func TestKeepsLineEndsModeAndLinks(t *testing.T) {
	folder := harness.NewFolder(t, files{"real": "# Note.\r\nrust_library(name = 'a', srcs = ['lib.rs'])\r\n", "lib.rs": export})
	t.Chdir(folder.Path)
	folder.Run("chmod", "640", "real")
	folder.Run("ln", "-s", "real", "BUILD")
	runInit("BUILD")

	text := folder.Read("real")
	if !strings.Contains(text, "a_ffi") || strings.Count(text, "\n") != strings.Count(text, "\r\n") {
		t.Errorf("got %q", text)
	}
	if info, err := os.Stat(filepath.Join(folder.Path, "real")); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("got %v, %v", info, err)
	}
}
