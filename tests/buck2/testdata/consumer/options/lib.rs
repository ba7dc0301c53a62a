#[repr(C)]
pub struct Vec2 {
    pub x: f32,
    pub y: f32,
}

#[repr(C)]
pub struct Body {
    pub position: Vec2,
    pub secret: *mut Secret,
}

#[repr(C)]
pub struct Secret(pub u32);

#[repr(C)]
pub struct Unused(pub u8);

#[no_mangle]
pub extern "C" fn body_height(body: &Body) -> f32 {
    body.position.y
}

#[no_mangle]
pub extern "C" fn body_debug() {}
