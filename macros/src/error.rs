//! Hands errors and warnings to rustc.

use det_regex_compiler::__private::Pattern;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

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

/// Items that show the warnings of `pattern` at `span`. On stable Rust, a macro can warn only by using
/// something deprecated.
pub fn warnings(pattern: &Pattern, span: Span) -> TokenStream {
    let (defined, used) = (Ident::new("SYNTAX", Span::call_site()), Ident::new("SYNTAX", span));
    let notes = pattern.warnings.iter().map(ToString::to_string);
    quote!(#(const _: () = { #[deprecated(note = #notes)] const #defined: () = (); #used };)*)
}
