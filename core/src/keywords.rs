//! The literals that the patterns of a set or the branches of a choice need, in a hash table.
//!
//! A member has up to eight clauses, and every match of it holds a keyword of each. A keyword is
//! found by its first three bytes and confirmed by one comparison. Both sides have [`FOLD`] set in
//! every byte, so the two cases of a letter are one keyword.
//!
//! Where they are few enough there is also a sieve: a blocked Bloom filter that vectors can consult.

use crate::shims::chunks;
#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::ops::{BitXor, ControlFlow, RangeInclusive, Sub};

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

/// A byte is mixed to the exclusive or of what these have for its low and its high nibble. They are
/// arbitrary, but that the second ignores [`FOLD`].
pub const MIXERS: [[u8; 16]; 2] = [
    *b"\x6B\xD2\x3C\x87\xF1\x0E\xA9\x54\x18\xC5\x7F\xB0\x43\xEA\x96\x2D",
    *b"\x00\xB7\x00\xB7\x5D\x83\x5D\x83\xE9\x26\xE9\x26\x7C\xCA\x7C\xCA",
];
/// The sieve has this many sets of bytes, each in two halves of 16 rows.
pub const SIEVE_SETS: usize = 5;
pub type Sieve = [[[u8; 16]; 2]; SIEVE_SETS];
/// With more different beginnings than this, it would let through an eighth of a text.
pub const MOST_SIEVED: usize = 270;

#[derive(Clone, Copy)]
pub struct Keywords<'a> {
    /// By hash, the first entry with that hash, from 1. Their number is a power of two.
    pub cells: &'a [u8],
    pub entries: &'a [u8],
    /// For each member, a bit for each of its clauses.
    pub clauses: &'a [u8],
    /// A [`Sieve`], or nothing.
    pub sieve: &'a [u8],
}

/// What a [`Keywords`] refers to, in its order.
#[cfg(feature = "alloc")]
pub type KeywordTables = [Vec<u8>; 4];

/// For three mixed bytes, or vectors of them: where to look in each set of the sieve, and for which
/// bit. A place has the half in its top bit and the row in its low nibble; the bit is in bits 4 to 6.
#[inline(always)]
pub fn sieve_places<T>([a, b, c]: [T; 3]) -> ([T; SIEVE_SETS], T)
where
    T: Copy + BitXor<Output = T> + Sub<Output = T>,
{
    ([a, b, c, (a - b) ^ c, b - c - a], a ^ b ^ c)
}

#[inline(always)]
fn cell(word: u64, cells: usize) -> usize {
    // The factor ends in a zero byte, which shifts the fourth one out.
    ((word as u32).wrapping_mul(0x9E37_7900) >> 17) as usize & cells.wrapping_sub(1)
}

/// `members` has the clauses of each member, and each of those its folded keywords.
#[cfg(feature = "alloc")]
pub fn write(members: &[Vec<Vec<Vec<u8>>>]) -> KeywordTables {
    let count = members.iter().flatten().flatten().count();
    debug_assert!(count <= MOST_KEYWORDS);
    let size = (CELLS_PER_KEYWORD * count).next_power_of_two().min(MOST_CELLS);
    let (mut entries, mut sieve) = (Vec::new(), Sieve::default());
    for (member, clauses) in (0_u32..).zip(members) {
        for (clause, keywords) in clauses.iter().enumerate() {
            for keyword in keywords {
                debug_assert!(LENGTHS.contains(&keyword.len()));
                let word = keyword.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
                let mut entry = (u128::from(word) | u128::from(member) << 64).to_le_bytes();
                (entry[UNUSED_BITS], entry[CLAUSE]) = (64 - 8 * keyword.len() as u8, 1 << clause);
                entries.push((cell(word, size), entry));
                let_through(&mut sieve, keyword);
            }
        }
    }
    entries.sort_unstable();
    let (mut cells, mut written, mut used) = (vec![[0; 2]; size], Vec::new(), 0);
    for bucket in entries.chunk_by(|a, b| a.0 == b.0) {
        cells[bucket[0].0] = ((written.len() / ENTRY_BYTES + 1) as u16).to_le_bytes();
        written.extend(bucket.iter().flat_map(|entry| entry.1));
        let last = written.len() - ENTRY_BYTES;
        written[last + IS_LAST] = 1;
        used += 1;
    }
    let clauses = members.iter().map(|clauses| ((1_u16 << clauses.len()) - 1) as u8);
    let sieve = if used <= MOST_SIEVED { sieve.as_flattened().as_flattened() } else { &[] };
    [cells.into_flattened(), written, clauses.collect(), sieve.to_vec()]
}

#[cfg(feature = "alloc")]
fn let_through(sieve: &mut Sieve, keyword: &[u8]) {
    let mixed = |at: usize| {
        let byte = usize::from(keyword[at]);
        core::num::Wrapping(MIXERS[0][byte % 16] ^ MIXERS[1][byte / 16])
    };
    let (places, bit) = sieve_places([mixed(0), mixed(1), mixed(2)]);
    for (set, place) in sieve.iter_mut().zip(places) {
        set[usize::from(place.0 >> 7)][usize::from(place.0 % 16)] |= 1 << (bit.0 >> 4 & 7);
    }
}

impl Keywords<'_> {
    pub const NONE: Self = Self { cells: &[0; 2], entries: &[], clauses: &[], sieve: &[] };

    #[inline(always)]
    pub fn sieve(&self) -> Option<&Sieve> {
        chunks(chunks(self.sieve)).first_chunk()
    }

    /// The number of the first entry, from 1, of the keywords that might begin these `bytes`.
    #[inline(always)]
    pub fn first_entry(&self, bytes: [u8; 8]) -> usize {
        let cells = chunks(self.cells);
        cells.get(cell(folded(bytes), cells.len())).map_or(0, |&it| u16::from_le_bytes(it).into())
    }

    /// Shows `visit` the member and the bit of the clause of each keyword that begins `bytes`.
    #[inline(always)]
    pub fn confirm(
        &self,
        bytes: [u8; 8],
        mut visit: impl FnMut(usize, u8) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some(first) = self.first_entry(bytes).checked_sub(1) else {
            return ControlFlow::Continue(());
        };
        for entry in &chunks::<_, ENTRY_BYTES>(self.entries)[first..] {
            let whole = u128::from_le_bytes(*entry);
            if (folded(bytes) ^ whole as u64) << entry[UNUSED_BITS] == 0 {
                visit((whole >> 64) as u32 as usize, entry[CLAUSE])?;
            }
            if entry[IS_LAST] != 0 {
                break;
            }
        }
        ControlFlow::Continue(())
    }
}

#[inline(always)]
fn folded(bytes: [u8; 8]) -> u64 {
    u64::from_le_bytes(bytes) | u64::from_le_bytes([FOLD; 8])
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn keywords_read_back_with_their_members_and_clauses() {
        let clause = |words: &[&str]| words.iter().map(|it| it.as_bytes().to_vec()).collect();
        let members =
            [vec![clause(&["cat", "dog"]), clause(&["catalogs"])], vec![], vec![clause(&["dog"])]];
        let [cells, entries, clauses, sieve] = &write(&members);
        let shown = |bytes: &[u8; 8]| {
            let mut shown = Vec::new();
            let _ =
                Keywords { cells, entries, clauses, sieve }.confirm(*bytes, |member, clause| {
                    shown.push((member, clause));
                    ControlFlow::Continue(())
                });
            shown
        };
        assert_eq!(clauses, &[3, 0, 1]);
        assert_eq!(shown(b"dOG....."), [(0, 1), (2, 1)]);
        assert_eq!(shown(b"Catalogs"), [(0, 1), (0, 2)]);
        assert_eq!(shown(b"catalog."), [(0, 1)]);
        assert_eq!(shown(b"do.g...."), []);
    }
}
