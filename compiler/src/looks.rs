//! What the symbols on either side say about an assertion.

use crate::symbols::{SymbolSet, Unit};
use crate::syntax::word_class;
use crate::tree::Look;

/// Whether `look` is false wherever a member of `class` stands on both sides.
pub fn never_holds_inside(look: Look, class: &SymbolSet, unit: Unit) -> bool {
    let is_ascii_word = || class.is_subset(&ascii_word());
    let lacks = |byte: u8| !class.contains(byte.into());
    match look {
        Look::Start | Look::End => true,
        Look::StartLine | Look::EndLine => lacks(b'\n'),
        Look::StartCrlf | Look::EndCrlf => lacks(b'\n') && lacks(b'\r'),
        Look::NotWordAscii | Look::NotWord => false,
        _ if look < Look::Word => is_ascii_word(),
        _ => is_ascii_word() || (unit == Unit::Char && class.is_subset(word_class())),
    }
}

/// All that an assertion can see on one side of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Context {
    /// The start or the end of the text.
    Edge,
    Other,
    LineFeed,
    Return,
    AsciiWord,
    WideWord,
}

fn ascii_word() -> SymbolSet {
    SymbolSet::new(vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)])
}

/// The classes that some assertions tell apart. A later one overrides an earlier.
pub fn visible_classes(looks: impl Iterator<Item = Look>) -> Vec<(Context, SymbolSet)> {
    let widest = looks.max().unwrap_or(Look::Start);
    let mut classes = Vec::new();
    if widest >= Look::Word {
        classes.push((Context::WideWord, word_class().clone()));
    }
    if widest >= Look::WordAscii {
        classes.push((Context::AsciiWord, ascii_word()));
    }
    if widest >= Look::StartLine {
        classes.push((Context::LineFeed, SymbolSet::single(0x0A)));
        classes.push((Context::Return, SymbolSet::single(0x0D)));
    }
    classes
}

pub fn holds(look: Look, before: Context, after: Context) -> bool {
    use Context::{AsciiWord, Edge, LineFeed, Return, WideWord};
    let is_word = |side: Context| side == AsciiWord || (side == WideWord && look >= Look::Word);
    let breaks = |side: Context| matches!(side, Edge | LineFeed | Return);
    let splits_crlf = before == Return && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLine => matches!(before, Edge | LineFeed),
        Look::EndLine => matches!(after, Edge | LineFeed),
        Look::StartCrlf => breaks(before) && !splits_crlf,
        Look::EndCrlf => breaks(after) && !splits_crlf,
        Look::Word | Look::WordAscii => is_word(before) != is_word(after),
        Look::NotWord | Look::NotWordAscii => is_word(before) == is_word(after),
        Look::WordStart | Look::WordStartAscii => !is_word(before) && is_word(after),
        Look::WordEnd | Look::WordEndAscii => is_word(before) && !is_word(after),
        Look::WordStartHalf | Look::WordStartHalfAscii => !is_word(before),
        Look::WordEndHalf | Look::WordEndHalfAscii => !is_word(after),
    }
}
