//! The columns of the lazy DFA: the sets of symbols that a program treats alike.

use det_regex_core::bytes::ByteSet;
use det_regex_core::chars::SEARCHED_RANGES;
use det_regex_core::program::{CONTINUATION_BIT, LARGE_CLASSES, LEADING_BIT, Lookahead};

use crate::lower::tables::non_ascii;
use det_regex_front::ir::alphabet::Alphabet;
use det_regex_front::ir::looks::{Context, visible_classes};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::Look;
use det_regex_front::support::budget::Budget;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::limits;
use det_regex_front::support::lists::{self, CollectVec};

/// The first bit of a lookahead for the columns of single bytes.
const FIRST_BIT: usize = CONTINUATION_BIT as usize + 1;

pub(super) struct Columns {
    unit: Unit,
    /// The bytes of each column.
    bytes: Vec<ByteSet>,
    pub column_by_byte: [u8; 256],
    pub contexts: Vec<Context>,
    pub ranges: Vec<[u32; 2]>,
    /// The classes that have a bit of a character's column each, and are left out of the ranges.
    pub large: Vec<SymbolSet>,
}

impl Columns {
    pub(super) fn new<'a>(
        classes: impl Iterator<Item = &'a SymbolSet>,
        next_bytes: &[ByteSet],
        finest: Option<Look>,
        unit: Unit,
    ) -> Self {
        let visible = visible_classes(finest.into_iter());
        let mut sets = Interner::default();
        classes.for_each(|class| _ = sets.intern(class));
        for (context, class) in &visible {
            // Among bytes, nothing outside ASCII decides a Unicode word boundary alone.
            let is_partial = unit == Unit::Byte && *context == Context::NonAsciiWord;
            sets.intern(&if is_partial { SymbolSet::range(0, 0x7F) } else { class.clone() });
        }
        let contexts = visible.iter().map(|entry| entry.0).chain([Context::Edge]).collect_vec();

        let mut bytes = vec![unit.single_bytes(&unit.universe())];
        let mut distinct = Interner::default();
        sets.items.iter().for_each(|set| _ = distinct.intern(&unit.single_bytes(set)));
        for &set in distinct.items.iter().chain(next_bytes) {
            for index in 0..bytes.len() {
                let inside = bytes[index].and(set);
                if !inside.is_empty() && inside != bytes[index] {
                    bytes[index] = bytes[index].without(inside);
                    bytes.push(inside);
                }
            }
        }
        let mut column_by_byte = [0; 256];
        for (set, column) in bytes.iter().zip(0..=u8::MAX) {
            set.bytes().for_each(|byte| column_by_byte[usize::from(byte)] = column);
        }
        let (large, ranges) =
            if unit == Unit::Char { characters(&sets.items) } else { Default::default() };
        Self { unit, bytes, column_by_byte, contexts, ranges, large }
    }

    fn bit(column: usize) -> u8 {
        (FIRST_BIT + column % (Lookahead::BITS as usize - FIRST_BIT)) as u8
    }

    pub(super) fn bit_by_byte(&self) -> [u8; 256] {
        std::array::from_fn(|byte| match (self.unit, byte) {
            (Unit::Char, 0x80..0xC0) => CONTINUATION_BIT,
            (Unit::Char, 0xC0..) => LEADING_BIT,
            _ => Self::bit(self.column_by_byte[byte].into()),
        })
    }

    /// What a member of `set` can look like.
    pub(super) fn lookahead(&self, set: &SymbolSet) -> Lookahead {
        let leading = Lookahead::from(!self.unit.is_single_bytes(set)) << LEADING_BIT;
        if let Some(byte) = set.only().filter(|_| leading == 0) {
            return 1 << Self::bit(self.column_by_byte[byte as usize].into());
        }
        leading | self.of_single_bytes(self.unit.single_bytes(set))
    }

    /// What a text can look like that begins with one of `bytes`.
    pub(super) fn lookahead_of_bytes(&self, bytes: ByteSet) -> Lookahead {
        let has_others = self.unit == Unit::Char && !bytes.and(ByteSet::NON_ASCII).is_empty();
        Lookahead::from(has_others) << LEADING_BIT | self.of_single_bytes(bytes)
    }

    fn of_single_bytes(&self, single: ByteSet) -> Lookahead {
        let columns =
            (0..self.bytes.len()).filter(|&column| !self.bytes[column].and(single).is_empty());
        columns.fold(0, |all, column| all | 1 << Self::bit(column))
    }

    /// The bytes that look like any of `lookahead`.
    pub(super) fn bytes_like(&self, lookahead: Lookahead) -> ByteSet {
        let mut sets: Vec<(u8, ByteSet)> =
            (0..).zip(&self.bytes).map(|it| (Self::bit(it.0), *it.1)).collect_vec();
        if self.unit == Unit::Char {
            sets.extend([
                (CONTINUATION_BIT, ByteSet::range(0x80, 0xBF)),
                (LEADING_BIT, ByteSet::range(0xC0, 0xFF)),
            ]);
        }
        sets.iter()
            .filter(|it| lookahead >> it.0 & 1 == 1)
            .fold(ByteSet::default(), |all, it| all.or(it.1))
    }
}

/// The large classes among `sets`, and the ranges that tell the members of the others apart.
fn characters(sets: &[SymbolSet]) -> (Vec<SymbolSet>, Vec<[u32; 2]>) {
    let (all, mut large, mut small) = (non_ascii(), Vec::<SymbolSet>::new(), Interner::default());
    let mut large_parts: Vec<SymbolSet> = Vec::new();
    small.intern(&all);
    for set in sets.iter().filter(|set| !Unit::Char.is_single_bytes(set)) {
        let part = set.intersection(&all);
        if part.ranges().len() < SEARCHED_RANGES {
            small.intern(&part);
        } else if large_parts.contains(&part) {
        } else if large.len() < LARGE_CLASSES {
            large_parts.extend([all.difference(&part), part]);
            large.push(set.clone());
        } else {
            small.intern(&part);
        }
    }
    let mut ranges: Vec<[u32; 2]> = Vec::new();
    match Alphabet::new(&small.items, &mut Budget::new(limits::COLUMN_STEPS)) {
        Ok(alphabet) => {
            for (atom, number) in alphabet.atoms.iter().zip(0..) {
                ranges.extend(atom.ranges().iter().map(|range| [range.0, number]));
            }
            lists::sort(&mut ranges);
        }
        // Finer columns cost only memory, so each stretch between two ends of ranges gets its own.
        Err(_) => {
            let ends =
                small.items.iter().flat_map(SymbolSet::ranges).flat_map(|it| [it.0, it.1 + 1]);
            let starts: std::collections::BTreeSet<u32> = ends.collect();
            ranges.extend(starts.into_iter().zip(0..).map(|(start, number)| [start, number]));
        }
    }
    (large, ranges)
}
