//! A class of symbols, in the layout that the compiler's `tables` module writes.

use super::table::word;
use super::utf8;
use crate::expected::Named;
use crate::simd::{Lanes, Scanners};

det_regex_macros::__unicode_tables!();

const TESTS_FIND_OUTSIDERS: u8 = 1;
const HAS_WIDE: u8 = 2;
const WIDE_IS_NEGATED: u8 = 4;
const PASSES_WIDE: u8 = 8;
const HAS_NO_TESTS: u8 = 16;
const SHARED_SHIFT: u8 = 5;

/// Up to this many wide ranges have no bitmap.
const SEARCHED_RANGES: usize = 8;

/// The set of bytes that a scan passes (as a bitmap and by nibbles, then the flags); the same set
/// as comparisons; and the characters past ASCII. Generated code names a constant class, so the
/// optimiser is left with only the comparisons.
pub struct Class(pub &'static [u8; 65], pub &'static [u8], pub &'static [u8]);

impl Class {
    #[inline(always)]
    const fn has(&self, flag: u8) -> bool {
        self.0[64] & flag != 0
    }

    /// Whether a scan stops at a wide character that may yet be a member.
    #[inline(always)]
    pub(crate) const fn decodes(&self) -> bool {
        self.has(HAS_WIDE) && !self.has(PASSES_WIDE)
    }

    #[inline(always)]
    pub(crate) const fn has_tests(&self) -> bool {
        !self.has(HAS_NO_TESTS)
    }

    #[inline(always)]
    pub(crate) fn rows(&self) -> &'static [u8; 32] {
        self.0[32..].first_chunk().unwrap_or(&[0; 32])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn passes(&self, byte: u8) -> bool {
        match *self.1 {
            [fold, low, span] => {
                ((byte | fold).wrapping_sub(low) <= span) != self.has(TESTS_FIND_OUTSIDERS)
            }
            _ => self.0[byte as usize >> 3] >> (byte & 7) & 1 == 1,
        }
    }

    /// The width of the member at `at`, or 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn width_at(&self, text: &[u8], at: usize) -> usize {
        if at >= text.len() {
            0
        } else if self.has(HAS_WIDE) && text[at] >= 0x80 {
            self.wide_width_at(text, at)
        } else {
            self.passes(text[at]) as usize
        }
    }

    #[inline(never)]
    const fn wide_width_at(&self, text: &[u8], at: usize) -> usize {
        let (symbol, width) = utf8::decode(text, at);
        if self.has_wide(symbol) { width } else { 0 }
    }

    #[inline(always)]
    const fn has_wide(&self, symbol: u32) -> bool {
        in_table(self.2, symbol) != self.has(WIDE_IS_NEGATED)
    }

    /// A bit for each lane that a scan stops at.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn stops(&self, lanes: Lanes) -> u32 {
        let splat = |byte: u8| Lanes::new([byte; 16]);
        let (mut equal, mut outside) = (splat(0), splat(0xFF));
        for &[fold, low, span] in self.1.as_chunks().0 {
            let folded = lanes.or(splat(fold));
            if span == 0 {
                equal = equal.or(folded.equals(splat(low)));
            } else {
                let biased = folded.wrapping_add(splat(0x80_u8.wrapping_sub(low)));
                outside = outside.and(biased.exceeds_signed(splat(span ^ 0x80)));
            }
        }
        let found = equal.or(outside.equals(splat(0))).mask();
        if self.has(TESTS_FIND_OUTSIDERS) { found } else { found ^ 0xFFFF }
    }

    /// The first offset from `at` on that a scan stops at. This is for long stretches.
    #[inline(never)]
    pub(crate) fn skip_bytes(&self, text: &[u8], mut at: usize) -> usize {
        if let Some(scanners) = Scanners::detect() {
            return scanners.find_outsider(self.rows(), text, at).unwrap_or(text.len());
        }
        while self.has_tests()
            && let Some(&block) = text.get(at..).and_then(<[u8]>::first_chunk)
            && self.stops(Lanes::new(block)) == 0
        {
            at += 16;
        }
        while text.get(at).is_some_and(|&byte| self.passes(byte)) {
            at += 1;
        }
        at
    }

    /// Passes at most `limit` members from `at`. Returns where they end, and how many they are
    /// unless the class passes wide characters unseen.
    #[inline(never)]
    pub(crate) fn skip(&self, text: &[u8], mut at: usize, limit: u64) -> (usize, u64) {
        let (mut left, mut narrow_in_a_row) = (limit, 0);
        while left > 0
            && let Some(&byte) = text.get(at)
        {
            if byte >= 0x80 && self.decodes() {
                let (symbol, width) = utf8::decode(text, at);
                if width == 0 || !self.has_wide(symbol) {
                    break;
                }
                (at, left, narrow_in_a_row) = (at + width, left - 1, 0);
            } else if !self.passes(byte) {
                break;
            } else if narrow_in_a_row < 8 {
                (at, left, narrow_in_a_row) = (at + 1, left - 1, narrow_in_a_row + 1);
            } else {
                let end = self.skip_bytes(&text[..at + within(left, text.len() - at)], at);
                (at, left) = (end, left - (end - at) as u64);
            }
        }
        (at, limit - left)
    }

    /// The symbols of one byte, as bits.
    pub(crate) fn narrow(&self) -> [u64; 4] {
        let words: &[[u8; 8]] = self.0.as_chunks().0;
        let count = if self.has(HAS_WIDE) { 2 } else { 4 };
        core::array::from_fn(|i| if i < count { u64::from_le_bytes(words[i]) } else { 0 })
    }

    /// The wide members, as a phrase or else as ranges.
    pub(crate) fn wide(&self) -> Result<Named, impl Iterator<Item = (u32, u32)>> {
        let count = if self.2.is_empty() { 0 } else { word(self.2, 0) as usize };
        match self.0[64] >> SHARED_SHIFT {
            1 => Ok(Named::Digit),
            2 => Ok(Named::Space),
            3 => Ok(Named::Word),
            _ if self.has(WIDE_IS_NEGATED) && count == 0 => Ok(Named::Every),
            _ if self.has(WIDE_IS_NEGATED) || count > SEARCHED_RANGES => Ok(Named::Others),
            _ => Err((0..count).map(|i| (word(self.2, 1 + 2 * i), word(self.2, 2 + 2 * i)))),
        }
    }
}

/// `limit`, or `room` if that is less.
#[inline(always)]
pub(crate) const fn within(limit: u64, room: usize) -> usize {
    if limit < room as u64 { limit as usize } else { room }
}

/// Whether a table of wide characters has `symbol`.
#[inline(always)]
pub(crate) const fn in_table(table: &[u8], symbol: u32) -> bool {
    let count = word(table, 0) as usize;
    if count > SEARCHED_RANGES && symbol <= 0xFFFF {
        let index = 4 + 8 * count + 2 * (symbol as usize >> 6);
        let leaf = table[index] as usize | (table[index + 1] as usize) << 8;
        let byte = table[4 + 8 * count + 2048 + 8 * leaf + (symbol as usize >> 3 & 7)];
        return byte >> (symbol & 7) & 1 == 1;
    }
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low + (high - low) / 2;
        if word(table, 2 + 2 * middle) < symbol { low = middle + 1 } else { high = middle }
    }
    low < count && word(table, 1 + 2 * low) <= symbol
}
