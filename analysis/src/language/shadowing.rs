//! Which of several patterns, tried in order on a whole text, can never be the first to match.

use super::algebra::Language;
use super::contexts::{Letters, has_exact_assertions};
use super::program;
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::Interner;
use det_regex_front::support::limits;
use det_regex_front::support::lists::{self, CollectVec};
use det_regex_front::syntax::Pattern;

/// For each of `patterns`: if it is proved that earlier ones take all its texts, those that do.
pub fn shadows(patterns: &[&Pattern]) -> Vec<Option<Vec<usize>>> {
    let mut shadows = by_automata(patterns).unwrap_or_else(|Exhausted| vec![None; patterns.len()]);
    for (later, shadow) in shadows.iter_mut().enumerate().filter(|entry| entry.1.is_none()) {
        let copy = patterns[..later].iter().position(|it| it.text() == patterns[later].text());
        *shadow = copy.map(|earlier| vec![earlier]);
    }
    shadows
}

fn by_automata(patterns: &[&Pattern]) -> Result<Vec<Option<Vec<usize>>>, Exhausted> {
    let budget = &mut Budget::new(limits::RELATION_STEPS);
    let trees: Vec<_> = patterns.iter().map(|pattern| &pattern.tree).collect_vec();
    let letters = Letters::new(&trees, &[], budget)?;
    let mut programs = Vec::new();
    for pattern in patterns {
        let is_regular =
            !pattern.has_references() && has_exact_assertions(&pattern.tree, pattern.unit);
        programs
            .push(is_regular.then(|| program(&pattern.tree, Purpose::Whole, budget)).transpose()?);
    }
    let mut languages: Vec<_> =
        programs.iter().map(|it| it.as_ref().map(|it| Language::of(it, &letters))).collect_vec();
    let shadow = |later: usize| {
        takers(&mut languages[..=later], &mut Budget::new(limits::SHADOW_STEPS)).ok()?
    };
    Ok((0..patterns.len()).map(shadow).collect_vec())
}

/// Follows the texts of the last of `languages` through them all. `None` if one is its own.
fn takers(
    languages: &mut [Option<Language<'_>>],
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Exhausted> {
    let last = languages.len() - 1;
    if languages[last].is_none() {
        return Ok(None);
    }
    // A state of the product lists the languages that are still alive, each with its own state.
    let mut products: Interner<Vec<(usize, usize)>> = Interner::default();
    products
        .intern(&(0..=last).filter(|&it| languages[it].is_some()).map(|it| (it, 0)).collect_vec());
    let (mut takers, mut pending) = (Vec::new(), vec![0]);
    while let Some(product) = pending.pop() {
        let mut states = Vec::new();
        for &(index, state) in &products.items[product] {
            let Some(language) = &mut languages[index] else { continue };
            states.push((index, language.state(state, budget)?));
        }
        let Some((_, own)) = states.last() else { continue };
        match states.iter().find(|state| state.1.accepting).filter(|_| own.accepting) {
            Some(first) if first.0 == last => return Ok(None),
            first => takers.extend(first.map(|first| first.0)),
        }
        budget.spend(10 + 4 * states.len() * own.arrows.len())?;
        for &(atom, _) in &own.arrows {
            let next = states.iter().filter_map(|(index, state)| {
                let arrow = state.arrows.binary_search_by_key(&atom, |arrow| arrow.0).ok()?;
                Some((*index, state.arrows[arrow].1))
            });
            let known = products.items.len();
            pending.extend(Some(products.intern(&next.collect_vec())).filter(|&it| it == known));
        }
    }
    lists::sort(&mut takers);
    takers.dedup();
    Ok(Some(takers))
}
