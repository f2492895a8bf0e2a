//! Runs a dense table: for a machine too large to be code, and for a search whose tries have cost
//! too much.

use det_regex_core::dense::Dense;
use det_regex_core::shims::cold_path;

use crate::cursor::Cursor;

impl Cursor<'_> {
    /// Does what generated code would do.
    #[inline]
    pub const fn run_dense(&mut self, dense: &Dense) {
        let (reached, accepted) = forward(dense, self.text, self.at);
        if let Some(accepted) = accepted {
            self.at = accepted;
            self.accept();
        }
        self.at = reached;
    }
}

/// Returns how far it read, and where it last accepted.
pub(crate) const fn forward(dense: &Dense, text: &[u8], at: usize) -> (usize, Option<usize>) {
    // Each look-up waits for the one before, so a shift that is known to be none is worth a copy.
    if dense.shift == 0 {
        forward_with(dense, 0, text, at)
    } else {
        forward_with(dense, dense.shift, text, at)
    }
}

#[inline(always)]
const fn forward_with(
    dense: &Dense,
    shift: u32,
    text: &[u8],
    mut at: usize,
) -> (usize, Option<usize>) {
    let (mut row, mut accepted) = (dense.cell(0, dense.column_before(text, at).0).next, None);
    loop {
        let (column, width) = dense.column_at(text, at);
        let cell = dense.shifted_cell(row, column, shift);
        if cell.accepts {
            cold_path();
            accepted = Some(at);
        }
        if cell.next == 0 {
            return (at, accepted);
        }
        (row, at) = (cell.next, at + width);
    }
}

/// Reads back from `at`, and returns where it last accepted, which is at `floor` or later.
pub(crate) fn backward(dense: &Dense, text: &[u8], floor: usize, mut at: usize) -> Option<usize> {
    let (mut row, mut accepted) = (dense.cell(0, dense.column_at(text, at).0).next, None);
    loop {
        let (column, width) = dense.column_before(text, at);
        let cell = dense.cell(row, column);
        if cell.accepts {
            accepted = Some(at);
        }
        if cell.next == 0 || at - width < floor {
            return accepted;
        }
        (row, at) = (cell.next, at - width);
    }
}
