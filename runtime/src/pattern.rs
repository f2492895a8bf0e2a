//! The trait of the type that the macro makes for a pattern.

use core::ops::Deref;

use crate::captures::{Build, Captures, Layout};
use crate::haystack::{Haystack, Sealed};
use det_regex_engine::generated::{self, Generated};
use det_regex_engine::support::notes::Notes;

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

/// The groups, if all of `text` matches.
#[inline(always)]
pub(crate) fn whole_groups<P: Pattern>(text: &P::Text) -> Option<P::Captures<'_>> {
    let (bytes, notes) = (text.raw(), &mut Notes::default());
    filled::<P>(
        text,
        #[inline(always)]
        |slots| generated::groups::<P, false>(bytes, 0..bytes.len(), slots, notes),
    )
}

/// The groups of the match from `start`.
#[inline(always)]
pub(crate) fn prefix_groups<P: Pattern>(text: &P::Text, start: usize) -> Option<P::Captures<'_>> {
    filled::<P>(
        text,
        #[inline(always)]
        |slots| generated::prefix_groups::<P>(text.raw(), start, slots),
    )
}

/// The groups of the leftmost match from `from` on.
#[inline(always)]
pub(crate) fn groups_at<'t, P: Pattern>(
    text: &'t P::Text,
    from: usize,
    notes: &mut Notes,
) -> Option<P::Captures<'t>> {
    // Most lines have no match, and then no slot has to be written.
    let span =
        if P::FINDS_GROUPS { None } else { Some(generated::find::<P>(text.raw(), from, notes)?) };
    filled::<P>(
        text,
        #[inline(always)]
        |slots| match span {
            Some((start, end)) => {
                generated::groups::<P, true>(text.raw(), start..end, slots, notes)
            }
            None => generated::find_groups::<P>(text.raw(), from, slots, notes),
        },
    )
}
