//! Several patterns at once.

use alloc::vec::Vec;
use core::fmt;
use core::iter::{Enumerate, FusedIterator};

use det_regex_engine::support::notes::Notes;

use super::{Match, SetFindIter, Text};
use crate::compat::members::Members;
use crate::compat::set_searcher::SetSearcher;

/// Several patterns, which tells which of them match a text. `regex_set!` makes one.
///
/// One pass over the text finds the literals that each pattern needs, and rules out the patterns
/// that lack theirs. Each of the others then searches on its own.
#[derive(Clone)]
pub struct RegexSet {
    /// The macro writes the value out in full, which lets a reference to it be `'static`.
    #[doc(hidden)]
    pub __searcher: SetSearcher<Text>,
}

/// Which patterns of a [`RegexSet`] match, by their places in it.
#[derive(Clone, Debug)]
pub struct SetMatches(Vec<bool>);

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a>(Enumerate<core::iter::Copied<core::slice::Iter<'a, bool>>>);

/// The iterator that a [`SetMatches`] turns into.
#[derive(Debug)]
pub struct SetMatchesIntoIter(Enumerate<alloc::vec::IntoIter<bool>>);

impl RegexSet {
    /// The set without patterns, which matches nothing.
    #[must_use]
    pub const fn empty() -> Self {
        Self { __searcher: SetSearcher::Compiled(&Members::NONE) }
    }

    /// Whether any of the patterns matches anywhere in `text`.
    #[must_use]
    pub fn is_match(&self, text: &Text) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether any matches from `start` on. Assertions still see the text before that.
    #[must_use]
    pub fn is_match_at(&self, text: &Text, start: usize) -> bool {
        self.__searcher.is_match_at(text, start)
    }

    /// Which of the patterns match anywhere in `text`.
    #[must_use]
    pub fn matches(&self, text: &Text) -> SetMatches {
        self.matches_at(text, 0)
    }

    /// Which match from `start` on. Assertions still see the text before that.
    #[must_use]
    pub fn matches_at(&self, text: &Text, start: usize) -> SetMatches {
        let mut matched = alloc::vec![false; self.len()];
        self.__searcher.mark_matches(text, start, &mut matched);
        SetMatches(matched)
    }

    /// The lowest number of a pattern that matches anywhere in `text`. No later pattern is tried.
    #[must_use]
    pub fn first_match(&self, text: &Text) -> Option<usize> {
        let matches = |&member: &usize| {
            self.__searcher.find_at(member, text, 0, &mut Notes::default()).is_some()
        };
        self.__searcher.candidates(text).into_iter().find(matches)
    }

    /// The leftmost match of any pattern, with the number of that. Of several there, the lowest wins.
    #[must_use]
    pub fn find<'h>(&self, text: &'h Text) -> Option<(usize, Match<'h>)> {
        let mut best: Option<(usize, (usize, usize))> = None;
        for member in self.__searcher.candidates(text) {
            let found = self.__searcher.find_at(member, text, 0, &mut Notes::default());
            best = found
                .filter(|span| best.is_none_or(|it| span.0 < it.1.0))
                .map(|span| (member, span))
                .or(best);
            if let Some((_, (0, _))) = best {
                break;
            }
        }
        best.map(|(member, span)| (member, Match::new(text, span)))
    }

    /// Every such match, left to right and without overlaps, as for the choice of all the patterns.
    #[must_use]
    pub fn find_iter<'r, 'h>(&'r self, text: &'h Text) -> SetFindIter<'r, 'h> {
        SetFindIter::new(self, text)
    }

    /// The number of patterns.
    #[must_use]
    pub fn len(&self) -> usize {
        self.__searcher.len()
    }

    /// Whether there is no pattern.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The patterns as they were written. This needs the `std` feature.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn patterns(&self) -> &[alloc::string::String] {
        self.__searcher.sources()
    }
}

/// Old names, which the `regex` crate still has and hides as well.
#[doc(hidden)]
impl RegexSet {
    pub fn matches_read_at(&self, matched: &mut [bool], text: &Text, start: usize) -> bool {
        let matches = self.matches_at(text, start);
        matches.iter().for_each(|member| matched[member] = true);
        matches.matched_any()
    }

    pub fn read_matches_at(&self, matched: &mut [bool], text: &Text, start: usize) -> bool {
        self.matches_read_at(matched, text, start)
    }
}

impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sources: Vec<&str> = (0..self.len()).map(|it| self.__searcher.source(it)).collect();
        write!(f, "RegexSet({sources:?})")
    }
}

#[expect(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
impl SetMatches {
    /// Whether any pattern matches.
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.0.contains(&true)
    }

    /// Whether every pattern matches.
    #[must_use]
    pub fn matched_all(&self) -> bool {
        !self.0.contains(&false)
    }

    /// Whether pattern number `index` matches.
    ///
    /// # Panics
    ///
    /// If the set has no such pattern.
    #[inline]
    #[must_use]
    pub fn matched(&self, index: usize) -> bool {
        self.0[index]
    }

    /// The number of patterns in the set, whether they match or not.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The numbers of the patterns that match, in order.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(self.0.iter().copied().enumerate())
    }
}

impl IntoIterator for SetMatches {
    type IntoIter = SetMatchesIntoIter;
    type Item = usize;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIntoIter(self.0.into_iter().enumerate())
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type IntoIter = SetMatchesIter<'a>;
    type Item = usize;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

macro_rules! numbers_that_match {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                Some(self.0.find(|entry| entry.1)?.0)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.0.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                Some(self.0.rfind(|entry| entry.1)?.0)
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

numbers_that_match!(SetMatchesIter<'_>, SetMatchesIntoIter);
