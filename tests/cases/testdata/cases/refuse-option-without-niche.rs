//@ about: A raw pointer may be null already, so an Option of one is two words wide.
//@ error: Option<*mut u8>
//@ error: Tap

#[repr(C)]
pub struct Tap { pub water: Option<*mut u8> }

#[no_mangle]
pub extern "C" fn tap_open(_: Tap) {}
