//! The one rule that keeps a quick method from being slow.
//!
//! Backtracking, and trying each start of a search on its own, are quick on most texts and quadratic
//! or worse on some. Each has a slower fallback that is linear. It may spend what that would have
//! cost on the text which it has covered, and an allowance. The unit is a cycle.

use det_regex_core::cost::Cost;

#[derive(Clone, Copy)]
pub struct Budget {
    fallback: Cost,
    allowance: u64,
    /// The text that has been covered.
    start: usize,
    furthest: usize,
    /// No run lasts long enough to overflow this.
    spent: u64,
    /// What could be spent when that was last worked out.
    limit: u64,
}

impl Budget {
    /// More than any budget has, with room to add to it.
    const ALL: u64 = u64::MAX / 2;

    #[inline(always)]
    pub const fn new(fallback: Cost, allowance: usize, start: usize) -> Self {
        let (allowance, limit) = (allowance as u64, allowance as u64 + fallback.start as u64);
        Self { fallback, allowance, start, furthest: start, spent: 0, limit }
    }

    /// For a method that is linear by itself. Only running out of room ends it.
    #[cfg(feature = "alloc")]
    pub(crate) const fn unlimited(fallback: Cost, start: usize) -> Self {
        Self { allowance: Self::ALL - 1, limit: Self::ALL - 1, ..Self::new(fallback, 0, start) }
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self, cycles: usize) {
        self.spent += cycles as u64;
    }

    #[inline(always)]
    pub(crate) fn spend_all(&mut self) {
        self.spent = self.spent.max(Self::ALL);
    }

    #[inline(always)]
    pub(crate) fn is_all_spent(&self) -> bool {
        self.spent >= Self::ALL
    }

    #[inline(always)]
    pub(crate) fn reach(&mut self, at: usize) {
        self.furthest = self.furthest.max(at);
    }

    /// Whether the fallback should take over, now that the text up to `at` has been covered too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_exceeded(&mut self, at: usize) -> bool {
        if self.spent <= self.limit {
            return false;
        }
        self.reach(at);
        self.limit = self
            .allowance
            .saturating_add(self.fallback_cost(self.furthest) as u64)
            .min(Self::ALL - 1);
        self.spent > self.limit
    }

    /// What [`Self::is_exceeded`] said last, if nothing has been spent since.
    #[inline(always)]
    #[cfg(feature = "alloc")]
    pub(crate) fn has_run_out(&self) -> bool {
        self.spent > self.limit
    }

    /// What the fallback would cost from the start up to `end`.
    #[inline(always)]
    pub(crate) fn fallback_cost(&self, end: usize) -> usize {
        self.fallback.of(end - self.start)
    }

    /// For when the fallback cannot be used: as much again may be spent.
    pub(crate) fn double(&mut self) {
        self.allowance = self.spent.saturating_mul(2);
    }

    #[inline(always)]
    pub(crate) fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    pub(crate) fn furthest(&self) -> usize {
        self.furthest
    }

    #[inline(always)]
    #[cfg(feature = "alloc")]
    pub(crate) fn spent(&self) -> usize {
        self.spent.try_into().unwrap_or(usize::MAX)
    }
}
