//! Lexers as people write them: a `match` on the first byte, loops over bytes, and words by their first letter.
//! They take their texts to be free of errors.

use crate::ours::{Json, Rust, Sql};

/// The keywords and symbols of a language by their first byte, the longest first.
pub struct Words(Vec<Vec<(&'static [u8], usize)>>);

impl Words {
    pub fn new(words: &[&'static str]) -> Self {
        let mut by_first = vec![Vec::new(); 256];
        for (kind, word) in words.iter().map(|it| it.as_bytes()).enumerate() {
            by_first[usize::from(word[0].to_ascii_lowercase())].push((word, kind));
        }
        by_first.iter_mut().for_each(|it| it.sort_by_key(|(word, _)| usize::MAX - word.len()));
        Self(by_first)
    }

    fn find(&self, first: u8, is_it: impl Fn(&[u8]) -> bool) -> Option<(usize, usize)> {
        let found =
            self.0[usize::from(first.to_ascii_lowercase())].iter().find(|it| is_it(it.0))?;
        Some((found.1, found.0.len()))
    }

    /// The kind and the length of the one that `rest` begins with.
    fn prefix(&self, rest: &[u8]) -> (usize, usize) {
        let is_it =
            |word: &[u8]| word.len() <= rest.len() && word.iter().zip(rest).all(|(a, b)| a == b);
        self.find(rest[0], is_it).expect("a token")
    }
}

const SKIPPED: usize = usize::MAX;

fn each(text: &str, mut visit: impl FnMut(usize, usize), token: impl Fn(&[u8]) -> (usize, usize)) {
    let mut at = 0;
    while at < text.len() {
        let (kind, length) = token(&text.as_bytes()[at..]);
        at += length;
        if kind != SKIPPED {
            visit(kind, at);
        }
    }
}

fn run(rest: &[u8], from: usize, takes: impl Fn(u8) -> bool) -> usize {
    from + rest[from..].iter().take_while(|&&byte| takes(byte)).count()
}

fn is_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn quoted(rest: &[u8]) -> usize {
    let mut at = 1;
    while rest[at] != rest[0] {
        at += 1 + usize::from(rest[at] == b'\\');
    }
    at + 1
}

fn number(rest: &[u8], takes: fn(u8) -> bool) -> usize {
    let whole = run(rest, 1, takes);
    if let [b'.', b'0'..=b'9', ..] = rest[whole..] { run(rest, whole + 1, takes) } else { whole }
}

pub fn json(words: &Words, text: &str, visit: impl FnMut(usize, usize)) {
    each(text, visit, |rest| match rest[0] {
        b' ' | b'\t' | b'\r' | b'\n' => (SKIPPED, run(rest, 1, |it| it.is_ascii_whitespace())),
        b'"' => (Json::Text as usize, quoted(rest)),
        b'-' | b'0'..=b'9' => (
            Json::Number as usize,
            run(rest, 1, |it| matches!(it, b'0'..=b'9' | b'.' | b'e' | b'E' | b'+' | b'-')),
        ),
        _ => words.prefix(rest),
    });
}

pub fn rust(words: &Words, text: &str, visit: impl FnMut(usize, usize)) {
    each(text, visit, |rest| match *rest {
        [b' ' | b'\t' | b'\r' | b'\n', ..] => {
            (SKIPPED, run(rest, 1, |it| it.is_ascii_whitespace()))
        }
        [b'/', b'/', ..] => (SKIPPED, run(rest, 2, |it| it != b'\n')),
        [b'"', ..] => (Rust::Text as usize, quoted(rest)),
        [b'\'', b'\\' | 0x80.., ..] | [b'\'', _, b'\'', ..] => {
            (Rust::Character as usize, quoted(rest))
        }
        [b'\'', ..] => (Rust::Lifetime as usize, run(rest, 1, is_name)),
        [b'0'..=b'9', ..] => (Rust::Number as usize, number(rest, is_name)),
        [first, ..] if is_name(first) => {
            let name = &rest[..run(rest, 1, is_name)];
            words.find(first, |word| word == name).unwrap_or((Rust::Name as usize, name.len()))
        }
        _ => words.prefix(rest),
    });
}

pub fn sql(words: &Words, text: &str, visit: impl FnMut(usize, usize)) {
    each(text, visit, |rest| match *rest {
        [b' ' | b'\t' | b'\r' | b'\n', ..] => {
            (SKIPPED, run(rest, 1, |it| it.is_ascii_whitespace()))
        }
        [b'-', b'-', ..] => (SKIPPED, run(rest, 2, |it| it != b'\n')),
        [b'\'', ..] => {
            let mut end = 0;
            while rest.get(end) == Some(&b'\'') {
                end = run(rest, end + 1, |it| it != b'\'') + 1;
            }
            (Sql::Text as usize, end)
        }
        [b'0'..=b'9', ..] => (Sql::Number as usize, number(rest, |it| it.is_ascii_digit())),
        [first, ..] if is_name(first) => {
            let name = &rest[..run(rest, 1, is_name)];
            words
                .find(first, |word| word.eq_ignore_ascii_case(name))
                .unwrap_or((Sql::Name as usize, name.len()))
        }
        _ => words.prefix(rest),
    });
}
