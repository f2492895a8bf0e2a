//! The search of a pattern whose tries the general engine makes. All such patterns share it.

use det_regex_core::program::{Entry, Program};
use det_regex_core::table::Table;

use super::{Failed, Retry, Search, Tries};
use crate::engine::general::Goal;
use crate::engine::general::anchored::{anchored, by_automaton};
use crate::engine::general::backtrack::{Task, Try};
use crate::engine::general::credit::{self, Price};

/// The leftmost match from `from` on, which is at least `shortest` bytes long. It also fills the
/// `slots`, if there are any.
///
/// Most lines have no hit, so the first probe is all that is inlined.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_general(
    (search, shortest): (&Search, u32),
    table: &'static Table,
    text: &[u8],
    from: usize,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let hit = search.filter.first_hit(text, from, false)?;
    from_first_hit((search, shortest), table, text, (from, hit), slots)
}

#[inline(never)]
fn from_first_hit(
    (search, shortest): (&Search, u32),
    table: &'static Table,
    text: &[u8],
    (from, hit): (usize, usize),
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let starts = from..=text.len().checked_sub(shortest as usize)?;
    let price = if slots.is_empty() { Price::SPAN } else { Price::GROUPS };
    let (mut has_groups, mut covered) = (slots.is_empty(), None);
    let (start, end) = super::find(
        search,
        text,
        starts,
        Tries { is_utf8: table.is_utf8(), is_constant: false, have_last_word: false },
        Some(hit),
        #[inline(always)]
        |text, start| {
            let program = Program::new(table);
            if !program.may_start(text, start) {
                return Err(Failed { reached: start, cost: 0 });
            }
            let task =
                Task { program, entry: program.start(Entry::Preferred), text, end: None, price };
            match task.run(start, slots) {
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
                        cost,
                        Price::ONE_PASS.of(reached - start).min(reading_on),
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
    if !has_groups {
        anchored(Program::new(table), Goal::Groups, text, start..end, slots);
    }
    Some((start, end))
}
