//! Writes a deterministic pattern for a minimal automaton, from its orbits.
//!
//! After Brüggemann-Klein and Wood: an orbit is one pass through its cut and then any number of
//! rounds, each a consistent symbol and another pass; a cut is its first orbit and then the choice
//! of that orbit's exits. Here a pass starts from a *menu*, any set of arrows, so that the ways
//! into an orbit share one copy of its loops.

use super::factor::share_endings;
use crate::language::{Dfa, Letters, Orbits, consistent_arrows, cut};
use crate::terms::laws::tidy;
use crate::terms::{Bounds, Term};
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::State;
use det_regex_front::support::hash::{FastMap, Interner, gather};
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// A deterministic term for the texts that `term` matches as a whole, or if the `purpose` is a prefix
/// for those that a search matches in full.
pub(super) fn rebuilt(
    term: &Term,
    purpose: Purpose,
    largest: usize,
    budget: &mut Budget,
) -> Option<Term> {
    if term.has_assertion {
        return None;
    }
    budget.spend(term.size.saturating_mul(3)).ok()?;
    let tree = term.to_tree();
    let letters = Letters::new(&[&tree], &[], budget).ok()?;
    let atoms = letters.alphabet.atoms.iter();
    let classes: Vec<Vec<usize>> =
        atoms.map(|set| set.symbols().map(|atom| atom as usize).collect_vec()).collect_vec();
    let automaton = if purpose == Purpose::Whole { Dfa::of } else { Dfa::of_search };
    let dfa = automaton(&tree, &letters, budget).ok()?;
    if !dfa.is_definable(budget).ok()? {
        return None;
    }
    let rebuilt = rebuild(&dfa, &classes, largest, budget).ok()?;
    budget.spend(10 * rebuilt.size).ok()?;
    Some(tidy(&rebuilt))
}

/// The pattern for `dfa`, which must be definable, unless it is larger than
/// `largest`. `classes` has the atoms that each atom of the automaton stands for.
pub(super) fn rebuild(
    dfa: &Dfa,
    classes: &[Vec<usize>],
    largest: usize,
    budget: &mut Budget,
) -> Result<Term, Exhausted> {
    let Some(start) = dfa.states.first() else { return Ok(Term::class([])) };
    let mut level = Level::new(dfa.states.clone(), budget)?;
    Writer { classes, largest, budget, chain: 0 }.menu(&mut level, start)
}

/// An automaton in which all the gates of an orbit have the same exits.
struct Level {
    states: Vec<State>,
    orbits: Orbits,
    /// The states of non-trivial orbits, by their menus.
    looping: FastMap<State, usize>,
    loops: FastMap<usize, Loop>,
    written: Interner<State>,
    terms: Vec<Term>,
}

/// A non-trivial orbit.
struct Loop {
    /// The consistent arrows, which start a new round.
    again: State,
    cut: Level,
    exits: State,
}

impl Level {
    fn new(states: Vec<State>, budget: &mut Budget) -> Result<Self, Exhausted> {
        let orbits = Orbits::new(&states, budget)?;
        let mut looping = FastMap::default();
        for (id, state) in states.iter().enumerate() {
            budget.spend(10 + 3 * state.arrows.len())?;
            if !orbits.is_trivial(&states, orbits.orbit_of[id]) {
                looping.insert(state.clone(), id);
            }
        }
        let (loops, written, terms) = Default::default();
        Ok(Self { states, orbits, looping, loops, written, terms })
    }

    fn orbit(&mut self, orbit: usize, budget: &mut Budget) -> Result<&mut Loop, Exhausted> {
        if !self.loops.contains_key(&orbit) {
            let mut states = self.orbits.automaton(&self.states, orbit);
            let again = State { accepting: false, arrows: consistent_arrows(&states) };
            cut(&mut states, &again.arrows);
            let mut members = self.orbits.members[orbit].iter();
            let exits = members.find_map(|&state| self.orbits.exits(&self.states, state));
            let (cut, exits) = (Level::new(states, budget)?, exits.unwrap_or_default());
            self.loops.insert(orbit, Loop { again, cut, exits });
        }
        self.loops.get_mut(&orbit).ok_or(Exhausted)
    }

    /// The largest menu already written that offers some but not all of `menu`.
    fn part_of(&self, menu: &State) -> Option<usize> {
        let size = |menu: &State| menu.arrows.len() + usize::from(menu.accepting);
        let parts = self.written.items.iter().enumerate().filter(|(_, part)| {
            !part.arrows.is_empty()
                && part.accepting <= menu.accepting
                && size(part) < size(menu)
                && part.arrows.iter().all(|arrow| menu.arrows.binary_search(arrow).is_ok())
        });
        parts.max_by_key(|(_, part)| size(part)).map(|(index, _)| index)
    }
}

struct Writer<'a> {
    classes: &'a [Vec<usize>],
    largest: usize,
    budget: &'a mut Budget,
    chain: usize,
}

impl Writer<'_> {
    /// The texts that begin as `menu` offers and go on to acceptance.
    fn menu(&mut self, level: &mut Level, menu: &State) -> Result<Term, Exhausted> {
        self.budget.spend(15 + 4 * menu.arrows.len())?;
        if let Some(index) = level.written.get(menu) {
            return Ok(level.terms[index].clone());
        }
        self.chain += 1;
        let term = match level.looping.get(menu) {
            _ if self.chain > limits::REBUILD_CHAIN => return Err(Exhausted),
            Some(&state) => self.within_orbit(level, state)?,
            None => self.choice(level, menu)?,
        };
        self.chain -= 1;
        if term.size > self.largest || term.depth > limits::REBUILD_DEPTH {
            return Err(Exhausted);
        }
        self.budget.spend(60 + 4 * term.parts().len())?;
        if level.written.intern(menu) == level.terms.len() {
            level.terms.push(term.clone());
        }
        Ok(term)
    }

    fn choice(&mut self, level: &mut Level, menu: &State) -> Result<Term, Exhausted> {
        let branches = self.branches(level, menu)?;
        let plain = share_endings(&branches, self.budget)?;
        if branches.len() < 2 {
            return Ok(plain);
        }
        // Where part of the menu comes up again later, what lies between is optional.
        self.budget.spend(3 * level.terms.len())?;
        let Some(index) = level.part_of(menu) else { return Ok(plain) };
        let (part, mut rest) = (&level.written.items[index], menu.clone());
        rest.accepting &= !part.accepting;
        rest.arrows.retain(|arrow| part.arrows.binary_search(arrow).is_err());
        let mut branches = self.branches(level, &rest)?;
        branches.push(level.terms[index].clone());
        let skipping = share_endings(&branches, self.budget)?;
        Ok(if skipping.size <= plain.size { skipping } else { plain })
    }

    /// One branch for each orbit that `menu` leads into, and an empty one if it accepts.
    fn branches(&mut self, level: &mut Level, menu: &State) -> Result<Vec<Term>, Exhausted> {
        let mut branches = Vec::new();
        self.budget.spend(30 + 15 * menu.arrows.len())?;
        let orbit_of = &level.orbits.orbit_of;
        for (orbit, arrows) in gather(menu.arrows.iter().map(|&arrow| (orbit_of[arrow.1], arrow))) {
            let target = arrows[0].1;
            branches.push(if arrows.iter().all(|arrow| arrow.1 == target) {
                let rest = self.menu(level, &level.states[target].clone())?;
                Term::sequence([&self.class(&arrows), &rest])
            } else {
                let arrows = level.orbits.arrows_into(orbit, &arrows);
                self.through_orbit(level, orbit, &State { accepting: false, arrows })?
            });
        }
        branches.extend(menu.accepting.then(Term::empty));
        Ok(branches)
    }

    /// The texts from `state`, which is in a non-trivial orbit.
    fn within_orbit(&mut self, level: &mut Level, state: usize) -> Result<Term, Exhausted> {
        let (orbit, inner) = (level.orbits.orbit_of[state], level.orbits.index_of[state]);
        let Loop { again, cut, .. } = level.orbit(orbit, self.budget)?;
        let start = cut.states[inner].clone();
        // A start that only waits for a round to begin needs no pass of its own.
        let (rounds, waits): (Vec<(usize, usize)>, Vec<_>) =
            start.arrows.iter().partition(|arrow| again.arrows.binary_search(arrow).is_ok());
        if start.accepting
            || rounds != again.arrows
            || waits.iter().any(|&(_, target)| target != inner)
        {
            return self.through_orbit(level, orbit, &start);
        }
        let rest = self.through_orbit(level, orbit, &State { accepting: false, arrows: rounds })?;
        let waiting = (!waits.is_empty()).then(|| self.class(&waits).repeat(Bounds::STAR));
        Ok(Term::sequence(waiting.iter().chain([&rest])))
    }

    /// The texts from `start`, a menu in the cut of `orbit`, through that orbit and beyond.
    fn through_orbit(
        &mut self,
        level: &mut Level,
        orbit: usize,
        start: &State,
    ) -> Result<Term, Exhausted> {
        let Loop { again, cut, exits } = level.orbit(orbit, self.budget)?;
        let (pass, round) = (self.menu(cut, start)?, self.menu(cut, again)?);
        let exits = exits.clone();
        let rest = self.menu(level, &exits)?;
        Ok(match pass.parts().strip_suffix(round.parts()) {
            Some(lead) => Term::sequence(lead.iter().chain([&round.repeat(Bounds::PLUS), &rest])),
            None => Term::sequence([&pass, &round.repeat(Bounds::STAR), &rest]),
        })
    }

    fn class(&self, arrows: &[(usize, usize)]) -> Term {
        Term::class(arrows.iter().flat_map(|arrow| &self.classes[arrow.0]).copied())
    }
}
