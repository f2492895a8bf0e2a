//! Little-endian 32-bit words in a byte string.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// Word number `index`, or 0 past the end.
#[inline(always)]
pub(crate) const fn word(bytes: &[u8], index: usize) -> u32 {
    if index >= bytes.len() / 4 {
        return 0;
    }
    let at = 4 * index;
    u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
}

#[cfg(feature = "alloc")]
pub(crate) fn push_words(bytes: &mut Vec<u8>, words: &[u32]) {
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
}

/// In a list of pairs of words that is sorted by their first: the last pair whose first word is at
/// most `key`, or else the first pair.
#[inline(always)]
pub(crate) const fn floor_pair(pairs: &[u8], key: u32) -> (u32, u32) {
    let (mut low, mut length) = (0, pairs.len() / 8);
    while length > 1 {
        let half = length / 2;
        low += if word(pairs, 2 * (low + half)) <= key { half } else { 0 };
        length -= half;
    }
    (word(pairs, 2 * low), word(pairs, 2 * low + 1))
}
