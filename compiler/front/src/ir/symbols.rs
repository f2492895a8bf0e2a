//! Sets of symbols. A symbol is a `u32`: a character, a byte or the number of a name.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use det_regex_core::bytes::ByteSet;

use crate::support::hash::FastHasher;
use crate::support::lists::{self, CollectVec};

/// Sorted inclusive ranges that neither overlap nor touch. Cheap to clone, hash and compare.
#[derive(Clone, Debug, Eq)]
pub struct SymbolSet {
    fingerprint: u64,
    ranges: Arc<[(u32, u32)]>,
}

impl PartialEq for SymbolSet {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint
            && (Arc::ptr_eq(&self.ranges, &other.ranges) || self.ranges == other.ranges)
    }
}

impl Hash for SymbolSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fingerprint);
    }
}

impl SymbolSet {
    /// The union of `ranges`, which may come in any order.
    pub fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        // The stable sort merges sorted runs, which is what unions hand it.
        lists::sort_by_key(&mut ranges, |range| range.0);
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for (low, high) in ranges {
            match merged.last_mut() {
                Some(last) if low as u64 <= last.1 as u64 + 1 => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self::canonical(&merged)
    }

    fn canonical(ranges: &[(u32, u32)]) -> Self {
        let mut hasher = FastHasher::default();
        for &(low, high) in ranges {
            hasher.write_u64(((low as u64) << 32 | high as u64) ^ 1 << 63);
        }
        Self { fingerprint: hasher.finish(), ranges: ranges.into() }
    }

    pub fn empty() -> Self {
        Self::canonical(&[])
    }

    pub fn single(symbol: u32) -> Self {
        Self::range(symbol, symbol)
    }

    pub fn range(low: u32, high: u32) -> Self {
        Self::canonical(&[(low, high)])
    }

    pub fn of_bytes(bytes: ByteSet) -> Self {
        Self::new(bytes.ranges().map(|(low, high)| (low.into(), high.into())).collect_vec())
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The number of symbols.
    pub fn len(&self) -> u64 {
        self.ranges.iter().map(|&(low, high)| u64::from(high - low) + 1).sum()
    }

    pub fn first(&self) -> Option<u32> {
        self.ranges.first().map(|range| range.0)
    }

    pub fn last(&self) -> Option<u32> {
        self.ranges.last().map(|range| range.1)
    }

    /// The symbol, if there is exactly one.
    pub fn only(&self) -> Option<u32> {
        match *self.ranges {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    pub fn symbols(&self) -> impl Iterator<Item = u32> + '_ {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn contains(&self, symbol: u32) -> bool {
        self.overlaps_range(symbol, symbol)
    }

    pub fn overlaps_range(&self, low: u32, high: u32) -> bool {
        let index = self.ranges.partition_point(|range| range.1 < low);
        self.ranges.get(index).is_some_and(|range| range.0 <= high)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        if self.ranges.len() > other.ranges.len() {
            return other.overlaps(self);
        }
        self.ranges.iter().any(|&(low, high)| other.overlaps_range(low, high))
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self == other
            || self.ranges.iter().all(|&(low, high)| {
                let index = other.ranges.partition_point(|range| range.1 < low);
                other.ranges.get(index).is_some_and(|range| range.0 <= low && high <= range.1)
            })
    }

    pub fn union(&self, other: &Self) -> Self {
        if self == other || other.is_empty() {
            return self.clone();
        }
        if self.is_empty() {
            return other.clone();
        }
        Self::new([self.ranges(), other.ranges()].concat())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (self.ranges(), other.ranges());
        let mut common = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            let low = if a.0 > b.0 { a.0 } else { b.0 };
            let high = if a.1 < b.1 { a.1 } else { b.1 };
            if low <= high {
                common.push((low, high));
            }
            if a.1 < b.1 { left = left_rest } else { right = right_rest }
        }
        Self::canonical(&common)
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut gaps = Vec::with_capacity(other.ranges.len() + 1);
        let mut next = Some(0);
        for &(low, high) in other.ranges() {
            if let Some(start) = next.filter(|&start| start < low) {
                gaps.push((start, low - 1));
            }
            next = high.checked_add(1);
        }
        gaps.extend(next.map(|start| (start, u32::MAX)));
        self.intersection(&Self::canonical(&gaps))
    }

    /// The member that is easiest to read in an example text.
    pub fn sample(&self) -> Option<u32> {
        const PREFERRED: [(u32, u32); 6] = [
            (0x61, 0x7a),
            (0x30, 0x39),
            (0x41, 0x5a),
            (0x21, 0x7e),
            (0x20, 0x20),
            (0xa1, u32::MAX),
        ];
        let preferred = PREFERRED.iter().find_map(|&(low, high)| {
            let range = self.ranges.get(self.ranges.partition_point(|range| range.1 < low))?;
            (range.0 <= high).then_some(range.0.max(low))
        });
        preferred.or(self.first())
    }
}

/// What one symbol of a text pattern is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    Char,
    Byte,
}

impl Unit {
    /// Every symbol of this unit.
    pub fn universe(self) -> SymbolSet {
        match self {
            Self::Char => SymbolSet::canonical(&[(0, 0xD7FF), (0xE000, 0x10FFFF)]),
            Self::Byte => SymbolSet::range(0, 0xFF),
        }
    }

    /// The word for one symbol in a message.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Char => "character",
            Self::Byte => "byte",
        }
    }

    /// A symbol as it would be written inside a Rust string literal.
    pub fn escape(self, symbol: u32) -> String {
        match (self, char::from_u32(symbol)) {
            (_, Some('\'')) => "'".to_owned(),
            (Self::Char, Some(c)) => c.escape_debug().to_string(),
            _ => (symbol as u8).escape_ascii().to_string(),
        }
    }

    /// A symbol as a Rust character literal.
    pub fn quote(self, symbol: u32) -> String {
        match char::from_u32(symbol) {
            Some('\'') => r"'\''".to_owned(),
            Some('"') => r#"'"'"#.to_owned(),
            _ => format!("'{}'", self.escape(symbol)),
        }
    }

    /// How many bytes `symbol` takes in a text.
    pub fn width(self, symbol: u32) -> usize {
        match (self, symbol) {
            (Self::Byte, _) | (_, 0..0x80) => 1,
            (_, 0x80..0x800) => 2,
            (_, 0x800..0x10000) => 3,
            _ => 4,
        }
    }

    /// The bytes of `symbol` in a text.
    pub fn encode(self, symbol: u32) -> Vec<u8> {
        match (self, char::from_u32(symbol)) {
            (Self::Char, Some(c)) => c.to_string().into_bytes(),
            _ => vec![symbol as u8],
        }
    }

    /// The members of `set` that take one byte.
    pub fn single_bytes(self, set: &SymbolSet) -> ByteSet {
        let last = self.last_single_byte();
        let ranges = set.ranges().iter().take_while(|range| range.0 <= last);
        let bytes = ranges.map(|&(low, high)| ByteSet::range(low as u8, high.min(last) as u8));
        bytes.fold(ByteSet::default(), ByteSet::or)
    }

    /// At least every byte that a member of `set` holds.
    pub fn bytes_within(self, set: &SymbolSet) -> ByteSet {
        let single = self.single_bytes(set);
        if self.is_single_bytes(set) { single } else { single.or(ByteSet::NON_ASCII) }
    }

    pub fn last_single_byte(self) -> u32 {
        if self == Self::Char { 0x7F } else { 0xFF }
    }

    /// Whether every member of `set` takes one byte.
    pub fn is_single_bytes(self, set: &SymbolSet) -> bool {
        set.last().is_none_or(|last| self.width(last) == 1)
    }
}
