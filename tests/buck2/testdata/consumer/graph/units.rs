#[cfg(feature = "wide")]
pub type Length = u64;
#[cfg(not(feature = "wide"))]
pub type Length = u8;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Metres(pub ::Length);
