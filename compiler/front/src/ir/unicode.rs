//! Unicode classes and case folding, from the tables of `regex-syntax`.

use std::sync::OnceLock;

use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::symbols::{SymbolSet, Unit};
use super::tree::Fold;
use crate::support::lists::CollectVec;

/// The ranges, without the surrogates that lie within one.
pub fn characters(ranges: impl IntoIterator<Item = (char, char)>) -> SymbolSet {
    let mut symbols = Vec::new();
    for (low, high) in ranges {
        match (low as u32, high as u32) {
            (low @ ..0xD800, high @ 0xE000..) => symbols.extend([(low, 0xD7FF), (0xE000, high)]),
            range => symbols.push(range),
        }
    }
    SymbolSet::new(symbols)
}

/// The characters of a translated class or of one translated character.
pub fn members(hir: &Hir) -> SymbolSet {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            characters(class.ranges().iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Literal(hir::Literal(bytes)) => {
            characters(String::from_utf8_lossy(bytes).chars().map(|c| (c, c)))
        }
        _ => SymbolSet::empty(),
    }
}

/// The characters of a class such as `\w`.
pub fn unicode_class(class: &str) -> SymbolSet {
    regex_syntax::parse(class).map_or_else(|_| SymbolSet::empty(), |hir| members(&hir))
}

pub fn word_class() -> &'static SymbolSet {
    static WORD: OnceLock<SymbolSet> = OnceLock::new();
    WORD.get_or_init(|| unicode_class(r"\w"))
}

/// At least every character that equals another when case is ignored.
pub(crate) fn cased() -> &'static SymbolSet {
    static CASED: OnceLock<SymbolSet> = OnceLock::new();
    CASED.get_or_init(|| unicode_class(r"\p{Changes_When_Casemapped}"))
}

/// At least every symbol that a text can begin with, if it equals under `fold` one that begins
/// with a member of `set`.
pub fn case_closure(set: &SymbolSet, fold: Fold, unit: Unit) -> SymbolSet {
    match (fold, unit) {
        (Fold::Exact, _) => set.clone(),
        (Fold::Ascii, _) => {
            let letters = set.intersection(&SymbolSet::new(vec![(0x41, 0x5A), (0x61, 0x7A)]));
            set.union(&SymbolSet::new(
                letters.symbols().map(|c| (c ^ 0x20, c ^ 0x20)).collect_vec(),
            ))
        }
        (Fold::Unicode, Unit::Byte) => {
            // `k` and `s` have partners outside ASCII, which begin with these bytes.
            let crossing = [b'K', b'S', b'k', b's'].map(|c| (c.into(), c.into()));
            let crossing = SymbolSet::new([&crossing[..], &[(0xC2, 0xF4)]].concat());
            let folded = case_closure(set, Fold::Ascii, unit);
            if set.overlaps(&crossing) { folded.union(&crossing) } else { folded }
        }
        (Fold::Unicode, Unit::Char) => {
            let cased = set.intersection(cased());
            let mut class = hir::ClassUnicode::new(cased.ranges().iter().filter_map(|range| {
                Some(hir::ClassUnicodeRange::new(
                    char::from_u32(range.0)?,
                    char::from_u32(range.1)?,
                ))
            }));
            class.case_fold_simple();
            characters(class.iter().map(|range| (range.start(), range.end()))).union(set)
        }
    }
}
