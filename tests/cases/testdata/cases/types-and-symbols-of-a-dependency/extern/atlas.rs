#[repr(C)]
#[derive(Clone, Copy)]
pub struct Point<T> { pub x: T, pub y: T }
pub type Word = u64;

#[macro_export]
macro_rules! word { () => { $crate::Word }; }

pub mod api {
    pub const MAX_STOPS: usize = size_of::<crate::Point<u8>>();

    #[no_mangle]
    pub extern "C" fn atlas_version() -> u32 { 7 }
}
