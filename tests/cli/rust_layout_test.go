package cli

import (
	"regexp"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// The Rust layout test must compile away from the crate, and must ask about each
// type however deep it hides.
func TestRustLayoutTestReachesEveryType(t *testing.T) {
	for name, c := range map[string]struct {
		edition string
		files   map[string]string
		asks    []string
	}{
		"private modules": {"2021", map[string]string{
			"lib.rs":       "\uFEFF#![deny(warnings)]\n#![doc = include_str!(\"../README.md\")]\nmod a; mod core {} // no final newline",
			"a.rs":         "//! Docs.\nmod b; mod c { #[repr(C)] struct Inline(u8, u16); }",
			"a/b.rs":       "#[repr(C)] struct Deep<'a> { r#type: u8, r#async: &'a u32 } pub const K: i8 = -3; static B: [u8; 2] = *include_bytes!(\"b.bin\"); fn f() -> u8 { include!(\"seven.in\") }",
			"a/b.bin":      "\xFF\"",
			"a/seven.in":   "3 + 4 // a comment",
			"../README.md": "A \"crate\" \\ é\r\n",
		}, []string{"offset_of!(Inline, 1)", "offset_of!(Deep<'static>, r#async)", "K as core::primitive::i128 == -3"}},
		"macros": {"2021", map[string]string{
			"lib.rs": `macro_rules! pass { ($($i:item)*) => { $($i)* } } macro_rules! modules { ($($m:ident)*) => { $(pub mod $m;)* } }
macro_rules! make { ($n:ident) => { #[repr(C)] struct $n { x: u8, y: u32 } pub mod made { #[repr(C)] pub struct In { pub x: u8, pub y: u16 } } } }
pass! { mod passed; mod braces { #[repr(C)] struct Braced(u8, u64); } } modules!(one two); make!(Made);
#[cfg(all())] include!("gen/items.rs"); #[cfg(any())] include!("one.rs");`,
			"passed.rs":    "#[repr(C)] struct Passed(u8, u16);",
			"one.rs":       "//! Docs.\n#![allow(unused)]\nmacro_rules! s { ($($t:ty),*) => { #[repr(C)] struct One($($t),*); } } s!(u8, u32);",
			"two.rs":       "#[repr(C)] struct Two(u8, u16);",
			"gen/items.rs": "#[repr(C)] struct Included(u8, u16);",
		}, []string{"(Passed, 1)", "(Braced, 1)", "(One, 1)", "(Two, 1)", "(Made, y)", "(crate::made::In, y)", "(Included, 1)"}},
		"generics and enums": {"2024", map[string]string{
			"lib.rs": `mod g { #[repr(C)] pub struct Pair<A, B>(A, pub B); #[repr(u8)] pub enum Maybe<T> { No, Yes(u8, T) } }
mod m { mod hidden { #[repr(C)] pub struct Out(u64); } pub use hidden::Out; #[repr(C)] struct Own(u16); #[repr(C)] struct Holder(crate::g::Pair<u8, Own>); }
pub use m::Out; #[repr(C)] enum Wide { A { x: u8 }, B(std::cell::Cell<f64>) } #[repr(i8)] enum Plain { Low = -2, Next }
#[unsafe(no_mangle)] extern "C" fn f(a: g::Pair<Option<Box<u8>>, Out>, b: g::Maybe<std::ffi::c_long>, d: dep::Point) {
    #[repr(C)] struct Local(u8, u32); #[unsafe(no_mangle)] extern "C" fn inner(l: Local) {} }`,
		}, []string{"Box<u8>>, crate::Out>, 0)", "(crate::g::Pair<u8, Own>, 1)", "Maybe::Yes, 1)", "Wide::A, x)", "Plain::Next as core::primitive::i128 == -1", "(Local, 1)", "(::dep::Point, y)"}},
		"edition 2015": {"2015", map[string]string{
			"lib.rs": `extern crate dep; mod core {} mod a { #[repr(u8)] enum E { A(u16) } #[no_mangle] extern fn f(p: ::dep::Point) {} }`,
		}, []string{"E::A, 0)", "(dep::Point, y)"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := harness.NewFolder(t, map[string]string{"dep.rs": "mod p { #[repr(C)] pub struct Point { x: u8, pub y: u32 } } pub use self::p::Point;"})
			for path, text := range c.files {
				f.Write("crate/src/"+path, text)
			}
			f.Run("rustc", "--crate-type=lib", "--emit=metadata", "-Awarnings", "dep.rs")
			f.Run("rustffi", "generate", "--lang=rust", "--out=out", "--crate-name=sample", "--edition", c.edition, "--extern=dep=dep.rs", "crate/src/lib.rs")
			f.Run("rm", "-r", "crate")
			test := f.Read("out/" + harness.Host() + "/sample_layout_test.rs")
			compile := func(text string) harness.Result {
				f.Write("test.rs", text)
				return f.Try("rustc", "--crate-type=lib", "--emit=metadata", "--cap-lints=allow", "--edition", c.edition, "--extern=dep=libdep.rmeta", "test.rs")
			}
			if got := compile(test); got.Code != 0 {
				t.Fatalf("%s\n%s", got.Stderr, test)
			}
			for _, question := range c.asks {
				if !strings.Contains(test, question) {
					t.Errorf("it does not ask %s:\n%s", question, test)
				}
			}
			// With every figure wrong, rustc must object to every one.
			figure := regexp.MustCompile(`const _: \[\(\); `)
			if got, want := strings.Count(compile(figure.ReplaceAllString(test, "${0}1 + ")).Stderr, "error[E0308]"), len(figure.FindAllString(test, -1)); got != want {
				t.Errorf("rustc objected to %d of %d wrong figures", got, want)
			}
		})
	}
}
