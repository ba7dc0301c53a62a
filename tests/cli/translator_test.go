package cli

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

// Users of the translator crate's derive macro can switch without an edit.
func TestTranslatorSourceGivesTheSameBindings(t *testing.T) {
	plain := harness.ReadFile(t, harness.Root("examples/structs/lib.rs"))
	annotated := "#[macro_use]\nextern crate translator;\n\n" +
		strings.ReplaceAll(plain, "#[repr(C)]", "#[repr(C)]\n#[derive(Clone, Copy, Translate)]") +
		"\n#[derive(Translate)]\nstruct __FinalizeTranslatorStruct__ {}\n"
	f := harness.NewFolder(t, map[string]string{"plain/structs.rs": plain, "annotated/structs.rs": annotated})
	for _, version := range []string{"plain", "annotated"} {
		got := f.Try("rustffi", "generate", "--lang=c,cpp,python,csharp", "--out", version+"/out", version+"/structs.rs")
		if got.Code != 0 || got.Stderr != "" {
			t.Fatalf("%s: %+v", version, got)
		}
	}
	if diff := cmp.Diff(tree(f, "plain/out"), tree(f, "annotated/out")); diff != "" {
		t.Error(diff)
	}
	if got := names(layoutOf(f, "annotated/structs.rs")); got != "Baz SomeStruct" {
		t.Errorf("bound %s", got)
	}
}
