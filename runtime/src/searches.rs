//! The searches of one pattern behind pointers, for the types that all patterns share.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::captures::Layout;
use crate::haystack::Haystack;
use crate::matches::Finder;
use crate::pattern::Pattern;

/// Up to this many variables are held without an allocation.
#[cfg(feature = "alloc")]
const INLINE: usize = 6;

/// It links only what a search needs, and none of the code for whole texts or streams.
#[cfg_attr(not(all(feature = "alloc", target_has_atomic = "ptr")), expect(dead_code))]
pub struct Searches<H: Haystack + ?Sized> {
    pub(crate) source: &'static str,
    pub(crate) layout: &'static Layout,
    pub(crate) looks_ahead: bool,
    pub(crate) find_at: Finder,
    /// Leaves the slots as they are if there is no match.
    pub(crate) groups_at: fn(&H, usize, &mut Slots) -> bool,
}

impl<H: Haystack + ?Sized> Searches<H> {
    pub const fn of<P: Pattern<Text = H>>() -> &'static Self {
        &const {
            Self {
                source: P::SOURCE,
                layout: P::LAYOUT,
                looks_ahead: P::LOOKS_AHEAD,
                find_at: P::find_at,
                groups_at: groups_at::<P>,
            }
        }
    }
}

#[cfg(feature = "alloc")]
fn groups_at<P: Pattern>(text: &P::Text, from: usize, slots: &mut Slots) -> bool {
    let Some(groups) = &crate::pattern::groups_at::<P>(text, from) else { return false };
    slots.set(groups.slots().iter().copied());
    true
}

/// Without an allocator, nothing asks for groups.
#[cfg(not(feature = "alloc"))]
fn groups_at<P: Pattern>(_: &P::Text, _: usize, slots: &mut Slots) -> bool {
    match *slots {}
}

/// The offsets of each variable of a match.
#[derive(Clone, Debug, Default)]
#[cfg(feature = "alloc")]
pub enum Slots {
    #[default]
    Unset,
    Inline([[usize; 2]; INLINE]),
    Heap(Vec<[usize; 2]>),
}

#[cfg(not(feature = "alloc"))]
pub enum Slots {}

#[cfg(feature = "alloc")]
impl Slots {
    #[inline(always)]
    pub(crate) fn set(&mut self, mut spans: impl ExactSizeIterator<Item = [usize; 2]>) {
        match self {
            _ if spans.len() <= INLINE => {
                let unset = [crate::engine::UNSET; 2];
                *self = Self::Inline(core::array::from_fn(|_| spans.next().unwrap_or(unset)));
            }
            Self::Heap(kept) => {
                kept.clear();
                kept.extend(spans);
            }
            _ => *self = Self::Heap(spans.collect()),
        }
    }

    #[inline(always)]
    #[cfg_attr(not(target_has_atomic = "ptr"), expect(dead_code))]
    pub(crate) fn get(&self, variable: usize) -> Option<(usize, usize)> {
        match self {
            Self::Unset => None,
            Self::Inline(slots) => crate::captures::span(slots, variable),
            Self::Heap(slots) => crate::captures::span(slots, variable),
        }
    }
}
