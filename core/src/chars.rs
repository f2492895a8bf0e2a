//! A set of characters outside ASCII, looked up by page: the 64 that differ only in their last byte.

#[cfg(feature = "alloc")]
use alloc::{collections::BTreeMap, vec, vec::Vec};

#[cfg(feature = "alloc")]
use crate::bytes::ByteSet;
use crate::shims::chunks;
use crate::words::{bytes_at, word};

/// Up to this many ranges are searched. More get an index of pages too.
pub const SEARCHED_RANGES: usize = 8;
const TWO_BYTE_PAGES: usize = 32;
/// The pages of the Basic Multilingual Plane.
const INDEXED_PAGES: usize = 1024;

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
    /// `ranges` are sorted, apart, and outside ASCII.
    #[cfg(feature = "alloc")]
    pub fn write(ranges: &[(u32, u32)]) -> Vec<u8> {
        debug_assert!(ranges.is_sorted() && ranges.first().is_none_or(|first| first.0 >= 0x80));
        let (mut inside, mut outside) = (ByteSet::default(), ByteSet::default());
        for lead in 0xC2..=0xF4 {
            let (low, high) = crate::utf8::begun_by(lead);
            match ranges.get(ranges.partition_point(|range| range.1 < low)) {
                Some(range) if range.0 <= low && high <= range.1 => {
                    inside = inside.or(ByteSet::range(lead, lead));
                }
                Some(range) if range.0 <= high => {}
                _ => outside = outside.or(ByteSet::range(lead, lead)),
            }
        }
        let mut table = [&inside.nibble_rows()[16..], &outside.nibble_rows()[16..]].concat();

        let mut pages = vec![0_u64; INDEXED_PAGES];
        for &range in ranges {
            for page in range.0 / 64..=range.1.min(0xFFFF) / 64 {
                pages[page as usize] |= members_in_page(range, page * 64);
            }
        }
        table.extend(pages[..TWO_BYTE_PAGES].iter().flat_map(|page| page.to_le_bytes()));
        crate::words::push_words(&mut table, &[ranges.len() as u32]);
        ranges.iter().for_each(|&(low, high)| crate::words::push_words(&mut table, &[low, high]));
        if ranges.len() > SEARCHED_RANGES {
            let (mut numbers, mut distinct) = (BTreeMap::new(), Vec::new());
            for page in pages {
                let number = *numbers.entry(page).or_insert_with(|| {
                    distinct.extend_from_slice(&page.to_le_bytes());
                    (distinct.len() / 8 - 1) as u16
                });
                table.extend_from_slice(&number.to_le_bytes());
            }
            table.extend(distinct);
        }
        table
    }

    /// As nibble rows, the leading bytes that begin only members, or only other characters.
    #[inline(always)]
    pub fn leads(self, of_members: bool) -> [u8; 16] {
        chunks(self.0).get(usize::from(!of_members)).copied().unwrap_or([0; 16])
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
const fn members_in_page((low, high): (u32, u32), first: u32) -> u64 {
    u64::MAX << low.saturating_sub(first) & u64::MAX >> (first + 63).saturating_sub(high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_and_long_lists_read_back() {
        let few = vec![(0xE9, 0xE9), (0x400, 0x47F), (0x7FF, 0x841), (0x1F600, 0x1F604)];
        let many = (0..300).map(|n| (0x80 + n * n, 0x80 + n * n + n % 70)).collect();
        for ranges in [vec![], few, many] {
            let bytes = CharTable::write(&ranges);
            let table = CharTable(&bytes);
            assert!((0..table.range_count()).map(|n| table.range(n)).eq(ranges.iter().copied()));
            let members = (0x80..0x20000).filter(|&symbol| table.contains(symbol));
            assert!(members.eq(ranges.iter().flat_map(|&(low, high)| low..=high)));
        }
    }

    #[test]
    fn leading_bytes_settle_whole_pages() {
        let bytes = CharTable::write(&[(0x400, 0x440)]);
        let has = |of_members, lead: usize| {
            CharTable(&bytes).leads(of_members)[lead % 16] >> (lead / 16 % 8) & 1 == 1
        };
        let both = [0xD0, 0xD1, 0xD2].map(|lead| (has(true, lead), has(false, lead)));
        assert_eq!(both, [(true, false), (false, false), (false, true)]);
    }
}
