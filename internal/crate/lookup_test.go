package crate

import (
	"fmt"
	"strings"
	"testing"

	"rules_rust_ffi/internal/syntax"
)

func describeResolution(r Resolution) string {
	text := r.Primitive + strings.Join(r.External, "::")
	switch {
	case r.Item != nil:
		text = r.Item.Scope.Crate.Name + "::" + pathOf(r.Item)
	case r.Module != nil:
		text = "mod " + strings.Join(r.Module.Path(), "::")
	case !r.Found():
		text = "missing " + r.Missing
	}
	for _, segment := range r.Rest {
		text += " ." + segment.Name
	}
	for _, guess := range r.Guesses {
		text += " or " + strings.Join(guess, "::")
	}
	return text
}

func describeType(it *Item, t syntax.Type) string {
	for {
		switch written := t.(type) {
		case *syntax.MacroCall:
			expanded, err := it.ExpandType(it.Scope, written)
			if err != nil {
				return err.Message
			}
			t = expanded
		case *syntax.Path:
			return describeResolution(it.Scope.Lookup(written, Types))
		default:
			return syntax.TypeString(t)
		}
	}
}

// lookups say what the alias X leads to.
var lookups = [][2]string{
	{"mod a { pub struct A; pub mod b { type X = super::super::a::A; } }", "lib::a::A"},
	{"mod a { pub struct A; pub struct B; } use a::{A as B, B as A}; type X = A;", "lib::a::B"},
	{"mod a { pub use crate::b::*; } mod b { pub use crate::{a::*, c::*}; } mod c { pub struct C; } use a::*; type X = C;", "lib::c::C"},
	{"mod a { pub struct A; } use a::*; struct A; type X = A;", "lib::A"},
	{"mod a { struct A; } mod b { pub struct A; } use a::*; use b::*; type X = A;", "lib::b::A"},
	{"mod a { use crate::c::*; } mod b { pub struct C; } mod c { pub struct C; } use a::*; use b::*; type X = C;", "lib::b::C"},
	{"mod a { pub use crate::c::*; struct C; } mod c { pub struct C; } use a::*; type X = C;", "missing C"},
	{"use c::*; mod c { pub struct C; } mod a { use super::*; mod b { use super::*; type X = C; } }", "lib::c::C"},
	{"mod a { pub mod b { pub(in crate::a) struct B; } pub use self::b::*; } use a::*; type X = B;", "missing B"},
	{"use inner::*; use outer::*; mod outer { pub mod inner { pub struct I; } } type X = I;", "lib::outer::inner::I"},
	{"mod a { pub fn f() {} } mod b { pub struct f {} } use a::f; use b::*; type X = f;", "lib::b::f"},
	{"use self::A as B; use self::B as A; type X = A;", "missing A"},
	{"macro_rules! m { ($p:path) => { use $p::{c_int}; } } m!(core::ffi); type X = c_int;", "std::ffi::c_int"},
	{"enum E { V } use E::*; type X = V;", "lib::E .V"},
	{"enum E { V } use E::V as W; type X = W;", "lib::E .V"},
	{"struct A; type X = A::B::C;", "lib::A .B .C"},
	{"struct A; const _: () = { struct A; impl A {} const _: () = { type X = self::A; impl A {} }; };", "lib::A"},
	{"type X = Option<u8>;", "std::option::Option"},
	{"type X = core::prelude::v1::Option<u8>;", "std::option::Option"},
	{"use core::{ffi::{self as f}}; type X = f::c_int;", "std::ffi::c_int"},
	{"extern crate libc as c; mod a { type X = c::c_int; }", "libc::c_int"},
	{"type X = libc::c_int;", "libc::c_int"},
	{"mod a { pub use libc::*; use std::io::*; } use a::*; type X = c_int;", "missing c_int or libc::c_int"},
	{"mod a { pub use std::os::raw::*; } use a::c_int as i; type X = i;", "missing i or std::os::raw::c_int"},
	{"use std::u32; type X = u32;", "u32"},
	{"use std::u32; type X = u32::MAX;", "u32 .MAX"},
	{"use std::f64; type X = f64::consts::PI;", "std::f64::consts::PI"},
	{"type X = ::core::primitive::u8;", "u8"},
	{"mod str {} type X = str;", "str"},
	{"struct u8; type X = u8;", "lib::u8"},
	{"extern crate self as me; struct A; mod a { type X = me::A; }", "lib::A"},
	{"2015 mod a { pub struct A; } mod b { use a::A; type X = A; }", "lib::a::A"},
	{"2015 struct A; mod b { type X = ::A; }", "lib::A"},
	{"mod dep { pub struct A; } type X = ::dep::A; § dep.rs pub struct A;", "real_dep::A"},
	{"use dep::*; type X = A; § dep.rs pub use m::*; mod m { pub struct A; }", "real_dep::m::A"},
	{"extern crate dep as d; type X = d; § dep.rs ", "mod"},
	{"use dep::*; type X = A; § dep.rs pub(crate) struct A;", "missing A"},
	{"struct A; type X = A; § dep.rs not Rust", "lib::A"},
	{"type X = dep::A; § dep.rs m!();", "missing A\nwarning dep.rs:1:1: cannot expand `m!`, so whatever it declares is not bound"},
	{"struct A; type X = dep::m!(); § dep.rs pub struct A; #[macro_export] macro_rules! m { () => { $crate::A } }", "real_dep::A"},
	{"macro_rules! m { () => { u8 } } type X = m!(); macro_rules! m { () => { u16 } }", "u8"},
	{"macro_rules! m { () => { m!() } } type X = m!();", "`m!` recurses deeper than the limit of 2048 calls\nerror lib.rs:1:26: `m!` recurses deeper than the limit of 2048 calls"},
	{"type X = fn(#[cfg(windows)] u8, u16);", "fn(u16)"},
}

func TestLookup(t *testing.T) {
	var wide strings.Builder
	for i := range 2 * wideScope {
		fmt.Fprintf(&wide, "pub use m%d::*; mod m%[1]d { use super::*; struct Same; pub struct S%[1]d; pub use self::n::*; mod n { pub struct N%[1]d; } } ", i)
	}
	check(t, func(f *fixture) string {
		x := f.item("X")
		return describeType(x, x.Decl.(*syntax.Alias).Type)
	}, append(lookups, [][2]string{
		{wide.String() + "mod z { use crate::*; type X = N7; }", "lib::m7::n::N7"},
		{wide.String() + "type X = Same;", "missing Same"},
		{"struct Up; mod w { use super::*; " + wide.String() + " type X = Up; }", "lib::Up"},
	}...))
}

func TestLongChainsOfGlobs(t *testing.T) {
	const n = 5000
	var text strings.Builder
	text.WriteString("pub mod m0 { pub struct S0; }")
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, "pub mod m%d { pub use crate::m%d::*; pub struct S%[1]d; type X = S%[3]d; }\n", i, i-1, i/2)
	}
	f := load(t, text.String())
	for _, it := range f.Items {
		if alias, ok := it.Decl.(*syntax.Alias); ok {
			path := alias.Type.(*syntax.Path)
			if found := it.Scope.Lookup(path, Types).Item; found == nil || found.Name != path.Ident() {
				t.Fatalf("%s is not found in %s", path, it.Scope.Name)
			}
		}
	}
	if searched := f.world.forest.numbered; searched == 0 || searched > 4*n {
		t.Errorf("the forest has given out %d numbers for %d modules, so the searches are not linear", searched, n)
	}
}

func TestValueMacros(t *testing.T) {
	check(t, func(f *fixture) string {
		it := f.item("X")
		x, err := it.Expr(it.Decl.(*syntax.Const).Value)
		if err == nil {
			x, err = it.expansion(it.Scope).eager(x)
		}
		if err != nil {
			return err.Message
		}
		if lit, ok := x.(*syntax.Literal); ok {
			return fmt.Sprintf("%q %d", lit.Text, lit.Lo)
		}
		return fmt.Sprintf("%T", x)
	}, [][2]string{
		{`const X: bool = cfg!(target_os = "linux");`, `"" 1`},
		{`const X: &str = std::include_str!("a.txt"); § a.txt text`, `"text" 0`},
		{`const X: u8 = include!("a.rs"); § a.rs 7`, `"" 7`},
		{"mod a { const X: &str = module_path!(); }", `"lib::a" 0`},
		{"\n\nconst X: u32 = line!();", `"" 3`},
		{`const X: T = option_env!("PREFIX");`, "*syntax.CallExpr"},
		{"const X: bool = matches!(1, 1 | 2);", "*syntax.MatchExpr"},
		{"const X: u8 = cfg_select! { windows => 1, unix => 2 };", `"" 2`},
		{"const X: u8 = other!();", "cannot expand `other!`"},
	})
}

func TestPublicNames(t *testing.T) {
	check(t, func(f *fixture) string {
		var names []string
		for _, name := range f.Root.PublicNames() {
			names = append(names, name.Name+"="+describeResolution(name.Resolution))
		}
		return strings.Join(names, " ")
	}, [][2]string{
		{"pub use a::{*, A as C}; fn b() {} mod a { pub enum A {} pub fn b() {} pub(crate) fn c() {} }", "C=lib::a::A A=lib::a::A"},
	})
}
