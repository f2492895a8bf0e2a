use proc_macro2::TokenStream;

pub fn expand(_: TokenStream) -> TokenStream {
    quote::quote!(::core::compile_error! { "not implemented" })
}
