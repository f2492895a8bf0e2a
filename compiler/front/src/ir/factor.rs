//! Merges the branches of a choice that begin alike, so that a list of words becomes a trie.
//!
//! The order of preference is kept: a branch moves up only past branches that cannot begin with the
//! same symbol, and so can never match at the same offset.

use crate::ir::tree::{Kind, NodeId, Tree};
use crate::support::diagnostic::Span;
use crate::support::lists::CollectVec;

/// A trie nests no deeper than this, which bounds the stack of the stages that recurse.
const MOST_DEPTH: usize = 24;
/// A branch is compared with no more than this many beginnings.
const MOST_HEADS: usize = 256;

pub fn factored(tree: &Tree) -> Tree {
    if !tree.kinds().any(|kind| matches!(kind, Kind::Choice(_))) {
        return tree.clone();
    }
    let mut factorer = Factorer { out: Tree::default(), nullable: Vec::new() };
    let moved = tree.bottom_up(|kind, moved: &[NodeId]| match kind.map_children(|it| moved[it]) {
        Kind::Choice(branches) => {
            let parts: Vec<Vec<NodeId>> =
                branches.iter().map(|&it| factorer.parts(it)).collect_vec();
            factorer.choice(parts.iter().map(Vec::as_slice).collect_vec(), 0)
        }
        kind => factorer.push(kind),
    });
    factorer.out.subtree(moved[tree.root()])
}

struct Factorer {
    out: Tree,
    nullable: Vec<bool>,
}

impl Factorer {
    fn push(&mut self, kind: Kind) -> NodeId {
        let mut children = kind.children().iter().map(|&child| self.nullable[child]);
        let is_nullable = match &kind {
            Kind::Symbol(_) => false,
            Kind::Choice(_) => children.any(|it| it),
            Kind::Repeat(repeat) if repeat.min == 0 => true,
            _ => children.all(|it| it),
        };
        self.nullable.push(is_nullable);
        self.out.push(kind, Span::default())
    }

    fn parts(&self, node: NodeId) -> Vec<NodeId> {
        match &self.out[node] {
            Kind::Concat(parts) => parts.clone(),
            Kind::Empty => Vec::new(),
            _ => vec![node],
        }
    }

    fn concat(&mut self, parts: Vec<NodeId>) -> NodeId {
        match parts[..] {
            [] => self.push(Kind::Empty),
            [only] => only,
            _ => self.push(Kind::Concat(parts)),
        }
    }

    /// The first part of `branch`, if branches can share it. Sharing an assertion could change
    /// what counts as visited in a loop of empty rounds, so there must be more to read.
    fn head(&self, branch: &[NodeId]) -> Option<&Kind> {
        match &self.out[*branch.first()?] {
            kind @ Kind::Symbol(_) => Some(kind),
            kind @ Kind::Look(_) if branch.iter().any(|&part| !self.nullable[part]) => Some(kind),
            _ => None,
        }
    }

    fn choice(&mut self, branches: Vec<&[NodeId]>, depth: usize) -> NodeId {
        let mut groups: Vec<Vec<&[NodeId]>> = Vec::new();
        for branch in branches {
            let head = self.head(branch).filter(|_| depth < MOST_DEPTH);
            let can_pass = |group: &Vec<&[NodeId]>| match (head, self.head(group[0])) {
                (Some(Kind::Symbol(ours)), Some(Kind::Symbol(theirs))) => {
                    ours != theirs && !ours.overlaps(theirs)
                }
                _ => false,
            };
            match groups.iter_mut().rev().take(MOST_HEADS).find(|group| !can_pass(group)) {
                Some(group) if head.is_some() && self.head(group[0]) == head => group.push(branch),
                _ => groups.push(vec![branch]),
            }
        }
        let ways: Vec<NodeId> =
            groups.into_iter().map(|group| self.merged(group, depth)).collect_vec();
        match ways[..] {
            [only] => only,
            _ => self.push(Kind::Choice(ways)),
        }
    }

    /// What the branches of `group` share, and then a choice of the rest.
    fn merged(&mut self, mut group: Vec<&[NodeId]>, depth: usize) -> NodeId {
        if let [only] = group[..] {
            return self.concat(only.to_vec());
        }
        let mut parts = Vec::new();
        while let head @ Some(_) = self.head(group[0]) {
            if group.iter().any(|branch| self.head(branch) != head) {
                break;
            }
            parts.push(group[0][0]);
            group.iter_mut().for_each(|branch| *branch = &branch[1..]);
        }
        parts.push(self.choice(group, depth + 1));
        self.concat(parts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::simplify::{Purpose, simplify};
    use crate::ir::symbols::Unit;

    fn shown(tree: &Tree, node: NodeId) -> String {
        let children = tree[node].children().iter().map(|&child| shown(tree, child));
        match &tree[node] {
            Kind::Symbol(set) => set.only().and_then(char::from_u32).unwrap_or('.').into(),
            Kind::Look(_) => "^".to_owned(),
            Kind::Choice(_) => format!("({})", children.collect::<Vec<_>>().join("|")),
            _ => children.collect(),
        }
    }

    #[test]
    fn branches_merge_only_where_their_order_cannot_show() {
        for (pattern, expected) in [
            ("abc|xy|abd|ab", "(ab(c|d|)|xy)"),
            ("ab|[ax]c|ad", "(ab|.c|ad)"),
            ("ab||ac", "(ab||ac)"),
            ("^ab|^ac|^|^", "(^a(b|c)|^|^)"),
        ] {
            let parsed = crate::syntax::parse(pattern, Unit::Char, &[]).unwrap();
            let tree = factored(&simplify(&parsed.tree, Purpose::Prefix));
            assert_eq!(shown(&tree, tree.root()), expected);
        }
    }
}
