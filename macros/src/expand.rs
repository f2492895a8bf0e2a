//! Expands a call of `det_regex!`: compiles each pattern and wraps its code as the call asks.

use det_regex_compiler::pipeline::check;
use det_regex_compiler::symbols::Unit;
use proc_macro2::TokenStream;
use quote::quote;

use crate::fragments::Fragments;
use crate::input::{Body, Form, Header, Input, Item};
use crate::{emit, tokens};

pub fn expand(input: Input) -> TokenStream {
    match input {
        Input::Expression(body) => expression(&body).unwrap_or_else(syn::Error::into_compile_error),
        Input::Model(model) => tokens::expression(&model),
        Input::Items(items) => {
            let mut fragments = Fragments::default();
            items.into_iter().map(|item| expand_item(item, &mut fragments)).collect()
        }
    }
}

fn expand_item(item: Item, fragments: &mut Fragments) -> TokenStream {
    let (header, code) = match item {
        Item::Fragment(name, literal) => return fragments.define(&name, literal),
        Item::Model(header, model) => return tokens::item(&header, &model),
        Item::Broken(header, error) => (header, Err(error)),
        Item::Definition(header, body) => {
            let define = if header.form == Form::Static { static_item } else { function };
            let code = define(&header, &body, fragments);
            (header, code)
        }
    };
    code.unwrap_or_else(|error| header.stub(error))
}

/// The code that implements `Pattern` for the type `name`.
fn implementation(body: &Body, fragments: &mut Fragments, name: &str) -> syn::Result<TokenStream> {
    fragments.compile(&body.literal, |pattern| {
        let compiled = check(pattern, body.options.mode)?.compile()?;
        Ok(emit::tokens(&emit::pattern(pattern, &compiled, name)))
    })
}

fn expression(body: &Body) -> syn::Result<TokenStream> {
    let import = body.options.import();
    let code = implementation(body, &mut Fragments::default(), "__Pattern")?;
    Ok(quote!({ #import enum __Pattern {} #code __rt::Regex::<__Pattern>::__NEW }))
}

fn static_item(
    header: &Header,
    body: &Body,
    fragments: &mut Fragments,
) -> syn::Result<TokenStream> {
    let Header { visibility, name, .. } = header;
    let attributes = header.documented("A pattern, compiled by `det_regex!`.");
    let (conditions, hidden, marker) =
        (header.conditions(), header.hidden_visibility(), header.marker());
    let (runtime, import) = (&body.options.runtime, body.options.import());
    let code = implementation(body, fragments, &marker.to_string())?;
    Ok(quote! {
        #attributes
        #visibility static #name: #runtime::Regex<#marker> = #runtime::Regex::__NEW;
        #conditions #[doc(hidden)] #hidden enum #marker {}
        #conditions const _: () = { #import #code };
    })
}

fn function(header: &Header, body: &Body, fragments: &mut Fragments) -> syn::Result<TokenStream> {
    let Header { visibility, name, form, .. } = header;
    let attributes = header.documented("Whether the pattern matches all of `text`.");
    let (runtime, import) = (&body.options.runtime, body.options.import());
    let is_const = *form == Form::ConstFunction;
    let code = fragments.compile(&body.literal, |pattern| {
        let (engine, lengths) = check(pattern, body.options.mode)?.compile_whole()?;
        Ok(emit::tokens(&emit::function_body(pattern, &engine, lengths, is_const)?))
    })?;
    let text = match body.literal.unit {
        Unit::Char => quote!(#runtime::__private::str),
        Unit::Byte => quote!([#runtime::__private::u8]),
    };
    let constness = is_const.then(|| quote!(const));
    Ok(quote! {
        #attributes
        #visibility #constness fn #name(text: &#text) -> #runtime::__private::bool { #import #code }
    })
}
