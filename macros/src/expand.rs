//! Expands a call of `det_regex!`: compiles each pattern and wraps its code as the call asks.

use det_regex_compiler::__private::{
    Heap, Request, Strategy, Unit, Usage, Whole, check, check_for,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::Marker;
use crate::error::reported;
use crate::fragments::Fragments;
use crate::input::{Body, Form, Header, Input, Item};
use crate::{emit, tokens};

/// What the patterns of one call share.
struct Call {
    fragments: Fragments,
    heap: Heap,
}

pub fn expand(input: TokenStream, heap: Heap) -> TokenStream {
    let call = &mut Call { fragments: Fragments::default(), heap };
    match syn::parse2(input) {
        Ok(Input::Expression(body)) => expression(&body, call).unwrap_or_else(reported),
        Ok(Input::Model(model)) => tokens::expression(&model, heap),
        Ok(Input::Items(items)) => items.into_iter().map(|item| expand_item(item, call)).collect(),
        Err(error) => reported(error),
    }
}

fn expand_item(item: Item, call: &mut Call) -> TokenStream {
    let (header, code) = match item {
        Item::Fragment(name, literal) => return call.fragments.define(&name, literal),
        Item::Model(header, model) => return tokens::item(&header, &model, call.heap),
        Item::Broken(header, error) => (header, Err(error)),
        Item::Definition(header, body) => {
            let define = if header.form == Form::Static { static_item } else { function };
            let code = define(&header, &body, call);
            (header, code)
        }
    };
    code.unwrap_or_else(|error| header.stub(error))
}

/// The code that implements `Pattern` for the type `marker`.
fn implementation(body: &Body, call: &Call, marker: &Ident) -> syn::Result<TokenStream> {
    call.fragments.compile(&body.literal, body.options.dialect, |pattern| {
        let request = Request { is_partial: true, ..body.options.request(call.heap) };
        let strategy = Strategy::choose(&check(pattern, body.options.mode)?, request)?;
        let marker = Marker {
            name: marker,
            source: body.literal.written(),
            has_fields: true,
            runs_alone: false,
        };
        Ok(emit::pattern(pattern, &strategy, &marker))
    })
}

fn expression(body: &Body, call: &Call) -> syn::Result<TokenStream> {
    let import = body.options.import();
    let code = implementation(body, call, &emit::word("__Pattern"))?;
    Ok(quote!({ #import enum __Pattern {} #code __rt::Regex::<__Pattern>::__NEW }))
}

fn static_item(header: &Header, body: &Body, call: &Call) -> syn::Result<TokenStream> {
    let Header { visibility, name, .. } = header;
    let attributes = header.documented("A pattern, compiled by `det_regex!`.");
    let (conditions, hidden, marker) =
        (header.conditions(), header.hidden_visibility(), header.marker());
    let (runtime, import) = (&body.options.runtime, body.options.import());
    let code = implementation(body, call, &marker)?;
    Ok(quote! {
        #attributes
        #visibility static #name: #runtime::Regex<#marker> = #runtime::Regex::__NEW;
        #conditions #[doc(hidden)] #hidden enum #marker {}
        #conditions const _: () = { #import #code };
    })
}

fn function(header: &Header, body: &Body, call: &Call) -> syn::Result<TokenStream> {
    let Header { visibility, name, form, .. } = header;
    let attributes = header.documented("Whether the pattern matches all of the text.");
    let (runtime, import) = (&body.options.runtime, body.options.import());
    let is_const = *form == Form::ConstFunction;
    let (text, bytes) = match body.literal.unit {
        Unit::Char => (quote!(#runtime::__private::str), quote!(__text.as_bytes())),
        Unit::Byte => (quote!([#runtime::__private::u8]), quote!(__text)),
    };
    let code = call.fragments.compile(&body.literal, body.options.dialect, |pattern| {
        let admitted = check_for(pattern, body.options.mode, Usage::Verdicts)?;
        Ok(match is_const {
            true => emit::const_body(&Whole::choose_const(&admitted)?, pattern.unit, &bytes),
            false => emit::function_body(
                &Whole::choose(&admitted, body.options.request(call.heap))?,
                pattern.unit,
                &bytes,
            ),
        })
    })?;
    let constness = is_const.then(|| quote!(const));
    Ok(quote! {
        #attributes
        #visibility #constness fn #name(__text: &#text) -> #runtime::__private::bool { #import #code }
    })
}
