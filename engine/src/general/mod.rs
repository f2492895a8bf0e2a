//! The general engine, for a pattern that has no machine: the backtracker makes each try, and where
//! that gives up the lazy DFA makes it again.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use det_regex_core::cost;
use det_regex_core::program::{Entry, Memoized, Program};
use det_regex_core::table::{Symbols, Table};

use crate::support::notes::Notepad;

use crate::backtrack::{Explored, Task, Try, explore, with_registers};
use crate::cursor::{Cursor, Outcome};
use crate::lazy::{self, Goal};
use crate::resumable::chunk::{Chunk, Recalling};
use crate::resumable::{Accepted, Code, Extent, Resumable};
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
            task.account().settle(cost, for_failure.of(reached - span.start));
            Outcome { reached, accepted: None }
        }
        Try::GaveUp => lazy::anchored::run(program, goal, text, span, slots, notes),
    }
}

/// A [`Resumable`] where references compete. It is given the whole text at once, and keeps only its start.
#[derive(Clone)]
pub struct Explorer {
    extent: Extent,
    start: usize,
}

impl Explorer {
    fn explore(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        end: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> Explored {
        let (program, is_whole) = (Program::new(table), self.extent == Extent::Whole);
        let task = Task {
            program,
            entry: program.start(if is_whole { Entry::Whole } else { Entry::Preferred }),
            text: chunk.context,
            notes: end.notes,
            end: is_whole.then_some(end.offset),
            fallback: cost::MEMOIZED_BACKTRACKING,
            inherited: &[],
        };
        explore(&task, self.start, end, visit)
    }
}

impl Resumable for Explorer {
    fn new(_: &'static Table, extent: Extent) -> Self {
        Self { extent, start: 0 }
    }

    fn advance(
        &mut self,
        table: &Table,
        _: Option<Code>,
        chunk: &Chunk<'_>,
        from: usize,
    ) -> Result<(), usize> {
        debug_assert_eq!(chunk.base, 0);
        self.start = from;
        let end = chunk.spot(chunk.text.len());
        let furthest = self.explore(table, chunk, end, &mut |_| {}).furthest;
        if furthest < end.at { Err(furthest) } else { Ok(()) }
    }

    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool {
        self.explore(table, chunk, spot, visit).accepted == Some(spot.offset)
    }

    fn accepted(&self, table: &Table, chunk: &Chunk<'_>, _: usize) -> Option<Accepted> {
        let explored = self.explore(table, chunk, chunk.spot(chunk.text.len()), &mut |_| {});
        explored.accepted.map(|end| Accepted { end, rule: 0 })
    }

    fn memories(&mut self) -> (&mut [usize], Option<&mut Recalling>) {
        (&mut [], None)
    }

    fn boxed(&self) -> Option<Box<dyn Resumable>> {
        None
    }

    fn state(&self) -> Option<Vec<u32>> {
        None
    }
}
