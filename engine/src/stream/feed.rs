//! Hands a text to a [`Resumable`], whole or in chunks that are cut anywhere.
//!
//! A matcher only ever sees whole characters, with the four bytes before them for its assertions, or
//! as many on either side as its look-arounds need.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
#[cfg(target_os = "uefi")]
pub(crate) use core::str::from_utf8;

use det_regex_core::reach::Reach;
use det_regex_core::table::Table;
use det_regex_core::utf8;
#[cfg(not(target_os = "uefi"))]
pub(crate) use simdutf8::compat::from_utf8;

#[cfg(feature = "alloc")]
use crate::UNSET;
use crate::resumable::chunk::Chunk;
#[cfg(feature = "alloc")]
use crate::resumable::chunk::Kept;
use crate::resumable::{Code, Extent, Resumable};
use crate::stream::carry::Carry;
use crate::stream::explain::{failure, invalid_utf8};
use crate::stream::failure::Failure;
use crate::support::notes::{Notepad, Notes};

/// Offsets are compared, so they must not wrap. No chunk is longer than this, and once they pass it
/// they are moved down to half of it.
const HIGHEST_OFFSET: usize = usize::MAX / 2;

pub fn validate(
    matcher: &mut impl Resumable,
    table: &Table,
    code: Code,
    text: &[u8],
) -> Result<(), Failure> {
    let notes = &mut Notes::default();
    let chunk = Chunk::whole(text, Notepad::on(notes));
    matcher
        .advance(table, Some(code), &chunk, 0)
        .map_err(|at| failure(matcher, table, &chunk, at))?;
    end(matcher, table, &chunk)
}

/// Ends the text where `chunk` ends.
fn end(matcher: &impl Resumable, table: &Table, chunk: &Chunk<'_>) -> Result<(), Failure> {
    match matcher.offers(table, chunk, chunk.spot(chunk.text.len()), &mut |_| {}) {
        true => Ok(()),
        false => Err(failure(matcher, table, chunk, chunk.text.len())),
    }
}

#[derive(Clone)]
pub struct Feed<M, C> {
    reader: Reader<M>,
    /// The last bytes that have been read, and then those that are waiting.
    carry: C,
    /// How many of them have been read.
    history: usize,
    outcome: Result<(), Failure>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    MoreToCome,
    Last,
}

#[derive(Clone)]
struct Reader<M> {
    matcher: M,
    table: &'static Table,
    code: Code,
    reach: Reach,
    /// The bytes that the matcher has read, but for those `forgotten`.
    offset: usize,
    forgotten: usize,
    #[cfg(feature = "alloc")]
    kept: Vec<Kept>,
}

impl<M: Resumable, C: Carry> Feed<M, C> {
    /// `C` must have the room that `reach` asks for.
    pub fn new(table: &'static Table, code: Code, reach: Reach) -> Self {
        let reader = Reader {
            matcher: M::new(table, Extent::Whole),
            table,
            code,
            reach,
            offset: 0,
            forgotten: 0,
            #[cfg(feature = "alloc")]
            kept: table
                .memories()
                .map(|variable| Kept { variable, start: 0, bytes: Vec::new() })
                .collect(),
        };
        Self { reader, carry: C::EMPTY, history: 0, outcome: Ok(()) }
    }

    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), Failure> {
        if self.outcome.is_ok() {
            self.outcome = self.join(chunk).map_err(|failure| self.reader.placed(failure));
        }
        self.outcome
    }

    pub fn finish(mut self) -> Result<(), Failure> {
        self.outcome?;
        let outcome = self.reader.advance(self.carry.as_ref(), self.history, Ending::Last);
        outcome.map(drop).map_err(|failure| self.reader.placed(failure))
    }

    /// The start of `chunk` is read from the carry, and the rest where it lies.
    fn join(&mut self, chunk: &[u8]) -> Result<(), Failure> {
        let (reach, joined) = (self.reader.reach, self.carry.append(chunk));
        if joined == chunk.len() && self.waiting() <= reach.backlog() {
            return Ok(());
        }
        let read = self.reader.advance(self.carry.as_ref(), self.history, Ending::MoreToCome)?;
        self.history = read.min(reach.history());
        self.carry.remove_first(read - self.history);
        if joined < chunk.len() {
            let read = self.reader.advance(chunk, joined - self.waiting(), Ending::MoreToCome)?;
            self.carry.remove_first(self.carry.as_ref().len());
            self.history = read.min(reach.history());
            let rest = &chunk[read - self.history..];
            let carried = self.carry.append(rest);
            debug_assert_eq!(carried, rest.len());
        }
        Ok(())
    }

    fn waiting(&self) -> usize {
        self.carry.as_ref().len() - self.history
    }
}

impl<M: Resumable> Reader<M> {
    fn placed(&self, failure: Failure) -> Failure {
        Failure { offset: failure.offset.saturating_add(self.forgotten), ..failure }
    }

    /// Reads as much of `text` from `from` on as need not wait for more, and returns where that ends.
    fn advance(&mut self, text: &[u8], from: usize, ending: Ending) -> Result<usize, Failure> {
        let is_last = ending == Ending::Last;
        let (usable, is_invalid) = self.usable(&text[from..], is_last);
        let (context, notes) = (&text[..from + usable], &mut Notes::default());
        let mut to = context.len();
        if !is_last && !is_invalid && self.reach.preview() > 0 {
            to = from + usable.saturating_sub(self.reach.preview());
            to -= utf8::unfinished(&text[from..to]);
        }
        let chunk = Chunk {
            text: &text[..to],
            context,
            notes: Notepad::on(notes),
            base: self.offset.wrapping_sub(from),
            #[cfg(feature = "alloc")]
            kept_until: self.offset,
            #[cfg(feature = "alloc")]
            kept: &self.kept,
        };
        match self.matcher.advance(self.table, Some(self.code), &chunk, from) {
            Err(at) => return Err(failure(&self.matcher, self.table, &chunk, at)),
            Ok(()) if is_invalid => {
                return Err(invalid_utf8(&self.matcher, self.table, &chunk, to));
            }
            Ok(()) if is_last => return end(&self.matcher, self.table, &chunk).map(|()| to),
            Ok(()) => {}
        }
        #[cfg(feature = "alloc")]
        self.keep_memories(&text[from..to]);
        self.offset += to - from;
        if self.offset > HIGHEST_OFFSET {
            self.move_down();
        }
        Ok(to)
    }

    /// An open memory keeps its distance from the offset. Any other goes to 0, far from the text.
    #[cold]
    fn move_down(&mut self) {
        let longest = 0;
        #[cfg(feature = "alloc")]
        let longest = self.kept.iter().map(|kept| kept.bytes.len()).fold(longest, usize::max);
        let distance = self.offset.saturating_sub(HIGHEST_OFFSET / 2 + longest);
        #[cfg(feature = "alloc")]
        for kept in &mut self.kept {
            let (registers, recalling) = self.matcher.memories();
            let Some([start, end, ..]) =
                registers.get_mut(2 * kept.variable..).filter(|it| it[0] != UNSET)
            else {
                continue;
            };
            let by = if *end == UNSET { distance } else { *start };
            (*start, *end) = (*start - by, if *end == UNSET { UNSET } else { *end - by });
            kept.start = *start;
            if let Some(left) = recalling.filter(|it| it.variable == kept.variable) {
                (left.next, left.end) = (left.next - by, left.end - by);
            }
        }
        (self.offset, self.forgotten) =
            (self.offset - distance, self.forgotten.saturating_add(distance));
    }

    /// How much of `bytes` the matcher can have now, and whether invalid UTF-8 follows that.
    fn usable(&self, bytes: &[u8], is_last: bool) -> (usize, bool) {
        if self.table.is_utf8() {
            return match from_utf8(bytes) {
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
        let registers = self.matcher.memories().0;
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
