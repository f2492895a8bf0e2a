//! Hands an error to rustc.

use proc_macro2::{TokenStream, TokenTree};

/// A bare `compile_error!`. The path that `syn` puts before it has the user's span, and so in a crate
/// of edition 2015 would name nothing.
pub fn reported(error: syn::Error) -> TokenStream {
    let is_path = |token: &TokenTree| match token {
        TokenTree::Punct(mark) => mark.as_char() == ':',
        TokenTree::Ident(name) => name == "core",
        _ => false,
    };
    error.into_compile_error().into_iter().filter(|token| !is_path(token)).collect()
}
