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
