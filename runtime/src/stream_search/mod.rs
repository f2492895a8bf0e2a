//! All the matches of a text that comes in chunks.

mod found;
#[cfg(feature = "std")]
mod io;

use core::borrow::Borrow;
use core::fmt;
use core::ops::Range;

use det_regex_engine::partial::search::{Event, WindowSearch};
use det_regex_engine::partial::window::Storage;

use crate::haystack::Haystack;
use crate::searcher::Searcher;
use crate::searches::Searches;
use crate::{AnyRegex, Pattern, Regex};
pub use found::StreamMatch;
#[cfg(feature = "std")]
pub use io::StreamMatches;

pub(crate) const DEFAULT_LIMIT: usize = det_regex_core::size(64 << 20);

/// A search in a text that comes in chunks, from [`Regex::stream_search`].
///
/// [`feed`](Self::feed) it a chunk, and take the [pieces](Self::next_piece) that are then certain. They
/// make up all of the text, and their matches are those of `find_iter` however it is cut.
///
/// ```
/// use det_regex::{Piece, det_regex};
///
/// let (mut search, mut redacted) = (det_regex!("[0-9]+").stream_search(), Vec::new());
/// for chunk in ["pin 12", "34, or 5", ""] {
///     if chunk.is_empty() { search.finish() } else { search.feed(chunk) }
///     while let Some(piece) = search.next_piece()? {
///         match piece {
///             Piece::Between(bytes) => redacted.extend(bytes),
///             Piece::Match(_) => redacted.push(b'#'),
///         }
///     }
/// }
/// assert_eq!(redacted, b"pin #, or #");
/// # Ok::<(), det_regex::LimitError>(())
/// ```
pub struct StreamSearch<H: Haystack + ?Sized = str> {
    searcher: Searcher<H>,
    search: WindowSearch<H::Owned>,
    limit: usize,
    /// Where the last piece ended, and what is to come after the piece before it. Offsets are into the stream.
    passed: u64,
    queued: Option<Step<u64>>,
    error: Option<LimitError>,
}

/// A part of a stream.
#[derive(Debug, PartialEq, Eq)]
pub enum Piece<'s, H: Haystack + ?Sized = str> {
    /// Bytes that are in no match. The text between two matches can come in several pieces, cut anywhere.
    Between(&'s [u8]),
    /// A match.
    Match(StreamMatch<H>),
}

/// A search in a stream would have to keep more of the text than its limit, because a match that starts
/// there could still be going on, or a look-behind could still see that far.
///
/// Over a reader, it is the inner error of one of the kind `OutOfMemory`.
///
/// ```
/// let mut search = det_regex::det_regex!("<[^>]*>").stream_search().with_limit(100);
/// search.feed(format!("<a> <{}", "b".repeat(100)));
/// assert_eq!(search.next_match().unwrap().unwrap().as_str(), "<a>");
/// assert_eq!(search.next_match().map_err(|error| (error.offset(), error.limit())), Err((4, 100)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitError {
    limit: usize,
    offset: u64,
}

/// A piece, by its offsets.
enum Step<Offset> {
    Between(Range<Offset>),
    /// It stands before this offset.
    Invalid(Offset, u8),
    Match(Range<Offset>),
}

impl<P: Pattern> Regex<P> {
    /// Starts a search in a text that comes in chunks, as it does in async code. It needs `alloc`, but not `std`.
    ///
    /// ```
    /// let mut search = det_regex::det_regex!("ab+").stream_search();
    /// search.feed("xab");
    /// assert!(search.next_match()?.is_none());
    /// search.feed("bx");
    /// assert_eq!(search.next_match()?.unwrap().range(), 1..4);
    /// # Ok::<(), det_regex::LimitError>(())
    /// ```
    #[must_use]
    pub fn stream_search(&self) -> StreamSearch<P::Text> {
        StreamSearch::new(Searcher::Compiled(Searches::of::<P>()))
    }
}

impl<H: Haystack + ?Sized> AnyRegex<H> {
    /// See [`Regex::stream_search`].
    ///
    /// ```
    /// let mut search = det_regex::det_regex!("[0-9]+").erase().stream_search();
    /// search.feed("12 ");
    /// assert_eq!(search.next_match().unwrap().unwrap().as_str(), "12");
    /// ```
    #[must_use]
    pub fn stream_search(&self) -> StreamSearch<H> {
        StreamSearch::new(Searcher::Compiled(self.searches()))
    }
}

impl<H: Haystack + ?Sized> StreamSearch<H> {
    pub(crate) fn new(searcher: Searcher<H>) -> Self {
        let search = WindowSearch::new(searcher.partial());
        Self { searcher, search, limit: DEFAULT_LIMIT, passed: 0, queued: None, error: None }
    }

    /// Sets the most bytes that it keeps from one chunk to the next. That is 64 MiB at first.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// Takes a copy of the next chunk, which can be cut anywhere. After [`finish`](Self::finish) or an error it
    /// does nothing.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        if !self.search.has_ended() && self.error.is_none() {
            self.search.feed(chunk.as_ref(), self.in_window(self.passed));
        }
    }

    /// Ends the text, which makes all the rest of it certain.
    pub fn finish(&mut self) {
        if !self.search.has_ended() {
            self.search.finish();
        }
    }

    /// The next piece, unless that needs another chunk or the text has ended.
    ///
    /// # Errors
    ///
    /// If it would have to keep more than its limit. Every later call gives the same error.
    pub fn next_piece(&mut self) -> Result<Option<Piece<'_, H>>, LimitError> {
        Ok(self.next_step()?.map(|step| match step {
            Step::Between(range) => Piece::Between(&self.search.text().raw()[range]),
            Step::Invalid(_, byte) => {
                Piece::Between(core::slice::from_ref(&ALL_BYTES[usize::from(byte)]))
            }
            Step::Match(range) => Piece::Match(self.copy(range)),
        }))
    }

    /// The next piece that is a match.
    ///
    /// # Errors
    ///
    /// As for [`next_piece`](Self::next_piece).
    #[inline]
    pub fn next_match(&mut self) -> Result<Option<StreamMatch<H>>, LimitError> {
        if let Some(Step::Match(range)) = self.dequeue() {
            return Ok(Some(self.copy(range)));
        }
        loop {
            match self.next_event()? {
                Event::Match(range) => {
                    self.passed = self.in_stream(range.end);
                    return Ok(Some(self.copy(range)));
                }
                Event::Invalid(at, _) => self.passed = self.in_stream(at + 1),
                Event::Settled(end) => {
                    self.passed = self.in_stream(end);
                    return self.check_limit().map(|()| None);
                }
            }
        }
    }

    fn next_step(&mut self) -> Result<Option<Step<usize>>, LimitError> {
        if self.queued.is_none() {
            let (start, event) = (self.in_window(self.passed), self.next_event()?);
            let (end, queued) = match event {
                Event::Match(it) => {
                    (it.start, Some(Step::Match(self.in_stream(it.start)..self.in_stream(it.end))))
                }
                Event::Invalid(at, byte) => (at, Some(Step::Invalid(self.in_stream(at + 1), byte))),
                Event::Settled(end) if end <= start => return self.check_limit().map(|()| None),
                Event::Settled(end) => (end, None),
            };
            (self.passed, self.queued) = (self.in_stream(end), queued);
            if start < end {
                return Ok(Some(Step::Between(start..end)));
            }
        }
        Ok(self.dequeue())
    }

    #[inline]
    fn dequeue(&mut self) -> Option<Step<usize>> {
        let (end, step) = match self.queued.take()? {
            Step::Invalid(end, byte) => (end, Step::Invalid(self.in_window(end), byte)),
            Step::Match(it) | Step::Between(it) => {
                (it.end, Step::Match(self.in_window(it.start)..self.in_window(it.end)))
            }
        };
        self.passed = end;
        Some(step)
    }

    #[inline(always)]
    fn next_event(&mut self) -> Result<Event, LimitError> {
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        self.search.insist_past(self.limit);
        let searcher = &self.searcher;
        Ok(self.search.next(|text: &H::Owned, range: Range<usize>, from, notes: &mut _| {
            searcher.find_at(text.borrow().part(range.start, range.end), from, notes)
        }))
    }

    fn check_limit(&mut self) -> Result<(), LimitError> {
        let needed = self.search.needed();
        if needed.len() > self.limit && !self.search.has_ended() {
            self.error =
                Some(LimitError { limit: self.limit, offset: self.in_stream(needed.start) });
        }
        self.error.clone().map_or(Ok(()), Err)
    }

    #[inline(always)]
    fn copy(&self, range: Range<usize>) -> StreamMatch<H> {
        StreamMatch::new(self.in_stream(range.start), self.search.text().raw(), range)
    }

    #[inline(always)]
    fn in_stream(&self, offset: usize) -> u64 {
        self.search.base() + offset as u64
    }

    #[inline(always)]
    fn in_window(&self, offset: u64) -> usize {
        (offset - self.search.base()) as usize
    }
}

/// The window has only a substitute for a byte that is not UTF-8.
static ALL_BYTES: [u8; 256] = {
    let (mut bytes, mut byte) = ([0; 256], 0);
    while byte < bytes.len() {
        bytes[byte] = byte as u8;
        byte += 1;
    }
    bytes
};

impl<H: Haystack + ?Sized> fmt::Debug for StreamSearch<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamSearch").field("passed", &self.passed).finish_non_exhaustive()
    }
}

impl LimitError {
    /// In bytes.
    #[must_use]
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Where in the stream the text begins that it would have to keep.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.offset
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { limit, offset } = self;
        write!(
            f,
            "at byte {offset}: the search would have to keep more than its limit of {limit} bytes"
        )?;
        if let mebibytes @ 1.. = *limit as u64 >> 20 {
            if mebibytes << 20 == *limit as u64 {
                write!(f, " ({mebibytes} MiB)")?;
            }
        }
        f.write_str(", since a match could still be going on")
    }
}

impl core::error::Error for LimitError {}
