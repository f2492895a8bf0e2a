//! Finds the leftmost match, by the strategy that the compiler's `search` module chose.

#[cfg(feature = "alloc")]
pub(crate) mod general;
mod probe;
mod waste;

use core::ops::RangeInclusive;

use det_regex_core::class::Class;
use det_regex_core::dense::Dense;
use det_regex_core::table::Table;
use det_regex_core::utf8;

use super::cursor::{Cursor, Mode};
use super::dense;
use super::general::{Swept, sweep, sweep_back};
use super::skip::skip;
use probe::Probe;
pub(super) use waste::Failed;
use waste::{Rate, Waste};

pub struct Search {
    pub probe: Probe,
    /// From a hit backwards: at most so many bytes of each class, or of any if there is none.
    pub steps_back: &'static [(Option<&'static Class>, u32)],
    /// The fewest bytes from the start of a match to its hit.
    pub before: u32,
    pub lead: Option<Lead>,
    pub retry: Retry,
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

/// The leftmost match among the `starts`. `try_at` gives the end of the match from one start.
#[inline(always)]
pub(super) fn find(
    search: &Search,
    text: &[u8],
    starts: RangeInclusive<usize>,
    is_utf8: bool,
    mut try_at: impl FnMut(&[u8], usize) -> Result<usize, Failed>,
) -> Option<(usize, usize)> {
    let ((mut start, last_start), before) = (starts.into_inner(), search.before as usize);
    let (rate, ends_with_text) = (search.retry.rate(), matches!(search.probe, Probe::TextEnd));
    let (mut waste, mut allowed) = (Waste::since(start, rate), 0);
    // Steps back that go far may be in vain, where an automaton would stop at once.
    if let Some(rate) = rate.filter(|_| ends_with_text)
        && let Some(floor) =
            text.len().checked_sub(rate.free_bytes()).filter(|&floor| floor > start)
        && earliest_start(search.steps_back, text, text.len(), floor) == floor
    {
        match search.retry.sweep(text, start, true, 0) {
            Swept::Found(start, end) => return Some((start, end)),
            Swept::NoneBefore(_) => return None,
            Swept::GaveUp => {}
        }
    }
    while start <= last_start {
        // Starts below `allowed` are those that the last hit allows.
        if start >= allowed {
            let hit = probe::find(&search.probe, text, start + before)?;
            allowed = hit - before + 1;
            start = earliest_start(search.steps_back, text, hit, start);
        }
        if is_utf8 && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte)) {
            start += 1;
            continue;
        }
        let failed = match try_at(text, start) {
            Ok(end) => return Some((start, end)),
            Err(failed) => failed,
        };
        let next = match search.retry {
            Retry::Never => return None,
            Retry::PastFailure => failed.reached,
            _ if rate.is_some_and(|rate| waste.exceeds(rate, failed)) => {
                match search.retry.sweep(text, start, ends_with_text, waste.patience(start)) {
                    Swept::Found(start, end) => return Some((start, end)),
                    Swept::NoneBefore(next) => waste.restart(next),
                    Swept::GaveUp => waste.allow_more(),
                }
            }
            _ => search.lead.as_ref().map_or(
                0,
                #[inline(always)]
                |lead| lead.skip(text, start),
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

    #[inline(always)]
    fn sweep(self, text: &[u8], start: usize, ends_with_text: bool, patience: usize) -> Swept {
        match self {
            Self::Automata(forward, backward) => {
                let end = if ends_with_text {
                    Some(text.len())
                } else {
                    dense::forward(forward, text, start).1
                };
                let span =
                    end.and_then(|end| Some((dense::backward(backward, text, start, end)?, end)));
                span.map_or(Swept::NoneBefore(text.len() + 1), |(start, end)| {
                    Swept::Found(start, end)
                })
            }
            Self::Sweep { program, .. } if ends_with_text => sweep_back(program, text, start),
            Self::Sweep { program, .. } => sweep(program, text, start, patience),
            _ => Swept::GaveUp,
        }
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
