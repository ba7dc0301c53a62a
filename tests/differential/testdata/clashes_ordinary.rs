#![allow(warnings)]

macro_rules! classes {
    ($($name:ident)*) => { $(
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Hash)]
        pub struct $name { pub text: String }
        impl $name {
            pub fn all(SAMPLE_API: Vec<Option<Self>>, visit: &dyn Fn(u8)) -> Result<Vec<Self>, error> { loop {} }
        }
    )* };
}

// Names of the variables, members and helpers that the bindings add.
classes!(failure out other handle_ wire tag raise_failure Traits Equals GetHashCode ToString Dispose ReleaseCallback MonoPInvokeCallbackAttribute);

#[derive(Clone, Copy)]
pub enum T { SAMPLE_API }

pub enum error { Text(String), Tagged(tag) }
impl std::fmt::Display for error {
    fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { loop {} }
}
impl error {
    pub fn with(&self, tagged: &tag, kinds: Vec<Option<T>>) {}
}

pub enum Figure { Dot(u8), Figure { Tag: u8 } }
impl Figure {
    pub fn Figure_Dot_Body(&self) {}
}

pub struct Size { pub value: f64 }
impl Size {
    pub fn new(Size: f64) -> Self { loop {} }
}

pub trait Visitor { fn visit(&self, NotImplementedError: u8); }
pub fn walk(visitor: &dyn Visitor) {}
