#[repr(C)]
pub struct Top {
    pub base: base::Base,
    pub own: u16,
}
