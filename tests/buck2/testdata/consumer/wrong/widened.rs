#[widen::widen]
#[repr(C)]
pub struct Outer {
    pub first: u8,
    pub second: u8,
}
