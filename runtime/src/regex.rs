//! The value that the macro gives, and its methods.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
#[cfg(feature = "alloc")]
use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use crate::found::Match;
use crate::haystack::Sealed;
use crate::matches::{CaptureMatches, Matches, Split, SplitInclusive};
use crate::mismatch::Mismatch;
use crate::pattern::{self, Pattern};
#[cfg(feature = "alloc")]
use crate::replace::{self, Replacer};
use crate::stream::Stream;
use det_regex_engine::resumable::{Extent, Resumable};
use det_regex_engine::support::notes::Notes;
use det_regex_engine::{generated, stream::feed};

/// A compiled pattern, as [`det_regex!`](crate::det_regex) gives it. It has no size, so there is
/// nothing to cache or share. A method that the `regex` crate has too gives that crate's answer.
///
/// ```
/// let word = det_regex::det_regex!(r"\w+");
/// assert_eq!(size_of_val(&word), 0);
/// assert_eq!(word.find("  héllo ").unwrap().as_str(), "héllo");
/// ```
pub struct Regex<P>(PhantomData<fn() -> P>);

impl<P: Pattern> Regex<P> {
    #[doc(hidden)]
    pub const __NEW: Self = Self(PhantomData);

    /// Whether the pattern matches all of `text`.
    ///
    /// ```
    /// let number = det_regex::det_regex!("[0-9]+");
    /// assert!(number.is_full_match("42") && !number.is_full_match("42nd"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_full_match(&self, text: &P::Text) -> bool {
        generated::is_full_match::<P>(text.raw())
    }

    /// The groups, if the pattern matches all of `text`. Each named group is a field, which is an
    /// `Option` if a match can skip the group.
    ///
    /// ```
    /// let size = det_regex::det_regex!("(?<number>[0-9]+)(?<unit>[kM])?");
    /// let groups = size.full_captures("64").unwrap();
    /// assert_eq!((groups.number, groups.unit, &groups[1]), ("64", None, "64"));
    /// ```
    #[inline]
    #[must_use]
    pub fn full_captures<'t>(&self, text: &'t P::Text) -> Option<P::Captures<'t>> {
        let length = text.raw().len();
        let may_match = match P::LAYOUT.groups {
            1 => self.is_full_match(text),
            _ => generated::fits(length, P::LENGTHS),
        };
        if may_match { pattern::whole_groups::<P>(text) } else { None }
    }

    /// Like [`is_full_match`](Self::is_full_match), but says where and why a text fails.
    ///
    /// # Errors
    ///
    /// The first character that cannot continue a match, and what could have stood there.
    ///
    /// ```
    /// let time = det_regex::det_regex!("[0-9]{2}:[0-9]{2}");
    /// assert_eq!(time.validate("12:30"), Ok(()));
    /// assert_eq!(time.validate("12.30").unwrap_err().offset(), 2);
    /// ```
    pub fn validate(&self, text: &P::Text) -> Result<(), Mismatch> {
        if self.is_full_match(text) {
            return Ok(());
        }
        let mut matcher = P::Resumable::new(P::table(), Extent::Whole);
        feed::validate(&mut matcher, P::table(), generated::resume::<P>, text.raw())
            .map_err(Mismatch::of_text)
    }

    /// Starts a whole-text match over chunks of bytes. A pattern with back-references needs the
    /// `alloc` feature for this, to keep what its groups matched.
    ///
    /// ```
    /// let mut stream = det_regex::det_regex!("(?:ab)+").stream();
    /// stream.feed(b"aba")?;
    /// stream.feed(b"b")?;
    /// stream.finish()?;
    /// # Ok::<(), det_regex::Mismatch>(())
    /// ```
    #[must_use]
    pub fn stream(&self) -> Stream<P> {
        Stream::new()
    }

    /// Whether the pattern matches anywhere in `text`.
    ///
    /// ```
    /// assert!(det_regex::det_regex!("[0-9]+").is_match("the 42nd"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match(&self, text: &P::Text) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether it matches anywhere from `start` on, as for [`find_at`](Self::find_at).
    ///
    /// ```
    /// assert!(!det_regex::det_regex!(r"\bone").is_match_at("none", 1));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, text: &P::Text, start: usize) -> bool {
        self.find_at(text, start).is_some()
    }

    /// The leftmost match.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("[0-9]+").find("the 42nd").unwrap().range(), 4..6);
    /// ```
    #[inline]
    #[must_use]
    pub fn find<'t>(&self, text: &'t P::Text) -> Option<Match<'t, P::Text>> {
        self.find_at(text, 0)
    }

    /// The leftmost match from `start` on. Assertions still see the text before `start`, and a
    /// `start` past the end finds nothing.
    ///
    /// ```
    /// let word = det_regex::det_regex!(r"\b[a-z]+");
    /// assert_eq!(word.find_at("one two", 1).unwrap().as_str(), "two");
    /// ```
    #[inline]
    #[must_use]
    pub fn find_at<'t>(&self, text: &'t P::Text, start: usize) -> Option<Match<'t, P::Text>> {
        generated::find::<P>(text.raw(), start, &mut Notes::default())
            .map(|span| Match::new(text, span))
    }

    /// Every match, left to right and without overlaps.
    ///
    /// ```
    /// let numbers = det_regex::det_regex!("[0-9]+").find_iter("1, 22, 333");
    /// assert_eq!(numbers.map(|number| number.len()).collect::<Vec<_>>(), [1, 2, 3]);
    /// ```
    #[inline]
    #[must_use]
    pub fn find_iter<'t>(&self, text: &'t P::Text) -> Matches<'t, P::Text> {
        Matches::new(text, generated::find::<P>)
    }

    /// The groups of the leftmost match.
    ///
    /// ```
    /// let setting = det_regex::det_regex!(r"(?<key>\w+)=(?<value>\w+)");
    /// assert_eq!(setting.captures("set mode=fast").unwrap().value, "fast");
    /// ```
    #[inline]
    #[must_use]
    pub fn captures<'t>(&self, text: &'t P::Text) -> Option<P::Captures<'t>> {
        self.captures_at(text, 0)
    }

    /// The groups of the leftmost match from `start` on, as for [`find_at`](Self::find_at).
    ///
    /// ```
    /// let setting = det_regex::det_regex!(r"\b(?<key>\w+)=");
    /// assert_eq!(setting.captures_at("ab=1 c=2", 1).unwrap().key, "c");
    /// ```
    #[inline]
    #[must_use]
    pub fn captures_at<'t>(&self, text: &'t P::Text, start: usize) -> Option<P::Captures<'t>> {
        pattern::groups_at::<P>(text, start, &mut Notes::default())
    }

    /// The groups of every match.
    ///
    /// ```
    /// let setting = det_regex::det_regex!(r"(?<key>\w+)=\w+");
    /// let keys: Vec<_> = setting.captures_iter("a=1 b=2").map(|groups| groups.key).collect();
    /// assert_eq!(keys, ["a", "b"]);
    /// ```
    #[inline]
    #[must_use]
    pub fn captures_iter<'t>(&self, text: &'t P::Text) -> CaptureMatches<'t, P> {
        CaptureMatches::new(text)
    }

    /// The parts of `text` between the matches.
    ///
    /// ```
    /// let parts: Vec<_> = det_regex::det_regex!(", *").split("a, b,c").collect();
    /// assert_eq!(parts, ["a", "b", "c"]);
    /// ```
    #[must_use]
    pub fn split<'t>(&self, text: &'t P::Text) -> Split<'t, P::Text> {
        self.splitn(text, usize::MAX)
    }

    /// At most `limit` parts of `text`; the last holds all the rest.
    ///
    /// ```
    /// let parts: Vec<_> = det_regex::det_regex!(", *").splitn("a, b,c", 2).collect();
    /// assert_eq!(parts, ["a", "b,c"]);
    /// ```
    #[must_use]
    pub fn splitn<'t>(&self, text: &'t P::Text, limit: usize) -> Split<'t, P::Text> {
        Split::new(self.find_iter(text), limit)
    }

    /// The parts of `text` that each end with a match, and then the rest if there is any, as for
    /// [`str::split_inclusive`].
    ///
    /// ```
    /// assert!(det_regex::det_regex!("[.!] *").split_inclusive("Go. Stop!").eq(["Go. ", "Stop!"]));
    /// ```
    #[must_use]
    pub fn split_inclusive<'t>(&self, text: &'t P::Text) -> SplitInclusive<'t, P::Text> {
        SplitInclusive::new(self.find_iter(text))
    }

    /// Replaces the leftmost match. See [`Replacer`] for templates and closures.
    ///
    /// ```
    /// let name = det_regex::det_regex!(r"(?<last>\w+), (\w+)");
    /// assert_eq!(name.replace("Holmes, Sherlock", "$2 ${last}"), "Sherlock Holmes");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn replace<'t, R: Replacer<P::Text>>(
        &self,
        text: &'t P::Text,
        with: R,
    ) -> Cow<'t, P::Text> {
        self.replacen(text, 1, with)
    }

    /// Replaces every match.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!(r"\s+").replace_all("a  b\tc", " "), "a b c");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn replace_all<'t, R: Replacer<P::Text>>(
        &self,
        text: &'t P::Text,
        with: R,
    ) -> Cow<'t, P::Text> {
        self.replacen(text, 0, with)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("a").replacen("banana", 2, "o"), "bonona");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn replacen<'t, R: Replacer<P::Text>>(
        &self,
        text: &'t P::Text,
        limit: usize,
        with: R,
    ) -> Cow<'t, P::Text> {
        replace::replacen(self.find_iter(text), self.captures_iter(text), limit, with)
    }

    /// Replaces every match with what `replace` makes of its groups. Unlike the names in a template, their
    /// fields are checked by the compiler.
    ///
    /// ```
    /// let word = det_regex::det_regex!(r"<(?<name>\w+)>");
    /// assert_eq!(word.replace_all_with("<a> <b>", |groups| groups.name.to_uppercase()), "A B");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn replace_all_with<'t, T: AsRef<P::Text>>(
        &self,
        text: &'t P::Text,
        mut replace: impl FnMut(P::Captures<'t>) -> T,
    ) -> Cow<'t, P::Text> {
        let Ok(replaced) =
            self.try_replace_all(text, |groups| Ok::<T, Infallible>(replace(groups)));
        replaced
    }

    /// The same where `replace` can fail.
    ///
    /// # Errors
    ///
    /// The first that `replace` gives. It is not called again after that.
    ///
    /// ```
    /// let number = det_regex::det_regex!("(?<digits>[0-9]+)");
    /// let doubled = |text| number.try_replace_all(text, |it| it.digits.parse().map(|n: u8| (2 * n).to_string()));
    /// assert_eq!(doubled("1 + 20").unwrap(), "2 + 40");
    /// assert!(doubled("1 + 300").is_err());
    /// ```
    #[cfg(feature = "alloc")]
    pub fn try_replace_all<'t, T: AsRef<P::Text>, E>(
        &self,
        text: &'t P::Text,
        mut replace: impl FnMut(P::Captures<'t>) -> Result<T, E>,
    ) -> Result<Cow<'t, P::Text>, E> {
        replace::try_rebuild(
            text,
            self.captures_iter(text),
            |groups| groups.get_match(),
            |groups, out| replace(*groups).map(|replacement| replacement.as_ref().append_to(out)),
        )
    }

    /// The pattern as it was written.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!(r"\d+").as_str(), r"\d+");
    /// ```
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        P::SOURCE
    }
}

impl<P> Clone for Regex<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Regex<P> {}

impl<P: Pattern> fmt::Debug for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}

impl<P: Pattern> fmt::Display for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
