//! Orders the blocks of code so that every jump goes forward or to the head of a loop around it.

use det_regex_front::automata::machine::StateId;
use det_regex_front::support::graph::components;
use det_regex_front::support::lists::CollectVec;

pub(super) enum Item {
    Block(StateId),
    /// Its first item is the block of its head.
    Loop(Vec<Item>),
}

impl Item {
    /// The state where the item begins.
    pub(super) fn head(&self) -> StateId {
        match self {
            Self::Block(state) => *state,
            Self::Loop(items) => items[0].head(),
        }
    }

    pub(super) fn states(&self) -> Vec<StateId> {
        match self {
            Self::Block(state) => vec![*state],
            Self::Loop(items) => items.iter().flat_map(Self::states).collect_vec(),
        }
    }

    pub(super) fn loop_heads(&self) -> Vec<StateId> {
        match self {
            Self::Block(_) => Vec::new(),
            Self::Loop(items) => [self.head()]
                .into_iter()
                .chain(items.iter().flat_map(Self::loop_heads))
                .collect_vec(),
        }
    }
}

/// Lays out the blocks that state 0 leads to, given the `jumps` out of each.
pub(super) fn lay_out(jumps: &[Vec<StateId>]) -> Vec<Item> {
    order(jumps, 0, vec![true; jumps.len()])
}

/// Lays out `start` and what it reaches through the `allowed` states.
fn order(jumps: &[Vec<StateId>], start: StateId, allowed: Vec<bool>) -> Vec<Item> {
    let successors = |state: StateId| jumps[state].iter().rev().copied().filter(|&to| allowed[to]);
    let mut items = Vec::new();
    for component in components(jumps.len(), [start], successors).into_iter().rev() {
        let head = component[0];
        let loops = component.len() > 1 || (allowed[head] && jumps[head].contains(&head));
        items.push(if loops {
            // Without the jumps to its head, a loop falls apart into blocks and smaller loops.
            let mut inside = vec![false; jumps.len()];
            component[1..].iter().for_each(|&state| inside[state] = true);
            Item::Loop(order(jumps, head, inside))
        } else {
            Item::Block(head)
        });
    }
    items
}
