//! Token patterns: `names: "..."` and `enum Path: ...`, as expressions and as items.

mod emit;
mod input;
mod variants;

use det_regex_compiler::determinism::Strictness;
use det_regex_compiler::diagnostic::{Error, ErrorKind};
use det_regex_compiler::pipeline::Mode;
use det_regex_compiler::tokens::stages::{Dialect, Tables, check, parse};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::input::{Form, Header};
use input::Source;
pub use input::{Model, is_ahead};

pub fn expression(model: &Model) -> TokenStream {
    let marker = Ident::new("__Model", Span::call_site());
    match implementation(model, &marker) {
        Ok(code) => quote!({ enum #marker {} #code __rt::Model::<#marker>::__NEW }),
        Err(error) => error,
    }
}

pub fn item(header: &Header, model: &Model) -> TokenStream {
    let Header { visibility, name, form, .. } = header;
    let (conditions, marker, runtime) =
        (header.conditions(), header.marker(), &model.options.runtime);
    let code = match form {
        Form::ConstFunction => Err(quote_spanned! {name.span()=> ::core::compile_error! {
            "a token pattern cannot be a `const fn`, since it reads an iterator; use `fn` or `static`"
        }}),
        _ => implementation(model, &marker),
    };
    let attributes = header.documented(match form {
        Form::Static => "A pattern over tokens, compiled by `det_regex!`.",
        _ => "Whether the pattern matches all of `tokens`.",
    });
    let (hidden, value) =
        (quote!(#runtime::tokens::__private), quote!(#runtime::tokens::Model::<#marker>));
    let result = quote!(#runtime::__private::bool);
    let item = match (form, &code) {
        (Form::Static, Ok(_)) => quote!(static #name: #value = #value::__NEW;),
        (_, Ok(_)) => quote! {
            fn #name(tokens: impl #hidden::IntoIterator<Item: #hidden::Token<#marker>>) -> #result {
                #value::__NEW.is_full_match(tokens)
            }
        },
        // These stand-ins keep each use of the item from being a second error.
        (Form::Static, Err(error)) => quote!(static #name: #error = loop {};),
        (_, Err(error)) => quote!(fn #name(_: impl #hidden::IntoIterator) -> #result { #error }),
    };
    let beside = code.ok().map(|code| {
        quote! {
            #conditions #[doc(hidden)] #visibility enum #marker {}
            #conditions const _: () = { #code };
        }
    });
    quote!(#attributes #visibility #item #beside)
}

/// The code that implements `Grammar` for `marker`, or the error to show.
fn implementation(model: &Model, marker: &Ident) -> Result<TokenStream, TokenStream> {
    let (text, dialect) = match &model.source {
        Source::Names(literal) => (&literal.text, Dialect::Names),
        Source::Variants(variants) => (&variants.text, Dialect::Variants),
    };
    let strictness =
        if model.options.mode == Mode::Strong { Strictness::Strong } else { Strictness::Weak };
    let compile = |text: &str| {
        let parsed = parse(text, dialect)?;
        check(&parsed, strictness)?;
        let tables = Tables::new(&parsed, None)?;
        let runtime = &model.options.runtime;
        let grammar = crate::emit::tokens(&emit::grammar(&parsed, &tables, &marker.to_string()));
        let token = match &model.source {
            Source::Names(_) => None,
            Source::Variants(variants) => Some(variants.implement_token(&parsed, &tables, marker)),
        };
        Ok(quote!(use #runtime::tokens::__private as __rt; #grammar #token))
    };
    compile(text).or_else(|error: Error| {
        let span = match &model.source {
            Source::Names(literal) => literal.span,
            Source::Variants(variants) => {
                // That error comes from type checking, so the rest needs a model to stand in.
                if error.kind == ErrorKind::Conflict
                    && let (Some(conflict), Ok(stand_in)) =
                        (variants.conflict(&error), compile("()"))
                {
                    return Ok(quote!(#conflict #stand_in));
                }
                variants.span_of(&error)
            }
        };
        Err(syn::Error::new(span, error).into_compile_error())
    })
}
