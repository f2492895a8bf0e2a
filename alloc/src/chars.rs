//! Writes a [`CharTable`](det_regex_core::chars::CharTable).

use alloc::{collections::BTreeMap, vec, vec::Vec};

use det_regex_core::bytes::ByteSet;
use det_regex_core::chars::{INDEXED_PAGES, SEARCHED_RANGES, TWO_BYTE_PAGES, members_in_page};
use det_regex_core::utf8;

use crate::words::push_words;

/// `ranges` are sorted, apart, and outside ASCII.
pub fn write(ranges: &[(u32, u32)]) -> Vec<u8> {
    debug_assert!(ranges.is_sorted() && ranges.first().is_none_or(|first| first.0 >= 0x80));
    let (mut inside, mut outside) = (ByteSet::default(), ByteSet::default());
    for lead in 0xC2..=0xF4 {
        let (low, high) = utf8::begun_by(lead);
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
    push_words(&mut table, &[ranges.len() as u32]);
    ranges.iter().for_each(|&(low, high)| push_words(&mut table, &[low, high]));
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

#[cfg(test)]
mod tests {
    use det_regex_core::chars::CharTable;

    use super::*;

    #[test]
    fn short_and_long_lists_read_back() {
        let few = vec![(0xE9, 0xE9), (0x400, 0x47F), (0x7FF, 0x841), (0x1F600, 0x1F604)];
        let many = (0..300).map(|n| (0x80 + n * n, 0x80 + n * n + n % 70)).collect();
        for ranges in [vec![], few, many] {
            let bytes = write(&ranges);
            let table = CharTable(&bytes);
            assert!((0..table.range_count()).map(|n| table.range(n)).eq(ranges.iter().copied()));
            let members = (0x80..0x20000).filter(|&symbol| table.contains(symbol));
            assert!(members.eq(ranges.iter().flat_map(|&(low, high)| low..=high)));
        }
    }

    #[test]
    fn leading_bytes_settle_whole_pages() {
        let bytes = write(&[(0x400, 0x440)]);
        let has = |of_members, lead: usize| {
            CharTable(&bytes).leads(of_members)[lead % 16] >> (lead / 16 % 8) & 1 == 1
        };
        let both = [0xD0, 0xD1, 0xD2].map(|lead| (has(true, lead), has(false, lead)));
        assert_eq!(both, [(true, false), (false, false), (false, true)]);
    }

    #[test]
    fn a_table_of_no_bytes_settles_every_leading_byte() {
        let (unwritten, written) = (CharTable(&[]), write(&[]));
        for (of_members, lead) in (0xC2..=0xF4).flat_map(|lead| [(true, lead), (false, lead)]) {
            let has = |table: CharTable<'_>| {
                table.leads(of_members)[lead % 16] >> (lead / 16 % 8) & 1 == 1
            };
            assert_eq!([has(unwritten), has(CharTable(&written))], [!of_members; 2]);
        }
    }
}
