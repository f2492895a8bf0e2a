//! A machine without counters or registers as a plain table: one look-up for each symbol.
//!
//! A column is a set of symbols that the machine treats alike. Column 0 is the edge of the text.

use crate::utf8;
use crate::words::{bytes_at, floor_pair};

/// The compiler owns the byte strings, and generated code refers to constant ones.
#[derive(Clone, Debug)]
pub struct Dense<Bytes = &'static [u8]> {
    /// The column of each symbol of one byte.
    pub by_byte: [u8; 256],
    /// That of each character of two bytes, from U+0080. If it is empty, `by_range` has to be searched.
    pub by_pair: Bytes,
    /// Sorted pairs of a character outside ASCII and the column from there on. Bytes have none.
    pub by_range: Bytes,
    /// In 16 bits: whether it accepts, and above that the next row's offset in bytes, less `shift` bits.
    pub cells: Bytes,
    pub shift: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// Whether the machine accepts before the symbol.
    pub accepts: bool,
    /// The next row, or 0 for none. Row 0 leads to the start, by the column of the symbol behind it.
    /// A writer gives the row's number, and a reader gets its offset.
    pub next: usize,
}

impl Dense {
    #[inline(always)]
    pub const fn cell(&self, row: usize, column: usize) -> Cell {
        self.shifted_cell(row, column, self.shift)
    }

    /// For a caller that knows the table's `shift`.
    #[inline(always)]
    pub const fn shifted_cell(&self, row: usize, column: usize, shift: u32) -> Cell {
        let Some(&cell) = bytes_at(self.cells, row + 2 * column) else {
            panic!("a dense table has every row that it leads to");
        };
        match u16::from_le_bytes(cell) as usize {
            bits if bits & 1 == 0 => Cell { accepts: false, next: bits << shift },
            bits => Cell { accepts: true, next: (bits - 1) << shift },
        }
    }

    /// The column of the symbol at `at`, and its width.
    #[inline(always)]
    pub const fn column_at(&self, text: &[u8], at: usize) -> (usize, usize) {
        if at >= text.len() {
            (0, 0)
        } else if text[at].is_ascii() || self.by_range.is_empty() {
            (self.by_byte[text[at] as usize] as usize, 1)
        } else if text[at] < 0xE0
            && text[at] >= 0xC2
            && at + 1 < text.len()
            && !self.by_pair.is_empty()
        {
            (
                self.by_pair[(text[at] as usize - 0xC2) << 6 | text[at + 1] as usize & 0x3F]
                    as usize,
                2,
            )
        } else {
            self.non_ascii_column(text, at)
        }
    }

    #[inline(always)]
    pub const fn column_before(&self, text: &[u8], at: usize) -> (usize, usize) {
        let Some(mut start) = at.checked_sub(1) else { return (0, 0) };
        if text[start].is_ascii() {
            return (self.by_byte[text[start] as usize] as usize, 1);
        }
        while !self.by_range.is_empty() && start > 0 && utf8::is_continuation(text[start]) {
            start -= 1;
        }
        (self.column_at(text, start).0, at - start)
    }

    const fn non_ascii_column(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, width @ 1..) = utf8::decode(text, at) else { return (0, 0) };
        (floor_pair(self.by_range, symbol).1 as usize, width)
    }
}
