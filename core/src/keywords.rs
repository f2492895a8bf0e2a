//! The literals that the patterns of a set or the branches of a choice need, in a hash table.
//!
//! A member has up to eight clauses, and every match of it holds a keyword of each. A keyword is
//! found by its first three bytes and confirmed by one comparison. Both sides have [`FOLD`] set in
//! every byte, so the two cases of a letter are one keyword.
//!
//! Where they are few enough there is also a sieve: a blocked Bloom filter that vectors can consult.

use crate::shims::chunks;
use core::ops::{BitXor, ControlFlow, RangeInclusive, Sub};

pub const FOLD: u8 = 0x20;
/// The bytes in a keyword.
pub const LENGTHS: RangeInclusive<usize> = 3..=8;
/// A cell holds the number of an entry in two bytes.
pub const MOST_KEYWORDS: usize = u16::MAX as usize;

/// An entry is a keyword in eight bytes, its member in four, and these.
pub const ENTRY_BYTES: usize = 16;
pub const UNUSED_BITS: usize = 12;
pub const CLAUSE: usize = 13;
pub const IS_LAST: usize = 14;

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
pub fn cell(word: u64, cells: usize) -> usize {
    // The factor ends in a zero byte, which shifts the fourth one out.
    ((word as u32).wrapping_mul(0x9E37_7900) >> 17) as usize & cells.wrapping_sub(1)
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
