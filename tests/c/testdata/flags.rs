bitflags::bitflags! {
    /// What may be done with a file.
    #[repr(transparent)]
    pub struct Access: u8 {
        const READ = 1;
        const WRITE = 1 << 1;
        const BOTH = Self::READ.bits() | Self::WRITE.bits();
    }

    #[repr(transparent)]
    pub struct Lanes: u64 {
        const FIRST = 1;
        const LAST = 1 << 63;
    }

    #[repr(C)]
    pub struct Style: u16 {
        const BOLD = 1;
        const ITALIC = 4;
    }
}

pub const NO_ACCESS: Access = Access::empty();

#[no_mangle]
pub extern "C" fn grant(access: Access, lanes: Lanes, style: Style) -> bool {
    access.is_all() && style.is_all() && lanes.is_empty()
}
