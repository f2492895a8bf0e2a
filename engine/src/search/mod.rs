//! Finds the leftmost match, by the strategy that the compiler's `search` module chose.

#[cfg(feature = "alloc")]
pub mod by_keywords;
mod filter;
#[cfg(feature = "alloc")]
pub mod general;
#[cfg(feature = "alloc")]
pub mod keywords;
pub(crate) mod machine;
mod scanners;
mod tables;
mod waste;

use core::ops::{Range, RangeInclusive};

use det_regex_core::class::Class;
use det_regex_core::dense::Dense;
use det_regex_core::table::Table;
use det_regex_core::utf8;

use super::cursor::Cursor;
use super::general::{Swept, sweep, sweep_back};
use super::skip::skip;
pub use filter::Filter;
use filter::{Probe, earliest_start};
pub(super) use waste::Failed;
use waste::{Rate, Waste};

pub struct Search {
    pub filter: Filter,
    /// For another part of the pattern. A start must pass both.
    pub second: Option<Filter>,
    pub lead: Option<Lead>,
    pub retry: Retry,
    pub sweeps_first: bool,
    pub hits_often: bool,
}

/// The compiler's `Retry`, which says what each kind is.
#[derive(Clone, Copy)]
pub enum Retry {
    Never,
    Next,
    PastFailure,
    Automata(&'static Dense, &'static Dense),
    Sweep { program: &'static Table, is_cached: bool },
}

/// The repeated class that a pattern begins with, and its bound if that matters.
pub struct Lead {
    pub class: &'static Class,
    pub max: Option<u32>,
}

#[derive(Clone, Copy)]
struct Tries {
    pub is_utf8: bool,
    /// Whether a match that a sweep has found must be tried as well, since that fills the groups.
    pub have_last_word: bool,
}

/// The leftmost match among the `starts`. `try_at` gives the end of the match from one start.
/// If `search` `IS_CONSTANT`, little of this is left once it is inlined. The caller may have
/// found the `first_hit` already.
#[inline(always)]
fn find<const IS_CONSTANT: bool>(
    search: &Search,
    text: &[u8],
    starts: RangeInclusive<usize>,
    Tries { is_utf8, have_last_word }: Tries,
    mut first_hit: Option<usize>,
    mut try_at: impl FnMut(&[u8], usize) -> Result<usize, Failed>,
) -> Option<(usize, usize)> {
    let ((mut start, last_start), Search { filter, second, .. }) = (starts.into_inner(), search);
    let (rate, ends_with_text) = (search.retry.rate(), matches!(filter.probe, Probe::TextEnd));
    // Starts below these are those that the last hit of each filter allows.
    let (mut waste, mut allowed) = (Waste::since(start, rate), 0);
    // Most hits are a match, so the second filter waits for a try to fail.
    let mut second_allowed = if ends_with_text { 0 } else { usize::MAX };
    if let Some(rate) = rate.filter(|_| ends_with_text && start <= last_start) {
        // Steps back that go far may be in vain, where an automaton would stop at once.
        let floor = text.len().saturating_sub(rate.free_bytes()).max(start);
        let earliest = match search.sweeps_first {
            true => None,
            false => Some(earliest_start(filter.steps_back, text, text.len(), floor)?),
        };
        if let Some(earliest) = earliest.filter(|&it| it > floor || floor == start) {
            (start, allowed) = (earliest, last_start + 1);
        } else {
            match search.sweep(text, start, true, 0) {
                Swept::Found(first, _) if have_last_word => {
                    (start, allowed, second_allowed) = (first, usize::MAX, usize::MAX);
                }
                Swept::Found(start, end) => return Some((start, end)),
                Swept::NoneBefore(_) => return None,
                Swept::GaveUp => {}
            }
        }
    }
    while start <= last_start {
        if start >= allowed {
            let hit = first_hit.take().or_else(
                #[inline(always)]
                || filter.first_hit::<IS_CONSTANT>(text, start),
            )?;
            Range { start, end: allowed } = filter.starts(text, start, hit)?;
        }
        if let Some(second) = second.as_ref().filter(|_| start >= second_allowed) {
            let hit = second.later_hit(text, start)?;
            Range { start, end: second_allowed } = second.starts(text, start, hit)?;
            if start >= allowed {
                continue;
            }
        }
        if is_utf8 && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte)) {
            start += 1;
            continue;
        }
        let failed = match try_at(text, start) {
            Ok(end) => return Some((start, end)),
            Err(failed) => failed,
        };
        if second_allowed == usize::MAX {
            second_allowed = 0;
        }
        let next = match (search.retry, rate) {
            (Retry::Never, _) => return None,
            (Retry::PastFailure, _) => failed.reached,
            (_, Some(rate)) if waste.exceeds(rate, failed) => {
                match search.sweep(text, start, ends_with_text, waste.patience(rate, start)) {
                    Swept::Found(first, _) if have_last_word => {
                        (allowed, second_allowed) = (usize::MAX, usize::MAX);
                        first
                    }
                    Swept::Found(start, end) => return Some((start, end)),
                    Swept::NoneBefore(next) => waste.restart(next),
                    Swept::GaveUp => waste.allow_more(),
                }
            }
            _ => search.lead.as_ref().map_or(
                0,
                #[inline(always)]
                |lead| {
                    if IS_CONSTANT {
                        lead.skip::<false>(text, start)
                    } else {
                        lead.skip::<true>(text, start)
                    }
                },
            ),
        };
        start = next.max(start + 1);
    }
    None
}

impl Retry {
    /// What it costs to follow all starts side by side, if that can be done.
    #[inline(always)]
    fn rate(self) -> Option<Rate> {
        match self {
            Self::Automata(..) | Self::Sweep { is_cached: true, .. } => Some(Rate::READY),
            Self::Sweep { .. } => Some(Rate::ON_STACK),
            _ => None,
        }
    }
}

impl Search {
    #[inline(always)]
    fn sweep(&self, text: &[u8], start: usize, ends_with_text: bool, patience: usize) -> Swept {
        match self.retry {
            Retry::Automata(forward, backward) => {
                let filter = (!ends_with_text).then_some(&self.filter);
                tables::sweep([forward, backward], filter, text, start)
            }
            Retry::Sweep { program, .. } if ends_with_text => sweep_back(program, text, start),
            Retry::Sweep { program, .. } => sweep(program, text, start, patience),
            _ => Swept::GaveUp,
        }
    }
}

impl Lead {
    /// The next start worth trying, after a try at `start` has failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const LEAN: bool>(&self, text: &[u8], start: usize) -> usize {
        let mut cursor = Cursor::for_search(text, start);
        let Some(max) = self.max else {
            cursor.scan::<LEAN>(self.class);
            return cursor.at;
        };
        match cursor.count::<LEAN>(self.class, u64::MAX).checked_sub(max.into()) {
            None | Some(0) => cursor.at,
            Some(surplus) => skip(self.class, text, start, surplus).0,
        }
    }
}
