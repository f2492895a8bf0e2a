//! Keeps a lexer linear where a long rule keeps failing, as `a*b` does beside `a` on a run of `a`. This is
//! the cure of [`rereading`](crate::search::rereading), and starts at the same cost.

use alloc::vec::Vec;

use det_regex_core::cost::REMEMBERING_SWEEP;

use super::{Longest, Part};
use crate::resumable::chunk::Chunk;
use crate::resumable::{Accepted, Extent, Resumable};
use crate::stream::explain;
use crate::stream::failure::Failure;
use crate::support::failures::Failures;
use crate::support::meter;
use crate::support::notes::{Notepad, Notes};
use crate::text::skip::next_boundary;

/// For each part, the states that come to no match from a checkpoint on, and how they fail.
#[derive(Default)]
pub struct Remembered(Vec<Failures<Failure>>);

impl Longest {
    /// The bytes that it has read in vain, if those are worth counting.
    #[inline(always)]
    pub fn overread(self) -> Option<usize> {
        Some(self.reached - self.end).filter(|&bytes| bytes > meter::allowance(FEW_BYTES))
    }
}

/// Checkpoints are this far apart, so remembering would not spare as many.
const FEW_BYTES: usize = 64;

/// Whether so many bytes read in vain have cost what remembering does on a text of this `length`.
#[inline(always)]
pub fn is_due(overread: usize, length: usize) -> bool {
    overread >= meter::allowance(REMEMBERING_SWEEP.of(length))
}

impl Remembered {
    /// The token at `start`. No earlier call has found one that ends after that.
    #[cold]
    pub fn longest(
        &mut self,
        parts: &[Part],
        text: &[u8],
        start: usize,
        notes: &mut Notes,
    ) -> Result<Longest, Failure> {
        self.0.resize_with(parts.len(), Failures::default);
        let (chunk, mut longest) = (Chunk::whole(text, Notepad::on(notes)), Longest::none(start));
        let mut furthest: Option<Failure> = None;
        for (part, failures) in parts.iter().zip(&mut self.0) {
            failures.make_room(start, text.len());
            match part
                .engine
                .run(Extent::Prefix, |matcher| part.read(matcher, &chunk, start, failures))
            {
                Ok(Accepted { end, rule }) => {
                    longest =
                        longest.or(Longest { rule: part.rule.unwrap_or(rule), end, reached: end })
                }
                Err(failure) => {
                    furthest = Some(furthest.map_or(failure, |it| it.furthest(failure)))
                }
            }
        }
        furthest.filter(|_| longest.rule == Longest::NO_RULE).map_or(Ok(longest), Err)
    }
}

impl Part {
    fn read(
        &self,
        matcher: &mut dyn Resumable,
        all: &Chunk<'_>,
        mut at: usize,
        failures: &mut Failures<Failure>,
    ) -> Result<Accepted, Failure> {
        let (table, length, mut passed) = (self.engine.table, all.text.len(), Vec::new());
        let has_states = matcher.state().is_some();
        let known = loop {
            let checkpoint =
                if has_states { failures.checkpoint_after(at).min(length) } else { length };
            let end = next_boundary(table, all.text, checkpoint);
            let stop =
                matcher.advance(table, None, &Chunk { text: &all.text[..end], ..*all }, at).err();
            at = stop.unwrap_or(end);
            if stop.is_some() || end == length {
                break None;
            }
            let state = (checkpoint, matcher.state().unwrap_or_default());
            match failures.fate(&state) {
                Some(failure) => break Some(*failure),
                None => passed.push(state),
            }
        };
        let accepted = matcher.accepted(table, all, at);
        passed.retain(|state| accepted.is_none_or(|it| state.0 > it.end));
        if let (Some(accepted), []) = (accepted, &passed[..]) {
            return Ok(accepted);
        }
        let failure = known.unwrap_or_else(|| explain::failure(matcher, table, all, at));
        for (checkpoint, state) in passed {
            failures.insert(checkpoint, state, failure);
        }
        accepted.ok_or(failure)
    }
}
