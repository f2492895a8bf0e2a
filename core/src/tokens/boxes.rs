//! A run that tracks every value the counters can have, as [boxes](crate::counts).

use alloc::vec;
use alloc::vec::Vec;

use super::run::{Outlook, Run};
use super::table::{Loop, Table, Way};
use crate::counts::{Bounds, Counts, Union, unite};

#[derive(Clone, Debug)]
pub struct Boxes {
    at: u32,
    /// The boxes, end to end.
    ranges: Vec<Counts>,
    /// The boxes of the next step, kept for their memory.
    spare: Vec<Counts>,
}

impl Boxes {
    pub fn new(table: &Table<'_>) -> Self {
        Self { at: 0, ranges: vec![[0; 2]; table.counters], spare: Vec::new() }
    }
}

impl Run for Boxes {
    fn step(&mut self, table: &Table<'_>, class: u32) -> bool {
        let Self { at, ranges, spare } = self;
        spare.clear();
        let next = table.next(*at, class, |q| {
            for old in ranges.chunks_exact(table.counters) {
                let can_leave = |around: &Loop| old[around.depth][1] >= around.enough;
                table.ways((*at, q), can_leave, |way| {
                    follow(table, old, way, q, spare);
                    false
                });
            }
            !spare.is_empty()
        });
        let Some(next) = next else { return false };
        *at = next;
        core::mem::swap(ranges, spare);
        true
    }

    fn outlook(&self, table: &Table<'_>) -> Outlook {
        let mut outlook = Outlook::at(self.at);
        for ranges in self.ranges.chunks_exact(table.counters) {
            outlook.add(table, |depth| ranges[depth]);
        }
        outlook
    }

    fn accepts(&self, table: &Table<'_>) -> bool {
        table.position(self.at).accepts && self.outlook(table).floor == 0
    }
}

/// Adds to `boxes` what `old` becomes on a `way` to position `q`.
fn follow(table: &Table<'_>, old: &[Counts], way: Way, q: u32, boxes: &mut Vec<Counts>) {
    if way.round.is_some_and(|last| old[way.kept][0].saturating_add(1) > last) {
        return;
    }
    let start = boxes.len();
    boxes.extend_from_slice(&old[..way.kept]);
    boxes.extend(way.round.map(|last| old[way.kept].map(|end| end.saturating_add(1).min(last))));
    boxes.resize(start + old.len(), [0; 2]);
    for around in table.counters_around(q) {
        let counts = &mut boxes[start + around.depth];
        *counts = Bounds { enough: around.enough, last: around.last }.with_dominated(*counts);
    }
    settle(boxes, old.len());
}

/// Drops the last box if another covers it, and otherwise lets it absorb all that it can.
fn settle(boxes: &mut Vec<Counts>, width: usize) {
    let mut start = 0;
    while start + width < boxes.len() {
        let last = boxes.len() - width;
        let (others, new) = boxes.split_at_mut(last);
        match unite(new, &others[start..start + width]) {
            Union::Old => return boxes.truncate(last),
            Union::Apart => start += width,
            union => {
                boxes.drain(start..start + width);
                start = if union == Union::Grown { 0 } else { start };
            }
        }
    }
}
