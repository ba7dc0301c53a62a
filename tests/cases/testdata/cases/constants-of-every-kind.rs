//@ about: Strings, floats, structs, arrays, enums and the results of const fn reach C and Python with their values.
//@ const: OVEN_TRAYS
//@ const: OVEN_SEED
//@ const: OVEN_READY
//@ c: strcmp(OVEN_NAME, "caf\xc3\xa9 \"1\"") == 0 && strcmp(OVEN_MODEL, "K7") == 0 && OVEN_STEP == 0.1f
//@ c: setting_sum(OVEN_DEFAULT) == 183
//@ py: m.OVEN_NAME == 'café "1"' and m.OVEN_MODEL == b"K7" and list(m.OVEN_LEVELS) == [0, 1, 4]
//@ py: m.setting_sum(m.OVEN_DEFAULT) == 183 and m.OVEN_MODE == m.Mode.Grill

#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Mode { Bake = 1, Grill }
#[repr(C)]
pub struct Setting { pub mode: Mode, pub degrees: [u16; 2] }

impl Setting { const fn new(degrees: u16) -> Self { Self { mode: OVEN_MODE, degrees: [degrees, 1] } } }

const fn squares<const N: usize>() -> [i32; N] {
    let mut all = [0; N];
    let mut i = 0;
    while i < N { all[i] = (i * i) as i32; i += 1; }
    all
}

pub const OVEN_NAME: &str = "café \"1\"";
pub const OVEN_MODEL: &std::ffi::CStr = c"K7";
pub const OVEN_STEP: f32 = 0.1;
pub const OVEN_MODE: Mode = Mode::Grill;
pub const OVEN_DEFAULT: Setting = Setting::new(180);
pub const OVEN_LEVELS: [i32; 3] = squares();
pub const OVEN_TRAYS: usize = OVEN_NAME.len() + OVEN_LEVELS[2] as usize;
pub const OVEN_SEED: u32 = u32::from_be_bytes(*b"oven").rotate_left(5);
pub const OVEN_READY: bool = OVEN_TRAYS > 3;
pub const OVEN_LOG: Vec<String> = Vec::new();

#[no_mangle]
pub extern "C" fn setting_sum(s: Setting) -> u16 { s.mode as u16 + s.degrees[0] + s.degrees[1] }
