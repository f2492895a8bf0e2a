//! What a search scans for: bytes that every match holds.

use crate::shims::chunks;

/// The farthest byte of a hit is less than this far from it.
pub const PROBE_DEPTH: usize = 16;
/// The most symbols that a [`Row`] asks for.
pub const LONGEST_ROW: u32 = 32;
/// Teddy and its sieve have a bit for each.
pub const BUCKETS: usize = 8;
/// A sieve looks at so many bytes, from the one before a hit on.
pub const SIEVE_DEPTH: usize = 8;

/// The compiler owns the sets and lists, and generated code refers to constant ones.
#[derive(Clone, Debug)]
pub enum Probe<Set, Class, Bytes, Masks, Tables> {
    /// Every offset is a hit.
    Anywhere,
    /// If there is a set, the text must begin with a byte of it.
    TextStart(Option<Set>),
    TextEnd,
    /// Any byte outside the set. Those are too common to be worth leaving the search loop for.
    Outside(Set),
    /// Up to three [`ByteAt`], rarest first, and what else a hit must pass.
    Bytes(Bytes, Confirm),
    /// Up to three [`TeddyMask`]. A hit has one bucket in all of them, and passes the sieve.
    Teddy(Masks, Sieve<Tables>),
    Row(Row<Class>),
}

/// So many symbols in a row, each from one of two classes.
#[derive(Clone, Copy, Debug)]
pub struct Row<Class> {
    pub classes: [Class; 2],
    /// A bit for each symbol that is from the second.
    pub seconds: u32,
    pub length: u32,
    /// Whether a member of either class can take several bytes.
    pub counts_characters: bool,
}

impl<Class> Row<Class> {
    pub fn map<T>(&self, change: impl FnMut(&Class) -> T) -> Row<T> {
        let &Self { ref classes, seconds, length, counts_characters } = self;
        Row { classes: classes.each_ref().map(change), seconds, length, counts_characters }
    }
}

/// Thins out the hits of Teddy. It mixes no nibbles, so it can tell where a word ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sieve<Tables> {
    /// Each has, for each of [`SIEVE_DEPTH`] offsets and each byte, a bit for the buckets that allow it there.
    pub tables: Tables,
    /// Whether no hit follows an ASCII word character. The first mask is then for offset 0, so that a vector can test it.
    pub starts_word: bool,
}

impl Sieve<&[u8]> {
    /// Without a table, or too near an edge of the text to test, it lets a hit pass.
    #[inline(always)]
    pub fn passes(&self, text: &[u8], hit: usize) -> bool {
        let bytes = text.get(hit.wrapping_sub(1)..).and_then(<[u8]>::first_chunk::<SIEVE_DEPTH>);
        let Some(bytes) = bytes.filter(|_| !self.tables.is_empty()) else { return true };
        // Without an early return, the optimiser vectorises this loop into kilobytes for each scanner.
        for table in chunks::<_, { 256 * SIEVE_DEPTH }>(self.tables) {
            let mut buckets = u8::MAX;
            for offset in 0..SIEVE_DEPTH {
                buckets &= table[256 * offset + usize::from(bytes[offset])];
            }
            if buckets != 0 {
                return true;
            }
        }
        false
    }
}

/// From a hit backwards, over one part of the pattern.
#[derive(Clone, Copy, Debug)]
pub struct StepBack<Set> {
    /// The bytes that it can hold; `None` passes any.
    pub bytes: Option<Set>,
    /// `u32::MAX` is no bound.
    pub most: u32,
    /// The same in symbols, which is the bound where those are ASCII.
    pub most_symbols: u32,
    /// The fewest bytes from its start to the hit.
    pub least_so_far: u32,
}

/// Holds if the byte at `offset` from the hit, with the bits of `fold` set, is `byte`.
#[derive(Clone, Copy, Debug)]
pub struct ByteAt {
    pub offset: u8,
    pub fold: u8,
    pub byte: u8,
}

impl ByteAt {
    #[inline(always)]
    pub fn holds(self, text: &[u8], hit: usize) -> bool {
        text.get(hit + usize::from(self.offset)).is_some_and(|found| found | self.fold == self.byte)
    }
}

/// The bits that are known of the bytes from a hit on. Testing them inside the scan spares a try
/// for each near copy of a literal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Confirm {
    pub known: u128,
    pub values: u128,
}

impl Confirm {
    /// Adds the bits that all `ranges` of the byte at `offset` agree on.
    pub fn require(&mut self, offset: usize, ranges: impl Iterator<Item = (u8, u8)> + Clone) {
        let Some((first, _)) = ranges.clone().next() else { return };
        let varying = |(low, high): (u8, u8)| {
            (low ^ first) | u8::MAX.checked_shr((low ^ high).leading_zeros()).unwrap_or(0)
        };
        let known = !ranges.fold(0, |all, range| all | varying(range));
        self.known |= u128::from(known) << (8 * offset);
        self.values |= u128::from(first & known) << (8 * offset);
    }

    /// Too near the end of the text to test, it lets a hit pass.
    #[inline(always)]
    pub fn passes(&self, text: &[u8], hit: usize) -> bool {
        let bytes = text.get(hit..).and_then(<[u8]>::first_chunk);
        bytes.is_none_or(|&bytes| u128::from_le_bytes(bytes) & self.known == self.values)
    }
}

/// For the byte at `offset` from the hit, the buckets that allow each of its nibbles.
#[derive(Clone, Copy, Debug)]
pub struct TeddyMask {
    pub offset: u8,
    pub by_low_nibble: [u8; 16],
    pub by_high_nibble: [u8; 16],
}

impl TeddyMask {
    pub fn allow(&mut self, (low, high): (u8, u8), bucket: usize) {
        for byte in (low..=high).take(16) {
            self.by_low_nibble[usize::from(byte & 15)] |= 1 << bucket;
        }
        for nibble in low >> 4..=high >> 4 {
            self.by_high_nibble[usize::from(nibble)] |= 1 << bucket;
        }
    }

    /// The byte that it allows, if there is just one.
    #[inline]
    pub fn only_byte(&self) -> Option<u8> {
        let only = |buckets: &[u8; 16]| {
            let first = buckets.iter().position(|&it| it != 0)?;
            buckets[first + 1..].iter().all(|&it| it == 0).then_some(first as u8)
        };
        Some(only(&self.by_high_nibble)? << 4 | only(&self.by_low_nibble)?)
    }

    /// A bit for each bucket that allows `byte`.
    #[inline(always)]
    pub fn buckets(&self, byte: u8) -> u8 {
        self.by_low_nibble[usize::from(byte & 15)] & self.by_high_nibble[usize::from(byte >> 4)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_confirmation_knows_only_the_bits_that_are_shared() {
        let mut confirm = Confirm::default();
        confirm.require(0, [(b'K', b'K'), (b'k', b'k')].into_iter());
        confirm.require(15, [(b'0', b'9')].into_iter());
        let passes = |first: u8, last: u8| confirm.passes(&[[first; 8], [last; 8]].concat(), 0);
        assert!((0..=255).filter(|&byte| passes(byte, b'0')).eq(*b"Kk"));
        assert!((0..=255).filter(|&byte| passes(b'k', byte)).eq(0x30..=0x3F));
    }

    #[test]
    fn a_mask_keeps_its_buckets_apart() {
        let mut mask = TeddyMask { offset: 0, by_low_nibble: [0; 16], by_high_nibble: [0; 16] };
        mask.allow((b'0', b'9'), 0);
        mask.allow((b'x', b'x'), 7);
        for byte in 0..=u8::MAX {
            let expected = u8::from(byte.is_ascii_digit()) | u8::from(byte == b'x') << 7;
            assert_eq!(mask.buckets(byte), expected);
        }
        assert_eq!(mask.only_byte(), None);
        (mask.by_low_nibble, mask.by_high_nibble) = Default::default();
        [0, 3].into_iter().for_each(|bucket| mask.allow((b'S', b'S'), bucket));
        assert_eq!(mask.only_byte(), Some(b'S'));
    }
}
