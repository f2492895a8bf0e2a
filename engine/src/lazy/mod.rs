//! The lazy DFA, which runs any program in time linear in the text.
//!
//! The lists of [threads] of a Pike VM become its states, with their counts kept as counts, and each
//! is worked out when a text first needs it.

#[cfg(feature = "alloc")]
pub mod anchored;
mod cache;
pub mod kept;
mod memory;
mod packed;
mod pass;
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
pub(crate) fn sweep(table: &Table, text: &[u8], start: usize, least_bytes: usize) -> Swept {
    let (program, start) = (Program::new(table), next_boundary(table, text, start));
    let outcome = with_cache(program, |cache| {
        let state =
            cache.start(program, Goal::Search, Spot::within(text, start), text.len() - start)?;
        let mut pass = Pass::new(state, start);
        if cache.forward(
            program,
            text,
            &mut pass,
            Limits { end: text.len(), stops_if_idle_from: start.saturating_add(least_bytes) },
        )? {
            cache.conclude::<true>(program, text, &mut pass)?;
        }
        let Some(end) = pass.accepted else {
            return Ok(Swept::NoneBefore(pass.at + usize::from(pass.at == text.len())));
        };
        if let Some(after) = pass.after_start() {
            let first = after - transitions::symbol_at(table.is_utf8(), text, after, false).1;
            return Ok(Swept::Found(first, end));
        }
        let first = cache.first_start(program, text, start, end)?;
        debug_assert!(first.is_some(), "what matches forwards matches backwards");
        Ok(Swept::Found(first.unwrap_or(start), end))
    });
    outcome.unwrap_or_else(|Full| Swept::for_want_of_room(program))
}

/// For a pattern whose every match ends with the text: the leftmost one from `start` on.
#[inline(never)]
pub(crate) fn sweep_back(table: &Table, text: &[u8], start: usize) -> Swept {
    let program = Program::new(table);
    match with_cache(program, |cache| cache.first_start(program, text, start, text.len())) {
        Ok(Some(first)) => Swept::Found(first, text.len()),
        Ok(None) => Swept::NoneBefore(text.len() + 1),
        Err(Full) => Swept::for_want_of_room(program),
    }
}

/// A bit for each offset from which the rest of `text` matches.
#[cfg(feature = "std")]
pub(crate) fn match_starts(table: &Table, text: &[u8]) -> alloc::vec::Vec<u64> {
    let (program, mut bits) = (Program::new(table), alloc::vec![0; text.len() / 64 + 1]);
    given_room(with_cache(program, |cache| {
        let state =
            cache.start(program, Goal::Reversed, Spot::within(text, text.len()), text.len())?;
        let (mut pass, mut is_alive) = (Pass::new(state, text.len()), true);
        while is_alive {
            is_alive = match pass.at.checked_sub(1) {
                Some(limit) => {
                    cache.advance::<false>(program, text, &mut pass, Limits::to(limit))?
                }
                None => cache.conclude::<false>(program, text, &mut pass).map(|()| false)?,
            };
            pass.accepted.into_iter().for_each(|at| bits[at / 64] |= 1 << (at % 64));
        }
        Ok(())
    }));
    bits
}

impl Cache<'_> {
    #[inline(never)]
    fn forward(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass,
        limits: Limits,
    ) -> Result<bool, Full> {
        self.advance::<true>(program, text, pass, limits)
    }

    /// The lowest start from `floor` up of a match that ends at `end`.
    #[inline(never)]
    fn first_start(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        floor: usize,
        end: usize,
    ) -> Result<Option<usize>, Full> {
        let floor = next_boundary(program.table, &text[..end], floor);
        let state = self.start(program, Goal::Reversed, Spot::within(text, end), end - floor)?;
        let mut pass = Pass::new(state, end);
        if self.advance::<false>(program, text, &mut pass, Limits::to(floor))? {
            self.conclude::<false>(program, text, &mut pass)?;
        }
        Ok(pass.accepted)
    }
}
