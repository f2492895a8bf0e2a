//! The minimal automaton of a language.

use super::algebra::Language;
use super::contexts::Letters;
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::tree::Tree;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::{State, minimal};

/// A minimal automaton without a dead state. It starts in state 0, and has no state if its
/// language is empty. Its letters are atoms, in order, so equal languages give equal automata.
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

    /// For the texts that a search with `tree` matches in full.
    pub(crate) fn of_search(
        tree: &Tree,
        letters: &Letters,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let program = super::program(tree, Purpose::Prefix, budget)?;
        Self::new(Language::of_search(&program, letters), budget)
    }

    pub fn new(mut language: Language<'_>, budget: &mut Budget) -> Result<Self, Exhausted> {
        let (mut states, mut reached) = (Vec::new(), 1);
        while states.len() < reached {
            let state = language.state(states.len(), budget)?;
            budget.spend(15 + 3 * state.arrows.len())?;
            for &(_, target) in &state.arrows {
                reached = reached.max(target + 1);
            }
            states.push(state);
        }
        Ok(Self { states: minimal(&states, budget)? })
    }
}
