// The crate from which version1.json was written. Neither file may ever change:
// they stand for the baselines that users have checked in.
use core::ffi::{c_char, c_long, c_void, CStr};

pub struct Engine(Vec<u8>);

#[repr(C)]
pub struct Point { pub x: f32, pub y: f32 }

#[repr(C, packed)]
pub struct Header { pub kind: u8, pub length: c_long }

#[repr(C)]
pub union Number { pub whole: u64, pub real: f64 }

#[repr(i16)]
pub enum Level { Low = -1, High = 300 }

#[repr(u8)]
pub enum Shape { Empty, Dot(Point), Line { from: Point, to: Point } }

#[repr(transparent)]
pub struct Id(u32);

#[repr(C)]
pub struct Ring<T, const N: usize> { pub items: [T; N], pub next: *mut Ring<T, N> }

pub type Visitor = Option<extern "C" fn(context: *mut c_void, shape: &Shape) -> bool>;

pub const LIMIT: u64 = u64::MAX;
pub const RATIO: f32 = 0.1;
pub const NAME: &str = "a \"quoted\" <name>";
pub const TAG: &CStr = c"\xFF";
pub const ORIGIN: Point = Point { x: 0.0, y: 1.5 };

#[no_mangle]
pub static mut COUNTS: [u32; 2] = [0, 0];

#[no_mangle]
pub extern "C" fn engine_new(name: *const c_char, id: Id) -> Option<Box<Engine>> { None }

#[no_mangle]
pub extern "system" fn engine_visit(engine: &mut Engine, ring: Ring<Level, 2>, visitor: Visitor) -> Number { loop {} }

#[no_mangle]
pub extern "C-unwind" fn engine_fail() -> ! { panic!() }
