package cli

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/baseline"
	"rules_rust_ffi/tests/harness"
)

func layoutOf(f *harness.Folder, args ...string) *baseline.Document {
	f.T.Helper()
	var doc baseline.Document
	if err := json.Unmarshal([]byte(f.Run("rustffi", append([]string{"layout", "--json"}, args...)...)), &doc); err != nil {
		f.T.Fatal(err)
	}
	return &doc
}

func names(doc *baseline.Document) string {
	var all []string
	for _, d := range doc.Types {
		all = append(all, d.Name)
	}
	for _, f := range doc.Functions {
		all = append(all, f.Name)
	}
	for _, c := range doc.Constants {
		all = append(all, c.Name)
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func TestNames(t *testing.T) {
	const pair = "struct Pair<A, B>(A, B); "
	for _, c := range []struct{ source, flags, want string }{
		{"pub mod a { struct S(u8); } pub mod b { struct S(u8); struct T(u8); }", "", "T a_S b_S"},
		{"struct S(u8); pub mod a { struct S(u8); }", "", "S a_S"},
		{"pub mod a { pub mod x { struct S(u8); } } pub mod b { pub mod x { struct S(u8); } pub mod y { struct S(u8); } }", "", "a_x_S b_x_S y_S"},
		{"struct a_S(u8); pub mod a { struct S(u8); } pub mod b { struct S(u8); }", "", "a_S a_S_2 b_S"},
		{"pub mod a { pub const K: u8 = 1; } pub mod b { pub const K: u8 = 2; }", "", "a_K b_K"},
		{"struct S(u8); impl S { pub const K: u8 = 1; }", "--type-prefix my_", "my_S my_S_K"},
		{pair + "export f(p: Pair<u8, f32>) {}", "", "Pair_u8_f32 f"},
		{pair + "struct S(u8); export f(p: Pair<S, u8>) {}", "--type-prefix X", "XPair_S_u8 XS f"},
		{pair + "export f(p: Pair<u8, u8>, q: Pair<u8, i8>) {}", "--rename Pair=Two --rename Pair<u8,*i8>=Mixed", "Mixed Two_u8_u8 f"},
		{"struct S(u8); export f() {}", "--type-prefix X --rename S=Own --rename f=g", "Own g"},
		{`#[export_name = "a.b"] extern "C" fn f() {} export a_b() {}`, "", "a_b a_b_2"},
		{"export f(p: dep::D, s: S) {} struct S(u8);", "--extern dep=dep.rs --type-prefix X", "D XS f"},
		{"export f(p: dep::D) {} struct D(u8);", "--extern dep=dep.rs", "D dep_D f"},
		{"struct S(u8); struct T(u8); export f(s: S) {} export g() {}", "--include f", "S f"},
		{"struct S(u8); pub mod m { export g(s: String) {} }", "--exclude m", "S"},
	} {
		f := harness.NewFolder(t, map[string]string{"sample.rs": expand(c.source), "dep.rs": expand("struct D(u8);")})
		if diff := cmp.Diff(c.want, names(layoutOf(f, append(strings.Fields(c.flags), "sample.rs")...))); diff != "" {
			t.Errorf("%s %s: %s", c.source, c.flags, diff)
		}
	}
}

func TestDefaultCrateName(t *testing.T) {
	for path, want := range map[string]string{"geo.rs": "geo", "my-pkg/src/lib.rs": "my_pkg", "a b/lib.rs": "a_b", "3d.rs": "_3d"} {
		if got := layoutOf(harness.NewFolder(t, map[string]string{path: point}), path).Crate; got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}

func TestEachCrateHasItsOwnSettings(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{
		"app.rs": expand(`#[cfg(all(mine, not(feature = "wide")))] #[export_name = env!("NAME")] extern "C" fn f(d: renamed::D) {}`),
		"dep.rs": expand(`struct D(#[cfg(all(feature = "wide", debug_assertions, not(mine)))] u64);`),
		"flags":  "--cfg=mine\n",
		"env":    "NAME=from_env\n",
		"args":   "--rustc-flag=@flags\r\n--env-file=env\r\n--uses=renamed=//x\r\napp.rs\r\n--dep=//x=dep.rs\r\n--features=wide\r\n--rustc-flag=-Copt-level=0\r\n",
	})
	if doc := layoutOf(f, "@args"); names(doc) != "D from_env" || *doc.Types[0].Size != 8 || doc.Types[0].Path != "dep::D" {
		t.Errorf("got %s, %+v", names(doc), doc.Types[0])
	}
}

func TestLayoutTables(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{"sample.rs": expand(`
struct Record { pub flag: u8, pub count: std::ffi::c_long, #[cfg(windows)] pub handle: usize, pub total: u64, pub tail: u16 }
enum Shape { Empty, Circle(f32) }
#[cfg(unix)] union Raw { pub bytes: [u8; 5], pub word: u32 }`)})
	harness.Golden(t, "testdata/layout_one.txt", f.Run("rustffi", "layout", "--target=x86_64-unknown-linux-gnu", "sample.rs"))
	harness.Golden(t, "testdata/layout_several.txt", f.Run("rustffi", "layout", "sample.rs",
		"--target=x86_64-unknown-linux-gnu,aarch64-apple-darwin,i686-unknown-linux-gnu,x86_64-pc-windows-msvc"))
}
