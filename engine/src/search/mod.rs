//! Finds the leftmost match, as the compiler's `Search` says.

#[cfg(feature = "alloc")]
pub mod by_keywords;
pub(crate) mod filter;
#[cfg(feature = "alloc")]
pub mod general;
#[cfg(feature = "alloc")]
pub mod keywords;
#[cfg(feature = "alloc")]
pub mod rereading;
mod rows;
mod scanners;
mod stints;
mod sweeps;
mod tables;

use core::ops::{ControlFlow, Range};

use det_regex_core::class::Class;
use det_regex_core::cost::{self, Cost};
use det_regex_core::dense::Dense;
use det_regex_core::size;
use det_regex_core::table::Table;
use det_regex_core::utf8;

use crate::cursor::Cursor;
use crate::lazy::{self, Swept};
use crate::support::meter::{self, Work};
use crate::support::notes::Notepad;
use crate::text::skip::skip;
pub use filter::Filter;
use filter::{Probe, earliest_start};
pub use sweeps::Failed;
use sweeps::Sweeps;

/// A scan passes about this many bytes in a cycle.
const SCANNED_PER_CYCLE: usize = 4;

/// The compiler's `Search` says what the fields are.
pub struct Search {
    pub filter: Filter,
    pub second: Option<Filter>,
    pub leading_run: Option<LeadingRun>,
    pub retry: Retry,
    pub sweeps_back_first: bool,
    pub hits_often: bool,
}

#[derive(Clone, Copy)]
pub enum Retry {
    Never,
    Next,
    PastFailure,
    SweepByTables(&'static Dense, &'static Dense),
    SweepByLazyDfa { program: &'static Table, is_cached: bool },
}

/// The repeated class that a pattern begins with, and its bound if that matters.
pub struct LeadingRun {
    pub class: &'static Class,
    pub max: Option<u32>,
}

/// One call of a search.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub text: &'a [u8],
    pub notes: Notepad<'a>,
    pub from: usize,
    /// No match fits in the text after this.
    pub last_start: usize,
    /// That of the first filter, if the caller has found it already.
    pub first_hit: Option<usize>,
    pub is_utf8: bool,
    /// Whether a match that a sweep has found must be tried as well, since that fills the groups.
    pub tries_fill_groups: bool,
}

/// The next start, and how far the last hit of each filter allows those after it.
struct Starts {
    next: usize,
    first_allows: usize,
    /// Most hits are a match, so the second filter is not asked until a try has failed.
    second_allows: Option<usize>,
}

impl Starts {
    /// For a start that is known to match.
    #[inline(always)]
    fn certain(next: usize) -> Self {
        Self { next, first_allows: usize::MAX, second_allows: None }
    }
}

type Found = Option<(usize, usize)>;

impl Search {
    /// The leftmost match. `try_at` gives the end of the match from one start. If the search
    /// `IS_CONSTANT`, little of this is left once it is inlined.
    #[inline(always)]
    pub fn find<const IS_CONSTANT: bool>(
        &self,
        mut query: Query<'_>,
        mut try_at: impl FnMut(&[u8], usize) -> Result<usize, Failed>,
    ) -> Found {
        let text = query.text;
        let mut sweeps = self.retry.sweep_cost().map(|cost| Sweeps::new(cost, query.from));
        let mut starts = match self.first_starts(&query) {
            ControlFlow::Continue(starts) => starts,
            ControlFlow::Break(found) => return found,
        };
        while starts.next <= query.last_start {
            if starts.next >= starts.first_allows {
                let hit = query.first_hit.take().or_else(
                    #[inline(always)]
                    || match IS_CONSTANT {
                        true => self.filter.first_hit::<true>(text, starts.next),
                        false => self.filter.checked_hit(text, starts.next),
                    },
                )?;
                Range { start: starts.next, end: starts.first_allows } =
                    self.filter.starts(text, starts.next, hit)?;
                query.notes.reach(starts.first_allows.saturating_add(size(self.filter.before)));
            }
            if let Some(second) = self
                .second
                .as_ref()
                .filter(|_| starts.second_allows.is_some_and(|it| starts.next >= it))
            {
                let allowed =
                    second.starts(text, starts.next, second.later_hit(text, starts.next)?)?;
                query.notes.reach(allowed.end.saturating_add(size(second.before)));
                (starts.next, starts.second_allows) = (allowed.start, Some(allowed.end));
                if starts.next >= starts.first_allows {
                    continue;
                }
            }
            let start = starts.next;
            starts.next += 1;
            if query.is_utf8 && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte)) {
                continue;
            }
            let failed = match try_at(text, start) {
                Ok(end) => return Some((start, end)),
                Err(failed) => failed,
            };
            starts.second_allows.get_or_insert(0);
            let is_due = sweeps.as_mut().is_some_and(|sweeps| sweeps.is_due(failed));
            let next = match (self.retry, failed, &mut sweeps) {
                (Retry::Never, ..) => return None,
                (Retry::PastFailure, Failed::After { reached, .. }, _) => reached,
                (.., Some(sweeps)) if is_due => {
                    match self.sweep(text, start, sweeps.next_length(start), query.notes) {
                        Swept::Found(first, _) if query.tries_fill_groups => {
                            starts = Starts::certain(first);
                            first
                        }
                        Swept::Found(start, end) => return Some((start, end)),
                        Swept::NoneBefore(next) => {
                            sweeps.restart(next);
                            next
                        }
                        Swept::GaveUp => {
                            sweeps.postpone();
                            start
                        }
                    }
                }

                _ => self.past_leading_run::<IS_CONSTANT>(text, start),
            };
            starts.next = starts.next.max(next);
            // An inlined probe is for the first character, and does without `checked_hit`.
            if IS_CONSTANT {
                starts.next = starts.next.max(self.filter.past_outsiders(text, start));
            }
        }
        None
    }

    /// Where every match ends with the text, this looks back from there, which may settle the search.
    #[inline(always)]
    fn first_starts(&self, query: &Query<'_>) -> ControlFlow<Found, Starts> {
        let (text, from) = (query.text, query.from);
        if !self.ends_with_text() {
            return ControlFlow::Continue(Starts {
                next: from,
                first_allows: 0,
                second_allows: None,
            });
        }
        let all = Starts { next: from, first_allows: 0, second_allows: Some(0) };
        let Some(sweep) = self.retry.sweep_cost().filter(|_| from <= query.last_start) else {
            return ControlFlow::Continue(all);
        };
        if !self.sweeps_back_first {
            // Steps back that go far may be in vain, where an automaton would stop at once.
            let floor = text.len().saturating_sub(SCANNED_PER_CYCLE * sweep.start).max(from);
            let Some(earliest) = earliest_start(self.filter.steps_back, text, text.len(), floor)
            else {
                return ControlFlow::Break(None);
            };
            if earliest > floor || floor == from {
                return ControlFlow::Continue(Starts {
                    next: earliest,
                    first_allows: usize::MAX,
                    ..all
                });
            }
        }
        match self.sweep(text, from, 0, query.notes) {
            Swept::Found(first, _) if query.tries_fill_groups => {
                ControlFlow::Continue(Starts::certain(first))
            }
            Swept::Found(start, end) => ControlFlow::Break(Some((start, end))),
            Swept::NoneBefore(_) => ControlFlow::Break(None),
            Swept::GaveUp => ControlFlow::Continue(all),
        }
    }

    #[inline(always)]
    pub(crate) const fn ends_with_text(&self) -> bool {
        matches!(self.filter.probe, Probe::TextEnd)
    }

    /// Follows all starts from `start` on, for `least_bytes` in any case.
    #[inline(always)]
    pub(crate) fn sweep(
        &self,
        text: &[u8],
        start: usize,
        least_bytes: usize,
        notes: Notepad<'_>,
    ) -> Swept {
        match self.retry {
            Retry::SweepByTables(forward, backward) => tables::sweep(
                [forward, backward],
                (!self.ends_with_text()).then_some(&self.filter),
                text,
                start,
                notes,
            ),
            Retry::SweepByLazyDfa { program, .. } if self.ends_with_text() => {
                lazy::sweep_back(program, text, start, notes)
            }
            Retry::SweepByLazyDfa { program, .. } => {
                lazy::sweep(program, text, start, least_bytes, notes)
            }
            _ => Swept::GaveUp,
        }
    }

    #[inline(always)]
    fn past_leading_run<const IS_CONSTANT: bool>(&self, text: &[u8], start: usize) -> usize {
        let next = match &self.leading_run {
            Some(run) if IS_CONSTANT => run.skip::<false>(text, start),
            Some(run) => run.skip::<true>(text, start),
            None => start,
        };
        meter::count(Work::Filter, next - start);
        next
    }
}

impl Retry {
    /// What it costs to follow all starts side by side, if that can be done.
    #[inline(always)]
    fn sweep_cost(self) -> Option<Cost> {
        match self {
            Self::SweepByTables(..) | Self::SweepByLazyDfa { is_cached: true, .. } => {
                Some(cost::SWEEP)
            }
            Self::SweepByLazyDfa { .. } => Some(cost::SWEEP_ON_STACK),
            _ => None,
        }
    }
}

impl LeadingRun {
    /// The next start worth trying, after a try at `start` has failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const COMPACT: bool>(&self, text: &[u8], start: usize) -> usize {
        let mut cursor = Cursor::for_search(text, start);
        let Some(max) = self.max else {
            cursor.scan::<COMPACT>(self.class);
            return cursor.at;
        };
        match cursor.count::<COMPACT>(self.class, u64::MAX).checked_sub(max.into()) {
            None | Some(0) => cursor.at,
            Some(surplus) => skip(self.class, text, start, surplus).0,
        }
    }
}
