//! Hopcroft's minimisation, for automata in which arrows may be missing.

use std::borrow::Borrow;
use std::ops::Range;

use super::State;
use crate::support::budget::{Budget, Exhausted};
use crate::support::lists::CollectVec;

/// The minimal automaton for `states`. It has no dead state, and so none at all if it accepts
/// nothing. States keep the order of their arrows, and are numbered breadth first.
pub fn minimal(
    states: &[impl Borrow<State>],
    budget: &mut Budget,
) -> Result<Vec<State>, Exhausted> {
    let mut incoming = vec![Vec::new(); states.len()];
    for (source, state) in states.iter().enumerate() {
        for &(letter, target) in &state.borrow().arrows {
            incoming[target].push((letter, source));
        }
    }
    let accepting: Vec<usize> =
        (0..states.len()).filter(|&s| states[s].borrow().accepting).collect_vec();
    let mut partition = Partition::new(&accepting, &incoming);
    partition.split(&accepting);
    partition.refine(&incoming, budget)?;

    let mut numbers = vec![None; partition.blocks.len()];
    let mut order = Vec::new();
    let mut number = |state: usize, order: &mut Vec<usize>| {
        let block = partition.block_of[state]?;
        Some(*numbers[block].get_or_insert_with(|| {
            order.push(state);
            order.len() - 1
        }))
    };
    number(0, &mut order);
    let mut minimal = Vec::new();
    while let Some(&member) = order.get(minimal.len()) {
        let State { accepting, arrows } = states[member].borrow();
        let arrows =
            arrows.iter().filter_map(|&(letter, to)| Some((letter, number(to, &mut order)?)));
        minimal.push(State { accepting: *accepting, arrows: arrows.collect_vec() });
    }
    Ok(minimal)
}

/// The live states, in blocks that are not yet known to differ.
struct Partition {
    /// The states, with the members of each block together.
    order: Vec<usize>,
    /// The part of `order` that each block has.
    blocks: Vec<Range<usize>>,
    /// `None` for a state that cannot reach acceptance.
    block_of: Vec<Option<usize>>,
    /// Where each state stands in `order`.
    index_of: Vec<usize>,
    /// For each block, how many members at its front are marked; 0 between splits.
    marked: Vec<usize>,
}

impl Partition {
    fn new(accepting: &[usize], incoming: &[Vec<(usize, usize)>]) -> Self {
        let mut block_of = vec![None; incoming.len()];
        let mut index_of = vec![0; incoming.len()];
        let (mut live, mut pending) = (Vec::new(), accepting.to_vec());
        while let Some(state) = pending.pop() {
            if block_of[state].replace(0).is_none() {
                index_of[state] = live.len();
                live.push(state);
                pending.extend(incoming[state].iter().map(|arrow| arrow.1));
            }
        }
        Self {
            blocks: std::iter::once(0..live.len()).collect_vec(),
            order: live,
            block_of,
            index_of,
            marked: vec![0],
        }
    }

    /// Parts `states` from the rest of their blocks. The smaller half becomes a new block.
    fn split(&mut self, states: &[usize]) {
        let mut touched = Vec::new();
        for &state in states {
            let Some(block) = self.block_of[state] else { continue };
            if self.blocks[block].end - self.blocks[block].start == 1 {
                continue;
            }
            if self.marked[block] == 0 {
                touched.push(block);
            }
            let (index, front) =
                (self.index_of[state], self.blocks[block].start + self.marked[block]);
            debug_assert!(index >= front, "a state has two arrows for one letter");
            let displaced = self.order[front];
            (self.order[index], self.index_of[displaced]) = (displaced, index);
            (self.order[front], self.index_of[state]) = (state, front);
            self.marked[block] += 1;
        }
        for block in touched {
            let Range { start, end } = self.blocks[block];
            let middle = start + std::mem::take(&mut self.marked[block]);
            if middle == end {
                continue;
            }
            let (moved, kept) = match middle - start <= end - middle {
                true => (start..middle, middle..end),
                false => (middle..end, start..middle),
            };
            for &state in &self.order[moved.clone()] {
                self.block_of[state] = Some(self.blocks.len());
            }
            self.blocks[block] = kept;
            self.blocks.push(moved);
            self.marked.push(0);
        }
    }

    /// Splits by the arrows into each block once. That is enough, since a block that is split
    /// after its turn leaves its smaller half to come.
    fn refine(
        &mut self,
        incoming: &[Vec<(usize, usize)>],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut sources: Vec<Vec<usize>> = Vec::new();
        let mut splitter = 0;
        while splitter < self.blocks.len() {
            let mut letters = Vec::new();
            for &state in &self.order[self.blocks[splitter].clone()] {
                budget.spend(2 + 2 * incoming[state].len())?;
                for &(letter, source) in &incoming[state] {
                    if letter >= sources.len() {
                        sources.resize(letter + 1, Vec::new());
                    }
                    if sources[letter].is_empty() {
                        letters.push(letter);
                    }
                    sources[letter].push(source);
                }
            }
            budget.spend(15 + 3 * letters.len())?;
            for letter in letters {
                self.split(&sources[letter]);
                sources[letter].clear();
            }
            splitter += 1;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Which texts of two letters, up to `length` long, are accepted from `state`.
    fn behaviour(states: &[State], state: Option<usize>, length: usize) -> Vec<bool> {
        let state = state.and_then(|state| states.get(state));
        let mut accepted = vec![state.is_some_and(|state| state.accepting)];
        for letter in (0..2).filter(|_| length > 0) {
            let arrow = state.and_then(|state| state.arrows.iter().find(|a| a.0 == letter));
            accepted.extend(behaviour(states, arrow.map(|arrow| arrow.1), length - 1));
        }
        accepted
    }

    #[test]
    fn keeps_the_language_in_states_that_are_live_and_all_differ() {
        const COUNT: usize = 6;
        let mut seed = 1_u64;
        let mut draw = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        for _ in 0..500 {
            let states = [(); COUNT].map(|()| State {
                accepting: draw(2) == 0,
                arrows: (0..2).map(|a| (a, draw(COUNT + 1))).filter(|a| a.1 < COUNT).collect(),
            });
            let small = minimal(&states, &mut Budget::unlimited()).unwrap();
            assert_eq!(behaviour(&small, Some(0), 8), behaviour(&states, Some(0), 8), "{states:?}");
            // The last stands for the dead state.
            let mut all: Vec<_> =
                (0..=small.len()).map(|state| behaviour(&small, Some(state), COUNT)).collect();
            all.sort();
            all.dedup();
            assert_eq!(all.len(), small.len() + 1, "{states:?}");
        }
    }

    #[test]
    fn folds_a_cycle_to_its_period_and_drops_what_is_not_reached() {
        let state = |at: usize, period| State {
            accepting: at % 3 == 0,
            arrows: vec![(0, (at + 1) % period)],
        };
        let mut states: Vec<State> = (0..12).map(|at| state(at, 12)).collect();
        states.push(State { accepting: true, arrows: Vec::new() });
        let folded = minimal(&states, &mut Budget::unlimited());
        assert_eq!(folded, Ok((0..3).map(|at| state(at, 3)).collect()));
    }
}
