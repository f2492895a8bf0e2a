//! A class as the runtime tests it: a set of bytes, and a table for the characters outside ASCII.

use crate::bytes::{ByteSet, ByteTest};
use crate::chars::CharTable;
use crate::shims::chunks;
use crate::utf8;
use crate::words::bytes_at;

/// The most comparisons that are worth making on a vector before a shuffle is quicker.
pub const MOST_TESTS: usize = 7;

/// Generated code names a constant class, so the optimiser is left with only the comparisons.
#[derive(Clone, Copy)]
pub struct Class {
    /// The bytes that a scan passes.
    pub bitmap: [u8; 32],
    /// The same, as [`ByteSet::nibble_rows`].
    pub nibble_rows: [u8; 32],
    pub tested: Tested,
    /// The number of comparisons, then the fold, low end and span of each.
    pub comparisons: [u8; 1 + 3 * MOST_TESTS],
    pub non_ascii: NonAscii,
    pub characters: CharTable<'static>,
}

numbered! {
    /// The bytes for which one of the comparisons of a class holds.
    enum Tested {
        Members,
        Outsiders,
        /// There would be too many comparisons, so there are none.
        Neither,
    }
}

numbered! {
    /// The members of a class that take several bytes.
    enum NonAscii {
        None,
        /// All of them, and a scan passes their bytes without decoding.
        Passed,
        /// All but those in the table.
        Unlisted,
        /// Those in the table, as are the rest: they have names for use in a mismatch.
        Listed,
        Digit,
        Space,
        Word,
    }
}

impl Class {
    #[inline(always)]
    pub fn tests(&self) -> impl Iterator<Item = ByteTest> {
        let tests = chunks(&self.comparisons[1..]).iter().take(self.comparisons[0].into());
        tests.map(|&[fold, low, span]| ByteTest { fold, low, span })
    }

    #[inline(always)]
    pub const fn has_tests(&self) -> bool {
        !matches!(self.tested, Tested::Neither)
    }

    /// Its comparison, if it has just one.
    #[inline(always)]
    pub const fn only_test(&self) -> Option<ByteTest> {
        match self.comparisons {
            [1, fold, low, span, ..] => Some(ByteTest { fold, low, span }),
            _ => None,
        }
    }

    /// Whether a scan stops at a character outside ASCII that may yet be a member.
    #[inline(always)]
    pub const fn decodes(&self) -> bool {
        !matches!(self.non_ascii, NonAscii::None | NonAscii::Passed)
    }

    /// Whether the table lists the characters that are not members.
    #[inline(always)]
    pub const fn is_negated(&self) -> bool {
        matches!(self.non_ascii, NonAscii::Passed | NonAscii::Unlisted)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn passes(&self, byte: u8) -> bool {
        match self.only_test() {
            Some(test) => test.holds(byte) == matches!(self.tested, Tested::Members),
            None => self.passes_by_bitmap(byte),
        }
    }

    /// The same without a branch, for a loop in which the class is not a constant.
    #[inline(always)]
    pub const fn passes_by_bitmap(&self, byte: u8) -> bool {
        self.bitmap[byte as usize >> 3] >> (byte & 7) & 1 == 1
    }

    /// For a character outside ASCII.
    #[inline(always)]
    pub const fn has_character(&self, symbol: u32) -> bool {
        self.characters.contains(symbol) != self.is_negated()
    }

    /// Whether the character at `at`, which is outside ASCII, has a first byte that no member has.
    #[inline(always)]
    pub fn is_ruled_out_by_lead(&self, text: &[u8], at: usize) -> bool {
        text.get(at).is_some_and(|&lead| self.characters.by_lead(lead) == Some(self.is_negated()))
    }

    /// The width of the member at `at`, or 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn width_at(&self, text: &[u8], at: usize) -> usize {
        if at >= text.len() {
            0
        } else if !matches!(self.non_ascii, NonAscii::None) && !text[at].is_ascii() {
            self.non_ascii_width_at(text, at)
        } else {
            self.passes(text[at]) as usize
        }
    }

    #[inline(never)]
    const fn non_ascii_width_at(&self, text: &[u8], at: usize) -> usize {
        // Most alphabets take two bytes, and for those this needs no frame.
        match bytes_at(text, at) {
            Some(pair @ [0xC0..0xE0, _]) => {
                2 * self.has_character(utf8::decode(pair, 0).0) as usize
            }
            // So do most others, by their first byte.
            Some(&[lead @ 0xE0..0xF0, _]) => match self.characters.by_lead(lead) {
                Some(is_listed) if at + 2 < text.len() => {
                    3 * (is_listed != self.is_negated()) as usize
                }
                _ => self.long_width_at(text, at),
            },
            _ => self.long_width_at(text, at),
        }
    }

    #[inline(never)]
    const fn long_width_at(&self, text: &[u8], at: usize) -> usize {
        let (symbol, width) = utf8::decode(text, at);
        if self.has_character(symbol) { width } else { 0 }
    }

    /// The members that are one byte long.
    pub fn single_bytes(&self) -> ByteSet {
        let passed = ByteSet::from_bitmap(&self.bitmap);
        if self.non_ascii == NonAscii::None { passed } else { passed.without(ByteSet::NON_ASCII) }
    }
}
