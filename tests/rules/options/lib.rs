#[repr(C)]
pub struct Vec2 {
    pub x: f32,
    pub y: f32,
}

#[repr(C)]
pub struct Config {
    pub scale: f32,
}

#[repr(C)]
pub struct Engine {
    pub secret: u32,
}

#[no_mangle]
pub extern "C" fn api_length(v: Vec2, config: &Config, _engine: *const Engine) -> f32 {
    v.x.hypot(v.y) * config.scale
}

#[no_mangle]
pub extern "C" fn api_excluded() {}

#[no_mangle]
pub extern "C" fn not_included() {}
