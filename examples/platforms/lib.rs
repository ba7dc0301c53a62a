use core::ffi::c_long;

/// Each field's size, alignment or presence depends on the platform.
#[repr(C)]
pub struct FileInfo {
    pub mode: c_long,
    pub name_length: usize,
    #[cfg(windows)]
    pub attributes: u32,
    pub kind: u8,
    pub size: u64,
}
