//! Matching at a place, for parsers.

use det_regex_engine::generated;

use crate::captures::Build;
use crate::found::Match;
use crate::haystack::Sealed;
use crate::mismatch::Mismatch;
use crate::pattern::{self, Pattern};
use crate::regex::Regex;

impl<P: Pattern> Regex<P> {
    /// The match that starts at offset 0.
    ///
    /// ```
    /// let number = det_regex::det_regex!(r"[0-9]+(?:\.[0-9]+)?");
    /// assert_eq!(number.match_prefix("7.max(1)").unwrap().as_str(), "7");
    /// assert!(number.match_prefix("x7").is_none());
    /// ```
    #[inline]
    #[must_use]
    pub fn match_prefix<'t>(&self, text: &'t P::Text) -> Option<Match<'t, P::Text>> {
        self.match_prefix_at(text, 0)
    }

    /// The match that starts at `start`. Assertions and look-behinds see the text before that, and offsets
    /// are into all of `text`. No match starts past the end or inside a character.
    ///
    /// ```
    /// let word = det_regex::det_regex!(r"\b[a-z]+");
    /// assert_eq!(word.match_prefix_at("one two", 4).unwrap().range(), 4..7);
    /// assert!(word.match_prefix_at("one two", 1).is_none());
    /// ```
    #[inline]
    #[must_use]
    pub fn match_prefix_at<'t>(
        &self,
        text: &'t P::Text,
        start: usize,
    ) -> Option<Match<'t, P::Text>> {
        generated::prefix::<P>(text.raw(), start).map(|end| Match::new(text, (start, end)))
    }

    /// The groups of the match that starts at offset 0.
    ///
    /// ```
    /// let groups = det_regex::det_regex!("(?<key>[a-z]+)=").prefix_captures("size=80").unwrap();
    /// assert_eq!((groups.key, groups.get_match().end()), ("size", 5));
    /// ```
    #[inline]
    #[must_use]
    pub fn prefix_captures<'t>(&self, text: &'t P::Text) -> Option<P::Captures<'t>> {
        self.prefix_captures_at(text, 0)
    }

    /// The groups of the match that starts at `start`, as for [`match_prefix_at`](Self::match_prefix_at).
    ///
    /// ```
    /// let value = det_regex::det_regex!("(?<==)(?<digits>[0-9]+)");
    /// assert_eq!(value.prefix_captures_at("size=80", 5).unwrap().digits, "80");
    /// ```
    #[inline]
    #[must_use]
    pub fn prefix_captures_at<'t>(
        &self,
        text: &'t P::Text,
        start: usize,
    ) -> Option<P::Captures<'t>> {
        pattern::prefix_groups::<P>(text, start)
    }

    /// As [`prefix_captures`](Self::prefix_captures), for a buffer that may go on. It gives the match only
    /// if no further input could change it. Once the input has ended, call that method instead.
    ///
    /// # Errors
    ///
    /// A mismatch that [is incomplete](Mismatch::is_incomplete) if further input could change the answer, and
    /// otherwise where and why the buffer fails.
    ///
    /// ```
    /// let length = det_regex::det_regex!(br"\$(?<digits>[0-9]+)\r\n");
    /// assert_eq!(length.partial_captures(b"$12\r\nhel").unwrap().digits, b"12");
    /// assert!(length.partial_captures(b"$12").unwrap_err().is_incomplete());
    /// assert!(!length.partial_captures(b"$1x").unwrap_err().is_incomplete());
    /// ```
    #[inline]
    pub fn partial_captures<'t>(&self, buffer: &'t P::Text) -> Result<P::Captures<'t>, Mismatch> {
        let mut slots = P::Captures::__NO_SLOTS;
        generated::partial_groups::<P>(buffer.raw(), slots.as_mut().as_flattened_mut())
            .map_err(Mismatch::of_text)?;
        let mut groups = P::Captures::__UNSET;
        groups.__set(buffer, P::LAYOUT, &slots);
        Ok(groups)
    }
}
