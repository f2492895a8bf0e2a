//! Where a name beats a wildcard, the two never conflict. The algorithms for text see that if the wildcards read a
//! second copy of the alphabet.

use super::syntax::Parsed;
use det_regex_front::automata::machine::{Edge, Machine, Step};
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::ir::tree::{Kind, Tree};
use det_regex_front::support::lists::CollectVec;

/// `tree`, with the wildcards moved to the copy if names win.
pub(super) fn parted(model: &Parsed, tree: &Tree) -> Tree {
    let (mut tree, count) = (tree.clone(), model.alphabet.count());
    for node in &mut tree.nodes {
        match &mut node.kind {
            Kind::Symbol(set) if model.names_win && model.alphabet.is_wildcard(set) => {
                *set = mapped(set, |it| it + count);
            }
            _ => {}
        }
    }
    tree
}

/// A symbol that only the positions for `symbol` can take: for one of the copy, no name that could beat them.
pub(super) fn unrivalled(model: &Parsed, symbol: u32) -> u32 {
    match symbol.checked_sub(model.alphabet.count()) {
        Some(original) if model.alphabet.is_name(original) => model.alphabet.parent(original),
        original => original.unwrap_or(symbol),
    }
}

/// Brings the machine of a [`parted`] tree back to the alphabet. The first edge that is open wins.
pub(super) fn rejoin(model: &Parsed, machine: &mut Machine) {
    let (count, originals) =
        (model.alphabet.count(), SymbolSet::range(0, model.alphabet.count() - 1));
    for state in &mut machine.states {
        let edges = std::mem::take(&mut state.edges);
        let mut add = |edge: &Edge, part: &dyn Fn(&SymbolSet) -> SymbolSet| {
            let Step::Symbol(set, next) = &edge.step else { return };
            let set = Some(part(set)).filter(|it| !it.is_empty());
            state
                .edges
                .extend(set.map(|set| Edge { step: Step::Symbol(set, *next), ..edge.clone() }));
        };
        let always_taken = edges.iter().fold(SymbolSet::empty(), |all, edge| match &edge.step {
            Step::Symbol(set, _) if edge.guards.is_empty() => all.union(set),
            _ => all,
        });
        let left_over = |set: &SymbolSet| {
            mapped(&set.difference(&originals), |it| it - count).difference(&always_taken)
        };
        edges.iter().for_each(|edge| add(edge, &|set| set.intersection(&originals)));
        edges.iter().for_each(|edge| add(edge, &left_over));
        state.edges.extend(edges.into_iter().filter(|edge| edge.step == Step::Accept));
    }
}

/// `shift` keeps the order.
fn mapped(set: &SymbolSet, shift: impl Fn(u32) -> u32) -> SymbolSet {
    SymbolSet::new(set.ranges().iter().map(|&(low, high)| (shift(low), shift(high))).collect_vec())
}
