//! The search of a large choice whose every match holds a keyword: the lazy DFA reads only around those.
//!
//! A later keyword can belong to an earlier match. So a narrow sweep, over the starts that one hit
//! allows, can only dismiss that hit. A wide one begins where a match of any keyword from there on
//! could, and settles all the starts that it passes. Sweeps of one kind never overlap.
//!
//! How rare the keywords are is only a guess. So the filter keeps a [balance](savings) of what it saves,
//! and in debt it leaves a stretch of the text to one long sweep.

use core::ops::{ControlFlow, Range};

use det_regex_core::class::Class;
use det_regex_core::cost;
use det_regex_core::keywords::Keywords;
use det_regex_core::probe::StepBack;
use det_regex_core::program::Program;
use det_regex_core::size;
use det_regex_core::table::Table;

use super::filter::earliest_start;
use super::general::with_groups;
use super::keywords::each_keyword;
use crate::lazy::{Swept, sweep};
use crate::support::notes::Notepad;
use crate::support::savings::{self, Account};

/// In cycles: a hit, which takes a sweep of a dozen bytes.
const HIT: i32 = cost::KEYWORD_SWEEP.of(12) as i32;
/// What is saved on each byte that is scanned and not swept.
const SAVED: i32 = (cost::SWEEP.per_byte as f64 - cost::KEYWORD_SCAN) as i32;
/// Each byte of the long sweep pays back one of this.
const DEBT: i32 = savings::USUAL;

/// The compiler's `KeywordFilter`, which says what the fields are.
pub struct KeywordFilter {
    pub keywords: Keywords<'static>,
    pub reaches: &'static [u32],
    pub steps_back: &'static [StepBack<&'static Class>],
}

/// The leftmost match from `from` on. It also fills the `slots`, if there are any.
#[inline(never)]
pub fn find_by_keywords(
    filter: &KeywordFilter,
    table: &'static Table,
    text: &[u8],
    from: usize,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Option<(usize, usize)> {
    let account = Account::of(filter);
    let balance = account.update(|balance| balance);
    let mut search = Progress { filter, table, text, notes, settled: from, swept: from, balance };
    let found = search.leftmost();
    account.update(|_| search.balance);
    Some(with_groups(Program::new(table), text, found?, slots, notes))
}

struct Progress<'a> {
    filter: &'a KeywordFilter,
    table: &'a Table,
    text: &'a [u8],
    notes: Notepad<'a>,
    /// No match starts before this.
    settled: usize,
    /// How far any sweep has read.
    swept: usize,
    balance: i32,
}

impl Progress<'_> {
    #[inline(always)]
    fn leftmost(&mut self) -> Option<Range<usize>> {
        loop {
            let from = self.settled;
            let rest = self.text.get(from..)?;
            if self.balance < 0 {
                let found =
                    self.settle(from, from.saturating_add(size(self.balance.unsigned_abs())));
                let end = found.as_ref().map_or(self.settled, |it| it.end);
                self.balance = (self.balance + clamped(end - from)).min(0);
                if found.is_some() {
                    return found;
                }
                continue;
            }
            let (keywords, mut found) = (self.filter.keywords, None);
            let visit = &mut |offset, member, _| {
                found = self.at_hit(from + offset, self.filter.reaches[member]);
                if found.is_some() || self.balance < 0 {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            if each_keyword(&keywords, rest, visit).is_continue() {
                self.save_up_to(self.text.len());
                return None;
            } else if found.is_some() {
                return found;
            }
        }
    }

    fn at_hit(&mut self, hit: usize, reach: u32) -> Option<Range<usize>> {
        if hit < self.settled {
            return None;
        }
        self.save_up_to(hit);
        self.balance = Some(self.balance - HIT).filter(|&it| it >= 0).unwrap_or(-DEBT);
        let own = hit.saturating_sub(size(reach));
        if own > self.swept && self.balance >= 0 && self.sweep(own, hit).is_err() {
            return None;
        }
        let earliest = earliest_start(self.filter.steps_back, self.text, hit, self.settled);
        self.settle(earliest.unwrap_or(self.settled), hit)
    }

    fn save_up_to(&mut self, end: usize) {
        let saved = SAVED * clamped(end.saturating_sub(self.swept));
        self.balance = (self.balance + saved).min(savings::USUAL);
    }

    /// A wide sweep.
    fn settle(&mut self, first: usize, last: usize) -> Option<Range<usize>> {
        self.sweep(first, last).map_err(|next| self.settled = next).ok()
    }

    /// The leftmost match of those from `first` on, or else an offset past `last` that none starts before.
    fn sweep(&mut self, first: usize, last: usize) -> Result<Range<usize>, usize> {
        match sweep(self.table, self.text, first, (last - first).saturating_add(1), self.notes) {
            Swept::Found(start, end) => Ok(start..end),
            Swept::NoneBefore(next) => {
                self.swept = self.swept.max(next);
                Err(next)
            }
            Swept::GaveUp => unreachable!("a sweep has the heap"),
        }
    }
}

/// No more bytes than this matter to an account.
fn clamped(bytes: usize) -> i32 {
    bytes.min(DEBT as usize) as i32
}
