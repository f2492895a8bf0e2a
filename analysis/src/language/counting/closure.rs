//! Proves that a counter machine accepts nothing, by growing the hulls until no arrow leads out of them.
//!
//! They then hold every value that can occur, and perhaps more, whatever they started from.

use std::collections::VecDeque;

use super::control::{Arrow, Cell, Node, Reached, allow};
use super::hull::{Hull, Polytope, Vector, meets, point};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::lists::CollectVec;

/// A hull that has grown so often is widened: it loses each constraint that a new point breaks.
const EXACT_GROWTHS: usize = 12;

struct Closure<'a> {
    nodes: &'a [Node],
    reached: &'a mut Reached,
    pending: VecDeque<usize>,
    /// For each cell, how often its hull has grown, and whether it is pending.
    progress: Vec<(usize, bool)>,
    budget: &'a mut Budget,
}

pub(super) fn never_accepts(
    (nodes, counters): (&[Node], usize),
    reached: &mut Reached,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let (pending, progress) =
        ((0..reached.hulls.len()).collect(), vec![(0, true); reached.hulls.len()]);
    let mut closure = Closure { nodes, reached, pending, progress, budget };
    let ranges = (0..counters).map(|counter| nodes[0].range(counter, 0)).collect_vec();
    closure.include(&Cell { node: 0, ranges }, &[point(&vec![0; counters])])?;
    while let Some(number) = closure.pending.pop_front() {
        closure.progress[number].1 = false;
        let Cell { node, ranges } = closure.reached.cells.items[number].clone();
        let mut values =
            Polytope::new(&ranges, &closure.reached.hulls[number].constraints(), closure.budget)?;
        values.round(closure.budget)?;
        let applies = |guards: &[_]| !values.is_empty() && allow(guards, |it| ranges[it][0]);
        if nodes[node].accepts.iter().any(|guards| applies(guards)) {
            return Ok(false);
        }
        for arrow in nodes[node].arrows.iter().filter(|arrow| applies(&arrow.guards)) {
            closure.follow(arrow, &ranges, &values, &mut Vec::new())?;
        }
    }
    Ok(true)
}

impl Closure<'_> {
    /// Splits `values` by the range that each counter lands in. `landed` has those of the first few.
    fn follow(
        &mut self,
        arrow: &Arrow,
        ranges: &[[u32; 2]],
        values: &Polytope,
        landed: &mut Vec<[u32; 2]>,
    ) -> Result<(), Exhausted> {
        self.budget.spend(15)?;
        let counter = landed.len();
        let Some(&[low, high]) = ranges.get(counter) else {
            let points: Vec<Vector> = values
                .vertices()
                .map(|it| moved(it, arrow, landed))
                .collect::<Option<_>>()
                .ok_or(Exhausted)?;
            return self.include(&Cell { node: arrow.target, ranges: landed.clone() }, &points);
        };
        let after = |value: u32| arrow.effects[counter].map_or(1, |it| value.saturating_add(it));
        let [near, far] = [low, high].map(|it| self.nodes[arrow.target].range(counter, after(it)));
        // The target has no bound that the source lacks, so only the highest value can cross one.
        let parts = [(near, [low, high.saturating_sub(1)]), (far, [high, high])];
        for (range, sources) in &parts[usize::from(near == far)..] {
            landed.push(*range);
            if near == far {
                self.follow(arrow, ranges, values, landed)?;
            } else {
                let mut part = values.clone();
                part.confine(counter, sources.map(i128::from), self.budget)?;
                part.round(self.budget)?;
                if !part.is_empty() {
                    self.follow(arrow, ranges, &part, landed)?;
                }
            }
            landed.pop();
        }
        Ok(())
    }

    fn include(&mut self, cell: &Cell, points: &[Vector]) -> Result<(), Exhausted> {
        self.budget.spend(40 + 15 * points.len())?;
        let number = self.reached.number(cell);
        self.progress.resize(self.reached.hulls.len(), (0, false));
        let earlier = (self.progress[number].0 >= EXACT_GROWTHS)
            .then(|| self.reached.hulls[number].constraints());
        let mut has_grown = false;
        for point in points {
            has_grown |= self.reached.add(number, point, self.budget)?;
        }
        if !has_grown {
            return Ok(());
        }
        if let Some(earlier) = earlier {
            let stable = earlier.iter().filter(|it| points.iter().all(|point| meets(point, it)));
            self.reached.hulls[number] =
                Hull::of(&Polytope::new(&cell.ranges, stable, self.budget)?, self.budget)?;
        }
        self.progress[number].0 += 1;
        if !std::mem::replace(&mut self.progress[number].1, true) {
            self.pending.push_back(number);
        }
        Ok(())
    }
}

/// `vertex` after `arrow`, which takes it into the ranges `landed`. `None` if a number overflows.
fn moved(vertex: &Vector, arrow: &Arrow, landed: &[[u32; 2]]) -> Option<Vector> {
    let one = vertex[landed.len()];
    let value = |(counter, &[low, high]): (usize, &[u32; 2])| match arrow.effects[counter] {
        _ if low == high => one.checked_mul(low.into()),
        Some(added) => vertex[counter].checked_add(one * i128::from(added)),
        None => Some(one),
    };
    landed.iter().enumerate().map(value).chain([Some(one)]).collect()
}
