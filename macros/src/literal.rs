//! The text of a pattern: a string or byte-string literal, or a `concat!` of literals.

use det_regex_compiler::__private::NESTED_CALLS;
use det_regex_compiler::__private::Unit;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Lit, Macro, Token};

const EXPECTED: &str =
    "expected a pattern: a string literal, a byte-string literal, or `concat!` of literals";
const SHARING: &str = r#"help: to share a part among patterns, make it a fragment:
    det_regex! { let year = "[0-9]{4}"; static DATE = "(?&year)-[0-9]{2}"; }
help: or write a macro that puts the part into the call:
    macro_rules! after_year {
        ($rest:literal) => { det_regex!(concat!("[0-9]{4}", $rest)) };
    }
help: for a pattern that is made at run time, use `det_regex::compat::Regex::new`,
    with the feature `runtime-patterns`"#;

const FLAGS: &str = "imsRUux";

#[derive(Clone)]
pub struct PatternLiteral {
    /// With the flags of its suffix in front.
    pub text: String,
    /// The length of those.
    flags: usize,
    pub unit: Unit,
    pub span: Span,
}

impl PatternLiteral {
    /// What stands between the quotation marks.
    pub fn written(&self) -> &str {
        &self.text[self.flags..]
    }

    /// The pattern that matches just the text of the next literal.
    pub fn exact(input: ParseStream<'_>) -> syn::Result<Self> {
        let literal: Lit = input.parse()?;
        let escaped = |symbol: char| match symbol {
            _ if r"\.+*?()|[]{}^$#&-~ ".contains(symbol) => format!(r"\{symbol}"),
            _ if symbol.is_ascii_control() => format!(r"\x{:02X}", u32::from(symbol)),
            _ => symbol.to_string(),
        };
        let escaped_byte = |byte: u8| {
            if byte.is_ascii() { escaped(byte.into()) } else { format!(r"\x{byte:02X}") }
        };
        let (text, unit): (String, _) = match &literal {
            Lit::Str(string) => (string.value().chars().map(escaped).collect(), Unit::Char),
            Lit::ByteStr(bytes) => {
                (bytes.value().into_iter().map(escaped_byte).collect(), Unit::Byte)
            }
            _ => return Err(syn::Error::new(literal.span(), "expected a string or a byte string")),
        };
        let flags =
            flags(literal.suffix(), 0).map_err(|why| syn::Error::new(literal.span(), why))?;
        Ok(Self { flags: flags.len(), text: flags + &text, unit, span: literal.span() })
    }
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
    let flags = match literal {
        Lit::Int(_) | Lit::Float(_) => String::new(),
        _ => flags(literal.suffix(), depth).map_err(|why| syn::Error::new(literal.span(), why))?,
    };
    Ok(PatternLiteral { flags: flags.len(), text: flags + &text, unit, span: literal.span() })
}

/// The `suffix` of a literal that is `depth` calls down, as inline flags.
fn flags(suffix: &str, depth: usize) -> Result<String, String> {
    let known = "note: the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`";
    let is_repeated = |&(at, flag): &(usize, char)| suffix[..at].contains(flag);
    if suffix.is_empty() {
        Ok(String::new())
    } else if suffix.contains('B') {
        Err(format!(
            "`B` is not a flag\n{known}\nhelp: to match bytes, use `compat::bytes::regex!`, or \
             give `det_regex!` a byte string"
        ))
    } else if let Some(other) = suffix.chars().find(|&flag| !FLAGS.contains(flag)) {
        Err(format!("`{other}` is not a flag, and only flags can follow a pattern\n{known}"))
    } else if let Some((_, flag)) = suffix.char_indices().find(is_repeated) {
        Err(format!("the flag `{flag}` is given twice"))
    } else if depth > 0 {
        Err(format!(
            "flags cannot follow a part of `concat!`\nhelp: put that part in `(?{suffix}:...)`"
        ))
    } else {
        Ok(format!("(?{suffix})"))
    }
}

/// The error for what stands at `span` in place of a literal.
fn unreadable(span: Span, what: &str) -> syn::Error {
    syn::Error::new(span, format!("{EXPECTED}\nnote: a macro cannot read {what}\n{SHARING}"))
}

/// A call of `concat!`, or of `stringify!` on one name.
fn call(input: ParseStream<'_>, depth: usize) -> syn::Result<PatternLiteral> {
    let span = input.span();
    if input.is_empty() || input.peek(Token![;]) || input.peek(Token![,]) {
        return Err(syn::Error::new(span, EXPECTED));
    }
    let call: Macro = input.parse().map_err(|_| unreadable(span, "a constant or a variable"))?;
    let is = |name: &str| call.path.segments.last().is_some_and(|last| last.ident == name);
    let mut whole = PatternLiteral { text: String::new(), flags: 0, unit: Unit::Char, span };
    if is("stringify") {
        whole.text = call.parse_body_with(Ident::parse_any)?.to_string();
    } else if !is("concat") {
        return Err(unreadable(span, "what another macro gives"));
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
