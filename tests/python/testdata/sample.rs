//! Plane geometry.
use std::ffi::c_char;

/// The most corners that a polygon may have.
pub const MAX_CORNERS: u32 = 64;

/// A place in the plane.
#[repr(C)]
pub struct Point {
    /// To the right.
    pub x: f64,
    pub y: f64,
}

#[repr(u8)]
pub enum Fill {
    Hollow,
    Solid,
}

#[repr(C)]
pub enum Shape {
    Empty,
    Circle { radius: f64 },
}

pub struct Canvas;

/// Is told of each corner.
pub type Visit = extern "C" fn(corner: &Point) -> bool;

#[no_mangle]
pub static mut DRAWN: u32 = 0;

/// Returns the point `percent` of the way from `a` to `b`.
#[no_mangle]
pub extern "C" fn between(a: Point, b: Point, percent: u8) -> Point {
    let part = f64::from(percent) / 100.0;
    Point { x: a.x + part * (b.x - a.x), y: a.y + part * (b.y - a.y) }
}

#[no_mangle]
pub extern "C" fn draw(canvas: &mut Canvas, shape: Shape, fill: Fill, label: *const c_char, visit: Option<Visit>) {}
