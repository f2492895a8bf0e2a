//! Cuts a content model into names and operators, and numbers the names.

use super::alphabet::{Alphabet, OTHER};
use det_regex_core::tokens::names::NO_NAMESPACE;
use det_regex_front::support::diagnostic::{Error, Span};
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Names,
    Variants,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A name, or the wildcard for all that is below a symbol.
    Symbol(u32),
    /// `{m,n}` and the like.
    Bounds(u32, Option<u32>),
    Mark(char),
    End,
}

pub(super) type Tokens = Vec<(Token, Span)>;

pub(super) struct Lexed {
    pub tokens: Tokens,
    pub alphabet: Alphabet,
    /// Where each symbol from 1 first stands.
    pub spans: Vec<Span>,
}

pub(super) fn tokenize(text: &str, dialect: Dialect) -> Result<Lexed, Error> {
    let (mut tokens, mut names, mut numbers) = (Tokens::new(), Vec::new(), FastMap::default());
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let can_repeat = tokens
            .last()
            .is_some_and(|it| !matches!(it.0, Token::Mark('(' | ',' | '|' | '&' | '!')));
        let is_qualified = first == '{' && dialect == Dialect::Names && !can_repeat;
        let name_from = |start: usize| start + dialect.name_length(&rest[start..]);
        let braces = || rest.find('}').map_or(1, |end| end + 1);
        let length = match first {
            '{' if is_qualified => name_from(braces()),
            '{' => braces(),
            '#' => name_from(1),
            _ => name_from(0).max(first.len_utf8()),
        };
        let (word, start) = (&rest[..length], text.len() - rest.len());
        let span = Span { source: 0, start, end: start + length };
        let mut numbered = |name| {
            Token::Symbol(*numbers.entry(name).or_insert_with(|| {
                names.push((name, span));
                names.len() as u32
            }))
        };
        let token = match first {
            _ if word == dialect.wildcard() => Token::Symbol(OTHER),
            '{' if is_qualified => numbered(qualified(word, span)?),
            '{' => bounds(word, span)?,
            '?' => Token::Bounds(0, Some(1)),
            '*' => Token::Bounds(0, None),
            '+' => Token::Bounds(1, None),
            '(' | ')' | ',' | '|' | '&' | '!' => Token::Mark(first),
            '%' if dialect == Dialect::Names => {
                let error = Error::syntax("a model cannot refer to a parameter entity", span);
                return Err(error.help("write out what the entity stands for"));
            }
            _ if first != '.' && (dialect.is_in_name(first) || length > 1 && first == '#') => {
                numbered(word)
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
    Ok(Lexed::new(tokens, &names))
}

impl Lexed {
    /// The `tokens` number the `names` as they come, from 1.
    fn new(mut tokens: Tokens, names: &[(&str, Span)]) -> Self {
        let (alphabet, symbols) = Alphabet::new(&names.iter().map(|it| it.0).collect_vec());
        for (token, _) in &mut tokens {
            if let Token::Symbol(number @ 1..) = token {
                *number = symbols[*number as usize - 1];
            }
        }
        let mut spans = vec![Span::default(); names.len()];
        symbols.iter().zip(names).for_each(|(&symbol, name)| spans[symbol as usize - 1] = name.1);
        Self { tokens, alphabet, spans }
    }
}

impl Dialect {
    fn is_in_name(self, c: char) -> bool {
        c.is_ascii_alphanumeric()
            || matches!(c, '_' | ':' | '-' | '.')
            || match self {
                Self::Names => is_non_ascii_name_char(c),
                Self::Variants => !c.is_ascii(),
            }
    }

    fn name_length(self, text: &str) -> usize {
        text.find(|c| !self.is_in_name(c)).unwrap_or(text.len())
    }
}

/// The text of the symbol for `{urn:a}id` or `{urn:a}.`.
fn qualified(word: &str, span: Span) -> Result<&str, Error> {
    let Some((uri, local)) = word[1..].split_once('}').filter(|it| !it.0.contains('{')) else {
        return Err(Error::syntax(
            "this `{` is never closed",
            Span { end: span.start + 1, ..span },
        ));
    };
    match local {
        "." => Ok(&word[..word.len() - 1]),
        _ if local.is_empty() || local.starts_with('.') => {
            Err(Error::syntax("expected a name or `.` directly after this namespace", span).help(
                format!("any name in it is `{{{uri}}}.`, and bounds come after what they repeat"),
            ))
        }
        _ => Ok(word.strip_prefix(NO_NAMESPACE).unwrap_or(word)),
    }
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
