//! Compares a memory with the text ahead.

use det_regex_core::fold::{CaseFolding, Fold};
use det_regex_core::utf8;

use crate::text::unicode::CASE_FOLDING;

/// How much of `memory`, and of `text`, agree from their starts. Under Unicode folding the two can
/// differ, as `k` and the Kelvin sign do.
#[inline]
pub(crate) const fn common(memory: &[u8], text: &[u8], fold: Fold) -> (usize, usize) {
    let (mut recalled, mut read) = (0, 0);
    while recalled < memory.len() && read < text.len() {
        let (a, b) = (memory[recalled], text[read]);
        let characters = match fold {
            Fold::Unicode if (a | b) >= 0x80 => {
                (utf8::decode_checked(memory, recalled), utf8::decode_checked(text, read))
            }
            _ => (None, None),
        };
        if let (Some((a, a_width)), Some((b, b_width))) = characters {
            if a != b && CaseFolding(CASE_FOLDING).lowest(a) != CaseFolding(CASE_FOLDING).lowest(b)
            {
                break;
            }
            (recalled, read) = (recalled + a_width, read + b_width);
        } else if a == b || (!matches!(fold, Fold::Exact) && a.eq_ignore_ascii_case(&b)) {
            (recalled, read) = (recalled + 1, read + 1);
        } else {
            break;
        }
    }
    (recalled, read)
}

/// As [`common`], but it never stops inside a character of a text that `is_utf8`.
pub(crate) fn common_symbols(
    memory: &[u8],
    text: &[u8],
    fold: Fold,
    is_utf8: bool,
) -> (usize, usize) {
    let length = memory.len().min(text.len());
    let (mut recalled, mut read) = match fold == Fold::Exact && memory[..length] == text[..length] {
        true => (length, length),
        false => common(memory, text, fold),
    };
    while is_utf8 && read > 0 && text.get(read).is_some_and(|&byte| utf8::is_continuation(byte)) {
        (recalled, read) = (recalled.saturating_sub(1), read - 1);
    }
    (recalled, read)
}

/// The symbol at `at` in a form that all its cases share, and its width. Two texts have the same such
/// symbols for as long as [`common`] finds them to agree.
#[cfg(feature = "alloc")]
pub(crate) fn folded_symbol(text: &[u8], at: usize, fold: Fold) -> (u32, usize) {
    match (fold, utf8::decode_checked(text, at)) {
        (Fold::Exact, _) => (text[at].into(), 1),
        (Fold::Ascii, _) => (text[at].to_ascii_uppercase().into(), 1),
        (Fold::Unicode, Some((character, width))) => {
            (CaseFolding(CASE_FOLDING).lowest(character), width)
        }
        // A byte that is not UTF-8 equals only itself.
        (Fold::Unicode, None) => (u32::from(char::MAX) + u32::from(text[at]), 1),
    }
}
