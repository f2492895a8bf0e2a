use proc_macro2::TokenStream;

pub fn subset(_: TokenStream) -> TokenStream {
    quote::quote!(::core::compile_error! { "not implemented" })
}

pub fn equivalent(_: TokenStream) -> TokenStream {
    quote::quote!(::core::compile_error! { "not implemented" })
}

pub fn disjoint(_: TokenStream) -> TokenStream {
    quote::quote!(::core::compile_error! { "not implemented" })
}
