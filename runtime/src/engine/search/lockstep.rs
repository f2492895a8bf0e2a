//! Tries many starts side by side, so that a search is linear whatever the text.
//!
//! The machine is deterministic, so each start is one thread. Two threads in one state with the
//! same counters have the same future, and only the earlier start is kept.

use det_regex_core::machine::Guard;
use det_regex_core::table::Table;

use super::Guarded;
use crate::engine::chunk::Spot;
use crate::engine::walk::{act, applies};

/// Enough for about 170 threads without counters. More need the heap.
const STACK_WORDS: usize = 1024;

/// Gives up after moving a thread so many `steps` times.
pub(super) fn lockstep(table: &Table, text: &[u8], start: usize, mut steps: usize) -> Guarded {
    let outcome = run(table, text, start, &mut steps, &mut [0; STACK_WORDS]);
    #[cfg(feature = "alloc")]
    let outcome = outcome.or_else(|| {
        let mut sizes = core::iter::successors(Some(STACK_WORDS), |words| words.checked_mul(4));
        sizes.find_map(|words| run(table, text, start, &mut steps, &mut alloc::vec![0; 4 * words]))
    });
    outcome.unwrap_or(Guarded::GaveUp)
}

/// The lowest value at which a guard stops any counter.
fn lowest_bound(table: &Table) -> u64 {
    let edges = (0..table.entries()).flat_map(|state| table.edges(state));
    edges.flat_map(|edge| edge.guards()).fold(u64::MAX, |lowest, guard| match guard {
        Guard::Below { bound, .. } => lowest.min(bound.into()),
        _ => lowest,
    })
}

/// A list of threads. Each is its start, its state and its counters.
struct Threads<'a> {
    words: &'a mut [u64],
    used: usize,
}

impl Threads<'_> {
    /// Whether the thread just past the used part can do nothing that the one before it cannot.
    /// Below `ceiling` the text is too short to reach a bound, so a higher count only helps.
    fn is_outdone(&self, size: usize, ceiling: u64) -> bool {
        let Some(earlier) = self.used.checked_sub(size) else { return false };
        let (earlier, later) = self.words[earlier..self.used + size].split_at(size);
        let mut counts = earlier[2..].iter().zip(&later[2..]);
        earlier[1] == later[1] && counts.all(|(&high, &low)| low <= high && high < ceiling)
    }
}

/// `None` if `memory` is too small.
fn run(
    table: &Table,
    text: &[u8],
    mut at: usize,
    steps: &mut usize,
    memory: &mut [u64],
) -> Option<Guarded> {
    let size = 2 + table.counters();
    let capacity = memory.len() / (2 * size + 2);
    let (first, rest) = memory.split_at_mut(capacity * size);
    let (second, index) = rest.split_at_mut(capacity * size);
    let (mut now, mut next) =
        (Threads { words: first, used: 0 }, Threads { words: second, used: 0 });
    let mut index = Index { slots: index, floor: 1 };
    let (mut best, lowest_bound) = (None, lowest_bound(table));
    loop {
        if best.is_none() {
            let thread = now.words.get_mut(now.used..now.used + size)?;
            thread.fill(0);
            thread[0] = at as u64;
            now.used += size;
        }
        let Some(left) = steps.checked_sub(now.used / size) else { return Some(Guarded::GaveUp) };
        *steps = left;
        let (spot, width) = (Spot { text, at, offset: at }, table.symbol_at(text, at).1);
        for thread in now.words[..now.used].chunks_exact(size) {
            let (mut has_moved, mut accepts) = (false, false);
            for edge in
                table.edges(thread[1] as usize).filter(|e| applies(e, spot, &thread[2..], &[]))
            {
                let Some(symbols) = edge.symbols() else {
                    accepts = true;
                    break;
                };
                if !has_moved && table.width_at(symbols, text, at) > 0 {
                    has_moved = true;
                    let moved = next.words.get_mut(next.used..next.used + size)?;
                    moved.copy_from_slice(thread);
                    moved[1] = edge.target as u64;
                    act(&edge, at, 1, &mut moved[2..], &mut []);
                    moved[2 + table.live_counters(edge.target)..].fill(0);
                    let ceiling = lowest_bound.saturating_sub((text.len() - at) as u64);
                    if !next.is_outdone(size, ceiling) && index.is_new(&next, size) {
                        next.used += size;
                    }
                }
            }
            if accepts {
                best = Some(Guarded::Found(thread[0] as usize, at));
                break;
            }
        }
        if next.used == 0 {
            return Some(best.unwrap_or(Guarded::NoneBefore(at + 1)));
        }
        index.floor += next.used as u64;
        (now, next, at) = (next, Threads { used: 0, ..now }, at + width);
    }
}

/// A hash table of the threads in the list being built. A slot holds a thread's offset in that
/// list plus `floor`, so raising the floor empties the table.
struct Index<'a> {
    slots: &'a mut [u64],
    floor: u64,
}

impl Index<'_> {
    /// Enters the thread just past the used part of `list`, unless an equal one is there.
    fn is_new(&mut self, list: &Threads<'_>, size: usize) -> bool {
        let key = |offset: usize| &list.words[offset + 1..offset + size];
        let mix = |hash: u64, word: &u64| (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let hash = key(list.used).iter().fold(0, mix);
        let mut slot = ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize;
        while let Some(offset) = self.slots[slot].checked_sub(self.floor) {
            if key(offset as usize) == key(list.used) {
                return false;
            }
            slot = (slot + 1) % self.slots.len();
        }
        self.slots[slot] = self.floor + list.used as u64;
        true
    }
}
