//! Scans for the backtracker: over a repeated class, and for the offsets where it is worth leaving.

use det_regex_core::class::Class;
use det_regex_core::cost::BACKTRACKER_STEP;
use det_regex_core::program::{Lookahead, Program, Repeat};
use det_regex_core::size;
use det_regex_core::utf8;

use super::Task;
use crate::cursor::scan::scan_end;
use crate::simd::{Loader, WINDOW, Window};
use crate::support::budget::Budget;
use crate::text::skip::{passed, skip, skip_bytes, skip_windows};

/// What a scan costs in steps, and the bytes that it passes in one more.
const SCAN: usize = 2;
pub(super) const BYTES_PER_STEP: usize = 32;
/// The same where it goes by symbols.
const SCALAR_BYTES_PER_STEP: usize = 2;
/// So many are not worth a vector.
const FEW_MEMBERS: u32 = 3;

pub(super) struct Gaps<'a> {
    pub task: &'a Task<'a>,
    pub program: Program<'a>,
    /// The text that can be read, and all of it, for assertions.
    pub text: &'a [u8],
    pub context: &'a [u8],
    /// The text by whose next byte ways are ruled out, and what can come past its end.
    pub ahead: &'a [u8],
    pub past_end: Lookahead,
    loader: Option<Loader>,
    pub budget: Budget,
}

/// The first and the last offset where a repeated class can end.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub least: usize,
    pub most: usize,
}

/// How far a lazy class has got.
#[derive(Clone, Copy)]
pub(super) struct LazyEnd {
    pub at: usize,
    /// The members that it can still take.
    pub left: u32,
    /// Whether what follows has failed at `at`.
    pub is_tried: bool,
}

impl LazyEnd {
    pub const ANY_NUMBER: u32 = u32::MAX;
}

impl<'a> Gaps<'a> {
    #[inline(always)]
    pub fn new(task: &'a Task<'a>, loader: Option<Loader>, budget: Budget) -> Self {
        let Task { program, text: context, end, .. } = *task;
        let text = &context[..end.unwrap_or(context.len())];
        Self {
            task,
            program,
            text,
            context,
            ahead: context,
            past_end: program.lookahead(None),
            loader,
            budget,
        }
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.budget.spend(BACKTRACKER_STEP.wrapping_mul(steps));
    }

    #[inline(always)]
    pub fn lookahead(&self, at: usize) -> Lookahead {
        self.ahead.get(at).map_or(self.past_end, |&byte| self.program.lookahead(Some(byte)))
    }

    #[inline(always)]
    fn class(&self, number: usize) -> &'static Class {
        self.program.table.classes[number]
    }

    /// Where the minimum of `repeat` ends, if it is there, and where up to `limit` members do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stretch(&mut self, repeat: &Repeat, at: usize, limit: Option<u32>) -> Option<Stretch> {
        let (class, min) = (self.class(repeat.class), size(repeat.min));
        let text = limit
            .and_then(|limit| self.text.get(..at.saturating_add(size(limit))))
            .unwrap_or(self.text);
        let end = match self.loader {
            _ if limit.is_some_and(|limit| limit <= FEW_MEMBERS) => {
                let mut end = at;
                // As many rounds whatever the text, so that no branch depends on it.
                for _ in at..text.len() {
                    end += usize::from(text.get(end).is_some_and(|&byte| class.passes(byte)));
                }
                end
            }
            Some(loader) => skip_windows(loader, class, text, at),
            None => skip_bytes(class, text, at),
        };
        let (least, most) = match text.get(end) {
            Some(0x80..) if class.decodes() => {
                decoded_stretch(class, self.text, at, repeat.min, limit)
            }
            // A class that passes characters unseen has a minimum of 1 at most, so that it does no
            // harm if this is inside one.
            _ => (at.saturating_add(min), end),
        };
        self.spend(SCAN + (end - at) / BYTES_PER_STEP + (most - end) / SCALAR_BYTES_PER_STEP);
        self.budget.reach(most);
        (least <= most).then_some(Stretch { least, most })
    }

    /// The offsets in `window`, which holds `length` bytes of the text, that the sequel fits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ends(&self, repeat: &Repeat, window: Window, length: usize) -> u64 {
        let [first, second] = [self.class(repeat.sequel[0]), self.class(repeat.sequel[1])];
        let unseen = u64::MAX << (length.clamp(1, WINDOW) - 1);
        passed(first, window) & (passed(second, window) >> 1 | unseen)
    }

    /// The last offset from `least` to `most` where what follows can begin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn last_end(
        &mut self,
        repeat: &Repeat,
        Stretch { least, mut most }: Stretch,
    ) -> Option<usize> {
        let Some(loader) = self.loader else {
            let end = (least..most + 1).rfind(|&end| self.lookahead(end) & repeat.follow != 0);
            self.spend((most - end.unwrap_or(least)) / SCALAR_BYTES_PER_STEP);
            return end;
        };
        if most == self.context.len() && self.lookahead(most) & repeat.follow != 0 {
            return Some(most);
        }
        loop {
            self.spend(SCAN);
            let start = most.saturating_sub(WINDOW - 2).max(least);
            let rest = self.context.get(start..).unwrap_or_default();
            let count = (most + 1 - start).min(rest.len());
            match self.ends(repeat, loader.load(rest), rest.len()) & !(u64::MAX << count) {
                0 if start > least => most = start - 1,
                ends => return ends.checked_ilog2().map(|last| start + last as usize),
            }
        }
    }

    /// The first end from `from` on that has not been tried, and where what follows can begin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_end(&mut self, repeat: &Repeat, from: LazyEnd) -> Option<LazyEnd> {
        let LazyEnd { mut at, mut left, mut is_tried } = from;
        let (class, is_bounded) = (self.class(repeat.class), left != LazyEnd::ANY_NUMBER);
        loop {
            if let Some(loader) = self.loader {
                let rest = self.context.get(at..).unwrap_or_default();
                let window = loader.load(rest);
                let ends = self.ends(repeat, window, rest.len()) & !u64::from(is_tried);
                let count = (passed(class, window) & !ends).trailing_ones().min(left);
                let count = (count as usize).min(self.text.len() - at);
                (at, left) = (at + count, if is_bounded { left - count as u32 } else { left });
                is_tried &= count == 0;
                self.spend(SCAN);
            }
            self.spend(1);
            self.budget.reach(at);
            if !is_tried && self.lookahead(at) & repeat.follow != 0 {
                return Some(LazyEnd { at, left, is_tried });
            }
            let byte = *self.text.get(at).filter(|_| left > 0)?;
            let width = if class.decodes() {
                class.width_at(self.text, at)
            } else {
                class.passes(byte).into()
            };
            if width == 0 {
                return None;
            }
            (at, left, is_tried) = (at + width, left - u32::from(is_bounded), false);
        }
    }
}

/// As [`Gaps::stretch`], where it meets a character outside ASCII. The first end is past the second
/// if the minimum is not there.
#[inline(never)]
fn decoded_stretch(
    class: &Class,
    text: &[u8],
    at: usize,
    min: u32,
    limit: Option<u32>,
) -> (usize, usize) {
    let (least, count) = skip(class, text, at, min.into());
    debug_assert!(text.get(least).is_none_or(|&byte| !utf8::is_continuation(byte)));
    match limit {
        _ if count < min.into() => (usize::MAX, least),
        Some(limit) => (least, skip(class, text, least, (limit - min).into()).0),
        None => (least, scan_end(class, text, least)),
    }
}
