//! Writes a [`CaseFolding`](det_regex_core::fold::CaseFolding).

use alloc::vec::Vec;

use crate::words::push_words;

pub fn write(pairs: &[[u32; 2]]) -> Vec<u8> {
    debug_assert!(pairs.is_sorted());
    let mut bytes = Vec::new();
    push_words(&mut bytes, pairs.as_flattened());
    bytes
}

#[cfg(test)]
mod tests {
    use det_regex_core::fold::CaseFolding;

    use super::*;

    #[test]
    fn a_folding_reads_back() {
        let bytes = write(&[[97, 65], [98, 66], [0x212A, 75]]);
        let lowest = [0, 96, 97, 98, 99, 0x212A, 0x212B].map(|c| CaseFolding(&bytes).lowest(c));
        assert_eq!(lowest, [0, 96, 65, 66, 99, 75, 0x212B]);
    }
}
