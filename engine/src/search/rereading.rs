//! Keeps an iteration linear where each search reads far past its match, as that of `a(?:a*b)?` does on
//! a run of `a`.

use core::mem::take;

use det_regex_core::cost::REMEMBERING_SWEEP;
use det_regex_core::program::Program;
use det_regex_core::table::Table;
use det_regex_core::{size, utf8};

use crate::lazy::{Swept, remembering};
use crate::support::meter;
use crate::support::notes::Notepad;

type Found = Option<(usize, usize)>;

/// The leftmost match from `from` on: by the pattern's own `search` until those have read too much in
/// vain, and from then on by sweeps of its `program`.
#[inline(always)]
pub fn find_next(
    program: &Table,
    text: &[u8],
    from: usize,
    notes: Notepad<'_>,
    search: impl FnOnce() -> Found,
) -> Found {
    if has_read_too_much(text, notes) {
        return by_sweep(program, text, from, notes);
    }
    let (start, end) = search()?;
    note_match(program, text, end, notes);
    Some((start, end))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn has_read_too_much(text: &[u8], notes: Notepad<'_>) -> bool {
    notes.update(|notes| notes.overread) >= Some(meter::allowance(REMEMBERING_SWEEP.of(text.len())))
}

/// Books what a search has read past the `end` of its match.
#[cfg_attr(not(debug_assertions), inline(always))]
fn note_match(program: &Table, text: &[u8], end: usize, notes: Notepad<'_>) {
    notes.update(|notes| {
        let past_end = take(&mut notes.reached).saturating_sub(end);
        if past_end > REMEMBERING_SWEEP.start {
            notes.overread =
                notes.overread.saturating_add(past_end.saturating_sub(bounded(program, text)));
        }
    });
}

/// The bytes that one count can take. Remembering would not spare those, as each start has other counts.
#[cold]
fn bounded(program: &Table, text: &[u8]) -> usize {
    match size(Program::new(program).largest_bound()) {
        // The lazy DFA takes a bound that is clearly out of reach for none.
        bound if bound / 2 > text.len() => 0,
        bound => bound.saturating_mul(utf8::LONGEST),
    }
}

#[cold]
fn by_sweep(program: &Table, text: &[u8], from: usize, notes: Notepad<'_>) -> Found {
    text.get(from..)?;
    let mut failures = notes.update(|notes| take(&mut notes.heap().failures))?;
    let swept = remembering::sweep(program, text, from, &mut failures, notes);
    notes.update(|notes| notes.heap().failures = failures);
    if let Swept::Found(start, end) = swept { Some((start, end)) } else { None }
}
