//! Writes a [`Class`], and finds the comparisons that test for a set of bytes.

use alloc::vec::Vec;

use det_regex_core::bytes::{ByteSet, ByteTest};
use det_regex_core::chars::CharTable;
use det_regex_core::class::{Class, MOST_TESTS, NonAscii, Tested};
use det_regex_core::shims::chunks_mut;

/// A class whose table of characters is still empty.
pub fn write(single_bytes: ByteSet, non_ascii: NonAscii) -> Class {
    let passed = match non_ascii {
        NonAscii::Passed => single_bytes.or(ByteSet::NON_ASCII),
        _ => single_bytes,
    };
    let instructions = |tests: &[ByteTest]| -> usize {
        tests.iter().map(|t| 2 + usize::from(t.fold != 0) + usize::from(t.span != 0)).sum()
    };
    let (inside, outside) = (byte_tests(passed), byte_tests(ByteSet::ALL.without(passed)));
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
    Class { bitmap, nibble_rows, tested, comparisons, non_ascii, characters: CharTable(&[]) }
}

/// Tests that between them hold for exactly `set`.
pub fn byte_tests(set: ByteSet) -> Vec<ByteTest> {
    let (mut ranges, mut tests) = (set.ranges().collect::<Vec<_>>(), Vec::new());
    if let [(0, wrapped), .., (low, 255)] = ranges[..] {
        tests.push(ByteTest::range(low, wrapped));
        ranges = ranges[1..ranges.len() - 1].to_vec();
    }
    while let Some((low, high)) = ranges.pop() {
        // Two ranges that differ in one bit, as the cases of a letter do, share a test.
        let twin = ranges.iter().position(|&(other, other_high)| {
            let bit = low ^ other;
            bit.is_power_of_two() && high ^ other_high == bit && (low ^ high) < bit
        });
        let fold = twin.map_or(0, |twin| low ^ ranges.remove(twin).0);
        tests.push(ByteTest { fold, low, span: high - low });
    }
    tests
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
            let class = write(ByteSet::of(rule), NonAscii::None);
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
        let characters = CharTable(crate::chars::write(&[(0xE9, 0xE9)]).leak());
        let widths = |non_ascii| {
            let class = Class { characters, ..write(ByteSet::range(97, 97), non_ascii) };
            ["a", "b", "é", "語", ""].map(|text| class.width_at(text.as_bytes(), 0))
        };
        assert_eq!(widths(NonAscii::Listed), [1, 0, 2, 0, 0]);
        assert_eq!(widths(NonAscii::Unlisted), [1, 0, 0, 3, 0]);
    }

    #[test]
    fn every_form_of_a_set_has_the_same_members() {
        let rules: [fn(u8) -> bool; 6] = [
            |_| false,
            |_| true,
            |byte| byte != b'"',
            |byte| byte.is_ascii_hexdigit(),
            |byte| byte % 7 < 2,
            |byte| !byte.is_ascii_alphabetic(),
        ];
        for rule in rules {
            let set = ByteSet::of(rule);
            assert!(set.bytes().eq((0..=255).filter(|&byte| rule(byte))));
            assert_eq!(ByteSet::from_bitmap(&set.bitmap()), set);
            for byte in 0..=255 {
                let row = set.nibble_rows()[usize::from(byte % 16 + byte / 128 * 16)];
                let by_tests = byte_tests(set).iter().any(|test| test.holds(byte));
                let answers = [set.contains(byte), by_tests, row >> (byte / 16 % 8) & 1 == 1];
                assert_eq!(answers, [rule(byte); 3], "{byte}");
            }
        }
    }
}
