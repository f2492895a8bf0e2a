//! What each reference can hold when it is reached: whether it can be empty, and how it can begin.
//!
//! The analysis errs towards "can", so the relaxation that rests on it is sound.

use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Fold, Kind, NodeId, Repeat, Tree, Variable};
use crate::ir::unicode::case_closure;
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::FastMap;
use crate::support::lists::CollectVec;

/// What is known of the texts that a memory holds, or that a node matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recall {
    pub can_be_empty: bool,
    pub first: SymbolSet,
}

impl Recall {
    fn empty() -> Self {
        Self { can_be_empty: true, first: SymbolSet::empty() }
    }

    fn or(&self, other: &Self) -> Self {
        let can_be_empty = self.can_be_empty || other.can_be_empty;
        Self { can_be_empty, first: self.first.union(&other.first) }
    }

    fn then(self, next: &Self) -> Self {
        if !self.can_be_empty {
            return self;
        }
        Self { can_be_empty: next.can_be_empty, first: self.first.union(&next.first) }
    }
}

/// With more memories than this, a reference is judged alike wherever it comes next.
const MOST_FOLLOWED: usize = 32;

/// One entry for each memory.
type Contents = Vec<Recall>;

/// What the memories of a tree can hold.
#[derive(Default)]
pub struct Recalls {
    /// What each reference can match.
    pub of_references: FastMap<NodeId, Recall>,
    /// The memories that are certainly not empty just after each node.
    filled_after: FastMap<NodeId, Vec<Variable>>,
    /// Those whose groups can match the empty text.
    can_be_emptied: Vec<Variable>,
}

impl Recalls {
    /// Whether `memory` is certainly not empty for a reference that comes next after `node`.
    pub(super) fn is_filled_after(&self, node: NodeId, memory: Variable) -> bool {
        !self.can_be_emptied.contains(&memory)
            && self.filled_after.get(&node).is_some_and(|filled| filled.contains(&memory))
    }
}

pub fn recalls(tree: &Tree, unit: Unit, budget: &mut Budget) -> Result<Recalls, Exhausted> {
    let mut flow = Flow {
        tree,
        unit,
        budget,
        memories: tree.memories(),
        recalls: Recalls::default(),
        round_ends: FastMap::default(),
        folded: FastMap::default(),
        changed: true,
    };
    while flow.changed && !flow.memories.is_empty() {
        flow.changed = false;
        flow.cross(tree.root(), &mut vec![Recall::empty(); flow.memories.len()])?;
    }
    Ok(flow.recalls)
}

struct Flow<'a> {
    tree: &'a Tree,
    unit: Unit,
    budget: &'a mut Budget,
    memories: Vec<Variable>,
    recalls: Recalls,
    /// What each loop's body left behind on the last pass, to feed back into it.
    round_ends: FastMap<NodeId, Contents>,
    folded: FastMap<(SymbolSet, u8), SymbolSet>,
    changed: bool,
}

impl Flow<'_> {
    /// Moves `contents` across `node`, and returns what the node can match.
    fn cross(&mut self, node: NodeId, contents: &mut Contents) -> Result<Recall, Exhausted> {
        self.budget.spend(4)?;
        let tree = self.tree;
        let matched = match &tree[node] {
            Kind::Empty | Kind::Look(_) => Recall::empty(),
            Kind::Symbol(set) => Recall { can_be_empty: false, first: set.clone() },
            Kind::Reference(reference) => {
                let mut recall = contents[self.slot(reference.memory).unwrap_or(0)].clone();
                recall.first = self.fold(recall.first, reference.fold)?;
                self.recalls.of_references.insert(node, recall.clone());
                recall
            }
            Kind::Concat(children) => {
                let mut matched = Recall::empty();
                for &child in children {
                    matched = matched.then(&self.cross(child, contents)?);
                    self.budget.spend(matched.first.ranges().len() / 8)?;
                }
                matched
            }
            Kind::Choice(children) => self.cross_choice(children, contents)?,
            Kind::Repeat(repeat) => self.cross_repeat(node, repeat, contents)?,
            Kind::Group(group) => {
                let slots: Vec<usize> =
                    group.variables().filter_map(|it| self.slot(it)).collect_vec();
                // Nothing reads it before it closes, and `can_be_emptied` has what it may hold then.
                slots.iter().for_each(|&slot| contents[slot].can_be_empty = false);
                let matched = self.cross(group.body, contents)?;
                for slot in slots {
                    contents[slot] = matched.clone();
                    self.recalls
                        .can_be_emptied
                        .extend(matched.can_be_empty.then_some(self.memories[slot]));
                }
                matched
            }
        };
        if contents.len() <= MOST_FOLLOWED {
            let filled = self.memories.iter().zip(&*contents).filter(|it| !it.1.can_be_empty);
            self.recalls.filled_after.insert(node, filled.map(|it| *it.0).collect_vec());
        }
        Ok(matched)
    }

    fn cross_choice(
        &mut self,
        branches: &[NodeId],
        contents: &mut Contents,
    ) -> Result<Recall, Exhausted> {
        let before = contents.clone();
        let mut matched = self.cross(branches[0], contents)?;
        for &branch in &branches[1..] {
            let mut after = before.clone();
            matched = matched.or(&self.cross(branch, &mut after)?);
            self.budget.spend(matched.first.ranges().len())?;
            self.join(contents, &after)?;
        }
        Ok(matched)
    }

    fn cross_repeat(
        &mut self,
        node: NodeId,
        repeat: &Repeat,
        contents: &mut Contents,
    ) -> Result<Recall, Exhausted> {
        let before = contents.clone();
        let previous = self.round_ends.remove(&node);
        if let Some(previous) = &previous {
            self.join(contents, previous)?;
        }
        let mut matched = self.cross(repeat.body, contents)?;
        if repeat.loops() {
            self.changed |= previous.as_ref() != Some(contents);
            self.round_ends.insert(node, contents.clone());
        }
        if repeat.min == 0 {
            self.join(contents, &before)?;
            matched.can_be_empty = true;
        }
        Ok(matched)
    }

    fn join(&mut self, contents: &mut Contents, other: &Contents) -> Result<(), Exhausted> {
        for (recall, other) in contents.iter_mut().zip(other) {
            self.budget.spend(1)?;
            if recall != other {
                self.budget.spend(recall.first.ranges().len() + other.first.ranges().len())?;
                *recall = recall.or(other);
            }
        }
        Ok(())
    }

    fn fold(&mut self, first: SymbolSet, fold: Fold) -> Result<SymbolSet, Exhausted> {
        let key = (first, fold as u8);
        if let Some(known) = self.folded.get(&key) {
            return Ok(known.clone());
        }
        if fold == Fold::Unicode {
            self.budget.spend(key.0.len().min(0x20000) as usize)?;
        }
        let closure = case_closure(&key.0, fold, self.unit);
        self.folded.insert(key, closure.clone());
        Ok(closure)
    }

    fn slot(&self, variable: Variable) -> Option<usize> {
        self.memories.binary_search(&variable).ok()
    }
}
