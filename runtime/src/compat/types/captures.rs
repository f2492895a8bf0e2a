//! The groups of a match, as a value that can be returned and kept.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::{Match, Owned, Regex, Text};
use crate::haystack::Sealed;
use crate::searches::Slots;

/// The groups of a match, by number and by name. It borrows only the text, and allocates only for a
/// pattern with more than five groups.
#[derive(Clone)]
pub struct Captures<'h> {
    pub(super) text: &'h Text,
    pub(super) regex: Regex,
    pub(super) locations: CaptureLocations,
}

/// The offsets of the groups of a match, from [`Regex::captures_read`].
#[derive(Clone, Debug)]
pub struct CaptureLocations {
    pub(super) slots: Slots,
    pub(super) groups: usize,
}

/// The old name, which the `regex` crate still has.
#[doc(hidden)]
pub type Locations = CaptureLocations;

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    groups: Range<usize>,
}

#[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
impl CaptureLocations {
    /// The start and the end of group `index`, if it took part in the match.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        if index < self.groups { self.slots.get(index) } else { None }
    }

    /// The number of groups in the pattern, the whole match included.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.groups
    }

    /// The old name of [`get`](Self::get), which the `regex` crate still has.
    #[doc(hidden)]
    #[must_use]
    pub fn pos(&self, index: usize) -> Option<(usize, usize)> {
        self.get(index)
    }
}

#[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
impl<'h> Captures<'h> {
    /// Group `index`, if it took part in the match. Group 0 is the whole match.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Match<'h>> {
        self.locations.get(index).map(|span| Match::new(self.text, span))
    }

    /// The whole match.
    #[inline]
    #[must_use]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.text, self.locations.slots.get(0).unwrap_or_default())
    }

    /// The group called `name`, if it took part.
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        let span = self.locations.slots.get(self.regex.__searcher.variable(name)?)?;
        Some(Match::new(self.text, span))
    }

    /// The number of groups in the pattern, the whole match included.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.locations.len()
    }

    /// Every group in order, from the whole match on.
    #[inline]
    #[must_use]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// The whole match, and the `N` groups that took part in it.
    ///
    /// # Panics
    ///
    /// If any other number of groups took part.
    #[must_use]
    pub fn extract<const N: usize>(&self) -> (&'h Text, [&'h Text; N]) {
        crate::captures::extract(self.get_match(), self.iter())
    }

    /// Appends `template` to `out` with the groups filled in, as [`Replacer`](super::Replacer)
    /// describes.
    pub fn expand(&self, template: &Text, out: &mut Owned) {
        crate::replace::expand(template, out, |index| self.get(index), |name| self.name(name));
    }
}

/// Panics if the group took no part in the match.
impl Index<usize> for Captures<'_> {
    type Output = Text;

    #[inline]
    fn index(&self, index: usize) -> &Text {
        self.get(index).unwrap_or_else(|| panic!("no group at index '{index}'")).part()
    }
}

/// Panics if the group took no part in the match.
impl Index<&str> for Captures<'_> {
    type Output = Text;

    #[inline]
    fn index(&self, name: &str) -> &Text {
        self.name(name).unwrap_or_else(|| panic!("no group named '{name}'")).part()
    }
}

/// As the `regex` crate writes it: `Captures({0: 0..2/"ab", 1/"x": None})`.
impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = ::det_regex_core::shims::Formatted(|f| {
            let mut map = f.debug_map();
            for (index, name) in self.regex.capture_names().enumerate() {
                map.key(&::det_regex_core::shims::Formatted(|f| {
                    write!(f, "{index}")?;
                    name.map_or(Ok(()), |name| write!(f, "/{name:?}"))
                }));
                map.value(&::det_regex_core::shims::Formatted(|f| {
                    let Some(group) = self.get(index) else { return f.write_str("None") };
                    write!(f, "{:?}/", group.range())?;
                    group.part().quote(f)
                }));
            }
            map.finish()
        });
        f.debug_tuple("Captures").field(&groups).finish()
    }
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|index| self.captures.get(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}
