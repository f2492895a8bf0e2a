//! When a search leaves its tries for a sweep, and how far that sweep reads.

use core::ops::Range;

use det_regex_core::cost::{self, Cost};

use crate::support::budget::Budget;

/// A sweep reads at least this many bytes before it hands back to the probe.
pub(super) const SHORTEST_SWEEP: usize = 16;

/// A try that found no match.
#[derive(Clone, Copy)]
pub enum Failed {
    /// It has read up to `reached`, at this cost in cycles.
    After { reached: usize, cost: usize },
    /// It has given up, and settled nothing.
    Unsettled,
}

impl Failed {
    /// For a machine, which takes about a cycle for each byte.
    #[inline(always)]
    pub fn after_reading(read: Range<usize>) -> Self {
        Self::After { reached: read.end, cost: read.end - read.start }
    }
}

/// A probe that skips more bytes than this has paid for the break in a sweep that costs so much.
#[inline(always)]
pub(super) const fn worthwhile_skip(sweep: Cost) -> usize {
    sweep.start / sweep.per_byte
}

pub(super) struct Sweeps {
    cost: Cost,
    /// That of the tries since the last sweep.
    budget: Budget,
    /// The bytes that the last sweep had to read.
    length: usize,
}

impl Sweeps {
    #[inline(always)]
    pub fn new(cost: Cost, start: usize) -> Self {
        Self { cost, budget: Budget::new(cost, 0, start), length: 0 }
    }

    /// Counts one more try, and says whether a sweep would have been cheaper.
    #[inline(always)]
    pub fn is_due(&mut self, failed: Failed) -> bool {
        let Failed::After { reached, cost } = failed else {
            self.budget.spend_all();
            return true;
        };
        self.budget.reach(reached);
        self.budget.spend(cost + cost::FAILED_TRY);
        self.budget.is_exceeded(reached)
    }

    /// How many bytes a sweep from `start` is to read in any case. It covers what the tries have read,
    /// so that no byte is wasted on twice. It doubles while tries keep failing soon after a sweep, and
    /// shrinks where the probe has skipped enough.
    #[inline]
    pub fn next_length(&mut self, start: usize) -> usize {
        let since_sweep = start - self.budget.start();
        // Tries that gave up have not used what they were allowed.
        let least = if self.budget.is_all_spent() { SHORTEST_SWEEP } else { self.cost.start / 4 };
        self.length = match () {
            () if since_sweep / 4 > self.length => SHORTEST_SWEEP,
            () if since_sweep > worthwhile_skip(self.cost) => self.length / 2,
            () => self.length.saturating_mul(2).max(least),
        };
        self.length.max(self.budget.furthest().saturating_sub(start))
    }

    /// After a sweep, the tries go on from `start`.
    #[inline]
    pub fn restart(&mut self, start: usize) {
        self.budget = Budget::new(self.cost, 0, start);
    }

    /// After a sweep that could not be made, the tries go on until their cost has doubled.
    #[inline]
    pub fn postpone(&mut self) {
        self.budget.double();
    }
}
