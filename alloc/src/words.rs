//! Little-endian 32-bit words in a byte string.

use alloc::vec::Vec;

pub(crate) fn push_words(bytes: &mut Vec<u8>, words: &[u32]) {
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
}
