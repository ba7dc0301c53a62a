use proc_macro::TokenStream;

#[proc_macro_derive(Marked)]
pub fn marked(_: TokenStream) -> TokenStream {
    TokenStream::new()
}
