//! A match that takes one token at a time.

use core::fmt;

use det_regex_core::shims::cold_path;
use det_regex_core::tokens::choices::Choices;
use det_regex_core::tokens::run::Run;

use super::{Grammar, Token};
use crate::expected::Expected;
use crate::mismatch::{Found, Mismatch};

/// A match in progress, from [`Model::stream`](super::Model::stream). Its answer is the one that
/// [`validate`](super::Model::validate) gives for the whole sequence.
///
/// ```
/// let mut stream = det_regex::det_regex!(names: "(head, body)").stream();
/// stream.feed("head")?;
/// stream.feed(String::from("body"))?;
/// stream.finish()?;
/// # Ok::<(), det_regex::Mismatch>(())
/// ```
pub struct Stream<G: Grammar> {
    run: G::Run,
    offset: usize,
    /// The token that failed, which left the run as it was.
    refused: Option<Found>,
}

impl<G: Grammar> Stream<G> {
    #[inline]
    pub(super) fn new() -> Self {
        Self { run: G::start(), offset: 0, refused: None }
    }

    /// Takes the next token.
    ///
    /// # Errors
    ///
    /// If it cannot continue a match. Every later call gives the same error.
    ///
    /// ```
    /// let mut stream = det_regex::det_regex!(names: "li+").stream();
    /// assert!(stream.feed("li").is_ok());
    /// assert_eq!(stream.feed("p").unwrap_err().offset(), 1);
    /// ```
    #[inline]
    pub fn feed(&mut self, token: impl Token<G>) -> Result<(), Mismatch> {
        let found = match self.refused {
            Some(found) => found,
            None => {
                let symbol = token.__symbol();
                if self.run.step(G::TABLE, symbol.class) {
                    self.offset = self.offset.saturating_add(1);
                    return Ok(());
                }
                *self.refused.insert(Found::token(G::TABLE.names.get(symbol.name), token.__text()))
            }
        };
        Err(self.mismatch(found))
    }

    /// Ends the sequence.
    ///
    /// # Errors
    ///
    /// If it ends too early, or has already failed.
    ///
    /// ```
    /// let stream = det_regex::det_regex!(names: "li+").stream();
    /// assert!(stream.finish().unwrap_err().is_incomplete());
    /// ```
    #[inline]
    pub fn finish(self) -> Result<(), Mismatch> {
        match self.refused {
            None if self.run.accepts(G::TABLE) => Ok(()),
            found => Err(self.mismatch(found.unwrap_or(Found::END))),
        }
    }

    #[inline]
    fn mismatch(&self, found: Found) -> Mismatch {
        cold_path();
        let expected = Expected::tokens(Choices::of(&self.run, G::TABLE));
        Mismatch { offset: self.offset, expected, found }
    }
}

impl<G: Grammar> Clone for Stream<G> {
    fn clone(&self) -> Self {
        Self { run: self.run.clone(), ..*self }
    }
}

impl<G: Grammar> fmt::Debug for Stream<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut debug = f.debug_struct("Stream");
        debug.field("model", &G::SOURCE).field("offset", &self.offset).finish_non_exhaustive()
    }
}
