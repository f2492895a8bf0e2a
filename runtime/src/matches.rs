//! A match, and the iterators over all the matches in a text.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::{Haystack, Pattern, pattern};

/// The search of one pattern: a text and a start, to the span of a match.
pub(crate) type Finder = fn(&[u8], usize) -> Option<(usize, usize)>;

/// One match, or one group of it. Offsets are in bytes.
///
/// ```
/// let found = det_regex::det_regex!("b+").find("abbc").unwrap();
/// assert_eq!((found.start(), found.end(), found.as_str()), (1, 3, "bb"));
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'t, H: ?Sized = str> {
    text: &'t H,
    start: usize,
    end: usize,
}

impl<'t, H: Haystack + ?Sized> Match<'t, H> {
    #[inline]
    pub(crate) fn new(text: &'t H, (start, end): (usize, usize)) -> Self {
        Self { text, start, end }
    }

    #[inline]
    pub(crate) fn part(&self) -> &'t H {
        self.text.part(self.start, self.end)
    }

    /// The offset of the first byte.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("b").find("éb").unwrap().start(), 2);
    /// ```
    #[must_use]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just after the last byte.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("é").find("éb").unwrap().end(), 2);
    /// ```
    #[must_use]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Both offsets.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("b+").find("abb").unwrap().range(), 1..3);
    /// ```
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("é").find("é").unwrap().len(), 2);
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether the match is of no text.
    ///
    /// ```
    /// assert!(det_regex::det_regex!("b*").find("abb").unwrap().is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

impl<'t> Match<'t, str> {
    /// The text that matched.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("b+").find("abb").unwrap().as_str(), "bb");
    /// ```
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'t str {
        self.part()
    }
}

impl<'t> Match<'t, [u8]> {
    /// The bytes that matched.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!(b"b+").find(b"abb").unwrap().as_bytes(), b"bb");
    /// ```
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'t [u8] {
        self.part()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        fields.field(if H::IS_UTF8 { "string" } else { "bytes" }, &self.part()).finish()
    }
}

impl<'t> From<Match<'t, str>> for &'t str {
    fn from(found: Match<'t, str>) -> Self {
        found.part()
    }
}

impl<'t> From<Match<'t, [u8]>> for &'t [u8] {
    fn from(found: Match<'t, [u8]>) -> Self {
        found.part()
    }
}

impl<H: Haystack + ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.range()
    }
}

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
///
/// ```
/// assert_eq!(det_regex::det_regex!("a*").find_iter("baa").count(), 2);
/// ```
#[derive(Debug)]
pub struct Matches<'t, H: ?Sized = str> {
    pub(crate) text: &'t H,
    find_at: Finder,
    /// Where the last match ended; past the text once there are no more.
    at: usize,
    has_matched: bool,
}

impl<'t, H: Haystack + ?Sized> Matches<'t, H> {
    #[inline]
    pub(crate) fn new(text: &'t H, find_at: Finder) -> Self {
        Self { text, find_at, at: 0, has_matched: false }
    }
}

impl<'t, H: Haystack + ?Sized> Iterator for Matches<'t, H> {
    type Item = Match<'t, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut span = (self.find_at)(self.text.raw(), self.at);
        // An empty match may not touch the end of the one before.
        if self.has_matched && span.is_some_and(|(_, end)| end == self.at) {
            span = (self.find_at)(self.text.raw(), self.at + 1);
        }
        self.has_matched = true;
        self.at = span.map_or(usize::MAX, |(_, end)| end);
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
pub struct CaptureMatches<'t, P: Pattern>(Matches<'t, P::Text>);

impl<'t, P: Pattern> CaptureMatches<'t, P> {
    pub(crate) fn new(matches: Matches<'t, P::Text>) -> Self {
        Self(matches)
    }
}

impl<'t, P: Pattern> Iterator for CaptureMatches<'t, P> {
    type Item = P::Captures<'t>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.0.next()?;
        pattern::groups::<P>(found.text, found.start, found.end)
    }
}

impl<P: Pattern> FusedIterator for CaptureMatches<'_, P> {}

impl<P: Pattern> fmt::Debug for CaptureMatches<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CaptureMatches").field(&self.0).finish()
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
    start: usize,
    parts_left: usize,
}

impl<'t, H: Haystack + ?Sized> Split<'t, H> {
    pub(crate) fn new(matches: Matches<'t, H>, limit: usize) -> Self {
        Self { matches, start: 0, parts_left: limit }
    }
}

impl<'t, H: Haystack + ?Sized> Iterator for Split<'t, H> {
    type Item = &'t H;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (text, start) = (self.matches.text, self.start);
        self.parts_left = self.parts_left.checked_sub(1)?;
        if self.parts_left > 0
            && let Some(separator) = self.matches.next()
        {
            self.start = separator.end;
            return Some(text.part(start, separator.start));
        }
        self.parts_left = 0;
        Some(text.part(start, text.raw().len()))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Split<'_, H> {}
