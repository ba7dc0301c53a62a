//! Docs with <tags> & </summary>, `a < b`, an odd ` and a last \
//!
//! ```
//! if a < b && c { /* */ }
//! ```

use std::ffi::c_void;

// Names that the output itself takes from the class library.
#[repr(C)] pub struct IntPtr { pub size: usize, pub offset: isize }
#[repr(C)] pub struct Marshal { pub layout_kind: u8, pub callback: extern "C" fn(bool) -> bool }
#[repr(C)] pub union StructLayout { pub field_offset: u8, pub int_ptr: [isize; 2] }
#[repr(C)] pub struct System { pub a: u8 }
#[repr(C)] pub struct Type { pub a: u8 }
#[repr(C)] pub struct Console { pub a: u8 }
#[repr(C)] pub struct ObsoleteAttribute { #[deprecated = "\"old\"\n"] pub a: u8 }
#[repr(C)] pub struct IndexOutOfRangeException { pub a: [u8; 2] }

// Names that the output declares.
#[repr(C)] pub struct Native { pub a: u8 }
#[repr(C)] pub struct LayoutTest { pub a: u8 }
#[repr(C)] pub struct ByteArray2 { pub a: [u8; 2] }
#[repr(C)] pub struct U128 { pub a: u128 }
#[repr(C)] pub struct Size { pub a: u8 }
#[repr(u8)] pub enum Expect { Expect, ToString }

// Names that are one in PascalCase.
#[repr(C)] pub struct foo_bar { pub a: u8 }
#[repr(C)] pub struct FooBar { pub a: u16 }
#[repr(C)] pub struct RGB { pub x_1: u8, pub x1: u8, pub x_1_2: u8, pub x_12: u8, pub _x1: u8, pub __: u8 }
#[repr(u8)] pub enum Case { RED, Red, red }

#[doc = "A line\u{2028}break, a \u{85} next line and a \0 NUL."]
#[repr(C)]
pub struct Value { pub value: bool, pub Value: bool, pub to_string: u8, pub equals: u8, pub größe: u8, pub 𐐀: u8, pub 値: bool }

#[repr(C)]
pub struct Pair(pub bool, pub u8);

#[repr(u8)]
pub enum Op { Op(u8), OpTag(u8), Tag { tag: u8, r#ref: u8 }, NewTag, Fields { fields: u8 } }

#[repr(C, align(16))]
pub struct Aligned { pub alignment: u8 }

#[repr(C)]
#[derive(Clone, Copy)]
pub union Bits { pub a: f32, pub b: u32 }

pub const MAX: u8 = 1;
pub const LIBRARY: u8 = 2;
pub const FIRST: Case = Case::Red;
#[no_mangle] pub static FIND_SYMBOL: u8 = 3;
#[no_mangle] pub extern "C" fn max() -> u8 { 4 }
#[no_mangle] pub extern "C" fn native() -> u8 { 5 }
#[no_mangle] pub extern "C" fn Main() -> u8 { 6 }
#[no_mangle] pub extern "C" fn get_type() -> u8 { 7 }
#[no_mangle] pub extern "C" fn calling_convention() -> u8 { 8 }
#[no_mangle] pub extern "C" fn case() -> u8 { 9 }
#[no_mangle] pub extern "C" fn bits_raw() -> u8 { 10 }
#[no_mangle] pub extern "C" fn bits(result: Bits, r#ref: Bits, ref_bytes: u8, _: *mut c_void) -> Bits {
    Bits { b: unsafe { result.b + r#ref.b } + ref_bytes as u32 }
}
#[no_mangle] pub extern "C" fn keywords(params: u8, object: &u8, object_pointer: u8, a_b: u8, aB: u8) -> u8 {
    params + *object + object_pointer + a_b + aB
}
