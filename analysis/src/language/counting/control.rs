//! A counter machine without its assertions, and the ranges of counts that its guards cannot tell apart.

use super::hull::{Hull, Vector};
use crate::language::Letters;
use det_regex_front::automata::machine::{Action, Edge, Guard, Machine, Step};
use det_regex_front::ir::looks::Context;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::{Interner, gather};
use det_regex_front::support::lists;

/// A state of the machine, with what its assertions can see behind it.
#[derive(Default)]
pub(super) struct Node {
    pub arrows: Vec<Arrow>,
    /// The guards of each way to accept.
    pub accepts: Vec<Vec<Guard>>,
    /// For each counter, the bounds that it can meet before it is reset, in order.
    bounds: Vec<Vec<u32>>,
}

pub(super) struct Arrow {
    pub guards: Vec<Guard>,
    /// For each counter, what is added to it, or `None` if it is set to 1.
    pub effects: Vec<Option<u32>>,
    pub symbol: u32,
    pub target: usize,
}

pub(super) fn allow(guards: &[Guard], value: impl Fn(usize) -> u32) -> bool {
    guards.iter().all(|guard| match *guard {
        Guard::Below { counter, bound } => value(counter) < bound,
        Guard::AtLeast { counter, bound } => value(counter) >= bound,
        _ => true,
    })
}

impl Node {
    /// The values that do here and later as `value` does, until they change. All from the last bound
    /// on are one.
    pub(super) fn range(&self, counter: usize, value: u32) -> [u32; 2] {
        let bounds = &self.bounds[counter];
        let index = bounds.partition_point(|&bound| bound <= value);
        let low = index.checked_sub(1).map_or(0, |it| bounds[it]);
        [low, bounds.get(index).map_or(low, |next| next - 1)]
    }
}

/// Node 0 is the start.
pub(super) fn nodes(
    machine: &Machine,
    letters: &Letters,
    budget: &mut Budget,
) -> Result<Vec<Node>, Exhausted> {
    let (mut keys, mut nodes, ranks) = (Interner::default(), Vec::new(), letters.ranks());
    keys.intern(&(0, Context::Edge));
    while let Some(&(state, before)) = keys.items.get(nodes.len()) {
        let mut node = Node { bounds: vec![Vec::new(); machine.counters], ..Node::default() };
        for Edge { guards, step, actions } in &machine.states[state].edges {
            let fits = |after: Context| {
                guards.iter().all(|it| !matches!(*it, Guard::Look(look, value) if look.holds(before, after) != value))
            };
            for guard in guards {
                if let Guard::Below { counter, bound } | Guard::AtLeast { counter, bound } = *guard
                {
                    node.bounds[counter].push(bound);
                }
            }
            let Step::Symbol(class, target) = step else {
                node.accepts.extend(fits(Context::Edge).then(|| guards.clone()));
                continue;
            };
            let mut effects = vec![Some(0); machine.counters];
            for action in actions {
                match *action {
                    Action::Reset(counter) => effects[counter] = None,
                    Action::Increment { counter, .. } => effects[counter] = Some(1),
                    _ => unreachable!("a machine for whole texts has no registers"),
                }
            }
            let mut atoms = letters.alphabet.atoms_within(class, budget)?.to_vec();
            budget.spend(60 + 10 * atoms.len())?;
            lists::sort_by_key(&mut atoms, |&atom| ranks[atom]);
            for (after, atoms) in
                gather(atoms.into_iter().map(|atom| (letters.contexts[atom], atom)))
            {
                if fits(after) {
                    let (symbol, target) =
                        (letters.text(&atoms[..1])[0], keys.intern(&(*target, after)));
                    node.arrows.push(Arrow {
                        guards: guards.clone(),
                        effects: effects.clone(),
                        symbol,
                        target,
                    });
                }
            }
        }
        nodes.push(node);
    }
    spread_bounds(&mut nodes, budget)?;
    Ok(nodes)
}

fn spread_bounds(nodes: &mut [Node], budget: &mut Budget) -> Result<(), Exhausted> {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for id in (0..nodes.len()).rev() {
            let mut bounds = nodes[id].bounds.clone();
            budget.spend(15 * bounds.len() * (1 + nodes[id].arrows.len()))?;
            for (counter, bounds) in bounds.iter_mut().enumerate() {
                for arrow in nodes[id].arrows.iter().filter(|it| it.effects[counter].is_some()) {
                    bounds.extend(&nodes[arrow.target].bounds[counter]);
                }
                lists::sort(bounds);
                bounds.dedup();
            }
            has_changed |= bounds != nodes[id].bounds;
            nodes[id].bounds = bounds;
        }
    }
    Ok(())
}

/// A node with a range for each counter. The same arrows apply in all of it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Cell {
    pub node: usize,
    pub ranges: Vec<[u32; 2]>,
}

/// The hull of what has been reached in each cell.
#[derive(Default)]
pub(super) struct Reached {
    pub cells: Interner<Cell>,
    pub hulls: Vec<Hull>,
}

impl Reached {
    pub(super) fn number(&mut self, cell: &Cell) -> usize {
        let number = self.cells.intern(cell);
        if number == self.hulls.len() {
            self.hulls.push(Hull::empty(cell.ranges.len()));
        }
        number
    }

    /// Returns whether the hull of that cell has grown.
    pub(super) fn add(
        &mut self,
        cell: usize,
        point: &Vector,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        self.hulls[cell].add(point, &self.cells.items[cell].ranges, budget)
    }
}
