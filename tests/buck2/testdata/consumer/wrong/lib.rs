#[repr(C)]
pub struct Inner(pub u8);

#[repr(C)]
pub struct Outer {
    pub first: Inner,
    pub second: u8,
}
