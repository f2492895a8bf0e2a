//! Sets of bytes, and the comparisons that test for them.

use crate::shims::chunks;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet([u128; 2]);

/// Holds for a byte `b` if `(b | fold) - low <= span`, wrapping.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteTest {
    pub fold: u8,
    pub low: u8,
    pub span: u8,
}

impl ByteTest {
    pub const fn range(low: u8, high: u8) -> Self {
        Self { fold: 0, low, span: high.wrapping_sub(low) }
    }

    #[inline(always)]
    pub const fn holds(self, byte: u8) -> bool {
        (byte | self.fold).wrapping_sub(self.low) <= self.span
    }

    /// SSE2 and AVX2 compare signed bytes only. A folded byte fails the test if, with the first of
    /// these added, it exceeds the second.
    #[inline(always)]
    pub const fn signed(self) -> (u8, u8) {
        (0x80_u8.wrapping_sub(self.low), self.span ^ 0x80)
    }
}

impl ByteSet {
    pub const ALL: Self = Self([u128::MAX; 2]);
    pub const NON_ASCII: Self = Self([0, u128::MAX]);

    pub fn range(low: u8, high: u8) -> Self {
        let below = |bound: u32| {
            let half = |bits: u32| 1_u128.checked_shl(bits).unwrap_or(0).wrapping_sub(1);
            Self([half(bound), half(bound.saturating_sub(128))])
        };
        below(u32::from(high) + 1).without(below(low.into()))
    }

    pub fn of(includes: impl Fn(u8) -> bool) -> Self {
        let members = (0..=u8::MAX).filter(|&byte| includes(byte));
        members.fold(Self::default(), |all, byte| all.or(Self::range(byte, byte)))
    }

    pub fn from_bitmap(bitmap: &[u8; 32]) -> Self {
        Self([0, 1].map(|half| u128::from_le_bytes(chunks(bitmap)[half])))
    }

    pub fn bitmap(self) -> [u8; 32] {
        let mut bitmap = [0; 32];
        bitmap.copy_from_slice(self.0.map(u128::to_le_bytes).as_flattened());
        bitmap
    }

    pub fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn and(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[(byte >> 7) as usize] >> (byte & 127) & 1 == 1
    }

    fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    pub fn ranges(mut self) -> impl Iterator<Item = (u8, u8)> + Clone {
        core::iter::from_fn(move || {
            let low = self.first()?;
            let high = Self::range(low, 255).without(self).first().map_or(255, |gap| gap - 1);
            self = self.without(Self::range(low, high));
            Some((low, high))
        })
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        self.ranges().flat_map(|(low, high)| low..=high)
    }

    /// For a shuffle by low nibble: 16 rows for ASCII and 16 for the rest, with a bit for each
    /// high nibble.
    pub fn nibble_rows(self) -> [u8; 32] {
        let mut rows = [0; 32];
        for (low, high) in self.ranges() {
            // A plain loop is several times quicker in an unoptimised macro.
            let (mut byte, end) = (low as usize, high as usize);
            while byte <= end {
                rows[byte & 15 | byte >> 7 << 4] |= 1 << (byte >> 4 & 7);
                byte += 1;
            }
        }
        rows
    }
}
