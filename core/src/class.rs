//! A class as the runtime tests it: a set of bytes, and a table for the characters outside ASCII.

use crate::bytes::{ByteSet, ByteTest};
use crate::chars::CharTable;
use crate::shims::chunks;
#[cfg(feature = "alloc")]
use crate::shims::chunks_mut;
use crate::utf8;
use crate::words::bytes_at;

/// The most comparisons that are worth making on a vector before a shuffle is quicker.
const MOST_TESTS: usize = 7;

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
    /// A class whose table of characters is still empty.
    #[cfg(feature = "alloc")]
    pub fn new(single_bytes: ByteSet, non_ascii: NonAscii) -> Self {
        let passed = match non_ascii {
            NonAscii::Passed => single_bytes.or(ByteSet::NON_ASCII),
            _ => single_bytes,
        };
        let instructions = |tests: &[ByteTest]| -> usize {
            tests.iter().map(|t| 2 + usize::from(t.fold != 0) + usize::from(t.span != 0)).sum()
        };
        let (inside, outside) = (passed.tests(), ByteSet::ALL.without(passed).tests());
        let (mut tested, tests) = match instructions(&outside) <= instructions(&inside) {
            true => (Tested::Outsiders, outside),
            false => (Tested::Members, inside),
        };
        let mut comparisons = [0; 1 + 3 * MOST_TESTS];
        if tests.len() > MOST_TESTS {
            tested = Tested::Neither;
        } else {
            comparisons[0] = tests.len() as u8;
            for (place, test) in chunks_mut(&mut comparisons[1..]).iter_mut().zip(tests) {
                *place = [test.fold, test.low, test.span];
            }
        }
        let (bitmap, nibble_rows) = (passed.bitmap(), passed.nibble_rows());
        Self { bitmap, nibble_rows, tested, comparisons, non_ascii, characters: CharTable(&[]) }
    }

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
            None => self.bitmap[byte as usize >> 3] >> (byte & 7) & 1 == 1,
        }
    }

    /// For a character outside ASCII.
    #[inline(always)]
    pub const fn has_character(&self, symbol: u32) -> bool {
        self.characters.contains(symbol) != self.is_negated()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_reads_back() {
        type Rule = fn(u8) -> bool;
        let rules: [(Rule, Tested); 4] = [
            (|byte| byte == b'-', Tested::Members),
            (|byte| byte.is_ascii_alphanumeric(), Tested::Members),
            (|byte| byte != b'"' && byte != b'\\', Tested::Outsiders),
            (|byte| byte % 7 == 0, Tested::Neither),
        ];
        for (rule, tested) in rules {
            let class = Class::new(ByteSet::of(rule), NonAscii::None);
            assert_eq!((class.single_bytes(), class.tested), (ByteSet::of(rule), tested));
            for byte in 0..=255 {
                assert_eq!(class.width_at(&[byte], 0), usize::from(rule(byte)));
                let is_found = class.tests().any(|test| test.holds(byte));
                let side = if rule(byte) { Tested::Members } else { Tested::Outsiders };
                assert_eq!(is_found, tested == side);
            }
        }
    }

    #[test]
    fn the_table_settles_characters_outside_ascii() {
        let characters = CharTable(CharTable::write(&[(0xE9, 0xE9)]).leak());
        let widths = |non_ascii| {
            let class = Class { characters, ..Class::new(ByteSet::range(97, 97), non_ascii) };
            ["a", "b", "é", "語", ""].map(|text| class.width_at(text.as_bytes(), 0))
        };
        assert_eq!(widths(NonAscii::Listed), [1, 0, 2, 0, 0]);
        assert_eq!(widths(NonAscii::Unlisted), [1, 0, 0, 3, 0]);
    }
}
