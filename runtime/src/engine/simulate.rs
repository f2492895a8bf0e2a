//! A whole-text match that tracks every value the counters can have, as boxes of ranges.

use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::counts::{Union, unite};
use det_regex_core::table::{Symbols, Table};

use super::chunk::{Chunk, Spot};
use super::resumable::{Code, Resumable};
use super::threads::{Order, Thread, closure};

#[derive(Clone)]
pub struct Simulation(Vec<Thread>);

impl Simulation {
    /// Reads `chunk` from `at`, as [`Resumable::advance`] does.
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

impl Resumable for Simulation {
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
        match (other.pc == thread.pc).then(|| unite(&mut thread.rounds, &other.rounds)) {
            Some(Union::Old) => return,
            None | Some(Union::Apart) => index += 1,
            Some(_) => index = (threads.swap_remove(index), 0).1,
        }
    }
    threads.push(thread);
}
