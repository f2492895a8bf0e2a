//! Reads a call of `det_regex!`: one expression, or a list of items.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Token, Visibility};

use crate::literal::PatternLiteral;
use crate::options::Options;
use crate::tokens::{self, Model};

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
    Fragment(Ident, PatternLiteral),
    Definition(Header, Body),
    Model(Header, Box<Model>),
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
        if tokens::is_ahead(input) {
            return input.parse().map(Self::Model);
        }
        let ahead = input.fork();
        let has_attributes = !ahead.call(Attribute::parse_outer)?.is_empty();
        ahead.parse::<Visibility>()?;
        let has_keyword = ahead.peek(Token![let])
            || ahead.peek(Token![static])
            || ahead.peek(Token![fn])
            || ahead.peek(Token![const]);
        if !has_attributes && !has_keyword {
            return input.parse().map(Self::Expression);
        }
        let mut items = Vec::new();
        while !input.is_empty() {
            items.push(input.parse()?);
            if !input.is_empty() {
                input.parse::<Token![;]>()?;
            }
        }
        Ok(Self::Items(items))
    }
}

impl Parse for Body {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self { literal: input.parse()?, options: input.parse()? })
    }
}

impl Parse for Item {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility: Visibility = input.parse()?;
        let form = if let Some(keyword) = input.parse::<Option<Token![let]>>()? {
            let is_plain = attributes.iter().all(|attribute| attribute.path().is_ident("doc"));
            if !is_plain || !matches!(visibility, Visibility::Inherited) {
                let message = "a fragment takes no visibility and no attribute but documentation: \
                               it exists only inside this macro call";
                return Err(syn::Error::new(keyword.span, message));
            }
            None
        } else if input.parse::<Option<Token![static]>>()?.is_some() {
            Some(Form::Static)
        } else if input.parse::<Option<Token![fn]>>()?.is_some() {
            Some(Form::Function)
        } else if input.peek(Token![const]) && input.peek2(Token![fn]) {
            input.parse::<Token![const]>()?;
            input.parse::<Token![fn]>()?;
            Some(Form::ConstFunction)
        } else {
            return Err(input.error("expected `let`, `static`, `fn` or `const fn`"));
        };
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        let Some(form) = form else { return Ok(Self::Fragment(name, input.parse()?)) };
        let header = Header { attributes, visibility, form, name };
        Ok(match tokens::is_ahead(input) {
            true => Self::Model(header, input.parse()?),
            false => Self::Definition(header, input.parse()?),
        })
    }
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

    /// The name of the hidden type of a static.
    pub fn marker(&self) -> Ident {
        format_ident!("__Pattern{}", self.name.unraw(), span = Span::call_site())
    }
}
