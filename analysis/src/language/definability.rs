//! Whether a language has a deterministic pattern without counters, assertions or references.
//!
//! This is the test of Brüggemann-Klein and Wood, as Algorithm 1 of Czerwiński, David, Losemann
//! and Martens states it, and it reports their three violations.

use super::algebra::shortest_path;
use super::contexts::{Letters, has_exact_assertions};
use super::minimal::Dfa;
use super::orbits::{Orbits, consistent_arrows, cut};
use det_regex_front::determinism::{Strictness, conflict};
use det_regex_front::ir::tree::{Kind, Tree};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::State;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::Pattern;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Definability {
    Definable,
    Undefinable(Violation),
    /// The pattern has references, or the test ran out of steps.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub kind: ViolationKind,
    /// Shortest texts that lead to two points where one loop can be left.
    pub texts: [Vec<u32>; 2],
    /// Whether that loop is inside another, so that to end is only to end a round of that one.
    pub is_nested: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViolationKind {
    /// This symbol leaves the loop from the first point, and not in the same way from the second.
    OutConsistency(u32),
    /// The first point is an end, and the second is not.
    AcceptanceConsistency,
    /// No symbol goes on in the same way from all of the loop's ends.
    OrbitConsistency,
}

/// The test for the whole texts of `tree`, whose assertions are taken to be about characters.
pub fn definability(tree: &Tree) -> Definability {
    let budget = &mut Budget::new(limits::DEFINABILITY_STEPS);
    let mut test = || {
        let letters = Letters::new(&[tree], &[], budget)?;
        Dfa::of(tree, &letters, budget)?.definability(&letters, budget)
    };
    match tree.memories().is_empty() {
        true => test().unwrap_or(Definability::Unknown),
        false => Definability::Unknown,
    }
}

pub fn pattern_definability(pattern: &Pattern) -> Definability {
    let is_plain = pattern.tree.kinds().all(|kind| match kind {
        Kind::Look(_) | Kind::Reference(_) => false,
        Kind::Repeat(repeat) => repeat.min <= 1 && repeat.max.is_none_or(|max| max == 1),
        _ => true,
    });
    // Such a pattern is its own proof, whatever the size of its automaton.
    if is_plain && matches!(conflict(&pattern.tree, pattern.unit, Strictness::Weak), Ok(None)) {
        return Definability::Definable;
    }
    match has_exact_assertions(&pattern.tree, pattern.unit) {
        true => definability(&pattern.tree),
        false => Definability::Unknown,
    }
}

/// The automaton of one call of the algorithm.
struct Level {
    states: Vec<State>,
    /// The number of each state in the minimal automaton.
    origins: Vec<usize>,
    is_nested: bool,
}

/// A violation at two states. For out-consistency, its symbol is still the number of an atom.
struct Fault {
    kind: ViolationKind,
    gates: [usize; 2],
    is_nested: bool,
}

impl Dfa {
    pub fn definability(
        &self,
        letters: &Letters,
        budget: &mut Budget,
    ) -> Result<Definability, Exhausted> {
        let Some(Fault { mut kind, gates, is_nested }) = self.fault(budget)? else {
            return Ok(Definability::Definable);
        };
        if let ViolationKind::OutConsistency(symbol) = &mut kind {
            *symbol = letters.alphabet.atoms[*symbol as usize].sample().unwrap_or_default();
        }
        let texts = gates.map(|gate| self.text_to(gate, letters));
        Ok(Definability::Undefinable(Violation { kind, texts, is_nested }))
    }

    pub fn is_definable(&self, budget: &mut Budget) -> Result<bool, Exhausted> {
        Ok(self.fault(budget)?.is_none())
    }

    fn fault(&self, budget: &mut Budget) -> Result<Option<Fault>, Exhausted> {
        let origins = (0..self.states.len()).collect_vec();
        let mut pending = vec![Level { states: self.states.clone(), origins, is_nested: false }];
        while let Some(Level { mut states, origins, mut is_nested }) = pending.pop() {
            let consistent = consistent_arrows(&states);
            cut(&mut states, &consistent);
            is_nested |= !consistent.is_empty();
            let orbits = Orbits::new(&states, budget)?;
            let is_stuck = consistent.is_empty() && orbits.members.len() == 1;
            for orbit in (0..orbits.members.len()).filter(|&o| !orbits.is_trivial(&states, o)) {
                if let Some((kind, gates)) = violation(&states, &orbits, orbit, is_stuck) {
                    return Ok(Some(Fault { kind, gates: gates.map(|g| origins[g]), is_nested }));
                }
                let origins =
                    orbits.members[orbit].iter().map(|&state| origins[state]).collect_vec();
                let states = orbits.automaton(&states, orbit);
                pending.push(Level { states, origins, is_nested });
            }
        }
        Ok(None)
    }

    fn text_to(&self, goal: usize, letters: &Letters) -> Vec<u32> {
        // The walk is no longer than the one that built the automaton.
        let path = shortest_path(letters, &mut Budget::unlimited(), |id, _| {
            Ok((id == goal, &self.states[id]))
        });
        letters.text(&path.ok().flatten().unwrap_or_default())
    }
}

/// What is wrong with `orbit`, and at which two gates. It `is_stuck` if it is the whole automaton
/// and nothing could be cut.
fn violation(
    states: &[State],
    orbits: &Orbits,
    orbit: usize,
    is_stuck: bool,
) -> Option<(ViolationKind, [usize; 2])> {
    let members = orbits.members[orbit].iter();
    let mut gates = members.filter_map(|&state| Some((state, orbits.exits(states, state)?)));
    let (first, exits) = gates.next()?;
    if is_stuck {
        // A lone end would make its own arrows consistent, so there is a second.
        return Some((ViolationKind::OrbitConsistency, [first, gates.next()?.0]));
    }
    let (second, other) = gates.find(|gate| gate.1 != exits)?;
    let ordered = |is_first: bool| if is_first { [first, second] } else { [second, first] };
    if exits.accepting != other.accepting {
        return Some((ViolationKind::AcceptanceConsistency, ordered(exits.accepting)));
    }
    let lone_atom = |ours: &State, theirs: &State| {
        ours.arrows.iter().find(|arrow| theirs.arrows.binary_search(arrow).is_err()).map(|a| a.0)
    };
    let from_first = lone_atom(&exits, &other);
    let atom = from_first.or_else(|| lone_atom(&other, &exits))?;
    Some((ViolationKind::OutConsistency(atom as u32), ordered(from_first.is_some())))
}
