//! A scan of a long text that takes turns between two methods.
//!
//! Which bytes are rare is only a guess. So stints of a *full* scan, each as long as all before it, alternate with a
//! *quick* one that tests less, and goes on for as long as its hits are rare.

use core::ops::Range;

use det_regex_core::probe::PROBE_DEPTH;

use crate::simd::{HAS_WINDOWS, WINDOW};

/// In bytes. The first stint has this length. Without windows the full scan is many times slower than the quick one.
pub(super) const FIRST_STINT: usize = if HAS_WINDOWS { 2048 } else { SHORTEST_PART - PROBE_DEPTH };
/// The full scan is given no fewer bytes than this.
pub(super) const SHORTEST_PART: usize = 3 * WINDOW;
/// The quick scan pays while its hits are so many bytes apart.
const RARE_SPACING: usize = if HAS_WINDOWS { 1024 } else { 64 };

/// Gives the first hit in a text.
pub(super) type Scan<'a> = &'a dyn Fn(&[u8]) -> Option<usize>;

/// The first hit among the `offsets`, before which there is none.
#[inline(always)]
pub(super) fn stint(text: &[u8], offsets: Range<usize>, full: Scan<'_>) -> Option<usize> {
    // The part holds all the bytes that a probe reads for them.
    let end = text.len().min(offsets.end + PROBE_DEPTH);
    let start = offsets.start.saturating_sub(1).min(end - SHORTEST_PART);
    Some(start + full(&text[start..end])?).filter(|&hit| hit < offsets.end)
}

/// The first hit, if the first stint has none. Every hit of `full` is one of `quick`, and then `is_hit`.
#[inline(always)]
pub(super) fn after_first_stint(
    text: &[u8],
    [full, quick]: [Scan<'_>; 2],
    is_hit: impl Fn(usize) -> bool,
) -> Option<usize> {
    let mut from = FIRST_STINT;
    while from < text.len() {
        let (start, mut misses) = (from, 0);
        while misses <= 1 + (from - start) / RARE_SPACING {
            let hit = from + quick(&text[from..])?;
            if is_hit(hit) {
                return Some(hit);
            }
            (from, misses) = (hit + 1, misses + 1);
        }
        let end = from.saturating_mul(2).min(text.len());
        if let Some(hit) = stint(text, from..end, full) {
            return Some(hit);
        }
        from = end;
    }
    None
}
