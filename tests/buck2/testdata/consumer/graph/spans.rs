#[repr(C)]
#[derive(marks::Marked)]
pub struct Span {
    pub start: measures::Metres,
    pub end: measures::Metres,
}
