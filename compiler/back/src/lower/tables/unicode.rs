//! The Unicode tables that the engine holds once for all patterns.

use std::sync::OnceLock;

use det_regex_core::class::NonAscii;

use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::unicode::unicode_class;

struct Shared {
    name: &'static str,
    class: &'static str,
    meaning: NonAscii,
    /// Loading a class is slow, so a set with fewer ranges than this is not compared with it.
    fewest_ranges: usize,
}

const SHARED: [Shared; 3] = [
    Shared { name: "DIGIT", class: r"\d", meaning: NonAscii::Digit, fewest_ranges: 50 },
    Shared { name: "SPACE", class: r"\s", meaning: NonAscii::Space, fewest_ranges: 5 },
    Shared { name: "WORD", class: r"\w", meaning: NonAscii::Word, fewest_ranges: 500 },
];

pub(crate) fn non_ascii() -> SymbolSet {
    Unit::Char.universe().difference(&SymbolSet::range(0, 0x7F))
}

/// The part of a shared class that is outside ASCII, and its complement there.
fn sides(index: usize) -> &'static [SymbolSet; 2] {
    static SETS: [OnceLock<[SymbolSet; 2]>; SHARED.len()] =
        [const { OnceLock::new() }; SHARED.len()];
    SETS[index].get_or_init(|| {
        let class = unicode_class(SHARED[index].class);
        [non_ascii().intersection(&class), non_ascii().difference(&class)]
    })
}

/// The name of the shared table that lists `set`, which is outside ASCII, or all else there.
pub(super) fn shared_table(set: &SymbolSet) -> Option<(NonAscii, &'static str)> {
    let candidates = (0..).zip(SHARED).filter(|it| set.ranges().len() >= it.1.fewest_ranges);
    candidates.into_iter().find_map(|(index, shared)| {
        let side = sides(index).iter().position(|side| side == set)?;
        Some(([shared.meaning, NonAscii::Unlisted][side], shared.name))
    })
}

/// Each shared class, with the name of its table.
pub(super) fn shared_classes() -> impl Iterator<Item = (&'static str, &'static SymbolSet)> {
    (0..).zip(SHARED).map(|(index, shared)| (shared.name, &sides(index)[0]))
}
