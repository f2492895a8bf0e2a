//! Orbits, gates and cuts, as Brüggemann-Klein and Wood define them.

use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::{State, components};
use det_regex_front::support::lists::CollectVec;

/// The strongly connected components of an automaton.
pub struct Orbits {
    pub members: Vec<Vec<usize>>,
    pub orbit_of: Vec<usize>,
    /// Where each state stands in its orbit, which is its number in the orbit's automaton.
    pub index_of: Vec<usize>,
}

impl Orbits {
    pub fn new(states: &[State], budget: &mut Budget) -> Result<Self, Exhausted> {
        budget.spend(states.iter().map(|state| 25 + 4 * state.arrows.len()).sum())?;
        let count = states.len();
        let members = components(count, 0..count, |state| states[state].arrows.iter().map(|a| a.1));
        let (mut orbit_of, mut index_of) = (vec![0; count], vec![0; count]);
        for (orbit, members) in members.iter().enumerate() {
            for (index, &state) in members.iter().enumerate() {
                (orbit_of[state], index_of[state]) = (orbit, index);
            }
        }
        Ok(Self { members, orbit_of, index_of })
    }

    /// Whether the orbit is one state without an arrow to itself.
    pub(crate) fn is_trivial(&self, states: &[State], orbit: usize) -> bool {
        matches!(self.members[orbit][..], [only] if states[only].arrows.iter().all(|a| a.1 != only))
    }

    /// The ways out of its orbit that `state` has, if it has any and so is a gate.
    pub(crate) fn exits(&self, states: &[State], state: usize) -> Option<State> {
        let mut exits = states[state].clone();
        exits.arrows.retain(|arrow| self.orbit_of[arrow.1] != self.orbit_of[state]);
        (exits.accepting || !exits.arrows.is_empty()).then_some(exits)
    }

    /// The orbit by itself, accepting at its gates.
    pub fn automaton(&self, states: &[State], orbit: usize) -> Vec<State> {
        let restricted = |&member: &usize| {
            let State { accepting, arrows } = &states[member];
            let inside = self.arrows_into(orbit, arrows);
            State { accepting: *accepting || inside.len() < arrows.len(), arrows: inside }
        };
        self.members[orbit].iter().map(restricted).collect_vec()
    }

    /// Those of `arrows` that lead into `orbit`, renumbered for its automaton.
    pub(crate) fn arrows_into(
        &self,
        orbit: usize,
        arrows: &[(usize, usize)],
    ) -> Vec<(usize, usize)> {
        let inside = arrows.iter().filter(|arrow| self.orbit_of[arrow.1] == orbit);
        inside.map(|&(atom, target)| (atom, self.index_of[target])).collect_vec()
    }
}

/// The arrows that every accepting state has.
pub fn consistent_arrows(states: &[State]) -> Vec<(usize, usize)> {
    let mut accepting = states.iter().filter(|state| state.accepting);
    let mut common = accepting.next().map_or_else(Vec::new, |state| state.arrows.clone());
    for state in accepting {
        common.retain(|arrow| state.arrows.binary_search(arrow).is_ok());
    }
    common
}

/// Removes the `consistent` arrows from the accepting states.
pub fn cut(states: &mut [State], consistent: &[(usize, usize)]) {
    for state in states.iter_mut().filter(|state| state.accepting) {
        state.arrows.retain(|arrow| consistent.binary_search(arrow).is_err());
    }
}
