#[repr(C)]
#[derive(Clone, Copy)]
pub struct Vec2 { pub x: f32, pub y: f32 }

#[repr(transparent)]
pub struct Ticks(i64);

#[repr(C)]
pub struct Body { pub id: u8, pub path: [Vec2; 2], pub age: Ticks }

pub const ONE: Vec2 = Vec2 { x: 1.0, y: 2.0 };

#[no_mangle]
pub static LIMIT: u8 = 7;

#[no_mangle]
pub extern "C" fn swap(v: Vec2) -> Vec2 { Vec2 { x: v.y, y: v.x } }

#[no_mangle]
pub extern "C" fn body_age(body: Body, more: Ticks) -> Ticks { Ticks(body.age.0 + more.0 + body.path[1].y as i64) }
