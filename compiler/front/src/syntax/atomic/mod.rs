//! Writes atomic groups with look-aheads, so that no engine has to know them.
//!
//! An atomic group takes the first way through its body that reaches the end of that. So each way is
//! open only where the preferred ones cannot get there: `(?>a|ab)` is `a|(?!a)ab`, and `x++` is
//! `x+(?!x)`. Such a *guard* is left out wherever it could not change a match.

mod repetition;
mod rivalry;

use super::{Around, Atomic, Pattern, around, errors};
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Fold, Group, Kind, Look, NodeId, Reference, Repeat, Tree};
use crate::support::budget::Budget;
use crate::support::diagnostic::{Error, Span};
use crate::support::limits;
use crate::support::lists::CollectVec;
use rivalry::Sequel;

/// Each round of a count that is written out nests the rest.
const MOST_DEPTH: u32 = 2 * limits::NESTING;

/// `plain` with the meaning of its `atomics`. They are nodes of `tree`, in which the bodies of the
/// `arounds` have not been cut out yet.
pub(super) fn committed(
    plain: Pattern,
    tree: Tree,
    arounds: Vec<(NodeId, Around)>,
    atomics: &[NodeId],
) -> Result<Pattern, Error> {
    let (root, parents, mut variables) = (tree.root(), tree.parents(), plain.variables);
    let mut committer = Committer {
        tree,
        arounds,
        atomics,
        unit: plain.unit,
        sequel: Sequel::default(),
        opening: Span::default(),
        depth: 0,
        budget: Budget::new(limits::ATOMIC_STEPS),
    };
    let mut hardest = None;
    // An inner group comes before the one around it.
    for &atomic in atomics {
        let (body, known) = (committer.tree[atomic].children()[0], committer.arounds.len());
        committer.opening = committer.tree.nodes[atomic].span;
        let guarded =
            committer.look_past(atomic, root, &parents).and_then(|()| committer.commit(body, &[]));
        let committed = guarded.unwrap_or_else(|| {
            committer.arounds.truncate(known);
            (variables, hardest) = (variables + 1, None);
            committer.recalled(body, variables - 1)
        });
        if committed != body {
            hardest.get_or_insert(committer.opening);
            committer.tree.nodes[atomic].kind = Kind::Concat(vec![committed]);
        }
        if committer.arounds.len() > limits::AROUNDS {
            return Err(around::too_many(committer.opening).in_sources(&plain.sources));
        }
    }
    let Some(opening) = hardest else { return Ok(plain) };
    let mut cutter = Cutter {
        numbers: vec![None; committer.arounds.len()],
        from: &committer,
        arounds: Vec::new(),
        nodes_left: limits::NODES,
    };
    let tree =
        cutter.cut_out(root).ok_or_else(|| errors::too_large().in_sources(&plain.sources))?;
    let pattern = Pattern { tree, arounds: cutter.arounds, variables, ..plain.clone() };
    Ok(Pattern { atomic: Some(Box::new(Atomic { plain, opening })), ..pattern })
}

/// Its methods give `None` where guards cannot do, or would be too many.
struct Committer<'a> {
    /// Its nodes come in any order, and may have several parents.
    tree: Tree,
    arounds: Vec<(NodeId, Around)>,
    atomics: &'a [NodeId],
    unit: Unit,
    /// What comes after the group at hand, and where that group opens.
    sequel: Sequel,
    opening: Span,
    depth: u32,
    budget: Budget,
}

impl Committer<'_> {
    fn push(&mut self, kind: Kind) -> NodeId {
        self.tree.push(kind, self.opening)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget.spend(steps).ok()
    }

    /// `node` with only the first of its ways after which the `rest` of the group matches.
    fn commit(&mut self, node: NodeId, rest: &[NodeId]) -> Option<NodeId> {
        self.spend(4 + rest.len() / 8)?;
        if self.atomics.binary_search(&node).is_ok() {
            return Some(node);
        }
        self.depth += 1;
        let committed = if self.depth < MOST_DEPTH { self.commit_kind(node, rest) } else { None };
        self.depth -= 1;
        let kind = committed?;
        Some(if kind == self.tree[node] { node } else { self.push(kind) })
    }

    fn commit_kind(&mut self, node: NodeId, rest: &[NodeId]) -> Option<Kind> {
        Some(match self.tree[node].clone() {
            Kind::Group(group) => {
                Kind::Group(Group { body: self.commit(group.body, rest)?, ..group })
            }
            Kind::Concat(parts) => {
                let all = [&parts, rest].concat();
                let committed =
                    (0..parts.len()).map(|index| self.commit(all[index], &all[index + 1..]));
                Kind::Concat(committed.collect::<Option<_>>()?)
            }
            Kind::Choice(branches) => Kind::Choice(self.branches(&branches, rest)?),
            Kind::Repeat(repeat) => self.repetition(repeat, rest)?,
            leaf => leaf,
        })
    }

    fn branches(&mut self, branches: &[NodeId], rest: &[NodeId]) -> Option<Vec<NodeId>> {
        let ways = branches.iter().map(|&it| self.flattened(&[&[it], rest].concat()));
        let (ways, mut committed) = (ways.collect::<Option<Vec<_>>>()?, Vec::new());
        for (index, &branch) in branches.iter().enumerate() {
            let mut rivals = Vec::new();
            for earlier in 0..index {
                if self.must_guard(&ways[earlier], &ways[index], None)? {
                    rivals.push(branches[earlier]);
                }
            }
            let mut branch = self.commit(branch, rest)?;
            if let [first, ref others @ ..] = rivals[..] {
                let rivals =
                    if others.is_empty() { first } else { self.push(Kind::Choice(rivals)) };
                let guard = self.guard(&[&[rivals], rest].concat())?;
                branch = self.push(Kind::Concat(vec![guard, branch]));
            }
            committed.push(branch);
        }
        Some(committed)
    }

    /// The assertion that the text does not go on as `way` does.
    fn guard(&mut self, way: &[NodeId]) -> Option<NodeId> {
        let mut parts = self.flattened(way)?;
        while self.always_matches(parts.last().map_or(&[], std::slice::from_ref))? {
            if parts.pop().is_none() {
                return Some(self.push(Kind::Symbol(SymbolSet::empty())));
            }
        }
        if let Kind::Repeat(last) = self.tree[*parts.last()?] {
            let least = Kind::Repeat(Repeat { max: Some(last.min), ..last });
            *parts.last_mut()? = if last.min == 1 { last.body } else { self.push(least) };
        }
        let body = if let [only] = parts[..] { only } else { self.push(Kind::Concat(parts)) };
        if self.has_reference(body)? || self.arounds.len() >= limits::AROUNDS {
            return None;
        }
        Some(self.look(body, Around { is_negative: true, ..Around::ahead(self.opening) }))
    }

    fn has_reference(&mut self, node: NodeId) -> Option<bool> {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            self.spend(1)?;
            match &self.tree[node] {
                Kind::Reference(_) => return Some(true),
                Kind::Look(look) => pending.extend(look.around().map(|it| self.arounds[it].0)),
                kind => pending.extend(kind.children()),
            }
        }
        Some(false)
    }

    fn look(&mut self, body: NodeId, around: Around) -> NodeId {
        self.arounds.push((body, around));
        self.push(Kind::Look(Look::Around(self.arounds.len() as u16 - 1)))
    }

    /// `(?=(body))\1`, with `memory` for the group. That is exact for any body, but needs backtracking.
    fn recalled(&mut self, body: NodeId, memory: usize) -> NodeId {
        let group = self.push(Kind::Group(Group { body, index: memory, shared: None }));
        let ahead = self.look(group, Around::ahead(self.opening));
        let reference = self.push(Kind::Reference(Reference {
            memory,
            fold: Fold::Exact,
            can_find_nothing: false,
        }));
        self.push(Kind::Concat(vec![ahead, reference]))
    }

    /// The parts of `way`, through its sequences and groups.
    fn flattened(&mut self, way: &[NodeId]) -> Option<Vec<NodeId>> {
        let parts = way.iter().flat_map(|&node| self.tree.parts(node));
        let parts = parts.filter(|&part| self.tree[part] != Kind::Empty).collect_vec();
        self.spend(parts.len())?;
        Some(parts)
    }
}

/// Makes a tree of each body, and numbers each look-around after those in it.
struct Cutter<'a> {
    from: &'a Committer<'a>,
    numbers: Vec<Option<u16>>,
    arounds: Vec<Around>,
    nodes_left: usize,
}

impl Cutter<'_> {
    fn cut_out(&mut self, root: NodeId) -> Option<Tree> {
        let mut tree = self.from.tree.unshared(root, self.nodes_left)?.trimmed();
        self.nodes_left = self.nodes_left.checked_sub(tree.nodes.len())?;
        for node in &mut tree.nodes {
            let Kind::Look(Look::Around(number)) = &mut node.kind else { continue };
            let old = usize::from(*number);
            if self.numbers[old].is_none() {
                let (root, around) = &self.from.arounds[old];
                let body = self.cut_out(*root)?;
                self.numbers[old] = Some(self.arounds.len() as u16);
                self.arounds.push(Around { body, ..*around });
            }
            *number = self.numbers[old]?;
        }
        Some(tree)
    }
}
