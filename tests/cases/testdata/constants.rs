// The test has rustc confirm each constant that starts a line with `pub const`.
#![no_std]

use core::cell::Cell;
use core::ffi::{c_char, c_int, c_long, c_ulong, c_void, CStr};
use core::marker::PhantomData;
use core::mem::{self, align_of, offset_of, size_of, MaybeUninit};
use core::num::{NonZero, NonZeroU16, Wrapping};
use core::ptr;

// Widths, signs and casts.
pub const NOT_USIZE: usize = !0;
pub const NOT_LONG: c_ulong = !0 >> 1;
pub const LONG_FLOOR: c_long = c_long::MIN;
pub const CHAR_CEILING: c_char = c_char::MAX;
pub const CHAR_WRAPPED: i32 = 200u8 as c_char as i32;
pub const OLD_MAX: u32 = core::u32::MAX - u32::max_value() / 2;
pub const FLOOR: i8 = -128;
pub const WIDE_FLOOR: i128 = -170141183460469231731687303715884105728;
pub const WIDE: u128 = u128::MAX / 7 ^ 1 << 100;
pub const QUOTIENT: i32 = -7 / 2 * 10 + -7 % 2;
pub const ARITHMETIC_SHIFT: i16 = -256 >> 3u8;
pub const SIGN_BIT: isize = 1 << (usize::BITS - 1);
pub const TOP_OF_32: usize = 3 << 31;
pub const CAST_IS_I32: u64 = (1 << 31) as u64;
pub const CAST_REACHES_LITERAL: u64 = 0xFFFF_FFFF_F as u64;
pub const CAST_THROUGH_NOT: u64 = !0 as u16 as u64;
pub const CAST_THROUGH_BLOCK: u64 = { 0x1_0000_0000 } as u64;
pub const CAST_OF_SUM: u8 = (200 + 100) as u8;
pub const CAST_OF_NOT: u64 = (!0 >> 1) as u64;
pub const RIGHT_DECIDES: u32 = (!0 - 1u8) as u32;
pub const RIGHT_DECIDES_SHIFT: u128 = ((1 << 40) | WIDE as u64) as u128;
pub const COMPARISON_DECIDES: bool = !0 == u16::MAX && 1 << 7 < 0i8;
pub const SHIFT_AMOUNT_IS_APART: u8 = 1 << (300 - 295);
pub const CAST_INFERRED: c_char = 0x1F0u32 as _;
pub const LETTER: char = 65 as char;
pub const CRAB: char = '\u{1F980}';
pub const LAST_CHAR: u32 = char::MAX as u32;
pub const LOGIC: bool = (true ^ false) & !false | (1 / 1 == 2);
pub const SHORT_CIRCUIT: bool = 'a' < 'b' || ZERO / ZERO == 0;
const ZERO: u8 = 0;
#[allow(overflowing_literals)]
pub const ALLOWED_OVERFLOW: c_int = 0x8000_0001;

// Floats.
pub const THIRD: f32 = 1.0 / 3.0;
pub const ROUNDED_ONCE: f32 = 1.00000017881393432617187499;
pub const ROUNDED_INTEGER: f32 = 0x8000_0080_0000_0001u64 as f32;
pub const WIDENED: f64 = 0.1f32 as f64;
pub const INFERRED_SINGLE: f64 = (0.1 * 3.0 + THIRD) as f64;
pub const MINUS_ZERO: f64 = -0.0;
pub const REMAINDER: f64 = -7.5 % 2.0;
pub const HUGE: f32 = 1e300f64 as f32;
pub const NOT_A_NUMBER: f64 = 0.0 / 0.0;
pub const TURN: f32 = core::f32::consts::PI * 2.0 + f32::EPSILON;
pub const TINY: f64 = f64::MIN_POSITIVE / 4.0;
pub const SATURATED: [i32; 4] = [1e20 as i32, -1.9 as i32, f32::NAN as i32, -3.0f32 as u8 as i32];
pub const FLOAT_BITS: u32 = 1.5f32.to_bits() + f64::from_bits(0x4000_0000_0000_0000) as u32;
pub const UNORDERED: bool = f32::NAN != f32::NAN && !(f32::NAN <= 1.0);

// Methods of integers.
pub const POWERS: [i64; 3] = [2i64.pow(62), (-3i64).pow(3), 7i64.wrapping_pow(99)];
pub const WRAPPED: [u8; 4] = [250u8.wrapping_add(10), 3u8.wrapping_sub(5), 3u8.wrapping_neg(), 3u8.wrapping_shl(15)];
pub const CLAMPED: [i8; 3] = [100i8.saturating_add(100), (-100i8).saturating_mul(2), (-2i8).saturating_pow(201)];
pub const COUNTS: [u32; 6] = [(-2i16).count_ones(), 8usize.leading_zeros(), 0u8.trailing_zeros(), 1000u32.ilog2(), 1000u32.ilog10(), 7u8.trailing_ones()];
pub const ROUNDINGS: [u32; 4] = [17u32.next_power_of_two(), 17u32.div_ceil(8), 17u32.next_multiple_of(8), (-17i32).rem_euclid(5) as u32];
pub const TURNED: [u16; 4] = [0x8001u16.rotate_left(20), 0x8001u16.rotate_right(0), 0x1234u16.swap_bytes(), 3u16.reverse_bits()];
pub const NETWORK: [u32; 3] = [0x7F00_0001u32.to_be(), u32::from_le(0x0102), u32::from_ne_bytes([1, 2, 3, 4])];
pub const FOURCC: u32 = u32::from_be_bytes(*b"RIFF");
pub const LITTLE_BYTES: [u8; 2] = (-2i16).to_le_bytes();
pub const SIGNS: [u8; 3] = [i8::MIN.unsigned_abs(), (-1i8).cast_unsigned(), 5i8.abs_diff(-128)];
pub const CHECKED: u8 = match 200u8.checked_add(100) { Some(sum) => sum, None => 200u8.overflowing_add(100).0 };

// Layouts.
#[repr(C)]
pub struct Header { pub kind: u8, pub stamp: u64, pub inner: Span, pub next: *const Header }
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Span(pub u16, pub f64);
struct Marker;
pub const HEADER_SIZE: usize = size_of::<Header>();
pub const HEADER_ALIGN: usize = mem::align_of::<[Header; 0]>();
pub const NESTED_OFFSET: usize = offset_of!(Header, inner.1) + core::mem::offset_of!(Pair<u8, u32>, second);
pub const ODD_SIZES: [usize; 6] = [size_of::<&str>(), size_of::<Marker>(), size_of::<c_void>(), size_of::<Option<&u8>>(), size_of::<fn()>(), align_of::<core::sync::atomic::AtomicU64>()];

// Enums.
#[repr(i8)]
#[derive(Clone, Copy)]
pub enum Level { Low = -2, Middle, High = Self::Middle as i8 + 10, Peak }
enum Plain { First, Tenth = 10, Eleventh }
use Plain::*;
pub const DEFAULT_LEVEL: Level = Level::Peak;
pub const LEVEL_BITS: u8 = Level::Low as u8;
pub const PLAIN: isize = Eleventh as isize + Plain::First as isize;

// Associated constants.
trait Limits { const MAX: u32; const HALF: u32 = Self::MAX / 2; type Word; }
impl Limits for u8 { const MAX: u32 = 100; type Word = u16; }
impl Limits for Span { const MAX: u32 = 8; const HALF: u32 = 1; type Word = u64; }
impl<T: Limits, const N: usize> Limits for [T; N] { const MAX: u32 = T::MAX * N as u32; type Word = T::Word; }
impl Span { const MAX: u32 = 77; const ORIGIN: Self = Self(0, 0.5); }
pub const INHERENT_FIRST: u32 = Span::MAX + u8::MAX as u32;
pub const QUALIFIED: u32 = <Span as Limits>::MAX + <u8 as Limits>::MAX;
pub const DEFAULTED: [u32; 3] = [u8::HALF, Span::HALF, <[[Span; 3]; 5]>::HALF];
pub const PROJECTED: <[Span; 2] as Limits>::Word = !0;

// Structs and arrays.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Pair<A, B = A> { pub first: A, pub second: B }
#[repr(transparent)]
pub struct Id(pub u32, PhantomData<u64>);
#[repr(C)]
pub struct Mixed { pub level: Level, pub id: Id, pub cell: Cell<i16>, pub marker: PhantomData<u8>, pub count: Option<NonZero<u8>>, pub spare: MaybeUninit<u8> }
impl<A: Copy, B: Copy> Pair<A, B> {
    const BYTES: usize = size_of::<Self>();
    const fn new(first: A, second: B) -> Self { Self { first, second } }
    const fn swapped(&self) -> Pair<B, A> { Pair::new(self.second, self.first) }
}
pub const ORIGIN: Span = Span::ORIGIN;
pub const UPDATED: Span = Span { 0: 9, ..ORIGIN };
pub const PAIR: Pair<u8, i64> = Pair { second: 1 << 40, first: !0 };
pub const MADE: Pair<u16, f32> = Pair::new(!0, 0.1);
pub const SWAPPED: Pair<i64, u8> = PAIR.swapped();
pub const PAIR_BYTES: usize = Pair::<u8, u32>::BYTES + <Pair<u16>>::BYTES;
pub const MIXED: Mixed = Mixed { level: Level::High, id: Id(7, PhantomData), cell: Cell::new(-3), marker: PhantomData, count: NonZero::new(0), spare: MaybeUninit::new(4) };
pub const GRID: [[i8; 2]; 3] = [[-1; 2]; 3];
pub const SPANS: &[Span] = &[ORIGIN, Span(2, 1e-3)];
pub const PICKED: u16 = SPANS[1].0 + (1, (2, 3)).1.0 + SPANS.len() as u16;
pub const PORT: NonZeroU16 = NonZeroU16::new(443).unwrap();
pub const NEXT_PORT: u16 = PORT.get() + unsafe { NonZero::<u16>::new_unchecked(1) }.get();
pub const COUNTER: Wrapping<u8> = Wrapping(!1);

// Text and pointers.
pub const GREETING: &str = concat!("h\u{e9}", "\"\n\0", 1);
pub const GREETING_BYTES: usize = GREETING.len();
pub const NAME: &CStr = c"caf\xe9";
pub const OLD_NAME: &CStr = unsafe { CStr::from_bytes_with_nul_unchecked(b"old\0") };
pub const NAME_POINTER: *const c_char = NAME.as_ptr();
pub const VERSION_POINTER: *const c_char = concat!("1.", "2\0").as_ptr() as *const c_char;
pub const BYTES_POINTER: *const c_char = b"raw\0".as_ptr().cast();
pub const MAGIC: &[u8; 3] = b"\x7fE\0";
pub const MAGIC_COPY: [u8; 3] = *MAGIC;
pub const NOTHING: *mut c_void = ptr::null_mut();
pub const FAILED: *mut c_void = !0 as *mut c_void;
pub const MINUS_TWO: *const u8 = -2i32 as *const u8;
pub const NO_HOOK: Option<extern "C" fn()> = None;

// const fn.
const fn fibonacci(n: u32) -> u64 { if n < 2 { return n as u64; } fibonacci(n - 1) + fibonacci(n - 2) }
const fn hash(text: &str) -> u64 {
    let (bytes, mut i) = (text.as_bytes(), 0);
    let mut state = 0xcbf2_9ce4_8422_2325;
    while i < bytes.len() {
        state ^= bytes[i] as u64;
        state = state.wrapping_mul(0x100_0000_01b3);
        i += 1;
    }
    state
}
const fn table<const N: usize>() -> [u32; N] {
    let mut table = [0; N];
    let mut i = 0;
    'entries: loop {
        let mut crc = i as u32;
        let mut bit = 0;
        loop {
            crc = if crc & 1 == 1 { 0xEDB8_8320 ^ (crc >> 1) } else { crc >> 1 };
            bit += 1;
            if bit < 8 { continue; }
            table[i] = crc;
            i += 1;
            if i == N { break 'entries table; }
            continue 'entries;
        }
    }
}
const fn late() -> u64 { let mut mask = 1; mask <<= 40; mask = !mask; mask }
const fn classify(n: i32, level: Level) -> u8 {
    const SPECIAL: i32 = 42;
    assert!(n != 7, "seven");
    match (n, level) {
        (SPECIAL, _) => 1,
        (i32::MIN..0, Level::Low | Level::Middle) => 2,
        (small @ 0..=9, _) if small % 2 == 0 => small as u8,
        (_, Level::Peak) => unreachable!(),
        _ => 99,
    }
}
const fn sum(mut rest: &[u8]) -> u32 {
    let mut total = 0;
    while let [first, tail @ ..] = rest { total += *first as u32; rest = tail; }
    total
}
const fn copies() -> [u8; 3] {
    let mut grid = [[1u8; 2]; 2];
    let before = grid;
    grid[0][1] += 5;
    [before[0][1], grid[0][1], grid[1][1]]
}
const fn padded<T>(unit: usize) -> usize { (size_of::<T>() + unit - 1) & !(unit - 1) }
const fn first(Span(count, _): Span, pair: &Pair<u8, i64>) -> u16 {
    let Pair { first, .. } = *pair;
    let Some(bonus) = Some(3) else { panic!() };
    let total;
    total = count + first as u16 + bonus;
    total
}
macro_rules! bit { ($n:expr) => { 1 << $n }; }
pub const FIBONACCI: u64 = fibonacci(15);
pub const HASH: u64 = hash("layout");
pub const TABLE: [u32; 16] = table();
pub const LATE: u64 = late();
pub const CLASSES: [u8; 4] = [classify(42, Level::Peak), classify(-1, Level::Middle), classify(8, Level::Low), classify(9, Level::Low)];
pub const SUM: u32 = sum(b"abc") + sum(&[]);
pub const COPIES: [u8; 3] = copies();
pub const PADDED: usize = padded::<Header>(64) + padded::<[u8; 3]>(2);
pub const DESTRUCTURED: u16 = first(UPDATED, &PAIR);
pub const FROM_MACRO: u64 = bit!(33) | bit!(1 + 1);
pub const CONDITIONAL: u8 = if cfg!(target_endian = "big") { 1 } else if matches!(FLOOR, -128..=-1) { 2 } else { 3 };
pub const CAST_IN_BRANCH: u64 = if FLOOR < 0 { (1 << 31) as u64 } else { 0 };
pub const SHADOWED: u8 = 'done: { let x = 1; let x = x + 1; { let x = 9; } if x == 2 { break 'done x; } 0 };
