//! Weighs what failed tries have cost against one pass of an automaton over the same text.
//!
//! The unit is about a cycle, which is what generated code takes for a byte.

use core::ops::Range;

/// What a try costs beyond its bytes: a hit, and a few mispredicted branches.
const TRY_COST: usize = 24;
/// A sweep reads at least this many bytes before it hands back to the probe.
pub(super) const LEAST_PATIENCE: usize = 16;

/// A try that found no match.
#[derive(Clone, Copy)]
pub(crate) struct Failed {
    /// How far it read.
    pub reached: usize,
    pub cost: usize,
}

impl Failed {
    #[inline(always)]
    pub fn after_reading(read: Range<usize>) -> Self {
        Self { reached: read.end, cost: read.end - read.start }
    }
}

/// What an automaton costs.
#[derive(Clone, Copy)]
pub(super) struct Rate {
    to_start: usize,
    per_byte: usize,
}

impl Rate {
    /// One whose states are there already.
    pub const READY: Self = Self { to_start: 256, per_byte: 6 };
    /// One that has to work them out for this search alone.
    pub const ON_STACK: Self = Self { to_start: 8192, per_byte: 16 };

    /// A probe that skips more bytes than this has paid for the break in a sweep.
    #[inline(always)]
    pub const fn worthwhile_skip(self) -> usize {
        self.to_start / self.per_byte
    }

    /// The bytes that a scan passes while the automaton is getting started.
    #[inline(always)]
    pub fn free_bytes(self) -> usize {
        4 * self.to_start
    }
}

pub(super) struct Waste {
    /// The stretch of text that the tries cover.
    covered: Range<usize>,
    cost: usize,
    /// What they may cost in any case.
    allowed: usize,
    patience: usize,
}

impl Waste {
    #[inline(always)]
    pub fn since(origin: usize, rate: Option<Rate>) -> Self {
        Self {
            covered: origin..origin,
            cost: 0,
            allowed: rate.map_or(0, |rate| rate.to_start),
            patience: 0,
        }
    }

    /// Counts one more try, and says whether the automaton would have been cheaper. A try that settled
    /// nothing has the highest cost.
    #[inline(always)]
    pub fn exceeds(&mut self, rate: Rate, failed: Failed) -> bool {
        self.covered.end = self.covered.end.max(failed.reached);
        self.cost = self.cost.saturating_add(failed.cost).saturating_add(TRY_COST);
        self.cost == usize::MAX
            || self.cost.saturating_sub(self.allowed)
                > (self.covered.end - self.covered.start).saturating_mul(rate.per_byte)
    }

    /// How far a sweep from `start` is to read in any case. It covers what the tries have read, so
    /// that no byte is wasted on twice. It doubles while tries keep failing soon after a sweep, and
    /// shrinks where the probe has skipped enough.
    #[inline]
    pub fn patience(&mut self, rate: Rate, start: usize) -> usize {
        let since_sweep = start - self.covered.start;
        // Tries that gave up have not used what they were allowed.
        let least = if self.cost == usize::MAX { LEAST_PATIENCE } else { self.allowed / 4 };
        self.patience = match () {
            () if since_sweep / 4 > self.patience => LEAST_PATIENCE,
            () if since_sweep > rate.worthwhile_skip() => self.patience / 2,
            () => self.patience.saturating_mul(2).max(least),
        };
        self.patience.max(self.covered.end.saturating_sub(start))
    }

    /// Starts counting again at `origin`, and returns that.
    #[inline]
    pub fn restart(&mut self, origin: usize) -> usize {
        (self.covered, self.cost) = (origin..origin, 0);
        origin
    }

    /// After a sweep that could not be made, the tries go on until their cost has doubled. Returns
    /// an offset that rules out no start.
    #[inline]
    pub fn allow_more(&mut self) -> usize {
        self.allowed = self.cost.saturating_mul(2);
        0
    }
}
