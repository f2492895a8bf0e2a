//! What backtracking has saved or lost lately on one pattern, against what the lazy DFA would cost.
//!
//! Which of the two is quicker depends on the texts as much as on the pattern. So the allowance of a
//! try's [budget](super::budget) is what earlier tries have saved, and it is left out while they are in
//! debt. Each thread keeps its own balances, in cycles. Patterns may share one, which can cost time but
//! never change an answer.

use det_regex_core::program::Program;

/// Every balance starts at this, and cheap tries alone raise it no further. It lets a try on a line
/// of text go back over that line many times.
pub(crate) const USUAL: i32 = 8192;
/// Transitions that are worked out in vain can raise it this far, a few milliseconds, since they show the
/// lazy DFA to be slow as well.
const HIGHEST: i32 = 1 << 24;
/// Each try that is left out pays back so much, so that backtracking gets another chance in a thousand.
const FORGIVEN: i32 = 8;

/// Books `cycles` that the lazy DFA has lost to new transitions. A try that matches spares it every kind
/// of pass, and where one kind keeps meeting new states the others do too.
pub(crate) fn earn(program: Program<'_>, cycles: usize) {
    let earned = cycles.min(HIGHEST as usize) as i32;
    for account in [Account::for_tries(program), Account::for_spans(program)] {
        account.update(|balance| (balance + earned).min(HIGHEST));
    }
}

/// The balance of one constant, by its address.
#[derive(Clone, Copy)]
pub(crate) struct Account(usize);

impl Account {
    #[inline(always)]
    pub fn of<T>(constant: &T) -> Self {
        Self(core::ptr::from_ref(constant).addr())
    }

    /// That for the tries of a search, which have to find where a match ends.
    #[inline(always)]
    pub fn for_tries(program: Program<'_>) -> Self {
        Self::of(program.table)
    }

    /// That for whole texts and for the groups of a known match. One engine can be the quicker for
    /// these, and the other for tries.
    #[inline(always)]
    pub fn for_spans(program: Program<'_>) -> Self {
        Self(Self::of(program.table).0 + 1)
    }

    /// What a try may spend, or `None` if it is to be left out.
    #[inline(always)]
    pub fn allowance(self) -> Option<usize> {
        let balance = self.update(|balance| if balance < 0 { balance + FORGIVEN } else { balance });
        usize::try_from(balance).ok()
    }

    /// Books a try that `spent` so much, and has spared the lazy DFA work that would have cost `spared`.
    #[inline(always)]
    pub fn settle(self, spent: usize, spared: usize) {
        let saved = spared.min(HIGHEST as usize) as i32 - spent.min(HIGHEST as usize) as i32;
        self.update(|balance| (balance + saved).clamp(-USUAL, balance.max(USUAL)));
    }

    /// Returns the new balance.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn update(self, change: impl FnOnce(i32) -> i32) -> i32 {
        use core::cell::Cell;
        const ACCOUNT_BITS: u32 = 8;
        std::thread_local! {
            /// Each less `USUAL`, so that a new thread has nothing to copy.
            static ACCOUNTS: [Cell<i32>; 1 << ACCOUNT_BITS] = const { [const { Cell::new(0) }; 1 << ACCOUNT_BITS] };
        }
        let hash = (self.0 as u64).wrapping_mul(det_regex_core::GOLDEN);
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
    pub fn update(self, change: impl FnOnce(i32) -> i32) -> i32 {
        change(USUAL)
    }
}
