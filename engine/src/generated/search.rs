//! The search of a pattern whose tries a machine makes.
//!
//! Where hits are close together, the whole loop is compiled for the pattern. Otherwise only the way
//! to the first try is, and all such patterns share the rest.

use core::ops::Range;

use det_regex_core::size;

use super::{Generated, kept_by};
use crate::cursor::Cursor;
use crate::lazy::Swept;
use crate::search::filter::{FirstStart, Probe};
use crate::search::{Failed, Query, Search};
use crate::support::meter::{self, Work};
use crate::support::notes::Notepad;

/// What a try is for.
pub(crate) trait Wanted {
    const HAS_GROUPS: bool;

    fn run<G: Generated, const COMPACT: bool>(
        text: &[u8],
        start: usize,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> Result<usize, usize>;
}

pub(crate) enum Span {}

/// For a one-pass machine.
pub(crate) enum WithGroups {}

impl Wanted for Span {
    const HAS_GROUPS: bool = false;

    #[inline(always)]
    fn run<G: Generated, const COMPACT: bool>(
        text: &[u8],
        start: usize,
        _: &mut [usize],
        notes: Notepad<'_>,
    ) -> Result<usize, usize> {
        let mut cursor = Cursor::for_search(text, start).with_notes(notes);
        G::prefix::<COMPACT>(&mut cursor);
        outcome(&cursor, start)
    }
}

impl Wanted for WithGroups {
    const HAS_GROUPS: bool = true;

    #[inline(always)]
    fn run<G: Generated, const COMPACT: bool>(
        text: &[u8],
        start: usize,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> Result<usize, usize> {
        let mut cursor = Cursor::for_search(text, start)
            .with_notes(notes)
            .with_slots(slots.get_mut(..G::SLOTS).ok_or(start)?);
        G::groups::<COMPACT>(&mut cursor);
        outcome(&cursor, start)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn outcome(cursor: &Cursor<'_>, start: usize) -> Result<usize, usize> {
    meter::count(Work::Tries, 1 + cursor.at - start);
    cursor.notes.reach(cursor.at);
    cursor.accepted().ok_or(cursor.at)
}

/// The end of the match from a start, or how far it read to find none.
type Try = fn(&[u8], usize, &mut [usize], Notepad<'_>) -> Result<usize, usize>;

#[inline(never)]
fn compact_try<G: Generated, W: Wanted>(
    text: &[u8],
    start: usize,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Result<usize, usize> {
    W::run::<G, true>(text, start, slots, kept_by::<G>(notes))
}

/// The leftmost match from `from` on. The tests on constants spare rustc the other branches.
#[inline(always)]
pub(crate) fn find<G: Generated, W: Wanted>(
    text: &[u8],
    from: usize,
    slots: &mut [usize],
    notes: Notepad<'_>,
) -> Option<(usize, usize)> {
    let notes = kept_by::<G>(notes);
    let (search, last_start) = (G::SEARCH, text.len().checked_sub(size(G::LENGTHS.0))?);
    let query = Query {
        text,
        notes,
        from,
        last_start,
        first_hit: None,
        is_utf8: G::IS_UTF8,
        tries_fill_groups: W::HAS_GROUPS,
    };
    if const { matches!(G::SEARCH.filter.probe, Probe::TextStart(_)) } {
        let is_allowed = search.filter.allows_text_start(text, from);
        return if is_allowed {
            Some((0, compact_try::<G, W>(text, 0, slots, notes).ok()?))
        } else {
            None
        };
    }
    if const { matches!(G::SEARCH.filter.probe, Probe::Outside(_) | Probe::Anywhere) } {
        return search.find::<true>(
            query,
            #[inline(always)]
            |text, start| {
                W::run::<G, false>(text, start, slots, notes)
                    .map_err(|reached| Failed::after_reading(start..reached))
            },
        );
    }
    if const { G::SEARCH.sweeps_back_first } && from <= last_start {
        match search.sweep(text, from, 0, notes) {
            Swept::Found(start, end) if !W::HAS_GROUPS => return Some((start, end)),
            Swept::Found(start, _) => {
                return Some((start, compact_try::<G, W>(text, start, slots, notes).ok()?));
            }
            Swept::NoneBefore(_) => return None,
            Swept::GaveUp => {}
        }
    }
    let hit = search.filter.first_hit::<false>(text, from)?;
    notes.reach(hit);
    let failed = match search.filter.first_start(&query, hit) {
        FirstStart::At(start) => match compact_try::<G, W>(text, start, slots, notes) {
            Ok(end) => return Some((start, end)),
            Err(_) if start >= last_start => return None,
            Err(reached) => Some(start..reached),
        },
        FirstStart::NotAtHit if const { G::SEARCH.ends_with_text() } => return None,
        _ => None,
    };
    from_first_hit(
        search,
        compact_try::<G, W>,
        Query { first_hit: Some(hit), ..query },
        failed,
        slots,
    )
}

/// A try may be known to have `failed` after reading that much.
#[inline(never)]
fn from_first_hit(
    search: &Search,
    try_at: Try,
    query: Query<'_>,
    failed: Option<Range<usize>>,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    search.find::<false>(query, |text, start| match &failed {
        Some(read) if read.start == start => Err(Failed::after_reading(read.clone())),
        _ => try_at(text, start, slots, query.notes)
            .map_err(|reached| Failed::after_reading(start..reached)),
    })
}
