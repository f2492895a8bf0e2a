//! The types of byte patterns, under the names that the `regex` crate gives them.
//!
//! ```
//! let found: det_regex::bytes::Match<'_> = det_regex::det_regex!(br"\xFF+").find(b"a\xFF").unwrap();
//! assert_eq!(found.as_bytes(), b"\xFF");
//! ```

#[cfg(feature = "alloc")]
#[doc(no_inline)]
pub use crate::{NoExpand, Replacer};

/// A [`Match`](crate::Match) in bytes.
///
/// ```
/// let found: Option<det_regex::bytes::Match<'_>> = det_regex::det_regex!(b"b").find(b"ab");
/// assert_eq!(found.unwrap().range(), 1..2);
/// ```
pub type Match<'t> = crate::Match<'t, [u8]>;

/// The [`Captures`](crate::Captures) of a byte pattern.
///
/// ```
/// let groups = det_regex::det_regex!(b"a(b)").captures(b"ab").unwrap();
/// let groups: &det_regex::bytes::Captures<'_> = &groups;
/// assert_eq!(&groups[1], b"b");
/// ```
pub type Captures<'t> = crate::Captures<'t, [u8]>;
