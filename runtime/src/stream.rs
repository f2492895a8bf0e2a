//! A whole-text match over chunks.

use core::fmt;

use crate::mismatch::Mismatch;
use crate::pattern::Pattern;
use det_regex_engine::generated;
use det_regex_engine::stream::feed::Feed;

/// A whole-text match in progress, from [`Regex::stream`](crate::Regex::stream).
///
/// Chunks can be cut anywhere, and the answer is the one that
/// [`validate`](crate::Regex::validate) gives for the whole text. The stream has a constant size.
/// It allocates only to copy a group that a back-reference reads, or the text for look-arounds that see
/// more than 1,000 characters. Where references compete under `determinize`, it keeps all of the text.
///
/// ```
/// let mut stream = det_regex::det_regex!("é+").stream();
/// for byte in "éé".bytes() {
///     stream.feed(&[byte])?;
/// }
/// stream.finish()?;
/// # Ok::<(), det_regex::Mismatch>(())
/// ```
pub struct Stream<P: Pattern>(Feed<P::Resumable, P::Carry>);

impl<P: Pattern> Stream<P> {
    pub(crate) fn new() -> Self {
        const {
            if let Some(error) = P::STREAM_ERROR {
                panic!("{}", error);
            }
        }
        Self(Feed::new(P::table(), generated::resume::<P>, P::REACH))
    }

    /// Takes the next chunk of bytes.
    ///
    /// # Errors
    ///
    /// As soon as the last byte of a character that cannot continue a match has come, or for a
    /// text pattern a byte that cannot continue UTF-8. Every later call gives the same error. A stream
    /// that has to keep text for what is ahead gives it when that has come.
    ///
    /// ```
    /// let mut stream = det_regex::det_regex!("[0-9]+").stream();
    /// assert!(stream.feed("12").is_ok());
    /// assert_eq!(stream.feed("3x").unwrap_err().offset(), 3);
    /// ```
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Mismatch> {
        self.0.feed(chunk.as_ref()).map_err(Mismatch::of_text)
    }

    /// Ends the text.
    ///
    /// # Errors
    ///
    /// If the text ends too early or inside a character, or has already failed.
    ///
    /// ```
    /// let mut stream = det_regex::det_regex!("abc").stream();
    /// stream.feed("ab").unwrap();
    /// assert!(stream.finish().unwrap_err().is_incomplete());
    /// ```
    pub fn finish(self) -> Result<(), Mismatch> {
        self.0.finish().map_err(Mismatch::of_text)
    }
}

impl<P: Pattern> Clone for Stream<P> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<P: Pattern> fmt::Debug for Stream<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("pattern", &P::SOURCE).finish_non_exhaustive()
    }
}
