//! Scans for the backtracker: over a repeated class, and for the offsets where it is worth leaving.

use det_regex_core::class::Class;
use det_regex_core::program::{Lookahead, Program, Repeat};
use det_regex_core::size;
use det_regex_core::utf8;

use crate::scan::scan_end;
use crate::simd::{Loader, WINDOW, Window};
use crate::skip::{passed, skip, skip_bytes, skip_windows};

/// What a scan costs in steps, and the bytes that it passes in one more.
const SCAN: usize = 2;
const BYTES_PER_STEP: usize = 32;
/// The same where it goes by symbols.
const SCALAR_BYTES_PER_STEP: usize = 2;
/// So many are not worth a vector.
const FEW_MEMBERS: u32 = 3;

pub(super) struct Gaps<'a> {
    pub program: Program<'a>,
    /// The text that can be read, and all of it.
    pub text: &'a [u8],
    pub context: &'a [u8],
    pub loader: Option<Loader>,
    /// The work of the try so far, and how far it has read.
    pub steps: usize,
    pub furthest: usize,
}

impl Gaps<'_> {
    #[inline(always)]
    pub fn lookahead(&self, at: usize) -> Lookahead {
        self.program.lookahead(self.context.get(at).copied())
    }

    #[inline(always)]
    fn class(&self, number: usize) -> &'static Class {
        self.program.table.classes[number]
    }

    /// Where the minimum of `repeat` ends, if it is there, and where up to `limit` members do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stretch(
        &mut self,
        repeat: &Repeat,
        at: usize,
        limit: Option<u32>,
    ) -> Option<(usize, usize)> {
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
        self.steps += SCAN + (end - at) / BYTES_PER_STEP + (most - end) / SCALAR_BYTES_PER_STEP;
        self.furthest = self.furthest.max(most);
        (least <= most).then_some((least, most))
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
    pub fn last_end(&mut self, repeat: &Repeat, least: usize, mut most: usize) -> Option<usize> {
        let Some(loader) = self.loader else {
            let end = (least..most + 1).rfind(|&end| self.lookahead(end) & repeat.follow != 0);
            self.steps += (most - end.unwrap_or(least)) / SCALAR_BYTES_PER_STEP;
            return end;
        };
        if most == self.context.len() && self.lookahead(most) & repeat.follow != 0 {
            return Some(most);
        }
        loop {
            self.steps += SCAN;
            let start = most.saturating_sub(WINDOW - 2).max(least);
            let rest = self.context.get(start..).unwrap_or_default();
            let count = (most + 1 - start).min(rest.len());
            match self.ends(repeat, loader.load(rest, true), rest.len()) & !(u64::MAX << count) {
                0 if start > least => most = start - 1,
                ends => return ends.checked_ilog2().map(|last| start + last as usize),
            }
        }
    }

    /// The first offset from `at` on where what follows can begin, and how many of the `left`
    /// members are then left; `u32::MAX` is any number. It is past `at` if that `is_tried`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_end(
        &mut self,
        repeat: &Repeat,
        mut at: usize,
        mut left: u32,
        mut is_tried: bool,
    ) -> Option<(usize, u32)> {
        let (class, is_bounded) = (self.class(repeat.class), left != u32::MAX);
        loop {
            if let Some(loader) = self.loader {
                let rest = self.context.get(at..).unwrap_or_default();
                let window = loader.load(rest, true);
                let ends = self.ends(repeat, window, rest.len()) & !u64::from(is_tried);
                let count = (passed(class, window) & !ends).trailing_ones().min(left);
                let count = (count as usize).min(self.text.len() - at);
                (at, left) = (at + count, if is_bounded { left - count as u32 } else { left });
                is_tried &= count == 0;
                self.steps += SCAN;
            }
            self.steps += 1;
            self.furthest = self.furthest.max(at);
            if !is_tried && self.lookahead(at) & repeat.follow != 0 {
                return Some((at, left));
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
