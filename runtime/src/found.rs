//! One match.

use core::fmt;
use core::ops::Range;

use crate::haystack::Haystack;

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
