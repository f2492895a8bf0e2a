//! A hash map that stays quick in an unoptimised build, where SipHash dominates profiles.

use crate::support::lists::CollectVec;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

/// Never iterate over one of these to produce output: use an [`Interner`], which keeps order.
pub type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<FastHasher>>;

/// A multiplicative hash.
#[derive(Clone, Copy, Default)]
pub struct FastHasher(u64);

impl Hasher for FastHasher {
    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 29)
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let &[a, b, c, d, e, f, g, h, ref rest @ ..] = bytes {
            self.write_u64(u64::from_ne_bytes([a, b, c, d, e, f, g, h]));
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    fn write_u32(&mut self, value: u32) {
        self.write_u64(value as u64);
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    fn write_u64(&mut self, value: u64) {
        // An odd multiplier, as in rustc's hash. `wrapping_mul` would be a call in an unoptimised build.
        self.0 = (((self.0 << 5) ^ (self.0 >> 40) ^ value) as u128 * 0x517c_c1b7_2722_0a95) as u64;
    }
}

/// Numbers distinct values in the order they first appear.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    pub items: Vec<T>,
    /// For each hash, the newest item that has it. So an item is hashed once and stored once.
    newest: FastMap<u64, usize>,
    /// For each item, the one before it with the same hash.
    older: Vec<Option<usize>>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), newest: FastMap::default(), older: Vec::new() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, item: &T) -> usize {
        self.find(item).unwrap_or_else(|hash| {
            self.older.push(self.newest.insert(hash, self.items.len()));
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }

    pub fn get(&self, item: &T) -> Option<usize> {
        self.find(item).ok()
    }

    /// The number of `item`, or else its hash.
    fn find(&self, item: &T) -> Result<usize, u64> {
        let mut hasher = FastHasher(0);
        item.hash(&mut hasher);
        let mut candidate = self.newest.get(&hasher.0).copied();
        while let Some(number) = candidate {
            if self.items[number] == *item {
                return Ok(number);
            }
            candidate = self.older[number];
        }
        Err(hasher.0)
    }
}

/// The values of each key, in order of appearance.
pub fn gather<K: Clone + Eq + Hash, V>(
    entries: impl IntoIterator<Item = (K, V)>,
) -> Vec<(K, Vec<V>)> {
    let (mut keys, mut values) = (Interner::default(), Vec::new());
    for (key, value) in entries {
        let index = keys.intern(&key);
        if index == values.len() {
            values.push(Vec::new());
        }
        values[index].push(value);
    }
    keys.items.into_iter().zip(values).collect_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_with_one_hash_keep_their_own_numbers() {
        #[derive(Clone, PartialEq, Eq)]
        struct Colliding(char);
        impl Hash for Colliding {
            fn hash<H: Hasher>(&self, _: &mut H) {}
        }
        let mut interner = Interner::default();
        let numbers = ['a', 'b', 'a', 'c', 'b'].map(|c| interner.intern(&Colliding(c)));
        assert_eq!(numbers, [0, 1, 0, 2, 1]);
        assert_eq!(interner.get(&Colliding('d')), None);
    }
}
