//! Union, intersection and complement. States are built only when they are reached, so a short
//! counterexample is found at once even where the whole automaton would be far too large.

use std::rc::Rc;

use super::contexts::Letters;
use super::subsets::Subsets;
use det_regex_front::automata::program::Program;
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::State;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::{self, CollectVec};

/// An automaton that numbers its states from 0, the start, as its arrows first reach them.
/// The letters are atoms, and each state has its arrows in their order.
pub(super) trait Expand {
    fn expand(&mut self, state: usize, budget: &mut Budget) -> Result<State, Exhausted>;
}

/// A set of texts over some [`Letters`].
pub struct Language<'a> {
    letters: &'a Letters,
    source: Box<dyn Expand + 'a>,
    states: Vec<Option<Rc<State>>>,
}

impl<'a> Language<'a> {
    fn new(letters: &'a Letters, source: impl Expand + 'a) -> Self {
        Self { letters, source: Box::new(source), states: Vec::new() }
    }

    /// The texts that `program`, which has no references, matches as a whole.
    pub fn of(program: &'a Program, letters: &'a Letters) -> Self {
        Self::new(letters, Subsets::new(program, letters, Purpose::Whole))
    }

    /// The texts that a search matches in full.
    pub(super) fn of_search(program: &'a Program, letters: &'a Letters) -> Self {
        Self::new(letters, Subsets::new(program, letters, Purpose::Prefix))
    }

    pub(super) fn with_references(program: &'a Program, letters: &'a Letters, unit: Unit) -> Self {
        let mut subsets = Subsets::new(program, letters, Purpose::Whole);
        subsets.nfa.follow_references(unit);
        Self::new(letters, subsets)
    }

    pub fn union(self, other: Self) -> Self {
        self.product(other, |left, right| left || right)
    }

    pub fn intersection(self, other: Self) -> Self {
        self.product(other, |left, right| left && right)
    }

    /// The other texts over the same letters.
    pub fn complement(self) -> Self {
        let everything = Self::new(self.letters, Everything(self.letters.contexts.len()));
        everything.difference(self)
    }

    /// The intersection with the complement of `other`, in one product.
    pub fn difference(self, other: Self) -> Self {
        self.product(other, |left, right| left && !right)
    }

    /// The union of the two differences, in one product.
    pub fn symmetric_difference(self, other: Self) -> Self {
        self.product(other, |left, right| left != right)
    }

    fn product(self, other: Self, keeps: fn(bool, bool) -> bool) -> Self {
        let mut pairs = Interner::default();
        pairs.intern(&(0, 0));
        Self::new(self.letters, Product { sides: [self, other], keeps, pairs })
    }

    pub(super) fn state(&mut self, id: usize, budget: &mut Budget) -> Result<Rc<State>, Exhausted> {
        if id >= self.states.len() {
            self.states.resize(2 * id + 1, None);
        }
        Ok(match &mut self.states[id] {
            Some(state) => state.clone(),
            slot => slot.insert(Rc::new(self.source.expand(id, budget)?)).clone(),
        })
    }

    pub fn contains(&mut self, atoms: &[usize], budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut state = self.state(0, budget)?;
        for atom in atoms {
            let Ok(index) = state.arrows.binary_search_by_key(atom, |arrow| arrow.0) else {
                return Ok(false);
            };
            state = self.state(state.arrows[index].1, budget)?;
        }
        Ok(state.accepting)
    }

    /// The atoms of a shortest member, and of those the most readable.
    pub fn shortest(&mut self, budget: &mut Budget) -> Result<Option<Vec<usize>>, Exhausted> {
        let letters = self.letters;
        shortest_path(letters, budget, |id, budget| {
            self.state(id, budget).map(|state| (state.accepting, state))
        })
    }
}

/// The atoms of a shortest path from state 0 to a goal. `visit` tells whether a state is one.
pub(super) fn shortest_path<S: std::ops::Deref<Target = State>>(
    letters: &Letters,
    budget: &mut Budget,
    mut visit: impl FnMut(usize, &mut Budget) -> Result<(bool, S), Exhausted>,
) -> Result<Option<Vec<usize>>, Exhausted> {
    let ranks = letters.ranks();
    // Each entry is a state, the entry that reached it, and the atom on which it did.
    let mut queue = vec![(0, 0, 0)];
    let mut is_queued = vec![true];
    let mut head = 0;
    while let Some(&(id, ..)) = queue.get(head) {
        let (is_goal, state) = visit(id, budget)?;
        if is_goal {
            let back = std::iter::successors(Some(head), |&entry| Some(queue[entry].1));
            let mut atoms: Vec<usize> =
                back.take_while(|&entry| entry > 0).map(|entry| queue[entry].2).collect_vec();
            atoms.reverse();
            return Ok(Some(atoms));
        }
        let mut fresh = state.arrows.clone();
        fresh.retain(|arrow| is_queued.get(arrow.1) != Some(&true));
        budget.spend(10 + state.arrows.len() + 6 * fresh.len())?;
        lists::sort_by_key(&mut fresh, |arrow| ranks.get(arrow.0));
        for (atom, target) in fresh {
            is_queued.resize(is_queued.len().max(target + 1), false);
            if !std::mem::replace(&mut is_queued[target], true) {
                queue.push((target, head, atom));
            }
        }
        head += 1;
    }
    Ok(None)
}

/// Every text over this many atoms.
struct Everything(usize);

impl Expand for Everything {
    fn expand(&mut self, _: usize, _: &mut Budget) -> Result<State, Exhausted> {
        Ok(State { accepting: true, arrows: (0..self.0).map(|atom| (atom, 0)).collect_vec() })
    }
}

/// In a pair, the state of a side that has rejected.
const DEAD: usize = usize::MAX;

struct Product<'a> {
    sides: [Language<'a>; 2],
    /// Whether a text belongs, from whether it belongs to each side. False if it does to neither.
    keeps: fn(bool, bool) -> bool,
    pairs: Interner<(usize, usize)>,
}

impl Expand for Product<'_> {
    fn expand(&mut self, state: usize, budget: &mut Budget) -> Result<State, Exhausted> {
        let pair = self.pairs.items[state];
        let mut side = |index: usize, id: usize| match id {
            DEAD => Ok(Rc::default()),
            _ => self.sides[index].state(id, budget),
        };
        let (left, right) = (side(0, pair.0)?, side(1, pair.1)?);
        let keeps = self.keeps;
        let (mut lefts, mut rights) = (&left.arrows[..], &right.arrows[..]);
        budget.spend(15 + 4 * (lefts.len() + rights.len()))?;
        let mut arrows = Vec::new();
        loop {
            let next_atom = |arrows: &[(usize, usize)]| arrows.first().map_or(DEAD, |a| a.0);
            let atom = next_atom(lefts).min(next_atom(rights));
            if atom == DEAD {
                return Ok(State { accepting: keeps(left.accepting, right.accepting), arrows });
            }
            let pair = (take(&mut lefts, atom), take(&mut rights, atom));
            if (pair.0 != DEAD && pair.1 != DEAD) || keeps(pair.0 != DEAD, pair.1 != DEAD) {
                arrows.push((atom, self.pairs.intern(&pair)));
            }
        }
    }
}

/// Removes the first of `arrows` and gives its target, if it reads `atom`.
fn take(arrows: &mut &[(usize, usize)], atom: usize) -> usize {
    match **arrows {
        [(first, target), ref rest @ ..] if first == atom => {
            *arrows = rest;
            target
        }
        _ => DEAD,
    }
}
