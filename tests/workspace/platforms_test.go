package workspace_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
	"rules_rust_ffi/tests/workspace/scratch"
)

const (
	platforms = "--platforms=@ffi//rules/platforms:"
	// The scripts that these tests write call programs that may be in /tmp.
	hostTmp = "--sandbox_add_mount_pair=/tmp"
)

func foreignTarget(t *testing.T, w *scratch.Workspace) {
	want := layoutResults("//foreign:windows", "SKIPPED")
	want["//foreign:cc_test"] = "SKIPPED"
	// With nothing left to run, `bazel test` has an exit code of its own.
	expectResults(t, w.Try(w.Launcher, "test", "//foreign:all").Stdout, want)

	w.Bazel("build", "//foreign:all")
	w.Read("bazel-bin/foreign/windows/x86_64-pc-windows-msvc/geometry.hpp")
	for _, language := range []string{"cc", "py", "cs"} {
		w.BazelFails([]string{"build", "//foreign:windows_" + language}, "platform_named_by_the_target_attribute")
	}
}

func abiContradiction(t *testing.T, w *scratch.Workspace) {
	if harness.Host() != "x86_64-unknown-linux-gnu" {
		t.Skip("no platform differs from this host in its ABI alone")
	}
	const musl = "x86_64-unknown-linux-musl"
	w.BazelFails([]string{"build", platforms + musl, "//app:geometry_ffi"}, "ABI constraint is musl", "builds for x86_64-unknown-linux-gnu")
	w.Bazel("build", platforms+musl, "//cross:layout")
	w.Read("bazel-bin/cross/layout/" + musl + "/layout.h")
}

// The compilers' tests need a toolchain for the platform, and no machine of it.
func crossToolchain(t *testing.T, w *scratch.Workspace) {
	const triple = "i686-unknown-linux-gnu"
	harness.Need(t, "clang-19")
	test := []string{"test", platforms + triple, "//cross:layout_layout_test"}
	want := layoutResults("//cross:layout", "SKIPPED")
	expectResults(t, w.Try(w.Launcher, test...).Stdout, want)

	w.Run("rustc-for", triple, "--version")
	cache, err := os.UserCacheDir()
	if err != nil {
		t.Fatal(err)
	}
	writeScript(w, "cross/bin/rustc", fmt.Sprintf(`for argument; do [[ $argument == --target=* ]] || kept+=("$argument"); done
XDG_CACHE_HOME=%q PATH=%q exec %q %s "${kept[@]}"`, cache, os.Getenv("PATH"), harness.Root("tools", "rustc-for"), triple))
	writeScript(w, "cross/bin/clang", fmt.Sprintf(`PATH=%q exec clang-19 --target=%s -ffreestanding -nostdlibinc "$@"`, os.Getenv("PATH"), triple))

	for _, language := range []string{"rust", "c", "cpp"} {
		want["//cross:layout_layout_test_"+language] = "PASSED"
	}
	expectResults(t, w.Bazel(append(test, hostTmp, "--extra_toolchains=//cross:all")...), want)
}

// A generator that moves one expected offset must fail each of the five tests.
func wrongOffset(t *testing.T, w *scratch.Workspace) {
	generator := func(offset string) {
		writeScript(w, "wrong/rustffi", fmt.Sprintf(`%q "$@" || exit
for argument; do [[ $argument != --out=* ]] || sed -i 's/\b1237\b/%s/' "${argument#--out=}"/*/*_layout_test.*; done`, harness.Rustffi(t), offset))
	}
	test := []string{"test", "--keep_going", hostTmp, "--extra_toolchains=//wrong:toolchain", "//wrong:probe_layout_test"}
	generator("1237")
	expectResults(t, w.Bazel(test...), layoutResults("//wrong:probe", "PASSED"))
	generator("1236")
	expectResults(t, w.BazelFails(test, "marker"), layoutResults("//wrong:probe", "FAILED"))
}

func writeScript(w *scratch.Workspace, name, body string) {
	w.Write(name, "#!/bin/bash\n"+strings.TrimSpace(body)+"\n")
	if err := os.Chmod(filepath.Join(w.Path, name), 0o755); err != nil {
		w.T.Fatal(err)
	}
}
