//! Follows a machine through its table: at the ends of a stream's chunks, to explain a mismatch,
//! and for a machine too large to be code.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use det_regex_core::fold::Fold;
use det_regex_core::machine::{Action, Edge, Guard, Memory, Step};
use det_regex_core::table::{Symbols, Table};

use crate::UNSET;
use crate::cursor::scan::scan_end;
use crate::cursor::{Cursor, Mode, Outcome, Resume};
use crate::resumable::chunk::{Chunk, Recalling};
use crate::resumable::{Accepted, Code, Extent, Resumable};
use crate::support::meter::{self, Work};
use crate::text::look::{Place, Spot};
use crate::text::skip::skip;

/// Where a walk is, with `C` counters and `R` registers.
#[derive(Clone)]
pub struct Walker<const C: usize, const R: usize> {
    extent: Extent,
    /// For a prefix.
    accepted: Option<Accepted>,
    progress: Progress,
    counters: [u64; C],
    registers: [usize; R],
}

#[derive(Clone, Copy)]
struct Progress {
    state: usize,
    /// What is left to match of a memory, before `state` is reached.
    recalling: Option<Recalling>,
}

impl Progress {
    const START: Self = Self { state: 0, recalling: None };
}

/// A [`Walker`] of any size.
struct Walk<'a> {
    table: &'a Table,
    progress: &'a mut Progress,
    counters: &'a mut [u64],
    registers: &'a mut [usize],
}

impl<const C: usize, const R: usize> Walker<C, R> {
    fn walk<'a>(&'a mut self, table: &'a Table) -> Walk<'a> {
        let Self { progress, counters, registers, .. } = self;
        Walk { table, progress, counters, registers }
    }
}

impl<const C: usize, const R: usize> Resumable for Walker<C, R> {
    fn new(_: &'static Table, extent: Extent) -> Self {
        Self {
            extent,
            accepted: None,
            progress: Progress::START,
            counters: [0; C],
            registers: [UNSET; R],
        }
    }

    fn advance(
        &mut self,
        table: &Table,
        code: Option<Code>,
        chunk: &Chunk<'_>,
        from: usize,
    ) -> Result<(), usize> {
        let mut accepted = self.accepted;
        let outcome = match self.extent {
            Extent::Whole => self.walk(table).advance(code, chunk, from),
            Extent::Prefix => self.walk(table).advance_prefix(chunk, from, &mut accepted),
        };
        self.accepted = accepted;
        outcome
    }

    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool {
        self.clone().walk(table).offers(self.extent, chunk, spot, visit)
    }

    fn accepted(&self, table: &Table, chunk: &Chunk<'_>, at: usize) -> Option<Accepted> {
        self.clone().walk(table).accepted(chunk.spot(at)).or(self.accepted)
    }

    fn memories(&mut self) -> (&mut [usize], Option<&mut Recalling>) {
        (&mut self.registers, self.progress.recalling.as_mut())
    }

    #[cfg(feature = "alloc")]
    fn boxed(&self) -> Option<Box<dyn Resumable>> {
        Some(Box::new(self.clone()))
    }

    #[cfg(feature = "alloc")]
    fn state(&self) -> Option<Vec<u32>> {
        // A count never passes its bound, which has 32 bits.
        let counts = self.counters.map(|count| count as u32);
        (R == 0).then(|| [self.progress.state as u32].into_iter().chain(counts).collect())
    }
}

/// Does with `table` what generated code would do with `cursor`.
#[inline]
pub fn walk<const C: usize, const R: usize>(cursor: &mut Cursor<'_>, table: &'static Table) {
    let mut counters = [0; C];
    let mut registers = [UNSET; R];
    let mut walk = Walk {
        table,
        progress: &mut { Progress::START },
        counters: &mut counters,
        registers: &mut registers,
    };
    let outcome = walk.run(cursor.text, cursor.place(), cursor.mode);
    meter::count(Work::WalkedTable, outcome.reached - cursor.at);
    cursor.conclude(outcome, &registers);
}

impl Walk<'_> {
    fn applies(&self, edge: &Edge, spot: Spot<'_>) -> bool {
        applies(self.table, edge, spot, self.counters, self.registers)
    }

    fn recalling(&self, memory: Memory, fold: Fold, offset: usize) -> Recalling {
        let (next, end) = memory_span(memory, self.registers, offset);
        Recalling { variable: memory.variable, fold, next, end }
    }

    /// Takes the first edge that can read at `spot`, and returns the bytes it read, or 0.
    #[inline(always)]
    fn step(&mut self, chunk: &Chunk<'_>, spot: Spot<'_>, yields_to_accept: bool) -> usize {
        if let Some(recalling) = self.progress.recalling {
            let (read, left) = recalling.step(self.table, chunk, spot.at);
            self.progress.recalling = left;
            return read;
        }
        for edge in self.table.edges(self.progress.state) {
            if !self.applies(&edge, spot) {
                continue;
            }
            let (read, times, left) = match edge.step {
                Step::Accept if yields_to_accept => break,
                Step::Accept => continue,
                Step::Read(symbols) => (self.table.width_at(symbols, chunk.text, spot.at), 1, None),
                Step::Scan(class) if edge.actions().len() == 0 => {
                    (scan_end(self.table.classes[class], chunk.text, spot.at) - spot.at, 1, None)
                }
                Step::Scan(class) => {
                    let left = match edge.guards().next() {
                        Some(Guard::Below { counter, bound }) => {
                            u64::from(bound) - self.counters[counter]
                        }
                        _ => u64::MAX,
                    };
                    let (end, times) = skip(self.table.classes[class], chunk.text, spot.at, left);
                    (end - spot.at, times, None)
                }
                Step::Recall(memory, fold) => {
                    let recalling = self.recalling(memory, fold, spot.offset);
                    let (read, left) = recalling.step(self.table, chunk, spot.at);
                    (read, 1, left)
                }
            };
            if read > 0 {
                act(&edge, spot.offset, times, self.counters, self.registers);
                *self.progress = Progress { state: edge.target, recalling: left };
                return read;
            }
        }
        0
    }

    fn accepting_edge(&self, spot: Spot<'_>) -> Option<Edge> {
        let mut edges =
            self.table.edges(self.progress.state).filter(|_| self.progress.recalling.is_none());
        edges.find(|edge| matches!(edge.step, Step::Accept) && self.applies(edge, spot))
    }

    fn accepted(&self, spot: Spot<'_>) -> Option<Accepted> {
        let rule = match self.accepting_edge(spot)?.actions().next() {
            Some(Action::Save(rule)) => rule,
            _ => 0,
        };
        Some(Accepted { end: spot.at, rule })
    }

    fn run(&mut self, text: &[u8], start: Place<'_>, mode: Mode) -> Outcome {
        let Place { text: context, mut at, notes } = start;
        let (chunk, wants_prefix) = (Chunk::whole(text, notes), matches!(mode, Mode::Prefix));
        let mut accepted = None;
        loop {
            let spot = Spot::within(context, at, notes);
            if wants_prefix || at == text.len() {
                if let Some(edge) = self.accepting_edge(spot) {
                    accepted = Some(at);
                    if at == text.len() {
                        act(&edge, at, 1, self.counters, self.registers);
                        return Outcome { reached: at, accepted };
                    }
                }
            }
            match self.step(&chunk, spot, wants_prefix) {
                0 => return Outcome { reached: at, accepted },
                read => at += read,
            }
        }
    }

    fn advance_prefix(
        &mut self,
        chunk: &Chunk<'_>,
        mut at: usize,
        accepted: &mut Option<Accepted>,
    ) -> Result<(), usize> {
        while at < chunk.text.len() {
            *accepted = self.accepted(chunk.spot(at)).or(*accepted);
            let read = self.step(chunk, chunk.spot(at), true);
            meter::count(Work::WalkedTable, 1 + read);
            if read == 0 {
                return Err(at);
            }
            at += read;
        }
        Ok(())
    }

    fn advance(
        &mut self,
        code: Option<Code>,
        chunk: &Chunk<'_>,
        mut at: usize,
    ) -> Result<(), usize> {
        let Chunk { text, context, notes, base, .. } = *chunk;
        while at < text.len() {
            let is_at_entry =
                self.progress.recalling.is_none() && self.table.is_entry(self.progress.state);
            if let (Some(code), true) = (code, is_at_entry) {
                let (state, counters, registers) =
                    (self.progress.state, &mut *self.counters, &mut *self.registers);
                (self.progress.state, at) =
                    code(Resume { text, context, notes, at, base, state, counters, registers });
                if at == text.len() {
                    break;
                }
            }
            match self.step(chunk, chunk.spot(at), false) {
                0 => return Err(at),
                read => at += read,
            }
        }
        Ok(())
    }

    fn offers(
        &self,
        extent: Extent,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool {
        if let Some(recalling) = self.progress.recalling {
            recalling.offer(self.table, chunk, visit);
            return false;
        }
        for edge in self.table.edges(self.progress.state).filter(|edge| self.applies(edge, spot)) {
            if extent == Extent::Prefix && matches!(edge.step, Step::Accept) {
                break;
            }
            if let Step::Recall(memory, fold) = edge.step {
                self.recalling(memory, fold, spot.offset).offer(self.table, chunk, visit);
            }
            edge.symbols().into_iter().for_each(&mut *visit);
        }
        self.accepting_edge(spot).is_some()
    }
}

/// The offsets of a memory of an edge, at `offset`.
fn memory_span(memory: Memory, registers: &[usize], offset: usize) -> (usize, usize) {
    let start = 2 * memory.variable;
    (registers[start], if memory.closes_here { offset } else { registers[start + 1] })
}

#[inline(always)]
fn applies(
    table: &Table,
    edge: &Edge,
    spot: Spot<'_>,
    counters: &[u64],
    registers: &[usize],
) -> bool {
    edge.guards().all(|guard| match guard {
        Guard::Look(look, value) => spot.finds(table, look, value),
        Guard::Below { counter, bound } => counters[counter] < bound.into(),
        Guard::AtLeast { counter, bound } => counters[counter] >= bound.into(),
        Guard::Empty(memory) => {
            let (start, end) = memory_span(memory, registers, spot.offset);
            start == end
        }
    })
}

/// Does the actions, as if the edge were taken so many `times`.
#[inline(always)]
fn act(edge: &Edge, offset: usize, times: u64, counters: &mut [u64], registers: &mut [usize]) {
    for action in edge.actions() {
        match action {
            Action::Reset(counter) => counters[counter] = 1,
            Action::Increment { counter, cap } => {
                counters[counter] = (counters[counter] + times).min(cap.into());
            }
            Action::Save(register) => registers[register] = offset,
            Action::Clear(register) => registers[register] = UNSET,
            Action::Copy { to, from } => registers[to] = registers[from],
        }
    }
}
