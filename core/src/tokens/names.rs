//! Finds a name's symbol with a perfect hash. A name of up to 16 bytes is compared as two words,
//! with no branch on its length.

use crate::shims::{chunks, cold_path, select};

/// The longest name that its key holds whole.
const KEY_BYTES: usize = 16;

/// What stands for the namespace of a name that has none.
pub const NO_NAMESPACE: &str = "{}";

/// The `{urn:a}` of `{urn:a}id`.
#[inline]
pub fn namespace(name: &str) -> &str {
    let end = name.starts_with('{').then(|| name.find('}')).flatten();
    end.map_or(NO_NAMESPACE, |end| &name[..=end])
}

/// Among a model's names, a namespace stands for the others in it.
pub fn is_namespace(text: &str) -> bool {
    text.ends_with('}')
}

/// What a matcher needs to know of a token.
#[derive(Clone, Copy, Debug, Default)]
pub struct Symbol {
    /// Its name's number, from 1; 0 if the model does not have the name.
    pub name: u32,
    /// Shared by the names that the model treats alike; 0 is that of a name and a namespace that it does not mention.
    pub class: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Names<'a> {
    /// All the names, joined.
    pub text: &'a str,
    /// For each number, where its name ends in `text`, and its class.
    pub entries: &'a [[u32; 2]],
    /// Whether any of them [is a namespace](is_namespace).
    pub has_namespaces: bool,
    pub hasher: Hasher,
    /// For each bucket, what moves its names to free slots. Empty if none has to move.
    pub shifts: &'a [u32],
    /// Two words of key, then the tag. The length is a power of two.
    pub slots: &'a [[u64; 3]],
}

/// A hash function for names within these lengths.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hasher {
    pub seed: u64,
    pub shortest: usize,
    pub longest: usize,
    /// Whether to use one plain multiplication, which does for a few names.
    pub is_quick: bool,
}

impl Hasher {
    /// With the length, this tells apart all names of up to [`KEY_BYTES`]. `name` is not empty.
    #[inline(always)]
    pub fn key(&self, name: &[u8]) -> [u64; 2] {
        let length = name.len();
        let tiny = || match (self.shortest, name.first_chunk(), name.last_chunk()) {
            (2.., Some(&first), Some(&last)) => {
                u64::from(u16::from_le_bytes(first)) | u64::from(u16::from_le_bytes(last)) << 16
            }
            _ => u32::from_le_bytes([name[0], name[length / 2], name[length - 1], 0]).into(),
        };
        if self.longest < 4 {
            return [tiny(), 0];
        }
        let has_tiny = self.shortest < 4;
        let padded = if has_tiny { select(length < 4, &[0; 4][..], name) } else { name };
        let word = |at: usize| {
            let bytes = padded.get(at..).and_then(|rest| rest.first_chunk());
            bytes.map_or(0, |&bytes| u64::from(u32::from_le_bytes(bytes)))
        };
        let last = padded.len().wrapping_sub(4);
        let mut ends = word(0) | word(last) << 32;
        if has_tiny {
            ends = select(length < 4, tiny(), ends);
        }
        if self.longest <= 8 {
            return [ends, 0];
        }
        [ends, word(last.min(4)) | word(last.saturating_sub(4)) << 32]
    }

    #[inline(always)]
    pub fn hash(&self, name: &[u8], key: [u64; 2]) -> u64 {
        let mut seed = self.seed;
        if self.longest > KEY_BYTES && name.len() > KEY_BYTES {
            for &word in chunks(&name[8..]) {
                seed = mix(seed ^ u64::from_le_bytes(word), self.seed);
            }
        }
        // A length that was merely added could cancel a difference in the key, whatever the seed.
        let salt = self.seed.rotate_left(32).wrapping_mul(name.len() as u64);
        match self.is_quick {
            true => (key[0] ^ key[1].rotate_left(13) ^ name.len() as u64).wrapping_mul(seed),
            false => mix(key[0] ^ seed, key[1] ^ salt),
        }
    }
}

#[inline(always)]
pub fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

/// A name's slot before its bucket's shift. There are two `slots` or more.
#[inline(always)]
pub fn home(hash: u64, slots: usize) -> usize {
    (hash >> (64 - slots.trailing_zeros())) as usize
}

/// The third word of a slot. Numbers and classes are below 2^24.
pub fn tag(length: usize, symbol: Symbol) -> u64 {
    length.min(KEY_BYTES + 1) as u64 | u64::from(symbol.name) << 8 | u64::from(symbol.class) << 32
}

impl<'a> Names<'a> {
    #[inline(always)]
    pub fn find(&self, name: &str) -> Symbol {
        match self.find_exactly(name) {
            Symbol { name: 0, .. } if self.has_namespaces => self.by_namespace(name),
            symbol => symbol,
        }
    }

    /// The symbol of a name that the model does not have.
    #[inline]
    pub fn by_namespace(&self, name: &str) -> Symbol {
        let class = if self.has_namespaces { self.find_exactly(namespace(name)).class } else { 0 };
        Symbol { name: 0, class }
    }

    #[inline(always)]
    fn find_exactly(&self, name: &str) -> Symbol {
        let (hasher, bytes) = (&self.hasher, name.as_bytes());
        if bytes.len() < hasher.shortest || bytes.len() > hasher.longest {
            return Symbol::default();
        }
        let key = hasher.key(bytes);
        let hash = hasher.hash(bytes, key);
        let shift = match self.shifts.len() {
            0 => 0,
            buckets => self.shifts[hash as usize & (buckets - 1)],
        };
        let slot = home(hash, self.slots.len()) ^ shift as usize;
        let [first, second, tag] = self.slots[slot];
        let symbol = Symbol { name: tag as u32 >> 8, class: (tag >> 32) as u32 };
        let is_same = match hasher.longest > KEY_BYTES && bytes.len() > KEY_BYTES {
            true => self.get(symbol.name) == Some(name),
            false => {
                let second = if hasher.longest > 8 { second ^ key[1] } else { 0 };
                (first ^ key[0]) | second | u64::from(tag as u8 ^ bytes.len() as u8) == 0
            }
        };
        if is_same {
            return symbol;
        }
        cold_path();
        Symbol::default()
    }

    pub fn get(&self, number: u32) -> Option<&'a str> {
        let start = self.entries.get((number as usize).checked_sub(1)?)?[0];
        self.text.get(start as usize..self.entries.get(number as usize)?[0] as usize)
    }

    /// Every name and namespace with its class, in the order of the model.
    pub fn iter(self) -> impl Iterator<Item = (&'a str, u32)> + Clone {
        let pairs = self.entries.windows(2);
        pairs.map(move |pair| (&self.text[pair[0][0] as usize..pair[1][0] as usize], pair[1][1]))
    }
}
