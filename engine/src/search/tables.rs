//! A sweep by two dense tables, for a pattern that may not allocate.

use core::ops::Range;

use det_regex_core::dense::Dense;
use det_regex_core::utf8;

use super::Filter;
use super::sweeps::worthwhile_skip;
use crate::lazy::Swept;
use crate::support::meter::{self, Work};
use crate::support::notes::Notepad;
use crate::tables::dense::{Pass, Start, backward};

const WORTHWHILE_SKIP: usize = worthwhile_skip(det_regex_core::cost::SWEEP);

/// The leftmost match from `start` on. Without a `filter`, it ends with the text.
#[inline(never)]
pub(super) fn sweep(
    [forward, back]: [&Dense; 2],
    filter: Option<&Filter>,
    text: &[u8],
    start: usize,
    notes: Notepad<'_>,
) -> Swept {
    let end =
        filter.map_or(Some(text.len()), |filter| match_end(forward, filter, text, start, notes));
    match end.and_then(|end| Some((backward(back, text, start, end, Start::Furthest).start?, end)))
    {
        Some((start, end)) => Swept::Found(start, end),
        None => Swept::NoneBefore(text.len() + 1),
    }
}

/// Where the table is back in its first row, the match ends where that of a new search would, though
/// it may have begun before. So the pass can skip to the next start that the filter allows.
fn match_end(
    dense: &Dense,
    filter: &Filter,
    text: &[u8],
    start: usize,
    notes: Notepad<'_>,
) -> Option<usize> {
    let mut pass = Pass::new(dense, text, start);
    let (mut stride, mut probed) = (WORTHWHILE_SKIP, start);
    loop {
        // Up to the last hit, the probe would only read the same bytes again.
        let before = pass.at;
        pass.advance(dense, text, pass.at.max(probed).saturating_add(stride));
        meter::count(Work::SweepByTables, pass.at - before);
        if pass.row == 0 {
            notes.reach(pass.at);
            return pass.accepted;
        }
        let at = pass.at;
        if pass.accepted.is_none() && pass.row == Pass::new(dense, text, at).row {
            let Range { mut start, end } = filter.starts(text, at, filter.later_hit(text, at)?)?;
            if !dense.by_range.is_empty() {
                start = utf8::next_boundary(text, start);
            }
            stride = match start - at > WORTHWHILE_SKIP {
                true => WORTHWHILE_SKIP.max(stride / 2),
                false => stride.saturating_mul(2),
            };
            (pass, probed) = (Pass::new(dense, text, start), end);
        }
    }
}
