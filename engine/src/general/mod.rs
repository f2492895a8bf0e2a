//! The general engine, for a pattern that has no machine: the backtracker makes each try, and where
//! that gives up the lazy DFA makes it again.

use core::ops::Range;

use det_regex_core::cost;
use det_regex_core::program::{Memoized, Program};
use det_regex_core::table::{Symbols, Table};

use crate::support::notes::Notepad;

use crate::backtrack::{Task, Try, explore, with_registers};
use crate::cursor::{Cursor, Outcome};
use crate::lazy::{self, Goal};
use crate::resumable::chunk::{Chunk, Recalling};
use crate::resumable::{Code, Resumable};
use crate::support::savings;
use crate::text::look::Spot;

/// Does with the program in `table` what generated code would do with `cursor`.
pub fn run_general(cursor: &mut Cursor<'_>, table: &'static Table) {
    let (program, span) = (Program::new(table), cursor.at..cursor.text.len());
    let (goal, text, notes) = (Goal::of(cursor.mode), cursor.context, cursor.notes);
    let run = |slots: &mut [usize]| anchored(program, goal, text, span, slots, notes);
    // References need registers even where no group is asked for.
    let outcome = match table.has_memories() && table.registers() > cursor.registers.len() {
        true => with_registers(table.registers(), run),
        false => run(cursor.registers),
    };
    cursor.conclude(outcome, &[]);
}

/// Matches from the start of `span`.
pub(crate) fn anchored(
    program: Program<'_>,
    goal: Goal,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Outcome {
    let (for_failure, for_match) = match (program.backtracking().memoized, goal) {
        (Memoized::WithoutBudget, _) => (cost::MEMOIZED_BACKTRACKING, cost::MEMOIZED_BACKTRACKING),
        (_, Goal::Groups) => (cost::LAZY_DFA, cost::LAZY_DFA_GROUPS),
        _ => (cost::LAZY_DFA, cost::LAZY_DFA),
    };
    let end = (goal != Goal::Prefix).then_some(span.end);
    let task = Task {
        program,
        entry: program.start(goal.entry()),
        text,
        notes,
        end,
        fallback: for_match,
        inherited: &[],
    };
    match task.run(span.start, slots) {
        Try::Matched(end) => Outcome { reached: end, accepted: Some(end) },
        Try::Failed { reached, cost } => {
            savings::settle(program, cost as usize, for_failure.of(reached - span.start));
            Outcome { reached, accepted: None }
        }
        Try::GaveUp => lazy::anchored::run(program, goal, text, span, slots, notes),
    }
}

/// Streams and mismatches where references compete. It is given the whole text at once, and keeps nothing.
#[derive(Clone)]
pub struct Explorer;

impl Resumable for Explorer {
    fn new(_: &'static Table) -> Self {
        Self
    }

    fn advance(
        &mut self,
        table: &Table,
        _: Code,
        chunk: &Chunk<'_>,
        from: usize,
    ) -> Result<(), usize> {
        debug_assert_eq!((from, chunk.base), (0, 0));
        let end = Spot::within(chunk.text, chunk.text.len(), chunk.notes);
        let furthest = explore(Program::new(table), chunk.text, end, &mut |_| {}).furthest;
        if furthest < end.at { Err(furthest) } else { Ok(()) }
    }

    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool {
        explore(Program::new(table), chunk.text, spot, visit).is_match
    }

    fn memories(&mut self) -> (&mut [usize], Option<&mut Recalling>) {
        (&mut [], None)
    }
}
