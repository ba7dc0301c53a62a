package resolve_test

import "testing"

func TestFunctions(t *testing.T) {
	expect(t, []row{
		{"EXPORT f(mut a: u8, _: i8, &b: &u8) -> ! {}", "f(a u8, i8, *!const u8) noreturn"},
		{"struct M; EXPORT f() -> M {} EXPORT g() -> std::ffi::c_void {}", "f(); g()"},
		{`-target i686-pc-windows-msvc; #[no_mangle] extern "system-unwind" fn f(_: extern "stdcall" fn(), _: unsafe CFN(u8, ...)) {}`, "f(fn!() stdcall, fn!(u8, ...)) unwinds stdcall"},
		{`#[no_mangle] extern "sysv64" fn f() {}`, "f()"},
		{`#[no_mangle] extern "win64" fn f() {}`, "error: cannot bind `f`: the calling convention \"win64\" is not supported on this target"},
		{"#[no_mangle] fn f() {}", "error: cannot bind `f`: the function has Rust's own calling convention, which is not defined"},
		{`#[no_mangle] extern "Rust" fn f() {}`, "warning: cannot bind `f`: the function has Rust's own calling convention, which is not defined; omit f"},
		{"TRANSPARENT struct W([u8; 4]); EXPORT f(_: W) -> [u8; 2] {}", "error: cannot bind `f`: C cannot pass the array `W` by value; error: cannot bind `f`: C cannot pass the array `[u8; 2]` by value"},
		{"EXPORT f(_: ()) {}", "error: cannot bind `f`: a parameter of type `()` has no size, and C has no such parameter"},
		{"EXPORT f(_: std::sync::atomic::AtomicU8) {}", "error: cannot bind `f`: the atomic `AtomicU8` is not passed as its integer is"},
		{"-target i686-unknown-linux-gnu; #[repr(u64, align(8))] enum E { A } EXPORT f() -> E {}", "error: cannot bind `f`: the enum `E` is passed as an integer but aligned beyond one, as no C type is on this target"},
		{`#[no_mangle] async extern "C" fn f() {}`, "error: cannot bind `f`: an async function returns a future, which has no defined layout"},
		{"EXPORT f<T>(_: *mut T) {} EXPORT g<'a>() {}", "warning: `f` is generic, so rustc exports no symbol for it and it is not bound; g()"},
		{"EXPORT f(_: &impl Copy) {}", "warning: `f` is generic, so rustc exports no symbol for it and it is not bound"},
		{"pub CFN f() {} CFN g() {}", "warning: `f` is `pub extern \"C\"` but exports no symbol, so it is not bound"},
		{`EXPORT f() {} #[export_name = "f"] static S: u8 = 0;`, "error: the symbol `f` is exported twice"},
		{`extern "C" { #[no_mangle] pub fn f(); } trait T { type O; CFN g(self) -> Self::O; } impl T for u8 { type O = i8; EXPORT g(self) -> Self::O {} }`, "g(self u8) i8"},
		{"pub use dep::*; DEP dep EXPORT f() {} pub const C: u8 = 1; REPR_C struct S(u8); pub const T: String = X; mod m { pub const HIDDEN: u8 = 2; }", "struct dep::S 1/1 {_0 u8}; const dep::C = 1; f()"},
		{"EXPORT f() {} DEP dep EXPORT unlinked() {}", "f()"},
	})
}

func TestFunctionPointersThatCannotBeCalled(t *testing.T) {
	expect(t, []row{
		{"REPR_C struct A(Option<fn(u8)>); EXPORT f(_: A) {}", "opaque std::RustFunction; struct A 8/8 {_0 *const std::RustFunction}; f(A)"},
		{"EXPORT f(_: fn(u8)) {}", "error: cannot bind `f`: the function has Rust's own calling convention, which is not defined"},
		{"EXPORT f(_: CFN(CFN(String))) {}", "error: cannot bind `f`: `String` has no defined layout"},
		{"REPR_C struct A(CFN(&str)); EXPORT f(_: A) {}", "error: cannot bind `f`: `&str` is two words wide, because `str` has no fixed size; " +
			"warning: this function pointer is bound as one that cannot be called: `&str` is two words wide, because `str` has no fixed size"},
		{"REPR_C struct A(CFN(String)); EXPORT f(_: &A) {}", "warning: this function pointer is bound as one that cannot be called: `String` has no defined layout; " +
			"opaque std::RustFunction; struct A 8/8 {_0 *!const std::RustFunction}; f(*!const A)"},
	})
}

func TestStatics(t *testing.T) {
	expect(t, []row{
		{"REPR_C struct A([std::cell::UnsafeCell<u8>; 1]); #[no_mangle] static S: A = X; #[no_mangle] static T: &u8 = X;", "struct A 1/1 {_0 [1]u8}; static mut S: A; static T: *!const u8"},
		{"struct A(String); struct M; #[no_mangle] static S: A = X; #[no_mangle] static T: M = M;", "opaque A; opaque M; static S: A; static T: M"},
		{`#[no_mangle] static S: &str = "";`, "error: cannot bind `S`: `&str` is two words wide, because `str` has no fixed size"},
		{"#[no_mangle] #[thread_local] static S: u8 = 0;", "error: cannot bind `S`: a thread-local static has no one address"},
		{"#[no_mangle] static mut S: Option<u8> = None;", "opaque std::option::Option<u8>; static mut S: std::option::Option<u8>"},
		{"#[no_mangle] static S: () = ();", "error: cannot bind `S`: `()` has no size, and C has no such variable"},
	})
}

func TestSelection(t *testing.T) {
	expect(t, []row{
		{"-exclude bad; EXPORT bad(_: Gone) {} EXPORT good() {}", "good()"},
		{"-exclude m; struct S; mod m { impl super::S { EXPORT f() {} } pub const C: u8 = 1; }", ""},
		{"-include f; REPR_C struct A(u8); REPR_C struct B(u8); EXPORT f(_: A) {} EXPORT g() {} pub const C: u8 = 1;", "struct A 1/1 {_0 u8}; f(A)"},
		{"-include A; struct A(u8); EXPORT g() {}", "opaque A"},
		{"-exclude A; REPR_C struct A(u8); EXPORT f(_: &A) {}", "opaque A; f(*!const A)"},
		{"-exclude A; REPR_C struct A(u8); EXPORT f(_: A) {}", "error: cannot bind `f`: --exclude hides the layout of `A`"},
		{"-exclude A; pub type A = u8; EXPORT f(_: A) {}", "f(u8)"},
		{"-opaque A; REPR_C struct A(B, String); struct B;", "opaque A"},
		{"-opaque G; REPR_C struct G<T>(T); EXPORT f(_: G<u8>) {}", "error: cannot bind `f`: --opaque hides the layout of `G<u8>`"},
		{"/** cbindgen:ignore */ mod m { EXPORT f(_: String) {} } struct S; /** cbindgen:ignore */ impl S { EXPORT g() {} } /** cbindgen:ignore */ REPR_C struct A(u8);", ""},
		{"/** cbindgen:no-export */ REPR_C struct A(u8); /** cbindgen:no-export */ pub const C: u8 = 1;", ""},
		{"/** cbindgen:no-export */ REPR_C struct A(u8); EXPORT f(_: &A) {}", "opaque A; f(*!const A)"},
		{"/** cbindgen:no-export */ REPR_C struct A(u8); EXPORT f(_: A) {}", "foreign struct A 1/1 {_0 u8}; f(A)"},
	})
}
