//! Expands the macros that prove a relation between two patterns: to nothing, or to an error.

use det_regex_compiler::__private::models::{self, Dialect};
use det_regex_compiler::__private::{Relation, Wording, failure, parse, prove};
use proc_macro2::{Span, TokenStream};
use syn::Token;
use syn::parse::{Parse, ParseStream};

use crate::error::reported;
use crate::input::model;
use crate::literal::PatternLiteral;

pub fn subset(input: TokenStream) -> TokenStream {
    expand(Relation::Subset, input)
}

pub fn equivalent(input: TokenStream) -> TokenStream {
    expand(Relation::Equivalent, input)
}

pub fn disjoint(input: TokenStream) -> TokenStream {
    expand(Relation::Disjoint, input)
}

struct Side {
    literal: PatternLiteral,
    is_model: bool,
}

impl Parse for Side {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.peek(Token![enum]) {
            return Err(input
                .error("a proof takes no `enum` model; write its variants as `names: \"...\"`"));
        }
        let is_model = model::is_ahead(input);
        Ok(Self { literal: if is_model { model::names(input)? } else { input.parse()? }, is_model })
    }
}

struct Pair(Side, Side);

impl Parse for Pair {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        const EXPECTED: &str = "expected exactly two patterns, with a comma between them";
        let first = input.parse()?;
        input.parse::<Token![,]>().map_err(|error| syn::Error::new(error.span(), EXPECTED))?;
        let second = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        if input.is_empty() { Ok(Self(first, second)) } else { Err(input.error(EXPECTED)) }
    }
}

fn expand(relation: Relation, input: TokenStream) -> TokenStream {
    let checked = syn::parse2(input).and_then(|pair| check(relation, &pair));
    checked.map_or_else(reported, |()| TokenStream::new())
}

fn check(relation: Relation, Pair(first, second): &Pair) -> syn::Result<()> {
    let refuse = |message: &str| Err(syn::Error::new(second.literal.span, message));
    let message = match (first.is_model, second.is_model) {
        (true, true) => {
            let read = |Side { literal, .. }: &Side| {
                models::read(&literal.text, Dialect::Names)
                    .map_err(|it| syn::Error::new(literal.span, it))
            };
            let (first, second) = (read(first)?, read(second)?);
            let pair = models::Pair::new([&first, &second]);
            failure(relation, &pair.prove(relation, false), &pair.wording())
        }
        (false, false) if first.literal.unit == second.literal.unit => {
            let read = |Side { literal, .. }: &Side| {
                parse(&literal.text, literal.unit, &[])
                    .map_err(|it| syn::Error::new(literal.span, it))
            };
            let (first, second) = (read(first)?, read(second)?);
            failure(relation, &prove(relation, &first, &second), &Wording::of([&first, &second]))
        }
        (false, false) => {
            return refuse(
                "a text pattern cannot be compared with a byte pattern\n\
                           help: make both strings, or both byte strings",
            );
        }
        _ => {
            return refuse(
                "a content model can be compared only with another\nhelp: put `names:` before both",
            );
        }
    };
    message.map_or(Ok(()), |message| Err(syn::Error::new(Span::call_site(), message)))
}
