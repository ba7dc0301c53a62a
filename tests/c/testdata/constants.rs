use std::ffi::{c_long, c_void, CStr};

#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Level { Low = 1, #[deprecated] Old, High = 200 }

#[repr(C)]
pub struct Setting { pub level: Level, pub none: (), pub gains: [f32; 2], pub on: bool, pub big: i64 }

#[repr(transparent)]
pub struct Meters(pub f64);

#[deprecated(note = "use Setting")]
#[repr(C)]
pub struct OldSetting { #[deprecated] pub level: u8 }

#[must_use]
#[repr(C)]
pub struct Status { pub code: i32 }

impl Setting {
    pub const CHANNELS: usize = 2;
}

pub const BYTE: u8 = 255;
pub const LOWEST_8: i8 = i8::MIN;
pub const LOWEST_32: i32 = i32::MIN;
pub const LOWEST_64: i64 = i64::MIN;
pub const HIGHEST_32: u32 = u32::MAX;
pub const HIGHEST_64: u64 = u64::MAX;
pub const ONE_64: u64 = 1;
pub const MASK: usize = 0xFFF;
pub const BACK: isize = -2;
pub const LONG: c_long = -3;
pub const WIDE: u128 = (5 << 64) + 6;
pub const WIDE_LOWEST: i128 = i128::MIN;
pub const WIDE_MINUS_ONE: i128 = -1;
pub const YES_PLEASE: bool = true;
pub const CRAB: char = '🦀';
pub const TENTH: f32 = 0.1;
pub const THIRD: f64 = 1.0 / 3.0;
pub const WHOLE: f64 = 1e15;
pub const LARGEST: f32 = f32::MAX;
pub const TINIEST: f64 = 5e-324;
pub const MINUS_ZERO: f64 = -0.0;
pub const BOTTOM: f32 = f32::NEG_INFINITY;
pub const UNDEFINED: f64 = f64::NAN;
pub const TEXT: &str = "é\"\\??/\n\01";
pub const C_TEXT: &CStr = c"\xFFa";
pub const MAGIC: &[u8] = b"\x00\xFFa";
pub const NO_BYTES: &[u8] = b"";
pub const PRIMES: [u16; 4] = [2, 3, 5, 7];
pub const LEVEL: Level = Level::High;
pub const SETTING: Setting = Setting { level: Level::Low, none: (), gains: [0.5, -1.0], on: true, big: i64::MIN };
pub const MILE: Meters = Meters(1609.344);
pub const NOWHERE: *const c_void = std::ptr::null();
pub const FAILED: *mut c_void = usize::MAX as *mut c_void;
pub const NOTHING: [u8; 0] = [];

#[no_mangle]
pub extern "C" fn same_reals(tenth: f32, third: f64, whole: f64, largest: f32, tiniest: f64, zero: f64, bottom: f32) -> bool {
    [tenth, largest, bottom].map(f32::to_bits) == [TENTH, LARGEST, BOTTOM].map(f32::to_bits)
        && [third, whole, tiniest, zero].map(f64::to_bits) == [THIRD, WHOLE, TINIEST, MINUS_ZERO].map(f64::to_bits)
}

#[no_mangle]
pub extern "C" fn same_wides(wide: u128, lowest: i128, minus_one: i128) -> bool {
    (wide, lowest, minus_one) == (WIDE, WIDE_LOWEST, WIDE_MINUS_ONE)
}

#[no_mangle]
pub extern "C" fn status() -> Status { Status { code: 0 } }
