//! Cuts a content model into names and operators, and numbers the names.

use det_regex_front::support::diagnostic::{Error, Span};
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Names,
    Variants,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Name(u32),
    Wildcard,
    /// `{m,n}` and the like.
    Bounds(u32, Option<u32>),
    Mark(char),
    End,
}

pub(super) type Tokens = Vec<(Token, Span)>;

/// The tokens, and where each name first stands.
pub(super) fn tokenize(text: &str, dialect: Dialect) -> Result<(Tokens, Vec<Span>), Error> {
    let in_name = |c: char| {
        c.is_ascii_alphanumeric()
            || matches!(c, '_' | ':' | '-' | '.')
            || match dialect {
                Dialect::Names => is_non_ascii_name_char(c),
                Dialect::Variants => !c.is_ascii(),
            }
    };
    let (mut tokens, mut names, mut symbols) = (Vec::new(), Vec::new(), FastMap::default());
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '{' => rest.find('}').map_or(1, |end| end + 1),
            '#' => 1 + rest[1..].find(|c| !in_name(c)).unwrap_or(rest.len() - 1),
            _ => rest.find(|c| !in_name(c)).unwrap_or(rest.len()).max(first.len_utf8()),
        };
        let (word, start) = (&rest[..length], text.len() - rest.len());
        let span = Span { source: 0, start, end: start + length };
        let token = match first {
            _ if word == dialect.wildcard() => Token::Wildcard,
            '{' => bounds(word, span)?,
            '?' => Token::Bounds(0, Some(1)),
            '*' => Token::Bounds(0, None),
            '+' => Token::Bounds(1, None),
            '(' | ')' | ',' | '|' | '&' | '!' => Token::Mark(first),
            '%' if dialect == Dialect::Names => {
                let error = Error::syntax("a model cannot refer to a parameter entity", span);
                return Err(error.help("write out what the entity stands for"));
            }
            _ if first != '.' && (in_name(first) || length > 1 && first == '#') => {
                Token::Name(*symbols.entry(word).or_insert_with(|| {
                    names.push(span);
                    names.len() as u32
                }))
            }
            _ => {
                return Err(Error::syntax(
                    format!("`{}` has no meaning in a model", word.escape_debug()),
                    span,
                ));
            }
        };
        if tokens.len() == limits::MODEL_TOKENS {
            return Err(Error::limit(format!(
                "this model has over {} names and operators",
                limits::MODEL_TOKENS
            )));
        }
        tokens.push((token, span));
        rest = rest[length..].trim_start();
    }
    let end = text.trim_end().len();
    tokens.push((Token::End, Span { source: 0, start: end, end }));
    Ok((tokens, names))
}

/// The rest of XML's `NameChar`.
fn is_non_ascii_name_char(c: char) -> bool {
    matches!(c as u32, 0xB7 | 0xC0..=0xD6 | 0xD8..=0xF6 | 0xF8..=0x37D | 0x37F..=0x1FFF
        | 0x200C | 0x200D | 0x203F | 0x2040 | 0x2070..=0x218F | 0x2C00..=0x2FEF
        | 0x3001..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFFD | 0x10000..=0xEFFFF)
}

fn bounds(word: &str, span: Span) -> Result<Token, Error> {
    let malformed = || Error::syntax("bounds are written `{m,n}`, `{m,}` or `{m}`", span);
    let number = |digits: &str| match digits.trim() {
        digits if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) => {
            Err(malformed())
        }
        digits => digits
            .parse()
            .map_err(|_| Error::syntax(format!("a bound is at most {}", u32::MAX), span)),
    };
    let inside = word[1..].strip_suffix('}').ok_or_else(malformed)?;
    let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
    let min = number(min)?;
    match (!max.trim().is_empty()).then(|| number(max)).transpose()? {
        Some(max) if max < min => Err(Error::syntax("the minimum is above the maximum", span)),
        max => Ok(Token::Bounds(min, max)),
    }
}
