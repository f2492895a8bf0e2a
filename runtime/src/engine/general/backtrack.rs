//! A try by plain backtracking, on a budget.
//!
//! On most texts the first or second way through a pattern is the right one, and then this is many
//! times quicker than any automaton: it scans over gaps, and gets the groups on the way. It gives
//! up once it has taken more steps than the lazy DFA would, so that matching stays linear.

use det_regex_core::class::Class;
use det_regex_core::program::{
    BACKTRACKED_COUNTERS, Counter, Instruction, Literal, Lookahead, Pc, Program, Repeat,
};

use crate::engine::scan::scan_end;
use crate::engine::skip::skip;
use crate::engine::{UNSET, look};

/// Clearing the frames is part of every try, so it starts with few.
const FEW_FRAMES: usize = 16;
const MOST_FRAMES: usize = 512;
/// A scan passes about this many bytes in the time of one instruction, and a look back this many.
const SCANNED_PER_STEP: usize = 32;
const LOOKED_BACK_PER_STEP: usize = 4;

/// The steps that a try may take: so many in any case, and one for so many bytes that it covers.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub steps: usize,
    pub steps_per_16_bytes: usize,
}

pub(crate) struct Task<'a> {
    pub program: Program<'a>,
    pub entry: Pc,
    pub text: &'a [u8],
    /// Where the match must end, if that is given. Assertions still see the text after it.
    pub end: Option<usize>,
    pub budget: Budget,
}

pub(crate) enum Try {
    Matched(usize),
    Failed { reached: usize, steps: usize },
    GaveUp,
}

/// Something to come back to. Offsets are 32 bits, which keeps the frames quick to clear.
#[derive(Clone, Copy, Default)]
struct Frame {
    /// The instruction that left it, which says what the rest means.
    pc: Pc,
    /// An offset, or what to put back into a register or a counter.
    at: u32,
    /// The next way of a split, the lowest end of a greedy class, the members left to a lazy one,
    /// or whether a counter has another way to try.
    more: u32,
}

struct Backtracker<'a> {
    task: &'a Task<'a>,
    /// The text that can be read.
    text: &'a [u8],
    slots: &'a mut [usize],
    frames: &'a mut [Frame],
    /// The frames in use. It goes past their number if they overflow, which ends the try.
    depth: usize,
    counts: [u32; BACKTRACKED_COUNTERS],
    steps: usize,
    furthest: usize,
    /// Whether a slot was set with no frame to put it back.
    is_dirty: bool,
}

impl Task<'_> {
    /// The `slots` are unset but for those that every match sets, and are left so without a match.
    #[inline]
    pub fn run(&self, start: usize, slots: &mut [usize]) -> Try {
        if u32::try_from(self.text.len()).is_ok_and(|length| length < u32::MAX) {
            self.run_in(&mut [Frame::default(); FEW_FRAMES], start, slots)
                .unwrap_or_else(|| self.run_deep(start, slots))
        } else {
            Try::GaveUp
        }
    }

    #[cold]
    fn run_deep(&self, start: usize, slots: &mut [usize]) -> Try {
        self.run_in(&mut [Frame::default(); MOST_FRAMES], start, slots).unwrap_or(Try::GaveUp)
    }

    /// `None` if the frames overflow.
    #[inline(never)]
    fn run_in(&self, frames: &mut [Frame], start: usize, slots: &mut [usize]) -> Option<Try> {
        let text = &self.text[..self.end.unwrap_or(self.text.len())];
        let mut it = Backtracker {
            task: self,
            text,
            slots,
            frames,
            depth: 0,
            counts: [0; _],
            steps: 0,
            furthest: start,
            is_dirty: false,
        };
        let outcome = it.run(start);
        match outcome {
            Some(Try::Matched(_)) => {}
            Some(Try::Failed { .. }) if !it.is_dirty => {}
            _ => it.slots.fill(UNSET),
        }
        outcome
    }
}

impl Backtracker<'_> {
    #[inline(always)]
    fn run(&mut self, start: usize) -> Option<Try> {
        let Task { program, budget, .. } = *self.task;
        let (mut pc, mut at, mut allowed) = (self.task.entry, start, budget.steps);
        loop {
            self.steps += 1;
            let next = program.next(pc);
            let moved = match program.instruction(pc) {
                Instruction::Match if self.task.end.is_none_or(|end| end == at) => {
                    return Some(Try::Matched(at));
                }
                Instruction::Match | Instruction::Recall(..) => None,
                Instruction::Literal(literal) => {
                    self.has_literal(literal, at).then_some((next, at + literal.length))
                }
                Instruction::Symbol(symbols) => {
                    match program.table.width_at(symbols, self.text, at) {
                        0 => None,
                        width => Some((next, at + width)),
                    }
                }
                Instruction::Repeat(repeat) => self.repeat(pc, repeat, at).map(|at| (next, at)),
                Instruction::Look(look) => {
                    look::holds_by_call(look, self.task.text, at).then_some((next, at))
                }
                Instruction::Save { register, certain } => {
                    self.save(pc, register, certain, at);
                    Some((next, at))
                }
                Instruction::Split(_) => self.split(pc, 0, at).map(|way| (way, at)),
                Instruction::Enter => Some((self.start_round(next, &program.counter(next), 0), at)),
                Instruction::Round(counter) => {
                    self.end_round(pc, &counter, at).map(|way| (way, at))
                }
            };
            self.furthest = self.furthest.max(at);
            if self.depth > self.frames.len() {
                return None;
            }
            (pc, at) = match moved.or_else(
                #[inline(always)]
                || self.go_back(),
            ) {
                Some(moved) => moved,
                None => return Some(Try::Failed { reached: self.furthest, steps: self.steps }),
            };
            if self.steps > allowed {
                allowed = budget.steps + (self.furthest - start) / 16 * budget.steps_per_16_bytes;
                if self.steps > allowed {
                    return Some(Try::GaveUp);
                }
            }
        }
    }

    /// Undoes frames until one has another way, and returns where that goes on.
    #[inline(always)]
    fn go_back(&mut self) -> Option<(Pc, usize)> {
        let program = self.task.program;
        loop {
            self.depth = self.depth.checked_sub(1)?;
            self.steps += 1;
            let Frame { pc, at: value, more } = self.frames[self.depth];
            let (next, at) = (program.next(pc), value as usize);
            let moved = match program.instruction(pc) {
                Instruction::Repeat(repeat) if repeat.greedy => {
                    self.last_end(pc, repeat.follow, more as usize, at - 1).map(|at| (next, at))
                }
                Instruction::Repeat(repeat) => {
                    let (at, left) = self.one_more(repeat, at, more);
                    at.and_then(|at| self.first_end(pc, repeat, at, left)).map(|at| (next, at))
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

    #[inline(always)]
    fn push(&mut self, pc: Pc, at: usize, more: u32) {
        if let Some(frame) = self.frames.get_mut(self.depth) {
            *frame = Frame { pc, at: at as u32, more };
        }
        self.depth += 1;
    }

    #[inline(always)]
    fn lookahead(&self, at: usize) -> Lookahead {
        self.task.program.lookahead(self.task.text.get(at).copied())
    }

    #[inline(always)]
    fn class(&self, number: usize) -> &'static Class {
        self.task.program.table.classes[number]
    }

    #[inline(always)]
    fn has_literal(&self, Literal { bytes, folds, length }: Literal, at: usize) -> bool {
        let rest = &self.text[at..];
        let found = match (rest.first_chunk(), self.text.last_chunk()) {
            _ if rest.len() < length => return false,
            (Some(&eight), _) => u64::from_le_bytes(eight),
            (None, Some(&last)) => {
                u64::from_le_bytes(last) >> (8 * (Literal::MOST_BYTES - rest.len()))
            }
            (None, None) => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        ((found | folds) ^ bytes) << (8 * (Literal::MOST_BYTES - length)) == 0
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
    #[inline(always)]
    fn split(&mut self, pc: Pc, from: usize, at: usize) -> Option<Pc> {
        let Instruction::Split(ways) = self.task.program.instruction(pc) else { return None };
        let mut open = ways.open(from, self.lookahead(at));
        let best = open.next();
        if let Some((number, _)) = open.next() {
            self.push(pc, at, number as u32);
        }
        self.steps += (ways.count() - from) / 8;
        Some(best?.1)
    }

    #[inline(always)]
    fn start_round(&mut self, pc: Pc, counter: &Counter, count: u32) -> Pc {
        let old = core::mem::replace(&mut self.counts[counter.depth], count);
        if self.depth > 0 {
            self.push(pc, old as usize, 0);
        }
        counter.body
    }

    #[inline(always)]
    fn end_round(&mut self, pc: Pc, counter: &Counter, at: usize) -> Option<Pc> {
        let (rounds, lookahead) = (self.counts[counter.depth] + 1, self.lookahead(at));
        let goes_on = counter.max.is_none_or(|max| rounds < max) && counter.first & lookahead != 0;
        let can_leave = rounds >= counter.min && counter.follow & lookahead != 0;
        if goes_on && can_leave {
            self.push(pc, at, 1);
        }
        if goes_on && (counter.greedy || !can_leave) {
            return Some(self.start_round(pc, counter, rounds));
        }
        can_leave.then(|| self.task.program.next(pc))
    }

    /// Passes at most `limit` members, and returns where they end and how many they are.
    #[inline(always)]
    fn count(&mut self, class: usize, at: usize, limit: u32) -> (usize, u32) {
        let (end, count) = skip(self.class(class), self.text, at, limit.into());
        self.steps += (end - at) / SCANNED_PER_STEP;
        (end, count as u32)
    }

    /// The preferred end of a repeated class.
    #[inline(always)]
    fn repeat(&mut self, pc: Pc, repeat: Repeat, at: usize) -> Option<usize> {
        let class = self.class(repeat.class);
        let least = match repeat.min {
            0 => at,
            1 => Some(at + class.width_at(self.text, at)).filter(|&end| end > at)?,
            min => Some(self.count(repeat.class, at, min)).filter(|it| it.1 == min)?.0,
        };
        let left = repeat.max.map_or(u32::MAX, |max| max - repeat.min);
        if !repeat.greedy && !repeat.possessive {
            return self.first_end(pc, repeat, least, left);
        }
        let most = match left {
            0 => least,
            u32::MAX => {
                let end = scan_end(class, self.text, least);
                self.steps += (end - least) / SCANNED_PER_STEP;
                end
            }
            _ => self.count(repeat.class, least, left).0,
        };
        self.furthest = self.furthest.max(most);
        if repeat.possessive { Some(most) } else { self.last_end(pc, repeat.follow, least, most) }
    }

    /// The last offset from `least` to `most` where `follow` can begin.
    #[inline(always)]
    fn last_end(&mut self, pc: Pc, follow: Lookahead, least: usize, most: usize) -> Option<usize> {
        let end = (least..most + 1).rfind(|&end| self.lookahead(end) & follow != 0);
        self.steps += (most - end.unwrap_or(least)) / LOOKED_BACK_PER_STEP;
        if let Some(end) = end.filter(|&end| end > least) {
            self.push(pc, end, least as u32);
        }
        end
    }

    /// The first offset from `at` on, past at most `left` members, where what follows can begin.
    #[inline(always)]
    fn first_end(&mut self, pc: Pc, repeat: Repeat, mut at: usize, mut left: u32) -> Option<usize> {
        while self.lookahead(at) & repeat.follow == 0 {
            let (end, count) = self.count(repeat.passed, at, left);
            if end == at {
                return None;
            }
            (at, left) = (end, if left == u32::MAX { left } else { left - count });
            self.furthest = self.furthest.max(at);
        }
        if left > 0 {
            self.push(pc, at, left);
        }
        Some(at)
    }

    /// Passes one member, if there is one, and returns how many are then left.
    #[inline(always)]
    fn one_more(&self, repeat: Repeat, at: usize, left: u32) -> (Option<usize>, u32) {
        let width = self.class(repeat.class).width_at(self.text, at);
        ((width > 0).then_some(at + width), left - u32::from(left != u32::MAX))
    }
}
