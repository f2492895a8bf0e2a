//! A program as a non-deterministic automaton over atoms, built as it is explored.

use std::rc::Rc;

use super::contexts::Letters;
use super::memories::Memories;
use crate::budget::{Budget, Exhausted};
use crate::program::{Pc, Place, Program, Unfolded};
use crate::tree::Look;

/// Thread 0 is the start.
pub(super) type Thread = usize;

pub(super) enum Step {
    Match,
    Read(Rc<[usize]>, Thread),
    Look(Look, Thread),
    /// The ways on, best first.
    Split(Vec<Thread>),
}

pub(super) struct Nfa<'a> {
    letters: &'a Letters,
    places: Unfolded<'a>,
    /// Without memories, a thread is just a place.
    memories: Option<Memories<'a>>,
    steps: Vec<Option<Step>>,
    /// For each instruction, whether one round of a counter around it can cover another.
    has_slack: Vec<bool>,
    /// The most counters around one instruction.
    depth: usize,
}

impl<'a> Nfa<'a> {
    pub fn new(program: &'a Program, letters: &'a Letters, memories: Option<Memories<'a>>) -> Self {
        // An outer counter is numbered before those inside it.
        let mut nests: Vec<(usize, bool)> = Vec::new();
        for counter in &program.counters {
            let outer = program.scopes[counter.exit].map_or((0, false), |outer| nests[outer]);
            let is_loose = counter.max != Some(counter.min) || counter.always_satisfied;
            nests.push((outer.0 + 1, outer.1 || is_loose));
        }
        let has_slack = program.scopes.iter().map(|s| s.is_some_and(|s| nests[s].1)).collect();
        let depth = nests.iter().map(|nest| nest.0).max().unwrap_or(0);
        let places = Unfolded::new(program);
        Self { letters, places, memories, steps: Vec::new(), has_slack, depth }
    }

    pub fn step(&mut self, thread: Thread, budget: &mut Budget) -> Result<&Step, Exhausted> {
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
                            Step::Read(self.letters.atoms_of(class, budget)?, *next)
                        }
                        Place::Look(look, next) => Step::Look(*look, *next),
                        Place::Save(_, next) => Step::Split(vec![*next]),
                        Place::Split(ways) => Step::Split(ways.clone()),
                    },
                };
                let ways = if let Step::Split(ways) = &step { ways.len() } else { 1 };
                budget.spend((20 + self.depth) * (1 + ways))?;
                Ok(slot.insert(step))
            }
        }
    }

    /// Drops each thread that another covers by its counters, which keeps `.*a.{0,99}` small. If
    /// the threads are `ordered` by preference, only an earlier one counts.
    pub fn prune(
        &self,
        threads: &mut Vec<Thread>,
        ordered: bool,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        if self.depth == 0 || threads.len() < 2 || self.memories.is_some() {
            return Ok(());
        }
        let mut kept: Vec<(Option<Pc>, Thread)> = Vec::with_capacity(threads.len());
        for &thread in threads.iter() {
            let pc = self.places.counted(thread).filter(|&pc| self.has_slack[pc]);
            let (mut index, mut tests, mut is_covered) = (0, 0, false);
            while pc.is_some() && index < kept.len() && !is_covered {
                let (rival_pc, rival) = kept[index];
                index += 1;
                if rival_pc == pc {
                    tests += 2;
                    is_covered = self.places.covers(rival, thread);
                    if !is_covered && !ordered && self.places.covers(thread, rival) {
                        index -= 1;
                        kept.remove(index);
                    }
                }
            }
            budget.spend(1 + index / 3 + tests * (4 + self.depth))?;
            if !is_covered {
                kept.push((pc, thread));
            }
        }
        *threads = kept.into_iter().map(|entry| entry.1).collect();
        Ok(())
    }
}
