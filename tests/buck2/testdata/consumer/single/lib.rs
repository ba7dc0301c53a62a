#[no_mangle]
pub extern "C" fn answer() -> core::ffi::c_long {
    42
}
