//! Matches by the lazy DFA from one start.

use alloc::vec::Vec;
use core::ops::Range;

use det_regex_core::program::Program;
use det_regex_core::table::Table;

use super::cache::Goal;
use super::memory::with_cache;
use super::pass::{Limits, Pass};
use super::trace::{AtEnd, Memories, Saved, Trail};
use crate::cursor::Outcome;
use crate::resumable::chunk::Chunk;
use crate::support::buffer::given_room;
use crate::support::notes::Notepad;
use crate::text::look::Spot;

#[inline(never)]
pub(crate) fn run(
    program: Program<'_>,
    goal: Goal,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Outcome {
    given_room(with_cache(program, |cache| {
        let state =
            cache.start(program, goal, Spot::within(text, span.start, notes), span.len())?;
        let mut pass = Pass::new(state, span.start, notes);
        let mut trail = (goal == Goal::Groups).then(|| Trail::new(slots.len(), span.len()));
        if trail.is_some() || program.table.has_memories() {
            let (chunk, memories) =
                (Chunk::whole(&text[..span.end], notes), &mut Memories::new(program));
            cache.trace(
                program,
                (&chunk, text),
                &mut pass,
                memories,
                trail.as_mut(),
                AtEnd::Conclude,
            )?;
        } else if cache.forward(program, text, &mut pass, Limits::to(span.end))? {
            cache.conclude::<true>(program, text, &mut pass)?;
        }
        let accepted = pass.accepted.filter(|&end| goal == Goal::Prefix || end == span.end);
        if let (Some(trail), Some(_)) = (&trail, accepted) {
            slots.fill(crate::UNSET);
            trail.unwind(cache, None, slots);
        }
        notes.reach(pass.at);
        Ok(Outcome { reached: pass.at, accepted })
    }))
}

/// Every save on the preferred way through all of `span`, which matches.
pub fn every_save(
    table: &'static Table,
    text: &[u8],
    span: Range<usize>,
    notes: Notepad<'_>,
) -> Vec<Saved> {
    let program = Program::new(table);
    given_room(with_cache(program, |cache| {
        let state = cache.start(
            program,
            Goal::Groups,
            Spot::within(text, span.start, notes),
            span.len(),
        )?;
        let (mut pass, mut trail) =
            (Pass::new(state, span.start, notes), Trail::complete(span.len()));
        let (chunk, memories) =
            (Chunk::whole(&text[..span.end], notes), &mut Memories::new(program));
        cache.trace(
            program,
            (&chunk, text),
            &mut pass,
            memories,
            Some(&mut trail),
            AtEnd::Conclude,
        )?;
        debug_assert_eq!(pass.accepted, Some(span.end));
        Ok(trail.every_save(cache))
    }))
}
