//! Guesses that a match never has to go back, and writes that choice into the pattern.
//!
//! None of these keeps the language for certain. Each result must be proved.

use super::rebuild::rebuilt;
use crate::terms::{Bounds, Shape, Term};
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::support::budget::Budget;
use det_regex_front::support::lists::{self, CollectVec};

/// Stops each lazy class at the first thing that can follow it: `".*?"` becomes `"[^\n"]*"`.
/// `after` is what follows `term`, the nearest last.
pub(super) fn stop_early(term: &Term, after: &mut Vec<Term>) -> Term {
    match &term.shape {
        Shape::Sequence(parts) => {
            let depth = after.len();
            let mut stopped = Vec::new();
            for part in parts.iter().rev() {
                stopped.push(stop_early(part, after));
                after.push(part.clone());
            }
            after.truncate(depth);
            Term::sequence(stopped.iter().rev())
        }
        &Shape::Repeat(ref body, bounds @ Bounds { greedy: false, min, max }) => {
            let required = body.repeat(Bounds { max: Some(min), greedy: true, min });
            let mut next = Vec::new();
            let may_end = after.iter().rev().all(|part| part.first(&mut next));
            if may_end && !after.iter().any(|part| part.has_assertion) {
                return required;
            }
            let Some(atoms) = body.atoms() else {
                return body.repeat(Bounds { greedy: true, ..bounds });
            };
            let more = Bounds { min: 0, max: max.map(|max| max - min), greedy: true };
            match atoms.difference(&set(next)) {
                own if own.is_empty() => required,
                own => Term::sequence([&required, &Term::new(Shape::Class(own)).repeat(more)]),
            }
        }
        _ => term.map(|child| stop_early(child, after)),
    }
}

/// Leaves to each greedy class all that it can take: `@+(.*)` becomes `@+((?:[^\n@].*)?)`.
pub(super) fn take_all(term: &Term) -> Term {
    let term = term.map(take_all);
    let Shape::Sequence(parts) = &term.shape else { return term };
    let mut parts = parts.clone();
    for index in 1..parts.len() {
        if let Some(rest) =
            open_end(&parts[index - 1]).and_then(|taken| not_beginning_with(&parts[index], taken))
        {
            parts[index] = rest;
        } else if let Some(joined) = into_branches(&parts[index - 1], &parts[index]) {
            (parts[index - 1], parts[index]) = (Term::empty(), joined);
        }
    }
    Term::sequence(&parts)
}

/// Where a branch is a mere assertion, leaves the `sequel` to the others: `(?:^|\s)\s*` becomes
/// `^|\s\s*`.
fn into_branches(choice: &Term, sequel: &Term) -> Option<Term> {
    let is_assertion = |branch: &Term| matches!(branch.shape, Shape::Look(_));
    let mut first = Vec::new();
    choice.first(&mut first);
    let left = not_beginning_with(sequel, &set(first))?;
    if sequel.has_group || left == *sequel || !choice.branches().iter().any(is_assertion) {
        return None;
    }
    let joined = |it: &Term| Term::sequence([it, if is_assertion(it) { &left } else { sequel }]);
    Some(Term::choice(&choice.branches().iter().map(joined).collect_vec()))
}

/// The class of the greedy loop that `term` ends with.
fn open_end(term: &Term) -> Option<&SymbolSet> {
    match &term.shape {
        Shape::Repeat(body, Bounds { max: None, greedy: true, .. }) => body.atoms(),
        Shape::Sequence(parts) => open_end(parts.last()?),
        Shape::Group(body, _) => open_end(body),
        _ => None,
    }
}

/// `None` if nothing would be left.
fn not_beginning_with(term: &Term, taken: &SymbolSet) -> Option<Term> {
    let mut first = Vec::new();
    term.first(&mut first);
    if !set(first).overlaps(taken) {
        return Some(term.clone());
    }
    match &term.shape {
        Shape::Class(atoms) => Some(atoms.difference(taken))
            .filter(|it| !it.is_empty())
            .map(Shape::Class)
            .map(Term::new),
        Shape::Sequence(parts) => Some(Term::sequence(
            [&not_beginning_with(&parts[0], taken)?].into_iter().chain(&parts[1..]),
        )),
        Shape::Repeat(body, bounds) if !body.has_group => {
            let Some(head) = not_beginning_with(body, taken) else {
                return (bounds.min == 0).then(Term::empty);
            };
            let some = Term::sequence([&head, &body.repeat(bounds.after_one())]);
            Some(some.repeat(if bounds.min == 0 { Bounds::OPTIONAL } else { Bounds::ONCE }))
        }
        Shape::Group(body, _) => not_beginning_with(body, taken).map(|it| term.map(|_| it.clone())),
        _ => None,
    }
}

/// How much of what follows a lazy part is taken for its closer.
#[derive(Clone, Copy)]
pub(super) enum Closer {
    /// Up to the next group or loop.
    Literal,
    Rest,
}

/// Rebuilds each lazy part with its closer, from the texts that a search for the two can end on.
pub(super) fn settle(term: &Term, closer: Closer, largest: usize, budget: &mut Budget) -> Term {
    if !matches!(term.shape, Shape::Sequence(_)) {
        return term.map(|child| settle(child, closer, largest, budget));
    }
    let (mut settled, mut rest) = (Vec::new(), term.parts());
    while let [part, after @ ..] = rest {
        let is_closer = |part: &&Term| match closer {
            Closer::Literal => part.atoms().is_some(),
            Closer::Rest => !part.has_assertion,
        };
        let length = 1 + after.iter().take_while(is_closer).count();
        let stretch = Term::sequence(&rest[..length]);
        let single = stop_early(part, &mut after.iter().rev().cloned().collect_vec());
        let (new, length) = match is_lazy(part) {
            // A closer of one symbol leaves the group before it whole.
            true if length == 2 && after[0].atoms().is_some() => (Some(single), 1),
            true if length > 1 => (rebuilt(&stretch, Purpose::Prefix, largest, budget), length),
            _ => (None, 1),
        };
        rest = &rest[if new.is_some() { length } else { 1 }..];
        settled.push(new.unwrap_or_else(|| settle(part, closer, largest, budget)));
    }
    Term::sequence(&settled)
}

/// Whether `term` ends with a lazy repetition.
fn is_lazy(term: &Term) -> bool {
    match &term.shape {
        Shape::Repeat(_, bounds) => !bounds.greedy,
        Shape::Group(body, _) => body.parts().last().is_some_and(is_lazy),
        _ => false,
    }
}

/// Makes every repetition greedy and puts empty branches last. A deterministic term then prefers its
/// longest match.
pub(super) fn longest_first(term: &Term) -> Term {
    let term = term.map(longest_first);
    match &term.shape {
        Shape::Repeat(body, bounds) => body.repeat(Bounds { greedy: true, ..*bounds }),
        Shape::Choice(branches) if !term.has_group => {
            let mut branches = branches.clone();
            lists::sort_by_key(&mut branches, |branch| branch.nullable);
            Term::choice(&branches)
        }
        _ => term,
    }
}

fn set(atoms: Vec<u32>) -> SymbolSet {
    SymbolSet::new(atoms.into_iter().map(|atom| (atom, atom)).collect_vec())
}
