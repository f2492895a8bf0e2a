//! Hands a text to a [`Core`], whole or in chunks that are cut anywhere.
//!
//! A core only ever sees whole characters, with the four bytes before them for its assertions.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::explain::mismatch;
use super::table::Table;
use super::walk::Recalling;
use super::{Code, Core, Spot, utf8};
use crate::Mismatch;

const HISTORY: usize = 4;
/// The start of a chunk is joined to the end of the last for this many bytes, so that what follows
/// has its history inside the chunk.
const SEAM: usize = 8;

/// The part of the text that is at hand.
pub struct Chunk<'a> {
    pub(super) text: &'a [u8],
    /// The offset of `text` in the whole.
    pub(super) base: usize,
    /// The offset in the whole up to which memories are in `kept` rather than in `text`.
    #[cfg(feature = "alloc")]
    kept_until: usize,
    #[cfg(feature = "alloc")]
    kept: &'a [Kept],
}

/// What a memory holds of earlier chunks.
#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Kept {
    variable: usize,
    start: usize,
    bytes: Vec<u8>,
}

impl<'a> Chunk<'a> {
    pub(super) fn whole(text: &'a [u8]) -> Self {
        Self {
            text,
            base: 0,
            #[cfg(feature = "alloc")]
            kept_until: 0,
            #[cfg(feature = "alloc")]
            kept: &[],
        }
    }

    pub(super) fn spot(&self, at: usize) -> Spot<'a> {
        Spot { text: self.text, at, offset: self.base.wrapping_add(at) }
    }

    /// The start of what is left of a memory: as much as lies in one piece.
    pub(super) fn memory(&self, left: &Recalling) -> &'a [u8] {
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

pub(crate) fn validate(
    core: &mut impl Core,
    table: &Table,
    code: Code,
    text: &[u8],
) -> Result<(), Mismatch> {
    let chunk = Chunk::whole(text);
    core.advance(table, code, &chunk, 0).map_err(|at| mismatch(core, table, &chunk, at, false))?;
    end(core, table, &chunk)
}

/// Ends the text where `chunk` ends.
fn end(core: &impl Core, table: &Table, chunk: &Chunk<'_>) -> Result<(), Mismatch> {
    match core.offers(table, chunk, chunk.spot(chunk.text.len()), &mut |_| {}) {
        true => Ok(()),
        false => Err(mismatch(core, table, chunk, chunk.text.len(), false)),
    }
}

#[derive(Clone)]
pub(crate) struct Feed<C> {
    core: C,
    table: &'static Table,
    code: Code,
    /// The bytes that the core has read.
    offset: usize,
    /// The last few of those, then an unfinished character.
    carry: [u8; HISTORY + 3],
    history: usize,
    carried: usize,
    #[cfg(feature = "alloc")]
    kept: Vec<Kept>,
    failure: Result<(), Mismatch>,
}

impl<C: Core> Feed<C> {
    pub fn new(core: C, table: &'static Table, code: Code) -> Self {
        Self {
            core,
            table,
            code,
            offset: 0,
            carry: [0; HISTORY + 3],
            history: 0,
            carried: 0,
            #[cfg(feature = "alloc")]
            kept: table
                .memories()
                .map(|variable| Kept { variable, start: 0, bytes: Vec::new() })
                .collect(),
            failure: Ok(()),
        }
    }

    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), Mismatch> {
        if self.failure.is_ok() {
            self.failure = self.join(chunk);
        }
        self.failure.clone()
    }

    pub fn finish(mut self) -> Result<(), Mismatch> {
        self.failure.clone()?;
        let carry = self.carry;
        self.read(&carry[..self.carried], self.history, true)
    }

    fn join(&mut self, chunk: &[u8]) -> Result<(), Mismatch> {
        let (carried, joined) = (self.carried, chunk.len().min(SEAM));
        let mut seam = [0; HISTORY + 3 + SEAM];
        seam[..carried].copy_from_slice(&self.carry[..carried]);
        seam[carried..carried + joined].copy_from_slice(&chunk[..joined]);
        self.read(&seam[..carried + joined], self.history, false)?;
        if joined < chunk.len() {
            self.read(chunk, joined - (self.carried - self.history), false)?;
        }
        Ok(())
    }

    /// Reads `text` from `from` on, and carries over what must wait for more.
    fn read(&mut self, text: &[u8], from: usize, is_last: bool) -> Result<(), Mismatch> {
        let (usable, is_invalid) = self.usable(&text[from..], is_last);
        let to = from + usable;
        let chunk = Chunk {
            text: &text[..to],
            base: self.offset.wrapping_sub(from),
            #[cfg(feature = "alloc")]
            kept_until: self.offset,
            #[cfg(feature = "alloc")]
            kept: &self.kept,
        };
        match self.core.advance(self.table, self.code, &chunk, from) {
            Err(at) => return Err(mismatch(&self.core, self.table, &chunk, at, false)),
            Ok(()) if is_invalid => return Err(mismatch(&self.core, self.table, &chunk, to, true)),
            Ok(()) if is_last => return end(&self.core, self.table, &chunk),
            Ok(()) => {}
        }
        #[cfg(feature = "alloc")]
        self.keep_memories(&text[from..to]);
        self.offset = self.offset.wrapping_add(usable);
        self.history = to.min(HISTORY);
        let carry = &text[to - self.history..];
        self.carried = carry.len();
        self.carry[..carry.len()].copy_from_slice(carry);
        Ok(())
    }

    /// How much of `bytes` the core can have now, and whether invalid UTF-8 follows that.
    fn usable(&self, bytes: &[u8], is_last: bool) -> (usize, bool) {
        if self.table.reads_characters() {
            return match simdutf8::compat::from_utf8(bytes) {
                Ok(_) => (bytes.len(), false),
                Err(error) => (error.valid_up_to(), is_last || error.error_len().is_some()),
            };
        }
        let waits = self.table.decodes() && !is_last;
        (bytes.len() - if waits { utf8::unfinished(bytes) } else { 0 }, false)
    }

    /// Copies what the memories hold of the bytes just `read`. An open one has no end yet.
    #[cfg(feature = "alloc")]
    fn keep_memories(&mut self, read: &[u8]) {
        let registers = self.core.registers();
        for kept in &mut self.kept {
            let Some(&[start, end, ..]) = registers.get(2 * kept.variable..) else { continue };
            if start >= self.offset {
                kept.start = start;
                kept.bytes.clear();
            }
            let inside = |offset: usize| offset.saturating_sub(self.offset).min(read.len());
            kept.bytes.extend_from_slice(read.get(inside(start)..inside(end)).unwrap_or_default());
        }
    }
}
