//@ about: Generic enums and unions take pointers, callbacks, arrays and negative constants as arguments, and equal instances are one type.
//@ layout: Bench reading either low high hook raw
//@ c: bench_make().reading.Found._0 == 2.5 && bench_make().hook.value(3) == 4
//@ c: slot_int(slot_from_alias(5)) == 5
//@ py: m.slot_int(m.slot_from_alias(5)) == 5 and m.bench_make().either.right[2] == 3

use std::ffi::{c_char, c_int};

#[repr(C, u8)]
pub enum Lookup<T, E = ()> { Found(T), Missing(E) }
#[repr(C)]
pub union Either<L: Copy, R: Copy> { pub left: L, pub right: R }
#[repr(C)]
pub struct Biased<const BIAS: i8, const ROUND: bool = true> { pub raw: u16 }
#[repr(C)]
pub struct Slot<T> { pub value: T }
type Count = i32;

#[repr(C)]
pub struct Bench<'a> {
    pub reading: Lookup<f64>,
    pub either: Either<&'a u8, [u32; 3]>,
    pub low: Biased<-1>,
    pub high: Biased<1, { 1 > 2 }>,
    pub hook: Slot<extern "C" fn(c_int) -> c_int>,
    pub raw: Slot<Slot<*const c_char>>,
}

extern "C" fn next(n: c_int) -> c_int { n + 1 }

#[no_mangle]
pub extern "C" fn bench_make() -> Bench<'static> {
    Bench {
        reading: Lookup::Found(2.5), either: Either { right: [1, 2, 3] }, low: Biased { raw: 1 }, high: Biased { raw: 2 },
        hook: Slot { value: next }, raw: Slot { value: Slot { value: 0 as _ } },
    }
}
#[no_mangle]
pub extern "C" fn slot_from_alias(value: Count) -> Slot<Count> { Slot { value } }
#[no_mangle]
pub extern "C" fn slot_int(slot: Slot<c_int>) -> i32 { slot.value }
