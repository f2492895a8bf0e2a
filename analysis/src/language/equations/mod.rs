//! Disjointness and inclusion where no reference is in a loop, by word equations with regular constraints. These are
//! Theorems 10 and 11 of Freydenberger and Schmid, with a bounded search in place of a decision procedure.

mod constraints;
mod forms;
mod nielsen;

use super::contexts::Letters;
use super::minimal::Dfa;
use super::references::ref_words;
use super::{Part, Relation};
use constraints::Constraints;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Fold, Kind, Look, Tree};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::lists::CollectVec;
use forms::{Texts, forms};

/// `None` proves that the sides are disjoint, or else that the first is a subset of the second.
///
/// A text is only a candidate. It is a counterexample if there are no assertions and no further parts, and if the
/// second side of a subset is deterministic.
pub(super) fn candidate(
    relation: Relation,
    [first, second]: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, Exhausted> {
    let wanted = [
        Texts::Matched,
        if relation == Relation::Disjoint { Texts::Matched } else { Texts::Refused },
    ];
    let trees = [regular_tree(first, wanted[0])?, regular_tree(second, wanted[1])?];
    let letters = Letters::new(&trees.each_ref(), &[unit.universe()], budget)?;
    let mut constraints = Constraints::new(&letters.alphabet.atoms);
    let mut side = |index: usize| {
        let dfa = Dfa::of(&trees[index], &letters, budget)?;
        forms(&dfa.states, wanted[index], &mut constraints, budget)
    };
    let sides = [side(0)?, side(1)?];
    nielsen::solve(&sides, &mut constraints, budget)
}

/// The ref-words of a side. What they cannot express errs towards more of the `wanted` texts.
fn regular_tree(side: &[Part], wanted: Texts) -> Result<Tree, Exhausted> {
    let mut tree = side[0].tree.clone();
    let is_inexact = |kind: &Kind| matches!(kind, Kind::Reference(it) if it.fold != Fold::Exact || it.can_find_nothing);
    if tree.kinds().any(is_inexact) || (wanted == Texts::Refused && side.len() > 1) {
        return Err(Exhausted);
    }
    let parts = tree.parts(tree.root());
    let edges = [(parts.first(), Look::Start), (parts.last(), Look::End)];
    let always_true = edges
        .iter()
        .filter_map(|&(node, look)| node.filter(|&&it| tree[it] == Kind::Look(look)))
        .collect_vec();
    for (number, node) in tree.nodes.iter_mut().enumerate() {
        if matches!(node.kind, Kind::Look(_))
            && wanted == Texts::Refused
            && !always_true.contains(&&number)
        {
            node.kind = Kind::Symbol(SymbolSet::empty());
        }
    }
    Ok(ref_words(&tree, false).trimmed())
}
