//! Makes a machine smaller: merges states that behave alike, and drops those that lead nowhere.

use super::{Action, Edge, Guard, Machine, State, StateId, Step};
use crate::ir::alphabet::Alphabet;
use crate::ir::symbols::SymbolSet;
use crate::support::budget::{Budget, Exhausted};
use crate::support::graph;
use crate::support::hash::{FastMap, Interner, gather};
use crate::support::lists::{self, CollectVec};

/// An edge on one atom. No two arrows of a state that read can apply at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Arrow {
    /// The number of its guards and actions.
    pub label: usize,
    /// The atom and the target; `None` accepts.
    pub read: Option<(usize, StateId)>,
}

pub(super) type Row = Vec<Arrow>;

/// Merges the states that behave alike. Guards and actions count as part of the letter that an
/// arrow reads, which makes `rows` a plain automaton.
pub(super) fn minimize(
    rows: Vec<Row>,
    labels: &[(Vec<Guard>, Vec<Action>)],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Vec<State>, Exhausted> {
    let mut letters: Interner<(usize, Option<usize>)> = Interner::default();
    let mut plain = Vec::new();
    // To accept is to read a letter without an atom, into this extra state.
    let accepted = rows.len();
    for row in rows {
        budget.spend(4 + row.len() / 2)?;
        let arrows = row.into_iter().map(|Arrow { label, read }| match read {
            Some((atom, target)) => (letters.intern(&(label, Some(atom))), target),
            None => (letters.intern(&(label, None)), accepted),
        });
        plain.push(graph::State { accepting: false, arrows: arrows.collect_vec() });
    }
    plain.push(graph::State { accepting: true, arrows: Vec::new() });

    let mut unions: FastMap<Vec<usize>, SymbolSet> = FastMap::default();
    let mut states = Vec::new();
    // Each arrow has been paid for, and is looked at only a logarithmic number of times.
    for state in graph::minimal(&plain, &mut Budget::unlimited())? {
        let bundles = gather(state.arrows.into_iter().map(|(letter, target)| {
            let (label, atom) = letters.items[letter];
            ((label, target), atom)
        }));
        let mut edges = Vec::new();
        for ((label, target), atoms) in bundles {
            let atoms: Vec<usize> = atoms.into_iter().flatten().collect_vec();
            let step = if atoms.is_empty() {
                Step::Accept
            } else {
                let class = unions.entry(atoms).or_insert_with_key(|atoms| alphabet.union(atoms));
                Step::Symbol(class.clone(), target)
            };
            let (guards, actions) = labels[label].clone();
            edges.push(Edge { guards, step, actions });
        }
        // What a prefix match must not take is already gone.
        lists::sort_by_key(&mut edges, |edge| edge.step == Step::Accept);
        states.push(State { edges });
    }
    // A machine that matches nothing still has a start.
    Ok(if states.is_empty() { vec![State::default()] } else { states })
}

impl Machine {
    /// Keeps the states between the start and acceptance, numbered as they are first reached, and
    /// joins neighbouring edges that differ only in their class.
    pub(super) fn trimmed(mut self) -> Self {
        let useful = self.can_accept();
        let mut order: Interner<StateId> = Interner::default();
        order.intern(&0);
        let mut states = Vec::new();
        while let Some(&old) = order.items.get(states.len()) {
            let mut state = std::mem::take(&mut self.states[old]);
            state.edges.retain(|edge| edge.step.target().is_none_or(|target| useful[target]));
            state.edges.dedup_by(|later, earlier| match (&later.step, &mut earlier.step) {
                (Step::Symbol(more, to), Step::Symbol(class, target))
                    if to == target
                        && later.guards == earlier.guards
                        && later.actions == earlier.actions =>
                {
                    *class = class.union(more);
                    true
                }
                _ => false,
            });
            state.edges.iter_mut().for_each(|edge| edge.step.retarget(|to| order.intern(&to)));
            states.push(state);
        }
        Self { states, ..self }
    }

    fn can_accept(&self) -> Vec<bool> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        let mut pending = Vec::new();
        for (id, state) in self.states.iter().enumerate() {
            for edge in &state.edges {
                match edge.step.target() {
                    Some(target) => predecessors[target].push(id),
                    None => pending.push(id),
                }
            }
        }
        let mut useful = vec![false; self.states.len()];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut useful[state], true) {
                pending.extend(&predecessors[state]);
            }
        }
        useful
    }
}
