//! Matches from one start, for a pattern that has no machine.

use core::ops::Range;

use det_regex_core::program::Program;
use det_regex_core::table::Table;

use super::backtrack::{Budget, Task, Try};
use super::cache::Goal;
use super::given_room;
use super::memory::with_cache;
use super::pass::Pass;
use super::trace::{Memories, Trail};
use crate::engine::chunk::{Chunk, Spot};
use crate::engine::cursor::{Cursor, Mode};

/// A step of backtracking takes as long as the lazy DFA does for a byte or two, and that takes
/// several times as long where it has to find the groups too.
pub(crate) const BUDGET: Budget = Budget { steps: 96, steps_per_16_bytes: 10 };
pub(crate) const BUDGET_FOR_GROUPS: Budget = Budget { steps: 160, steps_per_16_bytes: 24 };

/// Does with the program in `table` what generated code would do with `cursor`.
pub fn run_general(cursor: &mut Cursor<'_>, table: &'static Table) {
    let (program, start, end) = (Program::new(table), cursor.at, cursor.text.len());
    let goal = match cursor.mode {
        Mode::Prefix => Goal::Prefix,
        Mode::Groups => Goal::Groups,
        Mode::Whole | Mode::Stream => Goal::Whole,
    };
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
    if program.backtracks() {
        let (entry, budget) = (
            program.start(goal.entry()),
            if goal == Goal::Groups { BUDGET_FOR_GROUPS } else { BUDGET },
        );
        let end = (goal != Goal::Prefix).then_some(span.end);
        match (Task { program, entry, text, end, budget }).run(span.start, slots) {
            Try::Matched(end) => return (end, Some(end)),
            Try::Failed { .. } => return (span.start, None),
            Try::GaveUp => {}
        }
    }
    by_automaton(program, goal, text, span, slots)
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
        let mut pass = Pass { state, at: span.start, accepted: None };
        let mut trail = (goal == Goal::Groups).then(|| Trail::new(slots.len(), span.len()));
        if trail.is_some() || program.table.has_memories() {
            let (chunk, memories) = (Chunk::whole(&text[..span.end]), &mut Memories::new(program));
            cache.trace(program, (&chunk, text), &mut pass, memories, trail.as_mut(), true)?;
        } else if cache.forward(program, text, &mut pass, span.end)? {
            cache.conclude(program, text, &mut pass, true)?;
        }
        let accepted = pass.accepted.filter(|&end| goal == Goal::Prefix || end == span.end);
        if let (Some(trail), Some(_)) = (&trail, accepted) {
            slots.fill(crate::engine::UNSET);
            trail.unwind(cache, None, slots);
        }
        Ok((pass.at, accepted))
    }))
}
