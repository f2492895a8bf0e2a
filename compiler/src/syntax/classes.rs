//! Works out the characters of a class where Unicode is on.
//!
//! `regex-syntax` sorts a class again for every item, and folds case by visiting every character:
//! a million of them for `(?i)[^\W]`. So only named classes are left to it.

use std::sync::OnceLock;

use regex_syntax::ast::{self, Ast, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::errors;
use super::extensions::Patched;
use crate::budget::Budget;
use crate::diagnostic::Error;
use crate::hash::FastMap;
use crate::lists::CollectVec;
use crate::symbols::{SymbolSet, Unit};
use crate::tree::Fold;

/// What loading the slowest named class costs, in the steps that one range takes.
const STEPS_TO_LOAD: usize = 4000;

pub(super) struct Evaluator<'a> {
    pub patched: &'a Patched,
    pub ignores_case: bool,
    pub budget: &'a mut Budget,
    /// Named classes by their text, with case left as it is.
    pub named: &'a mut FastMap<String, SymbolSet>,
}

impl Evaluator<'_> {
    /// `None` for a leaf that is no class.
    pub(super) fn leaf(&mut self, ast: &Ast) -> Option<Result<SymbolSet, Error>> {
        Some(match ast {
            Ast::ClassBracketed(class) => self.bracketed(class),
            Ast::ClassPerl(class) => self.item(&ClassSetItem::Perl((**class).clone())),
            Ast::ClassUnicode(class) => self.item(&ClassSetItem::Unicode((**class).clone())),
            _ => return None,
        })
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> Result<SymbolSet, Error> {
        let set = self.folded(&class.kind)?;
        Ok(negated_if(class.negated, set))
    }

    fn folded(&mut self, set: &ast::ClassSet) -> Result<SymbolSet, Error> {
        let members = match set {
            ast::ClassSet::Item(item) => self.item(item)?,
            ast::ClassSet::BinaryOp(operation) => {
                let (left, right) = (self.folded(&operation.lhs)?, self.folded(&operation.rhs)?);
                match operation.kind {
                    ClassSetBinaryOpKind::Intersection => left.intersection(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => {
                        left.difference(&right).union(&right.difference(&left))
                    }
                }
            }
        };
        self.fold(members, set.span())
    }

    fn item(&mut self, item: &ClassSetItem) -> Result<SymbolSet, Error> {
        let is_negated = match item {
            ClassSetItem::Empty(_) => return Ok(SymbolSet::empty()),
            ClassSetItem::Literal(literal) => return Ok(SymbolSet::single(literal.c.into())),
            ClassSetItem::Range(range) => return Ok(characters([(range.start.c, range.end.c)])),
            ClassSetItem::Bracketed(class) => return self.bracketed(class),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    let set = self.item(item)?;
                    self.spend(set.ranges().len(), item.span())?;
                    ranges.extend_from_slice(set.ranges());
                }
                return Ok(SymbolSet::new(ranges));
            }
            // These hold every case of their members already.
            ClassSetItem::Perl(_) => return self.named(item),
            ClassSetItem::Ascii(class) => class.negated,
            ClassSetItem::Unicode(class) => class.is_negated(),
        };
        // Case is folded before negation, so that `(?i)\P{Lu}` has no `a`.
        let members = negated_if(is_negated, self.named(item)?);
        Ok(negated_if(is_negated, self.fold(members, item.span())?))
    }

    fn named(&mut self, item: &ClassSetItem) -> Result<SymbolSet, Error> {
        let (span, patched) = (*item.span(), self.patched);
        let text = &patched.text[span.start.offset..span.end.offset];
        if let Some(set) = self.named.get(text) {
            return Ok(set.clone());
        }
        self.spend(STEPS_TO_LOAD, &span)?;
        let kind = ast::ClassSet::Item(item.clone());
        let class = Ast::class_bracketed(ast::ClassBracketed { span, negated: false, kind });
        let hir = Translator::new().translate(&patched.text, &class);
        let set = members(&hir.map_err(|error| errors::from_translator(&error, patched))?);
        self.named.insert(text.to_owned(), set.clone());
        Ok(set)
    }

    fn fold(&mut self, set: SymbolSet, span: &ast::Span) -> Result<SymbolSet, Error> {
        self.spend(set.ranges().len(), span)?;
        if !self.ignores_case {
            return Ok(set);
        }
        self.spend(cased().ranges().len() + 2 * set.intersection(cased()).len() as usize, span)?;
        Ok(case_closure(&set, Fold::Unicode, Unit::Char))
    }

    fn spend(&mut self, steps: usize, span: &ast::Span) -> Result<(), Error> {
        self.budget.spend(steps).map_err(|_| errors::too_many_classes(self.patched.span(span)))
    }
}

fn negated_if(is_negated: bool, set: SymbolSet) -> SymbolSet {
    if is_negated { Unit::Char.universe().difference(&set) } else { set }
}

/// The ranges, without the surrogates that lie within one.
fn characters(ranges: impl IntoIterator<Item = (char, char)>) -> SymbolSet {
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
pub(super) fn members(hir: &Hir) -> SymbolSet {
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
fn cased() -> &'static SymbolSet {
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
