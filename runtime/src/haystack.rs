//! The two kinds of text.

use core::fmt::{self, Debug, Formatter, Write};

/// What a pattern matches: `str`, or `[u8]` for a byte-string pattern. No other type can have it.
///
/// ```
/// use det_regex::{Haystack, Match, det_regex};
///
/// fn length<H: Haystack + ?Sized>(found: Option<Match<'_, H>>) -> usize {
///     found.map_or(0, |found| found.len())
/// }
/// assert_eq!(length(det_regex!("b+").find("abb")), length(det_regex!(b"b+").find(b"abb")));
/// ```
pub trait Haystack: Sealed + AsRef<Self> + Debug + Eq + Sync + 'static {}

impl Haystack for str {}
impl Haystack for [u8] {}

#[cfg(feature = "alloc")]
pub trait Owning:
    alloc::borrow::ToOwned<Owned: det_regex_engine::partial::window::Storage>
{
}
#[cfg(not(feature = "alloc"))]
pub trait Owning {}

impl Owning for str {}
impl Owning for [u8] {}

pub trait Sealed: Owning + 'static {
    const IS_UTF8: bool;
    const EMPTY: &'static Self;

    fn raw(&self) -> &[u8];

    /// The part between two offsets that a matcher gave, which are always in range.
    fn part(&self, start: usize, end: usize) -> &Self;

    /// Writes it in quotation marks, with escapes for what is not printable or not UTF-8.
    fn quote(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.raw().utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\x01'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x19' | '\x7F' => {
                        write!(f, r"\x{:02x}", u32::from(character))
                    }
                    _ => write!(f, "{}", character.escape_debug()),
                }?;
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, r"\x{byte:02x}"))?;
        }
        f.write_char('"')
    }

    #[cfg(feature = "alloc")]
    fn buffer(capacity: usize) -> Self::Owned;

    #[cfg(feature = "alloc")]
    fn append_to(&self, buffer: &mut Self::Owned);
}

impl Sealed for str {
    const IS_UTF8: bool = true;
    const EMPTY: &'static Self = "";

    fn quote(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.fmt(f)
    }

    #[inline]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn part(&self, start: usize, end: usize) -> &Self {
        debug_assert!(self.get(start..end).is_some(), "a matcher gave a span outside its text");
        self.get(start..end).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    fn buffer(capacity: usize) -> Self::Owned {
        alloc::string::String::with_capacity(capacity)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn append_to(&self, buffer: &mut Self::Owned) {
        buffer.push_str(self);
    }
}

impl Sealed for [u8] {
    const IS_UTF8: bool = false;
    const EMPTY: &'static Self = &[];

    #[inline]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline]
    fn part(&self, start: usize, end: usize) -> &Self {
        debug_assert!(self.get(start..end).is_some(), "a matcher gave a span outside its text");
        self.get(start..end).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    fn buffer(capacity: usize) -> Self::Owned {
        alloc::vec::Vec::with_capacity(capacity)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn append_to(&self, buffer: &mut Self::Owned) {
        buffer.extend_from_slice(self);
    }
}
