//! One match in a stream.

use alloc::boxed::Box;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::haystack::{Haystack, Sealed};

/// A match of up to this many bytes needs no allocation.
const INLINE_BYTES: usize = 32;

/// One match in a stream, with a copy of its text. Offsets are in bytes from the start of the stream.
///
/// ```
/// let found = det_regex::det_regex!("b+").stream_find_iter(&b"abbc"[..]).next().unwrap()?;
/// assert_eq!((found.range(), found.as_str()), (1..3, "bb"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct StreamMatch<H: Haystack + ?Sized = str> {
    start: u64,
    length: usize,
    /// It begins with a short match.
    inline: [u8; INLINE_BYTES],
    boxed: Option<Box<[u8]>>,
    kind: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> StreamMatch<H> {
    #[inline(always)]
    pub(super) fn new(start: u64, text: &[u8], range: Range<usize>) -> Self {
        let mut found = Self {
            start,
            length: range.len(),
            inline: [0; INLINE_BYTES],
            boxed: None,
            kind: PhantomData,
        };
        match text[range.start..].first_chunk() {
            _ if range.len() > INLINE_BYTES => found.boxed = Some(text[range].into()),
            // A copy of a fixed size needs no call.
            Some(block) => found.inline = *block,
            None => found.inline[..range.len()].copy_from_slice(&text[range]),
        }
        found
    }

    /// The offset of the first byte.
    #[must_use]
    pub fn start(&self) -> u64 {
        self.start
    }

    /// The offset just after the last byte.
    #[must_use]
    pub fn end(&self) -> u64 {
        self.start + self.length as u64
    }

    /// Both offsets.
    #[must_use]
    pub fn range(&self) -> Range<u64> {
        self.start..self.end()
    }

    /// The bytes that have matched.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        self.boxed.as_deref().unwrap_or_else(|| &self.inline[..self.length])
    }
}

impl StreamMatch<str> {
    /// The text that has matched.
    #[must_use]
    pub fn as_str(&self) -> &str {
        core::str::from_utf8(self.as_bytes()).unwrap_or_default()
    }
}

impl<H: Haystack + ?Sized> Clone for StreamMatch<H> {
    fn clone(&self) -> Self {
        Self { boxed: self.boxed.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> PartialEq for StreamMatch<H> {
    fn eq(&self, other: &Self) -> bool {
        (self.start, self.as_bytes()) == (other.start, other.as_bytes())
    }
}

impl<H: Haystack + ?Sized> Eq for StreamMatch<H> {}

impl<H: Haystack + ?Sized> fmt::Debug for StreamMatch<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = det_regex_core::shims::Formatted(|f| self.as_bytes().quote(f));
        f.debug_struct("StreamMatch")
            .field("range", &self.range())
            .field("text", &format_args!("{text}"))
            .finish()
    }
}
