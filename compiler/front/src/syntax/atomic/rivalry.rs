//! Whether a way through an atomic group needs a guard against a preferred one.

use super::Committer;
use crate::ir::looks::never_holds_inside;
use crate::ir::symbols::SymbolSet;
use crate::ir::tree::{Kind, Look, NodeId, Repeat};

/// What comes after an atomic group, within the look-around or the atomic group around it.
#[derive(Default)]
pub(super) struct Sequel {
    parts: Vec<NodeId>,
    /// Whether they match anywhere, and nothing after them can turn a match down.
    cannot_fail: bool,
}

/// What a way can begin with.
struct Start {
    first: SymbolSet,
    can_be_empty: bool,
}

impl Committer<'_> {
    /// Finds the sequel of `atomic`.
    pub(super) fn look_past(
        &mut self,
        atomic: NodeId,
        root: NodeId,
        parents: &[NodeId],
    ) -> Option<()> {
        let (mut node, mut parts, mut mandatory) = (atomic, Vec::new(), Vec::new());
        let is_final = loop {
            self.spend(1 + self.arounds.len() / 8)?;
            if let Some((_, around)) = self.arounds.iter().find(|it| it.0 == node) {
                break !around.is_behind;
            }
            if node == root || self.atomics.binary_search(&parents[node]).is_ok() {
                break node == root;
            }
            match self.tree[parents[node]] {
                Kind::Concat(ref siblings) => {
                    parts.extend(siblings.iter().skip_while(|&&it| it != node).skip(1))
                }
                Kind::Repeat(repeat) if repeat.loops() => {
                    mandatory.extend((repeat.min > 1).then_some(node));
                    parts.push(self.push(Kind::Repeat(Repeat { min: 0, ..repeat })));
                }
                _ => {}
            }
            node = parents[node];
        };
        let cannot_fail =
            is_final && self.always_matches(&parts)? && self.always_matches(&mandatory)?;
        self.sequel = Sequel { parts: self.flattened(&parts)?, cannot_fail };
        Some(())
    }

    /// Whether taking `way` where `preferred` matches could change a match. Both are flattened, and
    /// reach the end of the group. The symbol before them may be known to be in a class `behind`.
    pub(super) fn must_guard(
        &mut self,
        preferred: &[NodeId],
        way: &[NodeId],
        behind: Option<&SymbolSet>,
    ) -> Option<bool> {
        let mut common = 0;
        for (&ours, &theirs) in preferred.iter().zip(way.iter().chain(&self.sequel.parts)) {
            let (Kind::Symbol(ours), Kind::Symbol(theirs)) = (&self.tree[ours], &self.tree[theirs])
            else {
                break;
            };
            if !ours.overlaps(theirs) {
                return self.spend(1 + common).map(|()| false);
            }
            common += 1;
        }
        let Start { first, can_be_empty } = self.start(&preferred[common..], &|_| true)?;
        if can_be_empty {
            return Some(true);
        }
        let (unit, both_sides) =
            (self.unit, behind.filter(|_| common == 0).map(|it| it.union(&first)));
        let can_hold = |look: Look| match (look, &both_sides) {
            (Look::End, _) => false,
            (Look::EndLine, _) => first.contains(b'\n'.into()),
            (_, Some(class)) => !never_holds_inside(look, class, unit),
            _ => true,
        };
        let way = [way, &self.sequel.parts].concat();
        let rival = self.start(&way[common..], &can_hold)?;
        // A match that ends here is not the whole text, and a search prefers the one that goes on.
        Some(rival.first.overlaps(&first) || (rival.can_be_empty && !self.sequel.cannot_fail))
    }

    pub(super) fn can_be_empty(&mut self, node: NodeId) -> Option<bool> {
        Some(self.start(&[node], &|_| true)?.can_be_empty)
    }

    /// Whether `way` matches at any place, if only the empty text.
    pub(super) fn always_matches(&mut self, way: &[NodeId]) -> Option<bool> {
        for &node in way {
            self.spend(1)?;
            let matches = match self.tree[node].clone() {
                Kind::Symbol(_) | Kind::Look(_) | Kind::Reference(_) => false,
                Kind::Repeat(repeat) if repeat.min == 0 => true,
                Kind::Choice(branches) => branches
                    .iter()
                    .try_fold(false, |any, &it| Some(any || self.always_matches(&[it])?))?,
                kind => self.always_matches(kind.children())?,
            };
            if !matches {
                return Some(false);
            }
        }
        Some(true)
    }

    fn start(&mut self, way: &[NodeId], can_hold: &dyn Fn(Look) -> bool) -> Option<Start> {
        let mut first = SymbolSet::empty();
        let can_be_empty = self.add_first(way, can_hold, &mut first)?;
        Some(Start { first, can_be_empty })
    }

    /// Returns whether `way` can be empty.
    fn add_first(
        &mut self,
        way: &[NodeId],
        can_hold: &dyn Fn(Look) -> bool,
        first: &mut SymbolSet,
    ) -> Option<bool> {
        for &node in way {
            self.spend(2 + first.ranges().len() / 8)?;
            let can_be_empty = match self.tree[node].clone() {
                Kind::Symbol(class) => {
                    *first = first.union(&class);
                    false
                }
                Kind::Reference(_) => {
                    *first = self.unit.universe();
                    true
                }
                Kind::Look(look) => can_hold(look),
                Kind::Repeat(it) => self.add_first(&[it.body], can_hold, first)? || it.min == 0,
                Kind::Choice(branches) => branches.iter().try_fold(false, |any, &it| {
                    Some(self.add_first(&[it], can_hold, first)? || any)
                })?,
                kind => self.add_first(kind.children(), can_hold, first)?,
            };
            if !can_be_empty {
                return Some(false);
            }
        }
        Some(true)
    }
}
