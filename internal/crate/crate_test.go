package crate

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/syntax"
)

type unix struct{}

func (unix) Cfg(name, value string) bool {
	return name == "unix" || name == "target_os" && value == "linux"
}

// fixture is a loaded crate.
type fixture struct {
	*Crate
	folder string
	diags  diag.List
}

// load takes lib.rs, and after each "§ path\n" or "§ path " another file. dep.rs
// is the dependency dep, and text that starts with "2015 " has that edition.
func load(t testing.TB, text string) *fixture {
	t.Helper()
	f := &fixture{folder: t.TempDir()}
	text, old := strings.CutPrefix(text, "2015 ")
	for _, part := range strings.Split("lib.rs "+text, "§ ") {
		name, content, _ := strings.Cut(part, " ")
		path := filepath.Join(f.folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	root := &graph.Crate{
		Name: "lib", Root: filepath.Join(f.folder, "lib.rs"), Edition: 2021, Features: []string{"on"}, Cfgs: []string{`mode="fast"`},
		Env: map[string]string{"PREFIX": "my"}, BuildScript: filepath.Join(f.folder, "build.rs"),
		Deps: map[string]*graph.Crate{"dep": {Name: "real_dep", Root: filepath.Join(f.folder, "dep.rs"), Edition: 2021}},
	}
	if old {
		root.Edition = 2015
	}
	session := NewSession()
	session.SkipMethods = true
	f.Crate = session.Load(root, unix{}, &f.diags)
	return f
}

func (f *fixture) messages() string {
	var lines []string
	for _, d := range f.diags.All() {
		line := d.Severity.String() + " " + d.Error()
		for _, note := range d.Notes {
			line += " | " + note.Message
		}
		lines = append(lines, strings.ReplaceAll(line, f.folder+"/", ""))
	}
	return strings.Join(lines, "\n")
}

func (f *fixture) item(name string) *Item {
	for _, it := range f.Items {
		if it.Name == name {
			return it
		}
	}
	return nil
}

func pathOf(it *Item) string { return strings.Join(append(it.Scope.Path(), it.Name), "::") }

// check loads each case's first string, and expects the second of show, followed by any diagnostics.
func check(t *testing.T, show func(*fixture) string, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		f := load(t, c[0])
		got := show(f)
		if diff := cmp.Diff(c[1], strings.TrimSpace(got+"\n"+f.messages())); diff != "" {
			t.Errorf("%.300s (-want +got):\n%s", c[0], diff)
		}
	}
}

// listItems names the items but for modules, with their parts and symbols.
func listItems(f *fixture) string {
	var list []string
	for _, it := range f.Items {
		if it.Name == "" || it.Name == "_" || it.Module != nil {
			continue
		}
		var parts []string
		switch decl := it.Decl.(type) {
		case *syntax.Struct:
			for _, field := range decl.Fields {
				parts = append(parts, field.Name)
			}
		case *syntax.Enum:
			for _, v := range decl.Variants {
				parts = append(parts, v.Name)
			}
		case *syntax.Fn:
			for _, param := range decl.Params {
				parts = append(parts, param.Name)
			}
		}
		text := pathOf(it)
		if len(parts) > 0 {
			text += "(" + strings.Join(parts, ",") + ")"
		}
		if a := it.Attrs.Find("export_name"); a != nil {
			symbol, _ := a.Text()
			text += "=" + symbol
		} else if it.Attrs.Has("no_mangle") {
			text += "!"
		}
		list = append(list, text)
	}
	return strings.Join(list, " ")
}

func TestModuleFiles(t *testing.T) {
	check(t, listItems, [][2]string{
		{"mod a; mod b; § a.rs mod c; § a/c.rs struct C; § b/mod.rs mod d; § b/d.rs struct D;", "a::c::C b::d::D"},
		{`mod a; § a.rs #[path = "x y.rs"] mod b; mod i { #[path = "z.rs"] mod c; } § a/i/z.rs struct Z;`, "a::i::c::Z\nerror a.rs:1:24: cannot read x y.rs: no such file or directory"},
		{`#[path = "d/x.rs"] mod a; § d/x.rs mod b; § d/b.rs struct B;`, "a::b::B"},
		{`#[path = "d"] mod a { mod r#type; } § d/type.rs struct B;`, "a::type::B"},
		{`#[cfg_attr(unix, path = "u.rs")] mod a; #[cfg(windows)] mod w; § u.rs struct U;`, "a::U"},
		{"mod a; § a.rs #![cfg(windows)] struct A;", ""},
		{`include!("d/x.rs"); § d/x.rs mod m; include!(concat!(env!("PREFIX"), ".rs")); § d/m.rs struct M; § d/my.rs struct Y;`, "m::M Y"},
		{"mod a;", "error lib.rs:1:5: the module `a` has no file: there is neither a.rs nor a/mod.rs"},
		{"mod a; § a.rs § a/mod.rs ", "error lib.rs:1:5: the module `a` has two files: a.rs and a/mod.rs"},
		{`mod a; § a.rs #[path = "./lib.rs"] mod b;`, "error a.rs:1:26: lib.rs contains itself | lib.rs leads to a.rs | a.rs leads to lib.rs"},
		{`include!("lib.rs");`, "error lib.rs:1:1: lib.rs contains itself | lib.rs leads to lib.rs"},
		{`include!(concat!(env!("OUT_DIR"), "/a.rs"));`, "warning lib.rs:1:1: cannot read this file without the value of `OUT_DIR`, so whatever it declares is not bound"},
		{"mod a; mod b; § a.rs struct; § b.rs enum;", "error a.rs:1:7: expected a name, found `;`\nerror b.rs:1:5: expected a name, found `;`"},
	})
}

func TestCfg(t *testing.T) {
	check(t, listItems, [][2]string{
		{`#[cfg(all(unix, feature = "on", mode = "fast", not(any()), true,))] struct A; #[cfg(any(windows, mode, feature = "off"))] struct B;`, "A"},
		{"struct A { #[cfg(unix)] a: u8, #[cfg(windows)] b: u8 } enum E { #[cfg(test)] A, B } fn f(#[cfg(windows)] a: u8, b: u8) {}", "A(a) E(B) f(b)"},
		{"#[cfg_attr(unix, inline, cfg_attr(unix, unsafe(no_mangle)))] fn a() {} #[cfg_attr(unix, cfg(windows))] fn b() {} #[test] fn c() {}", "a!"},
		{"impl A { #[cfg(windows)] fn a() {} const fn b() {} } extern { #[cfg(windows)] fn c(); fn d(); }", "b d"},
		{"#[cfg(unix, windows)] struct A;", "error lib.rs:1:3: this is not a valid cfg predicate"},
		{`#[cfg(wide)] struct A; #[cfg(docsrs)] struct B; § build.rs println!("cargo:rustc-cfg=wide")`, "warning lib.rs:1:7: the cfg `wide` is taken as off, but the build script, which rustffi does not run, may set it"},
	})
}

func TestItemMacros(t *testing.T) {
	const m = "macro_rules! m { ($n:ident) => { struct $n; } } "
	const export = "macro_rules! e { ($n:ident) => { #[no_mangle] fn $n() {} } } "
	const unknown = "cannot expand `m!`, so whatever it declares is not bound"
	check(t, listItems, [][2]string{
		{m + "mod a { m!(A); macro_rules! m { ($n:ident) => { enum $n { X } } } m!(B); } m!(C);", "a::A a::B(X) C"},
		{"#[macro_use] mod a { #[macro_use] mod b; } m!(A); § a/b.rs " + m, "A"},
		{"mod a { " + m + "} m!(A);", "warning lib.rs:1:59: " + unknown},
		{"struct A; crate::m!(B); struct C; mod z { #[macro_export] " + m + "}", "A B C"},
		{"mod a { use crate::*; n!(A); } use z::*; mod z { " + m + "pub(crate) use m as n; }", "a::A"},
		{"a::d!(); m!(A); mod a { macro_rules! d { () => { " + strings.ReplaceAll(m, "$n", "$x") + "} } pub(crate) use d; }", "A"},
		{"dep::o!(A); § dep.rs #[macro_export] macro_rules! o { ($n:tt) => { $crate::m!($n); } } #[macro_export] " + m, "A"},
		{"#[macro_use] extern crate dep; mod a { m!(A); } § dep.rs #[macro_export] " + m, "a::A"},
		{"dep::o!(A); § dep.rs #[macro_export(local_inner_macros)] macro_rules! o { ($n:tt) => { m!($n); } } #[macro_export] " + m, "A"},
		{export + "impl A { e!(a); fn b() {} } extern { paste::paste! { fn [<c d>](); } }", "a! b cd"},
		{`macro_rules! p { ($n:ident) => { concat!(env!("PREFIX"), '_', stringify!($n), -1, 0x10, true) } } #[export_name = p!(f)] fn f() {}`, "f=my_f-116true"},
		{`#[export_name = env!("X")] fn f() {}`, "f=\nerror lib.rs:1:17: the environment variable `X` is not set | it is needed for the symbol of `f`"},
		{`macro_rules! w { ($v:vis $t:ty, $abi:literal, $m:meta, $i:item) => { #[$m] $v extern $abi fn f(a: $t) {} #[$m] $i } } w!(pub u8, "C", no_mangle, fn g() {});`, "f(a)! g!"},
		{"cfg_if::cfg_if! { if #[cfg(windows)] { struct A; } else if #[cfg(unix)] { mod b; } else { struct C; } } § b.rs struct B;", "b::B"},
		{"cfg_select! { windows => { struct A; } _ => { struct B; } }", "B"},
		{"use paste::paste; paste! { struct [<A B>]; } paste::item! { struct [<C D>]; } thread_local! { static A: u8 = 0; }", "AB CD"},
		{m + "m!(1);", "error lib.rs:1:49: no rule of `m!` matches this call | no rule expects this token"},
		{"macro_rules! m { () => { struct; } } m!();", "error lib.rs:1:32: expected a name, found `;` | in the expansion of this macro call"},
		{`#[cfg(unix)] compile_error!("no");`, "error lib.rs:1:14: the crate refuses to compile: no"},
		{"macro_rules! m { () => { m!(); m!(); } } m!();", "error lib.rs:1:26: `m!` recurses deeper than the limit of 2048 calls"},
	})
}

func TestExportsInBodies(t *testing.T) {
	const export = "macro_rules! e { ($n:ident) => { #[no_mangle] fn $n() {} } } "
	check(t, listItems, [][2]string{
		{"fn a() { struct Skipped; } fn b() { struct Kept; println!(); f(|| if x { #[no_mangle] fn c() { #[no_mangle] static D: u8 = 0; } }); } struct E;", "a b Kept c! D! E"},
		{"const _: () = { #[cfg(windows)] { #[no_mangle] fn a() {} } #[no_mangle] fn b() {} };", "b!"},
		{export + "macro_rules! o { () => { e!(b); } } fn a() { let x = 1; o!(); }", "a b!"},
		{export + "use e as r; macro_rules! v { () => {{ r!(b); 1 }} } fn a() { let x = f(v!()); #[cfg(windows)] let y = v!(); }", "a b!"},
		{"fn a() { " + export + "e!(b) }", "a b!"},
		{"const _: () = { dep::e!(b); }; § dep.rs #[macro_export] " + export, "b!"},
	})
}

// The lexer passes over what looks like a body, even in a macro's input.
func TestSkippedTrees(t *testing.T) {
	long := strings.Repeat("1, ", 100)
	check(t, listItems, [][2]string{
		{"impl A { /// const\n fn a(x: *const u8) -> *const u8 { const B: u8 = 0; m!() } } trait T { fn c(); }", "T"},
		{"impl A<{ 1 }> { fn a() {} type B = u8; } impl C { fn d() { #[no_mangle] fn e() {} } } impl F { #[no_mangle] fn g() {} }", "a B d e! g!"},
		{"macro_rules! m { (fn $n:ident() { $f:ident }) => { struct $n { $f: u8 } } } m!(fn A() { b });", "A(b)"},
		{"macro_rules! m { (fn $n:ident $b:tt) => { struct $n $b } } m!(fn A { b: u8 });", "A(b)"},
		{"macro_rules! m { (impl $n:ident $b:tt) => { enum $n $b } } m!(impl A { B });", "A(B)"},
		{"macro_rules! m { ($n:ident = [$($v:literal,)*]) => { struct $n; } } m!(A = [" + long + "]);", "A"},
		{"macro_rules! d { ($($b:tt)*) => { macro_rules! m { $($b)* } } } d!(($n:ident) => { fn f() { #[no_mangle] fn $n() {} } }); m!(g);", "f g!"},
		{"paste::paste! { fn f() { #[no_mangle] fn [<a b>]() {} } }", "f ab!"},
	})
}

func TestAttributeMacros(t *testing.T) {
	check(t, func(*fixture) string { return "" }, [][2]string{
		{"#[derive(A)] #[serde(b)] #[rustfmt::skip] #[::core::prelude::v1::derive(B)] #[repr(C)] struct A; #[tokio::main] fn f() {}", ""},
		{"#[pack] #[repr(C)] struct A;", "warning lib.rs:1:3: cannot run the attribute macro `pack`, so `A` is read as it is written"},
		{"#[ffi_export] fn f() {}", "warning lib.rs:1:3: cannot run the attribute macro `ffi_export`, so `f` is read as it is written"},
	})
}

func TestBitflags(t *testing.T) {
	check(t, func(f *fixture) string {
		flags := f.item("F")
		text := syntax.TypeString(flags.Decl.(*syntax.Struct).Fields[0].Type)
		for _, flag := range flags.Members {
			text += " " + syntax.Spell(flag.Decl.(*syntax.Const).Value.Tokens) + flag.Attrs.Doc()
		}
		if !flags.Flags {
			return "not marked"
		}
		return text
	}, [][2]string{
		{"#[macro_use] extern crate bitflags; bitflags! { struct E: u8 {} pub struct F: u32 { /// doc\n const A = 1; const B = Self::A.bits; } }", "u32 Self(1)doc Self(Self::A.0)"},
		{"struct F(u8); bitflags::bitflags! { impl F: u8 { const A = 1; #[cfg(windows)] const B = 2; const _ = !0; } }", "u8 Self(1)"},
	})
}

func TestPlaces(t *testing.T) {
	check(t, func(f *fixture) string {
		after, scope := f.item("A").After()
		return strings.Join(scope.Path(), "::") + "@" + after.File.Text[after.Offset:]
	}, [][2]string{
		{"mod a { struct A; }", "a@ }"},
		{"impl B { const A: u8 = 0; } // end", "@ // end"},
		{"macro_rules! m { () => { mod a { struct A; } } } m!(); // end", "@ // end"},
		{"macro_rules! m { () => { mod a; } } m!(); § a.rs struct A; // end", "a@ // end"},
	})
}

func FuzzLoad(f *testing.F) {
	for _, c := range lookups {
		f.Add(c[0])
	}
	f.Add(`bitflags::bitflags! { struct F: u8 { const A = 1; } } cfg_if::cfg_if! { if #[cfg(all(unix))] { #[doc = concat!("a", line!())] type X = m!(); } else {} } fn f() { #[no_mangle] fn g() {} } macro_rules! m { ($($a:tt)*) => { u8 } }`)
	f.Fuzz(func(t *testing.T, text string) {
		// Files that the text names could be anywhere, so only what stays in one file is tried.
		if strings.Contains(text, "§") || strings.Contains(text, "path") || strings.Contains(text, "include") || strings.Contains(text, "paste") {
			return
		}
		c := load(t, text)
		for _, s := range c.Scopes {
			s.PublicNames()
		}
		for _, it := range c.Items {
			if alias, ok := it.Decl.(*syntax.Alias); ok && alias.Type != nil {
				describeType(it, alias.Type)
			}
			if after, _ := it.After(); after.File == nil {
				t.Fatalf("%s has no place", it.Name)
			}
		}
	})
}
