//! The text of a pattern: a string or byte-string literal, or a `concat!` of literals.

use det_regex_compiler::__private::NESTED_CALLS;
use det_regex_compiler::__private::Unit;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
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
        piece(input, 0)
    }
}

fn piece(input: ParseStream<'_>, depth: usize) -> syn::Result<PatternLiteral> {
    if !input.peek(Lit) {
        return call(input, depth);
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

/// A call of `concat!`, or of `stringify!` on one name.
fn call(input: ParseStream<'_>, depth: usize) -> syn::Result<PatternLiteral> {
    let span = input.span();
    let call: Macro = input.parse().map_err(|_| syn::Error::new(span, EXPECTED))?;
    let is = |name: &str| call.path.segments.last().is_some_and(|last| last.ident == name);
    let mut whole = PatternLiteral { text: String::new(), unit: Unit::Char, span };
    if is("stringify") {
        whole.text = call.parse_body_with(Ident::parse_any)?.to_string();
    } else if !is("concat") {
        return Err(syn::Error::new(span, EXPECTED));
    } else if depth == NESTED_CALLS {
        return Err(syn::Error::new(span, "`concat!` is nested too deeply"));
    } else {
        call.parse_body_with(|body: ParseStream<'_>| {
            while !body.is_empty() {
                let piece = piece(body, depth + 1)?;
                whole.text.push_str(&piece.text);
                if piece.unit == Unit::Byte {
                    whole.unit = Unit::Byte;
                }
                if !body.is_empty() {
                    body.parse::<Token![,]>()?;
                }
            }
            Ok(())
        })?;
    }
    Ok(whole)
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
