//! A count of the steps that a stage may still take.

/// The steps left.
#[derive(Debug)]
pub struct Budget(u64);

/// A stage ran out of steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self(steps)
    }

    /// For work that is bounded by steps already paid for.
    pub fn unlimited() -> Self {
        Self(u64::MAX)
    }

    pub fn left(&self) -> u64 {
        self.0
    }

    /// Runs `work` on one of so many equal `shares` of the steps. What it leaves comes back.
    pub fn share<T>(&mut self, shares: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut share = Self(self.0 / shares as u64);
        self.0 -= share.0;
        let outcome = work(&mut share);
        self.0 += share.0;
        outcome
    }

    /// Once this has failed, no steps are left.
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        if self.0 < steps as u64 {
            self.0 = 0;
            return Err(Exhausted);
        }
        self.0 -= steps as u64;
        Ok(())
    }
}
