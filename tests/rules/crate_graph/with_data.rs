#![doc = include_str!("with_data.md")]

include!("length.in");

#[repr(C)]
pub struct Included {
    pub bytes: [u8; DATA_LENGTH],
}

pub fn docs() -> &'static [u8] {
    include_bytes!("with_data.md")
}
