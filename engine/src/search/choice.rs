//! The search of a large choice whose every match holds a keyword: the lazy DFA reads only around those.
//!
//! A later keyword can belong to an earlier match. So a narrow sweep, over the starts that one hit
//! allows, can only dismiss that hit. A wide one begins where a match of any keyword from there on
//! could, and settles all the starts that it passes. Sweeps of one kind never overlap.

use core::ops::ControlFlow;

use det_regex_core::class::Class;
use det_regex_core::keywords::Keywords;
use det_regex_core::probe::StepBack;
use det_regex_core::program::Program;
use det_regex_core::table::Table;
use det_regex_core::{size, utf8};

use super::filter::earliest_start;
use super::general::with_groups;
use super::keywords::each_keyword;
use crate::general::{Swept, sweep};

/// A hit within so many bytes of the last sweep gets a wide one that reads this much further, so
/// that a text full of keywords costs little more than one long sweep.
const CROWDED: usize = 16;
const READ_ON: usize = 128;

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
) -> Option<(usize, usize)> {
    let sweep_over = |mut start: usize, last: usize| {
        while table.is_utf8() && text.get(start).is_some_and(|&it| utf8::is_continuation(it)) {
            start += 1;
        }
        sweep(table, text, start, (last + 1).saturating_sub(start))
    };
    // No match starts before `settled`. The last sweep ended at `swept`, if there was one.
    let (mut settled, mut swept, mut found) = (from, None, None);
    let _ = each_keyword(&filter.keywords, text.get(from..)?, &mut |offset, member, _| {
        let (hit, reach) = (from + offset, filter.reaches[member]);
        if hit < settled {
            return ControlFlow::Continue(());
        }
        let own = hit.saturating_sub(size(reach));
        let is_crowded = swept.is_some_and(|swept: usize| hit < swept + CROWDED);
        if own > swept.unwrap_or(from) && !is_crowded {
            if let Swept::NoneBefore(next) = sweep_over(own, hit) {
                swept = Some(next);
                return ControlFlow::Continue(());
            }
        }
        let start = earliest_start(filter.steps_back, text, hit, settled).unwrap_or(settled);
        match sweep_over(start, hit + if is_crowded { READ_ON } else { 0 }) {
            Swept::Found(start, end) => found = Some(start..end),
            Swept::NoneBefore(next) => (settled, swept) = (next, swept.max(Some(next))),
            Swept::GaveUp => unreachable!("a sweep has the heap"),
        }
        if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    Some(with_groups(Program::new(table), text, found?, slots))
}
