//! Rewrites of repetitions that keep the language. None of them copies or moves a group.

use super::{Bounds, Shape, Term};
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::Tree;
use det_regex_front::support::lists::CollectVec;

/// The sequence of `parts`, with the ambiguity removed that these laws can remove.
pub(crate) fn by_laws(parts: &[Term]) -> Term {
    Term::sequence(&merge_repeats(&rotate_loops(&merge_repeats(parts))))
}

/// The same throughout a tree without references.
pub(crate) fn lawful(tree: &Tree) -> Tree {
    fn throughout(term: &Term) -> Term {
        by_laws(term.map(throughout).parts())
    }
    throughout(&Term::from_tree(tree, |class| Term::new(Shape::Class(class.clone())))).to_tree()
}

/// Joins neighbours that repeat one thing: `a?a` is `a{1,2}`, and `ab(?:ab)*` is `(?:ab)+`.
pub(crate) fn merge_repeats(parts: &[Term]) -> Vec<Term> {
    let mut merged: Vec<Term> = Vec::with_capacity(parts.len());
    let mut rest = parts;
    while let [part, after @ ..] = rest {
        rest = after;
        let (body, mut bounds) = part.as_repeat();
        if bounds == Bounds::ONCE || body.has_group {
            merged.push(part.clone());
            continue;
        }
        while let Some((length, sum)) = rounds(body, &merged, true, bounds) {
            merged.truncate(merged.len() - length);
            bounds = sum;
        }
        while let Some((length, sum)) = rounds(body, rest, false, bounds) {
            (rest, bounds) = (&rest[length..], sum);
        }
        merged.push(body.repeat(bounds));
    }
    merged
}

/// How many of `parts`, at their end or else their start, are more rounds of `body`, and the
/// `bounds` with those added.
fn rounds(body: &Term, parts: &[Term], at_end: bool, bounds: Bounds) -> Option<(usize, Bounds)> {
    let (neighbour, more) = if at_end { parts.last() } else { parts.first() }?.as_repeat();
    let round = body.parts();
    if neighbour == body {
        Some((1, bounds.then(more)?))
    } else if if at_end { parts.ends_with(round) } else { parts.starts_with(round) } {
        Some((round.len(), bounds.then(Bounds::ONCE)?))
    } else {
        None
    }
}

/// Moves a loop's boundary past what both it and its sequel begin with: `(?:xy)*x` is `x(?:yx)*`.
fn rotate_loops(parts: &[Term]) -> Vec<Term> {
    let mut parts = parts.to_vec();
    for index in (0..parts.len()).rev() {
        let part = parts[index].clone();
        let (body, bounds) = part.as_repeat();
        let round = body.parts();
        let shared = round.iter().zip(&parts[index + 1..]).take_while(|(a, b)| a == b).count();
        if bounds != Bounds::ONCE && !body.has_group && (1..round.len()).contains(&shared) {
            let turned = Term::sequence(round[shared..].iter().chain(&round[..shared]));
            parts[index] = turned.repeat(bounds);
            parts[index..=index + shared].rotate_left(1);
        }
    }
    parts
}

/// A repetition without groups or assertions, with nested ones merged and in star normal form.
pub(crate) fn flatten_loop(term: &Term) -> Term {
    let simple = simplify(&term.to_tree(), Purpose::Whole);
    let merged = Term::from_tree(&simple, |atoms| Term::new(Shape::Class(atoms.clone())));
    match merged.as_repeat() {
        (body, bounds) if bounds.max.is_none() => {
            let min = if body.nullable { 0 } else { bounds.min };
            match min {
                0 | 1 => one_round(body).repeat(Bounds { min, ..bounds }),
                _ => merged,
            }
        }
        _ => merged,
    }
}

/// The body of a star, without the repeating and skipping that the star does anyway.
fn one_round(term: &Term) -> Term {
    let each = |terms: &[Term]| {
        let rounds: Vec<Term> = terms.iter().map(one_round).collect_vec();
        Term::choice(rounds.iter().filter(|round| !round.parts().is_empty()))
    };
    match &term.shape {
        Shape::Repeat(body, bounds) if bounds.min <= 1 || body.nullable => one_round(body),
        Shape::Choice(branches) => each(branches),
        Shape::Sequence(parts) if term.nullable && !parts.is_empty() => each(parts),
        Shape::Sequence(parts) if parts.iter().filter(|part| !part.nullable).count() == 1 => {
            term.map(|part| if part.nullable { part.clone() } else { one_round(part) })
        }
        _ => term.clone(),
    }
}

/// Writes runs as repetitions throughout, where that is shorter, and `(?:a*)+` as `a*`.
pub(crate) fn tidy(term: &Term) -> Term {
    let term = term.map(tidy);
    let (body, outer) = term.as_repeat();
    let (core, inner) = body.as_repeat();
    if !core.has_group
        && inner.max.and(outer.max).is_none()
        && [inner, outer].iter().all(|it| it.greedy && it.min <= 1)
    {
        return core.repeat(Bounds { min: inner.min * outer.min, ..Bounds::STAR });
    }
    let Shape::Sequence(parts) = &term.shape else { return term };
    let mut tidied = Vec::new();
    for run in merge_repeats(parts).chunk_by(|a, b| a == b) {
        let (body, bounds) = run[0].as_repeat();
        let count = run.len() as u32;
        // A few equal letters may be part of a word, as in `www`.
        match (run.len() > 3 || (run.len() > 1 && body.size > 2)) && bounds == Bounds::ONCE {
            true => tidied.push(body.repeat(Bounds { min: count, max: Some(count), ..bounds })),
            false => tidied.extend_from_slice(run),
        }
    }
    Term::sequence(&tidied)
}

/// Writes `(?:[^ab][^b]*)?` as `(?:[^ab]a*)*` throughout, which is shorter and less plain.
pub(crate) fn compact(term: &Term) -> Term {
    let term = term.map(compact);
    let (body, Bounds::OPTIONAL) = term.as_repeat() else { return term };
    let [head, tail] = body.parts() else { return term };
    let (rest, bounds) = tail.as_repeat();
    match head.atoms().zip(rest.atoms()) {
        Some((first, later))
            if bounds == Bounds::STAR && first.is_subset(later) && first != later =>
        {
            let others = Term::new(Shape::Class(later.difference(first))).repeat(Bounds::STAR);
            Term::sequence([head, &others]).repeat(Bounds::STAR)
        }
        _ => term,
    }
}
