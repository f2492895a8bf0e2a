//! The subset construction. A state remembers what its assertions can see behind them.

use std::rc::Rc;

use super::algebra::Expand;
use super::contexts::Letters;
use super::nfa::{Nfa, Step, Thread};
use crate::budget::{Budget, Exhausted};
use crate::graph::State;
use crate::hash::Interner;
use crate::looks::{Context, holds};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subset {
    Threads(Context, Vec<Thread>),
    /// For a search, the states before the first marker and after the last.
    Unstarted,
    Finished,
}

/// Where some threads get to without reading.
#[derive(Default)]
struct Closure {
    ready: Vec<(Rc<[usize]>, Thread)>,
    accepts: bool,
    met_assertion: bool,
}

pub(super) struct Subsets<'a> {
    nfa: Nfa<'a>,
    letters: &'a Letters,
    is_search: bool,
    subsets: Interner<Subset>,
    /// The generation in which each thread was last visited.
    visited: Vec<u64>,
    generation: u64,
    /// For each atom, where the threads that take it go; empty between uses.
    takers: Vec<Vec<Thread>>,
}

impl<'a> Subsets<'a> {
    /// Accepts the texts that match as a whole. For a search it accepts instead each match that no
    /// shorter one is preferred to, between two markers for the contexts around it. The markers
    /// are numbered after the atoms, from [`Context::Edge`].
    pub fn new(nfa: Nfa<'a>, letters: &'a Letters, is_search: bool) -> Self {
        let mut subsets = Interner::default();
        subsets.intern(&match is_search {
            true => Subset::Unstarted,
            false => Subset::Threads(Context::Edge, vec![0]),
        });
        let takers = vec![Vec::new(); letters.contexts.len()];
        Self { nfa, letters, is_search, subsets, visited: Vec::new(), generation: 0, takers }
    }

    fn marker(&self, context: Context) -> usize {
        self.takers.len() + context as usize
    }

    fn closure(
        &mut self,
        threads: &[Thread],
        [before, after]: [Context; 2],
        budget: &mut Budget,
    ) -> Result<Closure, Exhausted> {
        self.generation += 1;
        let mut closure = Closure::default();
        let mut pending = threads.to_vec();
        pending.reverse();
        while let Some(thread) = pending.pop() {
            budget.spend(2)?;
            if thread >= self.visited.len() {
                self.visited.resize(2 * thread + 1, 0);
            }
            if std::mem::replace(&mut self.visited[thread], self.generation) == self.generation {
                continue;
            }
            match *self.nfa.step(thread, budget)? {
                Step::Match => {
                    closure.accepts = true;
                    if self.is_search {
                        break;
                    }
                }
                Step::Read(ref atoms, next) => closure.ready.push((atoms.clone(), next)),
                Step::Look(look, next) => {
                    closure.met_assertion = true;
                    pending.extend(holds(look, before, after).then_some(next));
                }
                Step::Split(ref ways) => {
                    let mut index = ways.len();
                    while index > 0 {
                        index -= 1;
                        pending.push(ways[index]);
                    }
                }
            }
        }
        Ok(closure)
    }

    /// Adds the arrows of `closure`: all of them, or `only` those for atoms of one context.
    fn read(
        &mut self,
        closure: &Closure,
        only: Option<Context>,
        arrows: &mut Vec<(usize, usize)>,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let contexts = &self.letters.contexts;
        let mut atoms = Vec::new();
        for &(ref class, next) in &closure.ready {
            budget.spend(1 + class.len())?;
            for &atom in class.iter() {
                if only.is_none() || only == Some(contexts[atom]) {
                    if self.takers[atom].is_empty() {
                        atoms.push(atom);
                    }
                    self.takers[atom].push(next);
                }
            }
        }
        // Most atoms of a wide class go to one place, which is then worked out once.
        let mut recent: Vec<(Context, Vec<Thread>, usize)> = Vec::new();
        for atom in atoms {
            let (context, takers) = (contexts[atom], std::mem::take(&mut self.takers[atom]));
            budget.spend(8)?;
            let known = recent.iter().rev().take(3).find(|r| r.0 == context && r.1 == takers);
            let target = match known {
                Some(known) => known.2,
                None => {
                    let target = self.target(context, takers.clone(), budget)?;
                    recent.push((context, takers, target));
                    target
                }
            };
            arrows.push((atom, target));
        }
        Ok(())
    }

    fn target(
        &mut self,
        context: Context,
        mut threads: Vec<Thread>,
        budget: &mut Budget,
    ) -> Result<usize, Exhausted> {
        budget.spend(20 + 4 * threads.len())?;
        if !self.is_search {
            threads.sort_unstable();
            threads.dedup();
        }
        self.nfa.prune(&mut threads, self.is_search, budget)?;
        Ok(self.subsets.intern(&Subset::Threads(context, threads)))
    }
}

impl Expand for Subsets<'_> {
    fn expand(&mut self, state: usize, budget: &mut Budget) -> Result<State, Exhausted> {
        budget.spend(25)?;
        let contexts = &self.letters.distinct_contexts;
        let mut arrows = Vec::new();
        let (before, threads) = match self.subsets.items[state].clone() {
            Subset::Threads(before, threads) => (before, threads),
            Subset::Finished => return Ok(State { accepting: true, arrows }),
            Subset::Unstarted => {
                for &context in contexts {
                    arrows.push((self.marker(context), self.target(context, vec![0], budget)?));
                }
                return Ok(State { accepting: false, arrows });
            }
        };
        let at_end = self.closure(&threads, [before, Context::Edge], budget)?;
        if !at_end.met_assertion {
            self.read(&at_end, None, &mut arrows, budget)?;
        }
        for &after in contexts {
            let mut accepts = at_end.accepts;
            if at_end.met_assertion && after != Context::Edge {
                let closure = self.closure(&threads, [before, after], budget)?;
                self.read(&closure, Some(after), &mut arrows, budget)?;
                accepts = closure.accepts;
            }
            if accepts && self.is_search {
                arrows.push((self.marker(after), self.subsets.intern(&Subset::Finished)));
            }
        }
        arrows.sort_unstable();
        Ok(State { accepting: at_end.accepts && !self.is_search, arrows })
    }
}
