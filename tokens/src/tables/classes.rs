//! Gives one class to the names that stand in the same positions.

use crate::binary::Binary;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::{self, CollectVec};

pub(super) struct Classes {
    pub of_symbol: Vec<u32>,
    /// For each class, its positions in order. Those of class 0 are the wildcards.
    pub positions: Vec<Vec<u32>>,
    /// Sorted pairs of a wildcard and a class that it leaves out.
    pub excluded: Vec<[u32; 2]>,
}

impl Classes {
    pub(super) fn new(binary: &Binary) -> Self {
        let mut mentions = vec![Vec::new(); binary.names as usize + 1];
        for (position, leaf) in (0..).zip(&binary.leaves) {
            binary
                .symbols(leaf)
                .iter()
                .for_each(|&symbol| mentions[symbol as usize].push(position));
        }
        let mut lists = Interner::<Vec<u32>>::default();
        let of_symbol = mentions.iter().map(|list| lists.intern(list) as u32).collect_vec();
        let (mut positions, mut excluded) = (lists.items, Vec::new());
        let is_wildcard = |position: u32| binary.leaves[position as usize].is_wildcard;
        for (class, list) in (0..).zip(&mut positions) {
            excluded.extend(list.iter().filter(|&&p| is_wildcard(p)).map(|&p| [p, class]));
            list.retain(|&p| !is_wildcard(p));
        }
        lists::sort(&mut excluded);
        positions[0].extend((0..binary.leaves.len() as u32).filter(|&p| is_wildcard(p)));
        Self { of_symbol, positions, excluded }
    }

    /// Every class with each of its positions.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..).zip(&self.positions).flat_map(|(class, list)| list.iter().map(move |&p| (class, p)))
    }

    pub(super) fn by_position(&self, binary: &Binary) -> Vec<Vec<u32>> {
        let mut classes = vec![Vec::new(); binary.leaves.len()];
        self.pairs().for_each(|(class, position)| classes[position as usize].push(class));
        classes
    }
}
