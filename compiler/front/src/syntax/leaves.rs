//! Translates one leaf at a time, under the flags in force there.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, HirKind};

use super::classes::Evaluator;
use super::errors;
use super::extensions::Patched;
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Fold, Look};
use crate::ir::unicode::members;
use crate::support::budget::Budget;
use crate::support::diagnostic::Error;
use crate::support::hash::FastMap;
use crate::support::limits;
use crate::support::lists::CollectVec;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    case_insensitive: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    pub swap_greed: bool,
    unicode: bool,
    crlf: bool,
    ignore_whitespace: bool,
}

impl Flags {
    pub(super) fn initial(unit: Unit) -> Self {
        Self { unicode: unit == Unit::Char, ..Self::default() }
    }

    /// The flags that a fragment inherits: all but `x`, since it is parsed by itself.
    pub(super) fn inherited(self) -> Self {
        Self { ignore_whitespace: false, ..self }
    }

    pub(super) fn apply(&mut self, flags: &ast::Flags) {
        let mut on = true;
        for item in &flags.items {
            match item.kind {
                ast::FlagsItemKind::Negation => on = false,
                ast::FlagsItemKind::Flag(flag) => *self.flag(flag) = on,
            }
        }
    }

    fn flag(&mut self, flag: ast::Flag) -> &mut bool {
        match flag {
            ast::Flag::CaseInsensitive => &mut self.case_insensitive,
            ast::Flag::MultiLine => &mut self.multi_line,
            ast::Flag::DotMatchesNewLine => &mut self.dot_matches_new_line,
            ast::Flag::SwapGreed => &mut self.swap_greed,
            ast::Flag::Unicode => &mut self.unicode,
            ast::Flag::CRLF => &mut self.crlf,
            ast::Flag::IgnoreWhitespace => &mut self.ignore_whitespace,
        }
    }

    pub(super) fn fold(self) -> Fold {
        match (self.case_insensitive, self.unicode) {
            (false, _) => Fold::Exact,
            (true, false) => Fold::Ascii,
            (true, true) => Fold::Unicode,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Leaf {
    Look(Look),
    Symbols(SymbolSet),
    /// Characters in a byte pattern, to be spelled out in UTF-8.
    Encoded(SymbolSet),
}

pub(super) struct Leaves {
    unit: Unit,
    budget: Budget,
    known: FastMap<(Flags, String), Leaf>,
    named: FastMap<String, SymbolSet>,
}

impl Leaves {
    pub(super) fn new(unit: Unit) -> Self {
        let budget = Budget::new(limits::CLASS_STEPS);
        Self { unit, budget, known: FastMap::default(), named: FastMap::default() }
    }

    pub(super) fn translate(
        &mut self,
        ast: &Ast,
        flags: Flags,
        patched: &Patched,
    ) -> Result<Leaf, Error> {
        let span = ast.span();
        let key = (flags, patched.text[span.start.offset..span.end.offset].to_owned());
        if let Some(leaf) = self.known.get(&key) {
            return Ok(leaf.clone());
        }
        let mut evaluator = Evaluator {
            patched,
            ignores_case: flags.case_insensitive,
            budget: &mut self.budget,
            named: &mut self.named,
        };
        let leaf = match flags.unicode.then(|| evaluator.leaf(ast)).flatten() {
            Some(set) => self.characters(set?),
            None => self.translate_small(ast, flags, patched)?,
        };
        self.known.insert(key, leaf.clone());
        Ok(leaf)
    }

    /// An assertion, a dot, a literal or a class of bytes.
    fn translate_small(&self, ast: &Ast, flags: Flags, patched: &Patched) -> Result<Leaf, Error> {
        let hir = hir::translate::TranslatorBuilder::new()
            .utf8(self.unit == Unit::Char)
            .case_insensitive(flags.case_insensitive)
            .multi_line(flags.multi_line)
            .dot_matches_new_line(flags.dot_matches_new_line)
            .unicode(flags.unicode)
            .crlf(flags.crlf)
            .build()
            .translate(&patched.text, ast)
            .map_err(|error| errors::from_translator(&error, patched))?;
        Ok(match hir.kind() {
            HirKind::Look(look) => Leaf::Look(convert_look(*look)),
            HirKind::Class(Class::Bytes(class)) => Leaf::Symbols(SymbolSet::new(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec(),
            )),
            HirKind::Literal(hir::Literal(bytes)) if bytes.len() == 1 => {
                Leaf::Symbols(SymbolSet::single(bytes[0].into()))
            }
            _ => self.characters(members(&hir)),
        })
    }

    fn characters(&self, set: SymbolSet) -> Leaf {
        if self.unit == Unit::Char || Unit::Char.is_single_bytes(&set) {
            Leaf::Symbols(set)
        } else {
            Leaf::Encoded(set)
        }
    }
}

fn convert_look(look: hir::Look) -> Look {
    match look {
        hir::Look::Start => Look::Start,
        hir::Look::End => Look::End,
        hir::Look::StartLF => Look::StartLine,
        hir::Look::EndLF => Look::EndLine,
        hir::Look::StartCRLF => Look::StartCrlf,
        hir::Look::EndCRLF => Look::EndCrlf,
        hir::Look::WordAscii => Look::WordAscii,
        hir::Look::WordAsciiNegate => Look::NotWordAscii,
        hir::Look::WordStartAscii => Look::WordStartAscii,
        hir::Look::WordEndAscii => Look::WordEndAscii,
        hir::Look::WordStartHalfAscii => Look::WordStartHalfAscii,
        hir::Look::WordEndHalfAscii => Look::WordEndHalfAscii,
        hir::Look::WordUnicode => Look::Word,
        hir::Look::WordUnicodeNegate => Look::NotWord,
        hir::Look::WordStartUnicode => Look::WordStart,
        hir::Look::WordEndUnicode => Look::WordEnd,
        hir::Look::WordStartHalfUnicode => Look::WordStartHalf,
        hir::Look::WordEndHalfUnicode => Look::WordEndHalf,
    }
}
