//! Ways to ignore case.

use crate::words::floor_pair;

numbered! {
    /// How a reference ignores case. Each equates all that the one before does.
    enum Fold {
        Exact,
        Ascii,
        Unicode,
    }
}

/// Unicode simple case folding: sorted pairs of a character and the lowest one that it equals.
#[derive(Clone, Copy)]
pub struct CaseFolding<'a>(pub &'a [u8]);

impl CaseFolding<'_> {
    #[cfg(feature = "alloc")]
    pub fn write(pairs: &[[u32; 2]]) -> alloc::vec::Vec<u8> {
        debug_assert!(pairs.is_sorted());
        let mut bytes = alloc::vec::Vec::new();
        crate::words::push_words(&mut bytes, pairs.as_flattened());
        bytes
    }

    pub const fn lowest(self, symbol: u32) -> u32 {
        match floor_pair(self.0, symbol) {
            (key, lowest) if key == symbol => lowest,
            _ => symbol,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folding_reads_back() {
        let bytes = CaseFolding::write(&[[97, 65], [98, 66], [0x212A, 75]]);
        let lowest = [0, 96, 97, 98, 99, 0x212A, 0x212B].map(|c| CaseFolding(&bytes).lowest(c));
        assert_eq!(lowest, [0, 96, 65, 66, 99, 75, 0x212B]);
    }
}
