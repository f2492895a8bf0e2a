//! The subset construction for languages. A state remembers what its assertions can see behind
//! them, so the result is a plain automaton that can be combined with others.

use super::algebra::Expand;
use super::contexts::Letters;
use det_regex_front::automata::nfa::{Closure, Moves, Nfa, Thread};
use det_regex_front::automata::program::Program;
use det_regex_front::ir::looks::Context;
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::tree::Look;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::State;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists;

/// The price of a new thread of the [`Nfa`].
pub(super) const THREAD_STEPS: usize = 20;

pub(super) struct Subsets<'a> {
    pub nfa: Nfa<'a>,
    letters: &'a Letters,
    subsets: Interner<(Context, Vec<Thread>)>,
}

impl<'a> Subsets<'a> {
    /// Accepts the texts that match as a whole. If the `purpose` is a prefix, it accepts only those
    /// that no shorter match is preferred to.
    pub(super) fn new(program: &'a Program, letters: &'a Letters, purpose: Purpose) -> Self {
        let mut subsets = Interner::default();
        subsets.intern(&(Context::Edge, vec![0]));
        Self { nfa: Nfa::new(program, &letters.alphabet, purpose, THREAD_STEPS), letters, subsets }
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
                    *unknown.insert(self.subsets.intern(&(contexts[atom], threads)))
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
        let (before, threads) = self.subsets.items[state].clone();
        // Without an assertion in the way, one closure serves whatever comes next.
        let mut met_assertion = false;
        let holds_at_end = |look: Look| {
            met_assertion = true;
            Some(look.holds(before, Context::Edge))
        };
        let at_end = self.nfa.closure(&threads, holds_at_end, budget)?;
        if met_assertion {
            for &after in contexts.iter().filter(|&&after| after != Context::Edge) {
                let holds = |look: Look| Some(look.holds(before, after));
                let closure = self.nfa.closure(&threads, holds, budget)?;
                self.read(&closure, Some(after), &mut arrows, budget)?;
            }
            lists::sort(&mut arrows);
        } else {
            self.read(&at_end, None, &mut arrows, budget)?;
        }
        Ok(State { accepting: at_end.accepting.is_some(), arrows })
    }
}
