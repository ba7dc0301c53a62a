use std::ffi::{c_char, c_int, c_long, CStr};

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Point { pub x: i32, pub y: i32 }

#[repr(C)]
pub struct Switches { pub on: bool, pub off: bool, pub level: u8, pub letter: char, pub many: [bool; 40], pub few: [bool; 2] }

#[no_mangle]
pub extern "C" fn switches_count(s: &Switches) -> u32 {
    [s.on, s.off].iter().chain(&s.many).chain(&s.few).filter(|&&b| b).count() as u32
}
#[no_mangle]
pub extern "C" fn negate(flag: bool) -> bool { !flag }
#[no_mangle]
pub extern "C" fn next_char(letter: char) -> char { char::from_u32(letter as u32 + 1).unwrap() }
#[no_mangle]
pub extern "C" fn widen(a: i8, b: c_char, c: c_long, d: isize) -> i64 { a as i64 + b as i8 as i64 + c as i64 + d as i64 }
#[no_mangle]
pub extern "C" fn double_wide(n: i128) -> i128 { n * 2 }
#[no_mangle]
pub unsafe extern "C" fn text_length(text: *const c_char) -> usize { CStr::from_ptr(text).to_bytes().len() }
#[no_mangle]
pub extern "system" fn system_add(a: c_int, b: c_int) -> c_int { a + b }
#[export_name = "odd.symbol$"]
pub extern "C" fn odd() -> u8 { 9 }

#[repr(C)]
pub struct Arrays {
    pub grid: [[i16; 3]; 2],
    pub points: [Point; 75],
    pub bytes: [u8; 70_000],
    pub reals: [f64; 1000],
    pub pointers: [*const i32; 11],
    pub name: [c_char; 4],
    pub nothing: [u64; 0],
    pub last: u8,
}

#[no_mangle]
pub unsafe extern "C" fn arrays_sum(a: &Arrays) -> f64 {
    (a.grid[1][2] as i32 + a.points[74].y + a.bytes[69_999] as i32 + *a.pointers[10] + a.name[3] as i32 + a.last as i32) as f64 + a.reals[999]
}

#[repr(C)]
pub struct Huge { pub bytes: [u8; 2_000_000] }
#[no_mangle]
pub extern "C" fn huge_is_null(huge: *const Huge) -> bool { huge.is_null() }

#[repr(C, align(64))]
pub struct Line { pub value: u32 }
#[no_mangle]
pub extern "C" fn line_misalignment(line: *const Line) -> usize { line as usize % 64 }
#[no_mangle]
pub extern "C" fn line_make(value: u32) -> Line { Line { value } }
#[no_mangle]
pub extern "C" fn line_by_value(line: Line) -> u32 { line.value }

#[repr(i64)]
#[derive(Clone, Copy)]
pub enum Extreme { Least = i64::MIN, Most = i64::MAX }
#[repr(u128)]
pub enum Vast { Small = 1, Big = 1 << 100 }
#[no_mangle]
pub extern "C" fn extreme_value(e: Extreme) -> i64 { e as i64 }
#[no_mangle]
pub extern "C" fn vast_is_big(v: &Vast) -> bool { matches!(v, Vast::Big) }

#[repr(C)]
pub enum Event { Idle, Key(u8, bool), Move { to: Point, speed: f64 }, Raw(*const u8), Nothing(()) }
#[repr(u16)]
pub enum Tight { Off = 7, On(u8, u32) }

#[no_mangle]
pub extern "C" fn event_reply(e: Event) -> Event {
    match e {
        Event::Key(code, true) => Event::Move { to: Point { x: code as i32, y: -1 }, speed: 2.5 },
        _ => Event::Idle,
    }
}
#[no_mangle]
pub extern "C" fn tight_sum(t: Tight) -> u32 { if let Tight::On(a, b) = t { a as u32 + b } else { 0 } }

pub struct Secret(u32);
#[repr(C)]
pub struct Token { _private: [u8; 0] }
#[no_mangle]
pub extern "C" fn secret_new(n: u32) -> Box<Secret> { Box::new(Secret(n)) }
#[no_mangle]
pub extern "C" fn secret_take(secret: Box<Secret>) -> u32 { secret.0 }
#[no_mangle]
pub extern "C" fn token_none() -> *mut Token { std::ptr::null_mut() }

#[repr(C)]
#[derive(Clone, Copy)]
pub union Number { pub real: f64, pub bits: u64 }

pub type Curve = extern "C" fn(x: i32) -> i32;
pub type Tweak = extern "C" fn(number: Number) -> Number;
pub type Logger = unsafe extern "C" fn(format: *const c_char, ...);

#[repr(C)]
pub struct Hooks {
    pub curve: Option<Curve>,
    pub tweak: Option<Tweak>,
    pub others: [Option<Curve>; 2],
    pub test: Option<extern "C" fn(bool) -> bool>,
    pub log: Option<Logger>,
}

extern "C" fn twice(x: i32) -> i32 { x * 2 }
extern "C" fn halve(n: Number) -> Number { Number { real: unsafe { n.real } / 2.0 } }

#[no_mangle]
pub extern "C" fn hooks_default() -> Hooks {
    Hooks { curve: Some(twice), tweak: Some(halve), others: [None, Some(twice)], test: Some(negate), log: None }
}
#[no_mangle]
pub extern "C" fn hooks_run(h: &Hooks) -> f64 { h.curve.unwrap()(1) as f64 + unsafe { h.tweak.unwrap()(Number { real: 1.0 }).real } }
#[no_mangle]
pub extern "C" fn apply(curve: Option<Curve>, x: i32) -> i32 { curve.map_or(x, |f| f(x)) }
#[no_mangle]
pub extern "C" fn curve_twice() -> Curve { twice }
#[no_mangle]
pub unsafe extern "C" fn hook_set(curve: Option<Curve>) { HOOK = curve }
#[no_mangle]
pub extern "C" fn lend(borrower: extern "C" fn(Curve, Tweak) -> f64) -> f64 { borrower(twice, halve) }

#[repr(C)]
pub struct State { pub next: Option<extern "C" fn(from: State, history: *const [State; 2]) -> State> }

extern "C" fn finish(_: State, _: *const [State; 2]) -> State { State { next: None } }
#[no_mangle]
pub extern "C" fn state_first() -> State { State { next: Some(finish) } }

#[repr(C)]
pub struct Page { pub bytes: [u8; 9992] }
#[repr(C)]
pub struct Book { pub bytes: [u8; 65_520] }
#[no_mangle]
pub extern "C" fn book_from(page: Page) -> Book { Book { bytes: [page.bytes[9991]; 65_520] } }

#[no_mangle]
pub static ORIGIN: Point = Point { x: 3, y: 4 };
#[no_mangle]
pub static TABLE: [[u16; 2]; 2] = [[1, 2], [3, 4]];
#[no_mangle]
pub static SQUARES: [u32; 100] = { let (mut all, mut i) = ([0; 100], 0); while i < 100 { all[i] = (i * i) as u32; i += 1 } all };
#[no_mangle]
pub static SECRET: Secret = Secret(77);
#[export_name = "features_count"]
pub static mut COUNT: u64 = 5;
#[no_mangle]
pub static mut READY: bool = false;
#[no_mangle]
pub static mut HOOK: Option<Curve> = None;
#[no_mangle]
pub unsafe extern "C" fn hook_count() -> i32 { if READY { HOOK.unwrap()(COUNT as i32) } else { 0 } }
#[no_mangle]
pub extern "C" fn secret_peek(secret: &Secret) -> u32 { secret.0 }

pub const FLOOR: i64 = i64::MIN;
pub const CEILING: u64 = u64::MAX;
pub const LENGTH: usize = 12;
pub const NEGATIVE_WIDE: i128 = -2;
pub const YES: bool = true;
pub const CRAB: char = '🦀';
pub const TENTH: f32 = 0.1;
pub const LARGE: f64 = 1e300;
pub const NEGATIVE_ZERO: f64 = -0.0;
pub const NOT_A_NUMBER: f32 = f32::NAN;
pub const BOTTOM: f64 = f64::NEG_INFINITY;
pub const TEXT: &str = "\"a\\\n\0\u{2028}é🦀";
pub const C_TEXT: &CStr = c"hi\xff";
pub const MAGIC: &[u8; 3] = b"\x00ab";
pub const MOST: Extreme = Extreme::Most;
pub const CORNERS: [Point; 2] = [Point { x: 1, y: 2 }, Point { x: -3, y: 4 }];
pub const MATRIX: [[f32; 2]; 2] = [[1.0, 0.0], [0.5, 1.0]];
pub const NOWHERE: *const Point = std::ptr::null();

#[repr(C)]
pub struct Settings { pub on: bool, pub size: usize, pub signs: [i8; 2], pub at: Point, pub edge: Extreme }
impl Settings {
    pub const DEFAULT: Settings = Settings { on: true, size: 8, signs: [-1, 1], at: Point { x: 0, y: 6 }, edge: Extreme::Least };
}
