//! Matches from one start, for a pattern that has no machine.

use alloc::vec::Vec;
use core::ops::Range;

use det_regex_core::program::Program;
use det_regex_core::table::Table;

use super::backtrack::{Task, Try};
use super::cache::Goal;
use super::credit::{self, Price};
use super::given_room;
use super::memory::with_cache;
use super::pass::Pass;
use super::trace::{Memories, Saved, Trail};
use crate::chunk::{Chunk, Spot};
use crate::cursor::Cursor;

/// Does with the program in `table` what generated code would do with `cursor`.
pub fn run_general(cursor: &mut Cursor<'_>, table: &'static Table) {
    let (program, start, end) = (Program::new(table), cursor.at, cursor.text.len());
    let goal = Goal::of(cursor.mode);
    let (reached, accepted) = anchored(program, goal, cursor.context, start..end, cursor.registers);
    cursor.conclude(reached, accepted, &[]);
}

/// Matches from the start of `span`. Returns how far it read, and where it accepted.
pub(crate) fn anchored(
    program: Program<'_>,
    goal: Goal,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
) -> (usize, Option<usize>) {
    let price = if goal == Goal::Groups { Price::GROUPS } else { Price::ONE_PASS };
    let end = (goal != Goal::Prefix).then_some(span.end);
    match (Task { program, entry: program.start(goal.entry()), text, end, price })
        .run(span.start, slots)
    {
        Try::Matched(end) => (end, Some(end)),
        Try::Failed { reached, cost } => {
            credit::settle(program, cost as usize, Price::ONE_PASS.of(reached - span.start));
            (reached, None)
        }
        Try::GaveUp => by_automaton(program, goal, text, span, slots),
    }
}

#[inline(never)]
pub(crate) fn by_automaton(
    program: Program<'_>,
    goal: Goal,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
) -> (usize, Option<usize>) {
    given_room(with_cache(program, |cache| {
        let state = cache.start(program, goal, Spot::within(text, span.start), span.len())?;
        let mut pass = Pass::new(state, span.start);
        let mut trail = (goal == Goal::Groups).then(|| Trail::new(slots.len(), span.len()));
        if trail.is_some() || program.table.has_memories() {
            let (chunk, memories) = (Chunk::whole(&text[..span.end]), &mut Memories::new(program));
            cache.trace(program, (&chunk, text), &mut pass, memories, trail.as_mut(), true)?;
        } else if cache.forward(program, text, &mut pass, (span.end, usize::MAX))? {
            cache.conclude::<true>(program, text, &mut pass)?;
        }
        let accepted = pass.accepted.filter(|&end| goal == Goal::Prefix || end == span.end);
        if let (Some(trail), Some(_)) = (&trail, accepted) {
            slots.fill(crate::UNSET);
            trail.unwind(cache, None, slots);
        }
        Ok((pass.at, accepted))
    }))
}

/// Every save on the preferred way through all of `text`, which matches.
pub fn every_save(table: &'static Table, text: &[u8]) -> Vec<Saved> {
    let program = Program::new(table);
    given_room(with_cache(program, |cache| {
        let state = cache.start(program, Goal::Groups, Spot::within(text, 0), text.len())?;
        let (mut pass, mut trail) = (Pass::new(state, 0), Trail::complete(text.len()));
        let (chunk, memories) = (Chunk::whole(text), &mut Memories::new(program));
        cache.trace(program, (&chunk, text), &mut pass, memories, Some(&mut trail), true)?;
        debug_assert_eq!(pass.accepted, Some(text.len()));
        Ok(trail.every_save(cache))
    }))
}
