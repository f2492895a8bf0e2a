//! Algorithms on plain graphs and automata, which know nothing of patterns.

mod hopcroft;
mod tarjan;

pub use hopcroft::minimal;
pub use tarjan::components;

/// A state of a deterministic automaton, which starts in state 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    pub accepting: bool,
    /// A letter and its target. No letter comes twice, and one without an arrow rejects.
    pub arrows: Vec<(usize, usize)>,
}
