//! What the symbols on either side say about an assertion.

pub use det_regex_core::look::Context;

use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::Look;
use crate::ir::unicode::word_class;

/// Whether `look` is false wherever a member of `class` stands on both sides.
pub fn never_holds_inside(look: Look, class: &SymbolSet, unit: Unit) -> bool {
    let is_ascii_word = || class.is_subset(&ascii_word());
    let lacks = |byte: u8| !class.contains(byte.into());
    match look {
        Look::Start | Look::End => true,
        Look::StartLine | Look::EndLine => lacks(b'\n'),
        Look::StartCrlf | Look::EndCrlf => lacks(b'\n') && lacks(b'\r'),
        Look::NotWordAscii | Look::NotWord | Look::Around(_) => false,
        _ if !look.is_unicode() => is_ascii_word(),
        _ => is_ascii_word() || (unit == Unit::Char && class.is_subset(word_class())),
    }
}

pub fn ascii_word() -> SymbolSet {
    SymbolSet::new(vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)])
}

/// The classes that some assertions tell apart. A later one overrides an earlier.
pub fn visible_classes(looks: impl Iterator<Item = Look>) -> Vec<(Context, SymbolSet)> {
    let finest = looks.filter(|look| look.around().is_none()).max().unwrap_or(Look::Start);
    let mut classes = Vec::new();
    if finest.is_unicode() {
        classes.push((Context::NonAsciiWord, word_class().clone()));
    }
    if finest >= Look::WordAscii {
        classes.push((Context::AsciiWord, ascii_word()));
    }
    if finest >= Look::StartLine {
        classes.push((Context::LineFeed, SymbolSet::single(0x0A)));
        classes.push((Context::Return, SymbolSet::single(0x0D)));
    }
    classes
}
