//! Compares a memory with the text ahead.

use super::class::CASE_FOLDING;
use super::table::word;
use super::utf8;

/// The ways to ignore case, numbered as the compiler's `Fold` numbers them.
pub(crate) const EXACT: u32 = 0;
const ASCII: u32 = 1;

/// How much of `memory`, and of `text`, agree from their starts. Under Unicode folding the two can
/// differ, as `k` and the Kelvin sign do.
#[inline]
pub(crate) const fn common(memory: &[u8], text: &[u8], fold: u32) -> (usize, usize) {
    let (mut recalled, mut read) = (0, 0);
    while recalled < memory.len() && read < text.len() {
        let (a, b) = (memory[recalled], text[read]);
        if fold > ASCII
            && (a | b) >= 0x80
            && let Some((a, a_width)) = utf8::decode_checked(memory, recalled)
            && let Some((b, b_width)) = utf8::decode_checked(text, read)
        {
            if a != b && folded(a) != folded(b) {
                break;
            }
            (recalled, read) = (recalled + a_width, read + b_width);
        } else if a == b || (fold != EXACT && a.eq_ignore_ascii_case(&b)) {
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
    fold: u32,
    is_utf8: bool,
) -> (usize, usize) {
    let length = memory.len().min(text.len());
    let (mut recalled, mut read) = match fold == EXACT && memory[..length] == text[..length] {
        true => (length, length),
        false => common(memory, text, fold),
    };
    while is_utf8 && read > 0 && text.get(read).is_some_and(|&byte| utf8::is_continuation(byte)) {
        (recalled, read) = (recalled.saturating_sub(1), read - 1);
    }
    (recalled, read)
}

/// The lowest character that equals `symbol` under Unicode simple folding.
const fn folded(symbol: u32) -> u32 {
    let (mut low, mut high) = (0, CASE_FOLDING.len() / 8);
    while low < high {
        let middle = low + (high - low) / 2;
        match word(CASE_FOLDING, 2 * middle) {
            key if key < symbol => low = middle + 1,
            key if key > symbol => high = middle,
            _ => return word(CASE_FOLDING, 2 * middle + 1),
        }
    }
    symbol
}
