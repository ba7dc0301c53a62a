pub const BANNER: &str = env!("BANNER");

#[no_mangle]
pub extern "C" fn banner_width() -> units::Metres {
    units::Metres(5)
}
