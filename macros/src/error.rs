//! Hands errors and warnings to rustc.

use det_regex_compiler::__private::Error;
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

/// Items that show `warnings` at `span`.
pub fn warnings(warnings: &[Error], span: Span) -> TokenStream {
    warnings.iter().map(|it| warning("SYNTAX", &it.to_string(), span)).collect()
}

/// On stable Rust, a macro can warn only by using something deprecated, which is named for the `topic`.
pub fn warning(topic: &str, note: &str, span: Span) -> TokenStream {
    let (defined, used) = (Ident::new(topic, Span::call_site()), Ident::new(topic, span));
    quote!(const _: () = { #[deprecated(note = #note)] const #defined: () = (); #used };)
}
