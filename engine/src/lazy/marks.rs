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

/// A bit for each offset up to which `text` matches, or unless `FORWARD`, from which the rest of it does.
pub(crate) fn marks<const FORWARD: bool>(
    table: &Table,
    text: &[u8],
    notes: Notepad<'_>,
) -> Vec<u64> {
    let mut bits = vec![0; text.len() / 64 + 1];
    let to = if FORWARD { text.len() } else { 0 };
    each_mark::<FORWARD>(table, text, to, notes, &mut |at| bits[at / 64] |= 1 << (at % 64));
    bits
}

/// Shows `mark` those offsets, as far as `to`.
pub(crate) fn each_mark<const FORWARD: bool>(
    table: &Table,
    text: &[u8],
    to: usize,
    notes: Notepad<'_>,
    mark: &mut dyn FnMut(usize),
) {
    let program = Program::new(table);
    let (goal, from) = if FORWARD { (Goal::Whole, 0) } else { (Goal::Reversed, text.len()) };
    given_room(with_cache(program, |cache| {
        let state = cache.start(program, goal, Spot::within(text, from, notes), text.len())?;
        let mut pass = Pass::new(state, from, notes);
        if cache.advance::<FORWARD>(program, text, &mut pass, Limits::to(to), &mut *mark)? {
            cache.conclude::<FORWARD>(program, text, &mut pass)?;
            pass.accepted.map(&mut *mark);
        }
        Ok(())
    }));
}
