//! What backtracking has saved or lost lately on one pattern, against what the lazy DFA would cost.
//!
//! Which of the two is quicker depends on the texts as much as on the pattern. So the allowance of a
//! try's [budget](super::budget) is what earlier tries have saved, and it is left out while they are in
//! debt. Each thread keeps its own balances, in cycles. Patterns may share one, which can cost time but
//! never change an answer.

use det_regex_core::cost;
use det_regex_core::program::Program;

/// Every balance starts at this, and cheap tries alone raise it no further. It lets a try on a line
/// of text go back over that line many times.
pub(crate) const USUAL: i32 = 8192;
/// Work on transitions can raise it this far, a few milliseconds, since that shows the lazy DFA to be
/// slow as well.
const HIGHEST: i32 = 1 << 24;
/// Each try that is left out pays back so much, so that backtracking gets another chance in a thousand.
const FORGIVEN: i32 = 8;

/// What a try may spend, or `None` if it is to be left out.
#[inline(always)]
pub(crate) fn allowance(program: Program<'_>) -> Option<usize> {
    let balance =
        update(account(program), |balance| if balance < 0 { balance + FORGIVEN } else { balance });
    usize::try_from(balance).ok()
}

/// Books a try that `spent` so much, and has spared the lazy DFA work that would have cost `spared`.
#[inline(always)]
pub(crate) fn settle(program: Program<'_>, spent: usize, spared: usize) {
    let saved = spared.min(HIGHEST as usize) as i32 - spent.min(HIGHEST as usize) as i32;
    update(account(program), |balance| (balance + saved).clamp(-USUAL, balance.max(USUAL)));
}

/// Books the `steps` that the lazy DFA has taken to work out new transitions.
pub(crate) fn earn(program: Program<'_>, steps: usize) {
    let earned = steps.saturating_mul(cost::NEW_TRANSITION_STEP).min(HIGHEST as usize) as i32;
    update(account(program), |balance| (balance + earned).min(HIGHEST));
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
            let balance = change(account.get() + USUAL);
            account.set(balance - USUAL);
            balance
        },
    );
    outcome.unwrap_or(USUAL)
}

/// Without threads' own storage, every try starts anew.
#[cfg(not(feature = "std"))]
pub(crate) fn update(_: usize, change: impl FnOnce(i32) -> i32) -> i32 {
    change(USUAL)
}
