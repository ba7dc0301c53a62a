mod generated;
mod written;

#[cfg(feature = "on")]
#[repr(C)]
pub struct Mixed {
    pub bytes: [u8; generated::LENGTH + written::LENGTH],
}
