//! Token patterns: `names: "..."` and `enum Path: ...`, as expressions and as items.

mod emit;

use det_regex_compiler::__private::models::{self, Dialect, Parsed};
use det_regex_compiler::__private::{Error, ErrorKind, Heap};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::error::{reported, warnings};
use crate::input::model::{Model, Source};
use crate::input::{Form, Header};

pub fn expression(model: &Model, heap: Heap) -> TokenStream {
    let marker = Ident::new("__Model", Span::call_site());
    match implementation(model, heap, &marker) {
        Ok(code) => quote!({ enum #marker {} #code __rt::Model::<#marker>::__NEW }),
        Err(error) => reported(error),
    }
}

pub fn item(header: &Header, model: &Model, heap: Heap) -> TokenStream {
    let Header { visibility, name, form, .. } = header;
    let (marker, runtime) = (header.marker(), &model.options.runtime);
    let (hidden, value) =
        (quote!(#runtime::tokens::__private), quote!(#runtime::tokens::Model::<#marker>));
    let (documentation, item) = match form {
        Form::Static => (
            "A pattern over tokens, compiled by `det_regex!`.",
            quote!(static #name: #value = #value::__NEW;),
        ),
        Form::Function => (
            "Whether the pattern matches all of the tokens.",
            quote! {
                fn #name(
                    __tokens: impl #hidden::IntoIterator<Item: #hidden::Token<#marker>>,
                ) -> #runtime::__private::bool {
                    #value::__NEW.is_full_match(__tokens)
                }
            },
        ),
        Form::ConstFunction => {
            let message = "a token pattern cannot be a `const fn`, since it reads an iterator; use `fn` or `static`";
            return header.stub(syn::Error::new(name.span(), message));
        }
    };
    let (attributes, conditions, marker_visibility) =
        (header.documented(documentation), header.conditions(), header.hidden_visibility());
    match implementation(model, heap, &marker) {
        Ok(code) => quote! {
            #attributes #visibility #item
            #conditions #[doc(hidden)] #marker_visibility enum #marker {}
            #conditions const _: () = { #code };
        },
        Err(error) => header.stub(error),
    }
}

/// The code that implements `Grammar` for `marker`.
fn implementation(model: &Model, heap: Heap, marker: &Ident) -> syn::Result<TokenStream> {
    let (text, dialect) = match &model.source {
        Source::Names(literal) => (&literal.text, Dialect::Names),
        Source::Variants(variants) => (&variants.text, Dialect::Variants),
    };
    let compile = |text: &str| {
        let parsed =
            Parsed { names_win: model.options.xsd11.is_some(), ..models::read(text, dialect)? };
        let tables = models::compile(&parsed, model.options.mode, model.options.heap(heap))?;
        let runtime = &model.options.runtime;
        let grammar = emit::grammar(&parsed, &tables, marker);
        let extra = match &model.source {
            Source::Names(literal) => warnings(&parsed.warnings, literal.span),
            Source::Variants(variants) => variants.implement_token(&parsed, &tables, marker),
        };
        Ok(quote!(use #runtime::tokens::__private as __rt; #grammar #extra))
    };
    compile(text).or_else(|error: Error| {
        let span = match &model.source {
            Source::Names(literal) => literal.span,
            Source::Variants(variants) => {
                // That error comes from type checking, so the rest needs a model to stand in.
                if error.kind == ErrorKind::Conflict {
                    if let (Some(conflict), Ok(stand_in)) =
                        (variants.conflict(&error), compile("()"))
                    {
                        return Ok(quote!(#conflict #stand_in));
                    }
                }
                variants.span_of(&error)
            }
        };
        Err(syn::Error::new(span, error))
    })
}
