//! Whether the text decides what the memories hold, before anything ambiguous comes.
//!
//! If so, only one set of contents is ever alive from one start. The rest of the pattern is then
//! regular, with the references for literals, and a backtracker that never visits a place twice at one
//! offset is linear.

use crate::determinism::{Strictness, conflict};
use crate::ir::looks::never_holds_inside;
use crate::ir::symbols::SymbolSet;
use crate::ir::tree::{Kind, NodeId, Tree, Variable};
use crate::support::diagnostic::Span;
use crate::support::limits;
use crate::support::lists::CollectVec;
use crate::syntax::Pattern;

/// Choices are split into their branches only so many times.
const MOST_CASES: usize = 64;

/// `tree` is one of those of `pattern`.
pub(crate) fn are_decided(tree: &Tree, pattern: &Pattern) -> bool {
    let mut judge = Judge { tree, pattern, memories: tree.memories(), cases_left: MOST_CASES };
    !spins(tree) && judge.sequence(&[tree.root()])
}

/// Whether a backtracker could take very many empty rounds, one by one.
pub(crate) fn spins(tree: &Tree) -> bool {
    let empty = tree.crossable(|leaf| !matches!(leaf, Kind::Symbol(_)));
    tree.kinds().any(|kind| match kind {
        Kind::Repeat(it) => empty[it.body] && it.max.unwrap_or(it.min) > limits::EMPTY_ROUNDS,
        _ => false,
    })
}

struct Judge<'a> {
    tree: &'a Tree,
    pattern: &'a Pattern,
    memories: Vec<Variable>,
    cases_left: usize,
}

impl Judge<'_> {
    fn written(&self, node: NodeId, found: &mut Vec<Variable>) {
        if let Kind::Group(group) = &self.tree[node] {
            found.extend(group.variables().filter(|it| self.memories.contains(it)));
        }
        self.tree[node].children().iter().for_each(|&child| self.written(child, found));
    }

    fn reads(&self, node: NodeId, memories: &[Variable]) -> bool {
        matches!(&self.tree[node], Kind::Reference(it) if memories.contains(&it.memory))
            || self.tree[node].children().iter().any(|&child| self.reads(child, memories))
    }

    fn sequence(&mut self, parts: &[NodeId]) -> bool {
        let mut written = Vec::new();
        let last = parts.iter().rposition(|&part| {
            self.written(part, &mut written);
            !written.is_empty()
        });
        let Some(last) = last else { return true };
        let (before, rest, kind) = (&parts[..last], &parts[last + 1..], &self.tree[parts[last]]);
        let is_read_later = rest.iter().any(|&part| self.reads(part, &written));
        let with = |middle: &[NodeId]| [before, middle, rest].concat();
        match kind {
            Kind::Concat(inner) => self.sequence(&with(inner)),
            Kind::Group(it) if it.variables().all(|it| !self.memories.contains(&it)) => {
                self.sequence(&with(&[it.body]))
            }
            // Nothing later can tell the branches apart, so each may fill its memories in its own way.
            Kind::Choice(_) | Kind::Repeat(_)
                if !is_read_later && !matches!(kind, Kind::Repeat(it) if it.loops()) =>
            {
                let skipped = matches!(kind, Kind::Repeat(_)).then(|| with(&[]));
                kind.children().iter().map(|&branch| with(&[branch])).chain(skipped).all(|case| {
                    self.cases_left = self.cases_left.saturating_sub(1);
                    self.cases_left > 0 && self.sequence(&case)
                })
            }
            _ => self.head_is_deterministic(&parts[..=last], rest),
        }
    }

    /// Tests `head` with one more place, which stands for all that `rest` can begin with.
    fn head_is_deterministic(&self, head: &[NodeId], rest: &[NodeId]) -> bool {
        let rest: Vec<NodeId> = rest.iter().flat_map(|&part| self.tree.parts(part)).collect_vec();
        let mut next = SymbolSet::empty();
        rest.iter().all(|&part| {
            self.tree.first(part, &mut next, &|_| (self.pattern.unit.universe(), false))
        });
        if let Some(class) = head.last().zip(rest.first()).and_then(|(&a, &b)| self.ruled_out(a, b))
        {
            next = next.difference(class);
        }
        let (mut tree, mut parts) = (self.tree.clone(), head.to_vec());
        parts.extend((!next.is_empty()).then(|| tree.push(Kind::Symbol(next), Span::default())));
        // A group counts as a memory only while something reads it.
        let readers = self.tree.kinds().filter(|kind| matches!(kind, Kind::Reference(_)));
        parts.extend(readers.map(|kind| tree.push(kind.clone(), Span::default())));
        let root = tree.push(Kind::Concat(parts), Span::default());
        matches!(conflict(&tree.subtree(root), self.pattern.unit, Strictness::Weak), Ok(None))
    }

    /// The class that cannot come next if `assertion` follows `part`, as in `(\w+)\b`.
    fn ruled_out(&self, part: NodeId, assertion: NodeId) -> Option<&SymbolSet> {
        let Kind::Look(look) = self.tree[assertion] else { return None };
        if let Some(around) = look.around().map(|number| &self.pattern.arounds[number]) {
            let [only] = &around.body.nodes[..] else { return None };
            let Kind::Symbol(class) = &only.kind else { return None };
            return (around.is_negative && !around.is_behind).then_some(class);
        }
        let parts = self.tree.parts(part);
        let (mut class, mut is_read) = (None, false);
        // Every part that can come last must lie within the class of the last one.
        for &part in parts.iter().rev() {
            let (body, min) = match self.tree[part] {
                Kind::Repeat(repeat) => (repeat.body, repeat.min),
                _ => (part, 1),
            };
            let Kind::Symbol(set) = &self.tree[body] else { return None };
            if !set.is_subset(class.get_or_insert(set)) {
                return None;
            }
            if min > 0 {
                is_read = true;
                break;
            }
        }
        class.filter(|class| is_read && never_holds_inside(look, class, self.pattern.unit))
    }
}
