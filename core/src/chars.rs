//! A set of characters outside ASCII, looked up by page: the 64 that differ only in their last byte.

use crate::shims::chunks;
use crate::words::{bytes_at, word};

/// Up to this many ranges are searched. More get an index of pages too.
pub const SEARCHED_RANGES: usize = 8;
pub const TWO_BYTE_PAGES: usize = 32;
/// The pages of the Basic Multilingual Plane.
pub const INDEXED_PAGES: usize = 1024;

/// The bytes from 0xC0, as nibble rows.
const ALL_LEADS: [u8; 16] = [0xF0; 16];

/// The words where the parts start. Before them are the two sets of [`CharTable::leads`].
const PAGES: usize = 8;
const RANGE_COUNT: usize = PAGES + 2 * TWO_BYTE_PAGES;
const RANGES: usize = RANGE_COUNT + 1;

/// Two sets of leading bytes, the pages of the two-byte characters, and the ranges. A long list of
/// those is followed by a 16-bit index for each page, and the distinct pages. No bytes are no
/// characters.
#[derive(Clone, Copy)]
pub struct CharTable<'a>(pub &'a [u8]);

impl CharTable<'_> {
    /// As nibble rows, the leading bytes that begin only members, or only other characters.
    #[inline(always)]
    pub fn leads(self, of_members: bool) -> [u8; 16] {
        let of_empty_table = if of_members { [0; 16] } else { ALL_LEADS };
        chunks(self.0).get(usize::from(!of_members)).copied().unwrap_or(of_empty_table)
    }

    /// Whether the characters that begin with `lead` are members, if that is the same for all.
    #[inline(always)]
    pub const fn by_lead(self, lead: u8) -> Option<bool> {
        let Some(rows) = self.0.first_chunk::<32>() else { return Some(false) };
        let (row, bit) = (lead as usize % 16, 1 << (lead / 16 % 8));
        match (rows[row] & bit, rows[16 + row] & bit) {
            (0, 0) => None,
            (members, _) => Some(members != 0),
        }
    }

    #[inline(always)]
    pub const fn range_count(self) -> usize {
        word(self.0, RANGE_COUNT) as usize
    }

    #[inline(always)]
    pub const fn range(self, index: usize) -> (u32, u32) {
        (word(self.0, RANGES + 2 * index), word(self.0, RANGES + 2 * index + 1))
    }

    #[inline(always)]
    pub const fn contains(self, symbol: u32) -> bool {
        self.page(symbol) >> (symbol & 63) & 1 == 1
    }

    /// A bit for each member in the page of `symbol`.
    #[inline(always)]
    pub const fn page(self, symbol: u32) -> u64 {
        match symbol / 64 {
            page if page < TWO_BYTE_PAGES as u32 => self.page_at(PAGES + 2 * page as usize),
            page => self.later_page(page),
        }
    }

    #[inline(never)]
    const fn later_page(self, page: u32) -> u64 {
        let count = self.range_count();
        if count > SEARCHED_RANGES && page < INDEXED_PAGES as u32 {
            let index = RANGES + 2 * count;
            let number = word(self.0, index + page as usize / 2) >> (16 * (page % 2)) & 0xFFFF;
            return self.page_at(index + INDEXED_PAGES / 2 + 2 * number as usize);
        }
        let (mut index, mut members) = (self.first_range_reaching(page * 64), 0);
        while index < count && self.range(index).0 / 64 <= page {
            members |= members_in_page(self.range(index), page * 64);
            index += 1;
        }
        members
    }

    #[inline(always)]
    const fn page_at(self, word: usize) -> u64 {
        match bytes_at(self.0, 4 * word) {
            Some(&page) => u64::from_le_bytes(page),
            None => 0,
        }
    }

    #[inline(always)]
    const fn first_range_reaching(self, symbol: u32) -> usize {
        let (mut low, mut high) = (0, self.range_count());
        while low < high {
            let middle = low + (high - low) / 2;
            if self.range(middle).1 < symbol { low = middle + 1 } else { high = middle }
        }
        low
    }
}

/// The bits of a range that overlaps the page from `first`.
#[inline(always)]
pub const fn members_in_page((low, high): (u32, u32), first: u32) -> u64 {
    u64::MAX << low.saturating_sub(first) & u64::MAX >> (first + 63).saturating_sub(high)
}
