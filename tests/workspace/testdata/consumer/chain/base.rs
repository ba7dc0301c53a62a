#[repr(C)]
pub struct Base {
    pub first: u8,
}
