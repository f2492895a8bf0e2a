//! The procedural macros of `det-regex`, which documents them. Depend on that crate instead.

#![forbid(unsafe_code)]

mod compat;
mod derive;
mod emit;
mod error;
mod expand;
mod fragments;
mod input;
mod literal;
mod manual;
mod options;
mod proofs;
#[cfg(test)]
mod snapshots;
mod tokens;

use det_regex_compiler::__private::Heap;
use proc_macro::TokenStream;

#[proc_macro]
pub fn det_regex(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Heap::Available).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn det_regex_without_alloc(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Heap::Missing).into()
}

#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex::expand(input.into(), Heap::Available).into()
}

#[doc(hidden)]
#[proc_macro_derive(FromRegexWithoutAlloc, attributes(regex))]
pub fn derive_from_regex_without_alloc(input: TokenStream) -> TokenStream {
    derive::from_regex::expand(input.into(), Heap::Missing).into()
}

#[proc_macro_derive(Lexer, attributes(regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive::lexer::expand(input.into(), Heap::Available).into()
}

#[doc(hidden)]
#[proc_macro_derive(LexerWithoutAlloc, attributes(regex))]
pub fn derive_lexer_without_alloc(input: TokenStream) -> TokenStream {
    derive::lexer::expand(input.into(), Heap::Missing).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn compat_regex(input: TokenStream) -> TokenStream {
    compat::regex(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn compat_set(input: TokenStream) -> TokenStream {
    compat::set(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn manual(input: TokenStream) -> TokenStream {
    manual::expand(input.into()).into()
}

#[proc_macro]
pub fn assert_subset(input: TokenStream) -> TokenStream {
    proofs::subset(input.into()).into()
}

#[proc_macro]
pub fn assert_equivalent(input: TokenStream) -> TokenStream {
    proofs::equivalent(input.into()).into()
}

#[proc_macro]
pub fn assert_disjoint(input: TokenStream) -> TokenStream {
    proofs::disjoint(input.into()).into()
}

/// Every value, or every error.
fn combined<T>(results: impl IntoIterator<Item = syn::Result<T>>) -> syn::Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<syn::Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}
