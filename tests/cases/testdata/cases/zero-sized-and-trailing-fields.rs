//@ about: Empty structs, empty arrays and markers take no room but keep their alignment, and handles stay distinct.
//@ layout: Parcel kind weight
//@ layout: Letter length
//@ layout: Raised flag
//@ c: parcel_make().weight == 300 && parcel_make().kind == 2
//@ c: depot_number(depot_open()) == 11
//@ py: m.parcel_make().weight == 300 and m.depot_number(m.depot_open()) == 11

use std::marker::{PhantomData, PhantomPinned};

pub struct Fragile;
pub struct Labels(Fragile, PhantomData<String>);
#[repr(C)]
pub struct Nothing {}

#[repr(C)]
pub struct Parcel { pub kind: u8, pub labels: Labels, pub gap: [u64; 0], pub none: Nothing, pub units: [(); 9], pub weight: u16 }

#[repr(C)]
pub struct Letter { pub length: u8, pub text: [u32; 0] }

#[repr(C, align(8))]
pub struct Line;
#[repr(C)]
pub struct Raised { pub flag: bool, pub line: Line }

#[repr(C)]
pub struct Depot { _data: [u8; 0], _marker: PhantomData<(*mut u8, PhantomPinned)> }
pub enum Van {}

#[no_mangle]
pub extern "C" fn parcel_make() -> Parcel {
    Parcel { kind: 2, labels: Labels(Fragile, PhantomData), gap: [], none: Nothing {}, units: [(); 9], weight: 300 }
}
#[no_mangle]
pub extern "C" fn depot_open() -> *mut Depot { 11 as *mut Depot }
#[no_mangle]
pub extern "C" fn depot_number(depot: *mut Depot) -> usize { depot as usize }
#[no_mangle]
pub extern "C" fn van_park(_: *mut Van) -> Nothing { Nothing {} }
