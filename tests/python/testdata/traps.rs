//! Values that ctypes passes wrongly if it is told their real types. For each,
//! `digest` reads one, `make` returns one, and `relay` hands one to a callback.
//! `crowded` uses up the registers first.
#![no_std]
#![allow(improper_ctypes_definitions)]
use core::marker::PhantomData;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }

macro_rules! trap {
    ($name:ident: $type:ty = $value:expr, |$it:ident| $digest:expr) => {
        pub mod $name {
            use super::*;
            #[export_name = concat!(stringify!($name), "_make")]
            pub extern "C" fn make() -> $type { $value }
            #[export_name = concat!(stringify!($name), "_digest")]
            #[allow(unused_unsafe)]
            pub extern "C" fn digest($it: $type) -> f64 { unsafe { $digest } }
            #[export_name = concat!(stringify!($name), "_expected")]
            pub extern "C" fn expected() -> f64 { digest(make()) }
            #[export_name = concat!(stringify!($name), "_crowded")]
            pub extern "C" fn crowded(a: i64, b: i64, c: i8, d: i64, e: i64, x: f64, one: $type, f: i16, two: $type, y: f32, three: $type) -> f64 {
                (a + 2 * b + 3 * c as i64 + 4 * d + 5 * e + 6 * f as i64) as f64 + 7.0 * x + 8.0 * y as f64 + digest(one) + digest(two) + digest(three)
            }
            #[export_name = concat!(stringify!($name), "_relay")]
            pub extern "C" fn relay(callback: extern "C" fn(i64, i64, i8, i64, i64, f64, $type, i16, $type, f32, $type) -> f64) -> f64 {
                callback(1, 2, -3, 4, 5, 0.5, make(), -6, make(), 0.25, make())
            }
            #[export_name = concat!(stringify!($name), "_fetch")]
            pub extern "C" fn fetch(callback: extern "C" fn() -> $type) -> f64 { digest(callback()) }
            #[export_name = concat!(stringify!($name), "_pointer")]
            pub extern "C" fn pointer() -> extern "C" fn($type) -> f64 { digest }
        }
    };
}

#[repr(C)] #[derive(Clone, Copy)] pub union FloatOrBits { pub float: f64, pub bits: u64 }
#[repr(C)] pub union Floats { pub one: f32, pub two: [f32; 2] }
#[repr(C)] pub struct HoldsUnion { pub first: f64, pub second: FloatOrBits }
#[repr(C, packed)] pub struct Packed { pub a: u8, pub b: u32 }
#[repr(C, packed)] pub struct PackedInPlace { pub a: f32, pub b: f32, pub c: u8 }
#[repr(C)] pub struct Grid { pub cells: [[f32; 2]; 2] }
#[repr(C)] pub struct Quad { pub lanes: [f64; 4] }
#[repr(C)] pub struct Odd { pub bytes: [u8; 3] }
#[repr(C)] pub struct Big { pub words: [u32; 20], pub last: FloatOrBits }
#[repr(C)] pub struct Mixed { pub whole: i64, pub part: f64 }
#[repr(C)] pub struct Gap { pub small: f32, pub large: f64 }
#[repr(C)] pub struct Marked { pub value: f32, pub marker: PhantomData<u8> }
#[repr(C)] pub struct Anchored { pub value: f32, pub anchor: [u64; 0] }
#[repr(C, align(16))] pub struct Aligned { pub value: u32 }
#[repr(C, align(16))] pub struct AlignedBig { pub values: [f64; 5] }
#[repr(C)] pub enum Tagged { Nothing, Real(f64) }
#[repr(u8)] pub enum Tight { Nothing, Pair(u8, f32) }

trap!(float_or_bits: FloatOrBits = FloatOrBits { float: 1.5 }, |it| it.float);
trap!(floats: Floats = Floats { two: [1.5, 2.5] }, |it| (it.two[0] + 2.0 * it.two[1]) as f64);
trap!(holds_union: HoldsUnion = HoldsUnion { first: 1.5, second: FloatOrBits { float: 2.5 } }, |it| it.first + 2.0 * it.second.float);
trap!(packed: Packed = Packed { a: 3, b: 70_000 }, |it| (it.a as u32 + 2 * it.b) as f64);
trap!(packed_in_place: PackedInPlace = PackedInPlace { a: 1.5, b: 2.5, c: 3 }, |it| (it.a + 2.0 * it.b + 3.0 * it.c as f32) as f64);
trap!(grid: Grid = Grid { cells: [[1.0, 2.0], [3.0, 4.0]] }, |it| (it.cells[0][0] + 2.0 * it.cells[0][1] + 3.0 * it.cells[1][0] + 4.0 * it.cells[1][1]) as f64);
trap!(quad: Quad = Quad { lanes: [1.0, 2.0, 3.0, 4.0] }, |it| it.lanes[0] + 2.0 * it.lanes[1] + 3.0 * it.lanes[2] + 4.0 * it.lanes[3]);
trap!(odd: Odd = Odd { bytes: [1, 2, 3] }, |it| (it.bytes[0] + 2 * it.bytes[1] + 3 * it.bytes[2]) as f64);
trap!(big: Big = Big { words: [7; 20], last: FloatOrBits { float: 0.5 } }, |it| (it.words[0] + it.words[19]) as f64 + it.last.float);
trap!(mixed: Mixed = Mixed { whole: 9, part: 1.5 }, |it| it.whole as f64 + 2.0 * it.part);
trap!(gap: Gap = Gap { small: 1.5, large: 2.5 }, |it| it.small as f64 + 2.0 * it.large);
trap!(marked: Marked = Marked { value: 1.5, marker: PhantomData }, |it| it.value as f64);
trap!(anchored: Anchored = Anchored { value: 1.5, anchor: [] }, |it| it.value as f64);
trap!(aligned: Aligned = Aligned { value: 77 }, |it| it.value as f64);
trap!(aligned_big: AlignedBig = AlignedBig { values: [1.0, 2.0, 3.0, 4.0, 5.0] }, |it| it.values[0] + 2.0 * it.values[4]);
trap!(tagged: Tagged = Tagged::Real(2.5), |it| if let Tagged::Real(real) = it { real } else { 0.0 });
trap!(tight: Tight = Tight::Pair(3, 2.5), |it| if let Tight::Pair(a, b) = it { a as f64 + 2.0 * b as f64 } else { 0.0 });
trap!(wide: i128 = (5 << 64) + 3, |it| ((it >> 64) as i32 * 10 + it as i32) as f64);
