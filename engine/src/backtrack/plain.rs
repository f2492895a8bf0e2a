//! A run that keeps nothing but its frames, on the stack, and scans with vectors.

use det_regex_core::cost::BACKTRACKER_STEP;
use det_regex_core::fold::Fold;

use det_regex_core::program::{BACKTRACKED_COUNTERS, Instruction, Pc, Program, Reference, Repeat};
use det_regex_core::utf8;

use super::backtracker::{Backtracker, Frame, GOING_BACK, Memory};
use super::gaps::{BYTES_PER_STEP, Gaps, LazyEnd, Stretch};
use super::{Task, Try};
use crate::cursor::scan::scan_end;
use crate::simd::{Loader, with_windows};
use crate::support::budget::Budget;
use crate::support::meter::{self, Work};
use crate::text::look::Spot;
use crate::text::recall::common;

/// Clearing the frames is part of every try, so it starts with few unless there are many slots.
const FEW_FRAMES: usize = 20;
const FEW_SLOTS: usize = 12;
const MORE_FRAMES: usize = 96;
/// These take 12 KiB of the stack.
const MOST_FRAMES: usize = 512;
/// Before a reference, a lazy class is moved on by at most this many bytes at once, since it may end
/// much sooner.
const SKIPPED: usize = 256;
/// The bytes of a reference that are compared in one step.
const RECALLED_PER_STEP: usize = 4;

struct Plain<'a> {
    frames: &'a mut [Frame],
    used: usize,
}

/// One run of a task. It is passed by reference and answers in place: a copy of what has only just
/// been written would wait for those stores.
struct Run<'a> {
    task: &'a Task<'a>,
    start: usize,
    allowance: usize,
    slots: &'a mut [usize],
    frames: &'a mut [Frame],
    /// `None` if the frames overflow.
    outcome: Option<Try>,
}

impl Task<'_> {
    #[inline(always)]
    pub(super) fn run_plain(&self, start: usize, allowance: usize, slots: &mut [usize]) -> Try {
        let outcome = match slots.len() {
            ..=FEW_SLOTS => self.run_with::<FEW_FRAMES>(start, allowance, slots),
            _ => self.run_with::<MORE_FRAMES>(start, allowance, slots),
        };
        outcome.unwrap_or_else(|| self.run_deep(start, allowance, slots))
    }

    #[cold]
    fn run_deep(&self, start: usize, allowance: usize, slots: &mut [usize]) -> Try {
        self.run_with::<MOST_FRAMES>(start, allowance, slots).unwrap_or(Try::GaveUp)
    }

    #[inline(always)]
    fn run_with<const FRAMES: usize>(
        &self,
        start: usize,
        allowance: usize,
        slots: &mut [usize],
    ) -> Option<Try> {
        let frames = &mut [Frame::Unused; FRAMES];
        let mut run = Run { task: self, start, allowance, slots, frames, outcome: None };
        if run.by_windows().is_none() {
            run.by_bytes();
        }
        run.outcome
    }
}

impl Run<'_> {
    #[inline(never)]
    fn by_windows(&mut self) -> Option<()> {
        with_windows(
            self.task.text,
            #[inline(always)]
            move |loader, _| self.outcome = self.with(Some(loader)),
        )
    }

    #[inline(never)]
    fn by_bytes(&mut self) {
        self.outcome = self.with(None);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with(&mut self, loader: Option<Loader>) -> Option<Try> {
        let (task, most_frames) = (self.task, self.frames.len());
        let gaps = Gaps::new(task, loader, Budget::new(task.fallback, self.allowance, self.start));
        let (counts, memory) =
            (&mut [0; BACKTRACKED_COUNTERS], Plain { frames: self.frames, used: 0 });
        let mut backtracker = Backtracker::new(gaps, self.slots, counts, memory);
        let outcome = backtracker.run(self.start);
        let budget = &backtracker.gaps.budget;
        let spent = if budget.is_all_spent() {
            BACKTRACKER_STEP * GOING_BACK * most_frames
        } else {
            budget.spent()
        };
        meter::count(Work::PlainBacktracking, spent);
        if matches!(outcome, Try::GaveUp) {
            task.account().settle(spent, 0);
        }
        (!budget.is_all_spent()).then_some(outcome)
    }
}

impl Memory for Plain<'_> {
    #[inline(always)]
    fn push(&mut self, frame: Frame) -> bool {
        let Some(free) = self.frames.get_mut(self.used) else { return false };
        (*free, self.used) = (frame, self.used + 1);
        true
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        let frame = *self.frames.get(self.used.wrapping_sub(1))?;
        self.used -= 1;
        Some(frame)
    }

    #[inline(always)]
    fn has_frames(&self) -> bool {
        self.used > 0
    }

    #[inline(always)]
    fn is_open(_: &mut Backtracker<'_, Self>, _: Pc, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn accept(&mut self) -> bool {
        true
    }

    #[inline(always)]
    fn stretch(
        it: &mut Backtracker<'_, Self>,
        _: Pc,
        repeat: &Repeat,
        at: usize,
    ) -> Option<Stretch> {
        it.gaps.stretch(repeat, at, repeat.max)
    }

    #[inline(always)]
    fn greedy_end(
        it: &mut Backtracker<'_, Self>,
        _: Pc,
        repeat: &Repeat,
        ends: Stretch,
    ) -> Option<usize> {
        it.gaps.last_end(repeat, ends)
    }

    #[inline(always)]
    fn lazy_end(
        it: &mut Backtracker<'_, Self>,
        _: Pc,
        repeat: &Repeat,
        from: LazyEnd,
    ) -> Option<LazyEnd> {
        it.gaps.first_end(repeat, from)
    }

    #[inline(always)]
    fn recall(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        reference: Reference,
        at: usize,
    ) -> Option<usize> {
        let (program, text, start) = (it.gaps.program, it.gaps.text, 2 * reference.variable);
        let memory = it.gaps.context.get(it.slots[start]..it.slots[start + 1]).unwrap_or_default();
        let frames = &mut it.memory.frames[..it.memory.used];
        let (end, steps) = Recall { program, text, pc, reference, memory }.run(at, frames);
        it.gaps.spend(steps);
        end
    }

    #[inline(always)]
    fn spot<'a>(it: &'a Backtracker<'_, Self>, at: usize) -> Spot<'a> {
        Spot::within(it.gaps.context, at, it.gaps.task.notes)
    }

    #[inline(always)]
    fn blocks(&self) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn forget_from(&mut self, _: usize) {}
}

/// The reference at `pc`, and the text that it stands for.
struct Recall<'a> {
    program: Program<'a>,
    text: &'a [u8],
    pc: Pc,
    reference: Reference,
    memory: &'a [u8],
}

impl Recall<'_> {
    /// Where it ends if it matches at `at`, and the steps that this took.
    #[inline(never)]
    fn run(&self, at: usize, frames: &mut [Frame]) -> (Option<usize>, usize) {
        let (recalled, read) = common(self.memory, &self.text[at..], self.reference.fold);
        let steps = 2 + recalled / RECALLED_PER_STEP;
        if recalled == self.memory.len() {
            return (Some(at + read), steps);
        }
        (None, steps + self.skip_ahead(at, frames).unwrap_or(0) / BYTES_PER_STEP)
    }

    /// If it has failed right after a repeated class, moves that on to where the memory's first byte
    /// is, and returns how far that is.
    fn skip_ahead(&self, at: usize, frames: &mut [Frame]) -> Option<usize> {
        let Self { program, text, .. } = *self;
        let is_other = |register: usize| register / 2 != self.reference.variable;
        let is_other_save = |pc: Pc| matches!(program.instruction(pc), Instruction::Save(register, _) if is_other(register));
        let frame = frames.iter_mut().rfind(
            |it| !matches!(it, Frame::RestoreSlot { slot, .. } if is_other(*slot as usize)),
        )?;
        let (Frame::Shorter { pc, end, .. } | Frame::Longer { pc, end, .. }) = *frame else {
            return None;
        };
        let mut sequel =
            core::iter::successors(Some(program.next(pc)), |&it| Some(program.next(it)));
        if self.reference.fold != Fold::Exact
            || end != at
            || sequel.find(|&it| !is_other_save(it)) != Some(self.pc)
        {
            return None;
        }
        let start_of = |mut at: usize| {
            while program.table.is_utf8()
                && text.get(at).is_some_and(|&byte| utf8::is_continuation(byte))
            {
                at -= 1;
            }
            at
        };
        match frame {
            Frame::Shorter { end, least, .. } => {
                *end = *least + memchr::memrchr(self.memory[0], &text[*least..at]).unwrap_or(0) + 1;
                Some(at - *end)
            }
            Frame::Longer { end, left: LazyEnd::ANY_NUMBER, .. } if at < text.len() => {
                let near = &text[..start_of(text.len().min(at + SKIPPED))];
                let hit = memchr::memchr(self.memory[0], &near[at + 1..])
                    .map_or(near.len(), |it| at + 1 + it);
                let class = program.table.classes[program.repeat(pc).class];
                *end = start_of(scan_end(class, &text[..hit], at).saturating_sub(1).max(at));
                Some(*end - at)
            }
            _ => None,
        }
    }
}
