//! What generated code that backtracks needs, and the count that keeps it linear.

use det_regex_core::class::Class;
use det_regex_core::fold::Fold;

use crate::cursor::Cursor;
use crate::generated::Generated;
use crate::skip::skip_back;

/// What a try may read again: this for each byte that it has got past, and this in any case.
const PER_BYTE: usize = 16;
const FREE: usize = 1024;
/// Going back costs as much as reading so many bytes.
const GOING_BACK: usize = 4;

pub struct Backtracking {
    start: usize,
    furthest: usize,
    spent: usize,
}

impl Cursor<'_> {
    #[inline(always)]
    pub fn backtracking(&self) -> Backtracking {
        Backtracking { start: self.at, furthest: self.at, spent: 0 }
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

/// What came of a try by a row.
#[derive(Clone, Copy)]
pub struct Tried {
    pub has_matched: bool,
    pub has_given_up: bool,
    /// The end of the match, or how far it read.
    pub reached: usize,
    pub spent: usize,
}

pub type RowTry = fn(&[u8], usize, &mut [usize]) -> Tried;

/// A try at `start` by [`Generated::row`]. It writes to the `slots` only if it matches.
pub fn row_try<G: Generated>(text: &[u8], start: usize, slots: &mut [usize]) -> Tried {
    let mut cursor = Cursor::for_search(text, start);
    cursor.registers = slots.get_mut(..G::SLOTS).unwrap_or_default();
    let mut backtracking = cursor.backtracking();
    G::row::<true>(&mut cursor, &mut backtracking);
    Tried {
        has_matched: cursor.accepted().is_some(),
        has_given_up: !backtracking.may_go_on(),
        reached: cursor.accepted().unwrap_or(backtracking.furthest.max(cursor.at)),
        spent: backtracking.spent,
    }
}

impl Backtracking {
    /// Moves `cursor` back `to` an earlier offset, and returns whether the try may go on.
    #[inline(always)]
    pub fn go_back(&mut self, cursor: &mut Cursor<'_>, to: usize) -> bool {
        self.furthest = self.furthest.max(cursor.at);
        self.spent = self.spent.saturating_add(GOING_BACK + cursor.at - to);
        (cursor.at, cursor.known_stops.0) = (to, None);
        self.may_go_on()
    }

    #[inline(always)]
    fn may_go_on(&self) -> bool {
        self.spent / PER_BYTE <= FREE / PER_BYTE + self.furthest - self.start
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
        self.spent = self.spent.saturating_add((end - start) / GOING_BACK);
        cursor.recall(start, end, fold)
    }

    #[inline(always)]
    pub fn restart(self, cursor: &mut Cursor<'_>) {
        cursor.at = self.start;
    }
}
