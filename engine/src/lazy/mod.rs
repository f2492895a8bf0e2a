//! The lazy DFA, which runs any program in time linear in the text.
//!
//! The lists of [threads] of a Pike VM become its states, with their counts kept as counts, and each
//! is worked out when a text first needs it.

#[cfg(feature = "alloc")]
pub mod anchored;
mod cache;
pub mod kept;
#[cfg(feature = "alloc")]
pub(crate) mod marks;
mod memory;
mod packed;
mod pass;
mod questions;
mod records;
#[cfg(feature = "alloc")]
pub(crate) mod remembering;
mod step;
#[cfg(feature = "alloc")]
pub mod stream;
mod threads;
#[cfg(feature = "alloc")]
mod trace;
mod transitions;

use det_regex_core::program::{Program, StateMemory};
use det_regex_core::table::Table;

use crate::support::buffer::Full;
#[cfg(feature = "alloc")]
use crate::support::buffer::given_room;
use crate::support::notes::Notepad;
use crate::text::look::Spot;
use crate::text::skip::next_boundary;
use cache::Cache;
pub(crate) use cache::Goal;
use memory::with_cache;
use pass::{Limits, Pass};

/// The outcome of trying all starts side by side.
pub(crate) enum Swept {
    Found(usize, usize),
    NoneBefore(usize),
    /// The pattern may not allocate, and the stack has too little room.
    GaveUp,
}

impl Swept {
    /// A try that gave up has settled nothing, so where there can be one this must not go on.
    fn for_want_of_room(program: Program<'_>) -> Self {
        if program.memory() != StateMemory::Stack {
            #[cfg(feature = "alloc")]
            return given_room(Err(Full));
        }
        Self::GaveUp
    }
}

/// Looks for the leftmost match from `start` on. After `least_bytes` it stops at the first
/// offset where no match has begun, so that a probe can take over again.
#[inline(never)]
pub(crate) fn sweep(
    table: &Table,
    text: &[u8],
    start: usize,
    least_bytes: usize,
    notes: Notepad<'_>,
) -> Swept {
    let (program, start) = (Program::new(table), next_boundary(table, text, start));
    let outcome = with_cache(program, |cache| {
        let state = cache.start(
            program,
            Goal::Search,
            Spot::within(text, start, notes),
            text.len() - start,
        )?;
        let mut pass = Pass::new(state, start, notes);
        if cache.forward(
            program,
            text,
            &mut pass,
            Limits { end: text.len(), stops_if_idle_from: start.saturating_add(least_bytes) },
        )? {
            cache.conclude::<true>(program, text, &mut pass)?;
        }
        notes.reach(pass.at);
        cache.swept(program, text, start, &pass)
    });
    outcome.unwrap_or_else(|Full| Swept::for_want_of_room(program))
}

/// For a pattern whose every match ends with the text: the leftmost one from `start` on.
#[inline(never)]
pub(crate) fn sweep_back(table: &Table, text: &[u8], start: usize, notes: Notepad<'_>) -> Swept {
    let program = Program::new(table);
    match with_cache(program, |cache| cache.first_start(program, text, start, text.len(), notes)) {
        Ok(Some(first)) => Swept::Found(first, text.len()),
        Ok(None) => Swept::NoneBefore(text.len() + 1),
        Err(Full) => Swept::for_want_of_room(program),
    }
}

impl Cache<'_> {
    /// What a search from `start` has found, once its `pass` has stopped.
    #[inline(always)]
    fn swept(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        start: usize,
        pass: &Pass<'_>,
    ) -> Result<Swept, Full> {
        let Some(end) = pass.accepted else {
            return Ok(Swept::NoneBefore(pass.at + usize::from(pass.at == text.len())));
        };
        if let Some(after) = pass.after_start() {
            let first =
                after - transitions::symbol_at(program.table.is_utf8(), text, after, false).1;
            return Ok(Swept::Found(first, end));
        }
        let first = self.first_start(program, text, start, end, pass.notes)?;
        debug_assert!(first.is_some(), "what matches forwards matches backwards");
        Ok(Swept::Found(first.unwrap_or(start), end))
    }

    #[inline(never)]
    fn forward(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass<'_>,
        limits: Limits,
    ) -> Result<bool, Full> {
        self.advance::<true>(program, text, pass, limits, |_| {})
    }

    /// The lowest start from `floor` up of a match that ends at `end`.
    #[inline(never)]
    fn first_start(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        floor: usize,
        end: usize,
        notes: Notepad<'_>,
    ) -> Result<Option<usize>, Full> {
        let floor = next_boundary(program.table, &text[..end], floor);
        let state =
            self.start(program, Goal::Reversed, Spot::within(text, end, notes), end - floor)?;
        let mut pass = Pass::new(state, end, notes);
        if self.advance::<false>(program, text, &mut pass, Limits::to(floor), |_| {})? {
            self.conclude::<false>(program, text, &mut pass)?;
        }
        Ok(pass.accepted)
    }
}
