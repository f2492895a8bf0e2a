//! Expands the macros that prove a relation between two patterns: to nothing, or to an error.

use det_regex_compiler::__private::{Pattern, Relation, failure, parse, prove};
use proc_macro2::{Span, TokenStream};
use syn::Token;
use syn::parse::{Parse, ParseStream};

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

struct Pair(PatternLiteral, PatternLiteral);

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
    checked.map_or_else(syn::Error::into_compile_error, |()| TokenStream::new())
}

fn check(relation: Relation, Pair(first, second): &Pair) -> syn::Result<()> {
    if first.unit != second.unit {
        let message = "a text pattern cannot be compared with a byte pattern\n\
                       help: make both strings, or both byte strings";
        return Err(syn::Error::new(second.span, message));
    }
    let (first, second) = (read(first)?, read(second)?);
    match failure(relation, &prove(relation, &first, &second), [&first, &second]) {
        Some(message) => Err(syn::Error::new(Span::call_site(), message)),
        None => Ok(()),
    }
}

fn read(literal: &PatternLiteral) -> syn::Result<Pattern> {
    parse(&literal.text, literal.unit, &[]).map_err(|error| syn::Error::new(literal.span, error))
}
