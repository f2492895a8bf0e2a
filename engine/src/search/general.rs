//! The search of a pattern whose tries the general engine makes. All such patterns share it.

use core::ops::Range;

use det_regex_core::program::{Entry, Program};
use det_regex_core::table::Table;
use det_regex_core::{cost, size};

use super::filter::FirstStart;
use super::sweeps::SHORTEST_SWEEP;
use super::{Failed, Query, Retry, Search};
use crate::backtrack::{Task, Try};
use crate::general::anchored;
use crate::lazy::{self, Goal, Swept, sweep};
use crate::support::budget::Budget;
use crate::support::notes::Notepad;
use crate::support::savings::{self, Account};

/// The bytes that a search reads with the lazy DFA, if it begins with that, before it asks the probe.
/// That is a few lines, and makes the start of the sweep a tenth of its cost.
const FIRST_SWEEP: usize = 256;

/// A try by nested loops, from the start of the budget. It writes to the slots only if it matches, and
/// then gives the end.
pub type LoopsTry = fn(&[u8], &mut Budget, &mut [usize], Notepad<'_>) -> Option<usize>;

pub struct GeneralSearch {
    pub search: &'static Search,
    pub table: &'static Table,
    /// The bytes in the shortest match.
    pub shortest: u32,
    /// Makes the tries in place of the backtracker.
    pub loops: Option<LoopsTry>,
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
    notes: Notepad<'_>,
) -> Option<(usize, usize)> {
    let hit = plan.search.filter.first_hit::<false>(text, from)?;
    notes.reach(hit);
    match plan.search.hits_often {
        true => from_common_hit(plan, text, (from, hit), slots, notes),
        false => from_first_hit(plan, text, (from, hit), slots, notes),
    }
}

/// Where hits are close together and backtracking has not paid lately, the lazy DFA begins.
#[inline(never)]
fn from_common_hit(
    plan: &GeneralSearch,
    text: &[u8],
    (mut from, mut hit): (usize, usize),
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Option<(usize, usize)> {
    let &GeneralSearch { search, table, .. } = plan;
    let program = Program::new(table);
    if Account::for_tries(program).allowance().is_none() {
        let start = search.filter.starts(text, from, hit)?.start;
        match sweep(table, text, start, FIRST_SWEEP, notes) {
            Swept::Found(start, end) => {
                return Some(with_groups(program, text, start..end, slots, notes));
            }
            Swept::NoneBefore(next) => (from, hit) = (next, search.filter.later_hit(text, next)?),
            Swept::GaveUp => {}
        }
    }
    from_first_hit(plan, text, (from, hit), slots, notes)
}

#[inline(always)]
pub(super) fn with_groups(
    program: Program<'_>,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> (usize, usize) {
    if !slots.is_empty() {
        anchored(program, Goal::Groups, text, span.clone(), slots, notes);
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
    notes: Notepad<'_>,
) -> Option<(usize, usize)> {
    let &GeneralSearch { search, table, shortest, .. } = plan;
    let last_start = text.len().checked_sub(size(shortest))?;
    let query = Query {
        text,
        notes,
        from,
        last_start,
        first_hit: Some(hit),
        is_utf8: table.is_utf8(),
        tries_fill_groups: false,
    };
    let mut tried = None;
    if !search.ends_with_text() {
        if let FirstStart::At(start) = search.filter.first_start(&query, hit) {
            match backtrack(plan, text, start, slots, query.notes) {
                Some(Try::Matched(end)) => return Some((start, end)),
                None if matches!(search.retry, Retry::Never) => return None,
                Some(Try::Failed { reached, cost }) if matches!(search.retry, Retry::Never) => {
                    Account::for_tries(Program::new(table))
                        .settle(cost, cost::LAZY_DFA.of(reached - start));
                    return None;
                }
                outcome => tried = Some((start, outcome)),
            }
        }
    }
    all_tries(plan, query, tried, slots)
}

/// A try, unless the bytes at `start` rule it out.
#[inline(always)]
fn backtrack(
    plan: &GeneralSearch,
    text: &[u8],
    start: usize,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Option<Try> {
    let program = Program::new(plan.table);
    let fallback = if slots.is_empty() { cost::LAZY_DFA_SPAN } else { cost::LAZY_DFA_CAPTURES };
    let Some(loops) = plan.loops else {
        let task = Task {
            program,
            entry: program.start(Entry::Preferred),
            text,
            notes,
            end: None,
            fallback,
            inherited: &[],
        };
        return program.may_start(text, start).then(
            #[inline(always)]
            || task.run(start, slots),
        );
    };
    let account = Account::for_tries(program);
    let Some(allowance) = account.allowance() else {
        return program.may_start(text, start).then_some(Try::GaveUp);
    };
    let budget = &mut Budget::new(fallback, allowance.min(savings::USUAL as usize), start);
    let end = loops(text, budget, slots, notes);
    notes.reach(budget.furthest());
    let spent = cost::NESTED_LOOPS.start.saturating_add(budget.spent());
    Some(match end {
        Some(end) => {
            account.settle(spent, budget.fallback_cost(end));
            Try::Matched(end)
        }
        None if budget.has_run_out() => {
            account.settle(spent, 0);
            Try::GaveUp
        }
        None => Try::Failed { reached: budget.furthest(), cost: spent },
    })
}

/// One start may have been `tried` already.
#[inline(never)]
fn all_tries(
    plan: &GeneralSearch,
    query: Query<'_>,
    mut tried: Option<(usize, Option<Try>)>,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let &GeneralSearch { search, table, .. } = plan;
    let (mut has_groups, mut covered) = (false, None);
    let (start, end) = search.find::<false>(
        query,
        #[inline(always)]
        |text, start| {
            let program = Program::new(table);
            let outcome = match tried.take() {
                Some((at, outcome)) if at == start => outcome,
                _ => backtrack(plan, text, start, slots, query.notes),
            };
            match outcome.ok_or(Failed::After { reached: start, cost: 0 })? {
                Try::Matched(end) => {
                    has_groups = true;
                    Ok(end)
                }
                Try::Failed { reached, cost } => {
                    // The lazy DFA would either have started here or have read on from the last try.
                    let reading_on = covered.map_or(usize::MAX, |it| {
                        cost::LAZY_DFA.per_byte * reached.saturating_sub(it)
                    });
                    Account::for_tries(program).settle(
                        cost,
                        cost::LAZY_DFA.of(reached - start + SHORTEST_SWEEP).min(reading_on),
                    );
                    covered = covered.max(Some(reached));
                    Err(Failed::After { reached, cost: 0 })
                }
                Try::GaveUp if matches!(search.retry, Retry::SweepByLazyDfa { .. }) => {
                    Err(Failed::Unsettled)
                }
                Try::GaveUp => {
                    let outcome = lazy::anchored::run(
                        program,
                        Goal::Prefix,
                        text,
                        start..text.len(),
                        &mut [],
                        query.notes,
                    );
                    outcome.accepted.ok_or(Failed::after_reading(start..outcome.reached))
                }
            }
        },
    )?;
    Some(with_groups(
        Program::new(table),
        query.text,
        start..end,
        if has_groups { &mut [] } else { slots },
        query.notes,
    ))
}
