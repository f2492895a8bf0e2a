use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream};

use crate::input::Header;

/// A `names:` or `enum` pattern with its options, up to the end of the input or a semicolon.
pub struct Model;

pub fn is_ahead(input: ParseStream<'_>) -> bool {
    input.peek(syn::Token![enum])
        || (input.peek(syn::Ident) && input.peek2(syn::Token![:]) && !input.peek2(syn::Token![::]))
}

impl Parse for Model {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Err(input.error("not implemented"))
    }
}

pub fn expression(_: &Model) -> TokenStream {
    TokenStream::new()
}

pub fn item(_: &Header, _: &Model) -> TokenStream {
    TokenStream::new()
}
