//! One pass of the lazy DFA over a text, in either direction, for a pattern without references.

use det_regex_core::program::Program;
use det_regex_core::shims::select;

use super::cache::Cache;
use super::transitions::{
    ACCEPTS, DEAD, IDLE, LEFTMOST_ACCEPTS, UNKNOWN, has_just_started, is_idle,
};
use crate::support::buffer::Full;
use crate::support::meter::{self, Work};
use crate::support::notes::Notepad;
use crate::text::look::Spot;

#[derive(Clone, Copy)]
pub(super) struct Pass<'a> {
    /// The state at `at`, which still has a thread or is idle.
    pub state: u32,
    pub at: usize,
    /// The last offset where a thread accepted.
    pub accepted: Option<usize>,
    /// The last offset where all threads had just started.
    started: usize,
    /// Those of all the cells that have accepted.
    flags: u32,
    pub notes: Notepad<'a>,
}

/// Where a pass stops, unless it has no thread left before.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub end: usize,
    /// From this offset on, a search also stops wherever no match has begun.
    pub stops_if_idle_from: usize,
}

impl Limits {
    #[inline(always)]
    pub fn to(end: usize) -> Self {
        Self { end, stops_if_idle_from: usize::MAX }
    }
}

impl<'a> Pass<'a> {
    pub fn new(state: u32, at: usize, notes: Notepad<'a>) -> Self {
        Self { state, at, accepted: None, started: at, flags: 0, notes }
    }

    /// In a search that has accepted: where the first symbol of the match ends, if that is known.
    pub fn after_start(&self) -> Option<usize> {
        (self.flags & LEFTMOST_ACCEPTS != 0).then_some(self.started)
    }
}

impl Cache<'_> {
    /// Reads on within the limits. Returns whether it got to their end, without having asked whether
    /// it accepts there. `on_accept` is shown each earlier offset where it does.
    #[inline(always)]
    pub fn advance<const FORWARD: bool>(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass<'_>,
        Limits { end: limit, stops_if_idle_from }: Limits,
        mut on_accept: impl FnMut(usize),
    ) -> Result<bool, Full> {
        debug_assert!(limit <= text.len());
        let limit = limit.min(text.len());
        let is_before = |at: usize, end: usize| if FORWARD { at < end } else { at > end };
        let moved = |at: usize, width: usize| if FORWARD { at + width } else { at - width };
        loop {
            let Pass { mut state, mut at, mut started, .. } = *pass;
            // Each branch in the loop below costs time on a processor that decodes few in a cycle. So one bound
            // stands for both limits and the end of the text, and one test for the flags and for an idle state.
            let may_idle = FORWARD && at >= stops_if_idle_from;
            let (until, notable) = match may_idle {
                true => (limit, !(UNKNOWN - 1) | IDLE),
                false => (limit.min(stops_if_idle_from), !(UNKNOWN - 1)),
            };
            if may_idle && is_idle(state) {
                return Ok(at >= limit);
            }
            let stop = {
                let (rows, until) = (self.rows(program, text), until.min(text.len()));
                let cell_at = rows.cells::<FORWARD>();
                loop {
                    if FORWARD {
                        started = select(has_just_started(state), at, started);
                    }
                    // Most steps read ASCII and have nothing to note. A loop of their own keeps all in registers.
                    while FORWARD && at < until && text[at].is_ascii() {
                        let cell = rows.byte_cell(state, text[at]);
                        if cell & notable != 0 {
                            break;
                        }
                        (state, at) = (cell, at + 1);
                        started = select(has_just_started(state), at, started);
                    }
                    if !is_before(at, until) {
                        break None;
                    }
                    let (mut cell, width) = cell_at(state, at);
                    if cell & notable != 0 {
                        if cell & (UNKNOWN | DEAD | notable & IDLE) != 0 {
                            break Some((cell, width));
                        }
                        (pass.accepted, pass.flags) = (Some(at), pass.flags | cell);
                        on_accept(at);
                        cell %= UNKNOWN;
                    }
                    (state, at) = (cell, moved(at, width));
                }
            };
            meter::count(Work::LazyDfa, at.abs_diff(pass.at) + 1);
            (pass.state, pass.at, pass.started) = (state, at, started);
            let Some((cell, width)) = stop else {
                if is_before(at, limit) {
                    continue;
                }
                return Ok(true);
            };
            let cell = self.settle(program, text, pass, cell)?;
            if cell & ACCEPTS != 0 {
                on_accept(at);
            }
            if cell & DEAD != 0 {
                return Ok(false);
            }
            (pass.state, pass.at) = (cell % UNKNOWN, moved(at, width));
        }
    }

    /// Notes whether `pass` accepts where it is.
    #[inline(always)]
    pub fn conclude<const FORWARD: bool>(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass<'_>,
    ) -> Result<(), Full> {
        let (cell, _) = self.rows(program, text).cells::<FORWARD>()(pass.state, pass.at);
        self.settle(program, text, pass, cell).map(drop)
    }

    /// Works out the next `cell` of `pass` if that is unknown, and notes whether it accepts.
    #[inline(always)]
    fn settle(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass<'_>,
        cell: u32,
    ) -> Result<u32, Full> {
        let cell = self.answered(program, cell, Spot::within(text, pass.at, pass.notes));
        let cell = if cell == UNKNOWN { self.learn_for(program, text, pass)? } else { cell };
        if cell & ACCEPTS != 0 {
            (pass.accepted, pass.flags) = (Some(pass.at), pass.flags | cell);
        }
        Ok(cell)
    }

    #[cold]
    fn learn_for(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass<'_>,
    ) -> Result<u32, Full> {
        if self.is_crowded() {
            pass.state = self.keep_only(program, pass.state)?;
        }
        Ok(self.learn(program, pass.state, Spot::within(text, pass.at, pass.notes), None)?.0)
    }
}
