//! The search of a pattern whose tries a machine makes.
//!
//! Where hits are close together, the whole loop is compiled for the pattern. Otherwise only the way
//! to the first try is, and all such patterns share the rest.

use super::filter::{FirstStart, Probe};
use super::{Failed, Search, Tries};
use crate::cursor::Cursor;
use crate::general::Swept;
use crate::generated::Generated;
use det_regex_core::size;

/// What a try is for.
pub(crate) trait Wanted {
    const HAS_GROUPS: bool;

    fn run<G: Generated, const LEAN: bool>(
        text: &[u8],
        start: usize,
        slots: &mut [usize],
    ) -> Result<usize, usize>;
}

pub(crate) enum Span {}

/// For a one-pass machine.
pub(crate) enum WithGroups {}

impl Wanted for Span {
    const HAS_GROUPS: bool = false;

    #[inline(always)]
    fn run<G: Generated, const LEAN: bool>(
        text: &[u8],
        start: usize,
        _: &mut [usize],
    ) -> Result<usize, usize> {
        let mut cursor = Cursor::for_search(text, start);
        G::prefix::<LEAN>(&mut cursor);
        cursor.accepted().ok_or(cursor.at)
    }
}

impl Wanted for WithGroups {
    const HAS_GROUPS: bool = true;

    #[inline(always)]
    fn run<G: Generated, const LEAN: bool>(
        text: &[u8],
        start: usize,
        slots: &mut [usize],
    ) -> Result<usize, usize> {
        let mut cursor = Cursor::for_search(text, start);
        cursor.registers = slots.get_mut(..G::SLOTS).ok_or(start)?;
        G::groups::<LEAN>(&mut cursor);
        cursor.accepted().ok_or(cursor.at)
    }
}

/// The end of the match from a start, or how far it read to find none.
type Try = fn(&[u8], usize, &mut [usize]) -> Result<usize, usize>;

#[inline(never)]
fn lean_try<G: Generated, W: Wanted>(
    text: &[u8],
    start: usize,
    slots: &mut [usize],
) -> Result<usize, usize> {
    W::run::<G, true>(text, start, slots)
}

/// The leftmost match from `from` on. The tests on constants spare rustc the other branches.
#[inline(always)]
pub(crate) fn find<G: Generated, W: Wanted>(
    text: &[u8],
    from: usize,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let (search, last_start) = (G::SEARCH, text.len().checked_sub(size(G::LENGTHS.0))?);
    let tries = Tries { is_utf8: G::IS_UTF8, have_last_word: W::HAS_GROUPS };
    if const { matches!(G::SEARCH.filter.probe, Probe::TextStart(_)) } {
        let is_allowed = search.filter.allows_text_start(text, from);
        return if is_allowed { Some((0, lean_try::<G, W>(text, 0, slots).ok()?)) } else { None };
    }
    if const { matches!(G::SEARCH.filter.probe, Probe::Outside(_) | Probe::Anywhere) } {
        return super::find::<true>(
            search,
            text,
            from..=last_start,
            tries,
            None,
            #[inline(always)]
            |text, start| {
                W::run::<G, false>(text, start, slots)
                    .map_err(|reached| Failed::after_reading(start..reached))
            },
        );
    }
    if const { G::SEARCH.sweeps_first } && from <= last_start {
        match search.sweep(text, from, true, 0) {
            Swept::Found(start, end) if !W::HAS_GROUPS => return Some((start, end)),
            Swept::Found(start, _) => {
                return Some((start, lean_try::<G, W>(text, start, slots).ok()?));
            }
            Swept::NoneBefore(_) => return None,
            Swept::GaveUp => {}
        }
    }
    let hit = search.filter.first_hit::<false>(text, from)?;
    let mut failed = [usize::MAX, 0];
    match search.filter.first_start((text, G::IS_UTF8), from, hit) {
        FirstStart::At(start) => match lean_try::<G, W>(text, start, slots) {
            Ok(end) => return Some((start, end)),
            Err(reached) => failed = [start, reached],
        },
        FirstStart::NotAtHit if const { matches!(G::SEARCH.filter.probe, Probe::TextEnd) } => {
            return None;
        }
        _ => {}
    }
    from_first_hit((search, tries), lean_try::<G, W>, text, [from, hit, last_start], failed, slots)
}

/// A try from `tried` is known to fail at `reached`.
#[inline(never)]
fn from_first_hit(
    (search, tries): (&Search, Tries),
    try_at: Try,
    text: &[u8],
    [from, hit, last_start]: [usize; 3],
    [tried, reached]: [usize; 2],
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    super::find::<false>(search, text, from..=last_start, tries, Some(hit), |text, start| {
        let outcome = if start == tried { Err(reached) } else { try_at(text, start, slots) };
        outcome.map_err(|reached| Failed::after_reading(start..reached))
    })
}
