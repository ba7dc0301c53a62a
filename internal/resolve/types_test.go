package resolve_test

import "testing"

func TestOptionHasOnlyTheGuaranteedNiches(t *testing.T) {
	const uses = "use std::{cell::*, mem::*, num::*, pin::Pin, ptr::NonNull}; "
	rows := []row{
		{uses + "EXPORT f(_: Option<&u8>, _: Option<Pin<Box<u8>>>, _: Option<ManuallyDrop<NonNull<u8>>>, _: Option<NonZeroI8>) {}", "f(*const u8, *u8, *u8, i8)"},
		{uses + "struct E; EXPORT f(_: Result<&mut u8, ()>, _: Result<E, NonZero<u32>>) {}", "f(*u8, u32)"},
		{"type F = CFN(x: u8); EXPORT f(a: F, b: Option<F>) {}", "alias F = fn!(x u8); f(a F, b fn(x u8))"},
		{"TRANSPARENT struct W<T>((), T); EXPORT f(_: Option<W<W<&u8>>>) {}", "f(*const u8)"},
		{uses + "EXPORT f(_: MaybeUninit<&u8>, _: &Cell<u8>) {}", "f(*const u8, *!u8)"},
	}
	for _, inner := range []string{"u32", "bool", "*const u8", "Option<&u8>", "Cell<&u8>", "MaybeUninit<&u8>", "E", "S", "[&u8; 1]"} {
		rows = append(rows, row{uses + "#[repr(u8)] enum E { A = 1 } REPR_C struct S(&'static u8); EXPORT f(_: Option<" + inner + ">) {}",
			"error: cannot bind `f`: `Option<" + inner + ">` has no defined layout"})
	}
	expect(t, append(rows, row{"struct E(()); EXPORT f(_: Result<&u8, E>) {}", "error: cannot bind `f`: `Result<&u8, E>` has no defined layout"}))
}

func TestWidePointersAreRefused(t *testing.T) {
	var rows []row
	for _, r := range []row{
		{"&str", "str"}, {"*const [u8]", "[u8]"}, {"Box<dyn T>", "dyn T"}, {"&CStr", "CStr"}, {"&Outer", "Outer"},
		{"*mut G<str>", "G<str>"}, {"&Mutex<[u8]>", "Mutex<[u8]>"}, {"&(u8, str)", "(u8, str)"}, {"&Text", "Text"}, {"&Route", "Route"},
	} {
		rows = append(rows, row{"use std::{ffi::CStr, sync::Mutex}; trait T {} struct G<X: ?Sized>(u8, X); struct Outer(G<[u8]>); type Text = str; " +
			"struct Route(std::cell::RefCell<std::path::Path>); EXPORT f(_: " + r.source + ") {}",
			"error: cannot bind `f`: `" + r.source + "` is two words wide, because `" + r.want + "` has no fixed size"})
	}
	expect(t, append(rows, row{"EXPORT f(_: Option<&str>) {}", "error: cannot bind `f`: `&str` is two words wide, because `str` has no fixed size"}))
}

func TestOpaqueTypes(t *testing.T) {
	expect(t, []row{
		{"struct A(Box<str>); EXPORT f(a: &mut A) -> Box<A> {}", "opaque A; f(a *!A) *!A"},
		{"EXPORT f(_: *mut Vec<String>, _: *const &str) {}", "opaque std::vec::Vec<std::string::String>; opaque &str; f(*std::vec::Vec<std::string::String>, *const &str)"},
		{"EXPORT f(_: String) {}", "error: cannot bind `f`: `String` has no defined layout"},
		{"EXPORT f() -> (u8, u8) {}", "error: cannot bind `f`: the tuple `(u8, u8)` has no defined layout"},
		{"enum E { A, B } EXPORT f(_: E) {}", "error: cannot bind `f`: `E` has no defined layout"},
		{"#[repr(packed)] struct P(u8); EXPORT f(_: P) {}", "error: cannot bind `f`: `P` has no defined layout"},
		{"enum H {} REPR_C struct V(std::ffi::c_void); EXPORT f(_: *mut H, _: *mut V) {}", "opaque H; opaque V; f(*H, *V)"},
		{"EXPORT f(_: *mut [String; 2]) {}", "f(*void)"},
		{"REPR_C struct A(String); EXPORT f(_: &A) {}", "warning: `A` is bound as an opaque type: `String` has no defined layout; opaque A; f(*!const A)"},
		{"REPR_C struct A(String); TRANSPARENT pub struct B(String);", "warning: `A` is left out: `String` has no defined layout; omit A; omit B"},
		{"EXPORT f(_: *mut Gone) {}", "error: cannot bind `f`: the type `Gone` is not found"},
		{"-opaque Gone; EXPORT f(_: *mut Gone) {}", "opaque Gone; f(*Gone)"},
		{"EXPORT f(_: other::T) {}", "error: cannot bind `f`: the definition of `other::T` is not read"},
		{"EXPORT f(_: &other::T) {}", "warning: the definition of `other::T` is not read, so it is bound as an opaque type and taken to have a fixed size; opaque other::T; f(*!const other::T)"},
	})
}

func TestDeclarations(t *testing.T) {
	expect(t, []row{
		{"struct M; REPR_C struct A(M, [M; 2], (M, ()), [u32; 0], u8);", "struct A 4/4 {_0 void, _1 void, _2 void, _3 [0]u32, _4 u8}"},
		{"struct M; type N = M; REPR_C struct A(N, *mut N);", "opaque M; alias N = M; struct A 8/8 {_0 void, _1 *N}"},
		{"TRANSPARENT pub struct A(other::Marker, f32); TRANSPARENT pub enum B { V(A) }", "alias A = f32; alias B = A"},
		{"TRANSPARENT pub struct A(());", "struct A 0/1 {_0 void}"},
		{"#[repr(u8)] enum E { A(()), B = 7, C }", "enum E 1/1 {A 0, B 7, C 8}"},
		{"#[repr(u8, align(4))] enum E { A }", "tagged E 4/4 {A 0}"},
		{"pub type A = *mut u8; pub type B = String; type C = u8; pub type D<T> = T; pub type E = fn();", "alias A = *u8"},
		{"-target i686-unknown-linux-gnu; REPR_C struct A(u8, std::sync::atomic::AtomicU64);",
			"struct std::sync::atomic::AtomicU64 8/8 {value u64}; struct A 16/8 {_0 u8, _1 std::sync::atomic::AtomicU64}"},
		{"bitflags::bitflags! { TRANSPARENT pub struct F: u8 { const A = 1; const B = Self::A.bits() << 1; const _ = !0; } }", "flags F 1/1 {A 1, B 2}"},
		{"bitflags::bitflags! { REPR_C struct F: u8 { const A = 4; } } pub const X: u8 = F::A.bits;", "struct F 1/1 {bits u8}; const X = 4; const F::A = {4}"},
		{"bitflags::bitflags! { pub struct F: u8 { const A = 1; } } EXPORT f(_: F) {}", "error: cannot bind `f`: `F` has no defined layout"},
		{"use libc::*; EXPORT f(_: *mut FILE, _: timeval, _: size_t, _: off_t) {}",
			"system opaque libc::FILE; system struct libc::timeval 16/8 {tv_sec c_long, tv_usec c_long}; f(*libc::FILE, libc::timeval, size_t, c_long)"},
		{"EXPORT f(_: libc::c_long, _: libc::off_t, _: &libc::FILE) {} DEP libc pub type c_long = i64; pub type off_t = i64; pub enum FILE {}",
			"system opaque libc::FILE; f(c_long, i64, *!const libc::FILE)"},
		{"mod own { pub struct Option<T>(T); } use own::*; EXPORT f(_: Option<&u8>) {}", "error: cannot bind `f`: `Option<&u8>` has no defined layout"},
	})
}

func TestGenerics(t *testing.T) {
	expect(t, []row{
		{"REPR_C struct G<T>(T); type I = i32; EXPORT f(_: G<I>, _: G<std::ffi::c_int>, _: G<i32>) {}", "struct G<i32> 4/4 {_0 i32}; f(G<i32>, G<i32>, G<i32>)"},
		{"REPR_C struct G<const B: bool, const N: i8 = -1>(u8); EXPORT f(_: G<{ 1 > 0 }>) {}", "struct G<true, -1> 1/1 {_0 u8}; f(G<true, -1>)"},
		{"trait T { type O; } impl T for u8 { type O = f32; } impl<X: T> T for *mut X { type O = [X::O; 2]; } REPR_C struct A(<*mut u8 as T>::O);", "struct A 8/4 {_0 [2]f32}"},
		{"trait T<X> { type O; } impl T<u8> for () { type O = u16; } impl T<i8> for () { type O = f64; } EXPORT f(_: <() as T<i8>>::O) {}", "f(f64)"},
		{"trait P { type O; } trait Q { type O; } impl P for u8 { type O = u8; } impl Q for u8 { type O = u64; } REPR_C struct G<X> where X: Q { o: X::O } EXPORT f(_: G<u8>) {}",
			"struct G<u8> 8/8 {o u64}; f(G<u8>)"},
		{"trait T { type O<X>; } impl T for u8 { type O<X> = *mut X; } EXPORT f(_: <u8 as T>::O<f32>) {}", "f(*f32)"},
		{"trait T { type O; } impl T for i64 { type O = u8; } EXPORT f(_: <std::ffi::c_long as T>::O) {}", "f(u8)"},
		{"EXPORT f(_: <u8 as std::ops::Add>::Output) {}", "error: cannot bind `f`: no impl that is read gives `u8` an item `Output`"},
	})
}

func TestCycles(t *testing.T) {
	expect(t, []row{
		{"REPR_C struct A(B); REPR_C struct B([A; 1]);", "error: the size of `A` depends on itself: A -> B -> A"},
		{"type A = *mut B; type B = A; EXPORT f(_: A) {}", "error: the alias `A` stands for itself: A -> B -> A"},
		{"pub const A: u8 = B; const B: u8 = A + 1;", "error: the value of `A` depends on itself: A -> B -> A"},
		{"REPR_C struct A([u8; N]); const N: usize = size_of::<A>();", "error: the size of `A` depends on itself: A -> N -> A"},
		{"#[repr(u8)] enum E { A = E::B as u8, B }", "error: the value of `A` depends on itself: A -> A"},
		{"REPR_C struct A(Option<CFN(A, B)>); REPR_C struct B(A);", "struct A 8/8 {_0 fn(A, B)}; struct B 8/8 {_0 A}"},
		{"TRANSPARENT pub struct L(Option<Box<L>>);", "alias L = *void"},
		{"TRANSPARENT pub struct S(CFN(u8) -> S);", "alias S = fn!(u8) *void"},
		{"TRANSPARENT pub struct A(P); type P = *mut B; TRANSPARENT pub struct B(A);", "alias P = *void; alias A = P; alias B = A"},
	})
}
