//! One pass of the lazy DFA over a text, in either direction, for a pattern without references.

use det_regex_core::program::Program;

use super::buffer::Full;
use super::cache::{self, ACCEPTS, Cache, DEAD, UNKNOWN, symbol_at};
use crate::chunk::Spot;

#[derive(Clone, Copy)]
pub(super) struct Pass {
    /// The state at `at`, which still has a thread or is idle.
    pub state: u32,
    pub at: usize,
    /// The last offset where a thread accepted.
    pub accepted: Option<usize>,
}

impl Cache<'_> {
    /// Reads on up to `limit`, or until no thread is left. Returns whether it got there, without
    /// having asked whether it accepts there. If it `stops_when_idle`, that ends it too.
    #[inline(always)]
    pub fn advance<const FORWARD: bool>(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass,
        limit: usize,
        stops_when_idle: bool,
    ) -> Result<bool, Full> {
        let is_utf8 = program.table.is_utf8();
        let is_within = |at: usize| if FORWARD { at < limit } else { at > limit };
        let moved = |at: usize, width: usize| if FORWARD { at + width } else { at - width };
        loop {
            let (words, Pass { mut state, mut at, mut accepted }) = (&*self.words, *pass);
            let mut stop = 0;
            while is_within(at) && !(stops_when_idle && cache::is_idle(state)) {
                let symbol = symbol_at(is_utf8, text, at, FORWARD);
                state = match cache::cell(words, program, state, symbol) {
                    next @ ..UNKNOWN => next,
                    cell if cell & (UNKNOWN | DEAD) != 0 => {
                        stop = cell;
                        break;
                    }
                    cell => {
                        accepted = Some(at);
                        cell - ACCEPTS
                    }
                };
                at = moved(at, symbol.1);
            }
            *pass = Pass { state, at, accepted };
            if stop == 0 {
                return Ok(!is_within(at));
            }
            let cell = if stop == UNKNOWN { self.learn_for(program, text, pass)? } else { stop };
            if cell & ACCEPTS != 0 {
                pass.accepted = Some(at);
            }
            if cell & DEAD != 0 {
                return Ok(false);
            }
            (pass.state, pass.at) =
                (cell % UNKNOWN, moved(at, symbol_at(is_utf8, text, at, FORWARD).1));
        }
    }

    /// Notes whether `pass` accepts where it is.
    #[inline(always)]
    pub fn conclude(
        &mut self,
        program: Program<'_>,
        text: &[u8],
        pass: &mut Pass,
        is_forward: bool,
    ) -> Result<(), Full> {
        let symbol = symbol_at(program.table.is_utf8(), text, pass.at, is_forward);
        let cell = match cache::cell(&self.words, program, pass.state, symbol) {
            UNKNOWN => self.learn_for(program, text, pass)?,
            cell => cell,
        };
        if cell & ACCEPTS != 0 {
            pass.accepted = Some(pass.at);
        }
        Ok(())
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
