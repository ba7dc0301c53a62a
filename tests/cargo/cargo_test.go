// Package cargo checks what is read from a Cargo.toml, with the real cargo.
package cargo

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

func manifest(name, rest string) string {
	return "[package]\nname = \"" + name + "\"\nversion = \"1.2.3-rc.1\"\nedition = \"2021\"\n" + rest
}

func workspace(t *testing.T) *harness.Folder {
	harness.Need(t, "cargo")
	return harness.NewFolder(t, map[string]string{
		"Cargo.toml": "[workspace]\nresolver = \"2\"\nmembers = [\"api\", \"other\"]\n",
		"api/Cargo.toml": manifest("my-api", `
[features]
default = ["basic"]
basic = []
wide = ["renamed/wide"]
[dependencies]
renamed = { package = "types", path = "../types" }
[target.'cfg(windows)'.dependencies]
renamed = { package = "types", path = "../types", features = ["wide"] }
[dev-dependencies]
renamed = { package = "types", path = "../types", features = ["wide"] }
`),
		"api/src/lib.rs": `#[no_mangle] pub extern "C" fn f(x: renamed::Word) {}
#[cfg(feature = "basic")] #[export_name = concat!("v", env!("CARGO_PKG_VERSION_PATCH"))] pub extern "C" fn g() {}`,
		"other/Cargo.toml":  manifest("other", "[dependencies]\ntypes = { path = \"../types\", features = [\"wide\"] }\n"),
		"other/src/main.rs": "fn main() {}",
		"types/Cargo.toml":  manifest("types", "[features]\nwide = []\n"),
		"types/src/lib.rs":  `#[repr(C)] pub struct Word(u8, #[cfg(feature = "wide")] u8, #[cfg(flagged)] [u8; 4]);`,
	})
}

// Neither a test nor another member of the workspace may turn a feature on.
func TestFeaturesAreThoseOfABuild(t *testing.T) {
	type api struct {
		Crate     string
		Types     []struct{ Size int }
		Functions []struct{ Symbol string }
	}
	folder := workspace(t)
	for flags, want := range map[string][]any{
		"":                              {"my_api", 1, 2, "f", "v3"},
		"--no-default-features":         {"my_api", 1, 2, "f"},
		"--features wide --cfg flagged": {"my_api", 6, 6, "f", "v3"},
	} {
		args := "layout --json --target x86_64-unknown-linux-gnu --target x86_64-pc-windows-msvc api/Cargo.toml " + flags
		var apis []api
		if err := json.Unmarshal([]byte(folder.Run("rustffi", strings.Fields(args)...)), &apis); err != nil {
			t.Fatal(err)
		}
		got := []any{apis[0].Crate, min(apis[0].Types[0].Size, apis[1].Types[0].Size), max(apis[0].Types[0].Size, apis[1].Types[0].Size)}
		for _, function := range apis[0].Functions {
			got = append(got, function.Symbol)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q (-want +got):\n%s", flags, diff)
		}
	}
}

func TestErrors(t *testing.T) {
	folder := workspace(t)
	for args, want := range map[string]string{
		"Cargo.toml":                      "Cargo.toml is a workspace, not a package; give a member's manifest",
		"other/Cargo.toml":                "other/Cargo.toml has no library",
		"api/Cargo.toml --features wrong": "cargo cannot read api/Cargo.toml: ",
	} {
		if result := folder.Try("rustffi", strings.Fields("layout "+args)...); result.Code != 1 || !strings.Contains(result.Stderr, want) {
			t.Errorf("%s: want exit 1 and %q, got %+v", args, want, result)
		}
	}
	folder.Env = []string{"CARGO=./missing"}
	if result := folder.Try("rustffi", "layout", "api/Cargo.toml"); result.Code != 1 || !strings.Contains(result.Stderr, "needs cargo") {
		t.Errorf("without cargo: got %+v", result)
	}
}
