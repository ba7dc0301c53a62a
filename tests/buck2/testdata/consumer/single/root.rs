#[cfg(feature = "made")]
mod generated;

#[repr(C)]
pub struct Checked(pub u8, #[cfg(debug_assertions)] pub u64);
