//! A class as the runtime tests it: a set of bytes, and a table for the characters past ASCII.

use super::unicode::{SHARED_CLASSES, non_ascii, shared_class, wide_table};
use crate::hash::Interner;
use crate::symbols::{SymbolSet, Unit};

const TESTS_FIND_OUTSIDERS: u8 = 1;
const HAS_WIDE: u8 = 2;
const WIDE_IS_NEGATED: u8 = 4;
const PASSES_WIDE: u8 = 8;
const HAS_NO_TESTS: u8 = 16;
/// The bits from here up say which shared class this is, so that a mismatch can name it.
const SHARED_SHIFT: u8 = 5;

/// The most comparisons that are worth making on a vector before a table is quicker.
const MOST_TESTS: usize = 7;

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet([u128; 2]);

/// Holds for a byte `b` if `(b | fold) - low <= span`, wrapping.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteTest {
    pub fold: u8,
    pub low: u8,
    pub span: u8,
}

impl ByteSet {
    pub const ALL: Self = Self([u128::MAX; 2]);
    pub const NON_ASCII: Self = Self([0, u128::MAX]);

    pub fn range(low: u8, high: u8) -> Self {
        let below = |bound: u32| {
            let half = |bits: u32| 1_u128.checked_shl(bits).unwrap_or(0).wrapping_sub(1);
            Self([half(bound), half(bound.saturating_sub(128))])
        };
        below(u32::from(high) + 1).without(below(low.into()))
    }

    /// The members of `set` that are one byte wide.
    pub fn narrow(set: &SymbolSet, unit: Unit) -> Self {
        let last = if unit == Unit::Char { 0x7F } else { 0xFF };
        let ranges = set.ranges().iter().take_while(|range| range.0 <= last);
        ranges.fold(Self::default(), |all, r| all.or(Self::range(r.0 as u8, r.1.min(last) as u8)))
    }

    /// At least every byte that a member of `set` holds.
    pub fn covering(set: &SymbolSet, unit: Unit) -> Self {
        let narrow = Self::narrow(set, unit);
        if unit.is_narrow(set) { narrow } else { narrow.or(Self::NON_ASCII) }
    }

    pub fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[(byte >> 7) as usize] >> (byte & 127) & 1 == 1
    }

    fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(low) = self.first() {
            let high = Self::range(low, 255).without(self).first().map_or(255, |gap| gap - 1);
            ranges.push((low, high));
            self = self.without(Self::range(low, high));
        }
        ranges
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(low, high)| low..=high)
    }

    /// Tests that between them hold for exactly this set.
    pub fn tests(self) -> Vec<ByteTest> {
        let mut ranges = self.ranges();
        let mut tests = Vec::new();
        if let [(0, wrapped), .., (low, 255)] = ranges[..] {
            tests.push(ByteTest { fold: 0, low, span: wrapped.wrapping_sub(low) });
            ranges = ranges[1..ranges.len() - 1].to_vec();
        }
        while let Some((low, high)) = ranges.pop() {
            // Two ranges that differ in one bit, as the cases of a letter do, share a test.
            let twin = ranges.iter().position(|&(other, other_high)| {
                let bit = low ^ other;
                bit.is_power_of_two() && high ^ other_high == bit && (low ^ high) < bit
            });
            let fold = twin.map_or(0, |twin| low ^ ranges.remove(twin).0);
            tests.push(ByteTest { fold, low, span: high - low });
        }
        tests
    }

    /// For a table look-up by low nibble: 16 rows for ASCII and 16 for the rest, with a bit for
    /// each high nibble.
    fn nibble_rows(self) -> [u8; 32] {
        let mut rows = [0; 32];
        for (low, high) in self.ranges() {
            let (mut byte, end) = (low as usize, high as usize);
            while byte <= end {
                rows[byte & 15 | byte >> 7 << 4] |= 1 << (byte >> 4 & 7);
                byte += 1;
            }
        }
        rows
    }
}

/// The table of a class's characters past ASCII.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wide {
    Empty,
    /// The name of a table in the runtime.
    Shared(&'static str),
    Own(Vec<u8>),
}

#[derive(Clone, Debug)]
pub struct ClassData {
    /// A bitmap, the nibble rows and a byte of flags.
    pub head: Vec<u8>,
    /// Three bytes for each [`ByteTest`].
    pub tests: Vec<u8>,
    pub wide: Wide,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Key {
    bytes: ByteSet,
    wide: Option<SymbolSet>,
    passes_wide: bool,
}

/// The classes of one pattern, numbered.
#[derive(Clone, Debug)]
pub struct Classes {
    unit: Unit,
    keys: Interner<Key>,
}

impl Classes {
    pub fn new(unit: Unit) -> Self {
        Self { unit, keys: Interner::default() }
    }

    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The class of `set`. A scan that is not `counted` can pass over every character past ASCII
    /// without decoding, if all are members.
    pub fn of_symbols(&mut self, set: &SymbolSet, counted: bool) -> usize {
        let bytes = ByteSet::narrow(set, self.unit);
        let wide = (!self.unit.is_narrow(set)).then(|| set.clone());
        let passes_wide = wide.is_some() && !counted && non_ascii().is_subset(set);
        self.keys.intern(&Key { bytes, wide, passes_wide })
    }

    pub fn of_bytes(&mut self, bytes: ByteSet) -> usize {
        self.keys.intern(&Key { bytes, wide: None, passes_wide: false })
    }

    pub fn data(&self) -> impl Iterator<Item = ClassData> {
        self.keys.items.iter().map(Key::data)
    }
}

impl Key {
    fn data(&self) -> ClassData {
        let (wide, mut flags) = self.wide.as_ref().map_or((Wide::Empty, 0), wide_part);
        let mut set = self.bytes;
        if self.passes_wide {
            set = set.or(ByteSet::NON_ASCII);
            flags |= PASSES_WIDE;
        }
        let cost = |tests: &[ByteTest]| -> usize {
            tests.iter().map(|t| 2 + usize::from(t.fold != 0) + usize::from(t.span != 0)).sum()
        };
        let (mut tests, outside) = (set.tests(), ByteSet::ALL.without(set).tests());
        if cost(&outside) <= cost(&tests) {
            tests = outside;
            flags |= TESTS_FIND_OUTSIDERS;
        }
        if tests.len() > MOST_TESTS {
            tests.clear();
            flags |= HAS_NO_TESTS;
        }
        let mut head = [set.0[0].to_le_bytes(), set.0[1].to_le_bytes()].concat();
        head.extend_from_slice(&set.nibble_rows());
        head.push(flags);
        let tests = tests.iter().flat_map(|test| [test.fold, test.low, test.span]).collect();
        ClassData { head, tests, wide }
    }
}

fn wide_part(set: &SymbolSet) -> (Wide, u8) {
    if non_ascii().is_subset(set) {
        return (Wide::Empty, HAS_WIDE | WIDE_IS_NEGATED);
    }
    let wide = set.intersection(&non_ascii());
    // Loading `\w` to compare with is slow, and only a set of hundreds of ranges could equal it.
    let candidates = if wide.ranges().len() > 500 { 3 } else { 2 };
    for (index, (name, _)) in SHARED_CLASSES.iter().enumerate().take(candidates) {
        if let Some(side) = shared_class(index).iter().position(|shared| *shared == wide) {
            let meaning =
                if side == 1 { WIDE_IS_NEGATED } else { (index as u8 + 1) << SHARED_SHIFT };
            return (Wide::Shared(name), HAS_WIDE | meaning);
        }
    }
    (Wide::Own(wide_table(&wide)), HAS_WIDE)
}
