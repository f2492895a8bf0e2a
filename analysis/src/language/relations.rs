//! Proves or refutes a relation between the languages of two trees.

use super::algebra::Language;
use super::contexts::{Letters, has_exact_assertions};
use super::{by_counting, equations, program, references};
use det_regex_front::determinism::Witness;
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Fold, Kind, Tree};
use det_regex_front::ir::unicode::case_closure;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::diagnostic::Span;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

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
    /// A counterexample, and whether the first side matches it. It is a shortest one unless there are
    /// counts too large to unroll.
    Fails {
        text: Witness,
        in_first: bool,
    },
    Undecided,
}

/// One condition on a text. A side of a relation is some of these, the first of them [whole](Self::whole).
#[derive(Clone, Debug)]
pub struct Part {
    pub tree: Tree,
    /// Whether the tree is about the start of the text, as that of a leading look-ahead is.
    pub takes_prefix: bool,
    pub is_negated: bool,
}

impl Part {
    pub fn whole(tree: Tree) -> Self {
        Self { tree, takes_prefix: false, is_negated: false }
    }
}

pub fn decide(relation: Relation, trees: [&Tree; 2], unit: Unit, budget: &mut Budget) -> Outcome {
    let [first, second] = trees.map(|tree| [Part::whole(tree.clone())]);
    decide_parts(relation, [&first, &second], unit, budget)
}

/// Each method that it tries may take all of `budget`, and only the last is charged.
pub fn decide_parts(
    relation: Relation,
    sides: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Outcome {
    let trees = || sides.into_iter().flatten().map(|part| &part.tree);
    if trees().any(|tree| tree.arounds().next().is_some()) {
        return Outcome::Undecided;
    }
    let has_references = trees().any(|tree| !tree.memories().is_empty());
    if has_references {
        return with_references(relation, sides, unit, budget);
    }
    if !trees().all(|tree| has_exact_assertions(tree, unit)) {
        return over_samples(relation, sides, unit, budget).unwrap_or(Outcome::Undecided);
    }
    let unrolled = |budget: &mut Budget| {
        by_unrolling(relation, sides, unit, None, budget).unwrap_or(Outcome::Undecided)
    };
    if trees().any(Tree::has_large_counts) {
        // A short counterexample is found at once, and is the shortest.
        let mut spare = Budget::new(budget.left());
        let mut outcome = spare.share(20, unrolled);
        if outcome == Outcome::Undecided {
            outcome = by_counting(relation, sides, unit, &mut spare);
        }
        if outcome != Outcome::Undecided {
            *budget = spare;
            return outcome;
        }
    }
    unrolled(budget)
}

fn with_references(
    relation: Relation,
    sides: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Outcome {
    let steps = budget.left();
    if references::is_proved(relation, sides, unit, &mut Budget::new(steps)) {
        return Outcome::Holds;
    }
    let solved = by_equations(relation, sides, unit, &mut Budget::new(steps));
    if solved == Outcome::Holds {
        return solved;
    }
    // This counterexample is a shortest one.
    over_samples(relation, sides, unit, budget)
        .ok()
        .filter(|it| *it != Outcome::Undecided)
        .unwrap_or(solved)
}

fn by_equations(
    relation: Relation,
    [first, second]: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Outcome {
    let reversed = (relation == Relation::Equivalent).then_some([second, first]);
    let mut outcome = Outcome::Holds;
    for sides in [[first, second]].into_iter().chain(reversed) {
        let text =
            match budget.share(2, |budget| equations::candidate(relation, sides, unit, budget)) {
                Ok(None) => continue,
                Ok(text) => text,
                Err(Exhausted) => None,
            };
        outcome = Outcome::Undecided;
        let Some(text) = text else { continue };
        let mut matches = |side: &[Part]| has_text(side, &text, unit, budget).ok();
        let (Some(in_first), Some(in_second)) = (matches(first), matches(second)) else { continue };
        let is_counterexample = match relation {
            Relation::Subset => in_first && !in_second,
            Relation::Equivalent => in_first != in_second,
            Relation::Disjoint => in_first && in_second,
        };
        if is_counterexample {
            return Outcome::Fails { text: text[..].into(), in_first };
        }
    }
    outcome
}

fn has_text(
    side: &[Part],
    text: &[u32],
    unit: Unit,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    if !side.iter().all(|part| has_exact_assertions(&part.tree, unit)) {
        return Err(Exhausted);
    }
    let mut tree = Tree::default();
    let symbols = text
        .iter()
        .map(|&it| tree.push(Kind::Symbol(SymbolSet::single(it)), Span::default()))
        .collect_vec();
    tree.push(
        if symbols.is_empty() { Kind::Empty } else { Kind::Concat(symbols) },
        Span::default(),
    );
    let samples = SymbolSet::new(text.iter().map(|&it| (it, it)).collect_vec());
    Ok(among(&samples, Relation::Disjoint, [&[Part::whole(tree)], side], unit, budget)?
        != Outcome::Holds)
}

/// With `samples`, which are all the symbols of the trees, references are followed.
fn by_unrolling(
    relation: Relation,
    sides: [&[Part]; 2],
    unit: Unit,
    samples: Option<&SymbolSet>,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    let anything = Tree::star(samples.cloned().unwrap_or_else(|| unit.universe()));
    let whole =
        |part: &Part| if part.takes_prefix { part.tree.then(&anything) } else { part.tree.clone() };
    let trees: Vec<Tree> = sides.into_iter().flatten().map(whole).collect_vec();
    let singles: Vec<_> =
        samples.iter().flat_map(|it| it.symbols()).map(SymbolSet::single).collect_vec();
    let letters = Letters::new(&trees.iter().collect_vec(), &singles, budget)?;
    let programs = trees
        .iter()
        .map(|tree| program(tree, Purpose::Whole, budget))
        .collect::<Result<Vec<_>, _>>()?;
    let language = |side: usize| {
        let of = |index: usize| match (&programs[side * sides[0].len() + index], samples) {
            (program, Some(_)) => Language::with_references(program, &letters, unit),
            (program, None) => Language::of(program, &letters),
        };
        (1..sides[side].len()).fold(of(0), |all, index| match sides[side][index].is_negated {
            true => all.difference(of(index)),
            false => all.intersection(of(index)),
        })
    };
    let mut counterexamples = match relation {
        Relation::Subset => language(0).difference(language(1)),
        Relation::Equivalent => language(0).symmetric_difference(language(1)),
        Relation::Disjoint => language(0).intersection(language(1)),
    };
    let Some(atoms) = counterexamples.shortest(budget)? else { return Ok(Outcome::Holds) };
    // This follows one of the paths that the search has just paid for.
    let in_first = relation != Relation::Equivalent
        || language(0).contains(&atoms, &mut Budget::unlimited())?;
    Ok(Outcome::Fails { text: letters.text(&atoms)[..].into(), in_first })
}

/// Searches the texts made of a few symbols from each atom. Finding no counterexample among them is a
/// proof if they include all that a memory can hold: any other symbol does as its atom's samples do.
fn over_samples(
    relation: Relation,
    sides: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    let trees: Vec<&Tree> = sides.into_iter().flatten().map(|part| &part.tree).collect_vec();
    let folds = trees.iter().flat_map(|tree| tree.kinds()).filter_map(|kind| match kind {
        Kind::Reference(reference) => Some(reference.fold),
        _ => None,
    });
    let fold = folds.max_by_key(|&fold| fold as u8).unwrap_or(Fold::Exact);
    let remembered =
        trees.iter().fold(SymbolSet::empty(), |all, tree| all.union(&remembered(tree)));
    let few =
        (remembered.len() <= limits::MEMORY_VALUES).then(|| case_closure(&remembered, fold, unit));
    // Among bytes, Unicode words and cases cannot be judged one symbol at a time.
    let needs_ascii = (unit == Unit::Byte && fold == Fold::Unicode)
        || trees.iter().any(|tree| !has_exact_assertions(tree, unit));
    let usable = if needs_ascii { SymbolSet::range(0, 0x7F) } else { unit.universe() };
    let extra: Vec<SymbolSet> = few.iter().cloned().chain([unit.universe()]).collect_vec();
    let mut symbols = Vec::new();
    // Two of each atom, so that a reference can fail.
    for atom in &Letters::new(&trees, &extra, budget)?.alphabet.atoms {
        let first = atom.sample();
        let second = first.and_then(|first| atom.difference(&SymbolSet::single(first)).sample());
        symbols.extend(first.into_iter().chain(second).map(|symbol| (symbol, symbol)));
    }
    let mut search = |samples: &SymbolSet| among(samples, relation, sides, unit, budget);
    let samples = case_closure(&SymbolSet::new(symbols), fold, unit).intersection(&usable);
    match (search(&samples)?, few.filter(|_| !needs_ascii)) {
        (Outcome::Holds, None) => Ok(Outcome::Undecided),
        (Outcome::Holds, Some(few)) if !few.is_subset(&samples) => search(&samples.union(&few)),
        (outcome, _) => Ok(outcome),
    }
}

/// Decides `relation` for the texts that are made of `samples`.
fn among(
    samples: &SymbolSet,
    relation: Relation,
    sides: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    let mut sampled = sides.map(<[Part]>::to_vec);
    for node in sampled.iter_mut().flatten().flat_map(|part| &mut part.tree.nodes) {
        budget.spend(20 + 4 * samples.len() as usize)?;
        if let Kind::Symbol(class) = &mut node.kind {
            *class = SymbolSet::new(
                samples.symbols().filter(|&it| class.contains(it)).map(|it| (it, it)).collect_vec(),
            );
        }
    }
    by_unrolling(relation, [&sampled[0], &sampled[1]], unit, Some(samples), budget)
}

/// The symbols that the memories of `tree` can be filled from.
fn remembered(tree: &Tree) -> SymbolSet {
    let (memories, parents) = (tree.memories(), tree.parents());
    let (mut is_inside, mut ranges) = (vec![false; parents.len()], Vec::new());
    for node in (0..parents.len()).rev() {
        is_inside[node] = is_inside[parents[node]];
        match &tree[node] {
            Kind::Group(group) => {
                is_inside[node] |= group.variables().any(|it| memories.contains(&it))
            }
            Kind::Symbol(class) if is_inside[node] => ranges.extend(class.ranges()),
            _ => {}
        }
    }
    SymbolSet::new(ranges)
}
