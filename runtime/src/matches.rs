//! The iterators over all the matches in a text.

use core::fmt;
use core::iter::FusedIterator;

use det_regex_engine::UNSET;
use det_regex_engine::generated;
use det_regex_engine::support::notes::Notes;

use crate::found::Match;
use crate::haystack::{Haystack, Sealed};
use crate::pattern::{self, Pattern};

/// The search of one pattern: a text, a start and the notes on that text, to the span of a match.
pub(crate) type Finder = fn(&[u8], usize, &mut Notes) -> Option<(usize, usize)>;

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
///
/// ```
/// assert_eq!(det_regex::det_regex!("a*").find_iter("baa").count(), 2);
/// ```
#[derive(Debug)]
pub struct Matches<'t, H: ?Sized = str> {
    pub(crate) text: &'t H,
    find_at: Finder,
    progress: Progress,
}

#[derive(Debug, Default)]
pub(crate) struct Progress {
    /// Where the last match ended; past the text once there are no more.
    at: usize,
    has_matched: bool,
    notes: Notes,
}

impl Progress {
    /// [`Self::next`] for a search that can be inlined. A pointer into the iterator would keep all of that in memory.
    #[inline(always)]
    fn next_inlined<T>(
        &mut self,
        find_at: impl FnMut(usize, &mut Notes) -> Option<T>,
        end: impl Fn(&T) -> usize,
    ) -> Option<T> {
        let mut own = Self { at: self.at, has_matched: self.has_matched, notes: Notes::default() };
        own.notes.take_from(&mut self.notes);
        let found = own.next(find_at, end);
        (self.at, self.has_matched) = (own.at, own.has_matched);
        self.notes.take_from(&mut own.notes);
        found
    }

    /// The next of the matches that `find_at` finds, each of which has an `end`.
    #[inline(always)]
    pub fn next<T>(
        &mut self,
        mut find_at: impl FnMut(usize, &mut Notes) -> Option<T>,
        end: impl Fn(&T) -> usize,
    ) -> Option<T> {
        let (last_end, mut from) = (self.has_matched.then_some(self.at), self.at);
        // One call in a loop, so that an inlined search is there only once.
        let found = loop {
            match find_at(from, &mut self.notes) {
                // An empty match may not touch the end of the one before.
                Some(found) if Some(end(&found)) == last_end => from += 1,
                found => break found,
            }
        };
        (self.at, self.has_matched) = (found.as_ref().map_or(usize::MAX, end), true);
        found
    }
}

impl<'t, H: Haystack + ?Sized> Matches<'t, H> {
    #[inline]
    pub(crate) fn new(text: &'t H, find_at: Finder) -> Self {
        Self { text, find_at, progress: Progress::default() }
    }
}

impl<'t, H: Haystack + ?Sized> Iterator for Matches<'t, H> {
    type Item = Match<'t, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let span = self.progress.next_inlined(
            |from, notes| (self.find_at)(self.text.raw(), from, notes),
            |span| span.1,
        );
        span.map(|span| Match::new(self.text, span))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, H> {}

/// The iterator of [`Regex::captures_iter`](crate::Regex::captures_iter).
///
/// ```
/// let mut pairs = det_regex::det_regex!("(a)(b)?").captures_iter("a ab");
/// assert!(pairs.next().unwrap().get(2).is_none());
/// assert_eq!(&pairs.next().unwrap()[2], "b");
/// ```
pub struct CaptureMatches<'t, P: Pattern> {
    text: &'t P::Text,
    progress: Progress,
}

impl<'t, P: Pattern> CaptureMatches<'t, P> {
    pub(crate) fn new(text: &'t P::Text) -> Self {
        Self { text, progress: Progress::default() }
    }
}

impl<'t, P: Pattern> Iterator for CaptureMatches<'t, P> {
    type Item = P::Captures<'t>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (text, first) = (self.text.raw(), self.progress.at);
        pattern::filled::<P>(self.text, |slots| {
            let end_of_match = |from: usize, notes: &mut Notes| {
                if from != first {
                    slots.fill(UNSET);
                }
                generated::find_groups::<P>(text, from, slots, notes).then(|| slots[1])
            };
            self.progress.next_inlined(end_of_match, |&end| end).is_some()
        })
    }
}

impl<P: Pattern> FusedIterator for CaptureMatches<'_, P> {}

impl<P: Pattern> fmt::Debug for CaptureMatches<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CaptureMatches").field(&self.text).field(&self.progress).finish()
    }
}

/// The iterator of [`Regex::split`](crate::Regex::split) and
/// [`Regex::splitn`](crate::Regex::splitn).
///
/// ```
/// assert!(det_regex::det_regex!(",").split(",a,").eq(["", "a", ""]));
/// ```
#[derive(Debug)]
pub struct Split<'t, H: ?Sized = str> {
    matches: Matches<'t, H>,
    parts: Parts,
}

/// How far a split has got.
#[derive(Debug)]
pub(crate) struct Parts {
    start: usize,
    pub left: usize,
}

impl Parts {
    pub fn at_most(limit: usize) -> Self {
        Self { start: 0, left: limit }
    }

    /// The part of `text` up to the next of the `separators`.
    #[inline]
    pub fn next<'t, H: Haystack + ?Sized>(
        &mut self,
        text: &'t H,
        separators: &mut impl Iterator<Item = Match<'t, H>>,
    ) -> Option<&'t H> {
        let start = self.start;
        self.left = self.left.checked_sub(1)?;
        if self.left > 0 {
            if let Some(separator) = separators.next() {
                self.start = separator.end();
                return Some(text.part(start, separator.start()));
            }
        }
        self.left = 0;
        Some(text.part(start, text.raw().len()))
    }
}

impl<'t, H: Haystack + ?Sized> Split<'t, H> {
    pub(crate) fn new(matches: Matches<'t, H>, limit: usize) -> Self {
        Self { matches, parts: Parts::at_most(limit) }
    }
}

impl<'t, H: Haystack + ?Sized> Iterator for Split<'t, H> {
    type Item = &'t H;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.parts.next(self.matches.text, &mut self.matches)
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Split<'_, H> {}

/// The iterator of [`Regex::split_inclusive`](crate::Regex::split_inclusive).
///
/// ```
/// assert!(det_regex::det_regex!(",").split_inclusive(",a,b").eq([",", "a,", "b"]));
/// ```
#[derive(Debug)]
pub struct SplitInclusive<'t, H: ?Sized = str> {
    matches: Matches<'t, H>,
    start: usize,
}

impl<'t, H: Haystack + ?Sized> SplitInclusive<'t, H> {
    pub(crate) fn new(matches: Matches<'t, H>) -> Self {
        Self { matches, start: 0 }
    }
}

/// The part of `text` from `start` through the next `terminator`, which moves `start` on.
#[inline]
pub(crate) fn part_through<'t, H: Haystack + ?Sized>(
    text: &'t H,
    start: &mut usize,
    terminator: Option<Match<'t, H>>,
) -> Option<&'t H> {
    let end = terminator.map(|it| it.end()).or(Some(text.raw().len()).filter(|end| end > start))?;
    Some(text.part(core::mem::replace(start, end), end))
}

impl<'t, H: Haystack + ?Sized> Iterator for SplitInclusive<'t, H> {
    type Item = &'t H;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        part_through(self.matches.text, &mut self.start, self.matches.next())
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SplitInclusive<'_, H> {}
