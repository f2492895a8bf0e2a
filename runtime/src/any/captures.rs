//! The groups of a pattern whose type does not say which it is.

use alloc::boxed::Box;
use core::fmt;
use core::ops::Deref;

use crate::captures::{Build, Captures, Groups};
use crate::haystack::Haystack;
use crate::pattern::Pattern;
use crate::searches::INLINE;

/// The groups of a match of an [`AnyRegex`](super::AnyRegex). It dereferences to [`Captures`], and allocates only for a
/// pattern with more than five groups.
///
/// ```
/// let groups = det_regex::det_regex!("(?<x>a)b").erase().captures("ab").unwrap();
/// assert_eq!(&groups["x"], "a");
/// ```
pub struct AnyCaptures<'t, H: Haystack + ?Sized = str>(Storage<'t, H>);

enum Storage<'t, H: Haystack + ?Sized> {
    Inline(Groups<'t, H, INLINE>),
    Boxed(Box<dyn Deref<Target = Captures<'t, H>> + Send + Sync + 't>),
}

impl<'t, H: Haystack + ?Sized> AnyCaptures<'t, H> {
    /// The groups of `P` whose offsets `fill` writes, if it finds a match in `text`.
    #[inline(always)]
    pub(super) fn filled<P: Pattern<Text = H>>(
        text: &'t H,
        fill: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        if const { P::SLOTS > 2 * INLINE } {
            let mut slots = P::Captures::__NO_SLOTS;
            return fill(slots.as_mut().as_flattened_mut()).then(|| {
                let mut groups = Box::new(P::Captures::__UNSET);
                groups.__set(text, P::LAYOUT, &slots);
                Self(Storage::Boxed(groups))
            });
        }
        let mut slots = Groups::<H, INLINE>::__NO_SLOTS;
        fill(&mut slots.as_flattened_mut()[..P::SLOTS]).then(|| {
            let mut groups = Groups::__UNSET;
            groups.__set(text, P::LAYOUT, &slots);
            Self(Storage::Inline(groups))
        })
    }
}

impl<'t, H: Haystack + ?Sized> Deref for AnyCaptures<'t, H> {
    type Target = Captures<'t, H>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match &self.0 {
            Storage::Inline(groups) => groups,
            Storage::Boxed(groups) => groups,
        }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for AnyCaptures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
