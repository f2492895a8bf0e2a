//! The backtracker: follows the preferred way, and leaves a frame for each thing to come back to.

use det_regex_core::look::Look;
use det_regex_core::program::{Counter, Instruction, Literal, Pc, Reference, Repeat, Saving, Ways};

use super::Try;
use super::gaps::{Gaps, LazyEnd, Stretch};
use crate::UNSET;
use crate::text::look::Spot;

/// In steps: what a try costs besides its instructions, and going back, which is a mispredicted branch.
const SET_UP: usize = 8;
pub(super) const GOING_BACK: usize = 4;
/// The ways of a split that one step looks at.
const WAYS_PER_STEP: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Frame {
    Unused,
    /// The split at `pc` has more ways, from this number on.
    Ways {
        pc: Pc,
        from: u32,
        at: usize,
    },
    /// The greedy class at `pc` has tried `end`, and can end as early as `least`.
    Shorter {
        pc: Pc,
        end: usize,
        least: usize,
    },
    /// The lazy class at `pc` has tried an end, and can take more.
    Longer {
        pc: Pc,
        end: usize,
        left: u32,
    },
    /// The counter at `pc` could also have left or gone on, whichever it did not.
    OtherRound {
        pc: Pc,
        at: usize,
    },
    RestoreSlot {
        slot: u32,
        offset: usize,
    },
    RestoreCount {
        depth: u32,
        count: u32,
    },
    /// The visited set had so many blocks before a memory was written.
    Forget {
        blocks: usize,
    },
}

/// What a run remembers, and the steps that depend on that.
pub(super) trait Memory: Sized {
    /// Returns whether there was room.
    fn push(&mut self, frame: Frame) -> bool;
    fn pop(&mut self) -> Option<Frame>;
    fn has_frames(&self) -> bool;

    /// Whether the instruction at `pc` is still worth running at `at`.
    fn is_open(it: &mut Backtracker<'_, Self>, pc: Pc, at: usize) -> bool;
    /// Whether a way that has matched ends the run.
    fn accept(&mut self) -> bool;
    /// The ends worth trying for a class at `pc` that takes all it can from `at`.
    fn stretch(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        repeat: &Repeat,
        at: usize,
    ) -> Option<Stretch>;
    /// The last of those `ends` that is still worth trying.
    fn greedy_end(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        repeat: &Repeat,
        ends: Stretch,
    ) -> Option<usize>;
    /// The next end worth trying for a lazy one.
    fn lazy_end(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        repeat: &Repeat,
        from: LazyEnd,
    ) -> Option<LazyEnd>;
    /// Where the reference at `pc` ends.
    fn recall(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        reference: Reference,
        at: usize,
    ) -> Option<usize>;
    /// Where an assertion at `at` is to be tested.
    fn spot<'a>(it: &'a Backtracker<'_, Self>, at: usize) -> Spot<'a>;

    /// The blocks of its visited set, if it has one.
    fn blocks(&self) -> Option<usize>;
    fn forget_from(&mut self, blocks: usize);
}

pub(super) struct Backtracker<'a, M> {
    pub gaps: Gaps<'a>,
    pub slots: &'a mut [usize],
    /// The rounds that each counter has finished, by its depth.
    pub counts: &'a mut [u32],
    pub memory: M,
    /// Whether a slot was set with no frame to put it back.
    is_dirty: bool,
}

impl<'a, M: Memory> Backtracker<'a, M> {
    #[inline(always)]
    pub fn new(gaps: Gaps<'a>, slots: &'a mut [usize], counts: &'a mut [u32], memory: M) -> Self {
        Self { gaps, slots, counts, memory, is_dirty: false }
    }

    /// The caller books the cost of giving up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, start: usize) -> Try {
        let task = self.gaps.task;
        let (program, must_end) = (task.program, task.end.is_some());
        let (mut pc, mut at) = (task.entry, start);
        self.gaps.spend(SET_UP);
        let outcome = loop {
            self.gaps.spend(1);
            let moved = match M::is_open(self, pc, at) {
                true => match program.instruction(pc) {
                    Instruction::Match
                        if (!must_end || at == self.gaps.text.len()) && self.memory.accept() =>
                    {
                        let budget = &self.gaps.budget;
                        task.account().settle(budget.spent(), budget.fallback_cost(at));
                        task.notes.reach(budget.furthest());
                        return Try::Matched(at);
                    }
                    instruction => self.go_on(pc, instruction, at),
                },
                false => None,
            };
            (pc, at) = match moved {
                Some(moved) => moved,
                None => {
                    self.gaps.budget.reach(at);
                    let Some(moved) = self.go_back() else { break self.failure() };
                    moved
                }
            };
            if self.gaps.budget.is_exceeded(at) {
                break Try::GaveUp;
            }
        };
        task.notes.reach(self.gaps.budget.furthest());
        if self.is_dirty || matches!(outcome, Try::GaveUp) {
            match task.inherited {
                [] => self.slots.fill(UNSET),
                inherited => self.slots.copy_from_slice(inherited),
            }
        }
        outcome
    }

    /// A run that has had no room for something has not tried every way.
    #[inline(always)]
    fn failure(&self) -> Try {
        let budget = &self.gaps.budget;
        match budget.is_all_spent() {
            true => Try::GaveUp,
            false => Try::Failed { reached: budget.furthest(), cost: budget.spent() },
        }
    }

    /// Where the preferred way leads, past the instruction at `pc`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_on(
        &mut self,
        pc: Pc,
        instruction: Instruction<Ways<'_>>,
        at: usize,
    ) -> Option<(Pc, usize)> {
        let (program, text) = (self.gaps.program, self.gaps.text);
        let next = program.next(pc);
        Some(match instruction {
            Instruction::Match => return None,
            Instruction::Recall(it)
                if it.needs_group && self.slots[2 * it.variable + 1] == UNSET =>
            {
                return None;
            }
            Instruction::Recall(reference) => (next, M::recall(self, pc, reference, at)?),
            Instruction::Literal(literal) => {
                (next, has_literal(text, at, literal).then_some(at + literal.length)?)
            }
            Instruction::Symbol(symbols) => match program.table.width_at(symbols, text, at) {
                0 => return None,
                width => (next, at + width),
            },
            Instruction::Repeat(repeat) => (next, self.repeat(pc, &repeat, at)?),
            Instruction::Look(Look::Around(_), follow) if self.gaps.lookahead(at) & follow == 0 => {
                return None;
            }
            Instruction::Look(look, _) => {
                M::spot(self, at).finds(program.table, look, true).then_some((next, at))?
            }
            Instruction::Around(around) => {
                let is_assumed = M::spot(self, at).assumes(Look::Around(around.number));
                (is_assumed || self.look_around(around, at)).then_some((next, at))?
            }
            Instruction::Save(register, saving) => {
                self.save(register, saving, at);
                (next, at)
            }
            Instruction::Split(_) => (self.split(pc, 0, at)?, at),
            Instruction::Enter => (self.start_round(&program.counter(next), 0), at),
            Instruction::Round(counter) => (self.end_round(pc, &counter, at)?, at),
        })
    }

    /// Undoes frames until one has another way, and returns where that leads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back(&mut self) -> Option<(Pc, usize)> {
        let program = self.gaps.program;
        self.gaps.spend(GOING_BACK);
        loop {
            self.gaps.spend(1);
            let moved = match self.memory.pop()? {
                Frame::Ways { pc, from, at } => {
                    self.split(pc, from as usize, at).map(|way| (way, at))
                }
                Frame::Shorter { pc, end, least } => {
                    let ends = Stretch { least, most: end - 1 };
                    self.last_end(pc, &program.repeat(pc), ends).map(|end| (program.next(pc), end))
                }
                Frame::Longer { pc, end, left } => {
                    let from = LazyEnd { at: end, left, is_tried: true };
                    self.first_end(pc, &program.repeat(pc), from).map(|end| (program.next(pc), end))
                }
                Frame::OtherRound { pc, at } => Some(match program.counter(pc) {
                    counter if counter.greedy => (program.next(pc), at),
                    counter => (self.start_round(&counter, self.counts[counter.depth] + 1), at),
                }),
                Frame::RestoreSlot { slot, offset } => {
                    self.slots[slot as usize] = offset;
                    None
                }
                Frame::RestoreCount { depth, count } => {
                    self.counts[depth as usize] = count;
                    None
                }
                Frame::Forget { blocks } => {
                    self.memory.forget_from(blocks);
                    None
                }
                Frame::Unused => None,
            };
            if moved.is_some() {
                return moved;
            }
        }
    }

    /// An overflow uses up the budget, so that the one test after each instruction finds it.
    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        if !self.memory.push(frame) {
            self.gaps.budget.spend_all();
        }
    }

    #[inline(always)]
    pub fn save(&mut self, register: usize, saving: Saving, at: usize) {
        if let Some(blocks) = self.memory.blocks().filter(|_| saving == Saving::Once) {
            self.push(Frame::Forget { blocks });
        }
        let Some(slot) = self.slots.get_mut(register) else { return };
        let offset = core::mem::replace(slot, at);
        match self.memory.has_frames() {
            _ if saving == Saving::Certain => {}
            true => self.push(Frame::RestoreSlot { slot: register as u32, offset }),
            false => self.is_dirty = true,
        }
    }

    /// The first open way from number `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(&mut self, pc: Pc, from: usize, at: usize) -> Option<Pc> {
        let Instruction::Split(ways) = self.gaps.program.instruction(pc) else { return None };
        self.gaps.spend((ways.count() - from) / WAYS_PER_STEP);
        let mut open = ways.open(from, self.gaps.lookahead(at));
        let best = open.next()?.1;
        if let Some((number, _)) = open.next() {
            self.push(Frame::Ways { pc, from: number as u32, at });
        }
        Some(best)
    }

    #[inline(always)]
    fn start_round(&mut self, counter: &Counter, finished: u32) -> Pc {
        let count = core::mem::replace(&mut self.counts[counter.depth], finished);
        if self.memory.has_frames() {
            self.push(Frame::RestoreCount { depth: counter.depth as u32, count });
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
            self.push(Frame::OtherRound { pc, at });
        }
        if goes_on && (counter.greedy || !can_leave) {
            return Some(self.start_round(counter, rounds));
        }
        can_leave.then(|| self.gaps.program.next(pc))
    }

    /// The preferred end of a repeated class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeat(&mut self, pc: Pc, repeat: &Repeat, at: usize) -> Option<usize> {
        if !repeat.greedy && !repeat.possessive {
            let at = self.gaps.stretch(repeat, at, Some(repeat.min))?.least;
            let left = repeat.max.map_or(LazyEnd::ANY_NUMBER, |max| max - repeat.min);
            return self.first_end(pc, repeat, LazyEnd { at, left, is_tried: false });
        }
        match M::stretch(self, pc, repeat, at)? {
            Stretch { least, most } if repeat.possessive || least == most => Some(most),
            ends => self.last_end(pc, repeat, ends),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last_end(&mut self, pc: Pc, repeat: &Repeat, ends: Stretch) -> Option<usize> {
        let end = M::greedy_end(self, pc, repeat, ends)?;
        if end > ends.least {
            self.push(Frame::Shorter { pc, end, least: ends.least });
        }
        Some(end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_end(&mut self, pc: Pc, repeat: &Repeat, from: LazyEnd) -> Option<usize> {
        let LazyEnd { at: end, left, .. } = M::lazy_end(self, pc, repeat, from)?;
        if left > 0 {
            self.push(Frame::Longer { pc, end, left });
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
