//! What the macro generates for a pattern, and the ways to run it.

mod search;

use core::ops::Range;
use det_regex_core::reach::Reach;
use det_regex_core::table::Table;
use det_regex_core::utf8;

use crate::cursor::short::{self, ShortTexts};
use crate::cursor::{Cursor, Mode, Outcome, Resume};
use crate::partial::Partial;
use crate::resumable::Resumable;
use crate::search::Search;
#[cfg(feature = "alloc")]
use crate::search::rereading;
use crate::stream::carry::Carry;
use crate::stream::failure::Failure;
use crate::support::budget::Budget;
use crate::support::notes::{Notepad, Notes};
use search::{Span, WithGroups};

/// The part of a pattern that says whether a whole text matches, which is all that a `fn` has.
pub trait Whole: ShortTexts {
    /// The shortest and longest match in bytes; a longest of `u32::MAX` is no limit.
    const LENGTHS: (u32, u32);
    /// Whether it has a long look-around, or [rereads](Generated::REREADS).
    const TAKES_NOTES: bool = false;

    /// `COMPACT` code inlines just the first vector of each scan. That of a search is, unless it tries
    /// most offsets.
    fn whole<const COMPACT: bool>(cursor: &mut Cursor<'_>);
}

pub trait Generated: Whole + Sized + 'static {
    type Resumable: Resumable + Clone;
    type Carry: Carry;

    const IS_UTF8: bool;

    /// Two for each group, and for each name that several share.
    const SLOTS: usize;
    const SEARCH: &'static Search;
    /// Whether every match is a whole text.
    const IS_ANCHORED: bool = false;
    /// Whether one pass finds both a match and its groups.
    const FINDS_GROUPS: bool = false;
    /// Whether `groups` does that from one start.
    const FILLS_PREFIX: bool = false;

    /// Its program, if one search after another can read far past their matches.
    const REREADS: Option<&'static Table> = None;
    const REACH: Reach = Reach::NONE;
    /// The compile error for a stream, if that needs a heap which the pattern does not have.
    const STREAM_ERROR: Option<&'static str> = None;

    /// The table of what `streamed` runs.
    fn table() -> &'static Table;

    /// For a text that may go on. Only the patterns that a user can name have it.
    fn partial() -> &'static Partial {
        unreachable!("this pattern is a part of a derive or of a set")
    }

    #[inline(always)]
    fn streamed<const COMPACT: bool>(cursor: &mut Cursor<'_>) {
        Self::whole::<COMPACT>(cursor);
    }

    #[inline(always)]
    fn prefix<const COMPACT: bool>(cursor: &mut Cursor<'_>) {
        Self::whole::<COMPACT>(cursor);
    }

    #[inline(always)]
    fn groups<const COMPACT: bool>(cursor: &mut Cursor<'_>) {
        cursor.deliver(&[]);
    }

    /// Nested loops that make the tries of the general engine, until their budget runs out.
    #[inline(always)]
    fn loops<const COMPACT: bool>(_: &mut Cursor<'_>, _: &mut Budget) {}

    /// Replaces the markers in the `slots` of a match by the groups of its look-arounds.
    #[inline(always)]
    fn fill_arounds(_: &[u8], _: Range<usize>, _: &mut [usize], _: Notepad<'_>) {}

    /// The span of the leftmost match from `from` on.
    fn find_at(text: &[u8], from: usize, notes: Notepad<'_>) -> Option<(usize, usize)> {
        find_by_tries::<Self>(text, from, notes)
    }

    /// The same with its groups, where [`Self::FINDS_GROUPS`]. Look-arounds have only left their markers.
    #[inline(always)]
    fn groups_at(
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> Option<(usize, usize)> {
        let may_match =
            fits(text.len(), Self::LENGTHS) && Self::SEARCH.filter.allows_text_start(text, from);
        (may_match && compact_groups::<Self>(text, 0..text.len(), slots, notes))
            .then_some((0, text.len()))
    }
}

#[inline(always)]
fn notepad<W: Whole>(notes: &mut Notes) -> Notepad<'_> {
    if W::TAKES_NOTES { Notepad::on(notes) } else { Notepad::NONE }
}

/// `notes` in a form that shows the optimiser where there are none.
#[inline(always)]
fn kept_by<W: Whole>(notes: Notepad<'_>) -> Notepad<'_> {
    if W::TAKES_NOTES { notes } else { Notepad::NONE }
}

/// The leftmost match from `from` on. No earlier search with these `notes` has ended after `from`.
#[inline(always)]
pub fn find<G: Generated>(text: &[u8], from: usize, notes: &mut Notes) -> Option<(usize, usize)> {
    let notes = notepad::<G>(notes);
    #[cfg(feature = "alloc")]
    if let Some(program) = const { G::REREADS } {
        return rereading::find_next(program, text, from, notes, || G::find_at(text, from, notes));
    }
    G::find_at(text, from, notes)
}

/// The same, with the groups in `slots`, which are unset. Returns whether there is a match.
#[inline(always)]
pub fn find_groups<G: Generated>(
    text: &[u8],
    from: usize,
    slots: &mut [usize],
    notes: &mut Notes,
) -> bool {
    if const { !G::FINDS_GROUPS } {
        let Some((start, end)) = find::<G>(text, from, notes) else { return false };
        return groups::<G, true>(text, start..end, slots, notes);
    }
    let (notes, mut has_groups) = (notepad::<G>(notes), false);
    let mut search = || {
        has_groups = true;
        G::groups_at(text, from, slots, notes)
    };
    let found = match const { G::REREADS } {
        #[cfg(feature = "alloc")]
        Some(program) => rereading::find_next(program, text, from, notes, search),
        _ => search(),
    };
    let Some((start, end)) = found else { return false };
    if const { G::REREADS.is_some() } && !has_groups {
        compact_groups::<G>(text, start..end, slots, notes);
    }
    finish_groups::<G>(text, start..end, slots, notes);
    true
}

/// [`Generated::find_at`] for a machine.
#[inline(always)]
pub fn find_by_tries<G: Generated>(
    text: &[u8],
    from: usize,
    notes: Notepad<'_>,
) -> Option<(usize, usize)> {
    if G::IS_ANCHORED {
        let is_allowed = G::SEARCH.filter.allows_text_start(text, from);
        return (is_allowed && is_full_match::<G>(text)).then_some((0, text.len()));
    }
    search::find::<G, Span>(text, from, &mut [], notes)
}

/// [`Generated::groups_at`] for a one-pass machine, whose tries fill the groups.
pub fn find_in_one_pass<G: Generated>(
    text: &[u8],
    from: usize,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Option<(usize, usize)> {
    search::find::<G, WithGroups>(text, from, slots, notes)
}

/// A [`LoopsTry`](crate::search::general::LoopsTry) by [`Generated::loops`].
pub fn try_by_loops<G: Generated>(
    text: &[u8],
    budget: &mut Budget,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Option<usize> {
    let slots = slots.get_mut(..G::SLOTS).unwrap_or_default();
    let mut cursor =
        Cursor::for_search(text, budget.start()).with_slots(slots).with_notes(kept_by::<G>(notes));
    G::loops::<true>(&mut cursor, budget);
    budget.reach(cursor.at);
    cursor.accepted()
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
    let notes = &mut Notes::default();
    let mut cursor = Cursor::new(text, 0, Mode::Whole).with_notes(notepad::<W>(notes));
    W::whole::<false>(&mut cursor);
    cursor.took_all()
}

/// Whether a match can start at `start`.
#[inline(always)]
fn is_start<G: Generated>(text: &[u8], start: usize) -> bool {
    match text.get(start) {
        Some(&byte) => !(G::IS_UTF8 && start > 0 && utf8::is_continuation(byte)),
        None => start == text.len(),
    }
}

/// The end of the match from `start`.
#[inline(always)]
pub fn prefix<G: Generated>(text: &[u8], start: usize) -> Option<usize> {
    if !is_start::<G>(text, start) {
        return None;
    }
    let notes = &mut Notes::default();
    let mut cursor = Cursor::new(text, start, Mode::Prefix).with_notes(notepad::<G>(notes));
    G::prefix::<false>(&mut cursor);
    cursor.accepted()
}

/// Fills `slots` with the groups of the match from `start`, and returns whether there is one.
#[inline(always)]
pub fn prefix_groups<G: Generated>(text: &[u8], start: usize, slots: &mut [usize]) -> bool {
    is_start::<G>(text, start) && attempt::<G>(text, start, slots).accepted.is_some()
}

/// The same at the start of a text that may go on. It fails unless no more text could change the match.
#[inline(always)]
pub fn partial_groups<G: Generated>(text: &[u8], slots: &mut [usize]) -> Result<(), Failure> {
    let Outcome { reached, accepted } = attempt::<G>(text, 0, slots);
    match accepted {
        Some(_) if G::partial().is_clearly_closed(reached, text.len()) => Ok(()),
        _ => G::partial().settle(text),
    }
}

#[inline(always)]
fn attempt<G: Generated>(text: &[u8], start: usize, slots: &mut [usize]) -> Outcome {
    let notes = &mut Notes::default();
    let notes = notepad::<G>(notes);
    let mut cursor = Cursor::new(text, start, Mode::Prefix).with_notes(notes);
    if const { G::FILLS_PREFIX } {
        cursor = cursor.with_slots(&mut slots[..G::SLOTS]);
        G::groups::<false>(&mut cursor);
    } else {
        G::prefix::<false>(&mut cursor);
    }
    let outcome = Outcome { reached: cursor.at, accepted: cursor.accepted() };
    if let Some(end) = outcome.accepted {
        if const { !G::FILLS_PREFIX } {
            compact_groups::<G>(text, start..end, slots, notes);
        }
        finish_groups::<G>(text, start..end, slots, notes);
    }
    outcome
}

/// Fills `slots` with the groups, if `span` matches. A pattern without groups takes that on trust.
#[inline(always)]
pub fn groups<G: Generated, const COMPACT: bool>(
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: &mut Notes,
) -> bool {
    let notes = notepad::<G>(notes);
    let is_match = match COMPACT {
        true => compact_groups::<G>(text, span.clone(), slots, notes),
        false => run_groups::<G, false>(text, span.clone(), slots, notes),
    };
    if is_match {
        finish_groups::<G>(text, span, slots, notes);
    }
    is_match
}

#[inline(always)]
fn run_groups<G: Generated, const COMPACT: bool>(
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> bool {
    let mut cursor =
        Cursor::for_groups(text, span.start, span.end, slots).with_notes(kept_by::<G>(notes));
    G::groups::<COMPACT>(&mut cursor);
    cursor.has_accepted()
}

/// For a search. Were the machine inlined, a function with many patterns would take the optimiser minutes.
#[inline(always)]
fn compact_groups<G: Generated>(
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> bool {
    #[inline(never)]
    fn apart<G: Generated>(
        text: &[u8],
        span: Range<usize>,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> bool {
        slots
            .get_mut(..G::SLOTS)
            .is_some_and(|slots| run_groups::<G, true>(text, span, slots, notes))
    }
    if const { G::SLOTS == 2 } {
        run_groups::<G, true>(text, span, slots, notes)
    } else {
        apart::<G>(text, span, slots, notes)
    }
}

/// Adds the groups that the engines leave out: the match itself, and those in look-arounds.
#[inline(always)]
fn finish_groups<G: Generated>(
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: Notepad<'_>,
) {
    if let [first, second, ..] = slots {
        (*first, *second) = (span.start, span.end);
    }
    G::fill_arounds(text, span, slots, notes);
}

/// Runs the generated code from the middle of a stream, and returns its last checkpoint.
pub fn resume<G: Generated>(from: Resume<'_>) -> (usize, usize) {
    let mut cursor = Cursor::resuming(from);
    G::streamed::<false>(&mut cursor);
    cursor.checkpoint
}
