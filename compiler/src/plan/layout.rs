//! Orders the blocks of code so that every jump goes forward or to the head of a loop around it.

use crate::machine::StateId;

pub(super) enum Item {
    Block(StateId),
    /// Its first item is the block of its head.
    Loop(Vec<Item>),
}

impl Item {
    /// The state where the item begins.
    pub fn head(&self) -> StateId {
        match self {
            Self::Block(state) => *state,
            Self::Loop(items) => items[0].head(),
        }
    }

    pub fn states(&self) -> Vec<StateId> {
        match self {
            Self::Block(state) => vec![*state],
            Self::Loop(items) => items.iter().flat_map(Self::states).collect(),
        }
    }

    pub fn loop_heads(&self) -> Vec<StateId> {
        match self {
            Self::Block(_) => Vec::new(),
            Self::Loop(items) => {
                [self.head()].into_iter().chain(items.iter().flat_map(Self::loop_heads)).collect()
            }
        }
    }
}

/// Lays out the blocks that state 0 leads to, given the `jumps` out of each.
pub(super) fn lay_out(jumps: &[Vec<StateId>]) -> Vec<Item> {
    order(jumps, 0, vec![true; jumps.len()])
}

/// Lays out `start` and what it reaches through the `allowed` states.
fn order(jumps: &[Vec<StateId>], start: StateId, allowed: Vec<bool>) -> Vec<Item> {
    let mut finder = Components {
        jumps,
        open: allowed,
        depths: vec![None; jumps.len()],
        stack: Vec::new(),
        found: Vec::new(),
    };
    let may_loop = finder.open[start];
    finder.visit(start);
    let mut items = Vec::new();
    for component in finder.found.into_iter().rev() {
        let head = component[0];
        let loops =
            component.len() > 1 || (jumps[head].contains(&head) && (head != start || may_loop));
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

/// Tarjan's strongly connected components, found last first.
struct Components<'a> {
    jumps: &'a [Vec<StateId>],
    /// The states that may be jumped to and are in no component yet.
    open: Vec<bool>,
    depths: Vec<Option<usize>>,
    stack: Vec<StateId>,
    found: Vec<Vec<StateId>>,
}

impl Components<'_> {
    /// Returns the lowest depth on the stack that `state` reaches.
    fn visit(&mut self, state: StateId) -> usize {
        let depth = self.stack.len();
        self.depths[state] = Some(depth);
        self.stack.push(state);
        let mut lowest = depth;
        for &next in self.jumps[state].iter().rev() {
            if self.open[next] {
                lowest = lowest.min(self.depths[next].unwrap_or_else(|| self.visit(next)));
            }
        }
        if lowest == depth {
            let component = self.stack.split_off(depth);
            component.iter().for_each(|&member| self.open[member] = false);
            self.found.push(component);
        }
        lowest
    }
}
