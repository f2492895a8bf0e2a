//! A pattern whose type does not say which it is.

#[cfg(feature = "alloc")]
mod captures;

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
#[cfg(feature = "alloc")]
use core::ops::Range;
use det_regex_engine::support::notes::Notes;

#[cfg(feature = "alloc")]
use det_regex_engine::generated;

use crate::found::Match;
use crate::haystack::Haystack;
#[cfg(feature = "alloc")]
use crate::haystack::Sealed;
use crate::matches::{Matches, Split, SplitInclusive};
use crate::mismatch::Mismatch;
use crate::pattern::Pattern;
use crate::regex::Regex;
#[cfg(feature = "alloc")]
use crate::replace::{self, Replacer};
use crate::searches::Searches;
#[cfg(feature = "alloc")]
pub use captures::AnyCaptures;

/// Any pattern over text, or with `[u8]` over bytes, from [`Regex::erase`]. It calls the same
/// generated code through pointers, so a program that uses it links all of that code.
///
/// ```
/// use det_regex::{AnyRegex, det_regex};
///
/// static TOKENS: [(&str, AnyRegex); 2] =
///     [("number", det_regex!("[0-9]+").erase()), ("name", det_regex!("[a-z]+").erase())];
///
/// let token = TOKENS.iter().find_map(|(kind, pattern)| Some((*kind, pattern.match_prefix("x1")?)));
/// assert_eq!(token.map(|(kind, found)| (kind, found.end())), Some(("name", 1)));
/// ```
pub struct AnyRegex<H: Haystack + ?Sized = str>(&'static Methods<H>);

#[cfg(feature = "alloc")]
type GroupsAt<H> = for<'t> fn(&'t H, usize, &mut Notes) -> Option<AnyCaptures<'t, H>>;

struct Methods<H: Haystack + ?Sized> {
    searches: &'static Searches<H>,
    is_full_match: fn(&H) -> bool,
    validate: fn(&H) -> Result<(), Mismatch>,
    match_prefix_at: for<'t> fn(&'t H, usize) -> Option<Match<'t, H>>,
    #[cfg(feature = "alloc")]
    span_groups: for<'t> fn(&'t H, Range<usize>) -> Option<AnyCaptures<'t, H>>,
    #[cfg(feature = "alloc")]
    groups_at: GroupsAt<H>,
}

impl<P: Pattern> Regex<P> {
    /// The same pattern as a type that all patterns share, to keep several in one table.
    ///
    /// ```
    /// use det_regex::det_regex;
    ///
    /// let kinds = [det_regex!("[0-9]+").erase(), det_regex!("[a-z]+").erase()];
    /// assert_eq!(kinds.iter().position(|kind| kind.is_full_match("abc")), Some(1));
    /// ```
    #[must_use]
    pub const fn erase(&self) -> AnyRegex<P::Text> {
        AnyRegex(
            &const {
                Methods {
                    searches: Searches::of::<P>(),
                    is_full_match: |text| Self::__NEW.is_full_match(text),
                    validate: |text| Self::__NEW.validate(text),
                    match_prefix_at: |text, start| Self::__NEW.match_prefix_at(text, start),
                    #[cfg(feature = "alloc")]
                    groups_at: |text, from, notes| {
                        AnyCaptures::filled::<P>(text, |slots| {
                            generated::find_groups::<P>(text.raw(), from, slots, notes)
                        })
                    },
                    #[cfg(feature = "alloc")]
                    span_groups: |text, span| {
                        let (bytes, notes) = (text.raw(), &mut Notes::default());
                        AnyCaptures::filled::<P>(text, |slots| {
                            generated::groups::<P, true>(bytes, span, slots, notes)
                        })
                    },
                }
            },
        )
    }
}

impl<H: Haystack + ?Sized> AnyRegex<H> {
    /// See [`Regex::is_full_match`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(digits.is_full_match("12"));
    /// ```
    #[must_use]
    pub fn is_full_match(&self, text: &H) -> bool {
        (self.0.is_full_match)(text)
    }

    /// See [`Regex::full_captures`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(&digits.full_captures("12").unwrap()[0], "12");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn full_captures<'t>(&self, text: &'t H) -> Option<AnyCaptures<'t, H>> {
        self.is_full_match(text).then(|| (self.0.span_groups)(text, 0..text.raw().len()))?
    }

    /// See [`Regex::validate`].
    ///
    /// # Errors
    ///
    /// Where and why the text fails.
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.validate("1x").unwrap_err().offset(), 1);
    /// ```
    pub fn validate(&self, text: &H) -> Result<(), Mismatch> {
        (self.0.validate)(text)
    }

    /// See [`Regex::match_prefix`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.match_prefix("12x").unwrap().end(), 2);
    /// ```
    #[must_use]
    pub fn match_prefix<'t>(&self, text: &'t H) -> Option<Match<'t, H>> {
        self.match_prefix_at(text, 0)
    }

    /// See [`Regex::match_prefix_at`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.match_prefix_at("x12", 1).unwrap().end(), 3);
    /// ```
    #[must_use]
    pub fn match_prefix_at<'t>(&self, text: &'t H, start: usize) -> Option<Match<'t, H>> {
        (self.0.match_prefix_at)(text, start)
    }

    /// See [`Regex::prefix_captures`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(&digits.prefix_captures("12x").unwrap()[0], "12");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn prefix_captures<'t>(&self, text: &'t H) -> Option<AnyCaptures<'t, H>> {
        self.prefix_captures_at(text, 0)
    }

    /// See [`Regex::prefix_captures_at`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(&digits.prefix_captures_at("x12", 1).unwrap()[0], "12");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn prefix_captures_at<'t>(&self, text: &'t H, start: usize) -> Option<AnyCaptures<'t, H>> {
        (self.0.span_groups)(text, self.match_prefix_at(text, start)?.range())
    }

    /// See [`Regex::partial_captures`].
    ///
    /// # Errors
    ///
    /// If further input could change the answer, or the buffer fails.
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(digits.partial_captures("12").unwrap_err().is_incomplete());
    /// ```
    #[cfg(feature = "alloc")]
    pub fn partial_captures<'t>(&self, buffer: &'t H) -> Result<AnyCaptures<'t, H>, Mismatch> {
        (self.0.searches.partial)().settle(buffer.raw()).map_err(Mismatch::of_text)?;
        Ok(self.prefix_captures(buffer).expect("the attempt has a match"))
    }

    /// See [`Regex::is_match`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(digits.is_match("x1"));
    /// ```
    #[must_use]
    pub fn is_match(&self, text: &H) -> bool {
        self.is_match_at(text, 0)
    }

    /// See [`Regex::is_match_at`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(!digits.is_match_at("1x", 1));
    /// ```
    #[must_use]
    pub fn is_match_at(&self, text: &H, start: usize) -> bool {
        self.find_at(text, start).is_some()
    }

    /// See [`Regex::find`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.find("x1").unwrap().start(), 1);
    /// ```
    #[must_use]
    pub fn find<'t>(&self, text: &'t H) -> Option<Match<'t, H>> {
        self.find_at(text, 0)
    }

    /// See [`Regex::find_at`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.find_at("1x2", 1).unwrap().start(), 2);
    /// ```
    #[must_use]
    pub fn find_at<'t>(&self, text: &'t H, start: usize) -> Option<Match<'t, H>> {
        (self.0.searches.find_at)(text.raw(), start, &mut Notes::default())
            .map(|span| Match::new(text, span))
    }

    /// See [`Regex::find_iter`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.find_iter("1x2").count(), 2);
    /// ```
    #[must_use]
    pub fn find_iter<'t>(&self, text: &'t H) -> Matches<'t, H> {
        Matches::new(text, self.0.searches.find_at)
    }

    /// See [`Regex::captures`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(&digits.captures("x1").unwrap()[0], "1");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn captures<'t>(&self, text: &'t H) -> Option<AnyCaptures<'t, H>> {
        self.captures_at(text, 0)
    }

    /// See [`Regex::captures_at`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(&digits.captures_at("1x2", 1).unwrap()[0], "2");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn captures_at<'t>(&self, text: &'t H, start: usize) -> Option<AnyCaptures<'t, H>> {
        (self.0.groups_at)(text, start, &mut Notes::default())
    }

    /// See [`Regex::captures_iter`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(digits.captures_iter("1x2").all(|groups| groups[0].len() == 1));
    /// ```
    #[cfg(feature = "alloc")]
    pub fn captures_iter<'t>(
        &self,
        text: &'t H,
    ) -> impl Iterator<Item = AnyCaptures<'t, H>> + use<'t, H> {
        let (groups_at, mut progress) = (self.0.groups_at, crate::matches::Progress::default());
        core::iter::from_fn(move || {
            progress.next(|from, notes| groups_at(text, from, notes), |it| it.get_match().end())
        })
    }

    /// See [`Regex::split`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(digits.split("a1b").eq(["a", "b"]));
    /// ```
    #[must_use]
    pub fn split<'t>(&self, text: &'t H) -> Split<'t, H> {
        self.splitn(text, usize::MAX)
    }

    /// See [`Regex::splitn`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(digits.splitn("a1b2", 2).eq(["a", "b2"]));
    /// ```
    #[must_use]
    pub fn splitn<'t>(&self, text: &'t H, limit: usize) -> Split<'t, H> {
        Split::new(self.find_iter(text), limit)
    }

    /// See [`Regex::split_inclusive`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert!(digits.split_inclusive("a1b").eq(["a1", "b"]));
    /// ```
    #[must_use]
    pub fn split_inclusive<'t>(&self, text: &'t H) -> SplitInclusive<'t, H> {
        SplitInclusive::new(self.find_iter(text))
    }

    /// See [`Regex::replace`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.replace("1 2", "n"), "n 2");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn replace<'t, R: Replacer<H>>(&self, text: &'t H, with: R) -> Cow<'t, H> {
        self.replacen(text, 1, with)
    }

    /// See [`Regex::replace_all`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.replace_all("1 2", "n"), "n n");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn replace_all<'t, R: Replacer<H>>(&self, text: &'t H, with: R) -> Cow<'t, H> {
        self.replacen(text, 0, with)
    }

    /// See [`Regex::replacen`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.replacen("1 2 3", 2, "n"), "n n 3");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn replacen<'t, R: Replacer<H>>(&self, text: &'t H, limit: usize, with: R) -> Cow<'t, H> {
        replace::replacen(self.find_iter(text), self.captures_iter(text), limit, with)
    }

    /// See [`Regex::as_str`].
    ///
    /// ```
    /// # let digits = det_regex::det_regex!("[0-9]+").erase();
    /// assert_eq!(digits.as_str(), "[0-9]+");
    /// ```
    #[must_use]
    pub fn as_str(&self) -> &'static str {
        self.0.searches.source
    }

    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    pub(crate) fn searches(&self) -> &'static Searches<H> {
        self.0.searches
    }
}

impl<P: Pattern> From<Regex<P>> for AnyRegex<P::Text> {
    fn from(regex: Regex<P>) -> Self {
        regex.erase()
    }
}

impl<H: Haystack + ?Sized> Clone for AnyRegex<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Haystack + ?Sized> Copy for AnyRegex<H> {}

impl<H: Haystack + ?Sized> fmt::Debug for AnyRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyRegex").field(&self.as_str()).finish()
    }
}

impl<H: Haystack + ?Sized> fmt::Display for AnyRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
