//! A plain transition table, for a model where that is no larger than a constant times the model.

use super::classes::Classes;
use crate::tokens::binary::Binary;
use crate::tokens::engine::table::{NEW_ROUND, ROW_HEAD, Table};

const FREE_CELLS: usize = 1024;
const CELLS_PER_NODE: usize = 8;

pub fn fits(binary: &Binary, classes: &Classes) -> bool {
    let rows = binary.leaves.len();
    let cells = rows.saturating_mul(ROW_HEAD + classes.positions.len());
    // Filling a row tests every occurrence, which must stay cheap too.
    let tests = rows.saturating_mul(classes.pairs().count());
    let allowed = (FREE_CELLS + CELLS_PER_NODE * binary.size()).min(NEW_ROUND as usize);
    cells <= allowed && tests <= 8 * allowed
}

/// `table` has its positions and loops, and counters do not nest in it.
pub fn cells(table: &Table<'_>, classes: &Classes) -> Vec<u32> {
    let width = ROW_HEAD + classes.positions.len();
    let mut cells = vec![0; table.positions.len() * width];
    for (p, row) in (0..).zip(cells.chunks_exact_mut(width)) {
        let counter = table.counters_around(p).next();
        let (enough, last) = counter.map_or((0, u32::MAX), |around| (around.enough, around.last));
        let (head, row) = row.split_at_mut(ROW_HEAD);
        head.copy_from_slice(&[table.position(p).accepts.into(), enough, last]);
        for (class, q) in classes.pairs().filter(|&(_, q)| table.follows(p, q)) {
            let (next, mut inside, mut outside) = (q * width as u32, 0, 0);
            table.ways(
                (p, q),
                |_| true,
                |way| {
                    match way.round {
                        None if way.kept == 0 && counter.is_some() => outside = next << 16,
                        _ if inside != 0 => {}
                        None => inside = next,
                        Some(_) => inside = next | NEW_ROUND,
                    }
                    false
                },
            );
            let taken = if class == 0 { 0..row.len() as u32 } else { class..class + 1 };
            for class in taken.filter(|&class| table.excluded.binary_search(&[q, class]).is_err()) {
                row[class as usize] |= inside | outside;
            }
        }
    }
    cells
}
