//! What the macro generates for a pattern, and the ways to run it.

use det_regex_core::table::Table;

use super::cursor::{Cursor, Mode, Resume};
use super::resumable::Resumable;
use super::search::{self, Failed, Search, Tries};
use super::short::{self, ShortTexts};
use crate::simd::HAS_WINDOWS;

/// The part of a pattern that says whether a whole text matches, which is all that a `fn` has.
pub trait Whole: ShortTexts {
    /// The shortest and longest match in bytes; a longest of `u32::MAX` is no limit.
    const LENGTHS: (u32, u32);
    /// Whether `whole` may call a shared routine for each scan, once short texts are taken care of.
    const CALLS_SCANS: bool = false;

    fn whole(cursor: &mut Cursor<'_>);
}

pub trait Generated: Whole + Sized + 'static {
    type Resumable: Resumable;

    const IS_UTF8: bool;
    const HAS_MEMORIES: bool;
    const SEARCH: &'static Search;
    /// Whether every match is a whole text.
    const IS_ANCHORED: bool = false;
    /// Whether one pass finds both a match and its groups.
    const FINDS_GROUPS: bool = false;

    /// The table of what `whole` runs.
    fn table() -> &'static Table;

    #[inline(always)]
    fn prefix(cursor: &mut Cursor<'_>) {
        Self::whole(cursor);
    }

    #[inline(always)]
    fn groups(cursor: &mut Cursor<'_>) {
        cursor.deliver(&[]);
    }

    /// The span of the leftmost match from `from` on.
    #[inline(never)]
    fn find_at(text: &[u8], from: usize) -> Option<(usize, usize)> {
        if Self::IS_ANCHORED {
            return (from == 0 && is_full_match::<Self>(text)).then_some((0, text.len()));
        }
        let starts = from..=text.len().checked_sub(Self::LENGTHS.0 as usize)?;
        search::find(
            Self::SEARCH,
            text,
            starts,
            Tries { is_utf8: Self::IS_UTF8, is_constant: true, have_last_word: false },
            None,
            #[inline(always)]
            |text, start| {
                prefix::<Self>(text, start).map_err(|reached| Failed::after_reading(start..reached))
            },
        )
    }

    /// The same with its groups, where [`Self::FINDS_GROUPS`].
    #[inline(always)]
    fn groups_at(text: &[u8], from: usize, slots: &mut [usize]) -> Option<(usize, usize)> {
        let may_match = from == 0 && fits(text.len(), Self::LENGTHS);
        (may_match && groups::<Self>(text, 0, text.len(), slots)).then_some((0, text.len()))
    }
}

/// [`Generated::groups_at`] for a one-pass machine with `N` registers, whose tries fill the groups.
#[inline(always)]
pub fn find_in_one_pass<G: Generated, const N: usize>(
    text: &[u8],
    from: usize,
    slots: &mut [usize],
) -> Option<(usize, usize)> {
    let slots = slots.first_chunk_mut::<N>()?;
    search::find(
        G::SEARCH,
        text,
        from..=text.len().checked_sub(G::LENGTHS.0 as usize)?,
        Tries { is_utf8: G::IS_UTF8, is_constant: true, have_last_word: true },
        None,
        #[inline(always)]
        |text, start| {
            let mut cursor = Cursor::new(text, start, Mode::Prefix);
            cursor.registers = slots;
            G::groups(&mut cursor);
            cursor.accepted().ok_or(Failed::after_reading(start..cursor.at))
        },
    )
}

#[inline(always)]
pub(crate) const fn fits(length: usize, (min, max): (u32, u32)) -> bool {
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
pub(crate) fn prefix<G: Generated>(text: &[u8], start: usize) -> Result<usize, usize> {
    let mut cursor = Cursor::new(text, start, Mode::Prefix);
    G::prefix(&mut cursor);
    cursor.accepted().ok_or(cursor.at)
}

/// Fills `slots` with the groups, if `start..end` matches. A pattern without groups takes that on
/// trust.
#[inline(always)]
pub(crate) fn groups<G: Generated>(
    text: &[u8],
    start: usize,
    end: usize,
    slots: &mut [usize],
) -> bool {
    let mut cursor = Cursor::for_groups(text, start, end, slots);
    G::groups(&mut cursor);
    let matched = cursor.accepted().is_some();
    if let [first, second, ..] = slots {
        (*first, *second) = (start, end);
    }
    matched
}

/// Runs the generated code from the middle of a stream, and returns its last checkpoint.
pub(crate) fn resume<W: Whole>(from: Resume<'_>) -> (usize, usize) {
    let mut cursor = Cursor::resuming(from);
    W::whole(&mut cursor);
    cursor.checkpoint
}
