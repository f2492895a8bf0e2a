//! A sweep that keeps all the searches of one text linear together.
//!
//! A search that has a match reads on while a preferred one may still come. Whatever it follows past
//! the end of its final match has failed, and would fail the next search too.

use alloc::vec::Vec;

use det_regex_core::program::{Program, StateMemory};
use det_regex_core::table::Table;

use super::Swept;
use super::cache::{self, Goal};
use super::memory::with_cache_in;
use super::packed::Packed;
use super::pass::{Limits, Pass};
use crate::support::buffer::given_room;
use crate::support::failures::Failures;
use crate::support::notes::Notepad;
use crate::text::look::Spot;
use crate::text::skip::next_boundary;

/// The leftmost match from `start` on. No earlier one with these `failures` ended after `start`.
#[inline(never)]
pub(crate) fn sweep(
    table: &Table,
    text: &[u8],
    start: usize,
    failures: &mut Failures<()>,
    notes: Notepad<'_>,
) -> Swept {
    let (program, start) = (Program::new(table), next_boundary(table, text, start));
    given_room(with_cache_in(StateMemory::Cache, program, |cache| {
        // With one length for all, a thread means the same in every search.
        let state =
            cache.start(program, Goal::Search, Spot::within(text, start, notes), text.len())?;
        let mut pass = Pass::new(state, start, notes);
        loop {
            failures.make_room(start, text.len());
            let checkpoint = failures.checkpoint_after(pass.at);
            if !cache.forward(program, text, &mut pass, Limits::to(checkpoint.min(text.len())))? {
                break;
            }
            if pass.at == text.len() {
                cache.conclude::<true>(program, text, &mut pass)?;
                break;
            }
            // If one of these threads matches after all, no later search comes to this checkpoint.
            let threads = cache::threads(&cache.words, pass.state).threads(table.counters());
            let is_new = |thread: &Packed<'_>| {
                failures.insert(checkpoint, unpacked(*thread, table.counters()), ())
            };
            if pass.accepted.is_some() && threads.filter(is_new).count() == 0 {
                break;
            }
        }
        cache.swept(program, text, start, &pass)
    }))
}

fn unpacked(thread: Packed<'_>, counters: usize) -> Vec<u32> {
    [thread.words[0]]
        .into_iter()
        .chain((0..=counters).flat_map(|index| thread.pair(index)))
        .collect()
}
