//! Little-endian 32-bit words in a byte string.

/// Word number `index`, or 0 past the end.
#[inline(always)]
pub(crate) const fn word(bytes: &[u8], index: usize) -> u32 {
    match bytes_at(bytes, 4 * index) {
        Some(&word) => u32::from_le_bytes(word),
        None => 0,
    }
}

/// The `N` bytes from `at`, by one load. Indexing would check and load each of them.
#[inline(always)]
pub(crate) const fn bytes_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    match bytes.len().checked_sub(N) {
        Some(last) if at <= last => bytes.split_at(at).1.first_chunk(),
        _ => None,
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
