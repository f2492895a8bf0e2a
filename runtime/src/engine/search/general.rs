//! The search of a pattern whose tries the general engine makes. All such patterns share it.

use det_regex_core::program::{Entry, Program};
use det_regex_core::table::Table;

use super::{Failed, Retry, Search};
use crate::engine::general::Goal;
use crate::engine::general::anchored::{BUDGET, BUDGET_FOR_GROUPS, anchored, by_automaton};
use crate::engine::general::backtrack::{Task, Try};

/// What one step of backtracking costs, in the units of a failed try.
const STEP_COST: usize = 9;

/// The leftmost match from `from` on, which is at least `shortest` bytes long. It also fills the
/// `slots`, if there are any.
#[inline(never)]
pub fn find_general(
    (search, shortest): (&Search, u32),
    table: &'static Table,
    text: &[u8],
    from: usize,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let last_start = text.len().checked_sub(shortest as usize)?;
    let program = Program::new(table);
    let budget = if slots.is_empty() { BUDGET } else { BUDGET_FOR_GROUPS };
    let task = Task { program, entry: program.start(Entry::Preferred), text, end: None, budget };
    let mut has_groups = slots.is_empty();
    let try_at = |_: &[u8], start: usize| match if program.backtracks() {
        task.run(start, slots)
    } else {
        Try::GaveUp
    } {
        Try::Matched(end) => {
            has_groups = true;
            Ok(end)
        }
        Try::Failed { reached, steps } => Err(Failed { reached, cost: STEP_COST * steps }),
        Try::GaveUp if matches!(search.retry, Retry::Sweep { .. }) => {
            Err(Failed { reached: start, cost: usize::MAX })
        }
        Try::GaveUp => {
            let (reached, end) =
                by_automaton(program, Goal::Prefix, text, start..text.len(), &mut []);
            end.ok_or(Failed::after_reading(start..reached))
        }
    };
    let (start, end) = super::find(search, text, from..=last_start, table.is_utf8(), try_at)?;
    if !has_groups {
        anchored(program, Goal::Groups, text, start..end, slots);
    }
    Some((start, end))
}
