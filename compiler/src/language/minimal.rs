//! The minimal automaton of a language, by Hopcroft's refinement.

use super::algebra::{Language, State};
use super::contexts::Letters;
use crate::budget::{Budget, Exhausted};
use crate::simplify::Purpose;
use crate::tree::Tree;

/// A minimal automaton without a dead state. It starts in state 0, and has no state if its
/// language is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub states: Vec<State>,
}

impl Dfa {
    /// For a tree without references.
    pub fn of(tree: &Tree, letters: &Letters, budget: &mut Budget) -> Result<Self, Exhausted> {
        let program = super::program(tree, Purpose::Whole, budget)?;
        Self::new(Language::of(&program, letters), budget)
    }

    pub fn new(mut language: Language<'_>, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut states = Vec::new();
        let mut incoming: Vec<Vec<(usize, usize)>> = vec![Vec::new()];
        while states.len() < incoming.len() {
            let state = language.state(states.len(), budget)?;
            budget.spend(15 + 3 * state.arrows.len())?;
            for &(atom, target) in &state.arrows {
                if target >= incoming.len() {
                    incoming.resize(target + 1, Vec::new());
                }
                incoming[target].push((atom, states.len()));
            }
            states.push(state);
        }
        let accepting: Vec<usize> = (0..states.len()).filter(|&s| states[s].accepting).collect();
        let mut partition = Partition::new(&accepting, &incoming);
        partition.split(&accepting);
        partition.refine(&incoming, budget)?;

        // Blocks are numbered in the order of a breadth-first walk, so equal languages give equal
        // automata.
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
            let State { accepting, arrows } = &*states[member];
            let arrows =
                arrows.iter().filter_map(|&(atom, to)| Some((atom, number(to, &mut order)?)));
            minimal.push(State { accepting: *accepting, arrows: arrows.collect() });
        }
        Ok(Self { states: minimal })
    }
}

/// The live states, in blocks that are not yet known to differ.
struct Partition {
    blocks: Vec<Vec<usize>>,
    /// `None` for a state that cannot reach acceptance.
    block_of: Vec<Option<usize>>,
    /// Where each state stands in its block.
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
        Self { blocks: vec![live], block_of, index_of, marked: vec![0] }
    }

    /// Parts `states` from the rest of their blocks. The smaller half becomes a new block.
    fn split(&mut self, states: &[usize]) {
        let mut touched = Vec::new();
        for &state in states {
            let Some(block) = self.block_of[state] else { continue };
            let (members, front) = (&mut self.blocks[block], self.marked[block]);
            if members.len() == 1 {
                continue;
            }
            if front == 0 {
                touched.push(block);
            }
            let (index, displaced) = (self.index_of[state], members[front]);
            (members[index], self.index_of[displaced]) = (displaced, index);
            (members[front], self.index_of[state]) = (state, front);
            self.marked[block] += 1;
        }
        for block in touched {
            let (members, front) =
                (&mut self.blocks[block], std::mem::take(&mut self.marked[block]));
            let moved: Vec<usize> = if front == members.len() {
                continue;
            } else if 2 * front > members.len() {
                members.split_off(front)
            } else {
                let moved = (0..front).rev().map(|index| members.swap_remove(index)).collect();
                for (index, &state) in members.iter().enumerate().take(front) {
                    self.index_of[state] = index;
                }
                moved
            };
            for (index, &state) in moved.iter().enumerate() {
                (self.block_of[state], self.index_of[state]) = (Some(self.blocks.len()), index);
            }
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
            let mut atoms = Vec::new();
            for &state in &self.blocks[splitter] {
                budget.spend(2 + 2 * incoming[state].len())?;
                for &(atom, source) in &incoming[state] {
                    if atom >= sources.len() {
                        sources.resize(atom + 1, Vec::new());
                    }
                    if sources[atom].is_empty() {
                        atoms.push(atom);
                    }
                    sources[atom].push(source);
                }
            }
            budget.spend(15 + 3 * atoms.len())?;
            for atom in atoms {
                self.split(&sources[atom]);
                sources[atom].clear();
            }
            splitter += 1;
        }
        Ok(())
    }
}
