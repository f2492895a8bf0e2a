//! What the macro generates for a pattern, and the ways to run it.

use core::ops::Deref;

use crate::captures::Build;
use crate::engine::Core;
use crate::engine::cursor::{Cursor, Mode, Resume};
use crate::engine::short::{self, Masks, Short};
use crate::engine::table::Table;
use crate::haystack::Sealed;
use crate::search::Search;
use crate::simd::HAS_WINDOWS;
use crate::{Captures, Haystack};

/// The type that [`det_regex!`](crate::det_regex) makes for one pattern. Use it as a bound, to
/// take any [`Regex`](crate::Regex) at full speed; only the macro can implement it.
///
/// ```
/// use det_regex::{Pattern, Regex, det_regex};
///
/// fn count<P: Pattern<Text = str>>(pattern: Regex<P>, lines: &[&str]) -> usize {
///     lines.iter().filter(|line| pattern.is_full_match(line)).count()
/// }
/// assert_eq!(count(det_regex!("[0-9]+"), &["1", "x", "23"]), 2);
/// ```
pub trait Pattern: Whole + 'static {
    /// `str`, or `[u8]` for a byte-string pattern.
    type Text: Haystack + ?Sized;

    /// The groups of a match: a field for each name, and all of [`Captures`] through `Deref`.
    type Captures<'t>: Deref<Target = Captures<'t, Self::Text>>
        + Build<'t, Self::Text>
        + Copy
        + Send
        + Sync
        + core::fmt::Debug;

    #[doc(hidden)]
    type Core: Core;

    #[doc(hidden)]
    const SPEC: &'static Spec;

    #[doc(hidden)]
    #[inline(always)]
    fn prefix(cursor: &mut Cursor<'_>) {
        Self::whole(cursor);
    }

    #[doc(hidden)]
    #[inline(always)]
    fn groups(cursor: &mut Cursor<'_>) {
        cursor.deliver(&[]);
    }
}

/// The part of a pattern that says whether a whole text matches, which is all that a `fn` has.
#[doc(hidden)]
pub trait Whole {
    /// The shortest and longest match in bytes; a longest of `u32::MAX` is no limit.
    const LENGTHS: (u32, u32);
    const SHORT: Short = Short::None;
    /// Whether `whole` may call a shared routine for each scan, once short texts are taken care of.
    const CALLS_SCANS: bool = false;

    fn whole(cursor: &mut Cursor<'_>);

    #[inline(always)]
    fn short(_: &Masks) -> u64 {
        0
    }
}

/// The constant facts of a pattern.
#[doc(hidden)]
pub struct Spec {
    pub source: &'static str,
    /// The number of groups, the whole match included.
    pub groups: usize,
    /// Each name and its variable.
    pub names: &'static [(&'static str, usize)],
    pub table: &'static Table,
    pub search: Search,
}

#[inline(always)]
pub const fn fits(length: usize, (min, max): (u32, u32)) -> bool {
    length as u64 >= min as u64 && (max == u32::MAX || length as u64 <= max as u64)
}

/// Asks the code for short texts first, where there is any.
#[inline(always)]
pub fn is_full_match<W: Whole>(text: &[u8]) -> bool {
    if !fits(text.len(), W::LENGTHS) {
        return false;
    }
    if let Some(answer) = short::matches::<W>(text) {
        return answer;
    }
    let mut cursor = Cursor::new(text, 0, Mode::Whole);
    cursor.calls_scans = W::CALLS_SCANS && HAS_WINDOWS;
    W::whole(&mut cursor);
    cursor.took_all()
}

/// The end of the match that starts at `start`, or how far the matcher read to find none.
#[inline(always)]
pub(crate) fn prefix<P: Pattern>(text: &[u8], start: usize) -> Result<usize, usize> {
    let mut cursor = Cursor::new(text, start, Mode::Prefix);
    P::prefix(&mut cursor);
    cursor.accepted().ok_or(cursor.at)
}

/// The groups, if `start..end` matches. A pattern without groups takes that on trust.
#[inline(always)]
pub(crate) fn groups<P: Pattern>(
    text: &P::Text,
    start: usize,
    end: usize,
) -> Option<P::Captures<'_>> {
    P::Captures::build(
        text,
        P::SPEC,
        #[inline(always)]
        |slots| {
            let mut cursor = Cursor::for_groups(text.raw(), start, end, slots);
            P::groups(&mut cursor);
            let matched = cursor.accepted().is_some();
            if let [first, second, ..] = slots {
                (*first, *second) = (start, end);
            }
            matched
        },
    )
}

/// Runs the generated code from the middle of a stream, and returns its last checkpoint.
pub(crate) fn resume<P: Pattern>(from: Resume<'_>) -> (usize, usize) {
    let mut cursor = Cursor::resuming(from);
    P::whole(&mut cursor);
    cursor.checkpoint
}
