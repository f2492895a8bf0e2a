//! Finds the leftmost match, by the strategy that the compiler's `search` module chose.

mod lockstep;
pub(crate) mod probe;

use core::ops::{Range, RangeInclusive};

use det_regex_core::class::Class;
use det_regex_core::dense::Dense;
use det_regex_core::table::Table;
use det_regex_core::utf8;

use super::cursor::{Cursor, Mode};
use super::dense;
use super::skip::skip;
use probe::Probe;

/// Failed tries may read so many bytes for each byte that they cover, before the tables or the
/// starts side by side take over. That is about how much slower each of those is.
const TABLE_COST: usize = 6;
const LOCKSTEP_COST: usize = 32;
/// What a try costs beyond its bytes, and what tries may cost in any case.
const TRY_COST: usize = 8;
const WASTE_ALLOWED: usize = 1024;

pub struct Search {
    pub probe: Probe,
    /// From a hit backwards: at most so many bytes of each class, or of any if there is none.
    pub steps_back: &'static [(Option<&'static Class>, u32)],
    /// The fewest bytes from the start of a match to its hit.
    pub before: u32,
    pub lead: Option<Lead>,
    pub retry: Retry,
}

/// The compiler's `Retry`, which says what each kind is. A simulation comes as a function, since
/// it does not exist without an allocator.
#[derive(Clone, Copy)]
pub enum Retry {
    Never,
    Next,
    PastFailure,
    Automata(&'static Dense, &'static Dense),
    Guarded(&'static Table),
    SideBySide(fn(&Table, &[u8], usize) -> Guarded, &'static Table),
}

/// The repeated class that a pattern begins with, and its bound if that matters.
pub struct Lead {
    pub class: &'static Class,
    pub max: Option<u32>,
}

/// The outcome of trying all starts side by side.
pub enum Guarded {
    Found(usize, usize),
    NoneBefore(usize),
    /// There was too little memory or time.
    GaveUp,
}

/// The leftmost match among the `starts`. `try_at` gives the end of the match from one start, or
/// how far it read to find none.
#[inline(always)]
pub(super) fn find(
    search: &Search,
    text: &[u8],
    starts: RangeInclusive<usize>,
    is_utf8: bool,
    try_at: impl Fn(&[u8], usize) -> Result<usize, usize>,
) -> Option<(usize, usize)> {
    let (from, last_start) = starts.into_inner();
    let before = search.before as usize;
    // Starts below `allowed` are those that the last hit allows.
    let (mut start, mut allowed) = (from, 0);
    let mut waste = Waste::since(from);
    while start <= last_start {
        if start >= allowed {
            let hit = probe::find(&search.probe, text, start + before)?;
            allowed = hit - before + 1;
            start = earliest_start(search.steps_back, text, hit, start);
        }
        if is_utf8 && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte)) {
            start += 1;
            continue;
        }
        let outcome = match search.retry {
            Retry::SideBySide(simulate, table) => simulate(table, text, start),
            _ => match try_at(text, start) {
                Ok(end) => return Some((start, end)),
                Err(reached) => after_failure(search, text, start..reached, &mut waste)?,
            },
        };
        start = match outcome {
            Guarded::Found(start, end) => return Some((start, end)),
            Guarded::NoneBefore(next) => next.max(start + 1),
            Guarded::GaveUp => start + 1,
        };
    }
    None
}

/// What a try that read `tried` in vain says of the later starts; `None` if none can match.
#[cfg_attr(not(debug_assertions), inline(always))]
fn after_failure(
    search: &Search,
    text: &[u8],
    tried: Range<usize>,
    waste: &mut Waste,
) -> Option<Guarded> {
    Some(match search.retry {
        Retry::Never => return None,
        Retry::PastFailure => Guarded::NoneBefore(tried.end),
        Retry::Automata(forward, backward) if waste.exceeds(TABLE_COST, &tried) => {
            let end = dense::forward(forward, text, tried.start).1?;
            Guarded::Found(dense::backward(backward, text, tried.start, end)?, end)
        }
        Retry::Guarded(table) if waste.exceeds(LOCKSTEP_COST, &tried) => {
            waste.guard(table, text, tried.start)
        }
        _ => {
            Guarded::NoneBefore(search.lead.as_ref().map_or(0, |lead| lead.skip(text, tried.start)))
        }
    })
}

/// What failed tries have read, beside the stretch of text that they cover.
struct Waste {
    origin: usize,
    furthest: usize,
    bytes: usize,
    allowed: usize,
}

impl Waste {
    #[inline(always)]
    fn since(origin: usize) -> Self {
        Self { origin, furthest: origin, bytes: 0, allowed: WASTE_ALLOWED }
    }

    /// Counts one more try, and says whether the tries have now cost more than `cost` a byte.
    #[inline(always)]
    fn exceeds(&mut self, cost: usize, tried: &Range<usize>) -> bool {
        self.furthest = self.furthest.max(tried.end);
        self.bytes = self.bytes.saturating_add(tried.end - tried.start + TRY_COST);
        self.bytes.saturating_sub(self.allowed) / cost > self.furthest - self.origin
    }

    /// Tries the starts side by side. With large counters they may never merge, and that is slower
    /// than one by one. So it gets steps in proportion to what the tries have cost, and if those
    /// are too few, the tries go on until that has doubled.
    #[inline]
    fn guard(&mut self, table: &Table, text: &[u8], start: usize) -> Guarded {
        let outcome = lockstep::lockstep(table, text, start, self.bytes / 8);
        match outcome {
            Guarded::NoneBefore(end) if end > self.furthest => *self = Self::since(end),
            Guarded::GaveUp => self.allowed = self.bytes.saturating_mul(2),
            _ => {}
        }
        outcome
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
        let Some(max) = self.max else {
            cursor.scan(self.class);
            return cursor.at;
        };
        match cursor.count(self.class, u64::MAX).checked_sub(max.into()) {
            None | Some(0) => cursor.at,
            Some(surplus) => skip(self.class, text, start, surplus).0,
        }
    }
}
