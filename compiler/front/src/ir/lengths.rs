//! How long a match can be.

use crate::ir::symbols::Unit;
use crate::ir::tree::{Kind, NodeId, Tree, Variable};

/// Bounds in bytes. They saturate at [`Lengths::HUGE`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lengths {
    pub min: u32,
    pub max: u32,
}

impl Lengths {
    /// As a maximum, this means none.
    pub const HUGE: u32 = u32::MAX;

    pub fn of(tree: &Tree, unit: Unit) -> Self {
        Self::of_nodes(tree, unit)[tree.root()]
    }

    pub fn of_nodes(tree: &Tree, unit: Unit) -> Vec<Self> {
        Self::measured(tree, unit, |_| Self::HUGE)
    }

    /// For each node, in symbols rather than bytes, given the `longest` text of each memory.
    pub(crate) fn in_symbols(tree: &Tree, longest: impl Fn(Variable) -> u32) -> Vec<Self> {
        Self::measured(tree, Unit::Byte, longest)
    }

    fn measured(tree: &Tree, unit: Unit, longest: impl Fn(Variable) -> u32) -> Vec<Self> {
        tree.bottom_up(|kind, lengths: &[Self]| {
            let children = kind.children().iter().map(|&child| lengths[child]);
            let width = |symbol: Option<u32>| unit.width(symbol.unwrap_or(0)) as u32;
            match kind {
                Kind::Symbol(set) => Self { min: width(set.first()), max: width(set.last()) },
                Kind::Reference(reference) => Self { min: 0, max: longest(reference.memory) },
                Kind::Choice(_) => children
                    .reduce(|a, b| Self { min: a.min.min(b.min), max: a.max.max(b.max) })
                    .unwrap_or_default(),
                Kind::Repeat(repeat) => Self {
                    min: lengths[repeat.body].min.saturating_mul(repeat.min),
                    max: lengths[repeat.body].max.saturating_mul(repeat.max.unwrap_or(Self::HUGE)),
                },
                _ => children.fold(Self::default(), Self::then),
            }
        })
    }

    pub fn of_sequence(parts: &[NodeId], lengths: &[Self]) -> Self {
        parts.iter().fold(Self::default(), |all, &part| all.then(lengths[part]))
    }

    pub fn then(self, next: Self) -> Self {
        Self { min: self.min.saturating_add(next.min), max: self.max.saturating_add(next.max) }
    }
}
