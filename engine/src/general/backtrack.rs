//! A try by plain backtracking, on a budget.
//!
//! On most texts the first or second way through a pattern is the right one, and then this is many
//! times quicker than any automaton: it scans over gaps, and gets the groups on the way. It gives
//! up once it has cost more than the lazy DFA would, so that matching stays linear.
//!
//! Where the lazy DFA has proved slow too and the end is known, a second try remembers where it has
//! been. That rules out exponential work, and unlike the automaton it never follows a way that is
//! not preferred.

use det_regex_core::program::{
    BACKTRACKED_COUNTERS, Counter, Instruction, Literal, Pc, Program, Repeat, Ways,
};

use super::buffer::Full;
use super::credit::{self, Price, STEP};
use super::gaps::Gaps;
use super::recalling::recall;
use super::visited::{Place, Visited};
use crate::simd::{Loader, with_windows};
use crate::{UNSET, look};

/// Clearing the frames is part of every try, so it starts with few unless there are many groups.
const FEW_FRAMES: usize = 20;
const FEW_SLOTS: usize = 12;
const MORE_FRAMES: usize = 96;
const STACK_FRAMES: usize = 512;
/// A try that remembers has them on the heap, in up to 3 MiB.
const HEAP_FRAMES: [usize; 4] = [1 << 9, 1 << 12, 1 << 15, det_regex_core::size(1 << 18)];
/// What a try costs besides its steps, in steps, and how many ways of a split one step looks at.
const SET_UP: usize = 8;
const WAYS_PER_STEP: usize = 4;
/// Going back is a mispredicted branch.
const GOING_BACK: usize = 4;
const VISIT: usize = 8;
/// More steps than any budget has.
const OUT_OF_ROOM: usize = usize::MAX / STEP / 2;

pub(crate) struct Task<'a> {
    pub program: Program<'a>,
    pub entry: Pc,
    pub text: &'a [u8],
    /// Where the match must end, if that is given. Assertions still see the text after it.
    pub end: Option<usize>,
    /// Of a match by the lazy DFA.
    pub price: Price,
}

#[derive(Clone, Copy)]
pub(crate) enum Try {
    Matched(usize),
    /// It is for the caller to book the cost, since only that knows what the try has settled.
    Failed {
        reached: usize,
        cost: u32,
    },
    GaveUp,
}

/// Something to come back to. Offsets are 32 bits, which keeps the frames quick to clear.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    /// The instruction that left it, which says what the rest means.
    pub pc: Pc,
    /// An offset, or what to put back into a register or a counter.
    pub at: u32,
    /// The next way of a split, the lowest end of a greedy class, the members left to a lazy one,
    /// or whether a counter has another way to try.
    pub more: u32,
}

struct Backtracker<'a> {
    program: Program<'a>,
    gaps: Gaps<'a>,
    slots: &'a mut [usize],
    frames: &'a mut [Frame],
    /// The frames in use. It goes past their number if they overflow, which ends the try.
    depth: usize,
    counts: &'a mut [u32; BACKTRACKED_COUNTERS],
    /// Whether a slot was set with no frame to put it back.
    is_dirty: bool,
    visited: Option<&'a mut Visited>,
}

/// One run of a task. It is passed by reference and answers in place: a copy of what has only just
/// been written would wait for those stores.
struct Run<'a> {
    task: &'a Task<'a>,
    start: usize,
    slots: &'a mut [usize],
    frames: &'a mut [Frame],
    visited: Option<&'a mut Visited>,
    allowance: usize,
    /// `None` if the frames overflow.
    outcome: Option<Try>,
}

impl Task<'_> {
    /// The `slots` are unset but for those that every match sets, and are left so without a match.
    #[inline(always)]
    pub fn run(&self, start: usize, slots: &mut [usize]) -> Try {
        let can_try = self.program.backtracks() && (self.text.len() as u64) < u32::MAX.into();
        let Some(allowance) = can_try.then(|| credit::allowance(self.program)).flatten() else {
            return Try::GaveUp;
        };
        if !self.program.loops_on_empty() {
            let usual = allowance.min(credit::USUAL as usize);
            let outcome = match slots.len() {
                ..=FEW_SLOTS => self.run_on_stack::<FEW_FRAMES>(start, usual, slots),
                _ => self.run_on_stack::<MORE_FRAMES>(start, usual, slots),
            };
            match outcome.unwrap_or_else(|| self.run_deep(start, usual, slots)) {
                Try::GaveUp => {}
                outcome => return outcome,
            }
        }
        if allowance > credit::USUAL as usize && self.end.is_some() {
            self.run_remembering(start, allowance, slots)
        } else {
            Try::GaveUp
        }
    }

    #[inline(always)]
    fn run_on_stack<const FRAMES: usize>(
        &self,
        start: usize,
        allowance: usize,
        slots: &mut [usize],
    ) -> Option<Try> {
        let frames = &mut [Frame::default(); FRAMES];
        self.run_in((frames, None), start, allowance, slots)
    }

    #[cold]
    fn run_deep(&self, start: usize, allowance: usize, slots: &mut [usize]) -> Try {
        self.run_on_stack::<STACK_FRAMES>(start, allowance, slots).unwrap_or(Try::GaveUp)
    }

    #[cold]
    fn run_remembering(&self, start: usize, allowance: usize, slots: &mut [usize]) -> Try {
        let run = |count: usize| {
            let (frames, visited) =
                (&mut alloc::vec![Frame::default(); count], &mut Visited::new());
            self.run_in((frames, Some(visited)), start, allowance, slots)
        };
        HEAP_FRAMES.into_iter().find_map(run).unwrap_or(Try::GaveUp)
    }

    #[inline(always)]
    fn run_in(
        &self,
        (frames, visited): (&mut [Frame], Option<&mut Visited>),
        start: usize,
        allowance: usize,
        slots: &mut [usize],
    ) -> Option<Try> {
        let mut run = Run { task: self, start, slots, frames, visited, allowance, outcome: None };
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
        let (slots, frames, visited) =
            (&mut *self.slots, &mut *self.frames, self.visited.as_deref_mut());
        let (start, allowance) = (self.start, self.allowance);
        let Task { program, entry, text: context, end, price } = *self.task;
        let text = &context[..end.unwrap_or(context.len())];
        let gaps = Gaps { program, text, context, loader, steps: SET_UP, furthest: start };
        let mut it = Backtracker {
            program,
            gaps,
            slots,
            frames,
            depth: 0,
            counts: &mut [0; BACKTRACKED_COUNTERS],
            is_dirty: false,
            visited,
        };
        let (mut pc, mut at, mut allowed) = (entry, start, (allowance + price.per_pass) / STEP);
        let outcome = loop {
            it.gaps.steps += 1;
            let is_new = it.visited.is_none() || !program.is_join(pc) || it.visit(pc, at);
            let moved = match is_new {
                true => match program.instruction(pc) {
                    Instruction::Match if end.is_none() || at == text.len() => {
                        credit::settle(program, STEP * it.gaps.steps, price.of(at - start));
                        return Some(Try::Matched(at));
                    }
                    instruction => it.go_on(pc, instruction, at),
                },
                false => None,
            };
            (pc, at) = match moved {
                Some(moved) => moved,
                None => {
                    it.gaps.furthest = it.gaps.furthest.max(at);
                    let Some(moved) = it.go_back() else {
                        if it.gaps.steps >= OUT_OF_ROOM {
                            credit::settle(program, OUT_OF_ROOM, 0);
                            break Some(Try::GaveUp);
                        }
                        break Some(Try::Failed {
                            reached: it.gaps.furthest,
                            cost: u32::try_from(STEP * it.gaps.steps).unwrap_or(u32::MAX),
                        });
                    };
                    moved
                }
            };
            if it.gaps.steps > allowed {
                allowed =
                    allowance.saturating_add(price.of(it.gaps.furthest.max(at) - start)) / STEP;
                if it.depth > it.frames.len() {
                    credit::settle(program, STEP * it.frames.len() * GOING_BACK, 0);
                    break None;
                } else if it.gaps.steps > allowed {
                    credit::settle(program, STEP * it.gaps.steps, 0);
                    break Some(Try::GaveUp);
                }
            }
        };
        if it.is_dirty || !matches!(outcome, Some(Try::Failed { .. })) {
            it.slots.fill(UNSET);
        }
        outcome
    }
}

impl Backtracker<'_> {
    /// Where the preferred way leads, past the instruction at `pc`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_on(
        &mut self,
        pc: Pc,
        instruction: Instruction<Ways<'_>>,
        at: usize,
    ) -> Option<(Pc, usize)> {
        let (program, next) = (self.program, self.program.next(pc));
        Some(match instruction {
            Instruction::Match => return None,
            Instruction::Recall(variable, fold) => {
                let frames = self.frames.get_mut(..self.depth).unwrap_or_default();
                let (end, steps) =
                    recall(program, self.gaps.text, (pc, at), (variable, fold), self.slots, frames);
                self.gaps.steps += steps;
                (next, end?)
            }
            Instruction::Literal(literal) => {
                (next, has_literal(self.gaps.text, at, literal).then_some(at + literal.length)?)
            }
            Instruction::Symbol(symbols) => {
                match program.table.width_at(symbols, self.gaps.text, at) {
                    0 => return None,
                    width => (next, at + width),
                }
            }
            Instruction::Repeat(repeat) => (next, self.repeat(pc, &repeat, at)?),
            Instruction::Look(look) => {
                look::holds_by_call(program.table, look, self.gaps.context, at)
                    .then_some((next, at))?
            }
            Instruction::Save { register, certain } => {
                self.save(pc, register, certain, at);
                (next, at)
            }
            Instruction::Split(_) => (self.split(pc, 0, at)?, at),
            Instruction::Enter => (self.start_round(next, &program.counter(next), 0), at),
            Instruction::Round(counter) => (self.end_round(pc, &counter, at)?, at),
        })
    }

    /// Undoes frames until one has another way, and returns where that leads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back(&mut self) -> Option<(Pc, usize)> {
        let program = self.program;
        self.gaps.steps += GOING_BACK;
        loop {
            self.depth = self.depth.checked_sub(1)?;
            self.gaps.steps += 1;
            let Frame { pc, at: value, more } = self.frames[self.depth];
            let (next, at) = (program.next(pc), value as usize);
            let moved = match program.instruction(pc) {
                Instruction::Repeat(repeat) if repeat.greedy => {
                    self.last_end(pc, &repeat, more as usize, at - 1).map(|at| (next, at))
                }
                Instruction::Repeat(repeat) => {
                    self.first_end(pc, &repeat, at, more, true).map(|at| (next, at))
                }
                Instruction::Split(_) => self.split(pc, more as usize, at).map(|way| (way, at)),
                Instruction::Save { register, .. } => {
                    self.slots[register] = if value == u32::MAX { UNSET } else { at };
                    None
                }
                Instruction::Round(counter) if more == 0 => {
                    self.counts[counter.depth] = value;
                    None
                }
                Instruction::Round(counter) if counter.greedy => Some((next, at)),
                Instruction::Round(counter) => {
                    Some((self.start_round(pc, &counter, self.counts[counter.depth] + 1), at))
                }
                _ => None,
            };
            if moved.is_some() {
                return moved;
            }
        }
    }

    /// An overflow uses up the budget, so that the one test after each instruction finds it.
    #[inline(always)]
    fn push(&mut self, pc: Pc, at: usize, more: u32) {
        match self.frames.get_mut(self.depth) {
            Some(frame) => *frame = Frame { pc, at: at as u32, more },
            None => self.gaps.steps = OUT_OF_ROOM,
        }
        self.depth += 1;
    }

    /// Whether it is here for the first time, as far as it remembers.
    #[inline(always)]
    fn visit(&mut self, pc: Pc, at: usize) -> bool {
        let is_first = self.ask_visited(pc, |visited, place| visited.visit(place, at));
        is_first.unwrap_or(self.visited.is_none())
    }

    /// `None` if it does not remember, or has no more room to, which ends the try.
    #[inline(always)]
    fn ask_visited<T>(
        &mut self,
        pc: Pc,
        ask: impl FnOnce(&mut Visited, Place<'_>) -> Result<T, Full>,
    ) -> Option<T> {
        let place = Place { program: self.program, pc, counts: self.counts };
        let answer = ask(self.visited.as_deref_mut()?, place).ok();
        self.gaps.steps = if answer.is_some() { self.gaps.steps + VISIT } else { OUT_OF_ROOM };
        answer
    }

    #[inline(always)]
    fn save(&mut self, pc: Pc, register: usize, certain: bool, at: usize) {
        let Some(slot) = self.slots.get_mut(register) else { return };
        let old = core::mem::replace(slot, at);
        match self.depth {
            _ if certain => {}
            0 => self.is_dirty = true,
            _ => self.push(pc, old, 0),
        }
    }

    /// The first open way from number `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(&mut self, pc: Pc, from: usize, at: usize) -> Option<Pc> {
        let Instruction::Split(ways) = self.program.instruction(pc) else { return None };
        self.gaps.steps += (ways.count() - from) / WAYS_PER_STEP;
        let mut open = ways.open(from, self.gaps.lookahead(at));
        let best = open.next()?.1;
        if let Some((number, _)) = open.next() {
            self.push(pc, at, number as u32);
        }
        Some(best)
    }

    #[inline(always)]
    fn start_round(&mut self, pc: Pc, counter: &Counter, count: u32) -> Pc {
        let old = core::mem::replace(&mut self.counts[counter.depth], count);
        if self.depth > 0 {
            self.push(pc, old as usize, 0);
        }
        counter.body
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_round(&mut self, pc: Pc, counter: &Counter, at: usize) -> Option<Pc> {
        let (rounds, lookahead) =
            (self.counts[counter.depth].saturating_add(1), self.gaps.lookahead(at));
        let goes_on = counter.max.is_none_or(|max| rounds < max) && counter.first & lookahead != 0;
        let can_leave = rounds >= counter.min && counter.follow & lookahead != 0;
        if goes_on && can_leave {
            self.push(pc, at, 1);
        }
        if goes_on && (counter.greedy || !can_leave) {
            return Some(self.start_round(pc, counter, rounds));
        }
        can_leave.then(|| self.program.next(pc))
    }

    /// The preferred end of a repeated class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeat(&mut self, pc: Pc, repeat: &Repeat, at: usize) -> Option<usize> {
        let is_lazy = !repeat.greedy && !repeat.possessive;
        let (least, most) =
            self.gaps.stretch(repeat, at, if is_lazy { Some(repeat.min) } else { repeat.max })?;
        match () {
            () if is_lazy => self.first_end(
                pc,
                repeat,
                least,
                repeat.max.map_or(u32::MAX, |max| max - repeat.min),
                false,
            ),
            () if repeat.possessive || least == most => Some(most),
            () => {
                let untried = match repeat.max {
                    None => self.ask_visited(pc, |it, place| it.untried(place, least, most)),
                    Some(_) => None,
                };
                self.last_end(pc, repeat, least, untried.unwrap_or(most))
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last_end(&mut self, pc: Pc, repeat: &Repeat, least: usize, most: usize) -> Option<usize> {
        let end = self.gaps.last_end(repeat, least, most)?;
        if end > least {
            // As in `regex`, a star that has read something is back where it began.
            if repeat.is_star() {
                self.visit(pc, end);
            }
            self.push(pc, end, least as u32);
        }
        Some(end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_end(
        &mut self,
        pc: Pc,
        repeat: &Repeat,
        at: usize,
        left: u32,
        is_tried: bool,
    ) -> Option<usize> {
        let (end, left) = self.gaps.first_end(repeat, at, left, is_tried)?;
        if end > at && repeat.is_star() && !self.visit(pc, end) {
            return None;
        }
        if left > 0 {
            self.push(pc, end, left);
        }
        Some(end)
    }
}

#[inline(always)]
fn has_literal(text: &[u8], at: usize, Literal { bytes, folds, length }: Literal) -> bool {
    let rest = text.get(at..).unwrap_or_default();
    let found = match (rest.first_chunk(), text.last_chunk()) {
        (Some(&eight), _) => u64::from_le_bytes(eight),
        _ if rest.len() < length => return false,
        (None, Some(&last)) => u64::from_le_bytes(last) >> (8 * (Literal::MOST_BYTES - rest.len())),
        (None, None) => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    ((found | folds) ^ bytes) << (8 * (Literal::MOST_BYTES - length)) == 0
}
