//! What the tables of a machine and of a program share: a header, and the symbols that they read.

use crate::class::Class;
use crate::look::Arounds;
use crate::{utf8, words::word};

/// The words of the header. The memories end the table.
pub const FLAGS: usize = 0;
pub const COUNTERS: usize = 1;
pub const REGISTERS: usize = 2;
pub const MEMORIES: usize = 3;

pub const IS_UTF8: u32 = 1;
pub const HAS_LOOKS: u32 = 2;
pub const DECODES: u32 = 4;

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
    pub fn pack(self) -> [u32; 2] {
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
    pub const BODY: usize = MEMORIES + 1;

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
