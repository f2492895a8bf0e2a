//! Where the lazy DFA keeps its states: on the heap from one call to the next, in a cache for each
//! thread and pattern, or on the stack for one call.

use det_regex_core::program::Program;

use super::buffer::{Buffer, Full, Index};
use super::cache::Cache;
use super::step::Stepper;
use super::threads::Threads;

/// The words of states that one pattern keeps on the heap, 8 MiB.
const HEAP_WORDS: u32 = 1 << 21;

/// The stack has room for this many threads with one counter, in 30 KiB or so.
const STACK_THREADS: usize = 176;
const STACK_THREAD_WORDS: usize = 5 * STACK_THREADS;
/// An index is at most half full, and grows into the room after it.
const STACK_SLOTS: usize = 512 + 256;

/// Runs `work` with a cache for `program`.
#[inline]
pub(super) fn with_cache<T>(
    program: Program<'_>,
    mut work: impl FnMut(&mut Cache<'_>) -> Result<T, Full>,
) -> Result<T, Full> {
    let mut outcome = Err(Full);
    let work = &mut |cache: &mut Cache<'_>| {
        outcome = work(cache);
        #[cfg(feature = "alloc")]
        if let paths @ 1.. = core::mem::take(&mut cache.stepper.paths) {
            super::credit::earn(program, paths);
        }
        if outcome.is_err() {
            cache.clear();
        }
    };
    if !program.keeps_cache() {
        on_stack(work);
    } else if !kept::lend(program, work) {
        work(&mut on_heap());
    }
    outcome
}

type Work<'a> = dyn FnMut(&mut Cache<'_>) + 'a;

fn on_heap() -> Cache<'static> {
    let next = Threads {
        words: Buffer::new(&mut []),
        links: Buffer::new(&mut []),
        latest: Index::new(&mut []),
    };
    let stepper = Stepper {
        next,
        saves: Buffer::new(&mut []),
        pending: Buffer::new(&mut []),
        counts: Buffer::new(&mut []),
        visits: Buffer::new(&mut []),
        visited: Index::new(&mut []),
        paths: 0,
    };
    // The last state must fit as well, before the words have to double again.
    let limit = (HEAP_WORDS - HEAP_WORDS / 16).try_into().unwrap_or(usize::MAX / 8);
    Cache::new(Buffer::new(&mut []), Index::new(&mut []), limit, stepper)
}

#[inline(never)]
fn on_stack(work: &mut Work<'_>) {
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
            words: Buffer::new(threads),
            links: Buffer::new(links),
            latest: Index::new(latest),
        },
        saves: Buffer::new(saves),
        pending: Buffer::new(pending),
        counts: Buffer::new(counts),
        visits: Buffer::new(visits),
        visited: Index::new(visited),
        paths: 0,
    };
    let limit = words.len() - 3 * STACK_THREAD_WORDS / 2;
    work(&mut Cache::new(Buffer::new(words), Index::new(states), limit, stepper));
}

#[cfg(feature = "std")]
mod kept {
    use alloc::{boxed::Box, vec::Vec};
    use core::cell::RefCell;

    use super::super::buffer::hash;
    use super::{Cache, Index, Program, Work, on_heap};

    struct Caches {
        /// Each with the address of its table, which is static and so stands for its pattern.
        list: Vec<(usize, Box<Cache<'static>>)>,
        /// Their numbers, from 1.
        index: Index<'static>,
    }

    std::thread_local! {
        static CACHES: RefCell<Caches> =
            const { RefCell::new(Caches { list: Vec::new(), index: Index::new(&mut []) }) };
    }

    #[cold]
    fn add(list: &mut Vec<(usize, Box<Cache<'static>>)>, address: usize) -> u32 {
        list.push((address, Box::new(on_heap())));
        list.len() as u32
    }

    /// Runs `work` with this thread's cache, unless the thread is ending or the caches are in use,
    /// as they would be for an allocator that matches patterns.
    pub(super) fn lend(program: Program<'_>, work: &mut Work<'_>) -> bool {
        let address = core::ptr::from_ref(program.table).addr();
        let lend = |caches: &RefCell<Caches>| {
            let Caches { list, index } = &mut *caches.try_borrow_mut().ok()?;
            let is_ours = |number: u32| list[number as usize - 1].0 == address;
            let number = index.entry(hash(0, &[address as u32]), is_ours).ok()?;
            if *number == 0 {
                *number = add(list, address);
            }
            work(&mut list[*number as usize - 1].1);
            Some(())
        };
        matches!(CACHES.try_with(lend), Ok(Some(())))
    }
}

#[cfg(not(feature = "std"))]
mod kept {
    pub(super) fn lend(_: super::Program<'_>, _: &mut super::Work<'_>) -> bool {
        false
    }
}
