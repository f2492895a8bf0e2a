//! What the tables of a machine and of a program share: a header, and the symbols that they read.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use crate::class::Class;
use crate::look::Arounds;
#[cfg(feature = "alloc")]
use crate::{fold::Fold, look::Look};
use crate::{utf8, words::word};

/// The words of the header. The memories end the table.
const FLAGS: usize = 0;
const COUNTERS: usize = 1;
const REGISTERS: usize = 2;
const MEMORIES: usize = 3;

const IS_UTF8: u32 = 1;
const HAS_LOOKS: u32 = 2;
const DECODES: u32 = 4;

/// Stands for the low end of a range where a class is given by its number.
const NUMBERED_CLASS: u32 = u32::MAX;

pub struct Table {
    pub words: &'static [u8],
    pub classes: &'static [&'static Class],
    pub arounds: Option<&'static dyn Arounds>,
}

/// What one step can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    Range(u32, u32),
    Class(usize),
}

impl Symbols {
    #[cfg(feature = "alloc")]
    pub(crate) fn pack(self) -> [u32; 2] {
        match self {
            Self::Range(low, high) => [low, high],
            Self::Class(number) => [NUMBERED_CLASS, number as u32],
        }
    }

    #[inline(always)]
    pub(crate) fn unpack(words: [u32; 2]) -> Self {
        match words {
            [NUMBERED_CLASS, number] => Self::Class(number as usize),
            [low, high] => Self::Range(low, high),
        }
    }
}

impl Table {
    /// The first word after the header.
    pub(crate) const BODY: usize = MEMORIES + 1;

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

    #[inline]
    pub fn has_looks(&self) -> bool {
        self.word(FLAGS) & HAS_LOOKS != 0
    }

    /// Whether something decodes characters, so that a stream must not stop inside one.
    #[inline]
    pub fn decodes(&self) -> bool {
        self.word(FLAGS) & DECODES != 0
    }

    #[inline]
    pub fn counters(&self) -> usize {
        self.index(COUNTERS)
    }

    #[inline]
    pub fn registers(&self) -> usize {
        self.index(REGISTERS)
    }

    #[inline]
    pub const fn has_memories(&self) -> bool {
        self.index(MEMORIES) < self.words.len() / 4
    }

    pub fn memories(&self) -> impl Iterator<Item = usize> {
        (self.index(MEMORIES)..self.words.len() / 4).map(|index| self.index(index))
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
        match symbols {
            Symbols::Class(class) => self.classes[class].width_at(text, at),
            Symbols::Range(low, high) => match self.symbol_at(text, at) {
                (symbol, width) if (low..=high).contains(&symbol) => width,
                _ => 0,
            },
        }
    }
}

/// Writes the words of a [`Table`].
#[cfg(feature = "alloc")]
pub struct TableWriter {
    pub(crate) words: Vec<u32>,
    /// The states of a machine that have been written.
    pub(crate) states: usize,
}

#[cfg(feature = "alloc")]
impl TableWriter {
    pub fn new(is_utf8: bool, counters: usize, registers: usize, states: usize) -> Self {
        let mut words = vec![0; Table::BODY + states];
        words[FLAGS] = if is_utf8 { IS_UTF8 | DECODES } else { 0 };
        (words[COUNTERS], words[REGISTERS]) = (counters as u32, registers as u32);
        Self { words, states: 0 }
    }

    pub fn finish(mut self, memories: &[usize]) -> Vec<u8> {
        self.words[MEMORIES] = self.words.len() as u32;
        self.words.extend(memories.iter().map(|&variable| variable as u32));
        let mut bytes = Vec::with_capacity(4 * self.words.len());
        crate::words::push_words(&mut bytes, &self.words);
        bytes
    }

    pub(crate) fn look(&mut self, look: Look) -> u32 {
        self.words[FLAGS] |=
            HAS_LOOKS | if look.is_unicode() || look.around().is_some() { DECODES } else { 0 };
        look.number() as u32
    }

    pub(crate) fn fold(&mut self, fold: Fold) -> u32 {
        self.words[FLAGS] |= if fold == Fold::Unicode { DECODES } else { 0 };
        fold as u32
    }
}
