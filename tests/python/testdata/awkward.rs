//! Legal Rust whose names or shapes Python has trouble with.
#![allow(bindings_with_variant_name)]
use std::ffi::{c_char, c_void};
use std::marker::PhantomData;

#[repr(C)]
pub struct Fields {
    pub _fields_: u8,
    pub from_param: u8,
    pub __private: u8,
    pub __init__: u8,
    pub ctypes: *mut u8,
    pub int: u8,
    pub after_int: u8,
    pub r#match: u8,
    pub Fields: *const Fields,
    pub contents: u8,
    pub value: u8,
}

#[repr(i8)]
pub enum Members { name = -1, value, mro, _sunder_, __hidden, True, real, int }

#[repr(C)]
pub enum __Mangled { tag(u8), Members(Members), None, __inner { int: u8 } }

#[repr(u8, align(32))]
pub enum Roomy { A, B }

#[repr(u128)]
pub enum Huge { Low, High = u128::MAX }

#[repr(C)] pub struct _Struct(pub u8);
#[repr(C)] pub struct Any(pub u8);
#[repr(C)] pub struct TYPE_CHECKING(pub u8);
#[repr(C)] pub struct Empty;
#[repr(C)] pub struct Handle { _data: [u8; 0], _marker: PhantomData<*mut u8> }
#[repr(C)] pub struct Flexible { pub count: u8, pub unit: (), pub units: [(); 3], pub empty: Empty, pub data: [u32; 0] }
#[repr(C)] pub struct Pushed { pub a: u8, pub push: [Roomy; 0], pub b: u8 }
#[repr(C, packed(2))] pub struct PackedWide { pub a: u8, pub b: u128 }
#[repr(C, packed)] pub union PackedUnion { pub a: u8, pub b: [u16; 3] }
#[repr(C, align(64))] pub union AlignedUnion { pub a: u8 }
#[repr(C)] pub struct Tree { pub children: *mut [Tree; 2], pub pair: *mut Pair, pub visit: extern "C" fn(Tree, &Forest) -> Tree }
#[repr(C)] pub struct Forest { pub trees: Pair, pub names: [*const c_char; 2], pub hooks: [Option<Hook>; 2] }
#[repr(transparent)] pub struct State(pub Option<extern "C" fn() -> State>);

pub type Pair = [Tree; 2];
pub type Kids = [Parent; 2];
#[repr(C)] pub struct Parent { pub kids: *mut Kids }
pub type Hook = extern "C" fn(u8) -> u8;
pub type SameHook = Hook;
pub type Nothing = c_void;
pub type Choice = Members;
pub type Text = *const c_char;
pub type Print = unsafe extern "C" fn(*const c_char, ...) -> i32;

pub const NULL: *const Tree = std::ptr::null();
pub const HIDDEN: Members = Members::__hidden;
pub const TINY: f64 = 5e-324;
pub const NOT_A_NUMBER: f32 = f32::NAN;
pub const NAME: [c_char; 2] = [104, 0];
pub const FLEXIBLE: Flexible = Flexible { count: 2, unit: (), units: [(); 3], empty: Empty, data: [] };

#[no_mangle] pub static HOOK: Hook = ĉiu;
#[no_mangle] pub static CHOICE: Choice = Members::mro;
#[no_mangle] pub static WORDS: [u128; 2] = [1, u128::MAX];

#[export_name = "every"] pub extern "C" fn ĉiu(µ: u8) -> u8 { µ + 1 }
#[no_mangle] pub extern "C" fn _fn_r(_fn__fn_r: u8, _overflow: u8) -> u8 { _fn__fn_r + _overflow }
#[no_mangle] pub extern "C" fn r(_: u8, _: u8, arg0: u8) -> u8 { arg0 }
#[no_mangle] pub extern "C" fn annotations(int: Choice, text: Text, hook: SameHook, nothing: *mut Nothing) -> Choice { int }
#[no_mangle] pub extern "C" fn empty() -> Empty { Empty }
#[no_mangle] pub extern "C" fn huge(huge: Huge) -> Huge { huge }
#[no_mangle] pub extern "C" fn handle() -> *mut Handle { 8 as _ }
#[no_mangle] pub extern "C" fn never(print: Option<Print>) -> ! { loop {} }
#[no_mangle] pub extern "C" fn state() -> State { State(Some(state)) }
#[no_mangle] pub extern "C" fn mangled(value: __Mangled) -> __Mangled { value }
#[no_mangle] pub extern "C" fn forest_hook(forest: &Forest) -> u8 { forest.hooks[1].map_or(0, |hook| hook(4)) }
