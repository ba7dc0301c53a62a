mod ffi;

include!(concat!(env!("OUT_DIR"), "/slots.rs"));

pub const VERSION: &str = env!("VERSION");
