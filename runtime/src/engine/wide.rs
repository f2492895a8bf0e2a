//! Tables of the characters past ASCII, in the layout that the compiler's `tables` module writes.

use super::table::word;
use super::utf8;
use crate::simd::Window;

/// Up to this many ranges have no bitmap.
pub(super) const SEARCHED_RANGES: usize = 8;
/// The word where the bitmap of the two-byte characters starts, after two sets of leading bytes.
const BITMAP: usize = 8;
/// The word that holds the number of ranges.
const COUNT: usize = BITMAP + 64;

/// An empty table has no characters.
#[derive(Clone, Copy)]
pub(super) struct Wide(pub &'static [u8]);

impl Wide {
    #[inline(always)]
    pub const fn ranges(self) -> usize {
        word(self.0, COUNT) as usize
    }

    #[inline(always)]
    pub const fn range(self, index: usize) -> (u32, u32) {
        (word(self.0, COUNT + 1 + 2 * index), word(self.0, COUNT + 2 + 2 * index))
    }

    /// The first range that does not end before `symbol`.
    #[inline(always)]
    const fn search(self, symbol: u32) -> usize {
        let (mut low, mut high) = (0, self.ranges());
        while low < high {
            let middle = low + (high - low) / 2;
            if self.range(middle).1 < symbol { low = middle + 1 } else { high = middle }
        }
        low
    }

    #[inline(always)]
    const fn leaf(self, word: usize) -> u64 {
        if let Some((_, rest)) = self.0.split_at_checked(4 * word)
            && let Some(&leaf) = rest.first_chunk()
        {
            return u64::from_le_bytes(leaf);
        }
        0
    }

    /// A bit for each of the 64 characters that differ from `symbol` only in their last byte.
    #[inline(always)]
    const fn page(self, symbol: u32) -> u64 {
        if symbol < 0x800 {
            return self.leaf(BITMAP + 2 * (symbol as usize >> 6));
        }
        let count = self.ranges();
        if count > SEARCHED_RANGES && symbol <= 0xFFFF {
            let indices = COUNT + 1 + 2 * count;
            let leaf =
                word(self.0, indices + (symbol as usize >> 7)) >> (symbol >> 2 & 16) & 0xFFFF;
            return self.leaf(indices + 512 + 2 * leaf as usize);
        }
        let (first, last) = (symbol & !63, symbol | 63);
        let (mut index, mut members) = (self.search(first), 0);
        while index < count && self.range(index).0 <= last {
            let (low, high) = self.range(index);
            members |=
                u64::MAX << low.saturating_sub(first) & u64::MAX >> last.saturating_sub(high);
            index += 1;
        }
        members
    }

    #[inline(always)]
    pub const fn contains(self, symbol: u32) -> bool {
        self.page(symbol) >> (symbol & 63) & 1 == 1
    }

    /// The bytes of `window` that would be the last of a member in the page of `symbol`.
    #[inline(always)]
    fn in_page(self, window: Window, symbol: u32) -> u64 {
        window.in_page(self.page(symbol))
    }

    /// Adds to `stops` the wide characters that are not members, among the first `length` bytes of
    /// `window`, which holds `text`. Returns no stop past a character that it has not settled.
    ///
    /// Most scripts have leading bytes that begin only members, or lie in one or two pages, and
    /// each page is settled for the whole window at once.
    #[inline(always)]
    pub fn stops(
        self,
        is_negated: bool,
        window: Window,
        text: &[u8],
        length: usize,
        mut stops: u64,
    ) -> u64 {
        let rows = self.0.get(if is_negated { 16 } else { 0 }..).and_then(<[u8]>::first_chunk);
        let leads = window.in_range([0, 0xC0, 0x3F]) & ((1 << length) - 1);
        let mut unsettled = leads & !window.in_rows([0; 16], rows.copied().unwrap_or([0; 16]));
        while unsettled.trailing_zeros() < stops.trailing_zeros() {
            let at = unsettled.trailing_zeros() as usize;
            let (settled, members) = match text[at] {
                // An alphabet of two-byte characters tends to fill both pages of a pair.
                lead @ ..0xE0 => {
                    let first = u32::from(lead & 0x1E) << 6;
                    let (even, odd) =
                        (window.in_range([0, lead & !1, 0]), window.in_range([0, lead | 1, 0]));
                    let members = even & self.in_page(window, first) >> 1
                        | odd & self.in_page(window, first + 64) >> 1;
                    (unsettled & (even | odd), members)
                }
                _ => {
                    let (symbol, width) = utf8::decode(text, at);
                    let (mut leads, last) = (unsettled, width.max(2) - 1);
                    for (offset, &byte) in text[at..].iter().take(last).enumerate() {
                        leads &= window.in_range([0, byte, 0]) >> offset;
                    }
                    (leads, self.in_page(window, symbol) >> last)
                }
            };
            stops |= settled & if is_negated { members } else { !members };
            unsettled &= !settled;
        }
        stops & (unsettled.wrapping_sub(1) & !unsettled)
    }
}
