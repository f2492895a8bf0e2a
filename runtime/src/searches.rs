//! The searches of one pattern behind pointers, for the types that all patterns share.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use det_regex_engine::generated;
use det_regex_engine::partial::Partial;
use det_regex_engine::resumable::Stepwise;
use det_regex_engine::support::notes::Notes;

use crate::captures::Layout;
use crate::haystack::Haystack;
use crate::matches::Finder;
use crate::pattern::Pattern;
#[cfg(feature = "alloc")]
use {crate::haystack::Sealed, crate::pattern, det_regex_engine::UNSET};

/// Up to this many variables are held without an allocation.
#[cfg(feature = "alloc")]
pub(crate) const INLINE: usize = 6;

/// It links only the code for searches. For whole texts and streams it has tables.
#[cfg_attr(not(all(feature = "alloc", target_has_atomic = "ptr")), expect(dead_code))]
pub struct Searches<H: Haystack + ?Sized> {
    pub(crate) source: &'static str,
    pub(crate) layout: &'static Layout,
    pub(crate) looks_ahead: bool,
    pub(crate) find_at: Finder,
    pub(crate) whole: fn() -> Stepwise,
    pub(crate) partial: fn() -> &'static Partial,
    /// The slots must be unset. Without a match, nothing is put on the heap.
    pub(crate) groups_at: fn(&H, usize, &mut Slots, &mut Notes) -> bool,
}

impl<H: Haystack + ?Sized> Searches<H> {
    pub const fn of<P: Pattern<Text = H>>() -> &'static Self {
        &const {
            Self {
                source: P::SOURCE,
                layout: P::LAYOUT,
                looks_ahead: P::LOOKS_AHEAD,
                find_at: generated::find::<P>,
                groups_at: groups_at::<P>,
                whole: || Stepwise::of::<P::Resumable>(P::table()),
                partial: P::partial,
            }
        }
    }
}

#[cfg(feature = "alloc")]
fn groups_at<P: Pattern>(
    text: &P::Text,
    from: usize,
    slots: &mut Slots,
    notes: &mut Notes,
) -> bool {
    if const { P::SLOTS <= 2 * INLINE } {
        return generated::find_groups::<P>(
            text.raw(),
            from,
            &mut slots.inline.as_flattened_mut()[..P::SLOTS],
            notes,
        );
    }
    let Some(groups) = &pattern::groups_at::<P>(text, from, notes) else { return false };
    slots.set(groups.slots().iter().copied());
    true
}

/// Without an allocator, nothing asks for groups.
#[cfg(not(feature = "alloc"))]
fn groups_at<P: Pattern>(_: &P::Text, _: usize, slots: &mut Slots, _: &mut Notes) -> bool {
    match *slots {}
}

/// The offsets of each variable of a match.
#[derive(Clone, Debug)]
#[cfg(feature = "alloc")]
pub struct Slots {
    inline: [[usize; 2]; INLINE],
    /// If this is not empty, it has them all.
    heap: Vec<[usize; 2]>,
}

#[cfg(not(feature = "alloc"))]
pub enum Slots {}

#[cfg(feature = "alloc")]
#[cfg_attr(not(target_has_atomic = "ptr"), expect(dead_code))]
impl Slots {
    pub(crate) const UNSET: Self = Self { inline: [[UNSET; 2]; INLINE], heap: Vec::new() };

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.inline = Self::UNSET.inline;
        self.heap.clear();
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, spans: impl ExactSizeIterator<Item = [usize; 2]>) {
        match spans.len() {
            ..=INLINE => self.inline.iter_mut().zip(spans).for_each(|(slot, span)| *slot = span),
            _ => self.heap.extend(spans),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, variable: usize) -> Option<(usize, usize)> {
        crate::captures::span(
            if self.heap.is_empty() { &self.inline } else { &self.heap },
            variable,
        )
    }
}
