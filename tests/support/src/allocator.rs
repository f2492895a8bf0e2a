//! An allocator that keeps count for each thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

/// A program that asks for [`usage`] makes this its global allocator.
pub struct Counting;

fn book(freed: usize, taken: usize) {
    ALLOCATIONS.set(ALLOCATIONS.get() + usize::from(taken > 0));
    HELD.set(HELD.get() - freed as isize + taken as isize);
    PEAK.set(PEAK.get().max(HELD.get()));
}

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        book(0, layout.size());
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        book(layout.size(), size);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        book(layout.size(), 0);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// What some work has done to the heap.
#[derive(Debug)]
pub struct Usage {
    pub allocations: usize,
    /// The bytes that it has left allocated, and the most that it had at once.
    pub kept: isize,
    pub peak: isize,
}

pub fn usage(work: impl FnOnce()) -> Usage {
    let (allocations, held) = (ALLOCATIONS.get(), HELD.get());
    PEAK.set(held);
    work();
    Usage {
        allocations: ALLOCATIONS.get() - allocations,
        kept: HELD.get() - held,
        peak: PEAK.get() - held,
    }
}
