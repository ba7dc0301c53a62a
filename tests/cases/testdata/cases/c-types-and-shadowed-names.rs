//@ about: C's types come through globs and module paths, while the crate's own Option, Box and u32 shadow the usual ones.
//@ flags: --edition 2015
//@ layout: Meter sign total fd owned
//@ layout: odd::Odd maybe boxed wide
//@ c: meter_total(meter_make()) == -5 && meter_make().fd == 2
//@ py: m.meter_total(m.meter_make()) == -5

use std::os::raw::*;
use std::os::unix::io::RawFd;

#[repr(C)]
pub struct Meter { pub sign: c_char, pub total: ::std::ffi::c_long, pub fd: RawFd, pub owned: std::num::Wrapping<c_ushort> }

pub mod odd {
    #[repr(C)]
    pub struct Option<T> { pub present: bool, pub value: T }
    #[repr(C)]
    pub struct Box<T>(pub [T; 3]);
    type u32 = u64;

    #[repr(C)]
    pub struct Odd { pub maybe: Option<&'static u8>, pub boxed: Box<u8>, pub wide: u32 }
}

#[no_mangle]
pub extern fn meter_make() -> Meter { Meter { sign: 1, total: -5, fd: 2, owned: std::num::Wrapping(1) } }
#[no_mangle]
pub extern fn meter_total(meter: Meter) -> c_long { meter.total }
