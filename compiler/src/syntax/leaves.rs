//! Translates one leaf at a time, under the flags in force there.

use std::sync::OnceLock;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, HirKind};

use super::errors;
use super::extensions::Patched;
use crate::budget::Budget;
use crate::diagnostic::Error;
use crate::hash::FastMap;
use crate::limits;
use crate::symbols::{SymbolSet, Unit};
use crate::tree::{Fold, Look};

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
    pub fn initial(unit: Unit) -> Self {
        Self { unicode: unit == Unit::Char, ..Self::default() }
    }

    /// The flags that a fragment inherits: all but `x`, since it is parsed by itself.
    pub fn inherited(self) -> Self {
        Self { ignore_whitespace: false, ..self }
    }

    pub fn apply(&mut self, flags: &ast::Flags) {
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

    pub fn fold(self) -> Fold {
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
}

impl Leaves {
    pub fn new(unit: Unit) -> Self {
        Self { unit, budget: Budget::new(limits::CLASS_STEPS), known: FastMap::default() }
    }

    pub fn translate(&mut self, ast: &Ast, flags: Flags, patched: &Patched) -> Result<Leaf, Error> {
        let span = ast.span();
        let key = (flags, patched.text[span.start.offset..span.end.offset].to_owned());
        if let Some(leaf) = self.known.get(&key) {
            return Ok(leaf.clone());
        }
        self.budget.spend(cost(ast, flags)).map_err(|_| {
            Error::limit("this pattern's classes take too much work to translate")
                .mark(patched.span(span))
                .help("write runs of characters as ranges, and keep `(?i)` off large classes")
        })?;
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
        let leaf = match hir.kind() {
            HirKind::Look(look) => Leaf::Look(convert_look(*look)),
            HirKind::Class(Class::Unicode(class)) => self.characters(from_unicode(class)),
            HirKind::Class(Class::Bytes(class)) => Leaf::Symbols(SymbolSet::new(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
            )),
            HirKind::Literal(hir::Literal(bytes)) if bytes.len() == 1 => {
                Leaf::Symbols(SymbolSet::single(bytes[0].into()))
            }
            HirKind::Literal(hir::Literal(bytes)) => {
                let text = String::from_utf8_lossy(bytes);
                self.characters(SymbolSet::new(
                    text.chars().map(|c| (c as u32, c as u32)).collect(),
                ))
            }
            _ => Leaf::Symbols(SymbolSet::empty()),
        };
        self.known.insert(key, leaf.clone());
        Ok(leaf)
    }

    fn characters(&self, set: SymbolSet) -> Leaf {
        if self.unit == Unit::Char || Unit::Char.is_narrow(&set) {
            Leaf::Symbols(set)
        } else {
            Leaf::Encoded(set)
        }
    }
}

/// Roughly what `regex-syntax` will spend on a leaf. It re-sorts a class for every item, and folds
/// case one character at a time.
fn cost(ast: &Ast, flags: Flags) -> usize {
    let mut size = ClassSize::default();
    match ast {
        Ast::ClassBracketed(class) => size.add_set(&class.kind),
        Ast::ClassUnicode(_) | Ast::ClassPerl(_) => size.add_named(),
        _ => {}
    }
    let folding = if flags.fold() == Fold::Unicode { size.characters } else { 0 };
    size.items.saturating_mul(size.ranges).saturating_add(folding).saturating_add(100)
}

#[derive(Default)]
struct ClassSize {
    items: usize,
    ranges: usize,
    characters: usize,
}

impl ClassSize {
    fn add(&mut self, ranges: usize, characters: usize) {
        self.items += 1;
        self.ranges += ranges;
        self.characters = self.characters.saturating_add(characters);
    }

    fn add_named(&mut self) {
        self.add(2000, 300_000);
    }

    fn add_set(&mut self, set: &ast::ClassSet) {
        match set {
            ast::ClassSet::Item(item) => self.add_item(item),
            ast::ClassSet::BinaryOp(operation) => {
                self.add(1, 300_000);
                self.add_set(&operation.lhs);
                self.add_set(&operation.rhs);
            }
        }
    }

    fn add_item(&mut self, item: &ast::ClassSetItem) {
        match item {
            ast::ClassSetItem::Range(range) => {
                self.add(1, (range.end.c as usize).saturating_sub(range.start.c as usize));
            }
            ast::ClassSetItem::Unicode(_) | ast::ClassSetItem::Perl(_) => self.add_named(),
            ast::ClassSetItem::Bracketed(class) => {
                self.add(1, 300_000);
                self.add_set(&class.kind);
            }
            ast::ClassSetItem::Union(union) => union.items.iter().for_each(|i| self.add_item(i)),
            _ => self.add(1, 1),
        }
    }
}

fn from_unicode(class: &hir::ClassUnicode) -> SymbolSet {
    let mut ranges = Vec::with_capacity(class.ranges().len() + 1);
    for range in class.ranges() {
        let (low, high) = (range.start() as u32, range.end() as u32);
        if low < 0xD800 && high > 0xDFFF {
            ranges.extend([(low, 0xD7FF), (0xE000, high)]);
        } else {
            ranges.push((low, high));
        }
    }
    SymbolSet::new(ranges)
}

/// The characters of a class such as `\w`.
pub fn unicode_class(class: &str) -> SymbolSet {
    match regex_syntax::parse(class).map(hir::Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => from_unicode(&class),
        _ => SymbolSet::empty(),
    }
}

pub fn word_class() -> &'static SymbolSet {
    static WORD: OnceLock<SymbolSet> = OnceLock::new();
    WORD.get_or_init(|| unicode_class(r"\w"))
}

/// At least every symbol that a text can begin with, if it equals under `fold` one that begins
/// with a member of `set`.
pub fn case_closure(set: &SymbolSet, fold: Fold, unit: Unit) -> SymbolSet {
    match (fold, unit) {
        (Fold::Exact, _) => set.clone(),
        (Fold::Ascii, _) => {
            let letters = set.intersection(&SymbolSet::new(vec![(0x41, 0x5A), (0x61, 0x7A)]));
            set.union(&SymbolSet::new(letters.symbols().map(|c| (c ^ 0x20, c ^ 0x20)).collect()))
        }
        (Fold::Unicode, Unit::Byte) => {
            // `k` and `s` have partners outside ASCII, which begin with these bytes.
            let crossing = [b'K', b'S', b'k', b's'].map(|c| (c.into(), c.into()));
            let crossing = SymbolSet::new([&crossing[..], &[(0xC2, 0xF4)]].concat());
            let folded = case_closure(set, Fold::Ascii, unit);
            if set.overlaps(&crossing) { folded.union(&crossing) } else { folded }
        }
        (Fold::Unicode, Unit::Char) => {
            // No character past this one has a case, and folding walks every character it is given.
            let cased = set.intersection(&SymbolSet::range(0, 0x1FFFF));
            let mut class = hir::ClassUnicode::new(cased.ranges().iter().filter_map(|range| {
                Some(hir::ClassUnicodeRange::new(
                    char::from_u32(range.0)?,
                    char::from_u32(range.1)?,
                ))
            }));
            class.case_fold_simple();
            from_unicode(&class).union(set)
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
