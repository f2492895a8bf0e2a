//! Runs the plain tables of the compiler's `dense_table`: for a machine too large to be code, and
//! for a search whose tries have cost too much.

use super::cursor::Cursor;
use super::table::word;
use super::utf8;

/// The columns of narrow symbols, those of wide ones (none for bytes), the cells and their shift.
pub struct Dense(pub &'static [u8; 256], pub &'static [u8], pub &'static [u8], pub u32);

impl Dense {
    /// Does what generated code would do with `cursor`.
    #[inline]
    pub const fn run(&self, cursor: &mut Cursor<'_>) {
        let (reached, accepted) = self.forward(cursor.text, cursor.at);
        if let Some(accepted) = accepted {
            cursor.at = accepted;
            cursor.accept();
        }
        cursor.at = reached;
    }

    /// Returns how far it read, and where it last accepted.
    pub(crate) const fn forward(&self, text: &[u8], mut at: usize) -> (usize, Option<usize>) {
        let (mut row, mut accepted) =
            (self.row(self.cell(0, self.column_before(text, at).0)), None);
        loop {
            let (column, width) = self.column_at(text, at);
            let cell = self.cell(row, column);
            if cell % 2 == 1 {
                accepted = Some(at);
            }
            if cell < 2 {
                return (at, accepted);
            }
            (row, at) = (self.row(cell), at + width);
        }
    }

    /// Reads back from `at`, and returns where it last accepted, which is at `floor` or later.
    pub(crate) fn backward(&self, text: &[u8], floor: usize, mut at: usize) -> Option<usize> {
        let (mut row, mut accepted) = (self.row(self.cell(0, self.column_at(text, at).0)), None);
        loop {
            let (column, width) = self.column_before(text, at);
            let cell = self.cell(row, column);
            if cell % 2 == 1 {
                accepted = Some(at);
            }
            if cell < 2 || at - width < floor {
                return accepted;
            }
            (row, at) = (self.row(cell), at - width);
        }
    }

    #[inline(always)]
    const fn cell(&self, row: usize, column: usize) -> usize {
        u16::from_le_bytes(self.2.as_chunks().0[row + column]) as usize
    }

    #[inline(always)]
    const fn row(&self, cell: usize) -> usize {
        (cell & !1) << self.3
    }

    /// The column of the symbol at `at`, and its width.
    #[inline(always)]
    const fn column_at(&self, text: &[u8], at: usize) -> (usize, usize) {
        if at >= text.len() {
            (0, 0)
        } else if text[at] < 0x80 || self.1.is_empty() {
            (self.0[text[at] as usize] as usize, 1)
        } else {
            self.wide_column(text, at)
        }
    }

    #[inline(always)]
    const fn column_before(&self, text: &[u8], at: usize) -> (usize, usize) {
        let Some(mut start) = at.checked_sub(1) else { return (0, 0) };
        while !self.1.is_empty() && start > 0 && utf8::is_continuation(text[start]) {
            start -= 1;
        }
        (self.column_at(text, start).0, at - start)
    }

    const fn wide_column(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, width @ 1..) = utf8::decode(text, at) else { return (0, 0) };
        let (mut low, mut length) = (0, self.1.len() / 8);
        while length > 1 {
            let half = length / 2;
            low += if word(self.1, 2 * (low + half)) <= symbol { half } else { 0 };
            length -= half;
        }
        (word(self.1, 2 * low + 1) as usize, width)
    }
}
