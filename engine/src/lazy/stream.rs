//! A match of the general engine that can stop after any symbol.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use alloc::vec::Vec;

use det_regex_core::program::{ANYTHING, Program};
use det_regex_core::table::{Symbols, Table};

use super::cache::{self, Cache, Goal};
use super::memory::with_cache;
use super::packed::Packed;
use super::pass::{Limits, Pass};
use super::step::Input;
use super::trace::{AtEnd, Memories};
use crate::resumable::chunk::Chunk;
use crate::resumable::chunk::Recalling;
use crate::resumable::{Accepted, Code, Extent, Resumable};
use crate::support::buffer::{Full, given_room};
use crate::text::look::Spot;

/// It holds its threads and no state, since the cache may forget those, or be another thread's.
#[derive(Clone)]
pub struct Streamed {
    goal: Goal,
    /// Where it last accepted.
    accepted: Option<usize>,
    /// `None` at the start.
    threads: Option<Vec<u32>>,
    has_bytes: bool,
    memories: Memories,
}

impl Streamed {
    fn entered(
        &self,
        cache: &mut Cache<'_>,
        program: Program<'_>,
        spot: Spot<'_>,
    ) -> Result<u32, Full> {
        match &self.threads {
            Some(words) => {
                cache.resume(program, self.goal, Packed { words, has_bytes: self.has_bytes }, spot)
            }
            None => cache.start(program, self.goal, spot, usize::MAX),
        }
    }
}

impl Resumable for Streamed {
    fn new(table: &'static Table, extent: Extent) -> Self {
        let goal = if extent == Extent::Whole { Goal::Whole } else { Goal::Prefix };
        Self {
            goal,
            accepted: None,
            threads: None,
            has_bytes: false,
            memories: Memories::new(Program::new(table)),
        }
    }

    fn advance(
        &mut self,
        table: &Table,
        _: Option<Code>,
        chunk: &Chunk<'_>,
        from: usize,
    ) -> Result<(), usize> {
        let (program, text) = (Program::new(table), chunk.text);
        let outcome = with_cache(program, |cache| {
            let state = self.entered(cache, program, chunk.spot(from))?;
            let mut pass = Pass::new(state, from, chunk.notes);
            let is_through = match table.has_memories() {
                true => cache.trace(
                    program,
                    (chunk, chunk.context),
                    &mut pass,
                    &mut self.memories,
                    None,
                    AtEnd::Pause,
                )?,
                false => {
                    cache.forward(program, chunk.context, &mut pass, Limits::to(text.len()))?
                }
            };
            let Packed { words, has_bytes } = cache::threads(&cache.words, pass.state);
            words.clone_into(self.threads.get_or_insert_default());
            self.has_bytes = has_bytes;
            self.accepted = pass.accepted.or(self.accepted);
            Ok(if is_through { Ok(()) } else { Err(pass.at) })
        });
        given_room(outcome)
    }

    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool {
        if let Some(recalling) = self.memories.recalling {
            recalling.offer(table, chunk, visit);
            return false;
        }
        let (program, memories) =
            (Program::new(table), Some((chunk, &self.memories.registers[..])));
        given_room(with_cache(program, |cache| {
            let state = self.entered(cache, program, spot)?;
            let input = Input {
                spot,
                symbol: &[],
                lookahead: ANYTHING,
                words_look_further: false,
                memories,
                visit: Some(visit),
            };
            Ok(cache.step(program, state, input)?.accepting.is_some())
        }))
    }

    fn accepted(&self, table: &Table, chunk: &Chunk<'_>, at: usize) -> Option<Accepted> {
        let ends_here = self.offers(table, chunk, chunk.spot(at), &mut |_| {});
        ends_here.then_some(at).or(self.accepted).map(|end| Accepted { end, rule: 0 })
    }

    fn boxed(&self) -> Option<Box<dyn Resumable>> {
        Some(Box::new(self.clone()))
    }

    fn state(&self) -> Option<Vec<u32>> {
        let words = self.threads.iter().flatten().copied().chain([self.has_bytes.into()]);
        self.memories.registers.is_empty().then(|| words.collect())
    }

    fn memories(&mut self) -> (&mut [usize], Option<&mut Recalling>) {
        (&mut self.memories.registers, self.memories.recalling.as_mut())
    }
}
