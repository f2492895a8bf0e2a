//! What the generated code of a lexer calls.
//!
//! Its rules are in *parts*: one machine as a rule, and an engine for each rule that cannot join that.

pub mod keywords;
#[cfg(feature = "alloc")]
pub mod remembering;

use crate::cursor::Cursor;
use crate::resumable::chunk::Chunk;
use crate::resumable::{Extent, Stepwise};
use crate::stream::explain;
use crate::stream::failure::Failure;
use crate::support::meter::{self, Work};
use crate::support::notes::{Notepad, Notes};

pub struct Part {
    pub engine: Stepwise,
    /// Its only rule. A machine for several names them itself.
    pub rule: Option<usize>,
}

/// The best match so far from one start.
#[derive(Clone, Copy)]
pub struct Longest {
    /// [`Self::NO_RULE`] if there is none. No rule matches the empty text.
    pub rule: usize,
    pub end: usize,
    /// How far any part has read.
    pub reached: usize,
}

impl Longest {
    pub const NO_RULE: usize = crate::UNSET;

    #[inline(always)]
    pub fn none(start: usize) -> Self {
        Self { rule: Self::NO_RULE, end: start, reached: start }
    }

    /// What a part has found that has run on `cursor` from `start`.
    #[inline(always)]
    pub fn of(cursor: &Cursor<'_>, start: usize, rule: Option<usize>) -> Self {
        meter::count(Work::Tries, 1 + cursor.at - start);
        match (rule, cursor.accepted()) {
            (None, _) => Self { rule: cursor.rule, end: cursor.accepted, reached: cursor.at },
            (Some(rule), Some(end)) => Self { rule, end, reached: cursor.at },
            (Some(_), None) => Self { reached: cursor.at, ..Self::none(start) },
        }
    }

    /// The longer, and of equals the earlier rule.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        let is_better = other.end > self.end || (other.end == self.end && other.rule < self.rule);
        Self { reached: self.reached.max(other.reached), ..if is_better { other } else { self } }
    }
}

/// Why no rule matches at `start`: where the last of them fails, and what they expect there.
#[cold]
pub fn failure(parts: &[Part], text: &[u8], start: usize, notes: &mut Notes) -> Failure {
    let chunk = &Chunk::whole(text, Notepad::on(notes));
    let failures = parts.iter().map(|Part { engine, .. }| {
        engine.run(Extent::Prefix, |matcher| {
            let stop = matcher.advance(engine.table, None, chunk, start).err();
            explain::failure(matcher, engine.table, chunk, stop.unwrap_or(text.len()))
        })
    });
    failures.reduce(Failure::furthest).expect("a lexer has a rule")
}
