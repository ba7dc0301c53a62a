//! What a Python user meets: "quotes", a back\slash and """ three quotes.
#![allow(improper_ctypes_definitions, non_snake_case, deprecated, static_mut_refs)]
use std::ffi::{c_char, c_long, c_void, CStr, CString};

/// A place. It ends in a quote: "
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Point {
    /// To the right, \N{not an escape} and a trailing backslash \
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ORIGIN: Point = Point { x: 0.0, y: -0.5 };
}

#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Mode {
    Off,
    /// The usual one.
    On = 7,
    None = 9,
}

#[repr(C)]
pub enum Shape {
    Empty,
    Circle { center: Point, radius: f64 },
    Label(*const c_char),
}

#[repr(u8)]
pub enum Small {
    Nothing,
    Pair(u8, u16),
}

#[repr(C)]
pub union Number {
    pub float: f32,
    pub int: u32,
    pub text: *const c_char,
}

#[repr(C)]
pub struct Record {
    pub small: u8,
    pub mode: Mode,
    pub letter: char,
    pub wide: i128,
    pub name: [c_char; 8],
    pub bytes: [u8; 4],
    pub modes: [Mode; 2],
    pub title: *const c_char,
    pub Point: Point,
    pub next: *mut Record,
    pub step: Option<Step>,
    pub µ: u8,
}

#[repr(C, align(64))]
pub struct Line {
    pub value: u32,
}

#[repr(C, packed)]
pub struct Packed {
    pub a: u8,
    pub b: u32,
}

#[deprecated(note = "use Point")]
#[repr(C)]
pub struct OldPoint {
    pub x: i32,
}

// The tests compile with this cfg, which spares them the bitflags crate.
#[cfg(compiled)]
#[repr(transparent)]
pub struct Access(i8);

#[cfg(not(compiled))]
bitflags::bitflags! {
    #[repr(transparent)]
    pub struct Access: i8 {
        const READ = 1;
        const WRITE = 2;
        const BOTH = 3;
        const SIGN = -128;
    }
}

pub struct Engine(u32);

#[repr(transparent)]
pub struct Meters(pub u16);

/// Maps a number to the next.
pub type Step = extern "C" fn(value: i32) -> i32;

pub const LIMIT: u64 = u64::MAX;
pub const LOWEST: i128 = i128::MIN;
pub const THIRD: f32 = 1.0 / 3.0;
pub const FAR: f64 = f64::NEG_INFINITY;
pub const YES: bool = true;
pub const CRAB: char = '🦀';
pub const TEXT: &str = "a \"b\"\n\\é\u{202e}";
pub const C_TEXT: &CStr = c"x\xff";
pub const BYTES: &[u8] = b"\0\"'";
pub const USUAL: Mode = Mode::On;
pub const GRID: [[u8; 2]; 1] = [[1, 2]];
pub const OLD: OldPoint = OldPoint { x: 4 };

#[no_mangle]
pub static VERSION: u32 = 3;
#[no_mangle]
pub static mut COUNTER: i16 = 5;
#[no_mangle]
pub static HOME: Point = Point { x: 1.0, y: 2.0 };
static mut KEPT: Option<Step> = None;

#[no_mangle] pub extern "C" fn counter() -> i16 { unsafe { COUNTER } }
#[no_mangle] pub extern "C" fn widen(a: u8, b: i8, c: u64, d: c_long) -> f64 { a as f64 + b as f64 + c as f64 + d as f64 }
#[no_mangle] pub extern "C" fn twice(length: Meters) -> Meters { Meters(length.0 * 2) }
#[no_mangle] pub extern "C" fn next_char(letter: char) -> char { char::from_u32(letter as u32 + 1).unwrap() }
#[no_mangle] pub extern "C" fn next_byte(letter: c_char) -> c_char { letter + 1 }
#[no_mangle] pub extern "C" fn mode_number(mode: Mode) -> u8 { mode as u8 }
#[no_mangle] pub extern "C" fn mode_usual() -> Mode { Mode::On }
#[no_mangle] pub extern "C" fn mode_read(out: &mut Mode) { *out = Mode::None }
#[no_mangle] pub extern "C" fn access_flip(access: Access) -> Access { Access(!access.0) }
#[no_mangle] pub extern "C" fn old_point() -> OldPoint { OldPoint { x: 1 } }
#[deprecated(note = "use \"counter\"")]
#[must_use]
#[no_mangle] pub extern "C" fn old_counter() -> i16 { counter() }
#[export_name = "odd.symbol"] pub extern "C" fn odd() -> u8 { 11 }
#[no_mangle] pub extern "C" fn load(lambda: u8, ctypes: u8, result: u8) -> u8 { lambda + ctypes + result }

#[no_mangle] pub extern "C" fn point_scale(point: &mut Point, by: f64) { point.x *= by; point.y *= by }
#[no_mangle] pub extern "C" fn point_x(point: Option<&Point>) -> f64 { point.map_or(-1.0, |p| p.x) }
#[no_mangle] pub unsafe extern "C" fn points_shift(points: *mut Point, count: usize) { for i in 0..count { (*points.add(i)).x += 1.0 } }
#[no_mangle] pub unsafe extern "C" fn floats_sum(data: *const f32, count: usize) -> f32 { (0..count).map(|i| *data.add(i)).sum() }
#[no_mangle] pub extern "C" fn floats_address(data: *const f32) -> usize { data as usize }
#[no_mangle] pub unsafe extern "C" fn bytes_fill(data: *mut u8, count: usize) { data.write_bytes(7, count) }
#[no_mangle] pub extern "C" fn key_last(key: &[u8; 4]) -> u8 { key[3] }
#[no_mangle] pub extern "C" fn deref(number: &u32) -> u32 { *number }
#[no_mangle] pub extern "C" fn echo(pointer: *mut c_void) -> *mut c_void { pointer }
#[no_mangle] pub extern "C" fn line_value(line: &Line) -> u32 { line.value }
#[no_mangle] pub extern "C" fn line_make(value: u32) -> Line { Line { value } }
#[no_mangle] pub extern "C" fn line_take(line: Line) -> u32 { line.value }
#[no_mangle] pub extern "C" fn packed_b(packed: Packed) -> u32 { packed.b }

#[no_mangle] pub unsafe extern "C" fn text_length(text: *const c_char) -> usize { CStr::from_ptr(text).count_bytes() }
#[no_mangle] pub extern "C" fn text_static(present: bool) -> *const c_char { if present { c"static".as_ptr() } else { std::ptr::null() } }
#[no_mangle] pub extern "C" fn text_new() -> *mut c_char { CString::from(c"owned").into_raw() }
#[no_mangle] pub extern "C" fn text_new_const() -> *const c_char { text_new() }
#[no_mangle] pub unsafe extern "C" fn text_free(text: *mut c_char) { drop(CString::from_raw(text)) }
#[no_mangle] pub extern "C" fn text_out(out: &mut *mut c_char) { *out = text_new() }
#[no_mangle] pub unsafe extern "C" fn texts_length(texts: *const *const c_char, count: u32) -> usize { (0..count as usize).map(|i| text_length(*texts.add(i))).sum() }
#[no_mangle] pub extern "C" fn text_lend(sink: extern "C" fn(text: *const c_char, len: usize)) { sink(b"a\0bc".as_ptr().cast(), 3) }

#[no_mangle] pub extern "C" fn engine_new(power: u32) -> Box<Engine> { Box::new(Engine(power)) }
#[no_mangle] pub extern "C" fn engine_power(engine: &Engine) -> u32 { engine.0 }
#[no_mangle] pub extern "C" fn engine_free(_: Box<Engine>) {}
#[no_mangle] pub extern "C" fn point_free(_: Box<Point>) {}

#[no_mangle] pub extern "C" fn shape_unit() -> Shape { Shape::Circle { center: HOME, radius: 1.0 } }
#[no_mangle] pub unsafe extern "C" fn shape_measure(shape: &Shape) -> f64 {
    match *shape { Shape::Empty => -1.0, Shape::Circle { radius, .. } => radius, Shape::Label(text) => text_length(text) as f64 }
}
#[no_mangle] pub extern "C" fn small_sum(small: Small) -> u32 { if let Small::Pair(a, b) = small { a as u32 + b as u32 } else { 0 } }
#[no_mangle] pub unsafe extern "C" fn record_total(r: &Record) -> i128 {
    r.wide + r.mode as i128 + text_length(r.title) as i128 + r.step.map_or(0, |step| step(1)) as i128 + r.µ as i128
}

#[no_mangle] pub extern "C" fn apply(step: Step, value: i32) -> i32 { step(step(value)) }
#[no_mangle] pub extern "C" fn keep(step: Option<Step>) { unsafe { KEPT = step } }
#[no_mangle] pub extern "C" fn run_kept(value: i32) -> i32 { unsafe { KEPT.map_or(-1, |step| step(value)) } }
#[no_mangle] pub extern "C" fn run_on_thread(step: Step) -> i32 { std::thread::spawn(move || step(1)).join().unwrap() }
#[no_mangle] pub extern "C" fn negator() -> Step { extern "C" fn negate(n: i32) -> i32 { -n } negate }
#[no_mangle] pub unsafe extern "C" fn ask(name: extern "C" fn(Mode, &Point, *const c_char) -> *const c_char) -> usize { text_length(name(Mode::On, &HOME, c"hi".as_ptr())) }
#[no_mangle] pub extern "C" fn point_maker() -> extern "C" fn(f64) -> Point { extern "C" fn make(x: f64) -> Point { Point { x, y: 1.0 } } make }
#[no_mangle] pub extern "C" fn point_via(make: extern "C" fn(f64) -> Point) -> f64 { make(4.0).x }
