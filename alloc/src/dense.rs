//! Writes a [`Dense`] table.

use alloc::{vec, vec::Vec};

use det_regex_core::dense::{Cell, Dense};
use det_regex_core::shims::chunks_mut;

use crate::words::push_words;

/// Rows are padded by up to this many bits, so that a 16-bit cell can point at more of them.
const MOST_SHIFT: u32 = 3;
/// The characters of two bytes.
const PAIRS: core::ops::Range<u32> = 0x80..0x800;

/// `columns` has the ranges of each column from 1, and symbols from `first_non_ascii` up take
/// several bytes. It is `None` if there are too many rows.
pub fn write(
    columns: &[&[(u32, u32)]],
    first_non_ascii: u32,
    rows: &[Vec<Cell>],
) -> Option<Dense<Vec<u8>>> {
    let stride = |shift: u32| (2 * rows[0].len()).next_multiple_of(2 << shift);
    let shift =
        (0..=MOST_SHIFT).find(|&s| (rows.len() * stride(s)) as u64 >> s <= 1 << u16::BITS)?;
    let mut cells = vec![0; rows.len() * stride(shift)];
    for (row, bytes) in rows.iter().zip(cells.chunks_mut(stride(shift))) {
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
    push_words(&mut by_range, starts.as_flattened());
    let mut by_pair = Vec::new();
    // It is worth its size for a pattern that names such characters, and not for each that has a `\w`.
    if columns
        .iter()
        .any(|ranges| ranges.iter().all(|it| PAIRS.contains(&it.0) && PAIRS.contains(&it.1)))
        && first_non_ascii == PAIRS.start
    {
        let column = |symbol: u32| {
            starts[starts.partition_point(|it| it[0] <= symbol).saturating_sub(1)][1] as u8
        };
        by_pair.extend(PAIRS.map(column));
    }
    Some(Dense { by_byte, by_pair, by_range, cells, shift })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_that_names_characters_of_two_bytes_looks_them_up() {
        let owned = write(
            &[&[(0, 0x42F), (0x450, 0x10FFFF)], &[(0x430, 0x44F)]],
            0x80,
            &[vec![Cell::default(); 3]],
        )
        .unwrap();
        let [by_pair, by_range, cells] =
            [owned.by_pair, owned.by_range, owned.cells].map(|it| &*it.leak());
        let dense = Dense { by_byte: owned.by_byte, by_pair, by_range, cells, shift: 0 };
        let columns = ["\u{80}", "Я", "а", "я", "ѐ", "\u{7FF}", "語"]
            .map(|it| dense.column_at(it.as_bytes(), 0));
        assert!(!by_pair.is_empty());
        assert_eq!(columns, [(1, 2), (1, 2), (2, 2), (2, 2), (1, 2), (1, 2), (1, 3)]);
    }

    #[test]
    fn tables_read_back_at_every_shift() {
        let columns: [&[(u32, u32)]; 2] = [&[(0, 96), (0xEA, 0x10FFFF)], &[(97, 0xE9)]];
        for (count, shift, stride) in [(3, 0, 6), (12_000, 1, 8), (32_768, 2, 8)] {
            let cell = |row, column| Cell { accepts: row % 3 == column, next: (row * 7) % count };
            let rows: Vec<Vec<Cell>> =
                (0..count).map(|row| (0..3).map(|column| cell(row, column)).collect()).collect();
            let owned = write(&columns, 0x80, &rows).unwrap();
            assert_eq!(owned.shift, shift);
            let (by_range, cells) = (&*owned.by_range.leak(), &*owned.cells.leak());
            let dense = Dense {
                by_byte: owned.by_byte,
                by_pair: &*owned.by_pair.leak(),
                by_range,
                cells,
                shift,
            };
            for (row, column) in (0..count).flat_map(|row| (0..3).map(move |c| (row, c))) {
                let Cell { accepts, next } = cell(row, column);
                assert_eq!(dense.cell(stride * row, column), Cell { accepts, next: stride * next });
            }
            let text = "-aéê".as_bytes();
            let forward = [0, 1, 2, 4, 6].map(|at| dense.column_at(text, at));
            assert_eq!(forward, [(1, 1), (2, 1), (2, 2), (1, 2), (0, 0)]);
            assert_eq!([0, 4].map(|at| dense.column_before(text, at)), [(0, 0), (2, 2)]);
        }
        assert!(write(&columns, 0x80, &vec![vec![Cell::default(); 3]; 40_000]).is_none());
    }
}
