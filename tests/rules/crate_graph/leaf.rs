// `async` is a name only in the 2015 edition.
#[repr(C)]
pub struct Leaf {
    pub async: u8,
    #[cfg(feature = "wide")]
    pub by_feature: [u8; 2],
    #[cfg(leaf_flag)]
    pub by_flag: [u8; 4],
    // The bound crate's features are not this crate's.
    #[cfg(feature = "extra-field")]
    pub leaked: [u8; 8],
}

#[export_name = env!("LEAF_SYMBOL")]
pub extern "C" fn answer() -> u32 {
    42
}
