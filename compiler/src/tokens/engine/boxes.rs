//! A run that tracks every value the counters can have, as boxes with one range per counter.
//!
//! Weak determinism fixes the position but not the count: after four of `a`, `(a{2,3}, b?){9}` may
//! be in its second round with one `a` or with two.

extern crate alloc;

use alloc::vec;
use alloc::vec::Vec;

use super::run::{Outlook, Run};
use super::table::{Loop, Table, Way};

type Range = [u32; 2];

#[derive(Clone, Debug)]
pub struct Boxes {
    at: u32,
    /// The boxes, end to end.
    ranges: Vec<Range>,
    /// The boxes of the next step, kept for their memory.
    spare: Vec<Range>,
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
fn follow(table: &Table<'_>, old: &[Range], way: Way, q: u32, boxes: &mut Vec<Range>) {
    if way.round.is_some_and(|last| old[way.kept][0].saturating_add(1) > last) {
        return;
    }
    let start = boxes.len();
    boxes.extend_from_slice(&old[..way.kept]);
    boxes.extend(way.round.map(|last| old[way.kept].map(|end| end.saturating_add(1).min(last))));
    boxes.resize(start + old.len(), [0; 2]);
    // Take in the counts that allow no more than these do, so that covering is mere inclusion.
    for around in table.counters_around(q) {
        let [low, high] = &mut boxes[start + around.depth];
        if around.last == u32::MAX {
            (*low, *high) = (0, around.enough.min(*high));
        } else if *high >= around.enough {
            *high = around.last;
        }
    }
    settle(boxes, old.len());
}

/// Drops the last box if another covers it, and otherwise lets it absorb all that it can.
fn settle(boxes: &mut Vec<Range>, width: usize) {
    let covers =
        |a: &[Range], b: &[Range]| a.iter().zip(b).all(|(a, b)| a[0] <= b[0] && b[1] <= a[1]);
    let mut start = 0;
    while start + width < boxes.len() {
        let last = boxes.len() - width;
        let (others, new) = boxes.split_at_mut(last);
        let other = &others[start..start + width];
        if covers(other, new) {
            return boxes.truncate(last);
        }
        let is_covered = covers(new, other);
        if is_covered || merge(new, other) {
            boxes.drain(start..start + width);
            start = if is_covered { start } else { 0 };
        } else {
            start += width;
        }
    }
}

/// Grows `new` over `other`, if the two differ in one counter only and touch there.
fn merge(new: &mut [Range], other: &[Range]) -> bool {
    let mut differing = new.iter_mut().zip(other).filter(|(a, b)| *a != *b);
    let (Some((a, b)), None) = (differing.next(), differing.next()) else { return false };
    let touches = a[0].max(b[0]) <= a[1].min(b[1]).saturating_add(1);
    if touches {
        *a = [a[0].min(b[0]), a[1].max(b[1])];
    }
    touches
}
