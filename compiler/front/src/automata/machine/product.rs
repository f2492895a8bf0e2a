//! Intersection and complement of counter machines: Theorem 8 of Gelade, Gyssens and Martens.
//!
//! The machines run side by side, each with counters of its own, so no count is unrolled.

use super::{Action, Edge, Guard, Machine, State, StateId, Step};
use crate::ir::alphabet::Alphabet;
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::Look;
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::{Interner, gather};
use crate::support::lists::{self, CollectVec};

/// A machine without memories, and what a text must do for it.
#[derive(Clone, Copy)]
pub struct Factor<'a> {
    pub machine: &'a Machine,
    /// Whether it is enough that it accepts the start of the text.
    pub takes_prefix: bool,
    pub is_negated: bool,
    /// Whether every edge that applies is followed, and not just the first. It is then not negated.
    pub branches: bool,
    /// The guard for the edges that the first factor has and this one rules out.
    pub veto: Option<Look>,
}

impl Factor<'_> {
    /// Whether the text is bound to fail it after `edge`, or for want of one.
    fn fails_with(&self, edge: Option<&Edge>) -> bool {
        match edge {
            Some(edge) => {
                self.is_negated && Self { is_negated: false, ..*self }.is_satisfied_by(edge)
            }
            None => !self.is_negated,
        }
    }

    /// Whether nothing after `edge` matters.
    fn is_satisfied_by(&self, edge: &Edge) -> bool {
        let mut next = edge.step.target().into_iter().flat_map(|it| &self.machine.states[it].edges);
        self.takes_prefix
            && !self.is_negated
            && next.any(|it| it.step == Step::Accept && it.guards.is_empty())
    }
}

/// The state of each factor, or `None` once it is satisfied whatever follows.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Tuple {
    states: Vec<Option<StateId>>,
    at_start: bool,
}

/// The machine for the whole texts that satisfy all `factors`.
pub fn product(
    factors: &[Factor<'_>],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Machine, Exhausted> {
    let edges = || factors.iter().flat_map(|factor| factor.machine.edges());
    let classes = edges().filter_map(|edge| match &edge.step {
        Step::Symbol(class, _) => Some(class),
        _ => None,
    });
    let alphabet = Alphabet::new(classes.chain([&unit.universe()]), budget)?;
    let (mut shifted, mut counters) = (Vec::new(), 0);
    for factor in factors {
        debug_assert!(
            factor.machine.memories.is_empty() && !(factor.branches && factor.is_negated)
        );
        budget.spend(4 * factor.machine.edges().count())?;
        shifted.push(with_counters_from(counters, factor.machine));
        counters += factor.machine.counters;
    }
    let factors = factors.iter().zip(&shifted).map(|(&it, machine)| Factor { machine, ..it });
    let mut builder = Builder {
        universe: unit.universe(),
        factors: factors.collect_vec(),
        alphabet,
        tuples: Interner::default(),
        budget,
    };
    let at_start =
        edges().flat_map(|it| &it.guards).any(|it| matches!(it, Guard::Look(Look::Start, _)));
    builder.tuples.intern(&Tuple { states: vec![Some(0); shifted.len()], at_start });
    let mut states = Vec::new();
    while let Some(tuple) = builder.tuples.items.get(states.len()).cloned() {
        let mut edges = Vec::new();
        for at_end in [false, true] {
            builder.cases(&Situation { tuple: &tuple, at_end }, &mut Vec::new(), &mut edges)?;
        }
        lists::sort_by_key(&mut edges, Edge::is_veto);
        states.push(State { edges });
    }
    Ok(Machine { states, counters, ..Machine::default() }.trimmed())
}

fn with_counters_from(first: usize, machine: &Machine) -> Machine {
    let mut machine = machine.clone();
    for edge in machine.states.iter_mut().flat_map(|state| &mut state.edges) {
        for guard in &mut edge.guards {
            if let Guard::Below { counter, .. } | Guard::AtLeast { counter, .. } = guard {
                *counter += first;
            }
        }
        for action in &mut edge.actions {
            if let Action::Reset(counter) | Action::Increment { counter, .. } = action {
                *counter += first;
            }
        }
    }
    machine
}

fn negated(guard: Guard) -> Guard {
    match guard {
        Guard::Look(look, value) => Guard::Look(look, !value),
        Guard::Below { counter, bound } => Guard::AtLeast { counter, bound },
        Guard::AtLeast { counter, bound } => Guard::Below { counter, bound },
        Guard::Empty(_) => unreachable!("a factor has no memories"),
    }
}

fn implies(known: Guard, guard: Guard) -> bool {
    match (known, guard) {
        (Guard::Below { counter, bound }, Guard::Below { counter: other, bound: wider }) => {
            counter == other && bound <= wider
        }
        (Guard::AtLeast { counter, bound }, Guard::AtLeast { counter: other, bound: wider }) => {
            counter == other && bound >= wider
        }
        _ => known == guard,
    }
}

struct Situation<'a> {
    tuple: &'a Tuple,
    at_end: bool,
}

impl Situation<'_> {
    /// Whether `edge` applies where the `known` guards hold, or else a guard that decides that.
    fn applies(&self, edge: &Edge, known: &[Guard]) -> Result<bool, Guard> {
        let mut outcome = Ok(true);
        for &guard in &edge.guards {
            let value = match guard {
                Guard::Look(Look::Start, value) => Some(value == self.tuple.at_start),
                Guard::Look(Look::End, value) => Some(value == self.at_end),
                _ if known.iter().any(|&it| implies(it, guard)) => Some(true),
                _ => known.iter().any(|&it| implies(it, negated(guard))).then_some(false),
            };
            match value {
                Some(false) => return Ok(false),
                None if outcome.is_ok() => outcome = Err(guard),
                _ => {}
            }
        }
        outcome
    }
}

/// What the factors do at one place in a text.
enum Outcome<'a> {
    /// The edges that each can read with, or `None` for one that is satisfied.
    Reading(Vec<Option<Vec<&'a Edge>>>),
    /// The first that has failed.
    Failed(usize),
}

struct Builder<'a> {
    universe: SymbolSet,
    factors: Vec<Factor<'a>>,
    alphabet: Alphabet,
    tuples: Interner<Tuple>,
    budget: &'a mut Budget,
}

impl<'a> Builder<'a> {
    /// Adds the edges for each way in which the guards that matter can turn out.
    fn cases(
        &mut self,
        situation: &Situation<'_>,
        known: &mut Vec<Guard>,
        edges: &mut Vec<Edge>,
    ) -> Result<(), Exhausted> {
        self.budget.spend(20 * self.factors.len())?;
        match self.applicable(situation, known) {
            Ok(Outcome::Failed(factor)) => {
                edges.extend(self.veto(factor, self.universe.clone(), situation, known));
            }
            Ok(Outcome::Reading(_)) if situation.at_end => {
                edges.push(Edge { guards: known.clone(), step: Step::Accept, actions: Vec::new() });
            }
            Ok(Outcome::Reading(reading)) => {
                self.read(&reading, known, edges)?;
                self.add_vetoes(&reading, situation, known, edges);
            }
            Err(guard) => {
                let mut sides = [Vec::new(), Vec::new()];
                for (guard, side) in [guard, negated(guard)].into_iter().zip(&mut sides) {
                    known.push(guard);
                    self.cases(situation, known, side)?;
                    known.pop();
                    side.iter_mut().for_each(|edge| _ = edge.guards.remove(known.len()));
                }
                self.budget.spend(sides[0].len() * sides[1].len())?;
                // An edge that both sides have needs no guard, which keeps loops simple enough to scan.
                for (index, guard) in [guard, negated(guard)].into_iter().enumerate() {
                    for mut edge in sides[index].iter().cloned() {
                        match sides[1 - index].contains(&edge) {
                            true if index == 1 => continue,
                            true => {}
                            false => edge.guards.insert(known.len(), guard),
                        }
                        edges.push(edge);
                    }
                }
            }
        }
        Ok(())
    }

    /// The edge on which `factor` rules out `symbols`. It loops, so that it keeps no state from being trimmed.
    fn veto(
        &mut self,
        factor: usize,
        symbols: SymbolSet,
        situation: &Situation<'_>,
        known: &[Guard],
    ) -> Option<Edge> {
        let own = [
            Guard::Look(self.factors[factor].veto?, true),
            Guard::Look(Look::End, situation.at_end),
        ];
        let step = Step::Symbol(symbols, self.tuples.intern(situation.tuple));
        Some(Edge { guards: [known, &own].concat(), step, actions: Vec::new() })
    }

    /// Blames each symbol that the first factor reads on one that fails with it. If none does, no
    /// text may be left that suits them all, and so it is blamed on one that is not yet satisfied.
    fn add_vetoes(
        &mut self,
        reading: &[Option<Vec<&Edge>>],
        situation: &Situation<'_>,
        known: &[Guard],
        edges: &mut Vec<Edge>,
    ) {
        let may_veto = (0..reading.len())
            .filter(|&it| self.factors[it].veto.is_some() && reading[it].is_some())
            .collect_vec();
        let Some(&first) = may_veto.first() else { return };
        let mut blamed = Vec::new();
        for atom in 0..self.alphabet.atoms.len() {
            let edge_of = |factor: usize| {
                reading[factor].iter().flatten().copied().find(|it| self.takes(it, atom))
            };
            if edge_of(0).is_some() {
                let failing = may_veto.iter().find(|&&it| self.factors[it].fails_with(edge_of(it)));
                blamed.push((*failing.unwrap_or(&first), atom));
            }
        }
        for (factor, atoms) in gather(blamed) {
            edges.extend(self.veto(factor, self.alphabet.union(&atoms), situation, known));
        }
    }

    fn takes(&self, edge: &Edge, atom: usize) -> bool {
        matches!(&edge.step, Step::Symbol(class, _) if self.alphabet.atoms_of(class).binary_search(&atom).is_ok())
    }

    /// The error is a guard that has to be known first.
    fn applicable(&self, situation: &Situation<'_>, known: &[Guard]) -> Result<Outcome<'a>, Guard> {
        let mut all = Vec::new();
        for (factor, &state) in self.factors.iter().zip(&situation.tuple.states) {
            let Some(state) = state else {
                all.push(None);
                continue;
            };
            let (mut accepts, mut reading) = (false, Vec::new());
            let edges = &factor.machine.states[state].edges;
            for edge in edges
                .iter()
                .filter(|it| it.step == Step::Accept && (factor.takes_prefix || situation.at_end))
            {
                accepts = accepts || situation.applies(edge, known)?;
            }
            if accepts || situation.at_end {
                if accepts == factor.is_negated {
                    return Ok(Outcome::Failed(all.len()));
                }
                all.push(None);
                continue;
            }
            for edge in edges.iter().filter(|it| it.step != Step::Accept) {
                reading.extend(situation.applies(edge, known)?.then_some(edge));
            }
            all.push(Some(reading));
        }
        Ok(Outcome::Reading(all))
    }

    fn read(
        &mut self,
        reading: &[Option<Vec<&Edge>>],
        known: &[Guard],
        edges: &mut Vec<Edge>,
    ) -> Result<(), Exhausted> {
        let size: usize = reading.iter().flatten().map(|edges| 3 + edges.len()).sum();
        self.budget.spend(self.alphabet.atoms.len() * (4 + size))?;
        let mut arrows = Vec::new();
        for atom in 0..self.alphabet.atoms.len() {
            let mut ways = vec![(Tuple { states: Vec::new(), at_start: false }, Vec::new())];
            for (factor, edges) in self.factors.iter().zip(reading) {
                let takes = |it: &&Edge| self.takes(it, atom);
                let most = if factor.branches { usize::MAX } else { 1 };
                let mut taken: Vec<_> = edges
                    .iter()
                    .flatten()
                    .copied()
                    .filter(takes)
                    .take(most)
                    .map(Some)
                    .collect_vec();
                if taken.is_empty() && (edges.is_none() || factor.is_negated) {
                    taken.push(None);
                }
                self.budget.spend(4 * ways.len() * taken.len())?;
                let extend = |(tuple, actions): &(Tuple, Vec<Action>), edge: Option<&Edge>| {
                    let running = edge.filter(|edge| !factor.is_satisfied_by(edge));
                    let states =
                        [&tuple.states[..], &[running.and_then(|it| it.step.target())]].concat();
                    (
                        Tuple { states, at_start: false },
                        [&actions[..], running.map_or(&[][..], |it| &it.actions)].concat(),
                    )
                };
                ways = ways
                    .iter()
                    .flat_map(|way| taken.iter().map(|&edge| extend(way, edge)))
                    .collect_vec();
            }
            arrows.extend(ways.into_iter().map(|way| (way, atom)));
        }
        for ((tuple, actions), mut atoms) in gather(arrows) {
            atoms.dedup();
            let step = Step::Symbol(self.alphabet.union(&atoms), self.tuples.intern(&tuple));
            edges.push(Edge { guards: known.to_vec(), step, actions });
        }
        Ok(())
    }
}
