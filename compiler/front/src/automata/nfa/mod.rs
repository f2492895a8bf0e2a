//! A program as a non-deterministic automaton over atoms, built as it is explored.
//!
//! Both subset constructions, `machine::determinize` and that of `language`, move their sets of
//! threads with it. They differ in what else a state holds.

mod memories;
mod subset;

use crate::automata::program::{Place, Program, Unfolded};
use crate::ir::alphabet::Alphabet;
use crate::ir::simplify::Purpose;
use crate::ir::symbols::Unit;
use crate::support::budget::{Budget, Exhausted};
use crate::support::lists::CollectVec;
use memories::Memories;

pub use subset::{Closure, Moves, Origin};

/// A state of the automaton. Thread 0 is the start.
pub type Thread = usize;

pub struct Nfa<'a> {
    pub purpose: Purpose,
    places: Unfolded<'a>,
    /// Without memories, a thread is just a place.
    memories: Option<Memories>,
    /// What each thread can do, with threads as its targets.
    steps: Vec<Option<Place>>,
    /// What the budget is charged for each new thread, and again for each way on from it.
    price: usize,
    /// For each instruction, whether one round of a counter around it can cover another.
    has_slack: Vec<bool>,
    /// The most counters around one instruction.
    depth: usize,
    /// The generation in which each thread was last visited.
    visited: Vec<u64>,
    generation: u64,
    /// For each atom, the readers that take it; empty between uses.
    readers_of: Vec<Vec<usize>>,
}

impl<'a> Nfa<'a> {
    /// No thread passes a reference, short of [`Self::follow_references`].
    pub fn new(
        program: &'a Program,
        alphabet: &'a Alphabet,
        purpose: Purpose,
        price: usize,
    ) -> Self {
        // An outer counter is numbered before those inside it.
        let mut nests: Vec<(usize, bool)> = Vec::new();
        for counter in &program.counters {
            let outer = program.scopes[counter.exit].map_or((0, false), |outer| nests[outer]);
            let is_loose = counter.max != Some(counter.min) || counter.always_satisfied;
            nests.push((outer.0 + 1, outer.1 || is_loose));
        }
        Self {
            purpose,
            places: Unfolded::new(program, alphabet),
            memories: None,
            steps: Vec::new(),
            price,
            has_slack: program.scopes.iter().map(|s| s.is_some_and(|s| nests[s].1)).collect_vec(),
            depth: nests.iter().map(|nest| nest.0).max().unwrap_or(0),
            visited: Vec::new(),
            generation: 0,
            readers_of: vec![Vec::new(); alphabet.atoms.len()],
        }
    }

    /// Before the first step. Every atom that the program reads must be one symbol.
    pub fn follow_references(&mut self, unit: Unit) {
        self.memories = Some(Memories::new(self.places.program.memories.len(), unit));
    }

    fn step(&mut self, thread: Thread, budget: &mut Budget) -> Result<&Place, Exhausted> {
        if thread >= self.steps.len() {
            self.steps.resize_with(2 * thread + 1, || None);
        }
        match &mut self.steps[thread] {
            Some(step) => Ok(step),
            slot => {
                let step = match &mut self.memories {
                    Some(memories) => memories.step(thread, &mut self.places, budget)?,
                    None => self.places.place(thread, budget)?,
                };
                let ways = if let Place::Split(ways) = &step { ways.len() } else { 1 };
                budget.spend((self.price + self.depth / 8) * (1 + ways))?;
                Ok(slot.insert(step))
            }
        }
    }
}
