//! One pass that marks every offset where a program accepts.

use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::program::Program;
use det_regex_core::table::Table;

use super::cache::Goal;
use super::memory::with_cache;
use super::pass::{Limits, Pass};
use crate::support::buffer::given_room;
use crate::support::notes::Notepad;
use crate::text::look::Spot;

/// A bit for each offset from `first` on: whether `text` matches up to there, or unless `FORWARD`, whether the rest
/// of it does.
pub(crate) fn marks<const FORWARD: bool>(
    table: &Table,
    text: &[u8],
    first: usize,
    notes: Notepad<'_>,
) -> Vec<u64> {
    let program = Program::new(table);
    let mut bits = vec![0; (text.len() - first) / 64 + 1];
    let mut mark = |at: usize| bits[(at - first) / 64] |= 1 << ((at - first) % 64);
    let (goal, from, to) = if FORWARD {
        (Goal::Whole, first, text.len())
    } else {
        (Goal::Reversed, text.len(), first)
    };
    given_room(with_cache(program, |cache| {
        let state = cache.start(program, goal, Spot::within(text, from, notes), text.len())?;
        let mut pass = Pass::new(state, from, notes);
        if cache.advance::<FORWARD>(program, text, &mut pass, Limits::to(to), &mut mark)? {
            cache.conclude::<FORWARD>(program, text, &mut pass)?;
            pass.accepted.map(&mut mark);
        }
        Ok(())
    }));
    bits
}
