//! Rewrites of choices that keep the language: shared beginnings and shared endings.

use crate::terms::{Bounds, Shape, Term};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::{FastMap, gather};
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// The branches in sets that can begin with the same atom, in order of appearance.
pub(super) fn rivals(branches: &[Term], budget: &mut Budget) -> Result<Vec<Vec<Term>>, Exhausted> {
    let mut leaders: Vec<usize> = (0..branches.len()).collect_vec();
    let leader = |leaders: &[usize], mut branch: usize| {
        while leaders[branch] != branch {
            branch = leaders[branch];
        }
        branch
    };
    let mut owners: FastMap<u32, usize> = FastMap::default();
    for (index, branch) in branches.iter().enumerate() {
        let mut atoms = Vec::new();
        branch.first(&mut atoms);
        budget.spend(15 + 8 * atoms.len())?;
        for atom in atoms {
            let owner = owners.entry(atom).or_insert(index);
            let (theirs, ours) = (leader(&leaders, *owner), leader(&leaders, index));
            *owner = theirs.min(ours);
            leaders[theirs.max(ours)] = *owner;
        }
    }
    let keyed = branches.iter().enumerate().map(|(index, b)| (leader(&leaders, index), b.clone()));
    Ok(gather(keyed).into_iter().map(|set| set.1).collect_vec())
}

/// The choice of `branches`, with what rivals begin with written once.
pub(super) fn share_beginnings(
    branches: &[Term],
    depth: usize,
    budget: &mut Budget,
) -> Result<Term, Exhausted> {
    budget.spend(branches.iter().map(|branch| 25 + 4 * branch.parts().len()).sum())?;
    let distinct = gather(branches.iter().flat_map(Term::branches).map(|b| (b.clone(), ())));
    let branches: Vec<Term> = distinct.into_iter().map(|entry| entry.0).collect_vec();
    if branches.len() == 1 || depth > limits::FACTOR_DEPTH {
        return Ok(Term::choice(&branches));
    }
    let all: Vec<&[Term]> = branches.iter().map(Term::parts).collect_vec();
    let head = common_length(&all, |parts, index| parts.get(index));
    let rests: Vec<&[Term]> = all.iter().map(|parts| &parts[head..]).collect_vec();
    // An ending is worth sharing if it leaves an optional middle, as in `https?://`. A `$` always
    // is, since outside it does not get in the way of other rewrites.
    let mut tail = common_length(&rests, |parts, index| parts.iter().nth_back(index));
    if head == 0 || rests.iter().all(|parts| parts.len() > tail) {
        let ending = rests[0].iter().rev().take(tail);
        tail = ending.take_while(|part| matches!(part.shape, Shape::Look(_))).count();
    }
    if head + tail > 0 {
        let middles: Vec<Term> =
            rests.iter().map(|parts| Term::sequence(&parts[..parts.len() - tail])).collect_vec();
        let middle = share_beginnings(&middles, depth + 1, budget)?;
        let (before, after) = (&all[0][..head], &all[0][all[0].len() - tail..]);
        return Ok(Term::sequence(before.iter().chain([&middle]).chain(after)));
    }
    let sets = rivals(&branches, budget)?;
    if sets.len() == 1 {
        return split_classes(&branches, depth, budget);
    }
    let factored = sets.iter().map(|set| share_beginnings(set, depth + 1, budget));
    Ok(Term::choice(&factored.collect::<Result<Vec<_>, _>>()?))
}

/// For how many indexes from 0 all of `sequences` have the same `part`.
fn common_length<'a>(
    sequences: &[&'a [Term]],
    part: impl Fn(&'a [Term], usize) -> Option<&'a Term>,
) -> usize {
    let agrees = |&index: &usize| {
        let first = part(sequences[0], index);
        first.is_some() && sequences[1..].iter().all(|parts| part(parts, index) == first)
    };
    (0..).take_while(agrees).count()
}

/// Splits the classes that rivals begin with: `[ab]x|[bc]y` is `ax|b(?:x|y)|cy`.
fn split_classes(branches: &[Term], depth: usize, budget: &mut Budget) -> Result<Term, Exhausted> {
    let mut tails = Vec::new();
    let mut takers = Vec::new();
    for (index, branch) in branches.iter().enumerate() {
        let [head, rest @ ..] = branch.parts() else { return Ok(Term::choice(branches)) };
        // Taking a round off a loop could go on for ever.
        let (class, bounds) = head.as_repeat();
        let Some(atoms) = class.atoms().filter(|_| bounds.min > 0) else {
            return Ok(Term::choice(branches));
        };
        budget.spend(30 + 15 * atoms.len() as usize + 4 * rest.len())?;
        tails.push(Term::sequence([&class.repeat(bounds.after_one())].into_iter().chain(rest)));
        takers.extend(atoms.symbols().map(|atom| (atom as usize, index)));
    }
    let pieces = gather(gather(takers).into_iter().map(|(atom, indexes)| (indexes, atom)));
    let mut uses = vec![0; branches.len()];
    pieces.iter().flat_map(|piece| &piece.0).for_each(|&index| uses[index] += 1);
    let mut ways = Vec::new();
    for (indexes, atoms) in pieces {
        let tail = |&index: &usize| match uses[index] {
            1 => tails[index].clone(),
            _ => tails[index].without_groups(),
        };
        budget.spend(indexes.iter().map(|&index| tails[index].size).sum())?;
        let tails: Vec<Term> = indexes.iter().map(tail).collect_vec();
        ways.push((share_beginnings(&tails, depth + 1, budget)?, atoms));
    }
    let joined = |(tail, atoms): (Term, Vec<Vec<usize>>)| {
        Term::sequence([&Term::class(atoms.concat()), &tail])
    };
    Ok(Term::choice(&gather(ways).into_iter().map(joined).collect_vec()))
}

/// The choice of `branches`, with endings written once where that is shorter. They have no groups.
pub(super) fn share_endings(branches: &[Term], budget: &mut Budget) -> Result<Term, Exhausted> {
    if let [only] = branches {
        return Ok(only.clone());
    }
    budget.spend(branches.iter().map(|branch| 60 + 6 * branch.parts().len()).sum())?;
    let mut shared = Vec::new();
    for (_, set) in gather(branches.iter().map(|b| (b.parts().last().cloned(), b.clone()))) {
        let all: Vec<&[Term]> = set.iter().map(Term::parts).collect_vec();
        let length = common_length(&all, |parts, index| parts.iter().nth_back(index));
        if set.len() == 1 || length == 0 {
            shared.push(set[0].clone());
            continue;
        }
        let heads: Vec<Term> =
            all.iter().map(|parts| Term::sequence(&parts[..parts.len() - length])).collect_vec();
        let head = share_endings(&heads, budget)?;
        let joined = Term::sequence([&head].into_iter().chain(&all[0][all[0].len() - length..]));
        let apart = Term::choice(&set);
        // Among other branches a choice needs no brackets, but alone it will.
        let brackets = if set.len() == branches.len() { 4 } else { 0 };
        shared.push(if joined.size <= apart.size + brackets { joined } else { apart });
    }
    Ok(join_classes(&shared))
}

/// The choice of `branches`, with the lone classes made one, and `(?:aa?)?` made `a{0,2}`.
fn join_classes(branches: &[Term]) -> Term {
    let flat = || branches.iter().flat_map(Term::branches);
    let atoms: Vec<u32> =
        flat().filter_map(Term::atoms).flat_map(|set| set.symbols()).collect_vec();
    let class = (!atoms.is_empty()).then(|| Term::class(atoms.iter().map(|&atom| atom as usize)));
    let choice = Term::choice(class.iter().chain(flat().filter(|b| b.atoms().is_none())));
    let (body, Bounds::OPTIONAL) = choice.as_repeat() else { return choice };
    let [head, tail] = body.parts() else { return choice };
    let (round, bounds) = tail.as_repeat();
    match bounds.then(Bounds::OPTIONAL) {
        Some(bounds) if round == head && bounds.min == 0 => head.repeat(bounds),
        _ => choice,
    }
}
