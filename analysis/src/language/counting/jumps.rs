//! Looks for an accepted text, skipping through loops.
//!
//! A path that comes back to a node with only higher counts can be repeated, with the same outcome
//! of every guard, until one of them leaves its range. The search jumps there, and passes over the
//! values that lie between those that it has seen. So what it finds is real, but it can miss.

use super::control::{Cell, Node, Reached, allow};
use super::hull::point;
use det_regex_front::determinism::Witness;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::CollectVec;

/// So many points of a cell are followed even if they lie within its hull.
const FREE_VISITS: usize = 4;
/// The most steps in a path that is repeated.
const LONGEST_CYCLE: usize = 400;

struct Visit {
    parent: usize,
    step: Step,
    /// Whether the step resets each counter.
    resets: Vec<bool>,
}

#[derive(Clone, Copy)]
enum Step {
    Read(u32),
    /// The path from this visit to the parent, so many times more.
    Repeat(usize, u32),
}

struct Search<'a> {
    nodes: &'a [Node],
    margin: u32,
    reached: &'a mut Reached,
    /// The node and the values of each visit.
    places: Interner<(usize, Vec<u32>)>,
    visits: Vec<Visit>,
    visits_of_cell: Vec<usize>,
    budget: &'a mut Budget,
}

/// A jump stops `margin` rounds early. Every point that is visited is added to `reached`.
pub(super) fn accepted_text(
    (nodes, counters): (&[Node], usize),
    margin: u32,
    reached: &mut Reached,
    budget: &mut Budget,
) -> Result<Option<Witness>, Exhausted> {
    let (places, visits, visits_of_cell) = Default::default();
    let mut search = Search { nodes, margin, reached, places, visits, visits_of_cell, budget };
    search.visit(
        (0, vec![0; counters]),
        Visit { parent: 0, step: Step::Read(0), resets: Vec::new() },
    )?;
    let mut parent = 0;
    while let Some((node, values)) = search.places.items.get(parent).cloned() {
        if nodes[node].accepts.iter().any(|guards| allow(guards, |it| values[it])) {
            return search.text(0, parent).map(Some);
        }
        search.budget.spend(10 + 5 * nodes[node].arrows.len())?;
        for arrow in nodes[node].arrows.iter().filter(|it| allow(&it.guards, |it| values[it])) {
            let next = arrow
                .effects
                .iter()
                .zip(&values)
                .map(|(effect, value)| effect.map_or(1, |it| value.saturating_add(it)));
            let resets = arrow.effects.iter().map(Option::is_none).collect_vec();
            if search.visit(
                (arrow.target, next.collect_vec()),
                Visit { parent, step: Step::Read(arrow.symbol), resets },
            )? {
                search.jump(search.visits.len() - 1)?;
            }
        }
        parent += 1;
    }
    Ok(None)
}

impl Search<'_> {
    /// Returns whether `place` is to be followed.
    fn visit(&mut self, mut place: (usize, Vec<u32>), visit: Visit) -> Result<bool, Exhausted> {
        self.budget.spend(80)?;
        let mut cell = Cell { node: place.0, ranges: Vec::new() };
        for (counter, value) in place.1.iter_mut().enumerate() {
            cell.ranges.push(self.nodes[place.0].range(counter, *value));
            *value = cell.ranges[counter][1].min(*value);
        }
        if self.places.get(&place).is_some() {
            return Ok(false);
        }
        let cell = self.reached.number(&cell);
        self.visits_of_cell.resize(self.reached.hulls.len(), 0);
        let is_extreme = self.reached.add(cell, &point(&place.1), self.budget)?;
        let is_followed = is_extreme || self.visits_of_cell[cell] < FREE_VISITS;
        if is_followed {
            self.visits_of_cell[cell] += 1;
            self.places.intern(&place);
            self.visits.push(visit);
        }
        Ok(is_followed)
    }

    /// Repeats the shortest path to the visit `last` that can be repeated.
    fn jump(&mut self, last: usize) -> Result<(), Exhausted> {
        let (node, values) = self.places.items[last].clone();
        let ranges: Vec<_> =
            (0..values.len()).map(|it| self.nodes[node].range(it, values[it])).collect_vec();
        let (mut first, mut resets) = (last, vec![false; values.len()]);
        for _ in 0..LONGEST_CYCLE {
            self.budget.spend(6)?;
            resets.iter_mut().zip(&self.visits[first].resets).for_each(|(all, own)| *all |= own);
            first = self.visits[first].parent;
            let (earlier_node, earlier) = &self.places.items[first];
            let can_grow = |it: usize| {
                !resets[it] && ranges[it][0] < ranges[it][1] && earlier[it] >= ranges[it][0]
            };
            if first == 0 || !(0..values.len()).any(can_grow) {
                break;
            }
            if *earlier_node != node
                || !(0..values.len()).all(|it| earlier[it] == values[it] || can_grow(it))
            {
                continue;
            }
            let rounds =
                |it: usize| (ranges[it][1] - values[it]).checked_div(values[it] - earlier[it]);
            let rounds =
                (0..values.len()).filter_map(rounds).min().unwrap_or(0).saturating_sub(self.margin);
            if rounds > 0 {
                let far = values.iter().zip(earlier).map(|(now, then)| now + rounds * (now - then));
                self.visit(
                    (node, far.collect_vec()),
                    Visit { parent: last, step: Step::Repeat(first, rounds), resets },
                )?;
                break;
            }
        }
        Ok(())
    }

    fn text(&mut self, first: usize, last: usize) -> Result<Witness, Exhausted> {
        let back = std::iter::successors(Some(last), |&it| Some(self.visits[it].parent));
        let (path, mut text): (Vec<usize>, _) =
            (back.take_while(|&it| it != first).collect_vec(), Witness::default());
        self.budget.spend(10 * path.len())?;
        for &visit in path.iter().rev() {
            match self.visits[visit].step {
                Step::Read(symbol) => text.push(symbol),
                Step::Repeat(start, rounds) => {
                    text.push_repeated(
                        &self.text(start, self.visits[visit].parent)?,
                        rounds.into(),
                    );
                }
            }
        }
        Ok(text)
    }
}
