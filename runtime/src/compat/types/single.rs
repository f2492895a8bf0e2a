//! One pattern.

use alloc::borrow::Cow;
use core::fmt;
use core::mem::ManuallyDrop;
use det_regex_engine::support::notes::Notes;

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, Replacer, Split,
    SplitInclusive, SplitN, Text,
};
use crate::haystack::Sealed;
use crate::matches::{Parts, Progress};
use crate::replace::rebuild;
use crate::searcher::Searcher;
use crate::searches::{Searches, Slots};
use crate::{AnyRegex, Pattern};

/// Any pattern, with the methods of the `regex` crate's `Regex` and the same answers.
///
/// `regex!` makes one. It is cheap to clone, and threads can share it without waiting on each other.
/// Where a method takes a `start`, assertions still see the text before that, and a `start` past the
/// end finds nothing.
#[derive(Clone)]
pub struct Regex {
    /// The macro writes the value out in full, which lets a reference to it be `'static`.
    #[doc(hidden)]
    pub __searcher: Searcher<Text>,
}

impl Regex {
    /// Whether the pattern matches anywhere in `text`.
    #[inline]
    #[must_use]
    pub fn is_match(&self, text: &Text) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether it matches anywhere from `start` on.
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, text: &Text, start: usize) -> bool {
        self.__searcher.is_match_at(text, start)
    }

    /// Whether the pattern matches all of `text`. The `regex` crate has no such method.
    #[must_use]
    pub fn is_full_match(&self, text: &Text) -> bool {
        self.__searcher.is_full_match(text)
    }

    /// The leftmost match.
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, text: &'h Text) -> Option<Match<'h>> {
        self.find_at(text, 0)
    }

    /// The leftmost match from `start` on.
    #[inline]
    #[must_use]
    pub fn find_at<'h>(&self, text: &'h Text, start: usize) -> Option<Match<'h>> {
        self.__searcher
            .find_at(text, start, &mut Notes::default())
            .map(|span| Match::new(text, span))
    }

    /// Every match, left to right and without overlaps.
    #[inline]
    #[must_use]
    pub fn find_iter<'r, 'h>(&'r self, text: &'h Text) -> Matches<'r, 'h> {
        Matches { regex: self, text, progress: Progress::default() }
    }

    /// The first offset at which a match ends. If an assertion can end the pattern, it may be a later
    /// one. This is no quicker than [`find`](Self::find).
    #[must_use]
    pub fn shortest_match(&self, text: &Text) -> Option<usize> {
        self.shortest_match_at(text, 0)
    }

    /// The same for the matches from `start` on.
    #[must_use]
    pub fn shortest_match_at(&self, text: &Text, start: usize) -> Option<usize> {
        self.__searcher.earliest_end(text, start)
    }

    /// The groups of the leftmost match.
    #[inline(always)]
    #[must_use]
    pub fn captures<'h>(&self, text: &'h Text) -> Option<Captures<'h>> {
        self.captures_at(text, 0)
    }

    /// The groups of the leftmost match from `start` on.
    #[inline(always)]
    #[must_use]
    pub fn captures_at<'h>(&self, text: &'h Text, start: usize) -> Option<Captures<'h>> {
        self.next_captures(text, start, &mut Notes::default())
    }

    #[inline(always)]
    pub(super) fn next_captures<'h>(
        &self,
        text: &'h Text,
        start: usize,
        notes: &mut Notes,
    ) -> Option<Captures<'h>> {
        // Most lines have no match, and then there is nothing to drop.
        let mut slots = ManuallyDrop::new(Slots::UNSET);
        if !self.__searcher.groups_at(text, start, &mut slots, notes) {
            return None;
        }
        let locations = CaptureLocations {
            slots: ManuallyDrop::into_inner(slots),
            groups: self.captures_len(),
        };
        Some(Captures { text, regex: self.clone(), locations })
    }

    /// The groups of every match.
    #[inline]
    #[must_use]
    pub fn captures_iter<'r, 'h>(&'r self, text: &'h Text) -> CaptureMatches<'r, 'h> {
        CaptureMatches(self.find_iter(text))
    }

    /// Room for the offsets of the groups, for [`captures_read`](Self::captures_read) to fill.
    #[must_use]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations { slots: Slots::UNSET, groups: self.captures_len() }
    }

    /// The leftmost match, with the offsets of its groups in `locations`.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, text, 0)
    }

    /// The same from `start` on.
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        locations.slots.clear();
        if !self.__searcher.groups_at(text, start, &mut locations.slots, &mut Notes::default()) {
            locations.slots.clear();
        }
        locations.get(0).map(|span| Match::new(text, span))
    }

    /// The parts of `text` between the matches.
    #[must_use]
    pub fn split<'r, 'h>(&'r self, text: &'h Text) -> Split<'r, 'h> {
        Split(self.splitn(text, usize::MAX))
    }

    /// At most `limit` parts of `text`; the last holds all the rest.
    #[must_use]
    pub fn splitn<'r, 'h>(&'r self, text: &'h Text, limit: usize) -> SplitN<'r, 'h> {
        SplitN { matches: self.find_iter(text), parts: Parts::at_most(limit) }
    }

    /// The parts of `text` that each end with a match, and then the rest if there is any.
    #[must_use]
    pub fn split_inclusive<'r, 'h>(&'r self, text: &'h Text) -> SplitInclusive<'r, 'h> {
        SplitInclusive { matches: self.find_iter(text), start: 0 }
    }

    /// Replaces the leftmost match. See [`Replacer`] for templates and closures.
    pub fn replace<'h, R: Replacer>(&self, text: &'h Text, with: R) -> Cow<'h, Text> {
        self.replacen(text, 1, with)
    }

    /// Replaces every match.
    pub fn replace_all<'h, R: Replacer>(&self, text: &'h Text, with: R) -> Cow<'h, Text> {
        self.replacen(text, 0, with)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0.
    pub fn replacen<'h, R: Replacer>(
        &self,
        text: &'h Text,
        limit: usize,
        mut with: R,
    ) -> Cow<'h, Text> {
        if let Some(fixed) = with.no_expansion() {
            let matches = self.find_iter(text);
            return rebuild(text, matches, limit, |&found| found, |_, out| fixed.append_to(out));
        }
        rebuild(text, self.captures_iter(text), limit, Captures::get_match, |groups, out| {
            with.replace_append(groups, out);
        })
    }

    /// The pattern as it was written.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.__searcher.source()
    }

    /// The name of each group in order, from the whole match on.
    #[must_use]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames { regex: self, groups: 0..self.captures_len() }
    }

    /// The number of groups, the whole match included.
    #[inline]
    #[must_use]
    pub fn captures_len(&self) -> usize {
        self.__searcher.groups()
    }

    /// The number of groups that take part in a match, if that is the same for every match.
    #[must_use]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.__searcher.always_set()
    }
}

/// Old names, which the `regex` crate still has and hides as well.
#[doc(hidden)]
impl Regex {
    #[must_use]
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }

    pub fn read_captures_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, text, start)
    }
}

impl<P: Pattern<Text = Text>> From<crate::Regex<P>> for Regex {
    fn from(_: crate::Regex<P>) -> Self {
        Self { __searcher: Searcher::Compiled(Searches::of::<P>()) }
    }
}

impl From<AnyRegex<Text>> for Regex {
    fn from(regex: AnyRegex<Text>) -> Self {
        Self { __searcher: Searcher::Compiled(regex.searches()) }
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
