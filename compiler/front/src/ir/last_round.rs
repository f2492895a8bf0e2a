//! Moves a group out of the repetition of one class, which a backtracker can then scan over.

use crate::ir::tree::{Group, Kind, NodeId, Repeat, Tree};
use crate::support::diagnostic::Span;

/// Writes `(x)+` as `x*(x)`, and `(x)*` as `(?:x*(x))?`. That keeps the order of preference, and the last
/// text of the group.
pub fn last_round_apart(tree: &Tree) -> Tree {
    let mut out = Tree::default();
    let copies = tree.bottom_up(|kind, copies: &[NodeId]| {
        let copy = kind.map_children(|child| copies[child]);
        let mut push = |kind: Kind| out.push(kind, Span::default());
        let (Kind::Repeat(written @ Repeat { min: 0 | 1, max: None, .. }), &Kind::Repeat(repeat)) =
            (kind, &copy)
        else {
            return push(copy);
        };
        let Kind::Group(Group { body, .. }) = tree[written.body] else { return push(copy) };
        let class @ Kind::Symbol(_) = &tree[body] else { return push(copy) };
        let earlier = Repeat { body: push(class.clone()), min: 0, ..repeat };
        let parts = vec![push(Kind::Repeat(earlier)), repeat.body];
        let rounds = push(Kind::Concat(parts));
        if repeat.min == 1 {
            rounds
        } else {
            push(Kind::Repeat(Repeat { body: rounds, max: Some(1), ..repeat }))
        }
    });
    out.subtree(copies[tree.root()])
}
