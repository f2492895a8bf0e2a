//! The subset construction for languages. A state remembers what its assertions can see behind
//! them, so the result is a plain automaton that can be combined with others.

use super::algebra::Expand;
use super::contexts::Letters;
use crate::budget::{Budget, Exhausted};
use crate::graph::State;
use crate::hash::Interner;
use crate::looks::Context;
use crate::nfa::{Closure, Moves, Nfa, Thread};
use crate::program::Program;
use crate::simplify::Purpose;
use crate::tree::Look;

/// The price of a new thread of the [`Nfa`].
const THREAD_STEPS: usize = 20;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subset {
    Threads(Context, Vec<Thread>),
    /// For a search, the states before the first marker and after the last.
    Unstarted,
    Finished,
}

pub(super) struct Subsets<'a> {
    pub nfa: Nfa<'a>,
    letters: &'a Letters,
    is_search: bool,
    subsets: Interner<Subset>,
}

impl<'a> Subsets<'a> {
    /// Accepts the texts that match as a whole. For a search, whose `purpose` is a prefix, it
    /// accepts instead each match that no shorter one is preferred to, between two markers for the
    /// contexts around it. The markers are numbered after the atoms, from [`Context::Edge`].
    pub(super) fn new(program: &'a Program, letters: &'a Letters, purpose: Purpose) -> Self {
        let nfa = Nfa::new(program, &letters.alphabet, purpose, THREAD_STEPS);
        let is_search = purpose == Purpose::Prefix;
        let mut subsets = Interner::default();
        subsets.intern(&match is_search {
            true => Subset::Unstarted,
            false => Subset::Threads(Context::Edge, vec![0]),
        });
        Self { nfa, letters, is_search, subsets }
    }

    fn marker(&self, context: Context) -> usize {
        self.letters.contexts.len() + context as usize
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
        let wanted = |atom: usize| only.is_none() || only == Some(contexts[atom]);
        let Moves { atoms, groups } = self.nfa.moves(closure, wanted, budget)?;
        budget.spend(2 * atoms.len())?;
        // The target of a group depends on the context that its atom makes.
        let kinds = self.letters.distinct_contexts.last().map_or(0, |&last| last as usize + 1);
        let mut targets = vec![None; groups.len() * kinds];
        for (atom, group) in atoms {
            let target = match &mut targets[group * kinds + contexts[atom] as usize] {
                Some(target) => *target,
                unknown => {
                    budget.spend(20 + 4 * groups[group].len())?;
                    let threads = self.nfa.successors(closure, &groups[group], budget)?;
                    *unknown.insert(self.subsets.intern(&Subset::Threads(contexts[atom], threads)))
                }
            };
            arrows.push((atom, target));
        }
        Ok(())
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
                    let start = self.subsets.intern(&Subset::Threads(context, vec![0]));
                    arrows.push((self.marker(context), start));
                }
                return Ok(State { accepting: false, arrows });
            }
        };
        // Without an assertion in the way, one closure serves whatever comes next.
        let mut met_assertion = false;
        let holds_at_end = |look: Look| {
            met_assertion = true;
            Some(look.holds(before, Context::Edge))
        };
        let at_end = self.nfa.closure(&threads, holds_at_end, budget)?;
        if !met_assertion {
            self.read(&at_end, None, &mut arrows, budget)?;
        }
        for &after in contexts {
            let mut accepts = at_end.accepting.is_some();
            if met_assertion && after != Context::Edge {
                let closure = self.nfa.closure(
                    &threads,
                    |look: Look| Some(look.holds(before, after)),
                    budget,
                )?;
                self.read(&closure, Some(after), &mut arrows, budget)?;
                accepts = closure.accepting.is_some();
            }
            if accepts && self.is_search {
                arrows.push((self.marker(after), self.subsets.intern(&Subset::Finished)));
            }
        }
        if met_assertion {
            arrows.sort_unstable();
        }
        Ok(State { accepting: at_end.accepting.is_some() && !self.is_search, arrows })
    }
}
