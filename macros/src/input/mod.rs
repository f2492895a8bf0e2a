//! Reads a call of `det_regex!`: one expression, or a list of items.

pub mod model;
pub mod variants;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Token, Visibility};

use crate::error::reported;
use crate::literal::PatternLiteral;
use crate::options::Options;
use model::Model;

pub enum Input {
    Expression(Body),
    Model(Box<Model>),
    Items(Vec<Item>),
}

/// A pattern and its options.
pub struct Body {
    pub literal: PatternLiteral,
    pub options: Options,
}

pub enum Item {
    Fragment(Ident, syn::Result<PatternLiteral>),
    Definition(Header, Body),
    Model(Header, Box<Model>),
    /// A definition that cannot be read past its name.
    Broken(Header, syn::Error),
}

/// All that comes before the `=` of a definition.
pub struct Header {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub form: Form,
    pub name: Ident,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Static,
    Function,
    ConstFunction,
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if model::is_ahead(input) {
            return input.parse().map(Self::Model);
        }
        if !is_item_ahead(input) {
            return input.parse().map(Self::Expression);
        }
        let mut items = Vec::new();
        while !input.is_empty() {
            items.push(input.parse()?);
        }
        Ok(Self::Items(items))
    }
}

fn is_item_ahead(input: ParseStream<'_>) -> bool {
    input.peek(Token![#])
        || input.peek(Token![pub])
        || input.peek(Token![let])
        || input.peek(Token![static])
        || input.peek(Token![fn])
        || input.peek(Token![const])
}

impl Parse for Body {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self { literal: input.parse()?, options: input.parse()? })
    }
}

/// Reads an item and its semicolon. A mistake after its name spoils no other item.
impl Parse for Item {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility: Visibility = input.parse()?;
        if let Some(keyword) = input.parse::<Option<Token![let]>>()? {
            let name = input.parse()?;
            let literal = value(input, PatternLiteral::parse)?;
            let is_plain = attributes.iter().all(|attribute| attribute.path().is_ident("doc"));
            if !is_plain || !matches!(visibility, Visibility::Inherited) {
                let message = "a fragment takes no visibility and no attribute but documentation: \
                               it exists only inside this macro call";
                return Ok(Self::Fragment(name, Err(syn::Error::new(keyword.span, message))));
            }
            return Ok(Self::Fragment(name, literal));
        }
        let header = Header { attributes, visibility, form: input.parse()?, name: input.parse()? };
        let ahead = input.fork();
        if ahead.parse::<Token![=]>().is_ok() && model::is_ahead(&ahead) {
            return Ok(match value(input, Parse::parse)? {
                Ok(model) => Self::Model(header, model),
                Err(error) => Self::Broken(header, error),
            });
        }
        Ok(match value(input, Body::parse)? {
            Ok(body) => Self::Definition(header, body),
            Err(error) => Self::Broken(header, error),
        })
    }
}

impl Parse for Form {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.parse::<Option<Token![static]>>()?.is_some() {
            Ok(Self::Static)
        } else if input.parse::<Option<Token![fn]>>()?.is_some() {
            Ok(Self::Function)
        } else if input.peek(Token![const]) && input.peek2(Token![fn]) {
            input.parse::<Token![const]>()?;
            input.parse::<Token![fn]>()?;
            Ok(Self::ConstFunction)
        } else {
            Err(input.error("expected `let`, `static`, `fn` or `const fn`"))
        }
    }
}

/// Reads `= value;`, and moves past the semicolon even where the value is wrong.
fn value<T>(
    input: ParseStream<'_>,
    parse: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<syn::Result<T>> {
    let is_done = |input: ParseStream<'_>| input.is_empty() || input.peek(Token![;]);
    let ahead = input.fork();
    let value = match ahead.parse::<Token![=]>() {
        Ok(_) => parse(&ahead).and_then(|value| match is_done(&ahead) {
            true => Ok(value),
            false => Err(ahead.error("expected `;`")),
        }),
        Err(_) => Err(ahead.error("expected `=`: the macro writes the type or signature itself")),
    };
    if value.is_ok() {
        input.advance_to(&ahead);
    }
    // The next item may begin without the semicolon.
    while !is_done(input) && !is_item_ahead(input) {
        input.parse::<TokenTree>()?;
    }
    input.parse::<Option<Token![;]>>()?;
    Ok(value)
}

impl Header {
    /// The user's attributes, with `fallback` as the documentation if they have none.
    pub fn documented(&self, fallback: &str) -> TokenStream {
        let attributes = &self.attributes;
        let is_documented = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
        let documentation = (!is_documented).then(|| quote!(#[doc = #fallback]));
        quote!(#documentation #(#attributes)*)
    }

    /// The `cfg` attributes, which the hidden items beside a definition need too.
    pub fn conditions(&self) -> TokenStream {
        let conditions =
            self.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        quote!(#(#conditions)*)
    }

    /// `error`, and the item with a type that makes no use of it a second error.
    pub fn stub(&self, error: syn::Error) -> TokenStream {
        let Self { visibility, name, .. } = self;
        let (attributes, conditions) = (self.documented(""), self.conditions());
        let (report, unknown) = unknown_type(&self.marker(), error);
        let item = match self.form {
            Form::Static => quote!(static #name: #unknown = loop {};),
            Form::Function | Form::ConstFunction => {
                quote!(const fn #name<__Text>(_: __Text) -> #unknown { loop {} })
            }
        };
        quote!(#conditions #report #attributes #visibility #item)
    }

    /// The visibility for a hidden item. It is marked as the macro's own, so that lints pass over it.
    pub fn hidden_visibility(&self) -> TokenStream {
        let own = |mut token: TokenTree| {
            token.set_span(Span::call_site());
            token
        };
        self.visibility.to_token_stream().into_iter().map(own).collect()
    }

    /// The name of the hidden type of a static.
    pub fn marker(&self) -> Ident {
        format_ident!("__Pattern{}", self.name.unraw(), span = Span::call_site())
    }
}

/// A module that reports `error`, and a type that it lacks. rustc says nothing of a name missing
/// from such a module, nor of any use of that type.
pub fn unknown_type(module: &Ident, error: syn::Error) -> (TokenStream, TokenStream) {
    let error = reported(error);
    (quote!(mod #module { #error }), quote!(#module::Unknown))
}
