//! Where the lazy DFA has its states during a call: in the thread's cache, or on the stack.

use det_regex_core::program::{Program, StateMemory};

use super::cache::{Cache, Limit};
use super::kept;
use super::step::Stepper;
use super::threads::Threads;
use crate::support::buffer::{Buffer, Full, Index, Overflow};

/// An unoptimised build has half the room, since its frames take 30 KiB more of a stack of 64.
const SHARE: usize = if cfg!(debug_assertions) { 2 } else { 1 };
/// The stack has room for this many threads with one counter, in 34 KiB.
const STACK_THREADS: usize = 176 / SHARE;
const STACK_THREAD_WORDS: usize = 5 * STACK_THREADS;
/// An index is at most half full, and grows into the room after it.
const STACK_SLOTS: usize = (512 + 256) / SHARE;

/// Runs `work` with a cache for `program`.
#[inline]
pub(super) fn with_cache<T>(
    program: Program<'_>,
    work: impl FnMut(&mut Cache<'_>) -> Result<T, Full>,
) -> Result<T, Full> {
    with_cache_in(program.memory(), program, work)
}

#[inline]
pub(super) fn with_cache_in<T>(
    memory: StateMemory,
    program: Program<'_>,
    mut work: impl FnMut(&mut Cache<'_>) -> Result<T, Full>,
) -> Result<T, Full> {
    let mut outcome = Err(Full);
    let work = &mut |cache: &mut Cache<'_>| {
        outcome = work(cache);
        if outcome.is_err() {
            cache.clear();
        }
    };
    match memory {
        StateMemory::Cache => kept::lend(program, work),
        StateMemory::StackThenHeap => on_stack(Overflow::ToHeap, work),
        StateMemory::Stack => on_stack(Overflow::Fails, work),
    }
    outcome
}

#[inline(never)]
fn on_stack(overflow: Overflow, work: &mut dyn FnMut(&mut Cache<'_>)) {
    macro_rules! room {
        ($length:expr) => {
            &mut [Default::default(); $length]
        };
    }
    let (words, states) = (room!(3 * STACK_THREAD_WORDS), room!(128 + 64));
    let (threads, links, latest) =
        (room!(STACK_THREAD_WORDS), room!(STACK_THREADS), room!(STACK_SLOTS / 2));
    let (saves, pending, counts) = (room!(16), room!(32), room!(2 * STACK_THREADS));
    let (visits, visited) = (room!(STACK_THREADS), room!(STACK_SLOTS));
    let stepper = Stepper {
        next: Threads {
            words: Buffer::new(threads, overflow),
            links: Buffer::new(links, overflow),
            latest: Index::new(latest, overflow),
        },
        saves: Buffer::new(saves, overflow),
        pending: Buffer::new(pending, overflow),
        counts: Buffer::new(counts, overflow),
        visits: Buffer::new(visits, overflow),
        visited: Index::new(visited, overflow),
    };
    let limit = Limit::Words(words.len() - 3 * STACK_THREAD_WORDS / 2);
    work(&mut Cache::new(
        Buffer::new(words, overflow),
        Index::new(states, overflow),
        limit,
        stepper,
    ));
}
