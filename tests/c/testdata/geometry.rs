//! Shapes on a canvas.

use std::ffi::{c_char, c_void};

/// The most shapes that a canvas holds.
pub const MAX_SHAPES: u32 = 64;
pub const ORIGIN: Point = Point { x: 0.0, y: 0.0 };

/// A place on the canvas.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

#[repr(u8)]
pub enum Fill {
    Hollow,
    /// Painted all over.
    Solid = 4,
}

#[repr(C)]
pub enum Shape {
    Empty,
    Circle { center: Point, radius: f32 },
    Line([Point; 2]),
}

/// Owns its shapes.
pub struct Canvas(Vec<Shape>);

pub type Visitor = extern "C" fn(shape: &Shape, data: *mut c_void);

#[no_mangle]
pub static GEOMETRY_VERSION: u32 = 3;

#[no_mangle]
#[must_use]
pub extern "C" fn canvas_new() -> Box<Canvas> {
    Box::new(Canvas(Vec::new()))
}

#[no_mangle]
pub extern "C" fn canvas_free(_canvas: Option<Box<Canvas>>) {}

/// Returns how many shapes there are now.
#[no_mangle]
pub extern "C" fn canvas_add(canvas: &mut Canvas, shape: Shape, fill: Fill) -> usize {
    let _ = fill;
    canvas.0.push(shape);
    canvas.0.len()
}

#[no_mangle]
pub extern "C" fn canvas_visit(canvas: &Canvas, visitor: Option<Visitor>, data: *mut c_void) {
    if let Some(visitor) = visitor {
        canvas.0.iter().for_each(|shape| visitor(shape, data));
    }
}

#[no_mangle]
pub extern "C" fn canvas_first(canvas: &Canvas) -> &Shape {
    &canvas.0[0]
}

#[no_mangle]
#[deprecated(note = "use canvas_add")]
pub extern "C" fn canvas_draw(_canvas: &mut Canvas, _script: *const c_char) {}

#[no_mangle]
pub extern "C" fn geometry_abort() -> ! {
    std::process::abort()
}
