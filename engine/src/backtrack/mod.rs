//! Matching from one start by backtracking.
//!
//! On most texts the first or second way through a pattern is the right one, and then this is many
//! times quicker than any automaton: it scans over gaps, and gets the groups on the way.
//!
//! There is one [`backtracker`], with two kinds of memory. A [`plain`] run keeps only its frames, and
//! gives up once it has cost more than its fallback would. A [`memoized`] one also keeps a visited set,
//! which makes it linear in the text by itself.

mod backtracker;
mod copies;
mod gaps;
mod memoized;
mod plain;
mod sharing;
mod visited;

use det_regex_core::cost::Cost;
use det_regex_core::program::{Memoized, Pc, Program};

use crate::UNSET;
use crate::support::notes::Notepad;
use crate::support::savings::{self, Account};

pub(crate) use memoized::{Explored, explore};

#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub program: Program<'a>,
    pub entry: Pc,
    pub text: &'a [u8],
    pub notes: Notepad<'a>,
    /// Where the match must end, if that is given. Assertions still see the text after it.
    pub end: Option<usize>,
    /// What the match costs if a plain run gives up.
    pub fallback: Cost,
    /// For the body of a look-around, the slots that it starts with.
    pub inherited: &'a [usize],
}

#[derive(Clone, Copy)]
pub(crate) enum Try {
    Matched(usize),
    /// It is for the caller to book the cost, since only that knows what the try has settled.
    Failed {
        reached: usize,
        cost: usize,
    },
    GaveUp,
}

/// Runs `work` with so many slots, all unset.
pub(crate) fn with_registers<T>(count: usize, work: impl FnOnce(&mut [usize]) -> T) -> T {
    const ON_STACK: usize = 24;
    let (mut on_stack, mut on_heap);
    work(if count <= ON_STACK {
        on_stack = [UNSET; ON_STACK];
        &mut on_stack[..count]
    } else {
        on_heap = alloc::vec![UNSET; count];
        &mut on_heap
    })
}

impl Task<'_> {
    #[inline(always)]
    pub fn account(&self) -> Account {
        match self.end {
            Some(_) => Account::for_spans(self.program),
            None => Account::for_tries(self.program),
        }
    }

    /// The `slots` are unset or inherited, but for those that every match sets. They are left so without a match.
    #[inline(always)]
    pub fn run(&self, start: usize, slots: &mut [usize]) -> Try {
        let (backtracking, allowance) = (self.program.backtracking(), self.account().allowance());
        if let Some(allowance) = allowance.filter(|_| backtracking.begins_plainly) {
            match self.run_plain(start, allowance.min(savings::USUAL as usize), slots) {
                Try::GaveUp => {}
                outcome => return outcome,
            }
        }
        match (backtracking.memoized, allowance) {
            (Memoized::WithoutBudget, _) => self.run_memoized(start, None, slots),
            // Unlike the lazy DFA, it never follows a way that is not preferred.
            (Memoized::OnBudget, Some(saved))
                if saved > savings::USUAL as usize && self.end.is_some() =>
            {
                self.run_memoized(start, Some(saved), slots)
            }
            _ => Try::GaveUp,
        }
    }
}
