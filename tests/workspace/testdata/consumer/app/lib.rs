#[repr(C)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

/// The point halfway between `a` and `b`.
#[no_mangle]
pub extern "C" fn midpoint(a: Point, b: Point) -> Point {
    Point { x: (a.x + b.x) / 2.0, y: (a.y + b.y) / 2.0 }
}
