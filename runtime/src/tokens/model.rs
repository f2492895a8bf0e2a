//! The value that the macro gives for a token pattern.

use core::fmt;
use core::marker::PhantomData;

use det_regex_core::tokens::run::Run;

use super::{Grammar, Stream, Token};
use crate::mismatch::Mismatch;

/// A compiled pattern over tokens. It has no size, so there is nothing to cache or share.
///
/// ```
/// det_regex::det_regex! { static HTML = names: "(head, body)"; }
/// assert!(HTML.is_full_match(["head", "body"]));
/// assert_eq!(size_of_val(&HTML), 0);
/// ```
pub struct Model<G>(PhantomData<fn() -> G>);

impl<G: Grammar> Model<G> {
    #[doc(hidden)]
    pub const __NEW: Self = Self(PhantomData);

    /// Whether the model matches all of `tokens`. It reads no further than the first that fails.
    ///
    /// ```
    /// let list = det_regex::det_regex!(names: "(dt, dd+)*");
    /// assert!(list.is_full_match("dt dd dd".split(' ')) && !list.is_full_match(["dd"]));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_full_match(&self, tokens: impl IntoIterator<Item: Token<G>>) -> bool {
        let mut run = G::start();
        for token in tokens {
            if !run.step(G::TABLE, token.__symbol().class) {
                return false;
            }
        }
        run.accepts(G::TABLE)
    }

    /// Like [`is_full_match`](Self::is_full_match), but says where and why a sequence fails.
    ///
    /// # Errors
    ///
    /// The index of the first token that cannot continue a match, and what could have stood there.
    ///
    /// ```
    /// let html = det_regex::det_regex!(names: "(head, body)");
    /// let mismatch = html.validate(["head", "p"]).unwrap_err();
    /// assert_eq!(mismatch.offset(), 1);
    /// assert!(mismatch.expected().names().eq(["body"]));
    /// ```
    #[inline]
    pub fn validate(&self, tokens: impl IntoIterator<Item: Token<G>>) -> Result<(), Mismatch> {
        let mut stream = self.stream();
        for token in tokens {
            stream.feed(token)?;
        }
        stream.finish()
    }

    /// Starts a match that takes one token at a time.
    ///
    /// ```
    /// assert!(det_regex::det_regex!(names: "li+").stream().feed("li").is_ok());
    /// ```
    #[inline]
    #[must_use]
    pub fn stream(&self) -> Stream<G> {
        Stream::new()
    }

    /// The model as text.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!(names: "(a, b?)").as_str(), "(a, b?)");
    /// ```
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        G::SOURCE
    }
}

impl<G> Clone for Model<G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Model<G> {}

impl<G: Grammar> fmt::Debug for Model<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&G::SOURCE).finish()
    }
}
