//! The caches that a thread keeps from one call to the next, within one budget for all patterns.
//!
//! A cache is taken out while it is in use, so a look-around or an allocator that matches patterns
//! can use the others meanwhile. Without `std` nothing is kept, and each call has the budget alone.

#[cfg(feature = "std")]
pub(super) use per_thread::lend;
#[cfg(feature = "std")]
pub use per_thread::{release_caches, set_cache_limit};

use super::cache::Cache;

/// In bytes. `regex` takes 2 MiB for each direction of each pattern.
const DEFAULT_LIMIT: usize = det_regex_core::size(8 << 20);

#[cfg(not(feature = "std"))]
pub(super) fn lend(_: det_regex_core::program::Program<'_>, work: &mut dyn FnMut(&mut Cache<'_>)) {
    work(&mut Cache::on_heap(|bytes| bytes <= DEFAULT_LIMIT));
}

#[cfg(feature = "std")]
mod per_thread {
    use alloc::{boxed::Box, vec::Vec};
    use core::cell::RefCell;
    use core::sync::atomic::{AtomicUsize, Ordering};

    use det_regex_core::program::Program;

    use super::{Cache, DEFAULT_LIMIT};
    use crate::support::buffer::{Index, hash};

    /// The bytes that a cache in use may have under any limit, or it would forget at every step.
    const WORKING_ROOM: usize = 32 << 10;

    static LIMIT: AtomicUsize = AtomicUsize::new(DEFAULT_LIMIT);

    std::thread_local!(static CACHES: RefCell<Caches> = const { RefCell::new(Caches::new()) });

    struct Caches {
        entries: Vec<Entry>,
        /// Their numbers, from 1.
        index: Index<'static>,
        /// The sum of the entries' bytes.
        bytes: usize,
        /// The entry that was asked for last. An iteration asks for it at every match.
        latest: usize,
        /// Seeds the choice of the next cache to drop.
        drops: u32,
    }

    struct Entry {
        /// The address of a program's table, which is static and so stands for its pattern.
        address: usize,
        /// `None` while it is in use, and once it has been dropped.
        cache: Option<Box<Cache<'static>>>,
        bytes: usize,
    }

    impl Caches {
        const fn new() -> Self {
            Self { entries: Vec::new(), index: Index::on_heap(), bytes: 0, latest: 0, drops: 0 }
        }

        /// Where the entry for `address` is, which is added if there is none.
        #[inline]
        fn position(&mut self, address: usize) -> Option<usize> {
            if self.entries.get(self.latest).is_some_and(|it| it.address == address) {
                return Some(self.latest);
            }
            let is_ours = |number: u32| self.entries[number as usize - 1].address == address;
            let number = self.index.entry(hash(0, &[address as u32]), is_ours).ok()?;
            if *number == 0 {
                self.entries.push(Entry { address, cache: None, bytes: 0 });
                *number = self.entries.len() as u32;
            }
            self.latest = *number as usize - 1;
            Some(self.latest)
        }

        #[inline]
        fn take(&mut self, position: usize) -> Option<Box<Cache<'static>>> {
            let entry = &mut self.entries[position];
            self.bytes -= core::mem::take(&mut entry.bytes);
            entry.cache.take()
        }

        /// Keeps `cache` if it fits the budget, which others may have to leave for that.
        #[inline]
        fn put_back(&mut self, position: usize, address: usize, cache: Box<Cache<'static>>) {
            let bytes = cache.heap_bytes();
            let is_vacant = |entry: &Entry| entry.address == address && entry.cache.is_none();
            if self.make_room(bytes) && self.entries.get(position).is_some_and(is_vacant) {
                self.entries[position] = Entry { address, cache: Some(cache), bytes };
                self.bytes += bytes;
            }
        }

        /// Whether `wanted` more bytes fit the budget, once enough caches have been dropped.
        #[inline]
        fn make_room(&mut self, wanted: usize) -> bool {
            let directory = self.entries.capacity() * size_of::<Entry>() + self.index.heap_bytes();
            let budget = LIMIT.load(Ordering::Relaxed).saturating_sub(directory);
            let left = budget.checked_sub(wanted);
            while self.bytes > left.unwrap_or(budget) {
                self.drop_one();
            }
            left.is_some()
        }

        /// The choice is random. With patterns that take turns, the oldest is the one needed next.
        #[cold]
        fn drop_one(&mut self) {
            self.drops = self.drops.wrapping_add(1);
            let mut position = hash(0, &[self.drops]) as usize % self.entries.len();
            while self.take(position).is_none() {
                position = (position + 1) % self.entries.len();
            }
        }
    }

    /// `None` if the thread is ending, or an allocator that `change` called has come back here.
    #[inline]
    fn with_caches<T>(change: impl FnOnce(&mut Caches) -> T) -> Option<T> {
        CACHES.try_with(|caches| Some(change(&mut *caches.try_borrow_mut().ok()?))).ok()?
    }

    fn allows(bytes: usize) -> bool {
        let fits = with_caches(|caches| caches.make_room(bytes));
        fits.unwrap_or_else(|| bytes <= LIMIT.load(Ordering::Relaxed)) || bytes <= WORKING_ROOM
    }

    /// Runs `work` with this thread's cache for `program`.
    pub fn lend(program: Program<'_>, work: &mut dyn FnMut(&mut Cache<'_>)) {
        #[cold]
        fn new_cache() -> Box<Cache<'static>> {
            Box::new(Cache::on_heap(allows))
        }

        let address = core::ptr::from_ref(program.table).addr();
        let taken = with_caches(|caches| caches.position(address).map(|it| (it, caches.take(it))));
        let Some((position, cache)) = taken.flatten() else { return work(&mut new_cache()) };
        let mut cache = cache.unwrap_or_else(new_cache);
        work(&mut cache);
        with_caches(|caches| caches.put_back(position, address, cache));
    }

    pub fn set_cache_limit(bytes: usize) {
        LIMIT.store(bytes, Ordering::Relaxed);
        with_caches(|caches| caches.make_room(0));
    }

    pub fn release_caches() {
        with_caches(|caches| *caches = Caches::new());
    }
}
