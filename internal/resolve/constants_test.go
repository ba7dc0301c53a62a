package resolve_test

import (
	"fmt"
	"strings"
	"testing"
)

// The values themselves are compared with rustc's in tests/cases.
func TestConstantsThatRustcRefuses(t *testing.T) {
	expect(t, []row{
		{"pub const C: u8 = 200 + 100;", "error: 200 + 100 overflows `u8`"},
		{"pub const C: u8 = 1 +;", "error: expected an expression, found the end of the input"},
		{"pub const C: u8 = 256;", "error: the literal 256 does not fit `u8`"},
		{"pub const C: u64 = (1 << 40) as u64;", "error: a shift by 40 overflows `i32`"},
		{"pub const C: i64 = (2147483647 + 1) as i64;", "error: 2147483647 + 1 overflows `i32`"},
		{"pub const C: i8 = i8::MIN % -1;", "error: -128 % -1 overflows `i8`"},
		{"pub const C: u8 = 1 / (1 - 1);", "error: this constant divides by zero"},
		{"pub const C: u8 = 2u8.pow(8);", "error: `pow` of 2 overflows `u8`"},
		{"pub const C: u8 = [1][1];", "error: the index 1 is beyond the 1 elements of this array"},
		{"-target i686-unknown-linux-gnu; pub const C: usize = 1 << 32;", "error: a shift by 32 overflows `usize`"},
		{"#[repr(u8)] enum E { A = 255, B }", "error: the discriminant of `B`, 256, does not fit `u8`"},
		{"const BAD: usize = 0 - 1; REPR_C struct A([u8; BAD]); EXPORT f(_: A) {} pub const C: usize = BAD;", "error: 0 - 1 overflows `usize`"},
	})
}

func TestConstantsThatAreLeftOut(t *testing.T) {
	expect(t, []row{
		{"pub const A: String = String::new(); pub const B: &u8 = &1; pub const C: u8 = libc::X; pub const D: CFN() = f; CFN f() {}", "omit A; omit B; omit C; omit D"},
		{"pub const A: *const u8 = &1u8 as *const u8; pub const B: *const u8 = &1; pub const C: *const u8 = b\"x\".as_ptr();", "omit A; omit B; omit C"},
		{"pub const C: i128 = (if true { !0 } else { 0u8 }) as i128;", "omit C"},
		{"pub const C: f64 = (if true { 0.1 } else { 1f32 }) as f64;", "omit C"},
		{"pub const C: u64 = { let x = 5_000_000_000; if false { let _: u64 = x; } x as u64 };", "omit C"},
		{"pub const C: u8 = { let mut x = 1; let r = &mut x; *r = 2; x };", "omit C"},
		{"pub const C: u8 = { other::check!(1 => 2); 1 }; pub const D: u8 = other::make!();", "omit C; omit D"},
		{"pub const C: [u8; 1 << 17] = [0; 1 << 17];", "omit C"},
		{"const PRIVATE: u8 = 1; pub(crate) const INNER: u8 = 1; struct S; impl S { pub const C: u8 = 1; }", ""},
		{"pub struct S; impl S { pub const C: u8 = 1; }", "opaque S; const S::C = 1"},
		{"REPR_C struct A([u8; libc::X]); EXPORT f(_: &[u8; f()]) {}", "error: cannot bind `f`: a call of `f`, which is no const fn, is not evaluated in a constant; " +
			"warning: `A` is left out: the definition of `libc::X` is not read"},
	})
}

// chain returns format for 0 to n-1, with that number and the next as arguments.
func chain(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", i, i+1)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	expect(t, []row{
		{"REPR_C struct D<T>(*mut D<Box<T>>, *mut D<*mut T>); EXPORT f(_: D<u8>) {}", "error: the generic arguments of `D` are nested beyond the limit of 128 levels"},
		{"REPR_C struct D<T>(*mut D<(T, T)>); EXPORT f(_: D<u8>) {}", "error: the generic arguments of `D` name more than the limit of 2000 types"},
		{"struct D<T>(D<Box<T>>); EXPORT f(_: &D<u8>) {}", "error: the generic arguments of `D` are nested beyond the limit of 128 levels"},
		{chain(18, "REPR_C struct S%[1]d<T>(*mut S%[2]d<*mut T>, *mut S%[2]d<*const T>);") + "struct S18<T>(T); EXPORT f(_: S0<u8>) {}",
			"error: `S18` takes generic instantiations beyond the limit of 50000, with 1000000 arguments in all"},
		{"type A<T> = A<T>; EXPORT f(_: A<u8>) {}", "error: `A` is expanded beyond the limit of 128 levels: A -> A"},
		{chain(40, "type A%[1]d<T> = A%[2]d<A%[2]d<T>>;") + "type A40<T> = T; EXPORT f(_: A0<u8>) {}", "error: `A39` takes generic aliases beyond the limit of 1000000 expansions"},
		{chain(60, "type F%[1]d = CFN(Option<F%[2]d>, Option<F%[2]d>);") + "type F60 = CFN(); EXPORT f(_: F0) {}", "error: this function pointer names more than the limit of 2000 types"},
		{chain(60, "type T%[1]d = (T%[2]d, T%[2]d);") + "type T60 = (); EXPORT f() -> T0 {}", "f()"},
		{"pub const C: u8 = loop {};", "error: evaluating this constant takes more than the limit of 3000000 steps"},
		{"const fn f() -> u8 { f() } pub const C: u8 = f();", "error: calls of `f` are nested beyond the limit of 256"},
		{"struct S<T>(T); impl<T> S<T> { const C: u8 = S::<S<T>>::C; } pub const C: u8 = S::<u8>::C;", "error: the generic arguments of `S` are nested beyond the limit of 128 levels"},
		{"EXPORT f(_: &[u8; [0; 1 << 40].len()]) {}", "error: cannot bind `f`: an array in a constant has more than the limit of 1048576 elements"},
		{"REPR_C struct A([[u8; 1 << 40]; 1 << 40]);", "error: `[[u8; 1099511627776]; 1099511627776]` cannot be laid out: it is too big for the target, whose type size limit is 2305843009213693951 bytes"},
	})
}

func TestLongChains(t *testing.T) {
	const n = 20_000
	for _, source := range []string{
		chain(n, "REPR_C struct T%d(T%d);") + fmt.Sprintf("REPR_C struct T%d(u8);", n),
		chain(n, "REPR_C struct T%d(*mut T%d);") + fmt.Sprintf("REPR_C struct T%d(T0);", n),
		chain(n, "pub type T%d = T%d;") + fmt.Sprintf("pub type T%d = u8;", n),
		chain(n, "pub type T%d = [std::cell::Cell<T%d>; 1];") + fmt.Sprintf("pub type T%d = u8;", n),
		chain(n, "pub const C%d: u32 = C%d + 1;") + fmt.Sprintf("pub const C%d: u32 = 0;", n),
	} {
		api, diags, _ := run(t, t.TempDir(), source)
		if len(diags.All()) > 0 || len(api.Types)+len(api.Constants) != n+1 {
			t.Errorf("%.40s: not all of it is bound: %v", source, diags.All())
		}
	}
}

// FuzzConstant gives the evaluator any text as a constant of several types.
func FuzzConstant(f *testing.F) {
	for _, seed := range []string{
		"(1 << 4) as u8 | !0 >> 2", "-1.5e3 as i8 % 7", "size_of::<P<u8>>() + core::mem::offset_of!(P<u16>, b)", "E::B as u8",
		"P { a: 1, ..P::new(2) }", "[[1, 2]; 3][2][0]", `*b"ab"`, `c"x".to_bytes().len()`, "u32::from_be_bytes([1, 2, 3, 4]).rotate_left(3).checked_pow(2).unwrap()",
		"{ let mut x = [0; 4]; let mut i = 0; while i < 4 { x[i] += twice(i as u8); i += 1; } x[3] }", "'a: loop { break 'a <u8 as T>::N }",
		"match (1, Some(E::A)) { (0..=5 | 9, Some(e @ E::A)) if true => e as u8, (.., None) => return 1, _ => panic!() }",
		"if let [a, .., b] = &[1, 2] { *a } else { core::num::NonZero::<u8>::new(1).unwrap().get() }", "core::ptr::null::<u8>() as usize", "f32::MAX.to_bits()",
	} {
		f.Add(seed, uint8(len(seed)))
	}
	types := []string{"u8", "i128", "f32", "P<u8>", "[u8; 2]", "&str", "Option<core::num::NonZeroU8>", "E", "*const u8"}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, expression string, typ uint8) {
		if strings.Contains(expression, " DEP ") || strings.Contains(expression, "include") || strings.Contains(expression, "mod") {
			t.Skip("it could name a file")
		}
		source := "REPR_C struct P<X> { a: X, b: X } impl<X: Copy> P<X> { const fn new(a: X) -> Self { P { a, b: a } } } #[repr(u8)] enum E { A, B }" +
			"trait T { const N: u8 = 3; } impl T for u8 {} const fn twice(x: u8) -> u8 { x * 2 }\n"
		source += fmt.Sprintf("pub const C: %s = %s; REPR_C struct L([u8; %[2]s]);", types[int(typ)%len(types)], expression)
		api, diags, _ := run(t, folder, source)
		if !diags.Failed() {
			outline(api) // reads every value
		}
	})
}
