//! A whole-text match that tracks every value the counters can have, as boxes of ranges.
//!
//! Weak determinism fixes the position but not the count: after `aaa`, `(a{2,3}b?){9}` may be in
//! its first round or its second. Boxes that touch are merged and covered ones dropped, so their
//! number is bounded by the pattern, and is small for all but contrived ones.

use alloc::vec;
use alloc::vec::Vec;

use super::feed::Chunk;
use super::table::{Symbols, Table};
use super::threads::{Order, Thread, closure};
use super::{Code, Core, Spot};

#[derive(Clone)]
pub struct Simulation(Vec<Thread>);

impl Simulation {
    /// Reads `chunk` from `at`, as [`Core::advance`] does.
    pub(super) fn read(
        &mut self,
        table: &Table,
        chunk: &Chunk<'_>,
        mut at: usize,
    ) -> Result<(), usize> {
        while at < chunk.text.len() {
            let (mut next, mut width) = (Vec::new(), 0);
            for mut thread in closure(table, &self.0, chunk.spot(at), Order::Any) {
                if let read @ 1.. = thread.read(table, chunk, at) {
                    width = read;
                    insert(&mut next, thread);
                }
            }
            if next.is_empty() {
                return Err(at);
            }
            (self.0, at) = (next, at + width);
        }
        Ok(())
    }
}

impl Core for Simulation {
    fn new(table: &'static Table) -> Self {
        Self(vec![Thread::start(table, 0)])
    }

    fn advance(
        &mut self,
        table: &Table,
        _: Code,
        chunk: &Chunk<'_>,
        from: usize,
    ) -> Result<(), usize> {
        self.read(table, chunk, from)
    }

    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool {
        let ready = closure(table, &self.0, spot, Order::Any);
        ready.iter().for_each(|thread| thread.offer(table, chunk, visit));
        ready.iter().any(|thread| thread.accepts(table))
    }

    /// Determinism leaves the memories the same in every thread.
    fn registers(&self) -> &[usize] {
        self.0.first().map_or(&[], |thread| &thread.registers)
    }
}

fn insert(threads: &mut Vec<Thread>, mut thread: Thread) {
    let mut index = 0;
    while let Some(other) = threads.get(index) {
        if other.covers(&thread) {
            return;
        }
        if thread.covers(other) {
            threads.swap_remove(index);
        } else if merge(&mut thread, other) {
            threads.swap_remove(index);
            index = 0;
        } else {
            index += 1;
        }
    }
    threads.push(thread);
}

/// Grows `thread` over `other`, if the two differ in one counter only and touch there.
fn merge(thread: &mut Thread, other: &Thread) -> bool {
    let mut differing = thread.rounds.iter_mut().zip(&other.rounds).filter(|(a, b)| *a != *b);
    match (differing.next(), differing.next()) {
        (Some((a, b)), None)
            if thread.pc == other.pc
                && a.low <= b.high.saturating_add(1)
                && b.low <= a.high.saturating_add(1) =>
        {
            (a.low, a.high) = (a.low.min(b.low), a.high.max(b.high));
            true
        }
        _ => false,
    }
}
