//! A plain transition table, for a model where that is no larger than a constant times the model.

use super::classes::Classes;
use crate::binary::Binary;
use det_regex_core::tokens::table::{Cell, Move, ROW_HEAD, STAY, Table, Way};
use det_regex_front::support::lists::{self, CollectVec};

const FREE_CELLS: usize = 1024;
const CELLS_PER_NODE: usize = 8;

pub(super) fn fits(binary: &Binary<'_>, classes: &Classes) -> bool {
    let rows = binary.leaves.len();
    let cells = rows.saturating_mul(ROW_HEAD + classes.positions.len());
    // Filling a row tests every occurrence, which must stay cheap too.
    let tests = rows.saturating_mul(classes.pairs().count());
    let allowed = (FREE_CELLS + CELLS_PER_NODE * binary.size()).min(Cell::MOST);
    cells <= allowed && tests <= 8 * allowed
}

/// `table` has its positions and loops, and counters do not nest in it. Where names win, it has none.
pub(super) fn cells(table: &Table<'_>, classes: &Classes) -> Vec<u64> {
    let width = ROW_HEAD + classes.positions.len();
    let mut cells = Vec::new();
    for p in 0..table.positions.len() as u32 {
        let counter = table.counters_around(p).next();
        let enough = counter.map_or(0, |around| around.enough);
        let mut row = vec![Cell::default(); classes.positions.len()];
        // After a rigid loop, one class can lead to two positions. The one inside it comes first.
        let mut pairs: Vec<_> = classes.pairs().filter(|&(_, q)| table.follows(p, q)).collect_vec();
        lists::sort_by_key(&mut pairs, |&(_, q)| !counter.is_some_and(|around| around.contains(q)));
        if table.names_win {
            lists::sort_by_key(&mut pairs, |&(class, _)| table.namespace(class) == class);
        }
        for (class, q) in pairs {
            let next = if q == p && table.has_runs { STAY } else { (q as usize * width) as u16 };
            let is_below = |it: u32| class == 0 || it == class || table.namespace(it) == class;
            let last = if table.namespace(class) == class { row.len() as u32 - 1 } else { class };
            for class in (class..=last).filter(|&it| is_below(it) && !table.excludes(q, it)) {
                let add = |way: Way| {
                    let leaves = way.kept == 0 && way.round.is_none() && counter.is_some();
                    add_way(&mut row[class as usize], next, way, leaves, enough);
                    false
                };
                table.ways((p, q), |_| true, add);
            }
        }
        let word =
            |cell: Cell| if table.counters == 0 { cell.first.row.into() } else { cell.pack() };
        cells.extend([u64::from(table.position(p).accepts), enough.into()]);
        cells.extend(row.into_iter().map(word));
    }
    cells
}

/// Ways come from the innermost, which is the one to take while it is open.
fn add_way(cell: &mut Cell, row: u16, way: Way, leaves: bool, enough: u32) {
    let new = Move { row, rounds: way.round.is_some(), leaves };
    if cell.first.row != 0 {
        if leaves && !cell.first.leaves && cell.second.row == 0 {
            cell.second = new;
        }
        return;
    }
    (cell.first, cell.limit) = match way.round {
        Some(u32::MAX) => {
            cell.second = Move { rounds: false, ..new };
            (new, enough)
        }
        Some(last) => (new, last),
        None => (new, if leaves { enough } else { u32::MAX }),
    };
}
