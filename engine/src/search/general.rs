//! The search of a pattern whose tries the general engine makes. All such patterns share it.

use core::ops::{Range, RangeInclusive};

use det_regex_core::program::{Entry, Program};
use det_regex_core::size;
use det_regex_core::table::Table;

use super::filter::{FirstStart, Probe};
use super::waste::LEAST_PATIENCE;
use super::{Failed, Retry, Search, Tries};
use crate::general::anchored::{anchored, by_automaton};
use crate::general::backtrack::{Task, Try};
use crate::general::credit::{self, Price};
use crate::general::{Goal, Swept, sweep};
use crate::row::{RowTry, Tried};

/// The bytes that a search reads with the lazy DFA, if it begins with that, before it asks the probe.
const FIRST_SWEEP: usize = 256;

/// What a try by a row costs in any case, and for each byte that it reads again.
const ROW_TRY: usize = 32;
const ROW_BYTE: usize = 3;

pub struct GeneralSearch {
    pub search: &'static Search,
    pub table: &'static Table,
    /// The bytes in the shortest match.
    pub shortest: u32,
    /// Makes the tries in place of the backtracker.
    pub row: Option<RowTry>,
}

/// The leftmost match from `from` on. It also fills the `slots`, if there are any.
///
/// Most lines have no hit, so the first probe is all that is inlined.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_general(
    plan: &GeneralSearch,
    text: &[u8],
    from: usize,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let hit = plan.search.filter.first_hit::<false>(text, from)?;
    match plan.search.hits_often {
        true => from_common_hit(plan, text, (from, hit), slots),
        false => from_first_hit(plan, text, (from, hit), slots),
    }
}

/// Where hits are close together and backtracking has not paid lately, the lazy DFA begins.
#[inline(never)]
fn from_common_hit(
    plan: &GeneralSearch,
    text: &[u8],
    (mut from, mut hit): (usize, usize),
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let &GeneralSearch { search, table, .. } = plan;
    let program = Program::new(table);
    if credit::allowance(program).is_none() {
        let start = search.filter.starts(text, from, hit)?.start;
        match sweep(table, text, start, FIRST_SWEEP) {
            Swept::Found(start, end) => return Some(with_groups(program, text, start..end, slots)),
            Swept::NoneBefore(next) => (from, hit) = (next, search.filter.later_hit(text, next)?),
            Swept::GaveUp => {}
        }
    }
    from_first_hit(plan, text, (from, hit), slots)
}

#[inline(always)]
pub(super) fn with_groups(
    program: Program<'_>,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
) -> (usize, usize) {
    if !slots.is_empty() {
        anchored(program, Goal::Groups, text, span.clone(), slots);
    }
    (span.start, span.end)
}

/// The first try mostly matches, so it does without all that the search sets up.
#[inline(never)]
fn from_first_hit(
    plan: &GeneralSearch,
    text: &[u8],
    (from, hit): (usize, usize),
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let &GeneralSearch { search, table, shortest, .. } = plan;
    let starts = from..=text.len().checked_sub(size(shortest))?;
    let mut tried = None;
    if !matches!(search.filter.probe, Probe::TextEnd) {
        if let FirstStart::At(start) = search.filter.first_start((text, table.is_utf8()), from, hit)
        {
            match backtrack(plan, text, start, slots) {
                Some(Try::Matched(end)) => return Some((start, end)),
                outcome => tried = Some((start, outcome)),
            }
        }
    }
    all_tries(plan, text, (starts, hit), tried, slots)
}

/// A try, unless the bytes at `start` rule it out.
#[inline(always)]
fn backtrack(plan: &GeneralSearch, text: &[u8], start: usize, slots: &mut [usize]) -> Option<Try> {
    let program = Program::new(plan.table);
    let price = if slots.is_empty() { Price::SPAN } else { Price::GROUPS };
    if let Some(row) = plan.row {
        if credit::allowance(program).is_none() {
            return program.may_start(text, start).then_some(Try::GaveUp);
        }
        let Tried { has_matched, has_given_up, reached, spent } = row(text, start, slots);
        let cost = ROW_TRY.saturating_add(spent.saturating_mul(ROW_BYTE));
        return Some(if has_matched {
            credit::settle(program, cost, price.of(reached - start));
            Try::Matched(reached)
        } else if has_given_up {
            credit::settle(program, cost, 0);
            Try::GaveUp
        } else {
            Try::Failed { reached, cost: u32::try_from(cost).unwrap_or(u32::MAX) }
        });
    }
    let task = Task { program, entry: program.start(Entry::Preferred), text, end: None, price };
    program.may_start(text, start).then(
        #[inline(always)]
        || task.run(start, slots),
    )
}

/// One start may have been `tried` already.
#[inline(never)]
fn all_tries(
    plan: &GeneralSearch,
    text: &[u8],
    (starts, hit): (RangeInclusive<usize>, usize),
    mut tried: Option<(usize, Option<Try>)>,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let &GeneralSearch { search, table, .. } = plan;
    let (mut has_groups, mut covered) = (false, None);
    let (start, end) = super::find::<false>(
        search,
        text,
        starts,
        Tries { is_utf8: table.is_utf8(), have_last_word: false },
        Some(hit),
        #[inline(always)]
        |text, start| {
            let program = Program::new(table);
            let outcome = match tried.take() {
                Some((at, outcome)) if at == start => outcome,
                _ => backtrack(plan, text, start, slots),
            };
            match outcome.ok_or(Failed { reached: start, cost: 0 })? {
                Try::Matched(end) => {
                    has_groups = true;
                    Ok(end)
                }
                Try::Failed { reached, cost } => {
                    // The lazy DFA would either have started here or have read on from the last try.
                    let reading_on = covered.map_or(usize::MAX, |it| {
                        Price::ONE_PASS.per_byte * reached.saturating_sub(it)
                    });
                    credit::settle(
                        program,
                        cost as usize,
                        Price::ONE_PASS.of(reached - start + LEAST_PATIENCE).min(reading_on),
                    );
                    covered = covered.max(Some(reached));
                    Err(Failed { reached, cost: 0 })
                }
                Try::GaveUp if matches!(search.retry, Retry::Sweep { .. }) => {
                    Err(Failed { reached: start, cost: usize::MAX })
                }
                Try::GaveUp => {
                    let (reached, end) =
                        by_automaton(program, Goal::Prefix, text, start..text.len(), &mut []);
                    end.ok_or(Failed::after_reading(start..reached))
                }
            }
        },
    )?;
    Some(with_groups(
        Program::new(table),
        text,
        start..end,
        if has_groups { &mut [] } else { slots },
    ))
}
