//! The literals that the patterns of a set need, in a hash table that one pass over a text consults.
//!
//! A pattern has up to eight clauses, and every match of it holds a keyword of each. A keyword is
//! found by its first three bytes and confirmed by one comparison. Both sides have [`FOLD`] set in
//! every byte, so the two cases of a letter are one keyword.

use crate::shims::chunks;
#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::ops::{ControlFlow, RangeInclusive};

pub const FOLD: u8 = 0x20;
/// The bytes in a keyword.
pub const LENGTHS: RangeInclusive<usize> = 3..=8;
/// A cell holds the number of an entry in two bytes.
pub const MOST_KEYWORDS: usize = u16::MAX as usize;

/// An entry is a keyword in eight bytes, its member in four, and these.
const ENTRY_BYTES: usize = 16;
const UNUSED_BITS: usize = 12;
const CLAUSE: usize = 13;
const IS_LAST: usize = 14;

/// So few cells are in use that a text seldom meets one by chance.
#[cfg(feature = "alloc")]
const CELLS_PER_KEYWORD: usize = 32;
#[cfg(feature = "alloc")]
const MOST_CELLS: usize = 1 << 15;

#[derive(Clone, Copy)]
pub struct Keywords<'a> {
    /// By hash, the first entry with that hash, from 1. Their number is a power of two.
    pub cells: &'a [u8],
    pub entries: &'a [u8],
    /// For each member, a bit for each of its clauses.
    pub clauses: &'a [u8],
}

/// What a [`Keywords`] refers to, in its order.
#[cfg(feature = "alloc")]
pub type KeywordTables = [Vec<u8>; 3];

#[inline(always)]
fn cell(word: u64, cells: usize) -> usize {
    ((word << 40).wrapping_mul(0x9E_3779) >> 48) as usize & cells.wrapping_sub(1)
}

/// `members` has the clauses of each member, and each of those its folded keywords.
#[cfg(feature = "alloc")]
pub fn write(members: &[Vec<Vec<Vec<u8>>>]) -> KeywordTables {
    let count = members.iter().flatten().flatten().count();
    debug_assert!(count <= MOST_KEYWORDS);
    let size = (CELLS_PER_KEYWORD * count).next_power_of_two().min(MOST_CELLS);
    let mut entries = Vec::new();
    for (member, clauses) in (0_u32..).zip(members) {
        for (clause, keywords) in clauses.iter().enumerate() {
            for keyword in keywords {
                debug_assert!(LENGTHS.contains(&keyword.len()));
                let word = keyword.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
                let mut entry = (u128::from(word) | u128::from(member) << 64).to_le_bytes();
                (entry[UNUSED_BITS], entry[CLAUSE]) = (64 - 8 * keyword.len() as u8, 1 << clause);
                entries.push((cell(word, size), entry));
            }
        }
    }
    entries.sort_unstable();
    let (mut cells, mut written) = (vec![[0; 2]; size], Vec::new());
    for bucket in entries.chunk_by(|a, b| a.0 == b.0) {
        cells[bucket[0].0] = ((written.len() / ENTRY_BYTES + 1) as u16).to_le_bytes();
        written.extend(bucket.iter().flat_map(|entry| entry.1));
        let last = written.len() - ENTRY_BYTES;
        written[last + IS_LAST] = 1;
    }
    let clauses = members.iter().map(|clauses| ((1_u16 << clauses.len()) - 1) as u8);
    [cells.into_flattened(), written, clauses.collect()]
}

impl Keywords<'_> {
    pub const NONE: Self = Self { cells: &[0; 2], entries: &[], clauses: &[] };

    /// Shows `visit` each member once `text` has met all its clauses. `missing` is a copy of
    /// [`Self::clauses`].
    pub fn scan(
        &self,
        text: &[u8],
        missing: &mut [u8],
        visit: &mut dyn FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // A keyword that runs into the padding only costs its member a search.
        let rest = &text[text.len().saturating_sub(7)..];
        let mut padded = [0; 12];
        padded[..rest.len()].copy_from_slice(rest);
        self.scan_words(text, missing, visit)?;
        self.scan_words(&padded, missing, visit)
    }

    /// Looks at every offset that has eight bytes after it. The hits of a block are gathered
    /// without a branch, since no predictor could guess them.
    fn scan_words(
        &self,
        text: &[u8],
        missing: &mut [u8],
        visit: &mut dyn FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        const BLOCK: usize = 128;
        let (cells, entries) = (chunks(self.cells), chunks::<_, ENTRY_BYTES>(self.entries));
        let folded = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes) | u64::from_le_bytes([FOLD; 8]);
        let (mut rest, mut hits) = (text, [0_u8; BLOCK]);
        while rest.len() >= 8 && !cells.is_empty() {
            let (block, mut count) = (&rest[..rest.len().min(BLOCK + 7)], 0);
            for (offset, bytes) in block.windows(8).enumerate() {
                hits[count % BLOCK] = offset as u8;
                count += usize::from(
                    cells[cell(bytes.first_chunk().map_or(0, folded), cells.len())] != [0; 2],
                );
            }
            for &offset in &hits[..count] {
                let word = block[offset.into()..].first_chunk().map_or(0, folded);
                let first = usize::from(u16::from_le_bytes(cells[cell(word, cells.len())]));
                for entry in &entries[first - 1..] {
                    let whole = u128::from_le_bytes(*entry);
                    let member = (whole >> 64) as u32 as usize;
                    if (word ^ whole as u64) << entry[UNUSED_BITS] == 0
                        && missing[member] & entry[CLAUSE] != 0
                    {
                        missing[member] ^= entry[CLAUSE];
                        if missing[member] == 0 {
                            visit(member)?;
                        }
                    }
                    if entry[IS_LAST] != 0 {
                        break;
                    }
                }
            }
            rest = &rest[block.len() - 7..];
        }
        ControlFlow::Continue(())
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn a_member_is_shown_once_it_has_a_keyword_of_each_clause_wherever_they_lie() {
        let clause = |words: &[&str]| words.iter().map(|it| it.as_bytes().to_vec()).collect();
        let members =
            [vec![clause(&["cat", "dog"]), clause(&["catalogs"])], vec![], vec![clause(&["dog"])]];
        let [cells, entries, clauses] = &write(&members);
        let shown = |text: &[u8]| {
            let mut shown = Vec::new();
            let _ =
                Keywords { cells, entries, clauses }.scan(text, &mut clauses.clone(), &mut |it| {
                    shown.push(it);
                    ControlFlow::Continue(())
                });
            shown
        };
        for (before, after) in (0..300).flat_map(|before| [0, 1, 9].map(|after| (before, after))) {
            let around =
                |middle: &[u8]| [&[b'.'; 300][..before], middle, &[b'.'; 9][..after]].concat();
            assert_eq!(shown(&around(b"DogdOG")), [2]);
            assert_eq!(shown(&around(b"dog")), [2]);
            assert_eq!(shown(&around(b"Catalogs")), [0]);
            assert_eq!(shown(&around(b"catalog do")), []);
        }
    }
}
