//! Whether two trees prefer the same matches and fill their groups alike.
//!
//! Both are run as Pike VMs side by side. Offsets would make the states infinite, so a state keeps,
//! for each pair of threads, only which of their registers differ.

use std::rc::Rc;

use super::algebra::shortest_path;
use super::contexts::Letters;
use super::subsets::THREAD_STEPS;
use det_regex_front::automata::nfa::{Closure, Nfa, Origin, Thread};
use det_regex_front::automata::program::Program;
use det_regex_front::ir::looks::Context;
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Look, Tree, Variable};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::State;
use det_regex_front::support::hash::{FastMap, Interner};
use det_regex_front::support::lists::CollectVec;

/// A bit for each register that is compared.
type Registers = u128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchoring {
    /// A match starts anywhere, and ends where it prefers to.
    Search,
    WholeText,
}

/// Two trees without references.
pub(crate) struct Comparison {
    pub letters: Letters,
    programs: [Program; 2],
    /// For each side, the variables that are compared, in the same order.
    variables: [Vec<Variable>; 2],
    has_assertions: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    before: Context,
    threads: [Vec<Thread>; 2],
    /// For each thread of the first side, and within that for each of the second.
    differing: Vec<Registers>,
    /// Whether the answers would differ if no thread accepted again.
    is_apart: bool,
}

impl Comparison {
    /// `groups` pairs the groups that must agree.
    pub(crate) fn new(
        trees: [&Tree; 2],
        groups: &[[Variable; 2]],
        unit: Unit,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        if 2 * groups.len() > Registers::BITS as usize {
            return Err(Exhausted);
        }
        // Any other symbol can stand beside a match.
        let letters = Letters::new(&trees, &[unit.universe()], budget)?;
        let purpose = if groups.is_empty() { Purpose::Prefix } else { Purpose::Groups };
        let mut program = |side: usize| super::program(trees[side], purpose, budget);
        let programs = [program(0)?, program(1)?];
        let variables = [0, 1].map(|side| groups.iter().map(|pair| pair[side]).collect_vec());
        let has_assertions = trees.iter().any(|tree| tree.assertions().next().is_some());
        Ok(Self { letters, programs, variables, has_assertions })
    }

    fn nfa(&self, side: usize, anchoring: Anchoring) -> Nfa<'_> {
        let purpose =
            if anchoring == Anchoring::Search { Purpose::Prefix } else { Purpose::Groups };
        Nfa::new(&self.programs[side], &self.letters.alphabet, purpose, THREAD_STEPS)
    }

    /// The atoms of a shortest text in which the matches from some start differ, if there is one.
    pub(crate) fn difference(
        &self,
        anchoring: Anchoring,
        budget: &mut Budget,
    ) -> Result<Option<Vec<usize>>, Exhausted> {
        let mut nfas = [0, 1].map(|side| self.nfa(side, anchoring));
        let sees_before = self.has_assertions && anchoring == Anchoring::Search;
        let (contexts, ranks) = (&self.letters.distinct_contexts, self.letters.ranks());
        for &before in &contexts[..if sees_before { contexts.len() } else { 1 }] {
            let mut pairs = Interner::default();
            let threads = [vec![0], vec![0]];
            pairs.intern(&Pair { before, threads, differing: vec![0], is_apart: false });
            let found = shortest_path(&self.letters, budget, |id, budget| {
                let state = self.expand(&mut nfas, &mut pairs, id, anchoring, budget)?;
                Ok((state.accepting, Rc::new(state)))
            })?;
            if let Some(atoms) = found {
                let makers = (0..ranks.len()).filter(|&atom| self.letters.contexts[atom] == before);
                return Ok(Some(
                    makers.min_by_key(|&it| ranks[it]).into_iter().chain(atoms).collect_vec(),
                ));
            }
        }
        Ok(None)
    }

    /// The state accepts if the answers differ when the text ends there.
    fn expand(
        &self,
        nfas: &mut [Nfa<'_>; 2],
        pairs: &mut Interner<Pair>,
        id: usize,
        anchoring: Anchoring,
        budget: &mut Budget,
    ) -> Result<State, Exhausted> {
        let (pair, mut state) = (pairs.items[id].clone(), State::default());
        for &after in &self.letters.distinct_contexts {
            let holds = |look: Look| Some(look.holds(pair.before, after));
            let mut close = |side: usize| nfas[side].closure(&pair.threads[side], holds, budget);
            let closures = [close(0)?, close(1)?];
            let differing = |origins: [&Origin; 2]| {
                let [first, second] = [0, 1].map(|it| self.saved(it, &closures[it], origins[it]));
                let earlier = pair.differing[origins[0].0 * pair.threads[1].len() + origins[1].0];
                earlier & !(first & second) | first ^ second
            };
            let is_apart = match (&closures[0].accepting, &closures[1].accepting) {
                _ if anchoring == Anchoring::WholeText && after != Context::Edge => false,
                (Some(first), Some(second)) => differing([first, second]) != 0,
                (None, None) => pair.is_apart,
                _ => true,
            };
            if after == Context::Edge {
                state.accepting = is_apart;
                continue;
            }
            let wanted = |atom: usize| self.letters.contexts[atom] == after;
            let mut read = |side: usize| nfas[side].moves(&closures[side], wanted, budget);
            let (moves, mut targets) = ([read(0)?, read(1)?], FastMap::default());
            budget.spend(30 + 8 * self.letters.contexts.len())?;
            for atom in (0..self.letters.contexts.len()).filter(|&atom| wanted(atom)) {
                let groups = moves.each_ref().map(|it| {
                    Some(it.atoms[it.atoms.binary_search_by_key(&atom, |entry| entry.0).ok()?].1)
                });
                if let Some(&target) = targets.get(&groups) {
                    state.arrows.push((atom, target));
                    continue;
                }
                let (mut threads, mut origins) =
                    ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
                for side in [0, 1] {
                    let readers = groups[side].map_or(&[][..], |group| &moves[side].groups[group]);
                    threads[side] = nfas[side].successors(&closures[side], readers, budget)?;
                    let readers = readers.iter().map(|&reader| &closures[side].readers[reader]);
                    let origin = |&thread: &Thread| {
                        Some(&readers.clone().find(|it| it.next == thread)?.origin)
                    };
                    origins[side] = threads[side].iter().filter_map(origin).collect_vec();
                }
                budget.spend(40 + 10 * origins[0].len() * origins[1].len())?;
                let both = origins[0].iter().flat_map(|&a| origins[1].iter().map(move |&b| [a, b]));
                let next = Pair {
                    before: after,
                    threads,
                    differing: both.map(differing).collect_vec(),
                    is_apart,
                };
                state.arrows.push((atom, *targets.entry(groups).or_insert(pairs.intern(&next))));
            }
        }
        Ok(state)
    }

    fn saved(&self, side: usize, closure: &Closure, origin: &Origin) -> Registers {
        let bit = |&register: &usize| {
            let index = self.variables[side].iter().position(|&it| it == register / 2)?;
            Some(1 << (2 * index + register % 2))
        };
        closure.saves[origin.1.clone()]
            .iter()
            .filter_map(bit)
            .fold(0, |all, bit: Registers| all | bit)
    }

    /// The spans that `find_iter` gives for one `side` in a text of `atoms`.
    pub(crate) fn spans(
        &self,
        side: usize,
        atoms: &[usize],
        budget: &mut Budget,
    ) -> Result<Vec<[usize; 2]>, Exhausted> {
        let context =
            |at: usize| atoms.get(at).map_or(Context::Edge, |&it| self.letters.contexts[it]);
        let (mut nfa, mut spans, mut start) = (self.nfa(side, Anchoring::Search), Vec::new(), 0);
        while start <= atoms.len() {
            let (mut threads, mut end) = (vec![0], None);
            for at in start..=atoms.len() {
                let holds = |look: Look| Some(look.holds(context(at.wrapping_sub(1)), context(at)));
                let closure = nfa.closure(&threads, holds, budget)?;
                end = closure.accepting.as_ref().map(|_| at).or(end);
                let moves = nfa.moves(&closure, |atom| atoms.get(at) == Some(&atom), budget)?;
                let Some(readers) = moves.groups.first() else { break };
                threads = nfa.successors(&closure, readers, budget)?;
            }
            // An empty match may not touch the end of the one before.
            let end =
                end.filter(|&end| spans.last().is_none_or(|last: &[usize; 2]| last[1] != end));
            spans.extend(end.map(|end| [start, end]));
            start = end.unwrap_or(0).max(start + 1);
        }
        Ok(spans)
    }
}
