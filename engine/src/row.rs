//! What generated code that backtracks needs, and the count that keeps it linear.

use det_regex_core::fold::Fold;
use det_regex_core::utf8;

use crate::cursor::Cursor;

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

    /// Moves back by one symbol, which it has read.
    #[inline(always)]
    pub fn retreat(&mut self, is_utf8: bool) {
        self.at -= 1;
        while is_utf8 && self.text.get(self.at).is_some_and(|&it| utf8::is_continuation(it)) {
            self.at -= 1;
        }
    }
}

impl Backtracking {
    /// Moves `cursor` back `to` an earlier offset, and returns whether the try may go on.
    #[inline(always)]
    pub fn go_back(&mut self, cursor: &mut Cursor<'_>, to: usize) -> bool {
        self.furthest = self.furthest.max(cursor.at);
        self.spent = self.spent.saturating_add(GOING_BACK + cursor.at - to);
        (cursor.at, cursor.known_stops.0) = (to, None);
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
