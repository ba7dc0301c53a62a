//! Every trap of layout, without std so that it compiles for each platform.
#![no_std]

use core::ffi::{c_char, c_long, c_void};
use core::marker::PhantomData;

#[repr(C)]
pub struct Mixed {
    pub a: u8,
    pub b: u64,
    pub long: c_long,
    pub size: usize,
    pub letter: c_char,
    #[cfg(windows)]
    pub handle: *mut c_void,
}

#[repr(C)]
pub enum Small { A, B }
#[repr(C)]
pub enum Medium { A = 256, B }
#[repr(u32)]
pub enum Unsigned { Low = 1, High = 0x8000_0000 }
#[repr(i64)]
pub enum Extreme { Min = i64::MIN, Max = i64::MAX }
#[repr(i32)]
pub enum Negative { Min = i32::MIN, One = -1 }
#[repr(u128)]
pub enum Huge { One = 1, Top = 1 << 127 }
#[repr(u8, align(8))]
pub enum Spaced { A, B }

#[repr(C)]
pub struct Wide { pub a: u8, pub b: u128, pub c: i128, pub huge: Huge }

#[repr(u8)]
pub enum Tight { A(u8, u16), B(u16), C { tag: u8 }, D }
#[repr(C, u8)]
pub enum Split { A(u8, u16), B(u16), Grid([[u8; 2]; 3]), Big(Mixed), Row(Bytes) }
#[repr(C, u8)]
pub enum HollowBodies { A([u64; 0]), B(()) }
#[repr(C, u8)]
pub enum OneHollowBody { A([u64; 0]), B(u8) }
#[repr(u8)]
pub enum TightHollow { A([u32; 0]), B }
#[repr(C)]
pub enum List { End, Link(*const List, Option<extern "C" fn(*mut List) -> List>) }
#[repr(u128)]
pub enum HugeTag { A(u8), B }

pub type Bytes = [u8; 3];

#[repr(C)]
pub struct Empty {}
#[repr(C)]
pub struct Handle { _private: [u8; 0], _marker: PhantomData<*mut u8> }
pub type NoBytes = [u8; 0];
pub type Nothing = ();
#[repr(C)]
pub struct Trailing { pub a: u8, pub data: [i32; 0] }
#[repr(C)]
pub struct Leading { pub force: [u64; 0], pub a: u8 }
#[repr(C)]
pub struct Between { pub a: u8, pub force: [u32; 0], pub empty: Empty, pub b: u8, pub c: u8, pub many: [Empty; 4] }
#[repr(C)]
pub union HollowUnion { pub a: u8, pub force: [u32; 0] }
#[repr(C)]
pub struct ToNothing {
    pub empty: *const Empty,
    pub none: *const [u8; 0],
    pub empties: *mut [Empty; 3],
    pub alias: *const NoBytes,
    pub unit: *const Nothing,
}

#[repr(C, packed)]
pub struct Packed { pub a: u8, pub b: u32 }
#[repr(C, packed(2))]
pub struct PackedWide { pub a: u8, pub b: u128, pub c: Trailing, pub force: [u64; 0], pub d: u8 }
#[repr(C, packed(64))]
pub struct BarelyPacked { pub a: u8, pub b: u32 }
#[repr(C, packed)]
pub union PackedUnion { pub a: [u8; 3], pub b: u16 }
#[repr(C, align(16))]
pub struct Aligned { pub a: u8, pub b: u32 }
#[repr(C, align(2))]
pub struct BarelyAligned { pub a: u32 }
#[repr(C, align(8))]
pub union AlignedUnion { pub a: u8 }
#[repr(C)]
pub struct HoldsAligned { pub a: u8, pub b: [Aligned; 2], pub c: Spaced }

pub type Twins = [Node; 2];
#[repr(C)]
pub struct Node { pub children: *mut [Node; 2], pub twins: *const Twins, pub owner: *mut Tree }
#[repr(C)]
pub struct Tree { pub roots: Twins, pub visit: extern "C" fn(Tree, &Tree) -> Node }
#[repr(transparent)]
pub struct Ring(pub *mut Ring);

#[repr(C)]
pub struct Callbacks {
    pub system: extern "system" fn(u32) -> u32,
    pub chooser: extern "system" fn(u8) -> extern "C" fn(u8) -> extern "system" fn(),
    pub print: unsafe extern "C" fn(*const c_char, ...) -> i32,
    pub wide: extern "C" fn(u128) -> u8,
    pub table: *const [extern "C" fn(a: u8, a: u8) -> *const [u8; 2]; 2],
}

#[no_mangle]
pub static NO_BYTES: [u8; 0] = [];
#[no_mangle]
pub static EMPTY: Empty = Empty {};

#[no_mangle]
pub extern "C" fn make_empty(_: &Handle, _: Ring) -> Empty { Empty {} }
#[no_mangle]
pub extern "C" fn wide_sum(a: u128, b: i128) -> u128 { a.wrapping_add(b as u128) }
#[no_mangle]
pub extern "C" fn wide_first(wide: Wide) -> u8 { wide.a }
#[no_mangle]
pub extern "system" fn system_add(a: u8, b: u64) -> u64 { b.wrapping_add(a as u64) }
#[no_mangle]
pub extern "system" fn system_chooser() -> Option<extern "C" fn(u8)> { None }
#[export_name = "system.dotted"]
pub extern "system" fn system_dotted(a: u16) -> u16 { a }
#[no_mangle]
pub extern "C" fn aligned_sum(first: u8, value: Aligned, between: Between) -> u32 {
    value.b.wrapping_add(first.wrapping_add(value.a).wrapping_add(between.b) as u32)
}
