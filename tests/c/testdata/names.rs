//! Names and texts that mean something else in C or C++: */ /* ??/
#![allow(non_camel_case_types, non_snake_case, non_upper_case_globals, text_direction_codepoint_in_literal)]

pub type size_t = usize;
pub type uint8_t = u8;
pub type uint32_t = u64;
pub type off_t = i16;
pub type __off_t = u8;
pub type mode = u16;
pub type level = u8;
pub enum FILE {}

#[repr(C)]
pub struct Words {
    pub class: u8,
    pub class_: u8,
    pub errno: u8,
    pub unix: u8,
    pub min: u8,
    pub near: u8,
    pub r#int: u8,
    pub size_t: size_t,
    pub uint8_t: uint8_t,
    pub wide: uint32_t,
    pub mode: mode,
    pub other_mode: mode,
    pub Kind: Kind,
    pub point: point,
    pub LEN: u8,
    pub größe: u8,
    pub __linux__: __off_t,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct point { pub point: i32 }

#[repr(u8)]
pub enum Kind { EOF, NULL, None, r#new, Kind, ERROR }
pub const Kind_None: u8 = 77;

#[repr(C)]
pub enum Value { Value(u8), point(point), Kind(Kind), tag(u8), is_tag { made: u8, Value_Tag: u8, mode: mode, again: mode }, Tag }

#[repr(C)]
pub struct probe { pub size: off_t }

pub const LEN: usize = 3;
pub const EOF: i32 = 7;
pub const INT_MAX: i32 = 8;
pub const M_PIf: i32 = 9;
pub const _GNU_SOURCE: i32 = 10;
pub const NAMES_API: i32 = 11;
pub const ERROR: i32 = 12;
pub const count: u64 = 1 << 40;
pub const i: u8 = 1;

/// Ends in a backslash \
#[doc = "A NUL \0, a return \r, an override \u{202E} and a trigraph ??/"]
#[doc = "/ starts with a slash, */ closes, /*/ opens *"]
#[deprecated(note = "say \"no\" \\ ??/ \n\u{1} é */")]
#[no_mangle]
pub extern "C" fn documented() {}

#[no_mangle]
pub extern "C" fn probe(out: &mut probe) { out.size = 5 }
#[no_mangle]
pub extern "C" fn distance(point: point, other: point, class: u8, _: u8, _file: *mut FILE) -> i32 { other.point - point.point + class as i32 }
#[no_mangle]
pub extern "C" fn delete(this: i32) -> i32 { this + 1 }
#[no_mangle]
pub extern "C" fn y1(level: i32) -> i32 { level + 2 }
#[no_mangle]
pub extern "C" fn max(a: i32, b: i32) -> i32 { a.max(b) }
#[no_mangle]
pub extern "C" fn cabs(value: u8) -> u8 { value + 3 }
#[no_mangle]
pub extern "C" fn level(level: level) -> level { level + 1 }
#[no_mangle]
pub extern "C" fn names() -> u8 { 4 }
#[export_name = "with.dot$"]
pub extern "C" fn dotted() -> u8 { 5 }
#[export_name = "with-dash and space"]
pub extern "C" fn dashed() -> u8 { 6 }
#[export_name = "9lives"]
pub static LIVES: u8 = 9;
#[no_mangle]
pub static linux: u8 = 10;
