// Package macros checks macro expansion against rustc's.
package macros

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

func TestAgreesWithRustc(t *testing.T) {
	folder := harness.NewFolder(t, map[string]string{"unusual.rs": harness.ReadFile(t, "testdata/unusual.rs")})
	result := folder.Try("rustffi", "layout", "--json", "unusual.rs")
	var api struct {
		Types              []struct{ Size int }
		Functions, Statics []struct{ Symbol string }
	}
	if err := json.Unmarshal([]byte(result.Stdout), &api); err != nil || result.Stderr != "" || len(api.Types) != 3 {
		t.Fatalf("want three types and no warning, got %v, %+v", err, result)
	}
	var bound []string
	for _, item := range slices.Concat(api.Functions, api.Statics) {
		bound = append(bound, item.Symbol)
	}
	slices.Sort(bound)

	folder.Run("rustc", "--edition=2021", "--crate-type=cdylib", "-o", "unusual.so", "unusual.rs")
	built := strings.Fields(folder.Run("nm", "--dynamic", "--defined-only", "--just-symbols", "unusual.so"))
	slices.Sort(built)
	if diff := cmp.Diff(built, bound); diff != "" {
		t.Errorf("symbols (-nm +bound):\n%s", diff)
	}

	folder.Run("rustffi", "generate", "--lang=rust", "--out=out", "unusual.rs")
	folder.Run("rustc", "--edition=2021", "--crate-type=lib", "--emit=metadata", "out/"+harness.Host()+"/unusual_layout_test.rs")
}
