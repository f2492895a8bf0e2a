//! Tables of characters outside ASCII.

use std::sync::OnceLock;

use crate::hash::Interner;
use crate::symbols::{SymbolSet, Unit};
use crate::syntax::{case_closure, unicode_class};
use crate::tree::Fold;

/// The classes that the runtime holds once for all patterns, with the names of their tables.
pub const SHARED_CLASSES: [(&str, &str); 3] = [("DIGIT", r"\d"), ("SPACE", r"\s"), ("WORD", r"\w")];

/// Up to this many ranges are searched; more get a bitmap too.
const SEARCHED_RANGES: usize = 8;

pub(super) fn non_ascii() -> SymbolSet {
    Unit::Char.universe().difference(&SymbolSet::range(0, 0x7F))
}

/// The part of a shared class that is outside ASCII, and its complement there.
pub(super) fn shared_class(index: usize) -> &'static [SymbolSet; 2] {
    static SETS: [OnceLock<[SymbolSet; 2]>; 3] = [const { OnceLock::new() }; 3];
    SETS[index].get_or_init(|| {
        let class = unicode_class(SHARED_CLASSES[index].1);
        [non_ascii().intersection(&class), non_ascii().difference(&class)]
    })
}

/// The leading bytes that begin only members, then those that begin none, each as 16 rows by low
/// nibble. Then a bitmap of the first 2,048 characters, and the number of ranges and their ends as
/// 32-bit words. A long list is followed by a bitmap of the first 65,536 characters: 1,024 16-bit
/// indices into a list of 64-bit leaves.
pub fn wide_table(set: &SymbolSet) -> Vec<u8> {
    let set = set.intersection(&non_ascii());
    let mut table = vec![0; 32];
    for lead in 0xC2..=0xF4_u32 {
        let (low, high) = match lead {
            ..0xE0 => ((lead & 0x1F) << 6, (lead & 0x1F) << 6 | 0x3F),
            0xED => (0xD000, 0xD7FF),
            0xE0..0xF0 => (((lead & 0xF) << 12).max(0x800), (lead & 0xF) << 12 | 0xFFF),
            _ => (((lead & 7) << 18).max(0x10000), ((lead & 7) << 18 | 0x3FFFF).min(0x10FFFF)),
        };
        let (begun, row, bit) = (SymbolSet::range(low, high), lead as usize & 15, lead >> 4 & 7);
        table[row] |= u8::from(begun.is_subset(&set)) << bit;
        table[16 + row] |= u8::from(!begun.overlaps(&set)) << bit;
    }

    let mut leaves = vec![0_u64; 1024];
    for &(low, high) in set.ranges() {
        for leaf in low / 64..=high.min(0xFFFF) / 64 {
            let (first, last) = (low.saturating_sub(leaf * 64), (high - leaf * 64).min(63));
            leaves[leaf as usize] |= u64::MAX << first & u64::MAX >> (63 - last);
        }
    }
    table.extend(leaves[..32].iter().flat_map(|leaf| leaf.to_le_bytes()));
    table.extend_from_slice(&(set.ranges().len() as u32).to_le_bytes());
    for (low, high) in set.ranges() {
        table.extend_from_slice(&low.to_le_bytes());
        table.extend_from_slice(&high.to_le_bytes());
    }
    if set.ranges().len() > SEARCHED_RANGES {
        let mut distinct = Interner::default();
        for leaf in &leaves {
            table.extend_from_slice(&(distinct.intern(leaf) as u16).to_le_bytes());
        }
        table.extend(distinct.items.iter().flat_map(|leaf| leaf.to_le_bytes()));
    }
    table
}

/// Unicode simple case folding: pairs of 32-bit words, in order, that take a character to the
/// lowest one that it equals.
pub fn case_folding() -> Vec<u8> {
    let mut table = Vec::new();
    for symbol in unicode_class(r"[\p{Cased}\p{Changes_When_Casemapped}]").symbols() {
        let variants = case_closure(&SymbolSet::single(symbol), Fold::Unicode, Unit::Char);
        if let Some(lowest) = variants.first().filter(|&lowest| lowest != symbol) {
            table.extend_from_slice(&symbol.to_le_bytes());
            table.extend_from_slice(&lowest.to_le_bytes());
        }
    }
    table
}
