//! What one call, or one iteration over all matches, has found out about its text.
//!
//! Asking a look-around wherever it stands, and searching anew after each match, are quickest on most
//! texts and quadratic on some. The notes count that work. Once it has cost what a linear method would,
//! they hold the memory of that method.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::any::Any;
use core::cell::Cell;
use core::fmt;
#[cfg(feature = "alloc")]
use core::mem::ManuallyDrop;
use core::panic::RefUnwindSafe;

use det_regex_core::look::Look;

#[cfg(feature = "alloc")]
use super::failures::Failures;

/// Knows how far the assertions of one pattern can see.
pub trait Watch: Sync + RefUnwindSafe {
    /// Whether more text could change what `look` says at `at`.
    fn sees_end(&self, look: Look, text: &[u8], at: usize, notes: Notepad<'_>) -> bool;
}

/// They are true of one text only. An iterator keeps them, so they have no cell and no lifetime.
#[derive(Default)]
pub struct Notes {
    /// The cycles that asking long look-arounds has cost.
    pub(crate) asked: usize,
    /// How far the search at hand has read, and the bytes that earlier ones read past their matches.
    pub(crate) reached: usize,
    pub(crate) overread: usize,
    /// In a text that may go on. It is taken away once an assertion has seen the end. The second reference
    /// keeps the notes small.
    pub(crate) watch: Option<&'static &'static dyn Watch>,
    #[cfg(feature = "alloc")]
    heap: Option<ManuallyDrop<Box<OnHeap>>>,
}

impl Notes {
    /// Moves `other` here, field by field: a copy of the whole would wait for the stores of the last search.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_from(&mut self, other: &mut Self) {
        let Self {
            asked,
            reached,
            overread,
            watch,
            #[cfg(feature = "alloc")]
            heap,
        } = other;
        (self.asked, self.reached, self.overread, self.watch) =
            (*asked, *reached, *overread, *watch);
        #[cfg(feature = "alloc")]
        core::mem::swap(&mut self.heap, heap);
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn heap(&mut self) -> &mut OnHeap {
        self.heap.get_or_insert_default()
    }
}

/// Nearly all notes have nothing on the heap, and then this is one test and no call.
#[cfg(feature = "alloc")]
impl Drop for Notes {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(heap: ManuallyDrop<Box<OnHeap>>) {
            drop(ManuallyDrop::into_inner(heap));
        }
        if let Some(heap) = self.heap.take() {
            free(heap);
        }
    }
}

#[cfg(feature = "alloc")]
#[derive(Default)]
pub(crate) struct OnHeap {
    /// For the first few of the long look-arounds, a bit for each offset where the body matches.
    pub marks: Vec<Vec<u64>>,
    pub failures: Failures<()>,
}

impl fmt::Debug for Notes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Notes").finish_non_exhaustive()
    }
}

/// The notes as the engines share them during a call. Most patterns take none.
#[derive(Clone, Copy)]
pub struct Notepad<'a>(Option<&'a Cell<Notes>>);

impl<'a> Notepad<'a> {
    pub const NONE: Self = Self(None);

    #[inline(always)]
    pub fn on(notes: &'a mut Notes) -> Self {
        Self(Some(Cell::from_mut(notes)))
    }

    /// For [`Arounds`](det_regex_core::look::Arounds), whose crate cannot name the notes.
    #[inline(always)]
    pub(crate) fn erased(self) -> &'a dyn Any {
        self.0.map_or(&(), |notes| notes)
    }

    #[inline(always)]
    pub fn unerased(notes: &'a dyn Any) -> Self {
        Self(notes.downcast_ref())
    }

    /// `None` if there are no notes. They are out of reach meanwhile, so `change` must run no pattern.
    #[inline(always)]
    pub(crate) fn update<T>(self, change: impl FnOnce(&mut Notes) -> T) -> Option<T> {
        let cell = self.0?;
        let mut notes = cell.take();
        let outcome = change(&mut notes);
        cell.set(notes);
        Some(outcome)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_watching(self) -> bool {
        self.update(|notes| notes.watch.is_some()) == Some(true)
    }

    /// Notes that an answer depends on where the text ends.
    pub(crate) fn see_end(self) {
        self.update(|notes| notes.watch = None);
    }

    /// Notes that a search has read up to `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reach(self, at: usize) {
        self.update(|notes| notes.reached = notes.reached.max(at));
    }
}
