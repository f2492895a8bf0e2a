//! The cursor's steps over many symbols at once.

use super::class::{Class, within};
use super::cursor::Cursor;
use crate::simd::Lanes;

/// A stretch longer than this is left to the widest scanner, which is worth a call by then.
const INLINE_BYTES: usize = 48;

/// A text of under 16 bytes as the top bytes of a number, from two loads that may overlap.
#[inline(always)]
pub(super) const fn short_text(text: &[u8]) -> u128 {
    let length = text.len();
    let (low, high) = if length >= 16 {
        (0, 0)
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        (u64::from_le_bytes(first) << 8 << (8 * (15 - length)), u64::from_le_bytes(last))
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        let (first, last) = (u32::from_le_bytes(first) as u64, u32::from_le_bytes(last) as u64);
        (0, first << (8 * (8 - length)) | last << 32)
    } else if length > 0 {
        let (first, middle, last) =
            (text[0] as u64, text[length / 2] as u64, text[length - 1] as u64);
        (0, first << (8 * (8 - length)) | middle << (8 * (8 - length + length / 2)) | last << 56)
    } else {
        (0, 0)
    };
    (high as u128) << 64 | low as u128
}

impl Cursor<'_> {
    /// Where a scan from the cursor stops, if that is before `limit`; otherwise `limit` or more.
    #[inline(always)]
    fn stretch_end(&self, class: &Class, limit: Option<usize>) -> usize {
        let (text, mut at) = (self.text, self.at);
        let is_within = |at: usize| limit.is_none_or(|limit| at < limit);
        loop {
            if !class.has_tests() {
                if !is_within(at) || !text.get(at).is_some_and(|&byte| class.passes(byte)) {
                    return at;
                }
                at += 1;
            } else if let Some(&block) =
                text.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk)
            {
                let stops = class.stops(Lanes::new(block));
                if stops != 0 {
                    return at + stops.trailing_zeros() as usize;
                }
                at += 16;
                if !is_within(at) {
                    return at;
                }
            } else {
                // Near the end the load moves back, rather than leave the text, and the mask shifts.
                let last = text.last_chunk().copied().unwrap_or(self.short.to_le_bytes());
                let stops = (class.stops(Lanes::new(last)) | 1 << 16) >> (at + 16 - text.len());
                return at + stops.trailing_zeros() as usize;
            }
            if at - self.at >= if class.has_tests() { INLINE_BYTES } else { 8 } {
                return class
                    .skip_bytes(limit.and_then(|limit| text.get(..limit)).unwrap_or(text), at);
            }
        }
    }

    #[inline(always)]
    fn at_wide_character(&self) -> bool {
        self.text.get(self.at).is_some_and(|byte| !byte.is_ascii())
    }

    /// Passes every member of `class`, and returns whether there was one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&mut self, class: &'static Class) -> bool {
        if self.calls_scans {
            return self.scan_by_call(class);
        }
        let start = self.at;
        self.at = self.known_end(class).unwrap_or_else(
            #[inline(always)]
            || {
                if !class.decodes() || !self.at_wide_character() {
                    self.at = self.stretch_end(class, None);
                    if !class.decodes() || !self.at_wide_character() {
                        return self.at;
                    }
                }
                let (base, stops) = class.skip_wide(self.text, self.at);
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
        let ahead = if is_known && self.at - base < 64 { stops >> (self.at - base) } else { 0 };
        (ahead != 0).then(|| self.at + ahead.trailing_zeros() as usize)
    }

    /// Passes at most `limit` members of `class`, and returns how many.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count(&mut self, class: &Class, limit: u64) -> u64 {
        if self.calls_scans {
            return self.count_by_call(class, limit);
        }
        let start = self.at;
        // The shift only keeps the sum from overflowing: no text is that long.
        let end = start + within(limit, usize::MAX >> 1);
        self.at = self.stretch_end(class, Some(end)).min(end);
        let mut count = (self.at - start) as u64;
        if class.decodes() && self.at_wide_character() {
            let (at, more) = class.skip(self.text, self.at, limit - count);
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
        let (end, count) = class.skip(self.text, self.at, limit);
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

    /// Matches `width` bytes, 4 or more, against the vectors that the compiler's `run_vectors` makes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, width: usize, loads: &[&[u8]]) -> bool {
        let Some(bytes) = self.ahead(width) else { return false };
        let mut failed = Lanes::new([0; 16]);
        for (index, tests) in loads.iter().enumerate() {
            let lanes = run_lanes(bytes, index);
            let mut outside = Lanes::new([0xFF; 16]);
            for &[fold, bias, limit] in tests.as_chunks::<16>().0.as_chunks().0 {
                let biased = lanes.or(Lanes::new(fold)).wrapping_add(Lanes::new(bias));
                outside = outside.and(biased.exceeds_signed(Lanes::new(limit)));
            }
            failed = failed.or(outside);
        }
        self.take(failed.mask() == 0, width)
    }

    /// Matches one member of each class in turn. It follows a failed [`Self::run`] that left out
    /// the wide members, so ASCII ahead is already known to fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide_run(&mut self, classes: &[&Class]) -> bool {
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
pub(super) fn scan_end(class: &Class, text: &[u8], mut at: usize) -> usize {
    let is_wide = |at: usize| class.decodes() && text.get(at).is_some_and(|byte| !byte.is_ascii());
    if !is_wide(at) {
        at = class.skip_bytes(text, at);
    }
    if is_wide(at) {
        let (base, stops) = class.skip_wide(text, at);
        at = base + stops.trailing_zeros() as usize;
    }
    at
}

/// Load number `index` of a run.
#[inline(always)]
fn run_lanes(bytes: &[u8], index: usize) -> Lanes {
    let both = if let Some(last) = bytes.len().checked_sub(16) {
        return Lanes::new(
            bytes[last.min(16 * index)..].first_chunk().copied().unwrap_or_default(),
        );
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u64::from_le_bytes(first)) | u128::from(u64::from_le_bytes(last)) << 64
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u32::from_le_bytes(first)) | u128::from(u32::from_le_bytes(last)) << 32
    } else {
        0
    };
    Lanes::new(both.to_le_bytes())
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
