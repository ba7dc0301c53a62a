/// Only the offset of `marker` is 1000 + 237.
#[repr(C)]
pub struct Probe {
    pub first: [u8; 1000],
    pub second: [u8; 237],
    pub marker: u8,
    pub last: [u8; 9],
}
