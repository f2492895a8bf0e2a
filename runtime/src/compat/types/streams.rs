//! The searches of a `Regex` in a stream.

#[cfg(feature = "std")]
use std::io::{self, Read, Write};

#[cfg(feature = "std")]
use super::{Captures, Replacer};
use super::{Regex, Text};
#[cfg(feature = "std")]
use crate::StreamMatches;
use crate::StreamSearch;

/// A pattern that was read at run time cannot say which attempts are open. With one, these keep all of the
/// text and find nothing until that has ended.
impl Regex {
    /// See [`det_regex::Regex::stream_search`](crate::Regex::stream_search).
    #[must_use]
    pub fn stream_search(&self) -> StreamSearch<Text> {
        StreamSearch::new(self.__searcher.clone())
    }

    /// See [`det_regex::Regex::stream_find_iter`](crate::Regex::stream_find_iter).
    #[cfg(feature = "std")]
    pub fn stream_find_iter<R: Read>(&self, reader: R) -> StreamMatches<R, Text> {
        StreamMatches::new(self.stream_search(), reader)
    }

    /// See [`det_regex::Regex::stream_replace_all`](crate::Regex::stream_replace_all).
    ///
    /// # Errors
    ///
    /// Those of the reader and the writer, and a [`LimitError`](crate::LimitError).
    #[cfg(feature = "std")]
    pub fn stream_replace_all(
        &self,
        reader: impl Read,
        writer: impl Write,
        with: impl Replacer,
    ) -> io::Result<()> {
        self.stream_replace_all_within(crate::stream_search::DEFAULT_LIMIT, reader, writer, with)
    }

    /// The same with another limit on the bytes that it keeps.
    ///
    /// # Errors
    ///
    /// As above.
    #[cfg(feature = "std")]
    pub fn stream_replace_all_within(
        &self,
        limit: usize,
        reader: impl Read,
        writer: impl Write,
        mut with: impl Replacer,
    ) -> io::Result<()> {
        let search = self.stream_search().with_limit(limit);
        if let Some(fixed) = with.no_expansion() {
            return search.replace_by(reader, writer, &fixed);
        }
        search.replace_all(reader, writer, |found, out| {
            let groups =
                found.groups(|text, start| self.captures_at(text, start), Captures::get_match);
            groups.inspect(|groups| with.replace_append(groups, out));
        })
    }
}
