//! Reads the words that the compiler's `tables` module writes for a machine or a program.

use super::class::Class;
use super::{Spot, UNSET, look, utf8};

const READS_CHARACTERS: u32 = 1;
const HAS_LOOKS: u32 = 2;
const DECODES: u32 = 4;
const NUMBERED_CLASS: u32 = u32::MAX;

/// The words, and the classes that they number.
pub struct Table(pub &'static [u8], pub &'static [&'static Class]);

/// Word number `index`, or 0 past the end.
#[inline(always)]
pub(crate) const fn word(bytes: &[u8], index: usize) -> u32 {
    if let Some((_, rest)) = bytes.split_at_checked(4 * index)
        && let Some(&word) = rest.first_chunk()
    {
        return u32::from_le_bytes(word);
    }
    0
}

/// What one step can read.
#[derive(Clone, Copy)]
pub enum Symbols {
    Range(u32, u32),
    Class(&'static Class),
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Accept,
    Read(Symbols),
    /// A loop back to the same state, which can be taken for a whole stretch at once.
    Scan(&'static Class),
    /// The memory is twice its variable, plus one if this edge closes it.
    Recall {
        memory: usize,
        fold: u32,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub step: Step,
    pub target: usize,
    guards: &'static [[u8; 8]],
    actions: &'static [[u8; 8]],
}

impl Table {
    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> usize {
        word(self.0, index) as usize
    }

    #[inline(always)]
    pub(crate) fn reads_characters(&self) -> bool {
        word(self.0, 0) & READS_CHARACTERS != 0
    }

    pub(crate) fn has_looks(&self) -> bool {
        word(self.0, 0) & HAS_LOOKS != 0
    }

    pub(crate) fn decodes(&self) -> bool {
        word(self.0, 0) & DECODES != 0
    }

    pub(crate) fn counters(&self) -> usize {
        self.get(1)
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn registers(&self) -> usize {
        self.get(2)
    }

    pub(crate) const fn has_memories(&self) -> bool {
        4 * self.get(3) < self.0.len()
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn memories(&self) -> impl Iterator<Item = usize> {
        (self.get(3)..self.0.len() / 4).map(|index| self.get(index))
    }

    /// The first word of a state or an instruction.
    #[inline(always)]
    pub(crate) fn entry(&self, number: usize) -> usize {
        self.get(4 + number)
    }

    #[inline(always)]
    pub(crate) fn symbols(&self, index: usize) -> Symbols {
        match (word(self.0, index), word(self.0, index + 1)) {
            (NUMBERED_CLASS, number) => Symbols::Class(self.1[number as usize]),
            (low, high) => Symbols::Range(low, high),
        }
    }

    /// The symbol at `at` and its width, which is 0 at the end.
    #[inline(always)]
    pub(crate) fn symbol_at(&self, text: &[u8], at: usize) -> (u32, usize) {
        match text.get(at) {
            Some(&byte) if byte < 0x80 || !self.reads_characters() => (byte.into(), 1),
            _ => utf8::decode(text, at),
        }
    }

    /// The width of the member of `symbols` at `at`, or 0.
    #[inline(always)]
    pub(crate) fn width_at(&self, symbols: Symbols, text: &[u8], at: usize) -> usize {
        match (symbols, self.symbol_at(text, at)) {
            (Symbols::Class(class), _) => class.width_at(text, at),
            (Symbols::Range(low, high), (symbol, width)) if (low..=high).contains(&symbol) => width,
            _ => 0,
        }
    }

    /// The lowest value at which a guard stops any counter.
    pub(crate) fn lowest_bound(&self) -> u64 {
        let guards =
            (0..self.entry(0) - 4).flat_map(|state| self.edges(state)).flat_map(|edge| edge.guards);
        guards
            .map(fields)
            .filter(|guard| guard.0 == 1)
            .fold(u64::MAX, |lowest, guard| lowest.min(guard.2.into()))
    }

    pub(crate) fn live_counters(&self, state: usize) -> usize {
        self.get(self.entry(state) + 1)
    }

    /// Whether generated code can be entered at `state`.
    pub(crate) fn is_entry(&self, state: usize) -> bool {
        self.get(self.entry(state) + 2) == 1
    }

    #[inline(always)]
    pub(crate) fn edges(&self, state: usize) -> impl Iterator<Item = Edge> {
        let mut next = self.entry(state) + 3;
        (0..self.get(self.entry(state))).map(move |_| {
            let (at, tag) = (next, self.get(next));
            let (guards, actions) = (tag >> 2 & 0xFFF, tag >> 14);
            next += 4 + 2 * (guards + actions);
            let step = match tag & 3 {
                0 => Step::Accept,
                1 => Step::Read(self.symbols(at + 1)),
                2 => Step::Scan(self.1[self.get(at + 2)]),
                _ => Step::Recall { memory: self.get(at + 1), fold: word(self.0, at + 2) },
            };
            let (guards, actions) = self.0[4 * (at + 4)..4 * next].as_chunks().0.split_at(guards);
            Edge { step, target: self.get(at + 3), guards, actions }
        })
    }
}

/// The kind, subject and operand of a guard or an action.
#[inline(always)]
fn fields(pair: &[u8; 8]) -> (u32, usize, u32) {
    (word(pair, 0) & 7, word(pair, 0) as usize >> 3, word(pair, 1))
}

/// The offsets of a memory of an edge, at `offset`.
pub(crate) fn memory_span(memory: usize, registers: &[usize], offset: usize) -> (usize, usize) {
    (registers[memory & !1], if memory & 1 == 1 { offset } else { registers[memory | 1] })
}

impl Edge {
    #[inline(always)]
    pub fn symbols(&self) -> Option<Symbols> {
        match self.step {
            Step::Read(symbols) => Some(symbols),
            Step::Scan(class) => Some(Symbols::Class(class)),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn applies(&self, spot: Spot<'_>, counters: &[u64], registers: &[usize]) -> bool {
        self.guards.iter().all(|guard| match fields(guard) {
            (0, look, value) => look::holds(look as u32, spot.text, spot.at) == (value == 1),
            (1, counter, bound) => counters[counter] < bound.into(),
            (2, counter, bound) => counters[counter] >= bound.into(),
            (_, memory, _) => {
                let (start, end) = memory_span(memory, registers, spot.offset);
                start == end
            }
        })
    }

    /// Does the actions, as if the edge were taken so many `times`.
    #[inline(always)]
    pub fn act(&self, offset: usize, times: u64, counters: &mut [u64], registers: &mut [usize]) {
        for action in self.actions {
            match fields(action) {
                (0, counter, _) => counters[counter] = 1,
                (1, counter, cap) => {
                    counters[counter] = (counters[counter] + times).min(cap.into())
                }
                (2, register, _) => registers[register] = offset,
                (3, register, _) => registers[register] = UNSET,
                (_, to, from) => registers[to] = registers[from as usize],
            }
        }
    }

    pub fn has_actions(&self) -> bool {
        !self.actions.is_empty()
    }

    /// How many times in a row a scan may take this edge.
    pub fn rounds_left(&self, counters: &[u64]) -> u64 {
        let bound = self.guards.first().map(fields);
        bound.map_or(u64::MAX, |(_, counter, bound)| u64::from(bound) - counters[counter])
    }
}
