//! A match from one start that can stop after any symbol. It is slower than generated code, and serves
//! streams, mismatches, and the question whether more text could change an answer.

pub(crate) mod chunk;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use det_regex_core::table::{Symbols, Table};

use crate::cursor::Resume;
use crate::resumable::chunk::{Chunk, Recalling};
use crate::support::notes::{Notepad, Notes};
use crate::text::look::Spot;

/// The generated code of a pattern, entered mid-way: returns the state and offset it got to.
pub(crate) type Code = fn(Resume<'_>) -> (usize, usize);

/// What is to match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// The preferred match. No way is followed that would lose to one that has accepted.
    Prefix,
}

#[derive(Clone, Copy)]
pub struct Accepted {
    pub end: usize,
    /// In the machine of a lexer.
    pub rule: usize,
}

pub trait Resumable: Send + Sync + 'static {
    fn new(table: &'static Table, extent: Extent) -> Self
    where
        Self: Sized;

    /// Reads `chunk` from `from` to its end, or gives the offset in it of the symbol where it stops.
    fn advance(
        &mut self,
        table: &Table,
        code: Option<Code>,
        chunk: &Chunk<'_>,
        from: usize,
    ) -> Result<(), usize>;

    /// Shows `visit` all that could be read at `spot`, and returns whether the match could end.
    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool;

    /// The match of a prefix, if it reads no further than `at`, where it is.
    fn accepted(&self, table: &Table, chunk: &Chunk<'_>, at: usize) -> Option<Accepted>;

    /// Its registers, and what is left of a memory that it is matching.
    fn memories(&mut self) -> (&mut [usize], Option<&mut Recalling>);

    /// `None` if it would read all of the text again to go on.
    #[cfg(feature = "alloc")]
    fn boxed(&self) -> Option<Box<dyn Resumable>>;

    /// All that decides how it goes on, unless the text that it has read does too.
    #[cfg(feature = "alloc")]
    fn state(&self) -> Option<Vec<u32>>;
}

type Work<'a> = &'a mut dyn FnMut(&mut dyn Resumable);

/// An engine as data alone: its table, and the kind of [`Resumable`] that reads that.
#[derive(Clone, Copy)]
pub struct Stepwise {
    pub(crate) table: &'static Table,
    with_matcher: fn(&'static Table, Extent, Work<'_>),
}

impl Stepwise {
    pub const fn of<M: Resumable>(table: &'static Table) -> Self {
        fn with_matcher<M: Resumable>(table: &'static Table, extent: Extent, work: Work<'_>) {
            work(&mut M::new(table, extent));
        }
        Self { table, with_matcher: with_matcher::<M> }
    }

    /// Runs `work` on a new matcher, which is on the stack.
    pub(crate) fn run<T>(
        &self,
        extent: Extent,
        mut work: impl FnMut(&mut dyn Resumable) -> T,
    ) -> T {
        let mut outcome = None;
        (self.with_matcher)(self.table, extent, &mut |matcher| outcome = Some(work(matcher)));
        outcome.expect("the work has run")
    }

    pub fn has_references(&self) -> bool {
        self.table.has_memories()
    }

    /// For an engine of whole texts.
    pub fn is_full_match(&self, text: &[u8]) -> bool {
        let notes = &mut Notes::default();
        let (table, chunk) = (self.table, &Chunk::whole(text, Notepad::on(notes)));
        self.run(Extent::Whole, |matcher| {
            matcher.advance(table, None, chunk, 0).is_ok()
                && matcher.offers(table, chunk, chunk.spot(text.len()), &mut |_| {})
        })
    }
}
