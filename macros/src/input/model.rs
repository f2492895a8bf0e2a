//! Reads a token pattern and its options.

use det_regex_compiler::__private::Dialect as Syntax;
use det_regex_compiler::__private::Unit;
use proc_macro2::{Ident, TokenTree};
use syn::Token;
use syn::parse::{Parse, ParseStream};

use super::variants::Variants;
use crate::literal::PatternLiteral;
use crate::options::Options;

/// A `names:` or `enum` pattern with its options, up to the end of the input or a semicolon.
pub struct Model {
    pub source: Source,
    pub options: Options,
}

pub enum Source {
    Names(PatternLiteral),
    Variants(Variants),
}

pub fn is_ahead(input: ParseStream<'_>) -> bool {
    input.peek(Token![enum])
        || (input.peek(syn::Ident) && input.peek2(Token![:]) && !input.peek2(Token![::]))
}

impl Parse for Model {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let source =
            if input.peek(Token![enum]) { variants(input)? } else { Source::Names(names(input)?) };
        let (span, options) = (input.span(), Options::default().read(input)?);
        if options.dialect == Syntax::Fancy {
            return Err(syn::Error::new(
                span,
                "`fancy` is for text and byte patterns; a model takes `determinize`",
            ));
        }
        Ok(Self { source, options })
    }
}

pub fn names(input: ParseStream<'_>) -> syn::Result<PatternLiteral> {
    let keyword: Ident = input.parse()?;
    if keyword != "names" {
        let message = "a token pattern starts with `names:` or with `enum YourEnum:`";
        return Err(syn::Error::new(keyword.span(), message));
    }
    input.parse::<Token![:]>()?;
    match input.parse::<PatternLiteral>()? {
        literal if literal.unit == Unit::Char => Ok(literal),
        literal => Err(syn::Error::new(literal.span, "`names:` takes a string, not a byte string")),
    }
}

fn variants(input: ParseStream<'_>) -> syn::Result<Source> {
    input.parse::<Token![enum]>()?;
    if input.peek(Token![Self]) {
        return Err(
            input.error("write the enum's own name: the model is an item, which cannot see `Self`")
        );
    }
    let path = input.parse()?;
    let colon = input.parse::<Token![:]>().map_err(|error| {
        syn::Error::new(error.span(), "expected `:` and a model, as in `enum Event: Open, Data*`")
    })?;
    let mut tokens: Vec<TokenTree> = Vec::new();
    while !input.is_empty() && !input.peek(Token![;]) && !are_options_ahead(input) {
        tokens.push(input.parse()?);
    }
    Ok(Source::Variants(Variants::new(path, colon.span, tokens)?))
}

/// A comma both continues a sequence and leads the options. It does the latter if it is last, or if
/// the name of an option comes next; a variant of such a name is written `r#strong`.
fn are_options_ahead(input: ParseStream<'_>) -> bool {
    let Some((_, rest)) = input.cursor().punct().filter(|it| it.0.as_char() == ',') else {
        return false;
    };
    rest.eof()
        || rest.punct().is_some_and(|it| it.0.as_char() == ';')
        || rest.ident().is_some_and(|it| {
            ["strong", "determinize", "xsd11", "no_alloc", "crate"].iter().any(|name| it.0 == name)
        })
}
