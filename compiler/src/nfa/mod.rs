//! A program as a non-deterministic automaton over atoms, built as it is explored.
//!
//! Both subset constructions, `machine::determinize` and that of `language`, move their sets of
//! threads with it. They differ in what else a state holds.

mod memories;
mod subset;

use std::rc::Rc;

use crate::alphabet::Alphabet;
use crate::budget::{Budget, Exhausted};
use crate::program::{Place, Program, Register, Unfolded};
use crate::simplify::Purpose;
use crate::symbols::Unit;
use crate::tree::Look;
use memories::Memories;

pub use memories::Recalling;
pub use subset::{Closure, Moves, Origin};

/// A state of the automaton. Thread 0 is the start.
pub type Thread = usize;

enum Step {
    Match,
    Read(Rc<[usize]>, Thread),
    Look(Look, Thread),
    Save(Register, Thread),
    /// The ways on, best first.
    Split(Vec<Thread>),
}

pub struct Nfa<'a> {
    alphabet: &'a Alphabet,
    pub purpose: Purpose,
    places: Unfolded<'a>,
    /// Without memories, a thread is just a place.
    memories: Option<Memories<'a>>,
    steps: Vec<Option<Step>>,
    /// What the budget is charged for each new thread, and again for each way on from it.
    price: usize,
    /// For each instruction, whether one round of a counter around it can cover another.
    has_slack: Vec<bool>,
    /// The most counters around one instruction.
    depth: usize,
    /// The generation in which each thread was last visited.
    visited: Vec<u64>,
    generation: u64,
    /// For each atom, its node in the trie of [`Self::moves`]; 0 between uses.
    node_of: Vec<usize>,
}

impl<'a> Nfa<'a> {
    /// For a program without references.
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
            alphabet,
            purpose,
            places: Unfolded::new(program),
            memories: None,
            steps: Vec::new(),
            price,
            has_slack: program.scopes.iter().map(|s| s.is_some_and(|s| nests[s].1)).collect(),
            depth: nests.iter().map(|nest| nest.0).max().unwrap_or(0),
            visited: Vec::new(),
            generation: 0,
            node_of: vec![0; alphabet.atoms.len()],
        }
    }

    /// Follows references too. The automaton must have been made from the program of `source`.
    pub fn recalling(self, source: &'a Recalling, unit: Unit) -> Self {
        Self { memories: Some(Memories::new(source, self.alphabet, unit)), ..self }
    }

    fn step(&mut self, thread: Thread, budget: &mut Budget) -> Result<&Step, Exhausted> {
        if thread >= self.steps.len() {
            self.steps.resize_with(2 * thread + 1, || None);
        }
        match &mut self.steps[thread] {
            Some(step) => Ok(step),
            slot => {
                let step = match &mut self.memories {
                    Some(memories) => memories.step(thread, &mut self.places, budget)?,
                    None => match self.places.place(thread) {
                        Place::Match => Step::Match,
                        Place::Symbol(class, next) => {
                            Step::Read(self.alphabet.atoms_within(class, budget)?, *next)
                        }
                        Place::Look(look, next) => Step::Look(*look, *next),
                        Place::Save(register, next) => Step::Save(*register, *next),
                        Place::Split(ways) => Step::Split(ways.clone()),
                    },
                };
                let ways = if let Step::Split(ways) = &step { ways.len() } else { 1 };
                budget.spend((self.price + self.depth / 8) * (1 + ways))?;
                Ok(slot.insert(step))
            }
        }
    }
}
