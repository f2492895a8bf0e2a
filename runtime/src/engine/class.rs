//! A class of symbols, in the layout that the compiler's `tables` module writes.

use super::utf8;
use super::wide::{SEARCHED_RANGES, Wide};
use crate::expected::Named;
use crate::simd::{Lanes, Scanners, Window, with_windows};

det_regex_macros::__unicode_tables!();

const TESTS_FIND_OUTSIDERS: u8 = 1;
const HAS_WIDE: u8 = 2;
const WIDE_IS_NEGATED: u8 = 4;
const PASSES_WIDE: u8 = 8;
const HAS_NO_TESTS: u8 = 16;
const SHARED_SHIFT: u8 = 5;

/// The bytes of a full window whose characters lie wholly inside it.
const SETTLED: usize = 61;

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
        Wide(self.2).contains(symbol) != self.has(WIDE_IS_NEGATED)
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

    /// A bit for each byte of `window` that a scan passes.
    #[inline(always)]
    pub(crate) fn members(&self, window: Window) -> u64 {
        match (self.1, self.rows().as_chunks().0) {
            (&[fold, low, span], _) if self.has(TESTS_FIND_OUTSIDERS) => {
                !window.in_range([fold, low, span])
            }
            (&[fold, low, span], _) => window.in_range([fold, low, span]),
            (_, rows) => window.in_rows(rows[0], rows[1]),
        }
    }

    /// Passes the members from the wide character at `at`. Returns an offset among them, and a bit
    /// for where they end and for as many later stops as came at no cost, counted from there.
    #[inline(never)]
    pub(crate) fn skip_wide(&self, text: &[u8], start: usize) -> (usize, u64) {
        let found = with_windows(
            text,
            #[inline(always)]
            move |loader, text| {
                let mut at = start;
                loop {
                    let rest = text.get(at..).unwrap_or_default();
                    let window = loader.load(rest, true);
                    match self.wide_stops(window, rest) {
                        0 if window.past_ascii() == 0 => at = self.skip_bytes(text, at),
                        0 => at += SETTLED,
                        stops => break (at, stops),
                    }
                }
            },
        );
        found.unwrap_or_else(|| (self.skip(text, start, u64::MAX).0, 1))
    }

    /// The first stops in `window`, which holds the start of `text`. The end of the text is one.
    #[inline(always)]
    fn wide_stops(&self, window: Window, text: &[u8]) -> u64 {
        let length = if text.len() > 63 { SETTLED } else { text.len() };
        let narrow = window.in_rows(self.rows().as_chunks().0[0], [0; 16]);
        let stops = !(narrow | window.past_ascii()) & ((1 << length) - 1);
        let end = u64::from(length == text.len()) << length;
        Wide(self.2).stops(self.has(WIDE_IS_NEGATED), window, text, length, stops | end)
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
        let count = Wide(self.2).ranges();
        match self.0[64] >> SHARED_SHIFT {
            1 => Ok(Named::Digit),
            2 => Ok(Named::Space),
            3 => Ok(Named::Word),
            _ if self.has(WIDE_IS_NEGATED) && count == 0 => Ok(Named::Every),
            _ if self.has(WIDE_IS_NEGATED) || count > SEARCHED_RANGES => Ok(Named::Others),
            _ => Err((0..count).map(|i| Wide(self.2).range(i))),
        }
    }
}

/// `limit`, or `room` if that is less.
#[inline(always)]
pub(crate) const fn within(limit: u64, room: usize) -> usize {
    if limit < room as u64 { limit as usize } else { room }
}
