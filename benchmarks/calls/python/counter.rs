//! What the benchmark calls: C functions, and an ordinary struct to expose.

#[repr(C)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[no_mangle]
pub extern "C" fn add(a: i32, b: i32) -> i32 {
    a.wrapping_add(b)
}

#[no_mangle]
pub extern "C" fn scale(point: &mut Point, by: f64) {
    point.x *= by;
    point.y *= by;
}

#[no_mangle]
pub extern "C" fn mirror(point: Point) -> Point {
    Point { x: point.y, y: point.x }
}

/// What one would write by hand in place of `Counter::add`.
#[no_mangle]
pub extern "C" fn bump(total: &mut i64, amount: i64) -> i64 {
    *total = total.wrapping_add(amount);
    *total
}

#[derive(Default)]
pub struct Counter {
    total: i64,
}

impl Counter {
    pub fn add(&mut self, amount: i64) -> i64 {
        bump(&mut self.total, amount)
    }
}
