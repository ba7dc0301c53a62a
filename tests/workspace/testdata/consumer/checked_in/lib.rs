#[repr(C)]
pub struct Message {
    pub kind: u8,
    pub length: u32,
}

#[no_mangle]
pub extern "C" fn send(_message: &Message) {}
