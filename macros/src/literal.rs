//! The text of a pattern: a string or byte-string literal, or a `concat!` of literals.

use det_regex_compiler::symbols::Unit;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Lit, Macro, Token};

const EXPECTED: &str = "expected a pattern: a string literal, a byte-string literal, or `concat!` \
                        of literals. A macro cannot read a constant or a variable";

pub struct PatternLiteral {
    pub text: String,
    pub unit: Unit,
    pub span: Span,
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        if input.peek(Lit) && !input.peek(syn::LitStr) && !input.peek(syn::LitByteStr) {
            return Err(syn::Error::new(span, EXPECTED));
        }
        piece(input)
    }
}

fn piece(input: ParseStream<'_>) -> syn::Result<PatternLiteral> {
    let start = input.span();
    if !input.peek(Lit) {
        let call: Macro = input.parse().map_err(|_| syn::Error::new(start, EXPECTED))?;
        if call.path.segments.last().is_none_or(|last| last.ident != "concat") {
            return Err(syn::Error::new(call.path.span(), EXPECTED));
        }
        let pieces = call.parse_body_with(|body: ParseStream<'_>| {
            Punctuated::<_, Token![,]>::parse_terminated_with(body, piece)
        })?;
        let is_bytes = pieces.iter().any(|piece| piece.unit == Unit::Byte);
        let text = pieces.into_iter().map(|piece| piece.text).collect();
        let unit = if is_bytes { Unit::Byte } else { Unit::Char };
        return Ok(PatternLiteral { text, unit, span: call.span() });
    }
    let literal: Lit = input.parse()?;
    let (text, unit) = match &literal {
        Lit::Str(string) => (string.value(), Unit::Char),
        Lit::ByteStr(bytes) => (escape_non_ascii(&bytes.value()), Unit::Byte),
        Lit::Char(character) => (character.value().to_string(), Unit::Char),
        Lit::Int(number) => (number.base10_digits().to_owned(), Unit::Char),
        Lit::Float(number) => (number.base10_digits().to_owned(), Unit::Char),
        Lit::Bool(value) => (value.value.to_string(), Unit::Char),
        _ => return Err(syn::Error::new(literal.span(), EXPECTED)),
    };
    Ok(PatternLiteral { text, unit, span: literal.span() })
}

/// A pattern is text, so a raw byte such as `b"\xFF"` becomes the escape for it.
fn escape_non_ascii(bytes: &[u8]) -> String {
    let mut text = String::new();
    let mut is_escaped = false;
    for &byte in bytes {
        match byte {
            ..0x80 => text.push(byte.into()),
            _ => text.push_str(&format!(r"{}x{byte:02X}", if is_escaped { "" } else { r"\" })),
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text
}
