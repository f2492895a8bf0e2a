//! Orbits, gates and cuts, as Brüggemann-Klein and Wood define them.

use super::algebra::State;
use crate::budget::{Budget, Exhausted};

/// The strongly connected components of an automaton.
pub struct Orbits {
    pub members: Vec<Vec<usize>>,
    pub orbit_of: Vec<usize>,
    /// Where each state stands in its orbit, which is its number in the orbit's automaton.
    pub index_of: Vec<usize>,
}

impl Orbits {
    /// Tarjan's algorithm, without recursion.
    pub fn new(states: &[State], budget: &mut Budget) -> Result<Self, Exhausted> {
        const NONE: usize = usize::MAX;
        budget.spend(states.iter().map(|state| 25 + 4 * state.arrows.len()).sum())?;
        let count = states.len();
        let mut orbits =
            Self { members: Vec::new(), orbit_of: vec![NONE; count], index_of: vec![0; count] };
        // A state's height on the stack serves as its order of discovery.
        let (mut stack, mut lowest) = (Vec::new(), vec![NONE; count]);
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        for root in 0..count {
            if lowest[root] == NONE {
                path.push((root, 0, 0));
            }
            while let Some((state, height, arrow)) = path.pop() {
                if lowest[state] == NONE {
                    lowest[state] = height;
                    stack.push(state);
                }
                match states[state].arrows.get(arrow) {
                    Some(&(_, target)) if lowest[target] == NONE => {
                        path.extend([(state, height, arrow), (target, stack.len(), 0)]);
                    }
                    Some(&(_, target)) => {
                        if orbits.orbit_of[target] == NONE && lowest[target] < lowest[state] {
                            lowest[state] = lowest[target];
                        }
                        path.push((state, height, arrow + 1));
                    }
                    None if lowest[state] == height => orbits.push(stack.split_off(height)),
                    None => {}
                }
            }
        }
        Ok(orbits)
    }

    fn push(&mut self, members: Vec<usize>) {
        for (index, &state) in members.iter().enumerate() {
            (self.orbit_of[state], self.index_of[state]) = (self.members.len(), index);
        }
        self.members.push(members);
    }

    /// Whether the orbit is one state without an arrow to itself.
    pub fn is_trivial(&self, states: &[State], orbit: usize) -> bool {
        matches!(self.members[orbit][..], [only] if states[only].arrows.iter().all(|a| a.1 != only))
    }

    /// The ways out of its orbit that `state` has, if it has any and so is a gate.
    pub fn exits(&self, states: &[State], state: usize) -> Option<State> {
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
        self.members[orbit].iter().map(restricted).collect()
    }

    /// Those of `arrows` that lead into `orbit`, renumbered for its automaton.
    pub fn arrows_into(&self, orbit: usize, arrows: &[(usize, usize)]) -> Vec<(usize, usize)> {
        let inside = arrows.iter().filter(|arrow| self.orbit_of[arrow.1] == orbit);
        inside.map(|&(atom, target)| (atom, self.index_of[target])).collect()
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
