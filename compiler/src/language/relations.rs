//! Proves or refutes a relation between the languages of two trees.

use super::algebra::Language;
use super::contexts::{Letters, has_exact_assertions};
use super::program;
use crate::budget::{Budget, Exhausted};
use crate::simplify::Purpose;
use crate::symbols::{SymbolSet, Unit};
use crate::syntax::case_closure;
use crate::tree::{Fold, Kind, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Every text of the first is a text of the second.
    Subset,
    Equivalent,
    Disjoint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Holds,
    /// A shortest counterexample, and whether the first tree matches it.
    Fails {
        text: Vec<u32>,
        in_first: bool,
    },
    Undecided,
}

pub fn decide(relation: Relation, trees: [&Tree; 2], unit: Unit, budget: &mut Budget) -> Outcome {
    let is_exact = trees.iter().all(|t| t.memories().is_empty() && has_exact_assertions(t, unit));
    let outcome = match is_exact {
        true => over_all_texts(relation, trees, budget),
        false => over_samples(relation, trees, unit, budget),
    };
    outcome.unwrap_or(Outcome::Undecided)
}

fn over_all_texts(
    relation: Relation,
    trees: [&Tree; 2],
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    let letters = Letters::new(&trees, &[], budget)?;
    let programs =
        [program(trees[0], Purpose::Whole, budget)?, program(trees[1], Purpose::Whole, budget)?];
    refute(relation, &letters, |side| Language::of(&programs[side], &letters), budget)
}

fn refute<'a>(
    relation: Relation,
    letters: &Letters,
    language: impl Fn(usize) -> Language<'a>,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    let mut counterexamples = match relation {
        Relation::Subset => language(0).difference(language(1)),
        Relation::Equivalent => language(0).symmetric_difference(language(1)),
        Relation::Disjoint => language(0).intersection(language(1)),
    };
    let Some(atoms) = counterexamples.shortest(budget)? else { return Ok(Outcome::Holds) };
    // This follows one of the paths that the search has just paid for.
    let in_first = relation != Relation::Equivalent
        || language(0).contains(&atoms, &mut Budget::unlimited())?;
    Ok(Outcome::Fails { text: letters.text(&atoms), in_first })
}

/// Searches the texts made of a few symbols from each atom. Finding no counterexample among them
/// proves something only if the patterns have no other symbols.
fn over_samples(
    relation: Relation,
    trees: [&Tree; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    let samples = samples(trees, unit, budget)?;
    let mut is_complete = true;
    budget
        .spend(trees.iter().map(|tree| tree.nodes.len() * (20 + samples.ranges().len())).sum())?;
    let mut sampled = trees.map(Tree::clone);
    for node in sampled.iter_mut().flat_map(|tree| &mut tree.nodes) {
        match &mut node.kind {
            Kind::Symbol(class) => {
                is_complete &= class.is_subset(&samples);
                let members = samples.symbols().filter(|&symbol| class.contains(symbol));
                budget.spend(3 * samples.len() as usize)?;
                *class = SymbolSet::new(members.map(|symbol| (symbol, symbol)).collect());
            }
            Kind::Reference(reference) => is_complete &= reference.fold == Fold::Exact,
            _ => {}
        }
    }
    let singles: Vec<SymbolSet> = samples.symbols().map(SymbolSet::single).collect();
    let letters = Letters::new(&[&sampled[0], &sampled[1]], &singles, budget)?;
    let mut source = |side: usize| program(&sampled[side], Purpose::Whole, budget);
    let programs = [source(0)?, source(1)?];
    let language = |side: usize| Language::with_references(&programs[side], &letters, unit);
    Ok(match refute(relation, &letters, language, budget)? {
        Outcome::Holds if !is_complete => Outcome::Undecided,
        outcome => outcome,
    })
}

/// Two symbols of each atom, so that a reference can fail, and their other cases if it ignores
/// case.
fn samples(trees: [&Tree; 2], unit: Unit, budget: &mut Budget) -> Result<SymbolSet, Exhausted> {
    let folds = trees.iter().flat_map(|tree| tree.kinds()).filter_map(|kind| match kind {
        Kind::Reference(reference) => Some(reference.fold),
        _ => None,
    });
    let fold = folds.max_by_key(|&fold| fold as u8).unwrap_or(Fold::Exact);
    let letters = Letters::new(&trees, &[], budget)?;
    let mut symbols = Vec::new();
    for atom in &letters.alphabet.atoms {
        let first = atom.sample();
        let second = first.and_then(|first| atom.difference(&SymbolSet::single(first)).sample());
        symbols.extend(first.into_iter().chain(second).map(|symbol| (symbol, symbol)));
    }
    let samples = case_closure(&SymbolSet::new(symbols), fold, unit);
    // Among bytes, Unicode words and cases cannot be judged one symbol at a time.
    let needs_ascii = (unit == Unit::Byte && fold == Fold::Unicode)
        || trees.iter().any(|tree| !has_exact_assertions(tree, unit));
    Ok(samples.intersection(&if needs_ascii { SymbolSet::range(0, 0x7F) } else { unit.universe() }))
}
