//! The program of the general engine in a [`Table`]: a header, the instructions, and the ranges of
//! the characters outside ASCII.
//!
//! One table holds up to three versions of a pattern, each an [`Entry`], over the same columns.

mod instruction;

pub use instruction::{
    Counter, HEAD_WORDS, Instruction, Literal, MOST_WORDS, Reference, Repeat, Saving,
    SharingAround, WAY_WORDS, Way, Ways, flag, tag,
};

use crate::look::Context;
use crate::shims::chunks;
use crate::table::Table;
use crate::words::floor_pair;

/// The first word of an instruction. No instruction is at 0, so that stands for none.
pub type Pc = u32;

/// What can come next on some way, with a bit for each kind of byte. Bytes may share a bit.
pub type Lookahead = u64;

/// The bits of a [`Lookahead`] that are not for symbols of one byte.
pub const EDGE_BIT: u8 = 0;
pub const LEADING_BIT: u8 = 1;
/// No way has this one, so that nothing starts inside a character.
pub const CONTINUATION_BIT: u8 = 2;
pub const ANYTHING: Lookahead = !(1 << CONTINUATION_BIT);

/// So many classes can be left out of the ranges, and tell columns apart by their own tables.
pub const LARGE_CLASSES: usize = 4;
/// A backtracker on a budget keeps this many counters.
pub const BACKTRACKED_COUNTERS: usize = 8;

numbered! {
    enum Entry {
        /// In order of preference, with the groups.
        Preferred,
        /// Only the same whole texts.
        Whole,
        /// Those texts backwards.
        Reversed,
    }
}

numbered! {
    /// Where the lazy DFA has its states.
    enum StateMemory {
        /// In the thread's cache, from one call to the next.
        Cache,
        /// On the stack for one call, and on the heap once they outgrow that.
        StackThenHeap,
        /// On the stack alone. A sweep that outgrows it gives up.
        Stack,
    }
}

/// Which kinds of backtracking go before the lazy DFA, or replace it.
#[derive(Clone, Copy, Debug)]
pub struct Backtracking {
    /// Whether a try is first made on a budget and without a visited set.
    pub begins_plainly: bool,
    pub memoized: Memoized,
}

impl Backtracking {
    pub const NEVER: Self = Self { begins_plainly: false, memoized: Memoized::Never };
}

numbered! {
    /// When the backtracker keeps a visited set.
    enum Memoized {
        Never,
        /// Where the lazy DFA has proved slow, and the end of the match is known.
        OnBudget,
        /// For every try that is still open. The lazy DFA then only sweeps.
        WithoutBudget,
    }
}

/// The words of the header.
pub mod field {
    pub const STARTS: usize = 0;
    /// A byte each for the two fields of `Backtracking`, and for the `StateMemory`.
    pub const METHODS: usize = 3;
    pub const CONTEXTS: usize = 4;
    pub const LARGEST_BOUND: usize = 5;
    pub const BYTE_COLUMNS: usize = 6;
    pub const CHARACTER_COLUMNS: usize = 7;
    pub const RANGES: usize = 8;
    pub const RANGES_END: usize = 9;
    pub const LARGE_COUNT: usize = 10;
    /// Two lookaheads of two words each.
    pub const OPENING: usize = 11;
    pub const LARGE: usize = 15;
    pub const COLUMN_BY_BYTE: usize = LARGE + super::LARGE_CLASSES;
    pub const BIT_BY_BYTE: usize = COLUMN_BY_BYTE + 64;
    pub const END: usize = BIT_BY_BYTE + 64;
}

#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub table: &'a Table,
    header: &'a [[u8; 4]; field::END],
}

impl<'a> Program<'a> {
    /// `table` must hold a program.
    #[inline(always)]
    pub fn new(table: &'a Table) -> Self {
        let header = chunks(&table.words[4 * Table::BODY..]).first_chunk();
        Self { table, header: header.expect("a program has a header") }
    }

    #[inline(always)]
    fn field(self, index: usize) -> u32 {
        u32::from_le_bytes(self.header[index])
    }

    #[inline(always)]
    fn by_byte(self, first: usize, byte: u8) -> u8 {
        self.header.as_flattened()[4 * first + usize::from(byte)]
    }

    #[inline(always)]
    pub fn start(self, entry: Entry) -> Pc {
        self.field(field::STARTS + entry as usize)
    }

    #[inline(always)]
    pub fn backtracking(self) -> Backtracking {
        let [begins_plainly, memoized, ..] = self.header[field::METHODS];
        Backtracking {
            begins_plainly: begins_plainly != 0,
            memoized: Memoized::ALL[usize::from(memoized).min(Memoized::ALL.len() - 1)],
        }
    }

    /// Whether the two bytes at `at` allow a preferred match to start there.
    #[inline(always)]
    pub fn may_start(self, text: &[u8], at: usize) -> bool {
        let allows = |index: usize| {
            let (low, high) = (
                self.header[field::OPENING + 2 * index],
                self.header[field::OPENING + 2 * index + 1],
            );
            instruction::pair(low, high) & self.lookahead(text.get(at + index).copied()) != 0
        };
        at >= text.len() || (allows(0) & allows(1))
    }

    #[inline]
    pub fn memory(self) -> StateMemory {
        StateMemory::ALL[usize::from(self.header[field::METHODS][2])]
    }

    /// Whether its assertions tell `context` from [`Context::Other`].
    #[inline]
    pub fn sees(self, context: Context) -> bool {
        self.field(field::CONTEXTS) >> context as u32 & 1 == 1
    }

    /// The highest bound of any repetition.
    #[inline]
    pub fn largest_bound(self) -> u32 {
        self.field(field::LARGEST_BOUND)
    }

    /// The bit that stands for `byte` in a [`Lookahead`].
    #[inline(always)]
    pub fn lookahead(self, byte: Option<u8>) -> Lookahead {
        1 << (byte.map_or(EDGE_BIT, |byte| self.by_byte(field::BIT_BY_BYTE, byte)) % 64)
    }

    /// The symbols of one byte fall into this many columns, within which all are treated alike.
    #[inline(always)]
    pub fn byte_columns(self) -> usize {
        self.field(field::BYTE_COLUMNS) as usize
    }

    #[inline(always)]
    pub fn byte_column(self, byte: u8) -> usize {
        self.by_byte(field::COLUMN_BY_BYTE, byte).into()
    }

    /// The same for the characters outside ASCII, whose columns are numbered apart.
    #[inline]
    pub fn character_columns(self) -> usize {
        self.field(field::CHARACTER_COLUMNS) as usize
    }

    /// The number of its range, followed by a bit for each large class.
    #[inline(always)]
    pub fn character_column(self, symbol: u32) -> usize {
        let (start, end) =
            (4 * self.field(field::RANGES) as usize, 4 * self.field(field::RANGES_END) as usize);
        let mut column = floor_pair(&self.table.words[start..end], symbol).1 as usize;
        for index in 0..LARGE_CLASSES.min(self.field(field::LARGE_COUNT) as usize) {
            let class = self.table.classes[self.field(field::LARGE + index) as usize];
            column = 2 * column + usize::from(class.characters.contains(symbol));
        }
        column
    }
}
