//! Counts the work of each engine, so that tests can say which ran and that the work is linear.
//! Without the feature `meter`, which only tests turn on, none of it is compiled.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// The bytes that probes and steps back pass.
    Filter,
    /// Each try by a machine in a search, and the bytes that it reads.
    Tries,
    /// Each time that a long look-around is asked, and the bytes that it reads.
    LookAround,
    /// The bytes that tables read.
    WalkedTable,
    SweepByTables,
    /// The cycles that backtracking is charged.
    NestedLoops,
    PlainBacktracking,
    MemoizedBacktracking,
    /// The bytes that it reads, and the instructions that it follows for new transitions.
    LazyDfa,
}

#[cfg(not(feature = "meter"))]
#[inline(always)]
pub(crate) fn count(_: Work, _: usize) {}

/// What may be spent before the notes on a text turn to their linear method.
#[cfg(all(feature = "alloc", not(feature = "meter")))]
#[inline(always)]
pub(crate) fn allowance(usual: usize) -> usize {
    usual
}

#[cfg(feature = "meter")]
pub use counting::*;

#[cfg(feature = "meter")]
mod counting {
    use core::cell::Cell;

    use super::Work;

    const KINDS: usize = Work::LazyDfa as usize + 1;

    std::thread_local!(static COUNTS: [Cell<u64>; KINDS] = const { [const { Cell::new(0) }; KINDS] });

    pub(crate) fn count(work: Work, amount: usize) {
        COUNTS.with(|counts| {
            counts[work as usize].set(counts[work as usize].get().saturating_add(amount as u64))
        });
    }

    std::thread_local!(static IS_LINEAR_AT_ONCE: Cell<bool> = const { Cell::new(false) });

    pub(crate) fn allowance(usual: usize) -> usize {
        if IS_LINEAR_AT_ONCE.get() { 0 } else { usual }
    }

    /// Has this thread use marks and remembering sweeps on any text, however short.
    pub fn set_linear_at_once(is_on: bool) {
        IS_LINEAR_AT_ONCE.set(is_on);
    }

    #[derive(Debug)]
    pub struct Reading([u64; KINDS]);

    impl Reading {
        pub fn of(&self, work: Work) -> u64 {
            self.0[work as usize]
        }

        pub fn total(&self) -> u64 {
            self.0.iter().sum()
        }
    }

    /// The work that `run` does on this thread.
    pub fn measure(run: impl FnOnce()) -> Reading {
        let take = || Reading(COUNTS.with(|counts| counts.each_ref().map(Cell::take)));
        take();
        run();
        take()
    }
}
