//! Whether a pattern is tied to an end of the text.

use super::tree::{Kind, Look, NodeId, Tree};

/// Whether every match starts where the text does.
pub fn starts_with_text(tree: &Tree) -> bool {
    is_anchored(tree, tree.root(), Look::Start)
}

/// Whether every match ends where the text does.
pub fn ends_with_text(tree: &Tree) -> bool {
    is_anchored(tree, tree.root(), Look::End)
}

/// Whether every way through `node` passes `anchor`, the start or the end of the text.
fn is_anchored(tree: &Tree, node: NodeId, anchor: Look) -> bool {
    let mut children = tree[node].children().iter().map(|&c| is_anchored(tree, c, anchor));
    match &tree[node] {
        Kind::Look(look) => *look == anchor,
        Kind::Choice(_) => children.all(|anchored| anchored),
        Kind::Repeat(repeat) if repeat.min == 0 => false,
        _ => children.any(|anchored| anchored),
    }
}
