//! A run that never comes to one state twice at one offset.
//!
//! The spans of the memories are part of a state. Without references, or where the text decides those
//! spans, that makes it linear in the text. Otherwise there are polynomially many.

use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::fold::Fold;

use det_regex_core::program::{ANYTHING, Instruction, Literal, Pc, Reference, Repeat};
use det_regex_core::table::Symbols;
use det_regex_core::{cost, size, utf8};

use super::backtracker::{Backtracker, Frame, Memory};
use super::copies::Copies;
use super::gaps::{Gaps, LazyEnd, Stretch};
use super::visited::{Block, Part, State, Visited};
use super::{Task, Try};
use crate::UNSET;
use crate::support::budget::Budget;
use crate::support::buffer::{Full, given_room};
use crate::support::meter::{self, Work};
use crate::text::look::Spot;
use crate::text::recall::common_symbols;
use crate::text::skip::{next_boundary, skip};

/// On a budget, the frames take at most 3 MiB and the visited set about 5.
const MOST_FRAMES: usize = size(1 << 17);
const MOST_BLOCKS: usize = size(1 << 16);
/// So many bytes of a memory are compared anew each time. Only past those is a table of its copies made.
const SHORT_MEMORY: usize = 32;
/// In steps: looking a block of the visited set up.
const VISIT: usize = 8;

type Visit<'a> = &'a mut dyn FnMut(Symbols);

struct Memo<'a> {
    frames: Vec<Frame>,
    visited: Visited,
    is_on_budget: bool,
    /// For each reference that has needed one, that of its latest memory.
    copies: Vec<(Reference, Copies)>,
    exploration: Option<Exploration<'a>>,
}

/// For a mismatch, every way is followed, and as far into a literal or a reference as it goes.
struct Exploration<'a> {
    /// What stands for the end of the text.
    end: Spot<'a>,
    /// Is shown all that could be read there.
    visit: Visit<'a>,
    /// For a prefix, the first way that accepts is the last.
    stops_at_match: bool,
    has_accepted: bool,
}

/// What [`explore`] has found.
pub(crate) struct Explored {
    pub furthest: usize,
    pub accepted: Option<usize>,
}

impl Task<'_> {
    /// Without an `allowance` it never gives up.
    #[cold]
    pub(super) fn run_memoized(
        &self,
        start: usize,
        allowance: Option<usize>,
        slots: &mut [usize],
    ) -> Try {
        let budget = allowance.map_or(Budget::unlimited(self.fallback, start), |it| {
            Budget::new(self.fallback, it, start)
        });
        let mut gaps = Gaps::new(self, None, budget);
        gaps.budget.spend(cost::MEMOIZED_BACKTRACKING.start);
        let counts = &mut vec![0; self.program.table.counters()];
        let mut backtracker =
            Backtracker::new(gaps, slots, counts, Memo::new(allowance.is_some(), None));
        let outcome = backtracker.run(start);
        let spent = backtracker.gaps.budget.spent();
        meter::count(Work::MemoizedBacktracking, spent);
        if matches!(outcome, Try::GaveUp) {
            given_room(allowance.ok_or(Full));
            self.account().settle(spent, 0);
        }
        outcome
    }
}

/// Follows every way from `start` up to the offset of `end`, and shows `visit` all that could be read
/// there. If the `task` is for a prefix, those are only the ways that are preferred to its match.
pub(crate) fn explore<'a>(
    task: &'a Task<'a>,
    start: usize,
    end: Spot<'a>,
    visit: Visit<'a>,
) -> Explored {
    let mut gaps = Gaps::new(task, None, Budget::unlimited(task.fallback, start));
    gaps.text = &task.text[..end.offset];
    (gaps.ahead, gaps.past_end) = (gaps.text, ANYTHING);
    let (table, mut slots) = (task.program.table, task.inherited.to_vec());
    slots.resize(table.registers().max(slots.len()), UNSET);
    let exploration =
        Exploration { end, visit, stops_at_match: task.end.is_none(), has_accepted: false };
    let counts = &mut vec![0; table.counters()];
    let mut backtracker =
        Backtracker::new(gaps, &mut slots, counts, Memo::new(false, Some(exploration)));
    let outcome = backtracker.run(start);
    meter::count(Work::MemoizedBacktracking, backtracker.gaps.budget.spent());
    match outcome {
        Try::Matched(end) => {
            Explored { furthest: backtracker.gaps.budget.furthest().max(end), accepted: Some(end) }
        }
        Try::Failed { reached, .. } => {
            let has_accepted = backtracker.memory.exploration.is_some_and(|it| it.has_accepted);
            Explored { furthest: reached, accepted: has_accepted.then_some(end.offset) }
        }
        Try::GaveUp => given_room(Err(Full)),
    }
}

impl<'a> Memo<'a> {
    fn new(is_on_budget: bool, exploration: Option<Exploration<'a>>) -> Self {
        Self {
            frames: Vec::new(),
            visited: Visited::new(),
            is_on_budget,
            copies: Vec::new(),
            exploration,
        }
    }

    /// How much of the memory with this `span`, and of the text from `at`, agree.
    fn common(
        &mut self,
        gaps: &mut Gaps<'_>,
        span: (usize, usize),
        reference: Reference,
        at: usize,
    ) -> (usize, usize) {
        let (text, is_utf8, fold) = (gaps.text, gaps.program.table.is_utf8(), reference.fold);
        let memory = &gaps.context[span.0..span.1];
        // A look-ahead can have filled a memory further on. Among bytes, one can lie inside a character.
        let has_copies = span.1 <= at && (is_utf8 || fold != Fold::Unicode);
        let first = match has_copies {
            true => {
                &memory[..next_boundary(gaps.program.table, memory, memory.len().min(SHORT_MEMORY))]
            }
            false => memory,
        };
        let (recalled, read) = common_symbols(first, &text[at..], fold, is_utf8);
        gaps.spend(read);
        if recalled < first.len() || recalled == memory.len() {
            return (recalled, read);
        }
        self.copies.retain(|(of, copies)| *of != reference || (copies.start, copies.end) == span);
        let index = self.copies.iter().position(|it| it.0 == reference).unwrap_or_else(|| {
            self.copies.push((reference, Copies::new(text, span, fold)));
            self.copies.len() - 1
        });
        let copies = &mut self.copies[index].1;
        let known = copies.extent();
        let (mut recalled, mut read) = copies.common(text, at);
        gaps.spend(copies.extent() - known);
        while is_utf8 && memory.get(recalled).is_some_and(|&byte| utf8::is_continuation(byte)) {
            (recalled, read) = (recalled - 1, read - 1);
        }
        (recalled, read)
    }
}

impl Memory for Memo<'_> {
    fn push(&mut self, frame: Frame) -> bool {
        let has_room = !self.is_on_budget || self.frames.len() < MOST_FRAMES;
        self.frames.extend(has_room.then_some(frame));
        has_room
    }

    fn pop(&mut self) -> Option<Frame> {
        self.frames.pop()
    }

    fn has_frames(&self) -> bool {
        !self.frames.is_empty()
    }

    #[inline(always)]
    fn is_open(it: &mut Backtracker<'_, Self>, pc: Pc, at: usize) -> bool {
        if it.gaps.program.is_join(pc) && !it.visit(pc, Part::Start, &mut None, at) {
            return false;
        }
        if it.is_dominated(pc, at) {
            return false;
        }
        if it.memory.exploration.is_some() {
            it.explore(pc, at);
        }
        true
    }

    fn accept(&mut self) -> bool {
        let Some(exploration) = &mut self.exploration else { return true };
        exploration.has_accepted = true;
        exploration.stops_at_match
    }

    /// A class without a bound is a loop, which ends where it has been before.
    fn stretch(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        repeat: &Repeat,
        at: usize,
    ) -> Option<Stretch> {
        if repeat.max.is_some() {
            return it.gaps.stretch(repeat, at, repeat.max);
        }
        let least = it.gaps.stretch(repeat, at, Some(repeat.min))?.least;
        let least = next_boundary(it.gaps.program.table, it.gaps.text, least);
        let (mut block, mut next, mut most) = (None, least, None);
        while it.visit(pc, Part::Loop, &mut block, next) {
            most = Some(next);
            let Some(after) = it.member(repeat, next) else {
                return Some(Stretch { least, most: next });
            };
            next = after;
        }
        // The end of the whole stretch has been tried.
        most.filter(|_| !repeat.possessive).map(|most| Stretch { least, most })
    }

    /// With a bound, the stretches from nearby offsets overlap. Each end is tried for the first of them.
    fn greedy_end(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        repeat: &Repeat,
        ends: Stretch,
    ) -> Option<usize> {
        if repeat.max.is_none() {
            return it.gaps.last_end(repeat, ends);
        }
        let (mut block, mut end) = (None, ends.most);
        while !it.is_new_end(pc, repeat, &mut block, end) {
            let tried = it.memory.visited.visited_down_from(block?, end);
            end = end.checked_sub(tried).filter(|&end| end >= ends.least)?;
        }
        Some(end)
    }

    fn lazy_end(
        it: &mut Backtracker<'_, Self>,
        pc: Pc,
        repeat: &Repeat,
        from: LazyEnd,
    ) -> Option<LazyEnd> {
        if repeat.max.is_some() {
            return it.first_new_end(pc, repeat, from);
        }
        let start = next_boundary(it.gaps.program.table, it.gaps.text, from.at);
        let (mut block, mut at) =
            (None, if from.is_tried { it.member(repeat, start)? } else { start });
        while it.visit(pc, Part::Loop, &mut block, at) {
            if it.gaps.lookahead(at) & repeat.follow != 0 {
                return Some(LazyEnd { at, ..from });
            }
            at = it.member(repeat, at)?;
        }
        None
    }

    fn recall(
        it: &mut Backtracker<'_, Self>,
        _: Pc,
        reference: Reference,
        at: usize,
    ) -> Option<usize> {
        let span = (it.slots[2 * reference.variable], it.slots[2 * reference.variable + 1]);
        let Some(memory) = it.gaps.context.get(span.0..span.1).filter(|it| !it.is_empty()) else {
            return Some(at);
        };
        let (recalled, read) = it.memory.common(&mut it.gaps, span, reference, at);
        if recalled == memory.len() {
            return Some(at + read);
        }
        let symbol = it.gaps.program.table.symbol_at(memory, recalled).0;
        it.expect(Symbols::Range(symbol, symbol), at + read);
        None
    }

    fn spot<'a>(it: &'a Backtracker<'_, Self>, at: usize) -> Spot<'a> {
        let stand_in = it.memory.exploration.as_ref().filter(|_| at == it.gaps.text.len());
        stand_in.map_or(Spot::within(it.gaps.context, at, it.gaps.task.notes), |it| it.end)
    }

    fn blocks(&self) -> Option<usize> {
        Some(self.visited.blocks())
    }

    fn forget_from(&mut self, blocks: usize) {
        self.visited.truncate(blocks);
    }
}

impl Backtracker<'_, Memo<'_>> {
    /// Notes a visit, and says whether it is the first. `block` is that of the last one to the same
    /// state. Having no room for it uses up the budget.
    #[inline(always)]
    fn visit(&mut self, pc: Pc, part: Part, block: &mut Option<Block>, at: usize) -> bool {
        if block.is_none_or(|block| !block.holds(at)) {
            *block = self.look_up(pc, part, |visited, state| visited.block(state, at));
        }
        block.is_some_and(|block| self.memory.visited.insert(block, at))
    }

    #[inline(always)]
    fn look_up<T>(
        &mut self,
        pc: Pc,
        part: Part,
        find: impl FnOnce(&mut Visited, State<'_>) -> Option<T>,
    ) -> Option<T> {
        let Memo { visited, is_on_budget, .. } = &mut self.memory;
        let state =
            State { program: self.gaps.program, pc, part, counts: self.counts, slots: self.slots };
        let found =
            find(visited, state).filter(|_| !*is_on_budget || visited.blocks() <= MOST_BLOCKS);
        self.gaps.spend(VISIT);
        if found.is_none() {
            self.gaps.budget.spend_all();
        }
        found
    }

    /// Whether a round that has met its minimum ends at `at`, where one with more rounds left has failed.
    #[inline(always)]
    fn is_dominated(&mut self, pc: Pc, at: usize) -> bool {
        let Instruction::Round(counter) = self.gaps.program.instruction(pc) else { return false };
        let finished = self.counts[counter.depth];
        // After an empty round, the visit before has not failed yet.
        let Some(max) =
            counter.max.filter(|_| !counter.can_be_empty && finished >= counter.min - 1)
        else {
            return false;
        };
        self.look_up(pc, Part::AnyRound, |visited, state| {
            visited.has_more_rounds(state, at, max - finished)
        }) != Some(true)
    }

    /// Whether the class at `pc`, which has a bound, is to be left at `end`. That is so only once.
    #[inline(always)]
    fn is_new_end(
        &mut self,
        pc: Pc,
        repeat: &Repeat,
        block: &mut Option<Block>,
        end: usize,
    ) -> bool {
        self.gaps.spend(1);
        self.visit(pc, Part::Loop, block, end) && self.gaps.lookahead(end) & repeat.follow != 0
    }

    /// For a lazy class with a bound.
    fn first_new_end(&mut self, pc: Pc, repeat: &Repeat, from: LazyEnd) -> Option<LazyEnd> {
        let (table, text, mut block) = (self.gaps.program.table, self.gaps.text, None);
        let LazyEnd { mut at, mut left, mut is_tried } = from;
        while is_tried || !self.is_new_end(pc, repeat, &mut block, at) {
            let tried = block.map_or(1, |block| self.memory.visited.visited_from(block, at));
            // Only the offsets where characters start are visited, so these are as many members.
            let wanted = tried.clamp(1, left.try_into().unwrap_or(usize::MAX).max(1)) as u64;
            let (end, count) = skip(table.classes[repeat.class], text, at, wanted);
            self.gaps.budget.reach(end);
            if left == 0 || count < wanted {
                return None;
            }
            (at, left, is_tried) = (end, left - count as u32, false);
        }
        Some(LazyEnd { at, left, is_tried })
    }

    /// Where the member of a repeated class at `at` ends.
    #[inline(always)]
    fn member(&mut self, repeat: &Repeat, at: usize) -> Option<usize> {
        self.gaps.spend(1);
        self.read(Symbols::Class(repeat.class), at)
    }

    #[inline(always)]
    fn read(&mut self, symbols: Symbols, at: usize) -> Option<usize> {
        self.expect(symbols, at);
        let width = self.gaps.program.table.width_at(symbols, self.gaps.text, at);
        (width > 0).then_some(at + width)
    }

    /// Notes that a way has got to `at`, and would read `symbols` there.
    #[inline(always)]
    fn expect(&mut self, symbols: Symbols, at: usize) {
        self.gaps.budget.reach(at);
        if let Some(exploration) =
            self.memory.exploration.as_mut().filter(|_| at == self.gaps.text.len())
        {
            (exploration.visit)(symbols);
        }
    }

    /// Reads as much of the instruction at `pc` as the text has, a symbol at a time.
    #[cold]
    fn explore(&mut self, pc: Pc, at: usize) {
        let program = self.gaps.program;
        match program.instruction(pc) {
            Instruction::Symbol(symbols) => self.expect(symbols, at),
            Instruction::Literal(literal) => _ = self.explore_literal(literal, at),
            Instruction::Repeat(Repeat { class, min, max, .. }) => {
                let most = max.unwrap_or(min).into();
                let (end, count) = skip(program.table.classes[class], self.gaps.text, at, most);
                if count < most {
                    self.expect(Symbols::Class(class), end);
                }
            }
            _ => {}
        }
    }

    fn explore_literal(&mut self, literal: Literal, start: usize) -> Option<usize> {
        let (bytes, folds, mut at) =
            (literal.bytes.to_le_bytes(), literal.folds.to_le_bytes(), start);
        while at < start + literal.length {
            let symbol = self.gaps.program.table.symbol_at(&bytes, at - start).0;
            let cases = [symbol, symbol ^ u32::from(folds[at - start])];
            at = cases.into_iter().find_map(|it| self.read(Symbols::Range(it, it), at))?;
        }
        Some(at)
    }
}
