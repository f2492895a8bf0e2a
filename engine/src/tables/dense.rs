//! Runs a dense table: for a machine too large to be code, and for a search whose tries have cost
//! too much.

use det_regex_core::dense::{Cell, Dense};
use det_regex_core::shims::cold_path;

use crate::cursor::Cursor;

impl Cursor<'_> {
    /// Does what generated code would do.
    #[inline]
    pub const fn run_dense(&mut self, dense: &Dense) {
        let mut pass = Pass::new(dense, self.text, self.at);
        pass.advance(dense, self.text, usize::MAX);
        if let Some(accepted) = pass.accepted {
            self.at = accepted;
            self.accept();
        }
        self.at = pass.at;
    }
}

/// A pass forward.
pub(crate) struct Pass {
    /// It is 0 once the pass has ended.
    pub row: usize,
    pub at: usize,
    /// Where it last accepted.
    pub accepted: Option<usize>,
}

impl Pass {
    #[inline(always)]
    pub const fn new(dense: &Dense, text: &[u8], at: usize) -> Self {
        Self { row: dense.cell(0, dense.column_before(text, at).0).next, at, accepted: None }
    }

    /// Reads on until it ends, or is at `limit` or past it.
    pub const fn advance(&mut self, dense: &Dense, text: &[u8], limit: usize) {
        // Each look-up waits for the one before, so a shift that is known to be none is worth a copy.
        if dense.shift == 0 {
            self.advance_with(dense, 0, text, limit);
        } else {
            self.advance_with(dense, dense.shift, text, limit);
        }
    }

    #[inline(always)]
    const fn advance_with(&mut self, dense: &Dense, shift: u32, text: &[u8], limit: usize) {
        let (mut row, mut at) = (self.row, self.at);
        let end = if limit < text.len() { limit } else { text.len() };
        loop {
            // Most steps read ASCII, and neither accept nor end. A loop of their own has half the instructions.
            while at < end && text[at].is_ascii() {
                match dense.shifted_cell(row, dense.by_byte[text[at] as usize] as usize, shift) {
                    Cell { accepts: false, next: next @ 1.. } => (row, at) = (next, at + 1),
                    _ => break,
                }
            }
            if at >= limit {
                break;
            }
            let (column, width) = dense.column_at(text, at);
            let cell = dense.shifted_cell(row, column, shift);
            if cell.accepts {
                cold_path();
                self.accepted = Some(at);
            }
            row = cell.next;
            if row == 0 {
                break;
            }
            at += width;
        }
        (self.row, self.at) = (row, at);
    }
}

/// Which of the starts of a match a pass back is to find.
#[derive(Clone, Copy)]
pub enum Start {
    Nearest,
    Furthest,
}

/// What came of a pass back.
pub struct Back {
    pub start: Option<usize>,
    pub reached: usize,
}

/// Reads back from `at`, as far as `floor` at most.
#[inline]
pub const fn backward(
    dense: &Dense,
    text: &[u8],
    floor: usize,
    mut at: usize,
    wanted: Start,
) -> Back {
    let (mut row, mut start) = (dense.cell(0, dense.column_at(text, at).0).next, None);
    loop {
        let (column, width) = dense.column_before(text, at);
        let cell = dense.cell(row, column);
        if cell.accepts {
            start = Some(at);
        }
        if cell.next == 0
            || at - width < floor
            || (cell.accepts && matches!(wanted, Start::Nearest))
        {
            return Back { start, reached: at };
        }
        (row, at) = (cell.next, at - width);
    }
}
