//! A repetition inside an atomic group. It has a choice in each round, and another after it.

use super::Committer;
use crate::ir::symbols::SymbolSet;
use crate::ir::tree::{Kind, NodeId, Repeat};

/// So many optional rounds are written out, which keeps a deterministic pattern so.
const FEW_ROUNDS: u32 = 4;

impl Committer<'_> {
    pub(super) fn repetition(&mut self, repeat: Repeat, rest: &[NodeId]) -> Option<Kind> {
        if repeat.max == Some(0) {
            return Some(Kind::Repeat(repeat));
        }
        if !repeat.loops() {
            return self.optional(repeat, rest);
        }
        let (Repeat { body, min, max, greedy }, known) = (repeat, self.arounds.len());
        let ends_group = self.always_matches(rest)?;
        if ends_group && !greedy && !repeat.is_exact() {
            return self.repetition(Repeat { max: Some(min), ..repeat }, rest);
        }
        let can_be_empty = self.can_be_empty(body)?;
        if can_be_empty && max.is_none() && !(greedy && self.is_empty_last(body)?) {
            return None;
        }
        // What can follow any one round. Guards may rest on it only if it can follow each.
        let after =
            [&[self.push(Kind::Repeat(Repeat { min: 0, max: None, ..repeat }))], rest].concat();
        let round = self.commit(body, &after)?;
        let is_alike = round == body || (min <= 1 && (max.is_none() || ends_group));
        let committed = Repeat { body: round, ..repeat };
        if is_alike && repeat.is_exact() {
            return Some(Kind::Repeat(committed));
        }
        if is_alike && !(can_be_empty && max.is_some()) {
            let reading = if can_be_empty { self.not_empty(body)? } else { body };
            let (again, leave) =
                (self.flattened(&[&[reading], &after[..]].concat())?, self.flattened(rest)?);
            let behind = match &self.tree[body] {
                Kind::Symbol(class) if min > 0 => Some(class.clone()),
                _ => None,
            };
            let (preferred, other) = if greedy { (&again, &leave) } else { (&leave, &again) };
            if !self.must_guard(preferred, other, behind.as_ref())? {
                return Some(Kind::Repeat(committed));
            }
            if max.is_none_or(|max| ends_group && max - min > FEW_ROUNDS) {
                let guard = self.guard(preferred)?;
                return Some(self.guarded(committed, guard));
            }
        }
        self.arounds.truncate(known);
        self.peeled(repeat, rest)
    }

    /// `repeat`, where it may take its second choice only if `guard` holds.
    fn guarded(&mut self, repeat: Repeat, guard: NodeId) -> Kind {
        let exactly = |count: u32| Kind::Repeat(Repeat { min: count, max: Some(count), ..repeat });
        match repeat.max {
            None if repeat.greedy => Kind::Concat(vec![self.push(Kind::Repeat(repeat)), guard]),
            None => {
                let body = self.push(Kind::Concat(vec![guard, repeat.body]));
                let more = self.push(Kind::Repeat(Repeat { body, min: 0, ..repeat }));
                Kind::Concat(vec![self.push(exactly(repeat.min)), more])
            }
            Some(max) => {
                let fewer = self.push(Kind::Repeat(Repeat { max: Some(max - 1), ..repeat }));
                Kind::Choice(vec![
                    self.push(exactly(max)),
                    self.push(Kind::Concat(vec![fewer, guard])),
                ])
            }
        }
    }

    /// Commits to `repeat` with its first rounds written apart from the others.
    fn peeled(&mut self, repeat: Repeat, rest: &[NodeId]) -> Option<Kind> {
        let Repeat { body, min, max, .. } = repeat;
        let first = match max {
            _ if repeat.is_exact() || min == 0 => 1,
            Some(_) => min,
            None => min - 1,
        };
        let head = self.push(Kind::Repeat(Repeat { body, min: first, max: Some(first), ..repeat }));
        let tail =
            Repeat { min: min.saturating_sub(first), max: max.map(|it| it - first), ..repeat };
        let tail = self.push(Kind::Repeat(tail));
        let both = self.push(Kind::Concat(vec![head, tail]));
        self.optional(Repeat { body: both, min: min.min(1), max: Some(1), ..repeat }, rest)
    }

    /// For one round at most.
    fn optional(&mut self, repeat: Repeat, rest: &[NodeId]) -> Option<Kind> {
        if repeat.min == 1 {
            return Some(Kind::Repeat(Repeat { body: self.commit(repeat.body, rest)?, ..repeat }));
        }
        let (empty, skipped) = (self.push(Kind::Empty), usize::from(repeat.greedy));
        let mut branches = [repeat.body; 2];
        branches[skipped] = empty;
        let committed = self.branches(&branches, rest)?;
        Some(match committed[skipped] == empty {
            true => Kind::Repeat(Repeat { body: committed[1 - skipped], ..repeat }),
            false => Kind::Choice(committed),
        })
    }

    /// Whether `node` is empty only once all else has failed, and then whatever is around it.
    fn is_empty_last(&mut self, node: NodeId) -> Option<bool> {
        if !self.can_be_empty(node)? {
            return Some(true);
        }
        let kind = self.tree[node].clone();
        let mut is_in_order = match &kind {
            Kind::Look(_) | Kind::Reference(_) => false,
            Kind::Repeat(repeat) => repeat.greedy,
            _ => true,
        };
        for (index, &child) in kind.children().iter().enumerate() {
            let is_early = matches!(&kind, Kind::Choice(branches) if index + 1 < branches.len());
            is_in_order &=
                if is_early { !self.can_be_empty(child)? } else { self.is_empty_last(child)? };
        }
        Some(is_in_order)
    }

    /// The texts of `node` but for the empty one. It [is empty last](Self::is_empty_last).
    fn not_empty(&mut self, node: NodeId) -> Option<NodeId> {
        if !self.can_be_empty(node)? {
            return Some(node);
        }
        let kind = self.tree[node].clone();
        let mut branches = vec![self.push(Kind::Symbol(SymbolSet::empty()))];
        for (index, &child) in kind.children().iter().enumerate() {
            let mut parts = vec![self.not_empty(child)?];
            match kind {
                Kind::Concat(ref all) => parts.extend(&all[index + 1..]),
                Kind::Repeat(Repeat { max: Some(0), .. }) => continue,
                Kind::Repeat(repeat) => {
                    let max = repeat.max.map(|max| max - 1);
                    parts.push(self.push(Kind::Repeat(Repeat { min: 0, max, ..repeat })));
                }
                _ => {}
            }
            branches.push(self.push(Kind::Concat(parts)));
        }
        Some(self.push(Kind::Choice(branches)))
    }
}
