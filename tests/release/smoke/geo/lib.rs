#[repr(C)]
pub struct Rectangle {
    pub width: u8,
    pub height: u64,
}

#[no_mangle]
pub extern "C" fn area(rectangle: Rectangle) -> u64 {
    u64::from(rectangle.width) * rectangle.height
}
