//! A transition table for a model that is not deterministic: each row is a state of its run.

use det_regex_alloc::boxes::Boxes;
use det_regex_core::tokens::run::Run;
use det_regex_core::tokens::table::{Cell, ROW_HEAD, Table};

use det_regex_front::support::budget::Budget;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::limits;

/// `None` if the table would be large. No move leads back to row 0, where a run has position 0.
pub(super) fn cells(table: &Table<'_>) -> Option<Vec<u64>> {
    let (classes, budget) = (table.starts.len() - 1, &mut Budget::new(limits::MODEL_TABLE_STEPS));
    let (mut runs, mut cells, width) = (Interner::default(), Vec::new(), ROW_HEAD + classes);
    runs.intern(&Boxes::new(table));
    while let Some(run) = runs.items.get(cells.len() / width).cloned() {
        if runs.items.len() * width > Cell::MOST {
            return None;
        }
        cells.extend([u64::from(run.accepts(table)), 0]);
        for class in 0..classes as u32 {
            budget
                .spend(
                    run.positions(table).count()
                        * (4 + table.takers(class).into_iter().flatten().count()),
                )
                .ok()?;
            let mut next = run.clone();
            cells.push(if next.step(table, class) {
                (runs.intern(&next) * width) as u64
            } else {
                0
            });
        }
    }
    Some(cells)
}
