//! What backtracking has saved or lost lately on one pattern, against what the lazy DFA would cost.
//!
//! Which of the two is quicker depends on the texts as much as on the pattern. So a try may spend
//! what earlier ones have saved, and is left out while they are in debt. Each thread keeps its own
//! accounts. Patterns may share one, which can cost time but never change an answer.
//!
//! The unit is about a cycle.

use det_regex_core::program::Program;

/// What a step of backtracking costs, and a path that the lazy DFA follows for a new transition.
pub(crate) const STEP: usize = 6;
const PATH: usize = 120;
/// Every account starts with this, and cheap tries alone raise it no further.
pub(crate) const USUAL: i32 = 8192;
/// Work on transitions can raise it this far, since that shows the lazy DFA to be slow as well.
const HIGHEST: i32 = 1 << 24;
/// Each try that is left out pays back so much, so that backtracking gets another chance.
const FORGIVEN: i32 = 8;

/// What the lazy DFA costs for a pass, and for each byte of it.
#[derive(Clone, Copy)]
pub(crate) struct Price {
    pub per_pass: usize,
    pub per_byte: usize,
}

impl Price {
    pub const ONE_PASS: Self = Self { per_pass: 80, per_byte: 6 };
    /// Forward to the end, and back to the start.
    pub const SPAN: Self = Self { per_pass: 160, per_byte: 12 };
    pub const GROUPS: Self = Self { per_pass: 400, per_byte: 28 };

    #[inline(always)]
    pub fn of(self, bytes: usize) -> usize {
        self.per_pass.saturating_add(bytes.saturating_mul(self.per_byte))
    }
}

/// What a try may spend, or `None` if it is to be left out.
#[inline(always)]
pub(crate) fn allowance(program: Program<'_>) -> Option<usize> {
    let credit =
        update(account(program), |credit| if credit < 0 { credit + FORGIVEN } else { credit });
    usize::try_from(credit).ok()
}

/// Books a try that `spent` so much where the lazy DFA would have cost `price`.
#[inline(always)]
pub(crate) fn settle(program: Program<'_>, spent: usize, price: usize) {
    let saved = price.min(HIGHEST as usize) as i32 - spent.min(HIGHEST as usize) as i32;
    update(account(program), |credit| (credit + saved).clamp(-USUAL, credit.max(USUAL)));
}

/// Books the `paths` that the lazy DFA has followed.
pub(super) fn earn(program: Program<'_>, paths: usize) {
    let earned = paths.saturating_mul(PATH).min(HIGHEST as usize) as i32;
    update(account(program), |credit| (credit + earned).min(HIGHEST));
}

#[inline(always)]
fn account(program: Program<'_>) -> usize {
    core::ptr::from_ref(program.table).addr()
}

/// Changes the account of the constant at `address`, and returns its new balance.
#[cfg(feature = "std")]
#[inline(always)]
pub(crate) fn update(address: usize, change: impl FnOnce(i32) -> i32) -> i32 {
    use core::cell::Cell;
    const ACCOUNT_BITS: u32 = 8;
    std::thread_local! {
        /// Each less `USUAL`, so that a new thread has nothing to copy.
        static ACCOUNTS: [Cell<i32>; 1 << ACCOUNT_BITS] = const { [const { Cell::new(0) }; 1 << ACCOUNT_BITS] };
    }
    let hash = (address as u64).wrapping_mul(det_regex_core::GOLDEN);
    // `with` would be a call.
    let outcome = ACCOUNTS.try_with(
        #[inline(always)]
        |accounts| {
            let account = &accounts[(hash >> (u64::BITS - ACCOUNT_BITS)) as usize];
            let credit = change(account.get() + USUAL);
            account.set(credit - USUAL);
            credit
        },
    );
    outcome.unwrap_or(USUAL)
}

/// Without threads' own storage, every try starts anew.
#[cfg(not(feature = "std"))]
pub(crate) fn update(_: usize, change: impl FnOnce(i32) -> i32) -> i32 {
    change(USUAL)
}
