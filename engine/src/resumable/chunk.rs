//! The part of a text that is at hand, and the memories that reach back before it.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use det_regex_core::fold::Fold;
use det_regex_core::table::{Symbols, Table};

use crate::support::notes::Notepad;
use crate::text::look::Spot;
use crate::text::recall;

pub struct Chunk<'a> {
    pub(crate) text: &'a [u8],
    /// The same, and what look-arounds can see beyond it.
    pub(crate) context: &'a [u8],
    pub(crate) notes: Notepad<'a>,
    /// The offset of `text` in the whole.
    pub(crate) base: usize,
    /// The offset in the whole up to which memories are in `kept` rather than in `text`.
    #[cfg(feature = "alloc")]
    pub(crate) kept_until: usize,
    #[cfg(feature = "alloc")]
    pub(crate) kept: &'a [Kept],
}

/// What a memory holds of earlier chunks.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct Kept {
    pub variable: usize,
    pub start: usize,
    pub bytes: Vec<u8>,
}

impl<'a> Chunk<'a> {
    pub(crate) fn whole(text: &'a [u8], notes: Notepad<'a>) -> Self {
        Self {
            text,
            context: text,
            notes,
            base: 0,
            #[cfg(feature = "alloc")]
            kept_until: 0,
            #[cfg(feature = "alloc")]
            kept: &[],
        }
    }

    pub(crate) fn spot(&self, at: usize) -> Spot<'a> {
        Spot { offset: self.base.wrapping_add(at), ..Spot::within(self.context, at, self.notes) }
    }

    /// The start of what is left of a memory: as much as lies in one piece.
    pub(crate) fn memory(&self, left: &Recalling) -> &'a [u8] {
        #[cfg(feature = "alloc")]
        if left.next < self.kept_until {
            let kept = self.kept.iter().find(|kept| kept.variable == left.variable);
            let rest = kept.and_then(|kept| kept.bytes.get(left.next.wrapping_sub(kept.start)..));
            return rest.unwrap_or_default();
        }
        let range = left.next.wrapping_sub(self.base)..left.end.wrapping_sub(self.base);
        self.text.get(range).unwrap_or_default()
    }
}

/// What is left to match of a memory.
#[derive(Clone, Copy)]
pub struct Recalling {
    pub variable: usize,
    pub fold: Fold,
    /// Offsets in the whole text.
    pub next: usize,
    pub end: usize,
}

impl Recalling {
    /// Matches what it can at `at`. Returns the bytes read, and what is then left, if anything.
    pub fn step(self, table: &Table, chunk: &Chunk<'_>, at: usize) -> (usize, Option<Self>) {
        let (memory, ahead) = (chunk.memory(&self), &chunk.text[at..]);
        let (recalled, read) = recall::common_symbols(memory, ahead, self.fold, table.is_utf8());
        let next = self.next.wrapping_add(recalled);
        (read, (next != self.end).then_some(Self { next, ..self }))
    }

    /// Shows `visit` the symbol that is to come next.
    pub fn offer(&self, table: &Table, chunk: &Chunk<'_>, visit: &mut dyn FnMut(Symbols)) {
        if let (symbol, 1..) = table.symbol_at(chunk.memory(self), 0) {
            visit(Symbols::Range(symbol, symbol));
        }
    }
}
