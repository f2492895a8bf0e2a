//! Turns the pages of the manual into modules for rustdoc.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Token;
use syn::parse::Parser;
use syn::punctuated::Punctuated;

use crate::combined;
use crate::error::reported;

/// A module for each of the names in `input`, with the links between pages pointing at those.
pub fn expand(input: TokenStream) -> TokenStream {
    let names = Punctuated::<Ident, Token![,]>::parse_terminated.parse2(input);
    let modules = names.and_then(|names| {
        let names = Vec::from_iter(names);
        combined(names.iter().map(|name| module(name, &names)))
    });
    modules.map_or_else(reported, TokenStream::from_iter)
}

fn file(page: &Ident) -> String {
    page.to_string().replace('_', "-") + ".md"
}

fn module(page: &Ident, pages: &[Ident]) -> syn::Result<TokenStream> {
    let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("docs");
    let path = folder.join(file(page)).display().to_string();
    let text = fs::read_to_string(&path)
        .map_err(|error| syn::Error::new(page.span(), format!("cannot read {path}: {error}")))?;
    // Rustdoc does not copy pictures.
    let text: String = text.split_inclusive('\n').filter(|line| !line.starts_with("![")).collect();
    let link = |text: String, to: &Ident| {
        text.replace(&format!("]({}", file(to)), &format!("](crate::manual::{to}"))
    };
    let text = pages.iter().fold(text, link);
    // Including the file is what makes Cargo run rustdoc again once it changes.
    Ok(quote!(#[doc = #text] pub mod #page { const _: &str = include_str!(#path); }))
}
