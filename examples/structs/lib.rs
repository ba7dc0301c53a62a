/// Uses `Baz` before it is declared; the bindings put them in the order that C needs.
#[repr(C)]
pub struct SomeStruct {
    pub foo: i32,
    pub bar: Baz,
    pub foobar: [u8; 5],
}

#[repr(C)]
pub struct Baz {
    pub bob: f32,
}
