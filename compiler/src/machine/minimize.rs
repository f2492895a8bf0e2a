//! Makes a machine smaller: merges states that behave alike, and drops those that lead nowhere.

use super::{Action, Edge, Guard, Machine, State, StateId, Step};
use crate::alphabet::Alphabet;
use crate::budget::{Budget, Exhausted};
use crate::hash::{FastMap, Interner};
use crate::symbols::SymbolSet;

/// An edge on one atom. No two arrows of a state that read can apply at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Arrow {
    /// The number of its guards and actions.
    pub label: usize,
    /// The atom and the target; `None` accepts.
    pub read: Option<(usize, StateId)>,
}

pub(super) type Row = Vec<Arrow>;

pub(super) fn minimize(
    rows: Vec<Row>,
    labels: &[(Vec<Guard>, Vec<Action>)],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Vec<State>, Exhausted> {
    let blocks = equivalent_states(&rows, budget)?;
    let mut numbers: Interner<usize> = Interner::default();
    let representatives: Vec<StateId> = (0..rows.len())
        .filter(|&state| numbers.items.len() == numbers.intern(&blocks[state]))
        .collect();
    let mut unions: FastMap<Vec<usize>, SymbolSet> = FastMap::default();
    let mut states = Vec::new();
    for state in representatives {
        let mut bundles: Interner<(usize, Option<StateId>)> = Interner::default();
        let mut atoms: Vec<Vec<usize>> = Vec::new();
        for arrow in &rows[state] {
            let target = arrow.read.map(|(_, target)| numbers.intern(&blocks[target]));
            let bundle = bundles.intern(&(arrow.label, target));
            atoms.resize(bundles.items.len(), Vec::new());
            atoms[bundle].extend(arrow.read.map(|(atom, _)| atom));
        }
        let mut edges = Vec::new();
        for ((label, target), atoms) in bundles.items.into_iter().zip(atoms) {
            let step = target.map_or(Step::Accept, |target| {
                let class = unions.entry(atoms).or_insert_with_key(|atoms| alphabet.union(atoms));
                Step::Symbol(class.clone(), target)
            });
            let (guards, actions) = labels[label].clone();
            edges.push(Edge { guards, step, actions });
        }
        // What a prefix match must not take is already gone.
        edges.sort_by_key(|edge| edge.step == Step::Accept);
        states.push(State { edges, live_counters: 0 });
    }
    Ok(states)
}

/// A block for each state, by refinement. Only the predecessors of a state that has moved are
/// looked at again, so a long chain of states costs its length and not its square.
fn equivalent_states(rows: &[Row], budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
    let mut predecessors = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        for (_, target) in row.iter().filter_map(|arrow| arrow.read) {
            if predecessors[target].last() != Some(&state) {
                predecessors[target].push(state);
            }
        }
    }
    let mut blocks = vec![0; rows.len()];
    let mut sizes = vec![rows.len()];
    let mut stale: Vec<StateId> = (0..rows.len()).collect();
    while !stale.is_empty() {
        let mut signatures: Interner<Vec<u32>> = Interner::default();
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        for state in stale.drain(..) {
            budget.spend(4 + rows[state].len() / 2)?;
            let mut signature = vec![blocks[state] as u32];
            for arrow in &rows[state] {
                let (atom, block) = arrow.read.map_or((0, 0), |(a, to)| (a + 1, blocks[to]));
                signature.extend_from_slice(&[arrow.label as u32, atom as u32, block as u32]);
            }
            let group = signatures.intern(&signature);
            groups.resize(signatures.items.len(), Vec::new());
            groups[group].push(state);
        }
        // The last group to leave a block keeps its number; that should be the largest.
        groups.sort_by_key(Vec::len);
        for group in groups {
            let block = blocks[group[0]];
            if sizes[block] > group.len() {
                sizes[block] -= group.len();
                for &state in &group {
                    blocks[state] = sizes.len();
                    stale.extend(&predecessors[state]);
                }
                sizes.push(group.len());
            }
        }
        stale.sort_unstable();
        stale.dedup();
    }
    Ok(blocks)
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
