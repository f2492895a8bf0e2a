//! Works out the characters of a class where Unicode is on.
//!
//! `regex-syntax` sorts a class again for every item, and folds case by visiting every character:
//! a million of them for `(?i)[^\W]`. So only named classes are left to it.

use regex_syntax::ast::{self, Ast, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;

use super::errors;
use super::extensions::Patched;
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::Fold;
use crate::ir::unicode::{case_closure, cased, characters, members};
use crate::support::budget::Budget;
use crate::support::diagnostic::Error;
use crate::support::hash::FastMap;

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
