//! The derives. Each reads its type, checks that against its patterns, and writes its functions.

mod attributes;
mod field;
pub mod from_regex;
mod input;
pub mod lexer;
mod pairing;
mod rule;
mod values;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::DeriveInput;

use crate::error::reported;
use crate::input::unknown_type;

/// What `write` makes of the type. If that fails, its error and the `stubs`, which are given a type to return so
/// that no call of them is a second error.
fn expand(
    input: TokenStream,
    write: impl FnOnce(&DeriveInput) -> syn::Result<TokenStream>,
    stubs: fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let item: DeriveInput = match syn::parse2(input) {
        Ok(item) => item,
        Err(error) => return reported(error),
    };
    write(&item).unwrap_or_else(|error| {
        let (name, (generics, arguments, conditions)) =
            (&item.ident, item.generics.split_for_impl());
        let (report, unknown) = unknown_type(&format_ident!("__broken"), error);
        let stubs = stubs(unknown);
        quote!(const _: () = { #report impl #generics #name #arguments #conditions { #stubs } };)
    })
}
