//! What a search scans for: bytes that every match holds.

/// The farthest byte of a hit is less than this far from it.
pub const PROBE_DEPTH: usize = 16;
/// The most bytes that a [`Probe::Run`] asks for.
pub const LONGEST_PROBED_RUN: u32 = 32;

/// The compiler owns the sets and lists, and generated code refers to constant ones.
#[derive(Clone, Debug)]
pub enum Probe<Set, Bytes, Masks> {
    /// Every offset is a hit.
    Anywhere,
    TextStart,
    TextEnd,
    /// Any byte outside the set. Those are too common to be worth leaving the search loop for.
    Outside(Set),
    /// Up to three [`ByteAt`], rarest first.
    Bytes(Bytes),
    /// Up to three [`TeddyMask`]. A hit has one bucket in all of them.
    Teddy(Masks),
    /// So many bytes of the set in a row.
    Run(Set, u32),
}

/// Holds if the byte at `offset` from the hit, with the bits of `fold` set, is `byte`.
#[derive(Clone, Copy, Debug)]
pub struct ByteAt {
    pub offset: u8,
    pub fold: u8,
    pub byte: u8,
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
    fn a_mask_keeps_its_buckets_apart() {
        let mut mask = TeddyMask { offset: 0, by_low_nibble: [0; 16], by_high_nibble: [0; 16] };
        mask.allow((b'0', b'9'), 0);
        mask.allow((b'x', b'x'), 7);
        for byte in 0..=u8::MAX {
            let expected = u8::from(byte.is_ascii_digit()) | u8::from(byte == b'x') << 7;
            assert_eq!(mask.buckets(byte), expected);
        }
    }
}
