//! The transitions of a state of the lazy DFA, as a pass reads them.
//!
//! A row has a cell for each column of bytes, one for the edge of the text, and one for each group of
//! columns outside ASCII. A group's own cells are made only once it is met.

use core::cell::Cell;

use det_regex_core::program::Program;
use det_regex_core::shims::cold_path;
use det_regex_core::utf8;

use crate::support::buffer::MOST_ITEMS;

/// A cell is a state or a record, and these flags. Any of them makes it at least `UNKNOWN`. More bits
/// beside that first flag point at a [question](super::questions).
pub(super) const UNKNOWN: u32 = MOST_ITEMS;
/// The thread that accepts began where all threads last had just started.
pub(super) const LEFTMOST_ACCEPTS: u32 = 1 << 29;
/// No thread is left after the symbol.
pub(super) const DEAD: u32 = 1 << 30;
/// A thread accepts before the symbol.
pub(super) const ACCEPTS: u32 = 1 << 31;

pub(super) const GROUP_COLUMNS: usize = 32;

/// A symbol and its width, which is 0 at the edge of the text.
pub(super) type Symbol = (u32, usize);

/// The symbol after `at`, or the one before it.
#[inline(always)]
pub(super) fn symbol_at(is_utf8: bool, text: &[u8], at: usize, is_forward: bool) -> Symbol {
    let mut start = if is_forward { at } else { at.wrapping_sub(1) };
    match text.get(start) {
        None => (0, 0),
        Some(&byte) if byte.is_ascii() || !is_utf8 => (byte.into(), 1),
        Some(_) => {
            while !is_forward && start > 0 && utf8::is_continuation(text[start]) {
                start -= 1;
            }
            utf8::decode(text, start)
        }
    }
}

/// Characters that were met lately, each with its column, which takes a binary search to find.
/// An alphabet fits whole.
pub(super) struct RecentColumns([Cell<[u32; 2]>; 128]);

impl RecentColumns {
    pub const fn new() -> Self {
        Self([const { Cell::new([u32::MAX, 0]) }; 128])
    }

    #[inline(always)]
    fn of(&self, program: Program<'_>, character: u32) -> usize {
        #[cold]
        #[inline(never)]
        fn search(program: Program<'_>, character: u32) -> u32 {
            program.character_column(character) as u32
        }
        let entry = &self.0[character as usize % self.0.len()];
        if entry.get()[0] != character {
            entry.set([character, search(program, character)]);
        }
        entry.get()[1] as usize
    }
}

/// Looks up the symbols of a text in the rows of states.
pub(super) struct Rows<'a> {
    words: &'a [u32],
    columns: &'a RecentColumns,
    program: Program<'a>,
    text: &'a [u8],
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub fn new(
        words: &'a [u32],
        columns: &'a RecentColumns,
        program: Program<'a>,
        text: &'a [u8],
    ) -> Self {
        Self { words, columns, program, text }
    }

    /// For a state and an offset: the cell for the next symbol, and that symbol's width.
    #[inline(always)]
    pub fn cells<const FORWARD: bool>(&self) -> impl Fn(u32, usize) -> (u32, usize) {
        let Self { program, text, .. } = *self;
        let singles = if program.table.is_utf8() { 0x80 } else { 0x100 };
        core::convert::identity(
            #[inline(always)]
            move |state: u32, at: usize| match text.get(if FORWARD {
                at
            } else {
                at.wrapping_sub(1)
            }) {
                Some(&byte) if u32::from(byte) < singles => (self.byte_cell(state, byte), 1),
                Some(&lead @ 0xC0..0xE0) if FORWARD && at + 1 < text.len() => {
                    (self.character_cell(state, utf8::decode(&[lead, text[at + 1]], 0).0), 2)
                }
                _ => {
                    cold_path();
                    self.other_cell(state, at, FORWARD)
                }
            },
        )
    }

    /// The cell for a symbol of one byte.
    #[inline(always)]
    pub fn byte_cell(&self, state: u32, byte: u8) -> u32 {
        // A pass waits for the state, so the column is added first.
        self.words[self.program.byte_column(byte)..][state as usize]
    }

    /// At the edge, or for any character. Inlined, it would take the registers of every pass.
    #[inline(never)]
    fn other_cell(&self, state: u32, at: usize, is_forward: bool) -> (u32, usize) {
        match symbol_at(true, self.text, at, is_forward) {
            (_, 0) => (self.words[state as usize + self.program.byte_columns()], 0),
            (character, width) => (self.character_cell(state, character), width),
        }
    }

    #[inline(always)]
    fn character_cell(&self, state: u32, character: u32) -> u32 {
        let Self { words, columns, program, .. } = *self;
        let column = columns.of(program, character);
        match words[state as usize + program.byte_columns() + 1 + column / GROUP_COLUMNS] {
            UNKNOWN => UNKNOWN,
            group => words[group as usize + column % GROUP_COLUMNS],
        }
    }
}

/// The low bits of a state's number say two things of it, which spares a search a load for each symbol.
pub(super) const MARKS: usize = 4;

/// The mark of a state that has no thread. In a search, no match has then begun.
pub(super) const IDLE: u32 = 1;

#[inline(always)]
pub(super) fn is_idle(state: u32) -> bool {
    state & IDLE != 0
}

/// Whether all its threads began with the symbol that was read last.
#[inline(always)]
pub(super) fn has_just_started(state: u32) -> bool {
    state & 2 != 0
}
