//! Gets the added syntax past `regex-syntax`, which refuses references, look-around and repeated names.
//!
//! Each extension is swapped for something the parser takes, and offsets are mapped back.

use std::collections::HashSet;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::{Dialect, fancy};
use crate::support::diagnostic::Span;
use crate::support::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Extension {
    Numbered(usize),
    Named(String),
    Fragment(String),
    /// The second or a later use of a group name.
    RepeatedName,
    /// The opening of a look-around.
    Around {
        is_behind: bool,
        is_negative: bool,
    },
    /// The opening of an atomic group.
    Atomic,
    /// The `+` that makes a repetition possessive.
    Possessive,
    /// Another dialect's spelling of this.
    Respelled(String),
}

/// The highest character, so that it is a valid end of a range in a class.
const STAND_IN: &str = "\u{10FFFF}";
/// In a class, this begins and ends ranges just as `(?&name)` does.
const BRACKETED_STAND_IN: &str = "(_)";

/// A part of the original text, and what it is.
pub(super) type Swap = (Range<usize>, Extension);

struct Edit {
    original: Range<usize>,
    patched: Range<usize>,
    extension: Extension,
}

/// One source as `regex-syntax` sees it.
pub(super) struct Patched {
    source: usize,
    pub text: String,
    edits: Vec<Edit>,
}

impl Patched {
    /// Parses `text`, which is source number `source` and begins `depth` levels down.
    pub(super) fn parse(
        text: &str,
        dialect: Dialect,
        source: usize,
        depth: u32,
    ) -> (Self, Result<Ast, Box<ast::Error>>) {
        let mut found = match dialect {
            Dialect::Regex => candidates(text),
            Dialect::Fancy => fancy::swaps(text),
        };
        // Only the parser knows what is inside a class, where `(?&a)` is five plain characters.
        if dialect == Dialect::Regex && !found.is_empty() {
            let survey = Self::new(text, source, &found, BRACKETED_STAND_IN);
            let mut classes = Vec::new();
            match survey.run_parser(depth) {
                Ok(ast) => survey.classes(&ast, &mut classes),
                failure => return (survey, failure),
            }
            found.retain(|(range, _)| {
                let index = classes.partition_point(|class: &Span| class.end <= range.start);
                classes.get(index).is_none_or(|class| range.start < class.start)
            });
        }
        let patched = Self::new(text, source, &found, STAND_IN);
        let parsed = patched.run_parser(depth);
        (patched, parsed)
    }

    /// Swaps all that is `found`; what is in parentheses becomes `bracketed`.
    fn new(original: &str, source: usize, found: &[Swap], bracketed: &str) -> Self {
        let (mut text, mut edits, mut copied) = (String::new(), Vec::new(), 0);
        for (range, extension) in found {
            text.push_str(&original[copied..range.start]);
            let start = text.len();
            match extension {
                Extension::RepeatedName => text.push_str(&format!("_repeated_at_{start}")),
                Extension::Respelled(spelling) => text.push_str(spelling),
                Extension::Possessive => text.push('+'),
                Extension::Around { .. } | Extension::Atomic => {
                    text.push_str("(?:");
                    // In a class, the last character may begin a range.
                    text.push_str(if bracketed == STAND_IN {
                        ""
                    } else {
                        &original[range.end - 1..range.end]
                    });
                }
                _ if original[range.start..].starts_with('(') => text.push_str(bracketed),
                _ => text.push_str(STAND_IN),
            }
            let extension = extension.clone();
            edits.push(Edit { original: range.clone(), patched: start..text.len(), extension });
            copied = range.end;
        }
        text.push_str(&original[copied..]);
        Self { source, text, edits }
    }

    fn run_parser(&self, depth: u32) -> Result<Ast, Box<ast::Error>> {
        let mut builder = ast::parse::ParserBuilder::new();
        builder
            .nest_limit(limits::NESTING.saturating_sub(depth))
            .build()
            .parse(&self.text)
            .map_err(Box::new)
    }

    fn classes(&self, ast: &Ast, classes: &mut Vec<Span>) {
        match ast {
            Ast::ClassBracketed(class) => classes.push(self.span(&class.span)),
            Ast::ClassUnicode(class) => classes.push(self.span(&class.span)),
            Ast::Repetition(repetition) => self.classes(&repetition.ast, classes),
            Ast::Group(group) => self.classes(&group.ast, classes),
            Ast::Alternation(choice) => {
                choice.asts.iter().for_each(|ast| self.classes(ast, classes));
            }
            Ast::Concat(concat) => {
                concat.asts.iter().for_each(|ast| self.classes(ast, classes));
            }
            _ => {}
        }
    }

    /// Where `span` lies in the text that the user wrote.
    pub(super) fn span(&self, span: &ast::Span) -> Span {
        let end = self.original(span.end.offset);
        let start = self.edit_at(span.start.offset).map(|edit| edit.original.start);
        let dropped = self
            .edits_from(span.start.offset)
            .iter()
            .take_while(|it| it.patched.end == span.start.offset);
        let start = start.or(dropped.last().map(|edit| edit.original.end));
        Span {
            source: self.source,
            start: start.unwrap_or_else(|| self.original(span.start.offset)).min(end),
            end,
        }
    }

    fn edits_from(&self, offset: usize) -> &[Edit] {
        &self.edits[self.edits.partition_point(|edit| edit.patched.start < offset)..]
    }

    /// The edit whose text begins at `offset`.
    fn edit_at(&self, offset: usize) -> Option<&Edit> {
        let edit = self.edits_from(offset).iter().find(|edit| !edit.patched.is_empty())?;
        (edit.patched.start == offset).then_some(edit)
    }

    fn original(&self, offset: usize) -> usize {
        let before = self.edits.partition_point(|edit| edit.patched.start < offset);
        match before.checked_sub(1).map(|index| &self.edits[index]) {
            Some(edit) => edit.original.end + offset.saturating_sub(edit.patched.end),
            None => offset,
        }
    }

    /// The extension that the literal, the group or the operator at `span` stands for.
    pub(super) fn extension(&self, span: &ast::Span) -> Option<&Extension> {
        Some(&self.edit_at(span.start.offset)?.extension)
    }
}

/// Everything that looks like an extension, wherever it stands.
fn candidates(text: &str) -> Vec<Swap> {
    let bytes = text.as_bytes();
    let (mut found, mut names, mut at) = (Vec::new(), HashSet::new(), 0);
    while at < bytes.len() {
        if !matches!(bytes[at], b'\\' | b'(') {
            at += 1;
            continue;
        }
        let rest = &text[at..];
        if let Some((length, extension)) = reference_or_fragment(rest).or_else(|| opening(rest)) {
            found.push((at..at + length, extension));
            at += length;
            continue;
        }
        let group = delimited(rest, "(?<", '>').or_else(|| delimited(rest, "(?P<", '>'));
        if let Some((length, name)) = group {
            if !names.insert(name) {
                found.push((at + length - 1..at + length - 1, Extension::RepeatedName));
            }
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    found
}

/// That of a look-around or of an atomic group.
pub(super) fn opening(rest: &str) -> Option<(usize, Extension)> {
    let after = rest.strip_prefix("(?")?;
    if after.starts_with('>') {
        return Some((3, Extension::Atomic));
    }
    let is_behind = after.starts_with('<');
    let sign = *after.as_bytes().get(usize::from(is_behind)).filter(|sign| b"=!".contains(sign))?;
    Some((3 + usize::from(is_behind), Extension::Around { is_behind, is_negative: sign == b'!' }))
}

pub(super) fn reference_or_fragment(rest: &str) -> Option<(usize, Extension)> {
    if let [b'\\', b'1'..=b'9', more @ ..] = rest.as_bytes() {
        let length = if more.first().is_some_and(u8::is_ascii_digit) { 3 } else { 2 };
        return Some((length, Extension::Numbered(rest[1..length].parse().ok()?)));
    }
    if let Some((length, name)) = delimited(rest, "(?&", ')') {
        return Some((length, Extension::Fragment(name.to_owned())));
    }
    let (length, name) = delimited(rest, r"\k<", '>').or_else(|| delimited(rest, "(?P=", ')'))?;
    Some((length, Extension::Named(name.to_owned())))
}

/// The name between `open` and `close` at the start of `rest`, and the length of all three.
fn delimited<'a>(rest: &'a str, open: &str, close: char) -> Option<(usize, &'a str)> {
    let inner = rest.strip_prefix(open)?;
    let end = inner.find(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '.' | '[' | ']'))?;
    let name = &inner[..end];
    // An unbalanced `]` would be the end of a class that the swap must not swallow.
    let depth = name.chars().try_fold(0_usize, |depth, c| match c {
        '[' => Some(depth + 1),
        ']' => depth.checked_sub(1),
        _ => Some(depth),
    });
    let balanced = depth == Some(0);
    let is_name = end > 0 && inner[end..].starts_with(close) && (balanced || close == '>');
    is_name.then_some((open.len() + end + 1, name))
}
