//! Makes a term deterministic while changing as little of it as possible.
//!
//! The parts are repaired first, then the laws are tried, and only then is the smallest stretch
//! around a conflict rebuilt from its automaton.

use super::factor::{rivals, share_beginnings};
use super::rebuild::rebuilt;
use crate::terms::laws::{by_laws, flatten_loop, tidy};
use crate::terms::{Shape, Term};
use det_regex_front::determinism::{Strictness, conflict_within};
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, Tree};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::diagnostic::Span;
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// How many parts on each side of a conflict may be rebuilt with it, short of all of them.
const REACH: usize = 3;
/// How much a repair by laws may grow a term before rebuilding it is tried too.
const FREE_GROWTH: usize = 8;

pub(super) struct Repairer {
    strictness: Strictness,
    /// The size past which a term is of no use.
    largest: usize,
    budget: Budget,
    rebuilding: Budget,
    verdicts: FastMap<Term, bool>,
    rebuilt: FastMap<Term, Option<Term>>,
    depth: usize,
}

impl Repairer {
    pub(super) fn new(strictness: Strictness, largest: usize) -> Self {
        let (budget, rebuilding) =
            (Budget::new(limits::LAW_STEPS), Budget::new(limits::REBUILD_PARTS_STEPS));
        let (verdicts, rebuilt) = Default::default();
        Self { strictness, largest, budget, rebuilding, verdicts, rebuilt, depth: 0 }
    }

    /// A deterministic term for the same language, or else `term` itself.
    pub(super) fn repair(&mut self, term: &Term) -> Term {
        if self.depth > limits::REPAIR_DEPTH || self.passes(term) != Ok(false) {
            return term.clone();
        }
        self.depth += 1;
        let local = match &term.shape {
            Shape::Sequence(parts) => self.sequence(parts),
            Shape::Choice(branches) => self.choice(branches),
            Shape::Repeat(..) => self.repeat(term),
            _ => Ok(term.map(|body| self.repair(body))),
        };
        self.depth -= 1;
        let local = local.ok().filter(|local| self.passes(local) == Ok(true));
        match local {
            _ if matches!(term.shape, Shape::Group(..)) => local,
            Some(local) if local.size <= term.size + FREE_GROWTH => Some(local),
            Some(local) => {
                // A group is worth some length.
                let worth = if local.has_group { 3 } else { 1 };
                let is_better = |other: &Term| other.size * worth + 4 < local.size;
                Some(self.rebuild(term).filter(is_better).unwrap_or(local))
            }
            None => self.rebuild(term),
        }
        .unwrap_or_else(|| term.clone())
    }

    fn passes(&mut self, term: &Term) -> Result<bool, Exhausted> {
        self.budget.spend(5)?;
        if term.depth == 0 || term.parts().iter().all(|part| part.depth == 0) {
            return Ok(true);
        }
        if let Some(&verdict) = self.verdicts.get(term) {
            return Ok(verdict);
        }
        let verdict = self.conflict(std::slice::from_ref(term))?.is_none();
        self.verdicts.insert(term.clone(), verdict);
        Ok(verdict)
    }

    /// The first and the last of `parts` that a conflict in their sequence involves.
    fn conflict(&mut self, parts: &[Term]) -> Result<Option<(usize, usize)>, Exhausted> {
        for part in parts {
            self.budget.spend(part.size.saturating_mul(25))?;
        }
        self.budget.spend(400)?;
        let mut tree = Tree::default();
        let roots: Vec<usize> = parts.iter().map(|part| part.push_onto(&mut tree)).collect_vec();
        tree.push(Kind::Concat(roots.clone()), Span::default());
        let conflict = conflict_within(&tree, Unit::Char, self.strictness, &mut self.budget)?;
        Ok(conflict.map(|conflict| {
            let part = |node: usize| roots.partition_point(|&root| root < node);
            let [a, b] = conflict.nodes.map(|node| part(node).min(parts.len() - 1));
            (a.min(b), a.max(b))
        }))
    }

    fn repeat(&mut self, term: &Term) -> Result<Term, Exhausted> {
        let repaired = term.map(|body| self.repair(body));
        if term.has_assertion || self.passes(&repaired)? {
            return Ok(repaired);
        }
        self.budget.spend(40 * repaired.size)?;
        let flat = flatten_loop(&tidy(&repaired.without_groups()));
        Ok(flat.map(|body| self.repair(body)))
    }

    fn choice(&mut self, branches: &[Term]) -> Result<Term, Exhausted> {
        let factored = share_beginnings(branches, 0, &mut self.budget)?;
        let Shape::Choice(branches) = &factored.shape else { return Ok(self.repair(&factored)) };
        let mut repaired = Vec::new();
        for set in rivals(branches, &mut self.budget)? {
            let choice = Term::choice(&set);
            repaired.push(match set.len() {
                1 => self.repair(&choice),
                _ if choice.has_group => self.repair(&choice.without_groups()),
                _ => self.rebuild(&choice).unwrap_or(choice),
            });
        }
        Ok(Term::choice(&repaired))
    }

    fn sequence(&mut self, parts: &[Term]) -> Result<Term, Exhausted> {
        let lawful = by_laws(parts);
        let mut parts: Vec<Term> =
            lawful.parts().iter().map(|part| self.repair(part)).collect_vec();
        // A replaced stretch stays one part, so that each turn leaves fewer to replace.
        while let Some((first, last)) = self.conflict(&parts)? {
            let nearby = (0..=REACH).flat_map(|extra| (0..=extra).map(move |left| (left, extra)));
            let mut stretches = nearby
                .filter(|&(left, extra)| left <= first && last + extra - left < parts.len())
                .map(|(left, extra)| first - left..last + extra - left + 1)
                .chain(between_assertions(&parts, first, last))
                .filter(|stretch| stretch.len() > 1);
            let found = stretches
                .find_map(|stretch| Some((self.replacement(&parts[stretch.clone()])?, stretch)));
            let Some((replacement, stretch)) = found else { break };
            parts.splice(stretch, [replacement]);
        }
        Ok(Term::sequence(&parts))
    }

    /// A deterministic term for the sequence of `parts`, without their groups.
    fn replacement(&mut self, parts: &[Term]) -> Option<Term> {
        self.budget.spend(parts.iter().map(|part| 10 * part.size).sum()).ok()?;
        let bare = Term::sequence(parts).without_groups();
        let lawful = by_laws(bare.parts());
        if self.passes(&lawful).ok()? { Some(lawful) } else { self.rebuild(&bare) }
    }

    fn rebuild(&mut self, term: &Term) -> Option<Term> {
        if let Some(known) = self.rebuilt.get(term) {
            return known.clone();
        }
        let rebuilt = rebuilt(term, Purpose::Whole, self.largest, &mut self.rebuilding);
        self.rebuilt.insert(term.clone(), rebuilt.clone());
        rebuilt
    }
}

/// The longest stretch around `first..=last` that adds no assertion.
fn between_assertions(parts: &[Term], first: usize, last: usize) -> Option<std::ops::Range<usize>> {
    let start = parts[..first].iter().rposition(|part| part.has_assertion).map_or(0, |at| at + 1);
    let after = parts.get(last + 1..)?.iter().take_while(|part| !part.has_assertion).count();
    Some(start..last + 1 + after)
}
