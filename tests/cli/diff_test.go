package cli

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

// expand spells out the attributes that every case would repeat.
var expand = strings.NewReplacer("struct ", "#[repr(C)] pub struct ", "union ", "#[repr(C)] pub union ",
	"enum ", "#[repr(u8)] pub enum ", "export ", `#[no_mangle] pub extern "C" fn `).Replace

func diff(t *testing.T, before, after string, flags ...string) harness.Result {
	t.Helper()
	f := harness.NewFolder(t, nil)
	for name, source := range map[string]string{"old.json": before, "new.json": after} {
		f.Write("sample.rs", expand(source+" export kept() {}"))
		f.Run("rustffi", append([]string{"layout", "--json", "--out", name, "sample.rs"}, flags...)...)
	}
	return f.Try("rustffi", "diff", "old.json", "new.json")
}

func TestDiffVerdicts(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"struct A { x: u8, y: u8 }", "struct A { y: u8, x: u8 }", "breaking: type `crate::A`: field `x` moved from offset 0 to 1"},
		{"struct A { x: u32 }", "struct A { x: f32 }", "breaking: type `crate::A`: field `x` changed type from `u32` to `f32`"},
		{"struct A { x: u32, y: u8 }", "struct A { x: u32, y: u8, z: u8 }", "breaking: type `crate::A`: field `z` was added at offset 5"},
		{"struct A { x: u32, y: u8, z: u8 }", "struct A { x: u32, y: u8 }", "breaking: type `crate::A`: field `z` was removed"},
		{"struct A { x: [u32; 2] }", "#[repr(align(8))] struct A { x: [u32; 2] }", "breaking: type `crate::A` changed alignment from 4 to 8"},
		{"struct A { x: u32 }", "union A { x: u32 }", "breaking: type `crate::A` changed kind from struct to union"},
		{"struct A { x: u32 }", "", "breaking: type `crate::A` was removed"},
		{"enum E { A, B }", "enum E { A, C, B }", "breaking: type `crate::E`: variant `B` changed discriminant from 1 to 2"},
		{"enum E { A, B }", "enum E { A }", "breaking: type `crate::E`: variant `B` was removed"},
		{"enum E { A(u16) }", "enum E { A(i16) }", "breaking: type `crate::E`, variant `A`: field `_0` changed type from `u16` to `i16`"},
		{"union U { a: f64 } export f(u: U) {}", "union U { a: f64, b: u64 } export f(u: U) {}", "breaking: type `crate::U`: field `b` was added at offset 0"},
		{"export f() {}", "", "breaking: function `f` was removed"},
		{"export f(a: u8) {}", "export f(a: u16) {}", "breaking: function `f` changed from `fn(u8)` to `fn(u16)`"},
		{"export f(a: *const u8) {}", "export f(a: &u8) {}", "breaking: function `f` changed from `fn(*const u8)` to `fn(&u8)`"},
		{"export f(a: u8, b: u8) {}", "export f(b: u8, a: u8) {}", "breaking: function `f`: parameter `a` changed places"},
		{`export f(a: extern "C" fn(&u8)) {}`, `export f(a: extern "C" fn(*const u8)) {}`, "breaking: function `f` changed from `fn(fn(&u8))` to `fn(fn(*const u8))`"},
		{"pub type T = u8; export f(a: T) {}", "pub type T = i8; export f(a: T) {}", "breaking: type `crate::T` changed from `u8` to `i8`"},
		{"struct A(u8); struct B(u8); export f(a: &A) {}", "struct A(u8); struct B(u8); export f(a: &B) {}", "breaking: function `f` changed from `fn(&A)` to `fn(&B)`"},
		{"#[no_mangle] pub static S: u8 = 0;", "#[no_mangle] pub static S: u16 = 0;", "breaking: static `S` changed type from `u8` to `u16`"},
		{"pub const K: u8 = 1;", "pub const K: u8 = 2;", "breaking: constant `K` changed from \"1\" to \"2\""},

		{"", "export f() {}", "compatible: function `f` was added"},
		{"", "struct A { x: u8 }", "compatible: type `crate::A` was added"},
		{"enum E { A }", "enum E { A, B }", "compatible: type `crate::E`: variant `B` was added"},
		{"enum E { A(u16) } export f(e: E) {}", "enum E { A(u16), B(u8) } export f(e: E) {}", "compatible: type `crate::E`: variant `B` was added"},
		{"enum E { A }", "enum E { B }", "compatible: type `crate::E`: variant `A` is now called `B`"},
		{"struct A { x: u8 }", "struct A { y: u8 }", "compatible: type `crate::A`: field `x` is now called `y`"},
		{"struct A { x: u8 } export f(a: A) {}", "pub mod m { struct A { x: u8 } } export f(a: m::A) {}", "compatible: type `crate::A` is now `crate::m::A`"},
		{"struct A { x: u8 } export f(a: A) {}", "struct B { x: u8 } export f(a: B) {}", "compatible: type `crate::A` is now `crate::B`"},
		{"export f(a: &mut u8) {}", "export f(a: *const u8) {}", "compatible: function `f` changed from `fn(&mut u8)` to `fn(*const u8)`"},
		{"export f(a: u8) {}", "pub type T = u8; export f(a: T) {}", "compatible: type `crate::T` was added"},

		{"export f(a: i32) {}", "/** Docs. */ export f(b: std::ffi::c_int) { drop(b) }", "no changes"},
		{"struct A(u8); struct B(A);", "struct B(A); struct A(u8);", "no changes"},
	} {
		got := diff(t, c.before, c.after)
		line, _, _ := strings.Cut(got.Stdout, "\n")
		wantCode := 0
		if strings.HasPrefix(c.want, "breaking") {
			wantCode = 1
		}
		if line != c.want || got.Code != wantCode {
			t.Errorf("%s -> %s:\nexit %d, %s%swant: %s", c.before, c.after, got.Code, got.Stdout, got.Stderr, c.want)
		}
	}
}

func TestDiffNamesExportsAndTargets(t *testing.T) {
	const users = ` struct B { a: *const A } export direct(a: A) {} export called(f: extern "C" fn(&B)) {} export other() {}`
	got := diff(t, "struct A { x: u64 }"+users, "struct A { x: std::ffi::c_ulong }"+users+" export added() {}",
		"--target=x86_64-unknown-linux-gnu", "--target=x86_64-pc-windows-msvc")
	harness.Golden(t, "testdata/diff.txt", got.Stdout)
}

func TestDamagedBaseline(t *testing.T) {
	whole := harness.ReadFile(t, harness.Root("internal/baseline/testdata/version1.json"))
	for _, c := range []struct{ content, want string }{
		{"", "old.json:1:1: error: the baseline is damaged: unexpected end of JSON input"},
		{whole[:len(whole)/2], "error: the baseline is damaged: unexpected end of JSON input"},
		{"<<<<<<< HEAD\n" + whole, "old.json:1:1: error: the baseline is damaged: invalid character '<'"},
		{whole + whole, "after top-level value"},
		{"{}", "old.json is damaged: it has no format version"},
		{"null", "old.json is damaged: it has no format version"},
		{"[]", "old.json is damaged: it holds no target"},
		{"7", "a JSON number stands where an object should"},
		{`{"version": 2, "types": "elsewhere"}`, "old.json has format version 2, and this rustffi reads up to version 1"},
		{strings.Replace(whole, `"size": 8`, `"size": "8"`, 1), "cannot be a JSON string"},
		{strings.Replace(whole, `"functions"`, `"funktions"`, 1), "it lacks one of `types`, `functions`"},
		{strings.Replace(whole, `{"path": "crate::Point"`, `{"path": "crate::Spot"`, 1), "the type `crate::Shape` is incomplete"},
	} {
		f := harness.NewFolder(t, map[string]string{"old.json": c.content, "new.json": whole})
		if got := f.Try("rustffi", "diff", "old.json", "new.json"); got.Code != 1 || got.Stdout != "" || !strings.Contains(got.Stderr, c.want) {
			t.Errorf("%.40q: got %+v, want %s", c.content, got, c.want)
		}
	}
}

// A baseline that a user stored must go on meaning the same, however it was saved.
func TestVersion1StillOpens(t *testing.T) {
	stored := harness.ReadFile(t, harness.Root("internal/baseline/testdata/version1.json"))
	utf16 := "\xFF\xFE" + strings.Join(strings.Split(stored, ""), "\x00") + "\x00"
	f := harness.NewFolder(t, nil)
	f.Run("rustffi", "layout", "--json", "--out=now.json", "--target=x86_64-unknown-linux-gnu,i686-pc-windows-msvc", harness.Root("internal/baseline/testdata/version1.rs"))
	for _, content := range []string{stored, "\uFEFF" + strings.ReplaceAll(stored, "\n", "\r\n"), utf16, strings.ReplaceAll(stored, `"crate":`, `"later": [1], "crate":`)} {
		f.Write("stored.json", content)
		if diff := cmp.Diff("no changes\n", f.Run("rustffi", "diff", "stored.json", "now.json")); diff != "" {
			t.Error(diff)
		}
	}
}
