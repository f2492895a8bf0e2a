//! Which groups are certain to be set, at each reference and at the end of a match.

use super::Pattern;
use crate::ir::tree::{Kind, NodeId, Tree, Variable};
use crate::support::diagnostic::Span;
use crate::support::lists;

/// The variables that every way through `tree` sets, in order. It is one of those of `pattern`.
pub(super) fn variables(pattern: &Pattern, tree: &Tree) -> Vec<Variable> {
    let mut walk = Walk { pattern, set: Vec::new(), doubtful: Vec::new() };
    walk.cross(tree, tree.root());
    lists::sort(&mut walk.set);
    walk.set.dedup();
    walk.set
}

/// Makes each reference fail that can be reached with its group unset.
pub(super) fn fail_where_unset(pattern: &mut Pattern) {
    let mut walk = Walk { pattern, set: Vec::new(), doubtful: Vec::new() };
    walk.cross(&pattern.tree, pattern.tree.root());
    let doubtful = walk.doubtful;
    let bodies = pattern.arounds.iter_mut().map(|around| &mut around.body);
    for node in bodies.chain([&mut pattern.tree]).flat_map(|tree| &mut tree.nodes) {
        if let Kind::Reference(reference) = &mut node.kind {
            reference.can_find_nothing = doubtful.contains(&node.span);
        }
    }
}

struct Walk<'a> {
    pattern: &'a Pattern,
    set: Vec<Variable>,
    /// The references that were reached without their variable in `set`.
    doubtful: Vec<Span>,
}

impl Walk<'_> {
    fn cross(&mut self, tree: &Tree, node: NodeId) {
        let before = self.set.len();
        match &tree[node] {
            Kind::Reference(reference) if !self.set.contains(&reference.memory) => {
                self.doubtful.push(tree.nodes[node].span);
            }
            Kind::Look(look) => {
                let Some(around) = look.around().map(|it| &self.pattern.arounds[it]) else {
                    return;
                };
                // The compiler's own hold no references.
                if around.written.is_some() || !around.is_negative {
                    self.cross(&around.body, around.body.root());
                }
                if around.is_negative {
                    self.set.truncate(before);
                }
            }
            Kind::Choice(branches) => {
                let added = branches.iter().map(|&branch| {
                    self.cross(tree, branch);
                    self.set.split_off(before)
                });
                let common = added.reduce(|mut common, branch| {
                    common.retain(|variable| branch.contains(variable));
                    common
                });
                self.set.extend(common.unwrap_or_default());
            }
            kind => {
                kind.children().iter().for_each(|&child| self.cross(tree, child));
                match kind {
                    Kind::Group(group) => self.set.extend(group.variables()),
                    Kind::Repeat(repeat) if repeat.min == 0 => self.set.truncate(before),
                    _ => {}
                }
            }
        }
    }
}
