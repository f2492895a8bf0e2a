//! Expands a call of `det_regex!`: compiles each pattern and wraps its code as the call asks.

use det_regex_compiler::diagnostic::Error;
use det_regex_compiler::pipeline::check;
use det_regex_compiler::symbols::Unit;
use det_regex_compiler::syntax::{Fragment, parse};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use crate::input::{Body, Form, Header, Input, Item};
use crate::{emit, tokens};

pub fn expand(input: Input) -> TokenStream {
    match input {
        Input::Expression(body) => expression(&body),
        Input::Model(model) => tokens::expression(&model),
        Input::Items(items) => Items::default().expand(&items),
    }
}

/// The code that implements `Pattern` for the type `name`.
fn implementation(body: &Body, fragments: &[Fragment], name: &str) -> Result<TokenStream, Error> {
    let pattern = parse(&body.literal.text, body.literal.unit, fragments)?;
    let compiled = check(&pattern, body.options.mode)?.compile()?;
    Ok(emit::tokens(&emit::pattern(&pattern, &compiled, name)))
}

fn compile_error(body: &Body, error: &Error) -> TokenStream {
    let message = error.to_string();
    quote::quote_spanned!(body.literal.span=> ::core::compile_error! { #message })
}

fn expression(body: &Body) -> TokenStream {
    let import = body.options.import();
    match implementation(body, &[], "__Pattern") {
        Ok(code) => quote!({ #import enum __Pattern {} #code __rt::Regex::<__Pattern>::__NEW }),
        Err(error) => compile_error(body, &error),
    }
}

#[derive(Default)]
struct Items {
    fragments: Vec<Fragment>,
    /// Errors that lie within fragments, with how each was first reported.
    reported: Vec<(String, TokenStream)>,
}

impl Items {
    fn expand(mut self, items: &[Item]) -> TokenStream {
        let mut code = TokenStream::new();
        for item in items {
            match item {
                Item::Fragment(name, literal) => {
                    let (name, text) = (name.unraw().to_string(), literal.text.clone());
                    self.fragments.push(Fragment { name, text });
                }
                Item::Model(header, model) => code.extend(tokens::item(header, model)),
                Item::Definition(header, body) if header.form == Form::Static => {
                    code.extend(self.static_item(header, body));
                }
                Item::Definition(header, body) => code.extend(self.function(header, body)),
            }
        }
        code
    }

    fn static_item(&mut self, header: &Header, body: &Body) -> TokenStream {
        let Header { visibility, name, .. } = header;
        let attributes = header.documented("A pattern, compiled by `det_regex!`.");
        let (conditions, marker) = (header.conditions(), header.marker());
        let (runtime, import) = (&body.options.runtime, body.options.import());
        match implementation(body, &self.fragments, &marker.to_string()) {
            Ok(code) => quote! {
                #attributes
                #visibility static #name: #runtime::Regex<#marker> = #runtime::Regex::__NEW;
                #conditions #[doc(hidden)] #visibility enum #marker {}
                #conditions const _: () = { #import #code };
            },
            // With the error as its type, no use of the static is a second error.
            Err(error) => {
                let error = self.report(body, &error);
                quote!(#attributes #visibility static #name: #error = loop {};)
            }
        }
    }

    fn function(&mut self, header: &Header, body: &Body) -> TokenStream {
        let Header { visibility, name, form, .. } = header;
        let attributes = header.documented("Whether the pattern matches all of `text`.");
        let (runtime, import) = (&body.options.runtime, body.options.import());
        let is_const = *form == Form::ConstFunction;
        let code =
            parse(&body.literal.text, body.literal.unit, &self.fragments).and_then(|pattern| {
                let (engine, lengths) = check(&pattern, body.options.mode)?.compile_whole()?;
                emit::function_body(pattern.unit, &engine, lengths, is_const)
            });
        let code = match code {
            Ok(code) => TokenStream::from_iter([import, emit::tokens(&code)]),
            Err(error) => self.report(body, &error),
        };
        let text = match body.literal.unit {
            Unit::Char => quote!(#runtime::__private::str),
            Unit::Byte => quote!([#runtime::__private::u8]),
        };
        let constness = is_const.then(|| quote!(const));
        quote! {
            #attributes
            #visibility #constness fn #name(text: &#text) -> #runtime::__private::bool { #code }
        }
    }

    /// A mistake in a fragment is reported the same way for every item that uses it, so that rustc
    /// shows it once.
    fn report(&mut self, body: &Body, error: &Error) -> TokenStream {
        let place = |mark: &det_regex_compiler::diagnostic::Span| {
            Some((&error.sources.get(mark.source)?.fragment.as_ref()?.0, mark.start))
        };
        let places: Option<Vec<_>> = error.marks.iter().map(place).collect();
        let Some(places) = places.filter(|places| !places.is_empty()) else {
            return compile_error(body, error);
        };
        let key = format!("{}{places:?}", error.headline);
        let index = self.reported.iter().position(|known| known.0 == key).unwrap_or_else(|| {
            self.reported.push((key, compile_error(body, error)));
            self.reported.len() - 1
        });
        self.reported[index].1.clone()
    }
}
