//! What generated nested loops need in order to backtrack on a budget.

use det_regex_core::class::Class;
use det_regex_core::cost::{self, NESTED_LOOPS};
use det_regex_core::fold::Fold;

use super::Cursor;
use crate::support::budget::Budget;
use crate::support::meter::{self, Work};
use crate::text::skip::skip_back;

/// Going back costs as much as reading so many bytes again.
const GOING_BACK: usize = 4;
/// A reference is compared so many times as quickly as a class is read.
const RECALL_SPEED: usize = 4;

impl Cursor<'_> {
    /// For loops that fall back on the general engine because their references compete.
    #[inline(always)]
    pub fn budget(&self) -> Budget {
        Budget::new(cost::MEMOIZED_BACKTRACKING, 0, self.at)
    }

    /// Moves back to the last byte from `floor` on that is not `skipped`, and says if there is one.
    #[inline(always)]
    pub fn retreat(&mut self, floor: usize, skipped: &Class) -> bool {
        let read = self.text.get(floor..self.at).unwrap_or_default();
        let kept = match read.last() {
            Some(&last) if skipped.passes(last) => skip_back(skipped, read),
            _ => read.len(),
        };
        self.at = floor + kept.saturating_sub(1);
        kept > 0
    }
}

impl Budget {
    /// Moves `cursor` back `to` an earlier offset, and returns whether the try may go on.
    #[inline(always)]
    pub fn go_back(&mut self, cursor: &mut Cursor<'_>, to: usize) -> bool {
        self.reach(cursor.at);
        self.read_again(GOING_BACK + cursor.at - to);
        (cursor.at, cursor.known_stops.0) = (to, None);
        !self.is_exceeded(to)
    }

    #[inline(always)]
    fn read_again(&mut self, bytes: usize) {
        meter::count(Work::NestedLoops, NESTED_LOOPS.per_byte.saturating_mul(bytes));
        self.spend(NESTED_LOOPS.per_byte.saturating_mul(bytes));
    }

    /// Unlike the cursor's own, this matches an empty memory too.
    #[inline(always)]
    pub fn recall(
        &mut self,
        cursor: &mut Cursor<'_>,
        start: usize,
        end: usize,
        fold: Fold,
    ) -> bool {
        if start == end {
            return true;
        }
        if fold == Fold::Exact && cursor.text.get(cursor.at) != cursor.text.get(start) {
            return false;
        }
        self.read_again((end - start) / RECALL_SPEED);
        cursor.recall(start, end, fold)
    }

    #[inline(always)]
    pub fn restart(self, cursor: &mut Cursor<'_>) {
        cursor.at = self.start();
    }
}
