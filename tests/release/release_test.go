// Package release_test uses the files of a release as their users would.
package release_test

import (
	"crypto/sha256"
	"debug/elf"
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
	"rules_rust_ffi/tests/workspace/scratch"
)

const (
	host    = runtime.GOOS + "_" + runtime.GOARCH
	archive = "rules_rust_ffi-0.0.1-test.tar.gz"
	binary  = "rustffi-0.0.1-test-" + host
)

// release builds only the host's binary, since Go's library is slow to compile for the others.
func release(t *testing.T, checkout *harness.Folder) *harness.Folder {
	t.Helper()
	out := harness.NewFolder(t, nil)
	checkout.Run("tools/release", "0.0.1-test", out.Path, host)
	return out
}

func TestReleaseIsReproducible(t *testing.T) {
	first := scratch.Checkout(t)
	files := release(t, first)
	want := fmt.Sprintf("%x  %s\n%x  %s\n", checksum(files, archive), archive, checksum(files, binary), binary)
	if diff := cmp.Diff(want, files.Read("SHA256SUMS")); diff != "" {
		t.Errorf("SHA256SUMS (-want +got):\n%s", diff)
	}

	// Another path, other settings and a file that is not committed change nothing.
	second := harness.NewFolder(t, nil)
	second.Run("git", "clone", "--quiet", first.Path, ".")
	second.Write("cmd/rustffi/stray.go", "not Go")
	second.Env = []string{"TZ=Asia/Tokyo", "CGO_ENABLED=1", "GOAMD64=v3", "GOFLAGS=-tags=netgo"}
	if diff := cmp.Diff(want, release(t, second).Read("SHA256SUMS")); diff != "" {
		t.Errorf("a second build differs (-first +second):\n%s", diff)
	}
}

func checksum(files *harness.Folder, name string) []byte {
	sum := sha256.Sum256([]byte(files.Read(name)))
	return sum[:]
}

func TestReleaseRefuses(t *testing.T) {
	checkout := scratch.Checkout(t)
	refuses := func(code int, says string, args ...string) {
		t.Helper()
		if result := checkout.Try("tools/release", args...); result.Code != code || !strings.Contains(result.Stderr, says) {
			t.Errorf("%q: got %+v, want exit %d and %q", args, result, code, says)
		}
	}
	refuses(2, "usage:")
	refuses(2, "usage:", "v1.0.0", "dist")
	refuses(2, "usage:", "1.0.0", "dist", "plan9_amd64")
	refuses(1, "docs is not empty", "1.0.0", "docs")
	checkout.Write("go.mod", "")
	refuses(1, "go.mod", "1.0.0", "dist")
	if _, err := os.Stat(filepath.Join(checkout.Path, "dist")); err == nil {
		t.Error("a refused release left its folder")
	}
}

func TestAModuleUsesTheRelease(t *testing.T) {
	files := release(t, scratch.Checkout(t))
	path := t.TempDir()
	if err := os.CopyFS(path, os.DirFS("smoke")); err != nil {
		t.Fatal(err)
	}
	settings := harness.ReadFile(t, "smoke/.bazelrc")
	w := scratch.New(t, path)
	w.Write(".bazelrc", w.Read(".bazelrc")+settings)
	module, _, _ := strings.Cut(w.Read("MODULE.bazel"), "local_path_override(")
	module += fmt.Sprintf(`archive_override(module_name = "rules_rust_ffi", urls = ["file://%s/%s"], strip_prefix = %q, integrity = "sha256-%s")`+"\n",
		files.Path, archive, strings.TrimSuffix(archive, ".tar.gz"), base64.StdEncoding.EncodeToString(checksum(files, archive)))

	// The binary of a platform that is not selected must not be downloaded: this one does not exist.
	withPrebuilt := func(sum string) string {
		return module + fmt.Sprintf(`
prebuilt = use_extension("@rules_rust_ffi//toolchain:prebuilt.bzl", "prebuilt")
prebuilt.binary(platform = "windows_arm64", urls = ["file://%[1]s/absent"], sha256 = %[2]q)
prebuilt.binary(platform = %[3]q, urls = ["file://%[1]s/%[4]s"], sha256 = %[5]q)
use_repo(prebuilt, "rustffi_prebuilt")
register_toolchains("@rustffi_prebuilt//:all")
`, files.Path, strings.Repeat("0", 64), host, binary, sum)
	}

	t.Run("prebuilt, with no Go", func(t *testing.T) {
		w := w.For(t)
		w.Env = []string{"PATH=" + pathWithoutGo(t)}
		w.Write("MODULE.bazel", withPrebuilt(fmt.Sprintf("%x", checksum(files, binary))))
		runMainJob(t, w)
		if action := w.Bazel("aquery", `mnemonic("RustFfiGenerate", //geo:shapes_ffi)`); !strings.Contains(action, "rustffi_prebuilt_"+host) {
			t.Errorf("the prebuilt binary is not the one that runs:\n%s", action)
		}
	})
	t.Run("bad checksums", func(t *testing.T) {
		w := w.For(t)
		for sum, says := range map[string]string{strings.Repeat("1", 64): "Checksum was", "": "64 hexadecimal digits"} {
			w.Write("MODULE.bazel", withPrebuilt(sum))
			w.BazelFails([]string{"build", "//geo:shapes_ffi"}, says)
		}
	})
	t.Run("built from the archive", func(t *testing.T) {
		w := w.For(t)
		w.Write("MODULE.bazel", module)
		runMainJob(t, w)
	})
}

func runMainJob(t *testing.T, w *scratch.Workspace) {
	t.Helper()
	// A cc_test, a py_test and the five layout tests.
	if summary := w.Bazel("test", "//..."); strings.Count(summary, " PASSED") != 7 {
		t.Errorf("want 7 tests to pass:\n%s", summary)
	}
}

// pathWithoutGo replaces each folder of PATH that has Go by links to its other programs.
func pathWithoutGo(t *testing.T) string {
	t.Helper()
	folders := filepath.SplitList(os.Getenv("PATH"))
	for i, folder := range folders {
		if _, err := os.Stat(filepath.Join(folder, "go")); err != nil {
			continue
		}
		folders[i] = t.TempDir()
		programs, _ := filepath.Glob(filepath.Join(folder, "*"))
		for _, program := range programs {
			if name := filepath.Base(program); name != "go" {
				if err := os.Symlink(program, filepath.Join(folders[i], name)); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	return strings.Join(folders, string(filepath.ListSeparator))
}

func TestInstalledBinaryStandsAlone(t *testing.T) {
	elsewhere := harness.NewFolder(t, map[string]string{"shapes.rs": harness.ReadFile(t, "smoke/geo/lib.rs")})
	checkout := scratch.Checkout(t)
	checkout.Env = []string{"GOBIN=" + elsewhere.Path, "GOPROXY=off", "GOFLAGS=-trimpath"}
	checkout.Run("go", "install", "./cmd/rustffi")
	if err := os.RemoveAll(checkout.Path); err != nil {
		t.Fatal(err)
	}

	elsewhere.Run("env", "-i", "./rustffi", "generate", "--out", "out", "shapes.rs")
	elsewhere.Run("gcc", "-fsyntax-only", "out/"+harness.Host()+"/shapes_layout_test.c")
	if runtime.GOOS != "linux" {
		return
	}
	program, err := elf.Open(filepath.Join(elsewhere.Path, "rustffi"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = program.Close() }()
	if slices.ContainsFunc(program.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_INTERP }) {
		t.Error("the binary needs the system's C library")
	}
}
