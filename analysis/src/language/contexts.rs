//! The atoms of some trees, split finely enough to decide their assertions.

use det_regex_front::ir::alphabet::Alphabet;
use det_regex_front::ir::looks::{Context, visible_classes};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::Tree;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::lists::{self, CollectVec};

/// The alphabet that automata share, so that they can be combined.
pub struct Letters {
    pub alphabet: Alphabet,
    /// The context that each atom makes.
    pub(super) contexts: Vec<Context>,
    /// The contexts that occur, from [`Context::Edge`].
    pub(super) distinct_contexts: Vec<Context>,
}

impl Letters {
    /// The atoms of `trees` and of the `extra` classes.
    pub fn new(
        trees: &[&Tree],
        extra: &[SymbolSet],
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        budget.spend(trees.iter().map(|tree| 6 * tree.nodes.len()).sum())?;
        let seen = visible_classes(trees.iter().flat_map(|tree| tree.assertions()));
        let classes = trees.iter().flat_map(|tree| tree.classes()).chain(extra);
        let alphabet = Alphabet::new(classes.chain(seen.iter().map(|entry| &entry.1)), budget)?;
        budget.spend(alphabet.atoms.iter().map(|atom| 20 * atom.ranges().len()).sum())?;
        let mut contexts = vec![Context::Other; alphabet.atoms.len()];
        for (context, class) in &seen {
            alphabet.atoms_of(class).iter().for_each(|&atom| contexts[atom] = *context);
        }
        let mut distinct_contexts = [&contexts[..], &[Context::Edge]].concat();
        lists::sort(&mut distinct_contexts);
        distinct_contexts.dedup();
        Ok(Self { alphabet, contexts, distinct_contexts })
    }

    /// A readable text made of `atoms`.
    pub fn text(&self, atoms: &[usize]) -> Vec<u32> {
        atoms.iter().filter_map(|&atom| self.alphabet.atoms[atom].sample()).collect_vec()
    }

    /// For each atom, a key that is lower the easier its sample is to read.
    pub(super) fn ranks(&self) -> Vec<(u8, u32)> {
        let rank = |symbol: u32| match u8::try_from(symbol) {
            Ok(b'a'..=b'z') => 0,
            Ok(b'0'..=b'9') => 1,
            Ok(b'A'..=b'Z') => 2,
            Ok(b' '..=b'~') => 3,
            _ => 4,
        };
        let samples = self.alphabet.atoms.iter().map(|atom| atom.sample().unwrap_or(0));
        samples.map(|symbol| (rank(symbol), symbol)).collect_vec()
    }
}

/// Whether one symbol on each side decides every assertion of `tree`. It does not for a
/// look-around, or for a Unicode word boundary among bytes outside ASCII.
pub(crate) fn has_exact_assertions(tree: &Tree, unit: Unit) -> bool {
    tree.arounds().next().is_none()
        && (unit == Unit::Char
            || tree.assertions().all(|look| !look.is_unicode())
            || tree.classes().all(|class| Unit::Char.is_single_bytes(class)))
}
