#![no_std]

/// 16 bytes on i686, and 24 on a 64-bit host.
#[repr(C)]
pub struct Record {
    pub count: usize,
    pub kind: u8,
    pub total: u64,
}
