package workspace_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
	"rules_rust_ffi/tests/workspace/scratch"
)

func abiBaseline(t *testing.T, w *scratch.Workspace) {
	test := []string{"test", "//checked_in:abi_test"}
	const advice = "bazel run //checked_in:abi_test.update"
	w.BazelFails(test, "checked_in/abi/api.json does not exist", advice)
	w.Bazel("run", "//checked_in:abi_test.update")
	if baseline := w.Read("checked_in/abi/api.json"); !strings.Contains(baseline, "i686-pc-windows-msvc") {
		t.Errorf("the baseline lacks a platform:\n%s", baseline)
	}
	w.Bazel(test...)

	w.Edit("checked_in/lib.rs", "#[no_mangle]", "#[no_mangle]\npub extern \"C\" fn added() {}\n\n#[no_mangle]")
	w.Bazel(test...)

	w.Edit("checked_in/lib.rs", "pub kind: u8", "pub kind: u64")
	w.BazelFails(test, "kind", "send", advice)
	w.Bazel("run", "//checked_in:abi_test.update")
	w.Bazel(test...)
}

func checkedInCopies(t *testing.T, w *scratch.Workspace) {
	test := []string{"test", "//checked_in:copy_test"}
	const advice = "bazel run //checked_in:copy_test.update"
	w.BazelFails(test, "checked_in/include/api.h does not exist", advice)
	w.Bazel("run", "//checked_in:copy_test.update")
	w.Bazel(test...)
	generated := w.Read("bazel-bin/checked_in/api/" + harness.Host() + "/api.cs")
	if diff := cmp.Diff(generated, w.Read("checked_in/My Api.cs")); diff != "" {
		t.Errorf("the copy differs (-generated +copy):\n%s", diff)
	}

	w.Edit("checked_in/lib.rs", "pub length", "pub byte_count")
	w.BazelFails(test, "checked_in/include/api.h is out of date", "checked_in/My Api.cs is out of date", "byte_count", advice)
}
