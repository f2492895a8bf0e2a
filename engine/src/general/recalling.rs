//! Patterns whose references compete, but whose memories the text decides.
//!
//! The [backtracker](super::backtrack) makes each try. If it runs out of budget, the
//! [memoized](super::memoized) one makes it again, in time linear in the text.

use core::ops::Range;

use det_regex_core::fold::Fold;
use det_regex_core::program::{Entry, Instruction, Pc, Program};
use det_regex_core::table::{Symbols, Table};
use det_regex_core::utf8;

use super::backtrack::{Frame, Task, Try};
use super::cache::Goal;
use super::credit::{self, Price};
use super::memoized::Memoized;
use crate::UNSET;
use crate::chunk::{Chunk, Recalling, Spot};
use crate::cursor::Cursor;
use crate::recall::common;
use crate::resumable::{Code, Resumable};
use crate::scan::scan_end;

/// What the memoized backtracker costs.
const PRICE: Price = Price { per_pass: 2000, per_byte: 120 };
/// Memories need registers even where no group is asked for. So many are kept on the stack.
const SPARE_REGISTERS: usize = 16;
/// A lazy class is moved on by at most this many bytes at once, since it may end much sooner.
const SKIPPED: usize = 256;

/// Does with the program in `table` what generated code would do with `cursor`.
pub fn run_recalling(cursor: &mut Cursor<'_>, table: &'static Table) {
    let (program, span) = (Program::new(table), cursor.at..cursor.text.len());
    let (reached, accepted) =
        attempt(program, Goal::of(cursor.mode), cursor.context, span, cursor.registers);
    cursor.conclude(reached, accepted, &[]);
}

/// Matches from the start of `span`. Returns how far it read, and where it accepted.
#[inline]
fn attempt(
    program: Program<'_>,
    goal: Goal,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
) -> (usize, Option<usize>) {
    let (mut on_stack, mut on_heap);
    let slots = match program.table.registers() {
        count if count <= slots.len() => slots,
        count @ ..=SPARE_REGISTERS => {
            on_stack = [UNSET; SPARE_REGISTERS];
            &mut on_stack[..count]
        }
        count => {
            on_heap = alloc::vec![UNSET; count];
            &mut on_heap[..]
        }
    };
    let (entry, end) = (program.start(goal.entry()), (goal != Goal::Prefix).then_some(span.end));
    match (Task { program, entry, text, end, price: PRICE }).run(span.start, slots) {
        Try::Matched(end) => (end, Some(end)),
        Try::Failed { reached, cost } => {
            credit::settle(program, cost as usize, PRICE.of(reached - span.start));
            (reached, None)
        }
        Try::GaveUp => Memoized::new(program, text, end).run(entry, span.start, slots),
    }
}

/// The end of a reference at `at`, and the steps that it took. If it fails right after a repeated
/// class, that is moved on to where the memory's first byte is.
#[inline(never)]
pub(super) fn recall(
    program: Program<'_>,
    text: &[u8],
    (pc, at): (Pc, usize),
    (variable, fold): (usize, Fold),
    slots: &[usize],
    frames: &mut [Frame],
) -> (Option<usize>, usize) {
    let memory = text.get(slots[2 * variable]..slots[2 * variable + 1]).unwrap_or_default();
    let (recalled, read) = common(memory, &text[at..], fold);
    let steps = 2 + recalled / 4;
    if recalled == memory.len() {
        return (Some(at + read), steps);
    }
    let is_other_save = |pc: Pc| match program.instruction(pc) {
        Instruction::Save { register, .. } => register / 2 != variable,
        _ => false,
    };
    let Some(frame) = frames.iter_mut().rfind(|frame| !is_other_save(frame.pc)) else {
        return (None, steps);
    };
    let Instruction::Repeat(repeat) = program.instruction(frame.pc) else { return (None, steps) };
    let mut sequel =
        core::iter::successors(Some(program.next(frame.pc)), |&it| Some(program.next(it)));
    if fold == Fold::Exact
        && frame.at as usize == at
        && sequel.find(|&it| !is_other_save(it)) == Some(pc)
    {
        let is_utf8 = program.table.is_utf8();
        let start_of = |mut at: usize| {
            while is_utf8 && text.get(at).is_some_and(|&byte| utf8::is_continuation(byte)) {
                at -= 1;
            }
            at
        };
        if repeat.greedy {
            let least = frame.more as usize;
            frame.at =
                (least + memchr::memrchr(memory[0], &text[least..at]).unwrap_or(0) + 1) as u32;
        } else if frame.more == u32::MAX && at < text.len() {
            let near = &text[..start_of(text.len().min(at + SKIPPED))];
            let hit =
                memchr::memchr(memory[0], &near[at + 1..]).map_or(near.len(), |it| at + 1 + it);
            let end = scan_end(program.table.classes[repeat.class], &text[..hit], at);
            frame.at = start_of(end.saturating_sub(1).max(at)) as u32;
        }
        return (None, steps + at.abs_diff(frame.at as usize) / 32);
    }
    (None, steps)
}

/// For streams and mismatches. It is given the whole text at once, and keeps nothing.
#[derive(Clone)]
pub struct Recalled;

impl Recalled {
    fn run(mut memoized: Memoized<'_>, table: &Table) -> (usize, Option<usize>) {
        memoized.run(
            Program::new(table).start(Entry::Whole),
            0,
            &mut alloc::vec![UNSET; table.registers()],
        )
    }
}

impl Resumable for Recalled {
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
        let length = chunk.text.len();
        let (reached, _) =
            Self::run(Memoized::new(Program::new(table), chunk.text, Some(length)), table);
        if reached < length { Err(reached) } else { Ok(()) }
    }

    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool {
        let memoized = Memoized::new(Program::new(table), chunk.text, Some(spot.offset));
        Self::run(memoized.offering(spot, visit), table).1.is_some()
    }

    fn memories(&mut self) -> (&mut [usize], Option<&mut Recalling>) {
        (&mut [], None)
    }
}
