use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn widen(_: TokenStream, _: TokenStream) -> TokenStream {
    "#[repr(C)] pub struct Outer { pub first: u64, pub second: u8 }".parse().unwrap()
}
