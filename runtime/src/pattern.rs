//! The trait of the type that the macro makes for a pattern.

use core::ops::Deref;

use crate::captures::{Build, Captures, Layout};
use crate::haystack::{Haystack, Sealed};
use det_regex_engine::generated::{self, Generated};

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
pub trait Pattern: Generated {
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
    const SOURCE: &'static str;
    #[doc(hidden)]
    const LAYOUT: &'static Layout;
    /// Whether the text after a match can decide that it is one.
    #[doc(hidden)]
    const LOOKS_AHEAD: bool;
}

/// The groups whose offsets `fill` writes, if it finds a match in `text`.
#[inline(always)]
pub(crate) fn filled<P: Pattern>(
    text: &P::Text,
    fill: impl FnOnce(&mut [usize]) -> bool,
) -> Option<P::Captures<'_>> {
    let mut slots = P::Captures::__NO_SLOTS;
    if !fill(slots.as_mut().as_flattened_mut()) {
        return None;
    }
    let mut found = const { Some(P::Captures::__UNSET) };
    found.as_mut()?.__set(text, P::LAYOUT, &slots);
    found
}

/// The groups, if `start..end` matches.
#[inline(always)]
pub(crate) fn groups<P: Pattern, const COMPACT: bool>(
    text: &P::Text,
    start: usize,
    end: usize,
) -> Option<P::Captures<'_>> {
    filled::<P>(
        text,
        #[inline(always)]
        |slots| match COMPACT {
            true => generated::compact_groups::<P>(text.raw(), start, end, slots),
            false => generated::groups::<P, false>(text.raw(), start, end, slots),
        },
    )
}

/// The groups of the leftmost match from `from` on.
#[inline(always)]
pub(crate) fn groups_at<P: Pattern>(text: &P::Text, from: usize) -> Option<P::Captures<'_>> {
    // Most lines have no match, and then no slot has to be written.
    let span = if P::FINDS_GROUPS { None } else { Some(P::find_at(text.raw(), from)?) };
    filled::<P>(
        text,
        #[inline(always)]
        |slots| match span {
            Some((start, end)) => generated::compact_groups::<P>(text.raw(), start, end, slots),
            None => fill_groups::<P>(text.raw(), from, slots),
        },
    )
}

/// The same in `slots`, which are unset. Returns whether there is a match.
#[inline(always)]
pub(crate) fn fill_groups<P: Pattern>(text: &[u8], from: usize, slots: &mut [usize]) -> bool {
    if !P::FINDS_GROUPS {
        let Some((start, end)) = P::find_at(text, from) else { return false };
        return generated::compact_groups::<P>(text, start, end, slots);
    }
    P::groups_at(text, from, slots).map(|span| (slots[0], slots[1]) = span).is_some()
}
