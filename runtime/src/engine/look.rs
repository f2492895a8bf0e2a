//! Assertions, numbered as the compiler's `Look` numbers them.

use super::class::WORD;
use super::utf8;
use super::wide::Wide;

/// Assertions from this number up are about Unicode words.
const FIRST_UNICODE: u32 = 12;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn holds(look: u32, text: &[u8], at: usize) -> bool {
    let before = if at > 0 && at <= text.len() { Some(text[at - 1]) } else { None };
    let after = if at < text.len() { Some(text[at]) } else { None };
    match look {
        0 => at == 0,
        1 => after.is_none(),
        2 => matches!(before, None | Some(b'\n')),
        3 => matches!(after, None | Some(b'\n')),
        4 => {
            matches!((before, after), (None | Some(b'\n' | b'\r'), _))
                && !splits_crlf(before, after)
        }
        5 => {
            matches!((before, after), (_, None | Some(b'\n' | b'\r')))
                && !splits_crlf(before, after)
        }
        FIRST_UNICODE.. if matches!(before, Some(0x80..)) || matches!(after, Some(0x80..)) => {
            holds_in_unicode(look - FIRST_UNICODE, text, at)
        }
        _ => word_rule(look % 6, is_word(before), is_word(after)),
    }
}

#[inline(always)]
const fn splits_crlf(before: Option<u8>, after: Option<u8>) -> bool {
    matches!((before, after), (Some(b'\r'), Some(b'\n')))
}

#[inline(always)]
pub(crate) const fn is_word(byte: Option<u8>) -> bool {
    static IS_WORD: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte < 0x80 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    matches!(byte, Some(byte) if IS_WORD[byte as usize])
}

/// A boundary, no boundary, a start, an end, half a start and half an end.
#[inline(always)]
const fn word_rule(rule: u32, before: bool, after: bool) -> bool {
    match rule {
        0 => before != after,
        1 => before == after,
        2 => !before && after,
        3 => before && !after,
        4 => !before,
        _ => !after,
    }
}

#[inline(never)]
const fn holds_in_unicode(rule: u32, text: &[u8], at: usize) -> bool {
    const fn is_word_character(symbol: Option<u32>) -> bool {
        match symbol {
            Some(ascii @ ..0x80) => is_word(Some(ascii as u8)),
            Some(wide) => Wide(WORD).contains(wide),
            None => false,
        }
    }
    let before = utf8::decode_before(text, at);
    let after = match utf8::decode_checked(text, at) {
        Some((symbol, _)) => Some(symbol),
        None => None,
    };
    // Invalid UTF-8 is no word, but a rule that needs none beside it must not split a character.
    let splits = (matches!(rule, 1 | 4) && at > 0 && before.is_none())
        || (matches!(rule, 1 | 5) && at < text.len() && after.is_none());
    !splits && word_rule(rule, is_word_character(before), is_word_character(after))
}
