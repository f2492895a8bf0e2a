//! The slower passes of the lazy DFA: for groups, and for a pattern with references.
//!
//! Groups cost nothing on the way forward but a note of each transition. From the thread that
//! accepts, a walk back through those notes meets the saves of just that thread.

use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::program::Program;

use super::cache::{self, Cache};
use super::pass::Pass;
use super::records;
use super::transitions::{ACCEPTS, DEAD, UNKNOWN};
use crate::UNSET;
use crate::resumable::chunk::Chunk;
use crate::resumable::chunk::Recalling;
use crate::support::buffer::Full;
use crate::support::meter::{self, Work};
use crate::text::look::Spot;

/// A longer trail is folded into registers, so that memory does not grow with the text.
const LONGEST_TRAIL: usize = det_regex_core::size(1 << 18);

/// What references read, and what is left of the one being read.
#[derive(Clone)]
pub(super) struct Memories {
    pub registers: Vec<usize>,
    pub recalling: Option<Recalling>,
}

impl Memories {
    pub fn new(program: Program<'_>) -> Self {
        let count = if program.table.has_memories() { program.table.registers() } else { 0 };
        Self { registers: vec![UNSET; count], recalling: None }
    }
}

/// The transitions that a pass has taken.
pub(super) struct Trail {
    /// The record of each, and the offset before its symbol.
    steps: Vec<(u32, usize)>,
    /// The registers of each thread from before the first of them; none at the start.
    earlier: Vec<usize>,
    registers: usize,
    /// In a complete trail, each thread at each fold.
    folded: Option<Vec<Vec<Lineage>>>,
}

/// A register, and the offset that was saved in it.
pub(crate) type Saved = (usize, usize);
/// The thread that one comes from, and its saves since, the last first.
type Lineage = (usize, Vec<Saved>);

impl Trail {
    pub fn new(registers: usize, length: usize) -> Self {
        Self {
            steps: Vec::with_capacity(length.min(LONGEST_TRAIL) + 1),
            earlier: Vec::new(),
            registers,
            folded: None,
        }
    }

    /// One that forgets no save.
    pub fn complete(length: usize) -> Self {
        Self { folded: Some(Vec::new()), ..Self::new(0, length) }
    }

    /// Shows `visit` the saves of a thread of the last record or its accepting one, the last first.
    /// Returns the thread that it comes from.
    #[inline(always)]
    fn walk_back(
        &self,
        cache: &Cache<'_>,
        mut thread: Option<u32>,
        mut visit: impl FnMut(Saved),
    ) -> usize {
        let words = &*cache.words;
        for &(record, offset) in self.steps.iter().rev() {
            let (parent, saves) = records::origin(words, record, thread);
            saves.iter().for_each(|&register| visit((register as usize, offset)));
            thread = Some(parent);
        }
        thread.unwrap_or(0) as usize
    }

    /// Fills the `slots`, which are unset, for a thread of the last record or its accepting one.
    pub fn unwind(&self, cache: &Cache<'_>, thread: Option<u32>, slots: &mut [usize]) {
        let mut fill = |(register, offset): Saved| {
            if let Some(slot @ &mut UNSET) = slots.get_mut(register) {
                *slot = offset;
            }
        };
        let first = self.walk_back(cache, thread, &mut fill);
        let earlier = self.earlier.iter().skip(first * self.registers);
        earlier.take(self.registers).copied().enumerate().for_each(fill);
    }

    fn lineage(&self, cache: &Cache<'_>, thread: Option<u32>) -> Lineage {
        let mut saves = Vec::new();
        (self.walk_back(cache, thread, |saved| saves.push(saved)), saves)
    }

    /// Every save of the accepting thread in order, if the trail is [complete](Self::complete).
    pub fn every_save(&self, cache: &Cache<'_>) -> Vec<Saved> {
        let (mut thread, mut saves) = self.lineage(cache, None);
        for lineages in self.folded.iter().flatten().rev() {
            saves.extend(&lineages[thread].1);
            thread = lineages[thread].0;
        }
        saves.reverse();
        saves
    }

    /// Replaces the steps by the registers of each thread of `state`.
    #[cold]
    fn fold(&mut self, cache: &Cache<'_>, program: Program<'_>, state: u32) {
        let threads = cache::threads(&cache.words, state).threads(program.table.counters()).len();
        let mut all = vec![UNSET; threads * self.registers];
        for (slots, thread) in all.chunks_exact_mut(self.registers.max(1)).zip(0..) {
            self.unwind(cache, Some(thread), slots);
        }
        self.earlier = all;
        if let Some(mut folded) = self.folded.take() {
            folded.push((0..threads as u32).map(|it| self.lineage(cache, Some(it))).collect());
            self.folded = Some(folded);
        }
        self.steps.clear();
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AtEnd {
    Pause,
    /// Asks whether it accepts there, which is the last step of a trail.
    Conclude,
}

impl Cache<'_> {
    /// As [`Self::advance`], up to the end of `chunk`. Assertions see `context`.
    pub fn trace(
        &mut self,
        program: Program<'_>,
        (chunk, context): (&Chunk<'_>, &[u8]),
        pass: &mut Pass<'_>,
        memories: &mut Memories,
        mut trail: Option<&mut Trail>,
        at_end: AtEnd,
    ) -> Result<bool, Full> {
        let (table, end) = (program.table, chunk.text.len());
        let has_memories = table.has_memories();
        loop {
            if let (Some(trail), false) = (&mut trail, has_memories) {
                self.trace_known(program, context, end, pass, trail);
            }
            let at = pass.at;
            meter::count(Work::LazyDfa, 1);
            if at == end && (at_end == AtEnd::Pause || memories.recalling.is_some()) {
                return Ok(true);
            }
            if let Some(recalling) = memories.recalling {
                let (read @ 1.., left) = recalling.step(table, chunk, at) else { return Ok(false) };
                (pass.at, memories.recalling) = (at + read, left);
                continue;
            }
            let (cell, width) = self.rows(program, context).cells::<true>()(pass.state, at);
            let spot = Spot { text: context, ..chunk.spot(at) };
            let mut cell = self.answered(program, cell, spot);
            let mut recalling = None;
            if cell == UNKNOWN || trail.as_ref().is_some_and(|it| it.steps.len() >= LONGEST_TRAIL) {
                if let Some(trail) = &mut trail {
                    if self.is_crowded() || cell != UNKNOWN {
                        trail.fold(self, program, pass.state);
                    }
                }
                if self.is_crowded() {
                    pass.state = self.keep_only(program, pass.state)?;
                }
                let known = has_memories.then_some((chunk, &memories.registers[..]));
                let (learnt, outcome) = self.learn(program, pass.state, spot, known)?;
                (cell, recalling) = (learnt, outcome.recalling);
            }
            if cell & ACCEPTS != 0 {
                pass.accepted = Some(at);
            }
            let mut next = cell % UNKNOWN;
            if let Some(trail) = &mut trail {
                trail.steps.push((next, at));
                next = self.words[next as usize];
            }
            if at == end || cell & DEAD != 0 {
                return Ok(at == end);
            }
            if has_memories {
                self.remember(chunk.spot(at).offset, &mut memories.registers);
            }
            memories.recalling = recalling;
            (pass.state, pass.at) = (next, if recalling.is_some() { at } else { at + width });
        }
    }

    /// The steps of [`Self::trace`] up to `end` or to one that needs more than a note. Whether it accepts
    /// on the way does not matter, since the groups are those of a whole span.
    #[inline(never)]
    fn trace_known(
        &self,
        program: Program<'_>,
        text: &[u8],
        end: usize,
        pass: &mut Pass<'_>,
        trail: &mut Trail,
    ) {
        let (words, rows) = (&*self.words, self.rows(program, text));
        let (cell_at, mut state, mut at) = (rows.cells::<true>(), pass.state, pass.at);
        let limit = end.min(at + LONGEST_TRAIL.saturating_sub(trail.steps.len()));
        let mut steps = core::mem::take(&mut trail.steps);
        while at < limit {
            let (cell, width) = cell_at(state, at);
            if cell & (UNKNOWN | DEAD) != 0 {
                break;
            }
            let record = cell % UNKNOWN;
            steps.push((record, at));
            (state, at) = (words[record as usize], at + width);
        }
        meter::count(Work::LazyDfa, at - pass.at);
        (pass.state, pass.at, trail.steps) = (state, at, steps);
    }

    /// Does the saves of the last step, which for memories are the same in every thread.
    #[cold]
    fn remember(&self, offset: usize, registers: &mut [usize]) {
        let saves = self.stepper.next.links.first().map_or(0, |link| link.origin.saves);
        let saved: Vec<usize> = self.stepper.saved(saves).collect();
        for &register in saved.iter().rev() {
            // Opening a variable unsets its end.
            registers[register | 1] = UNSET;
            registers[register] = offset;
        }
    }
}
