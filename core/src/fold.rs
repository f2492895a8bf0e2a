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
    pub const fn lowest(self, symbol: u32) -> u32 {
        match floor_pair(self.0, symbol) {
            (key, lowest) if key == symbol => lowest,
            _ => symbol,
        }
    }
}
