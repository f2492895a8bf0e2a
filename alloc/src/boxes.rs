//! A run that tracks every value the counters can have, as [boxes](det_regex_core::counts). For a model that
//! is not deterministic it tracks every position too, as in section 4.2 of Groz, Maneth and Staworko.

use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::counts::{Bounds, Counts, Union, unite};
use det_regex_core::tokens::run::{Outlook, Run};
use det_regex_core::tokens::table::{Loop, Table, Way};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Boxes {
    /// The boxes, end to end. Each is its position twice, and then a range for each counter.
    ranges: Vec<Counts>,
    /// Empty between steps, and kept for its memory.
    spare: Vec<Counts>,
}

impl Boxes {
    pub fn new(table: &Table<'_>) -> Self {
        Self { ranges: vec![[0; 2]; 1 + table.counters], spare: Vec::new() }
    }

    /// Each box as its position and its counts.
    pub fn positions(&self, table: &Table<'_>) -> impl Iterator<Item = (u32, &[Counts])> {
        self.ranges.chunks_exact(1 + table.counters).map(|it| (it[0][0], &it[1..]))
    }

    /// Adds to `boxes` those that reach `q`, and returns whether there are any.
    fn reach(&self, table: &Table<'_>, q: u32, boxes: &mut Vec<Counts>) -> bool {
        let first = boxes.len();
        for (p, old) in self.positions(table).filter(|it| table.follows(it.0, q)) {
            let can_leave = |around: &Loop| old[around.depth][1] >= around.enough;
            table.ways((p, q), can_leave, |way| {
                follow(table, old, way, q, boxes);
                settle(boxes, first, 1 + old.len());
                false
            });
        }
        boxes.len() > first
    }
}

impl Run for Boxes {
    fn step(&mut self, table: &Table<'_>, class: u32) -> bool {
        let mut next = core::mem::take(&mut self.spare);
        if table.branches {
            for takers in table.takers(class) {
                if next.is_empty() || !table.names_win {
                    takers.for_each(|q| _ = self.reach(table, q, &mut next));
                }
            }
        } else {
            table.next(self.ranges[0][0], class, |q| self.reach(table, q, &mut next));
        }
        let is_taken = !next.is_empty();
        if is_taken {
            core::mem::swap(&mut self.ranges, &mut next);
        }
        next.clear();
        self.spare = next;
        is_taken
    }

    fn outlook(&self, table: &Table<'_>) -> Outlook {
        if table.branches {
            let is_reached = |q: u32| self.reach(table, q, &mut Vec::new());
            return Outlook::listing(table, |class| {
                table.takers(class).into_iter().flatten().any(is_reached)
            });
        }
        let mut outlook = Outlook::at(self.ranges[0][0]);
        self.positions(table).for_each(|it| outlook.add(table, |depth| it.1[depth]));
        outlook
    }

    fn accepts(&self, table: &Table<'_>) -> bool {
        self.positions(table).any(|(p, counts)| {
            table.position(p).accepts
                && table.counters_around(p).all(|it| counts[it.depth][1] >= it.enough)
        })
    }
}

/// Adds to `boxes` what `old` becomes on a `way` to position `q`.
fn follow(table: &Table<'_>, old: &[Counts], way: Way, q: u32, boxes: &mut Vec<Counts>) {
    if way.round.is_some_and(|last| old[way.kept][0].saturating_add(1) > last) {
        return;
    }
    boxes.push([q; 2]);
    let start = boxes.len();
    boxes.extend_from_slice(&old[..way.kept]);
    boxes.extend(way.round.map(|last| old[way.kept].map(|end| end.saturating_add(1).min(last))));
    boxes.resize(start + old.len(), [0; 2]);
    for around in table.counters_around(q) {
        let counts = &mut boxes[start + around.depth];
        *counts = Bounds { enough: around.enough, last: around.last }.with_dominated(*counts);
    }
}

/// Drops the last box if another from `first` on covers it, and otherwise lets it absorb all that it can.
fn settle(boxes: &mut Vec<Counts>, first: usize, width: usize) {
    let mut start = first;
    while start + width < boxes.len() {
        let last = boxes.len() - width;
        let (others, new) = boxes.split_at_mut(last);
        match unite(new, &others[start..start + width]) {
            Union::Old => return boxes.truncate(last),
            Union::Apart => start += width,
            union => {
                boxes.drain(start..start + width);
                start = if union == Union::Grown { first } else { start };
            }
        }
    }
}
