//! One pass of the lazy DFA over a text, in either direction, for a pattern without references.

use det_regex_core::program::Program;
use det_regex_core::shims::select;

use super::buffer::Full;
use super::cache::Cache;
use super::rows::{ACCEPTS, DEAD, ELDER_ACCEPTS, UNKNOWN, is_fresh, is_idle};
use crate::chunk::Spot;

#[derive(Clone, Copy)]
pub(super) struct Pass {
    /// The state at `at`, which still has a thread or is idle.
    pub state: u32,
    pub at: usize,
    /// The last offset where a thread accepted.
    pub accepted: Option<usize>,
    /// The last offset where the state was fresh.
    fresh: usize,
    /// Those of all the cells that have accepted.
    flags: u32,
}

impl Pass {
    pub fn new(state: u32, at: usize) -> Self {
        Self { state, at, accepted: None, fresh: at, flags: 0 }
    }

    /// In a search that has accepted: where the first symbol of the match ends, if that is known.
    pub fn after_start(&self) -> Option<usize> {
        (self.flags & ELDER_ACCEPTS != 0).then_some(self.fresh)
    }
}

impl Cache<'_> {
    /// Reads on up to `limit`, or until no thread is left. Returns whether it got there, without
    /// having asked whether it accepts there. From `impatient` on, being idle ends it too.
    #[inline(always)]
    pub fn advance<const FORWARD: bool>(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass,
        (limit, impatient): (usize, usize),
    ) -> Result<bool, Full> {
        let is_within = |at: usize| if FORWARD { at < limit } else { at > limit };
        let moved = |at: usize, width: usize| if FORWARD { at + width } else { at - width };
        loop {
            let Pass { mut state, mut at, mut fresh, .. } = *pass;
            let stop = {
                let rows = self.rows(program, text);
                let cell_at = rows.cells::<FORWARD>();
                loop {
                    if FORWARD {
                        fresh = select(is_fresh(state), at, fresh);
                    }
                    if !is_within(at) || (FORWARD && at >= impatient && is_idle(state)) {
                        break None;
                    }
                    let (cell, width) = cell_at(state, at);
                    state = match cell {
                        ..UNKNOWN => cell,
                        _ if cell & (UNKNOWN | DEAD) != 0 => break Some((cell, width)),
                        _ => {
                            (pass.accepted, pass.flags) = (Some(at), pass.flags | cell);
                            cell % UNKNOWN
                        }
                    };
                    at = moved(at, width);
                }
            };
            (pass.state, pass.at, pass.fresh) = (state, at, fresh);
            let Some((cell, width)) = stop else { return Ok(!is_within(at)) };
            let cell = self.settle(program, text, pass, cell)?;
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
        pass: &mut Pass,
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
        pass: &mut Pass,
        cell: u32,
    ) -> Result<u32, Full> {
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
        pass: &mut Pass,
    ) -> Result<u32, Full> {
        if self.is_crowded() {
            pass.state = self.keep_only(program, pass.state)?;
        }
        Ok(self.learn(program, pass.state, Spot::within(text, pass.at), None)?.0)
    }
}
