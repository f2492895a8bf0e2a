//! Searches and replacements over `std::io`.

use alloc::boxed::Box;
use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use std::io::{self, ErrorKind, Read, Write};

use det_regex_engine::partial::window::Storage;

use super::{DEFAULT_LIMIT, LimitError, Step, StreamMatch, StreamSearch};
use crate::found::Match;
use crate::haystack::Haystack;
use crate::{AnyRegex, Pattern, Regex, Replacer};

/// What is asked of a reader at a time. With its copy in the window, it fits the processor's second cache.
const CHUNK_BYTES: usize = 64 << 10;

/// The iterator of [`Regex::stream_find_iter`].
///
/// After an error of the reader it goes on where it was, as it can after `WouldBlock`. After a
/// [`LimitError`] it has ended.
///
/// ```
/// let numbers = det_regex::det_regex!("[0-9]+").stream_find_iter(&b"1 22"[..]).with_limit(1 << 10);
/// assert_eq!(numbers.count(), 2);
/// ```
pub struct StreamMatches<R, H: Haystack + ?Sized = str> {
    search: StreamSearch<H>,
    source: Source<R>,
}

struct Source<R> {
    reader: R,
    chunk: Box<[u8]>,
}

/// A match that is to be replaced.
pub(crate) struct Found<'s, H: Haystack + ?Sized> {
    search: &'s StreamSearch<H>,
    range: Range<usize>,
}

impl<P: Pattern> Regex<P> {
    /// Every match in what `reader` gives. They are those of [`find_iter`](Self::find_iter) on all of it, each as
    /// soon as it is certain. It keeps only the text that it still needs, up to 64 MiB. For a text pattern, bytes that
    /// are not UTF-8 match nothing.
    ///
    /// ```
    /// let mut ends = Vec::new();
    /// for found in det_regex::det_regex!("[0-9]+").stream_find_iter(&b"1 \xFF 22"[..]) {
    ///     ends.push(found?.end());
    /// }
    /// assert_eq!(ends, [1, 6]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn stream_find_iter<R: Read>(&self, reader: R) -> StreamMatches<R, P::Text> {
        StreamMatches::new(self.stream_search(), reader)
    }

    /// Copies `reader` to `writer`, with each of those matches replaced. It writes and flushes all that is certain
    /// before each read.
    ///
    /// # Errors
    ///
    /// Those of the reader and the writer, but for an interruption, and a [`LimitError`]. What has been written
    /// is then the start of the whole output.
    ///
    /// ```
    /// let mut out = Vec::new();
    /// det_regex::det_regex!(r"(key)=\w+").stream_replace_all(&b"a key=b c"[..], &mut out, "$1=***")?;
    /// assert_eq!(out, b"a key=*** c");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn stream_replace_all(
        &self,
        reader: impl Read,
        writer: impl Write,
        with: impl Replacer<P::Text>,
    ) -> io::Result<()> {
        self.stream_replace_all_within(DEFAULT_LIMIT, reader, writer, with)
    }

    /// The same with another limit on the bytes that it keeps.
    ///
    /// # Errors
    ///
    /// As above.
    pub fn stream_replace_all_within(
        &self,
        limit: usize,
        reader: impl Read,
        writer: impl Write,
        mut with: impl Replacer<P::Text>,
    ) -> io::Result<()> {
        let search = self.stream_search().with_limit(limit);
        if let Some(fixed) = with.no_expansion() {
            return search.replace_by(reader, writer, &fixed);
        }
        search.replace_all(reader, writer, |found, out| {
            let groups =
                found.groups(|text, start| self.captures_at(text, start), |it| it.get_match());
            groups.inspect(|groups| with.replace_append(groups, out));
        })
    }
}

impl<H: Haystack + ?Sized> AnyRegex<H> {
    /// See [`Regex::stream_find_iter`].
    pub fn stream_find_iter<R: Read>(&self, reader: R) -> StreamMatches<R, H> {
        StreamMatches::new(self.stream_search(), reader)
    }

    /// See [`Regex::stream_replace_all`].
    ///
    /// # Errors
    ///
    /// Those of the reader and the writer, and a [`LimitError`].
    pub fn stream_replace_all(
        &self,
        reader: impl Read,
        writer: impl Write,
        with: impl Replacer<H>,
    ) -> io::Result<()> {
        self.stream_replace_all_within(DEFAULT_LIMIT, reader, writer, with)
    }

    /// The same with another limit on the bytes that it keeps.
    ///
    /// # Errors
    ///
    /// As above.
    pub fn stream_replace_all_within(
        &self,
        limit: usize,
        reader: impl Read,
        writer: impl Write,
        mut with: impl Replacer<H>,
    ) -> io::Result<()> {
        let search = self.stream_search().with_limit(limit);
        if let Some(fixed) = with.no_expansion() {
            return search.replace_by(reader, writer, &fixed);
        }
        search.replace_all(reader, writer, |found, out| {
            let groups =
                found.groups(|text, start| self.captures_at(text, start), |it| it.get_match());
            groups.inspect(|groups| with.replace_append(groups, out));
        })
    }
}

impl<R: Read> Source<R> {
    fn new(reader: R) -> Self {
        Self { reader, chunk: alloc::vec![0; CHUNK_BYTES].into() }
    }

    #[inline(never)]
    fn feed<H: Haystack + ?Sized>(&mut self, search: &mut StreamSearch<H>) -> io::Result<()> {
        loop {
            match self.reader.read(&mut self.chunk) {
                Ok(0) => search.finish(),
                Ok(length) => search.feed(&self.chunk[..length]),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            return Ok(());
        }
    }
}

impl<R: Read, H: Haystack + ?Sized> StreamMatches<R, H> {
    pub(crate) fn new(search: StreamSearch<H>, reader: R) -> Self {
        Self { search, source: Source::new(reader) }
    }

    /// Sets the most bytes that it keeps from one read to the next. That is 64 MiB at first.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { search: self.search.with_limit(bytes), ..self }
    }
}

impl<R: Read, H: Haystack + ?Sized> Iterator for StreamMatches<R, H> {
    type Item = io::Result<StreamMatch<H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.search.error.is_none() {
            match self.search.next_match() {
                Ok(Some(found)) => return Some(Ok(found)),
                Ok(None) if self.search.search.has_ended() => break,
                Ok(None) => {}
                Err(error) => return Some(Err(error.into())),
            }
            if let Err(error) = self.source.feed(&mut self.search) {
                return Some(Err(error));
            }
        }
        None
    }
}

impl<R: Read, H: Haystack + ?Sized> FusedIterator for StreamMatches<R, H> {}

impl<R, H: Haystack + ?Sized> fmt::Debug for StreamMatches<R, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("StreamMatches").field(&self.search).finish()
    }
}

impl<H: Haystack + ?Sized> StreamSearch<H> {
    pub(crate) fn replace_by(
        self,
        reader: impl Read,
        writer: impl Write,
        fixed: &H,
    ) -> io::Result<()> {
        self.replace_all(reader, writer, |_, out| fixed.append_to(out))
    }

    pub(crate) fn replace_all(
        mut self,
        reader: impl Read,
        writer: impl Write,
        mut replace: impl FnMut(Found<'_, H>, &mut H::Owned),
    ) -> io::Result<()> {
        let (mut source, mut replacement) = (Source::new(reader), H::Owned::default());
        let mut out = io::BufWriter::with_capacity(CHUNK_BYTES, writer);
        let mut copy = || loop {
            match self.next_step()? {
                Some(Step::Between(range)) => out.write_all(&self.search.text().raw()[range])?,
                Some(Step::Invalid(_, byte)) => out.write_all(&[byte])?,
                Some(Step::Match(range)) => {
                    replacement.remove_first(replacement.raw().len());
                    replace(Found { search: &self, range }, &mut replacement);
                    out.write_all(replacement.raw())?;
                }
                None if self.search.has_ended() => return out.flush(),
                None => out.flush().and_then(|()| source.feed(&mut self))?,
            }
        };
        let outcome: io::Result<()> = copy();
        if self.error.is_some() {
            out.flush()?;
        }
        // Dropping it would write again after an error of the writer.
        drop(out.into_parts());
        outcome
    }
}

impl<'s, H: Haystack + ?Sized> Found<'s, H> {
    /// Its groups, by a search that finds it again. `whole` gives the match of some groups.
    pub fn groups<G>(
        &self,
        captures_at: impl Fn(&'s H, usize) -> Option<G>,
        whole: impl Fn(&G) -> Match<'s, H>,
    ) -> Option<G> {
        let (search, Range { start, end }) = (&self.search.search, self.range.clone());
        let text: &H = search.text().borrow();
        let within = |view: Range<usize>| {
            let groups = captures_at(text.part(view.start, view.end), start - view.start)?;
            Some(groups).filter(|it| whole(it).range() == (start - view.start..end - view.start))
        };
        search.views(&self.range).into_iter().find_map(within)
    }
}

impl From<LimitError> for io::Error {
    fn from(error: LimitError) -> Self {
        Self::new(ErrorKind::OutOfMemory, error)
    }
}
