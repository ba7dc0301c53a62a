//! Ordinary Rust whose names and shapes get in the wrappers' way.

#[repr(C)]
#[derive(Clone, Copy, PartialEq, PartialOrd, Debug)]
pub struct Point { pub x: f32, pub length: f32 }

impl Point {
    pub fn length(&self) -> f32 { self.x }
    pub fn grow(&mut self) -> &mut Self { self.x += 1.0; self }
}

pub fn widen(all: &mut [Point], one: &mut Point, pair: (u8, Point)) -> Option<Point> {
    all[0].x += 1.0;
    one.x += pair.0 as f32;
    Some(pair.1)
}

#[derive(Clone, Default, PartialEq)]
pub struct Shim { pub value: u8, pub scope: Option<String> }

impl Shim {
    pub fn dispose(&self) -> u8 { 1 }
    pub fn shim(&self) -> u8 { 2 }
    pub fn get_type(&self) -> u8 { 3 }
    pub fn int_ptr(&self, scope: &str, result: &str, scope_wire: u8, r#ref: &str, this: u8) -> String {
        format!("{scope}{result}{scope_wire}{}{this}", r#ref)
    }
}

pub struct Action;
pub struct Exception;

#[derive(Clone, PartialEq, Debug)]
pub enum Value { Value(u8), Point(Point), Points(Vec<Point>), String { string: String, tag: u8 }, Type, ValueTag, Func(Option<Point>) }

impl Value {
    pub fn new() -> Self { Value::Type }
    pub fn point(&self) -> Option<Point> { if let Value::Point(p) = self { Some(*p) } else { None } }
    pub fn each(&self, f: impl Fn(u8) -> u8) -> u8 { f(1) }
}

#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Mode { Off, On }

impl Mode {
    pub fn is_on(self) -> bool { matches!(self, Mode::On) }
}

pub fn main() -> u8 { 4 }
pub fn nine(t: (u8, u8, u8, u8, u8, u8, u8, String, usize)) -> (u8, u8, u8, u8, u8, u8, u8, String, usize) { t }
pub fn sizes(sizes: &mut [usize], back: isize) -> Vec<Option<isize>> { sizes[0] += 1; vec![Some(back), None] }
pub fn nested(rows: Vec<Option<Vec<(String, Vec<u8>)>>>) -> Vec<Option<Vec<(String, Vec<u8>)>>> { rows }
pub fn nudge(f: impl Fn(&mut Point, bool, &mut [usize]) -> bool) -> f32 {
    let (mut point, mut sizes) = (Point { x: 1.0, length: 0.0 }, [0]);
    if f(&mut point, true, &mut sizes) { point.x + sizes[0] as f32 } else { 0.0 }
}

pub trait Source {
    fn to_string(&self) -> String;
    fn read(&mut self, call: usize, context: Option<&str>) -> Result<Vec<Shim>, String>;
}

pub fn drain(source: &mut dyn Source) -> String {
    match source.read(1, None) {
        Ok(all) => format!("{} {}", source.to_string(), all.len()),
        Err(message) => message,
    }
}
