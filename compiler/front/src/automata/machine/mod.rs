//! The one machine type: deterministic, with counters, registers and assertions on its edges.
//!
//! The Glushkov construction and the subset construction both produce it.

mod determinize;
mod glushkov;
mod minimize;
mod product;
mod registers;

use det_regex_core::look::{Look, VETO};
pub use det_regex_core::machine::{Action, Guard, Memory};

use crate::ir::symbols::SymbolSet;
use crate::ir::tree::{Fold, Variable};
use crate::support::lists;

pub use determinize::determinize;
pub use glushkov::{branching_glushkov, glushkov};
pub use product::{Factor, product};

/// State 0 is the start.
pub type StateId = usize;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Machine {
    pub states: Vec<State>,
    /// Counters are numbered by their depth of nesting.
    pub counters: usize,
    pub registers: usize,
    pub memories: Vec<Variable>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The first edge that applies is taken. A prefix match takes none that comes after an
    /// accepting edge that applies.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub guards: Vec<Guard>,
    pub step: Step,
    /// Done in order, at the offset before the step.
    pub actions: Vec<Action>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Accept,
    Symbol(SymbolSet, StateId),
    /// Matches a memory that is not empty.
    Recall(Memory, Fold, StateId),
}

impl Step {
    pub fn target(&self) -> Option<StateId> {
        match *self {
            Self::Accept => None,
            Self::Symbol(_, target) | Self::Recall(_, _, target) => Some(target),
        }
    }

    fn retarget(&mut self, map: impl FnOnce(StateId) -> StateId) {
        if let Self::Symbol(_, target) | Self::Recall(_, _, target) = self {
            *target = map(*target);
        }
    }
}

impl Edge {
    /// Whether it is never taken, and is there only to say which look-ahead rules it out.
    fn is_veto(&self) -> bool {
        self.guards.iter().any(|it| matches!(it, Guard::Look(Look::Around(VETO..), _)))
    }

    /// Whether the guards alone keep both edges from applying at once.
    pub fn excludes(&self, other: &Self) -> bool {
        let opposed = |a: &Guard, b: &Guard| match (*a, *b) {
            (Guard::Look(a, true), Guard::Look(b, false)) => a == b,
            (Guard::Below { counter, bound }, Guard::AtLeast { counter: other, bound: least }) => {
                counter == other && bound <= least
            }
            _ => false,
        };
        self.guards.iter().any(|a| other.guards.iter().any(|b| opposed(a, b) || opposed(b, a)))
    }
}

impl Machine {
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.states.iter().flat_map(|state| &state.edges)
    }

    pub fn without_vetoes(&self) -> Self {
        let mut machine = self.clone();
        machine.states.iter_mut().for_each(|state| state.edges.retain(|edge| !edge.is_veto()));
        machine
    }

    /// The machine whose prefix match ends as soon as it can.
    pub fn eager(mut self) -> Self {
        for State { edges } in &mut self.states {
            lists::sort_by_key(edges, |edge| edge.step != Step::Accept);
            if let Some(always) =
                edges.iter().position(|it| it.step == Step::Accept && it.guards.is_empty())
            {
                *edges = vec![edges.swap_remove(always)];
            }
        }
        self.trimmed()
    }
}
