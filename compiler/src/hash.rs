//! A hash map that stays quick in an unoptimised build, where SipHash dominates profiles.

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
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u64(*a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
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
        self.0 = (((self.0 << 5) ^ (self.0 >> 40) ^ value) as u128 * 0x517c_c1b7_2722_0a95) as u64;
    }
}

/// Numbers distinct values in the order they first appear.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    pub items: Vec<T>,
    numbers: FastMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: FastMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, item: &T) -> usize {
        self.get(item).unwrap_or_else(|| {
            self.numbers.insert(item.clone(), self.items.len());
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }

    pub fn get(&self, item: &T) -> Option<usize> {
        self.numbers.get(item).copied()
    }
}
