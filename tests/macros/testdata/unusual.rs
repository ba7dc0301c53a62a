//! Unusual but legal uses of macros. Each array length and symbol depends on one.
#![allow(warnings)]

macro_rules! count {
    () => (0usize);
    ($head:tt $($tail:tt)*) => (1usize + count!($($tail)*));
}
macro_rules! munch {
    (@out $name:ident { $($done:tt)* }) => { #[repr(C)] pub struct $name { $($done)* } };
    (@out $name:ident { $($done:tt)* } $(#[$attr:meta])* $field:ident => $kind:ty; $($rest:tt)*) => {
        munch!(@out $name { $($done)* $(#[$attr])* pub $field: $kind, } $($rest)*);
    };
    ($name:ident: $($rest:tt)*) => { munch!(@out $name {} $($rest)*); };
}
munch!(Munched:
    /** Operators are one tree each. */ trees => [u8; count!(a (b c) => 'x ..= - 1)];
    #[cfg(any())] absent => u64;
    callback => Option<unsafe extern "C" fn(*mut Munched, #[cfg(any())] u8) -> u8>;
);

// A fragment that is passed on stays opaque.
macro_rules! literal_or_not { ($l:literal) => { 1 }; ($e:expr) => { 2 } }
macro_rules! pass_expr { ($e:expr) => { literal_or_not!($e) } }
macro_rules! token_or_type { (u8) => { 1 }; ($t:ty) => { 2 } }
macro_rules! pass_type { ($t:ty) => { token_or_type!($t) } }
macro_rules! choose { ($p:pat, $e:expr) => { match $e { $p => 3, _ => 4 } } }
macro_rules! function_of { ($name:ident: $($s:stmt);*) => { const fn $name() -> usize { $($s)* } } }
function_of!(from_statements: let mut a = 1usize; a += 2; a);

#[repr(C)]
pub struct Fragments {
    negative_literal: [u8; pass_expr!(-1)],
    sum: [u8; pass_expr!(1 + 1)],
    opaque_type: [u8; pass_type!(u8)],
    pattern: [u8; choose!(1 | 2, 2)],
    statements: [u8; from_statements()],
    conditional_block: [u8; { #[cfg(all())] { 7 } #[cfg(any())] { 9 } }],
    spelled: [u8; stringify!(a + b::c<d>).len()],
    joined: [u8; concat!("a", 1.5, 'c').len()],
    local_macro: [u8; { macro_rules! six { () => { 6 } } six!() }],
}

// What a macro declares under a name that it is given is seen outside; its own variables are not.
macro_rules! twice { ($e:expr) => {{ let x = 2; $e * x }} }
macro_rules! declare { ($name:ident = $value:expr) => { let $name = $value; } }
macro_rules! declare_const { ($name:ident) => { const $name: usize = 11; } }
macro_rules! bump { ($total:ident) => { let step = 100; $total += step; } }
const SHADOWED: usize = 1;

const fn captured() -> usize { let x = 5; twice!(x) }
const fn declared() -> usize { let n = 1; declare!(n = 9); n }
const fn declared_const() -> usize { declare_const!(SHADOWED); SHADOWED }
const fn leaked() -> usize {
    let step = 1;
    let mut total = 0;
    bump! { total }
    macro_rules! both { ($name:ident) => { let $name = 2; bump!(total); } }
    both!(other);
    assert!(total > 0);
    total + step + other
}

#[repr(C)]
pub struct Hygiene([u8; captured()], [u8; declared()], [u8; declared_const()], [u8; leaked()], [u8; { declare!(n = 3); n }]);

macro_rules! define_exporter {
    ($d:tt $name:ident) => {
        macro_rules! $name { ($d($d f:ident),*) => { $d(#[no_mangle] pub extern "C" fn $d f() {})* } }
    };
}
define_exporter!($ export);
export!(first, second);

macro_rules! unmangled { ($($item:item)*) => { $(#[no_mangle] $item)* } }
unmangled! {
    pub extern "C" fn with_where() where u8: Copy, {}
    pub static PAIR: [u8; 2] = [1, 2];
}

macro_rules! with_body { ($name:ident $body:block) => { #[no_mangle] pub extern "C" fn $name() $body } }
with_body!(outer { #[no_mangle] extern "C" fn in_block_fragment() {} });

pub struct Holder;
impl Holder {
    pub fn method() { export!(in_method); }
}
impl Default for Holder {
    fn default() -> Holder {
        let _ = || match 1 { 1 => { #[export_name = "in_match_arm"] extern "C" fn f() {} } _ => {} };
        Holder
    }
}
pub static CLOSURE: fn() = || { #[no_mangle] extern "C" fn in_closure() {} };

macro_rules! one { () => {{ #[no_mangle] extern "C" fn in_expression() {} 1 }} }
use export as renamed;
fn user() -> u8 { renamed!(through_rename); let a = one!(); a }
