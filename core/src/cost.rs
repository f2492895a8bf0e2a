//! What each way of matching costs, in processor cycles. The compiler chooses a strategy by these
//! figures, and the engine sets its budgets by them.
//!
//! They are rough measurements on x86-64. A wrong one can cost time, but never change an answer.

/// A pass over some text.
#[derive(Clone, Copy)]
pub struct Cost {
    pub start: usize,
    pub per_byte: usize,
}

impl Cost {
    #[inline(always)]
    pub const fn of(self, bytes: usize) -> usize {
        self.start.saturating_add(bytes.saturating_mul(self.per_byte))
    }
}

/// One pass of the lazy DFA over states that it has: finding its cache, and then a load for each byte.
pub const LAZY_DFA: Cost = Cost { start: 100, per_byte: 6 };
/// A search by the lazy DFA or by tables. It makes a pass each way, but reads most bytes just once.
pub const SWEEP: Cost = Cost { start: 2 * LAZY_DFA.start, per_byte: LAZY_DFA.per_byte };
/// The same for the bytes of a match, which it reads forward and back.
pub const LAZY_DFA_SPAN: Cost = Cost { per_byte: 2 * LAZY_DFA.per_byte, ..SWEEP };
/// A pass that notes each transition, and walks back over those for the groups.
pub const LAZY_DFA_GROUPS: Cost = Cost { start: 2 * LAZY_DFA.start, per_byte: 14 };
/// A search and then that pass, for the bytes of a match. Most such searches need no pass back.
pub const LAZY_DFA_CAPTURES: Cost = Cost { start: 3 * LAZY_DFA.start, per_byte: 22 };
/// A sweep without a cache, which clears its room on the stack and works out each state anew.
pub const SWEEP_ON_STACK: Cost = Cost { start: 8192, per_byte: 16 };
/// A sweep around a keyword. A large choice has many states, so its loads miss the cache more often.
pub const KEYWORD_SWEEP: Cost = Cost { per_byte: 8, ..SWEEP };
/// Backtracking with a visited set, which allocates that and hashes each visit.
pub const MEMOIZED_BACKTRACKING: Cost = Cost { start: 2000, per_byte: 120 };
/// A try by nested loops: the call, and each byte that it reads again.
pub const NESTED_LOOPS: Cost = Cost { start: 32, per_byte: 3 };

/// Asking a look-around at one offset. Most read by vectors, which take far less than this for a byte.
pub const ASKING: Cost = Cost { start: 8, per_byte: 1 };
/// Marking every offset where a look-around holds, by a pass of the lazy DFA onto the heap. Like
/// [`REMEMBERING_SWEEP`] it has no vectors, so it is priced to wait until those have clearly lost.
pub const MARKING: Cost = Cost { start: 2000, per_byte: 32 };
/// Finding all matches by sweeps that remember where their threads have failed.
pub const REMEMBERING_SWEEP: Cost = Cost { start: 500, per_byte: 32 };

/// The lazy DFA following one instruction, for a transition that it does not have yet.
pub const NEW_TRANSITION_STEP: usize = 40;
/// The backtracker decoding and running one instruction.
pub const BACKTRACKER_STEP: usize = 11;
/// A failed try by a machine, besides a cycle for each byte: a few mispredicted branches.
pub const FAILED_TRY: usize = 24;
/// Stopping a vector scan at a hit, calling a try, and starting the scan again.
pub const PROBE_HIT: f64 = 35.0;
/// The same for the scan in a search's own loop, which has no call to pay for.
pub const INLINE_HIT: f64 = 0.6 * PROBE_HIT;
/// Putting a hit through a sieve, inside the scan.
pub const SIEVING: f64 = 0.25 * PROBE_HIT;
/// What a try adds if it goes round a group, and so reads several words before it fails.
pub const READING_ON: f64 = 1.4 * PROBE_HIT;

// For each byte of text.

/// A vector scan, for each offset that it compares, and for each that it looks up by Teddy.
pub const COMPARE_SCAN: f64 = 0.012;
pub const TEDDY_SCAN: f64 = 0.03;
/// A vector scan for a run of one class.
pub const RUN_SCAN: f64 = 0.15;
/// One for a row of two classes, and what each symbol of the row adds.
pub const ROW_SCAN: f64 = 0.3;
pub const ROW_STEP: f64 = 0.07;
/// The scan in a search's own loop, by vectors of 16 bytes.
pub const INLINE_SCAN: f64 = 0.3;
/// The scan for keywords, which hashes the offsets that its sieve lets through.
pub const KEYWORD_SCAN: f64 = 2.5;
