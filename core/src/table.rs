//! What the tables of a machine and of a program share: a header, and the symbols that they read.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use crate::class::Class;
#[cfg(feature = "alloc")]
use crate::{fold::Fold, look::Look};
use crate::{utf8, words::word};

/// The words of the header. The offset of each entry follows, and the memories end the table.
const FLAGS: usize = 0;
const COUNTERS: usize = 1;
const REGISTERS: usize = 2;
const MEMORIES: usize = 3;
const ENTRIES: usize = 4;

const IS_UTF8: u32 = 1;
const HAS_LOOKS: u32 = 2;
const DECODES: u32 = 4;

/// Stands for the low end of a range where a class is given by its number.
const NUMBERED_CLASS: u32 = u32::MAX;

pub struct Table {
    pub words: &'static [u8],
    pub classes: &'static [&'static Class],
}

/// What one step can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    Range(u32, u32),
    Class(usize),
}

impl Table {
    #[inline(always)]
    pub(crate) const fn word(&self, index: usize) -> u32 {
        word(self.words, index)
    }

    #[inline(always)]
    pub(crate) const fn index(&self, index: usize) -> usize {
        self.word(index) as usize
    }

    #[inline(always)]
    pub fn is_utf8(&self) -> bool {
        self.word(FLAGS) & IS_UTF8 != 0
    }

    pub fn has_looks(&self) -> bool {
        self.word(FLAGS) & HAS_LOOKS != 0
    }

    /// Whether something decodes characters, so that a stream must not stop inside one.
    pub fn decodes(&self) -> bool {
        self.word(FLAGS) & DECODES != 0
    }

    pub fn counters(&self) -> usize {
        self.index(COUNTERS)
    }

    pub fn registers(&self) -> usize {
        self.index(REGISTERS)
    }

    pub const fn has_memories(&self) -> bool {
        self.index(MEMORIES) < self.words.len() / 4
    }

    pub fn memories(&self) -> impl Iterator<Item = usize> {
        (self.index(MEMORIES)..self.words.len() / 4).map(|index| self.index(index))
    }

    /// The number of states or instructions.
    pub fn entries(&self) -> usize {
        self.entry(0) - ENTRIES
    }

    /// The first word of a state or an instruction.
    #[inline(always)]
    pub(crate) fn entry(&self, number: usize) -> usize {
        self.index(ENTRIES + number)
    }

    #[inline(always)]
    pub(crate) fn symbols(&self, index: usize) -> Symbols {
        match (self.word(index), self.word(index + 1)) {
            (NUMBERED_CLASS, number) => Symbols::Class(number as usize),
            (low, high) => Symbols::Range(low, high),
        }
    }

    /// The symbol at `at` and its width, which is 0 at the end.
    #[inline(always)]
    pub fn symbol_at(&self, text: &[u8], at: usize) -> (u32, usize) {
        match text.get(at) {
            Some(&byte) if byte.is_ascii() || !self.is_utf8() => (byte.into(), 1),
            _ => utf8::decode(text, at),
        }
    }

    /// The width of the member of `symbols` at `at`, or 0.
    #[inline(always)]
    pub fn width_at(&self, symbols: Symbols, text: &[u8], at: usize) -> usize {
        match (symbols, self.symbol_at(text, at)) {
            (Symbols::Class(class), _) => self.classes[class].width_at(text, at),
            (Symbols::Range(low, high), (symbol, width)) if (low..=high).contains(&symbol) => width,
            _ => 0,
        }
    }
}

/// Writes the words of a [`Table`], an entry at a time.
#[cfg(feature = "alloc")]
pub struct TableWriter {
    pub(crate) words: Vec<u32>,
    entries: usize,
}

#[cfg(feature = "alloc")]
impl TableWriter {
    pub fn new(is_utf8: bool, counters: usize, registers: usize, entries: usize) -> Self {
        let mut words = vec![0; ENTRIES + entries];
        words[FLAGS] = if is_utf8 { IS_UTF8 | DECODES } else { 0 };
        (words[COUNTERS], words[REGISTERS]) = (counters as u32, registers as u32);
        Self { words, entries: 0 }
    }

    pub fn finish(mut self, memories: &[usize]) -> Vec<u8> {
        debug_assert_eq!(
            self.words[ENTRIES] as usize,
            ENTRIES + self.entries,
            "an entry is missing"
        );
        self.words[MEMORIES] = self.words.len() as u32;
        self.words.extend(memories.iter().map(|&variable| variable as u32));
        let mut bytes = Vec::with_capacity(4 * self.words.len());
        crate::words::push_words(&mut bytes, &self.words);
        bytes
    }

    pub(crate) fn begin_entry(&mut self) {
        self.words[ENTRIES + self.entries] = self.words.len() as u32;
        self.entries += 1;
    }

    pub(crate) fn symbols(symbols: Symbols) -> [u32; 2] {
        match symbols {
            Symbols::Range(low, high) => [low, high],
            Symbols::Class(number) => [NUMBERED_CLASS, number as u32],
        }
    }

    pub(crate) fn look(&mut self, look: Look) -> u32 {
        self.words[FLAGS] |= HAS_LOOKS | if look.is_unicode() { DECODES } else { 0 };
        look as u32
    }

    pub(crate) fn fold(&mut self, fold: Fold) -> u32 {
        self.words[FLAGS] |= if fold == Fold::Unicode { DECODES } else { 0 };
        fold as u32
    }
}
