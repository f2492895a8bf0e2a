//! A machine without counters or registers as a plain table: one look-up for each symbol.
//!
//! A column is a set of symbols that the machine treats alike. Column 0 is the edge of the text.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

#[cfg(feature = "alloc")]
use crate::shims::chunks_mut;
use crate::utf8;
use crate::words::floor_pair;

/// Rows are padded by up to this many bits, so that a 16-bit cell can point at more of them.
#[cfg(feature = "alloc")]
const MOST_SHIFT: u32 = 2;

/// The compiler owns the byte strings, and generated code refers to constant ones.
#[derive(Clone, Debug)]
pub struct Dense<Bytes = &'static [u8]> {
    /// The column of each symbol of one byte.
    pub by_byte: [u8; 256],
    /// Sorted pairs of a character outside ASCII and the column from there on. Bytes have none.
    pub by_range: Bytes,
    /// In 16 bits: whether it accepts, and above that the next row's first cell, less `shift` bits.
    pub cells: Bytes,
    pub shift: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// Whether the machine accepts before the symbol.
    pub accepts: bool,
    /// The next row, or 0 for none. Row 0 leads to the start, by the column of the symbol behind it.
    /// A writer gives the row's number, and a reader gets its first cell.
    pub next: usize,
}

#[cfg(feature = "alloc")]
impl Dense<Vec<u8>> {
    /// `columns` has the ranges of each column from 1, and symbols from `first_non_ascii` up take
    /// several bytes. It is `None` if there are too many rows.
    pub fn write(
        columns: &[&[(u32, u32)]],
        first_non_ascii: u32,
        rows: &[Vec<Cell>],
    ) -> Option<Self> {
        let stride = |shift: u32| rows[0].len().next_multiple_of(2 << shift);
        let shift =
            (0..=MOST_SHIFT).find(|&s| (rows.len() * stride(s)) as u64 >> s <= 1 << u16::BITS)?;
        let mut cells = vec![0; 2 * rows.len() * stride(shift)];
        for (row, bytes) in rows.iter().zip(cells.chunks_mut(2 * stride(shift))) {
            for (cell, bytes) in row.iter().zip(chunks_mut(bytes)) {
                let next = (cell.next * stride(shift)) >> shift;
                *bytes = (next as u16 | u16::from(cell.accepts)).to_le_bytes();
            }
        }
        let (mut by_byte, mut starts, mut by_range) = ([0; 256], Vec::new(), Vec::new());
        for (ranges, column) in columns.iter().zip(1..=u8::MAX) {
            for &(low, high) in *ranges {
                (low..first_non_ascii.min(high + 1)).for_each(|b| by_byte[b as usize] = column);
                starts.extend((high >= first_non_ascii).then_some([low, column.into()]));
            }
        }
        starts.sort_unstable();
        crate::words::push_words(&mut by_range, starts.as_flattened());
        Some(Self { by_byte, by_range, cells, shift })
    }
}

impl Dense {
    #[inline(always)]
    pub const fn cell(&self, row: usize, column: usize) -> Cell {
        self.shifted_cell(row, column, self.shift)
    }

    /// For a caller that knows the table's `shift`.
    #[inline(always)]
    pub const fn shifted_cell(&self, row: usize, column: usize, shift: u32) -> Cell {
        let at = 2 * (row + column);
        // The later byte first, so that one check covers both.
        let high = self.cells[at + 1];
        match u16::from_le_bytes([self.cells[at], high]) as usize {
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
        } else {
            self.non_ascii_column(text, at)
        }
    }

    #[inline(always)]
    pub const fn column_before(&self, text: &[u8], at: usize) -> (usize, usize) {
        let Some(mut start) = at.checked_sub(1) else { return (0, 0) };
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tables_read_back_at_every_shift() {
        let columns: [&[(u32, u32)]; 2] = [&[(0, 96), (0xEA, 0x10FFFF)], &[(97, 0xE9)]];
        for (count, shift) in [(3, 0), (20_000, 1), (32_768, 1)] {
            let cell = |row, column| Cell { accepts: row % 3 == column, next: (row * 7) % count };
            let rows: Vec<Vec<Cell>> =
                (0..count).map(|row| (0..3).map(|column| cell(row, column)).collect()).collect();
            let owned = Dense::write(&columns, 0x80, &rows).unwrap();
            assert_eq!(owned.shift, shift);
            let (by_range, cells) = (&*owned.by_range.leak(), &*owned.cells.leak());
            let dense = Dense { by_byte: owned.by_byte, by_range, cells, shift };
            for (row, column) in (0..count).flat_map(|row| (0..3).map(move |c| (row, c))) {
                let Cell { accepts, next } = cell(row, column);
                assert_eq!(dense.cell(4 * row, column), Cell { accepts, next: 4 * next });
            }
            let text = "-aéê".as_bytes();
            let forward = [0, 1, 2, 4, 6].map(|at| dense.column_at(text, at));
            assert_eq!(forward, [(1, 1), (2, 1), (2, 2), (1, 2), (0, 0)]);
            assert_eq!([0, 4].map(|at| dense.column_before(text, at)), [(0, 0), (2, 2)]);
        }
        assert!(Dense::write(&columns, 0x80, &vec![vec![Cell::default(); 3]; 40_000]).is_none());
    }
}
