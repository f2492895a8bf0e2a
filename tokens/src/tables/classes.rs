//! Gives one class to the names that stand in the same positions.

use crate::binary::Binary;
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::lists::{self, CollectVec};

pub(super) struct Classes {
    pub of_symbol: Vec<u32>,
    /// For each class, its positions in order. Those of class 0, and of a namespace's, are wildcards.
    pub positions: Vec<Vec<u32>>,
    /// For each class, that of its namespace or 0.
    pub namespaces: Vec<u32>,
    /// Sorted pairs of a wildcard and a class that it leaves out.
    pub excluded: Vec<[u32; 2]>,
}

impl Classes {
    pub(super) fn new(binary: &Binary<'_>) -> Self {
        let alphabet = binary.alphabet;
        let mut mentions = vec![Vec::new(); alphabet.count() as usize];
        for (position, leaf) in (0..).zip(&binary.leaves) {
            for mention in binary.mentions(leaf) {
                mentions[mention.symbol as usize].push((position, mention.is_taken));
            }
        }
        let mut classes = Self {
            of_symbol: Vec::new(),
            positions: Vec::new(),
            namespaces: Vec::new(),
            excluded: Vec::new(),
        };
        let mut known = FastMap::default();
        for (symbol, list) in (0..).zip(&mentions) {
            let parent = classes.of_symbol.get(alphabet.parent(symbol) as usize).copied();
            let is_name = alphabet.is_name(symbol);
            let class = match parent {
                Some(parent) if list.is_empty() => parent,
                _ => *known
                    .entry((parent, is_name, list))
                    .or_insert_with(|| classes.add(parent.filter(|_| is_name), list)),
            };
            classes.of_symbol.push(class);
        }
        lists::sort(&mut classes.excluded);
        classes
    }

    /// A class without a `namespace` is one.
    fn add(&mut self, namespace: Option<u32>, mentions: &[(u32, bool)]) -> u32 {
        let class = self.positions.len() as u32;
        self.positions.push(mentions.iter().filter(|it| it.1).map(|it| it.0).collect_vec());
        self.excluded.extend(mentions.iter().filter(|it| !it.1).map(|it| [it.0, class]));
        self.namespaces.push(namespace.unwrap_or(class));
        class
    }

    /// Every class with each of its positions.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..).zip(&self.positions).flat_map(|(class, list)| list.iter().map(move |&p| (class, p)))
    }

    pub(super) fn by_position(&self, binary: &Binary<'_>) -> Vec<Vec<u32>> {
        let mut classes = vec![Vec::new(); binary.leaves.len()];
        self.pairs().for_each(|(class, position)| classes[position as usize].push(class));
        classes
    }
}
