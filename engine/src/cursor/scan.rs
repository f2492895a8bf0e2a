//! The cursor's steps over many symbols at once.

use det_regex_core::class::Class;
use det_regex_core::run::{self, LaneTests};

use crate::cursor::Cursor;
use crate::simd::{HAS_LANES, Lanes, WINDOW};
use crate::text::non_ascii::skip_non_ascii;
use crate::text::skip::{SCALAR_BYTES, skip, skip_bytes, stops, within};

/// A stretch longer than this is left to the scanner for long stretches, which is worth a call by then.
const INLINE_BYTES: usize = 48;

/// Where lanes are plain arrays, a short stretch is quicker byte by byte.
#[inline(always)]
const fn goes_by_lanes(class: &Class) -> bool {
    HAS_LANES && class.has_tests()
}

impl Cursor<'_> {
    /// As [`Self::stretch_end`], if that is within one vector and before an ASCII byte or the end.
    #[inline(always)]
    fn near_end(&self, class: &Class) -> Option<usize> {
        let (text, at) = (self.text, self.at);
        // Near the end the load moves back, rather than leave the text.
        let from = at.min(text.len().checked_sub(16).filter(|_| goes_by_lanes(class))?);
        let is_last = u32::from(from + 16 == text.len());
        let found = (stops(class, Lanes::new(*text.get(from..)?.first_chunk()?)) | is_last << 16)
            >> (at - from);
        let end = at + found.trailing_zeros() as usize;
        (found != 0 && !(class.decodes() && text.get(end).is_some_and(|byte| !byte.is_ascii())))
            .then_some(end)
    }

    /// Where a scan from the cursor stops, if that is before `limit`; otherwise `limit` or more.
    #[inline(always)]
    fn stretch_end(&self, class: &Class, limit: Option<usize>) -> usize {
        let (text, mut at) = (self.text, self.at);
        let is_within = |at: usize| limit.is_none_or(|limit| at < limit);
        loop {
            if !goes_by_lanes(class) {
                if !is_within(at) || !text.get(at).is_some_and(|&byte| class.passes(byte)) {
                    return at;
                }
                at += 1;
            } else if let Some(&block) =
                text.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk)
            {
                let found = stops(class, Lanes::new(block));
                if found != 0 {
                    return at + found.trailing_zeros() as usize;
                }
                at += 16;
                if !is_within(at) {
                    return at;
                }
            } else {
                // Near the end the load moves back, rather than leave the text, and the mask shifts.
                let short = self.short.map(u128::to_le_bytes);
                let Some(last) = text.last_chunk().copied().or(short) else { break };
                let stops = (stops(class, Lanes::new(last)) | 1 << 16) >> (at + 16 - text.len());
                return at + stops.trailing_zeros() as usize;
            }
            if at - self.at >= if goes_by_lanes(class) { INLINE_BYTES } else { SCALAR_BYTES } {
                break;
            }
        }
        skip_bytes(class, limit.and_then(|limit| text.get(..limit)).unwrap_or(text), at)
    }

    #[inline(always)]
    fn at_non_ascii(&self) -> bool {
        self.text.get(self.at).is_some_and(|byte| !byte.is_ascii())
    }

    /// Passes every member of `class`, and returns whether there was one. A `COMPACT` scan has just its
    /// first vector inlined, which takes a fifth of the code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan<const COMPACT: bool>(&mut self, class: &'static Class) -> bool {
        if COMPACT {
            let start = self.at;
            self.at = match self.near_end(class) {
                Some(end) => end,
                None if class.decodes() => scan_end(class, self.text, start),
                None => skip_bytes(class, self.text, start),
            };
            return self.at > start;
        }
        let start = self.at;
        self.at = self.known_end(class).unwrap_or_else(
            #[inline(always)]
            || {
                if !class.decodes() || !self.at_non_ascii() {
                    self.at = self.stretch_end(class, None);
                    if !class.decodes() || !self.at_non_ascii() {
                        return self.at;
                    }
                }
                let (base, stops) = skip_non_ascii(class, self.text, self.at);
                let end = base + stops.trailing_zeros() as usize;
                // A class that passes nothing here should not displace one that does.
                if end > self.at {
                    self.known_stops = (Some(class), base, stops);
                }
                end
            },
        );
        self.at > start
    }

    #[inline(always)]
    fn known_end(&self, class: &Class) -> Option<usize> {
        let (known, base, stops) = self.known_stops;
        let is_known = class.decodes() && known.is_some_and(|known| core::ptr::eq(known, class));
        let ahead = if is_known && self.at - base < WINDOW { stops >> (self.at - base) } else { 0 };
        (ahead != 0).then(|| self.at + ahead.trailing_zeros() as usize)
    }

    /// Passes at most `limit` members of `class`, and returns how many.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count<const COMPACT: bool>(&mut self, class: &Class, limit: u64) -> u64 {
        if COMPACT {
            let Some(end) = self.near_end(class) else { return self.count_by_call(class, limit) };
            let count = within(limit, end - self.at);
            self.at += count;
            return count as u64;
        }
        let start = self.at;
        // The shift only keeps the sum from overflowing: no text is that long.
        let end = start + within(limit, usize::MAX >> 1);
        self.at = self.stretch_end(class, Some(end)).min(end);
        let mut count = (self.at - start) as u64;
        if class.decodes() && self.at_non_ascii() {
            let (at, more) = skip(class, self.text, self.at, limit - count);
            (self.at, count) = (at, count + more);
        }
        count
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_by_call(&mut self, class: &Class) -> bool {
        let start = self.at;
        self.at = scan_end(class, self.text, start);
        self.at > start
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count_by_call(&mut self, class: &Class, limit: u64) -> u64 {
        let (end, count) = skip(class, self.text, self.at, limit);
        self.at = end;
        count
    }

    pub const fn scan_const(&mut self, class: &Class) -> bool {
        self.count_const(class, u64::MAX) > 0
    }

    pub const fn count_const(&mut self, class: &Class, limit: u64) -> u64 {
        let mut count = 0;
        while count < limit && self.class(class) {
            count += 1;
        }
        count
    }

    /// Matches `width` bytes, 4 or more, against the vectors from `run::write`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, width: usize, loads: &[&[u8]]) -> bool {
        let Some(bytes) = self.ahead(width) else { return false };
        let mut failed = Lanes::new([0; 16]);
        for (index, tests) in loads.iter().enumerate() {
            let lanes = Lanes::new(run::load(bytes, index));
            let mut outside = Lanes::new([0xFF; 16]);
            for LaneTests { folds, biases, limits } in run::lane_tests(tests) {
                let biased = lanes.or(Lanes::new(folds)).wrapping_add(Lanes::new(biases));
                outside = outside.and(biased.exceeds_signed(Lanes::new(limits)));
            }
            failed = failed.or(outside);
        }
        self.take(failed.mask() == 0, width)
    }

    /// Matches one member of each class in turn. It follows a failed [`Self::run`] that left out
    /// the members outside ASCII, so ASCII ahead is already known to fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn non_ascii_run(&mut self, classes: &[&Class]) -> bool {
        #[inline(never)]
        fn width(classes: &[&Class], text: &[u8], at: usize) -> usize {
            let ahead = text.get(at..).and_then(|rest| rest.get(..classes.len()));
            if ahead.is_none_or(<[u8]>::is_ascii) { 0 } else { run_width(classes, text, at) }
        }
        let width = width(classes, self.text, self.at);
        self.take(width > 0, width)
    }

    pub const fn run_const(&mut self, classes: &[&Class]) -> bool {
        let width = run_width(classes, self.text, self.at);
        self.take(width > 0, width)
    }
}

/// Where a scan from `at` ends.
#[inline(never)]
pub(crate) fn scan_end(class: &Class, text: &[u8], mut at: usize) -> usize {
    let is_non_ascii =
        |at: usize| class.decodes() && text.get(at).is_some_and(|byte| !byte.is_ascii());
    if !is_non_ascii(at) {
        at = skip_bytes(class, text, at);
    }
    if is_non_ascii(at) {
        let (base, stops) = skip_non_ascii(class, text, at);
        at = base + stops.trailing_zeros() as usize;
    }
    at
}

/// The bytes that one member of each class takes up from `start`, or 0.
const fn run_width(mut classes: &[&Class], text: &[u8], start: usize) -> usize {
    let mut at = start;
    while let [class, rest @ ..] = classes {
        match class.width_at(text, at) {
            0 => return 0,
            width => (at, classes) = (at + width, rest),
        }
    }
    at - start
}
