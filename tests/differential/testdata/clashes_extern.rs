#![allow(warnings)]

// Types whose paths have the same words.
#[repr(C)] pub struct Env { pub a: u8 }
#[repr(C)] pub struct Env_ { pub a: u16 }
#[repr(C)] pub struct _Env { pub a: u32 }
pub mod a { #[repr(C)] pub struct b_C { pub a: u8 } }
pub mod a_b { #[repr(C)] pub struct C { pub a: u16 } }

// Names that the Rust layout test needs for itself.
pub mod shadows {
    #[repr(C)] pub struct u8(u64);
    #[repr(C)] pub struct usize(u16);
    #[repr(C)] pub struct u128(u16);
    pub const start: u32 = 1;
    pub const probe: u32 = 2;
    #[repr(u8)] pub enum Probe { Near(u16), Far { by: u64 } }
}

// The macro that marks a function.
#[repr(C)] pub struct Marked { pub SAMPLE_API: u8 }
#[repr(C)] pub enum Api { SAMPLE_API }

// One name for an enum, its variant and a function.
#[repr(u8)] pub enum event { event(u8), none }
#[no_mangle] pub extern "C" fn event(which: event) {}
