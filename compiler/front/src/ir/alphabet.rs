//! Splits the symbols into atoms: the coarsest groups that a pattern's classes cannot tell apart.
//!
//! Analyses then work on a handful of small numbers, however large the classes are.

use std::cell::RefCell;
use std::rc::Rc;

use crate::ir::symbols::SymbolSet;
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::{FastMap, Interner};
use crate::support::lists::{self, CollectVec};

/// An event is a symbol above the number of a class, in one integer, which sorts far faster than a
/// pair in an unoptimised macro. The end of a range can take 33 bits, and the class gets these.
const CLASS_BITS: u32 = 30;

/// The atoms of some classes. Symbols outside every class belong to no atom.
#[derive(Debug)]
pub struct Alphabet {
    classes: Interner<SymbolSet>,
    atoms_of_class: Vec<Vec<usize>>,
    /// Ordered by their first symbol.
    pub atoms: Vec<SymbolSet>,
    /// The answers of [`Self::atoms_within`] so far.
    within: RefCell<FastMap<SymbolSet, Rc<[usize]>>>,
}

impl Alphabet {
    pub fn new<'a>(
        sets: impl IntoIterator<Item = &'a SymbolSet>,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let mut classes = Interner::default();
        for set in sets {
            classes.intern(set);
        }
        debug_assert!(classes.items.len() < 1 << CLASS_BITS, "a tree has far fewer nodes");
        // Each event toggles one class, at the symbol where one of its ranges starts or has ended.
        let mut events: Vec<u64> = Vec::new();
        for (class, set) in classes.items.iter().enumerate() {
            budget.spend(set.ranges().len() * 4)?;
            for &(low, high) in set.ranges() {
                events.push((low as u64) << CLASS_BITS | class as u64);
                events.push((high as u64 + 1) << CLASS_BITS | class as u64);
            }
        }
        lists::sort(&mut events);

        let mut atom_numbers: FastMap<Vec<u32>, usize> = FastMap::default();
        let mut atom_ranges: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut atoms_of_class = vec![Vec::new(); classes.items.len()];
        let mut inside: Vec<u32> = Vec::new();
        for pair in events.windows(2) {
            let class = (pair[0] & ((1 << CLASS_BITS) - 1)) as u32;
            match inside.binary_search(&class) {
                Ok(index) => drop(inside.remove(index)),
                Err(index) => inside.insert(index, class),
            }
            let (start, end) = (pair[0] >> CLASS_BITS, pair[1] >> CLASS_BITS);
            if start == end || inside.is_empty() {
                continue;
            }
            budget.spend(inside.len())?;
            let atom = atom_numbers.get(&inside).copied().unwrap_or_else(|| {
                let atom = atom_ranges.len();
                atom_ranges.push(Vec::new());
                atom_numbers.insert(inside.clone(), atom);
                for &class in &inside {
                    atoms_of_class[class as usize].push(atom);
                }
                atom
            });
            atom_ranges[atom].push((start as u32, (end - 1) as u32));
        }
        let atoms = atom_ranges.into_iter().map(SymbolSet::new).collect_vec();
        Ok(Self { classes, atoms_of_class, atoms, within: RefCell::default() })
    }

    /// The atoms, in order, of one of the sets that the alphabet was made from.
    pub fn atoms_of(&self, set: &SymbolSet) -> &[usize] {
        self.classes.get(set).map_or(&[], |class| &self.atoms_of_class[class])
    }

    /// The atoms of `class`, which is a union of atoms: a program merges some of a tree's classes.
    pub fn atoms_within(
        &self,
        class: &SymbolSet,
        budget: &mut Budget,
    ) -> Result<Rc<[usize]>, Exhausted> {
        if let Some(atoms) = self.within.borrow().get(class) {
            return Ok(atoms.clone());
        }
        let all = &self.atoms;
        let atoms: Rc<[usize]> = match self.atoms_of(class) {
            [] => {
                budget.spend(5 * all.len())?;
                let is_inside =
                    |&atom: &usize| all[atom].first().is_some_and(|s| class.contains(s));
                (0..all.len()).filter(is_inside).collect()
            }
            atoms => atoms.into(),
        };
        self.within.borrow_mut().insert(class.clone(), atoms.clone());
        Ok(atoms)
    }

    /// The symbols of `atoms`, which are in order.
    pub fn union(&self, atoms: &[usize]) -> SymbolSet {
        match atoms {
            [atom] => self.atoms[*atom].clone(),
            _ => SymbolSet::new(
                atoms.iter().flat_map(|&atom| self.atoms[atom].ranges()).copied().collect_vec(),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn alphabet(sets: &[SymbolSet]) -> Alphabet {
        Alphabet::new(sets, &mut Budget::unlimited()).unwrap()
    }

    #[test]
    fn symbols_share_an_atom_exactly_when_no_class_parts_them() {
        let set = |bits: u32| {
            SymbolSet::new((0..4).filter(|at| bits >> at & 1 == 1).map(|at| (at, at)).collect())
        };
        for bits in 0..1 << 12 {
            let sets = [bits, bits >> 4, bits >> 8].map(set);
            let alphabet = alphabet(&sets);
            let classes = |symbol| sets.each_ref().map(|set| set.contains(symbol));
            let atom = |symbol| alphabet.atoms.iter().position(|atom| atom.contains(symbol));
            // Symbol 4 is in no class.
            assert_eq!(atom(4), None);
            for (a, b) in (0..25).map(|n| (n / 5, n % 5)) {
                assert_eq!(atom(a) == atom(b), classes(a) == classes(b), "{sets:?}");
            }
            assert!(alphabet.atoms.is_sorted_by_key(SymbolSet::first));
            for set in &sets {
                assert_eq!(alphabet.union(alphabet.atoms_of(set)), *set);
            }
        }
    }

    #[test]
    fn a_range_can_end_at_the_highest_symbol() {
        let atoms = alphabet(&[SymbolSet::range(0, u32::MAX), SymbolSet::range(5, u32::MAX)]).atoms;
        assert_eq!(atoms, [SymbolSet::range(0, 4), SymbolSet::range(5, u32::MAX)]);
    }

    #[test]
    fn finds_the_atoms_of_a_union_of_classes() {
        let alphabet = alphabet(&[1, 2, 3].map(SymbolSet::single));
        let atoms = alphabet.atoms_within(&SymbolSet::range(2, 3), &mut Budget::unlimited());
        assert_eq!(*atoms.unwrap(), [1, 2]);
    }
}
