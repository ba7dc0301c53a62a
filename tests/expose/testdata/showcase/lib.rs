//! Ordinary Rust that uses every row of the table and every safety rule.

mod allocator;
mod callbacks;
mod objects;
mod threads;
mod values;

pub use allocator::live_allocations;
pub use callbacks::*;
pub use objects::*;
pub use threads::*;
pub use values::*;

/// Its `Settings` clashes with the other module's.
pub mod audio {
    #[derive(Default)]
    pub struct Settings {
        pub volume: u8,
    }
}

/// Its `Settings` clashes with the other module's.
pub mod video {
    #[derive(Default)]
    pub struct Settings {
        pub width: u32,
    }
}

/// An export beside the exposed items.
#[no_mangle]
pub extern "C" fn showcase_raw_add(a: i32, b: i32) -> i32 {
    a.wrapping_add(b)
}

/// A hand-written counterpart of `Counter::add`, for benchmarks.
#[no_mangle]
pub extern "C" fn showcase_raw_bump(total: &mut i64, amount: i64) -> i64 {
    *total = total.wrapping_add(amount);
    *total
}

/// Left out: it is generic.
pub fn identity<T>(value: T) -> T {
    value
}

/// Left out: it is async.
pub async fn later() {}

/// Left out: it is unsafe.
///
/// # Safety
/// `pointer` must be readable.
pub unsafe fn peek(pointer: *const u8) -> u8 {
    *pointer
}
