//! Finds the leftmost match, by the strategy that the compiler's `search` module chose.

pub(crate) mod lockstep;
pub(crate) mod probe;

use crate::engine::class::Class;
use crate::engine::cursor::{Cursor, Mode};
use crate::engine::table::Table;
use crate::engine::utf8;
use crate::haystack::Sealed;
use crate::pattern::{Pattern, prefix};
use probe::Probe;

/// Failed tries may read this many bytes for each byte that the search has moved on, and this many
/// more, before the starts are tried side by side instead. That is slower by about this factor.
const WASTE_PER_BYTE: usize = 32;
const WASTE_ALLOWED: usize = 2048;

pub struct Search {
    pub probe: Probe,
    /// From a hit backwards: at most so many bytes of each class, or of any if there is none.
    pub steps_back: &'static [(Option<&'static Class>, u32)],
    /// The fewest bytes from the start of a match to its hit.
    pub before: u32,
    pub lead: Option<Lead>,
    pub retry: Retry,
}

/// The compiler's `Retry`, which says what each kind is, with the routine that tries starts side by
/// side and its table.
#[derive(Clone, Copy)]
pub enum Retry {
    Never,
    Next,
    PastFailure,
    Guarded(Guard, &'static Table),
    SideBySide(Guard, &'static Table),
}

impl Search {
    /// For a pattern that can match only where the text starts.
    pub const AT_START: Self = Self {
        probe: Probe::TextStart,
        steps_back: &[],
        before: 0,
        lead: None,
        retry: Retry::Never,
    };
}

/// The repeated class that a pattern begins with, and its bound if that matters.
pub struct Lead(pub &'static Class, pub Option<u32>);

pub type Guard = fn(&Table, &[u8], usize) -> Guarded;

pub enum Guarded {
    Found(usize, usize),
    NoneBefore(usize),
    /// There was too little memory.
    GaveUp,
}

pub(crate) fn find_at<P: Pattern>(text: &[u8], from: usize) -> Option<(usize, usize)> {
    let search = &P::SPEC.search;
    let last_start = text.len().checked_sub(P::LENGTHS.0 as usize)?;
    let before = search.before as usize;
    // Starts below `allowed` are those that the last hit allows.
    let (mut start, mut allowed) = (from, 0);
    let mut waste = Waste::since(from);
    while start <= last_start {
        if start >= allowed {
            let hit = search.probe.find(text, start + before)?;
            allowed = hit - before + 1;
            start = earliest_start(search.steps_back, text, hit, start);
        }
        if P::Text::IS_UTF8 && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte)) {
            start += 1;
            continue;
        }
        let mut next = start + 1;
        match search.retry {
            Retry::SideBySide(guard, table) => match guard(table, text, start) {
                Guarded::Found(start, end) => return Some((start, end)),
                Guarded::NoneBefore(end) => next = end,
                Guarded::GaveUp => {}
            },
            retry => {
                let reached = match prefix::<P>(text, start) {
                    Ok(end) => return Some((start, end)),
                    Err(reached) => reached,
                };
                match retry {
                    Retry::Never => return None,
                    Retry::PastFailure => next = next.max(reached),
                    Retry::Guarded(guard, table) if waste.is_excessive(start, reached) => {
                        match guard(table, text, start) {
                            Guarded::Found(start, end) => return Some((start, end)),
                            Guarded::NoneBefore(end) if end <= waste.furthest => next = end,
                            Guarded::NoneBefore(end) => (next, waste) = (end, Waste::since(end)),
                            Guarded::GaveUp => waste = Waste::since(next),
                        }
                    }
                    _ => {
                        next =
                            next.max(search.lead.as_ref().map_or(0, |lead| lead.skip(text, start)))
                    }
                }
            }
        }
        start = next;
    }
    None
}

/// What failed tries have read, beside the stretch of text that they cover.
struct Waste {
    origin: usize,
    furthest: usize,
    bytes: usize,
}

impl Waste {
    #[inline(always)]
    fn since(origin: usize) -> Self {
        Self { origin, furthest: origin, bytes: 0 }
    }

    /// Counts a try from `start` to `reached`.
    #[inline(always)]
    fn is_excessive(&mut self, start: usize, reached: usize) -> bool {
        self.furthest = self.furthest.max(reached);
        self.bytes = self.bytes.saturating_add(reached - start);
        self.bytes.saturating_sub(WASTE_ALLOWED) / WASTE_PER_BYTE > self.furthest - self.origin
    }
}

/// No match whose probed part is at `hit` or later starts before this. It is `floor` or more.
#[cfg_attr(not(debug_assertions), inline(always))]
fn earliest_start(steps: &[(Option<&Class>, u32)], text: &[u8], hit: usize, floor: usize) -> usize {
    let mut at = hit;
    for &(class, most) in steps {
        let limit =
            if most == u32::MAX { floor } else { at.saturating_sub(most as usize).max(floor) };
        match (class, text.get(limit..at)) {
            (Some(class), Some(bytes)) => {
                at -= bytes.iter().rev().take_while(|&&byte| class.passes(byte)).count();
            }
            _ => at = limit,
        }
    }
    at
}

impl Lead {
    /// The next start worth trying, after a try at `start` has failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip(&self, text: &[u8], start: usize) -> usize {
        let mut cursor = Cursor::new(text, start, Mode::Prefix);
        let Some(max) = self.1 else {
            cursor.scan(self.0);
            return cursor.at;
        };
        match cursor.count(self.0, u64::MAX).checked_sub(max.into()) {
            None | Some(0) => cursor.at,
            Some(surplus) => self.0.skip(text, start, surplus).0,
        }
    }
}
