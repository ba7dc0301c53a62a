//! Shapes on a canvas.

/// The most shapes on one canvas.
pub const MAX_SHAPES: u32 = 64;

/// A place on the canvas.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

#[repr(C)]
pub struct Style {
    /// Red, green, blue and alpha.
    pub color: [u8; 4],
    pub filled: bool,
}

#[repr(u8)]
pub enum Shape {
    Empty,
    Circle { center: Point, radius: f32 },
}

pub struct Canvas(Vec<Shape>);

/// Called with each shape. Return `false` to stop.
pub type Visitor = extern "C" fn(shape: &Shape) -> bool;

#[no_mangle]
pub static CANVAS_VERSION: u32 = 3;

#[no_mangle]
pub extern "C" fn canvas_new() -> Box<Canvas> {
    Box::new(Canvas(Vec::new()))
}

/// Adds a shape.
///
/// # Panics
/// If there are `MAX_SHAPES` already.
#[no_mangle]
pub extern "C" fn canvas_add(canvas: &mut Canvas, shape: Shape) {
    assert!(canvas.0.len() < MAX_SHAPES as usize);
    canvas.0.push(shape);
}

#[no_mangle]
pub extern "C" fn canvas_visit(canvas: &Canvas, visitor: Visitor) -> bool {
    canvas.0.iter().all(|shape| visitor(shape))
}

#[deprecated(note = "use point_move")]
#[no_mangle]
pub extern "C" fn point_shift(point: &mut Point, dx: f32) {
    point.x += dx;
}
