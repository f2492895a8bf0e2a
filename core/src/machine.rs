//! The states of a deterministic machine in a [`Table`].
//!
//! The offset of each state comes first. A state is its number of edges, whether generated code can be entered there,
//! and then its edges. An edge is a tag with the numbers of guards and actions, two operands and a
//! target. Each guard and action is then two words: a tag with a subject, and an operand.

use crate::fold::Fold;
use crate::look::Look;
use crate::shims::chunks;
#[cfg(feature = "alloc")]
use crate::table::TableWriter;
use crate::table::{Symbols, Table};
use crate::words::word;

const STATE_WORDS: usize = 2;
const EDGE_WORDS: usize = 4;
const TAG_BITS: u32 = 3;
const TAG_MASK: u32 = (1 << TAG_BITS) - 1;
const GUARD_COUNT_BITS: u32 = 11;

/// The tags of steps, of guards and of actions.
mod tag {
    pub const ACCEPT: u32 = 0;
    pub const READ: u32 = 1;
    pub const SCAN: u32 = 2;
    pub const RECALL: u32 = 3;

    pub const LOOK: u32 = 0;
    pub const BELOW: u32 = 1;
    pub const AT_LEAST: u32 = 2;
    pub const EMPTY: u32 = 3;

    pub const RESET: u32 = 0;
    pub const INCREMENT: u32 = 1;
    pub const SAVE: u32 = 2;
    pub const CLEAR: u32 = 3;
    pub const COPY: u32 = 4;
}

/// Register `2v` holds the start of variable `v`, and the next one its end.
pub type Register = usize;

/// A memory, read before the actions of the edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Memory {
    pub variable: usize,
    /// Whether this same edge closes it, so that it ends at the current offset.
    pub closes_here: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Guard {
    /// The assertion has this value.
    Look(Look, bool),
    Below {
        counter: usize,
        bound: u32,
    },
    AtLeast {
        counter: usize,
        bound: u32,
    },
    Empty(Memory),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Action {
    /// Sets a counter to 1.
    Reset(usize),
    /// No guard tells values past `cap` apart, so counting may stop there.
    Increment {
        counter: usize,
        cap: u32,
    },
    /// Stores the current offset.
    Save(Register),
    /// Unsets the end of a memory, which marks it as open.
    Clear(Register),
    Copy {
        to: Register,
        from: Register,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Accept,
    Read(Symbols),
    /// A loop on this class back to the same state, which can take a whole stretch at once.
    Scan(usize),
    Recall(Memory, Fold),
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub step: Step,
    pub target: usize,
    guards: &'static [[u8; 8]],
    actions: &'static [[u8; 8]],
}

#[cfg(feature = "alloc")]
impl TableWriter {
    /// Its `edges` must follow.
    pub fn state(&mut self, edges: usize, is_entry: bool) {
        self.words[Table::BODY + self.states] = self.words.len() as u32;
        self.states += 1;
        self.words.extend_from_slice(&[edges as u32, is_entry.into()]);
    }

    pub fn edge(&mut self, guards: &[Guard], step: Step, target: usize, actions: &[Action]) {
        debug_assert!(guards.len() < 1 << GUARD_COUNT_BITS);
        let (tag, [first, second]) = match step {
            Step::Accept => (tag::ACCEPT, [0, 0]),
            Step::Read(symbols) => (tag::READ, symbols.pack()),
            Step::Scan(class) => (tag::SCAN, [class as u32, 0]),
            Step::Recall(Memory { variable, closes_here }, fold) => {
                (tag::RECALL, [2 * variable as u32 + u32::from(closes_here), self.fold(fold)])
            }
        };
        let counts = guards.len() as u32 | (actions.len() as u32) << GUARD_COUNT_BITS;
        self.words.extend_from_slice(&[tag | counts << TAG_BITS, first, second, target as u32]);
        for &guard in guards {
            let fields = match guard {
                Guard::Look(look, value) => (tag::LOOK, self.look(look) as usize, value.into()),
                Guard::Below { counter, bound } => (tag::BELOW, counter, bound),
                Guard::AtLeast { counter, bound } => (tag::AT_LEAST, counter, bound),
                Guard::Empty(memory) => (tag::EMPTY, memory.variable, memory.closes_here.into()),
            };
            self.fields(fields);
        }
        for &action in actions {
            self.fields(match action {
                Action::Reset(counter) => (tag::RESET, counter, 0),
                Action::Increment { counter, cap } => (tag::INCREMENT, counter, cap),
                Action::Save(register) => (tag::SAVE, register, 0),
                Action::Clear(register) => (tag::CLEAR, register, 0),
                Action::Copy { to, from } => (tag::COPY, to, from as u32),
            });
        }
    }

    fn fields(&mut self, (tag, subject, operand): (u32, usize, u32)) {
        self.words.extend_from_slice(&[tag | (subject as u32) << TAG_BITS, operand]);
    }
}

#[inline(always)]
fn fields(pair: &[u8; 8]) -> (u32, usize, u32) {
    (word(pair, 0) & TAG_MASK, (word(pair, 0) >> TAG_BITS) as usize, word(pair, 1))
}

impl Table {
    #[inline(always)]
    fn first_word(&self, state: usize) -> usize {
        self.index(Table::BODY + state)
    }

    /// Whether generated code can be entered at `state`.
    pub fn is_entry(&self, state: usize) -> bool {
        self.word(self.first_word(state) + 1) == 1
    }

    #[inline(always)]
    pub fn edges(&self, state: usize) -> impl Iterator<Item = Edge> {
        let mut next = self.first_word(state) + STATE_WORDS;
        (0..self.word(self.first_word(state))).map(move |_| {
            let (at, counts) = (next, self.word(next) >> TAG_BITS);
            let guards = (counts % (1 << GUARD_COUNT_BITS)) as usize;
            next += EDGE_WORDS + 2 * (guards + (counts >> GUARD_COUNT_BITS) as usize);
            let operand = self.index(at + 1);
            let step = match self.word(at) & TAG_MASK {
                tag::ACCEPT => Step::Accept,
                tag::READ => Step::Read(Symbols::unpack([self.word(at + 1), self.word(at + 2)])),
                tag::SCAN => Step::Scan(operand),
                other => {
                    debug_assert_eq!(other, tag::RECALL);
                    let memory = Memory { variable: operand / 2, closes_here: operand % 2 == 1 };
                    Step::Recall(memory, Fold::ALL[self.index(at + 2)])
                }
            };
            let pairs = chunks(&self.words[4 * (at + EDGE_WORDS)..4 * next]);
            let (guards, actions) = pairs.split_at(guards);
            Edge { step, target: self.index(at + 3), guards, actions }
        })
    }
}

impl Edge {
    #[inline(always)]
    pub fn guards(&self) -> impl Iterator<Item = Guard> + use<> {
        self.guards.iter().map(|pair| match fields(pair) {
            (tag::LOOK, look, value) => Guard::Look(Look::numbered(look), value == 1),
            (tag::BELOW, counter, bound) => Guard::Below { counter, bound },
            (tag::AT_LEAST, counter, bound) => Guard::AtLeast { counter, bound },
            (other, variable, closes) => {
                debug_assert_eq!(other, tag::EMPTY);
                Guard::Empty(Memory { variable, closes_here: closes == 1 })
            }
        })
    }

    #[inline(always)]
    pub fn actions(&self) -> impl ExactSizeIterator<Item = Action> + use<> {
        self.actions.iter().map(|pair| match fields(pair) {
            (tag::RESET, counter, _) => Action::Reset(counter),
            (tag::INCREMENT, counter, cap) => Action::Increment { counter, cap },
            (tag::SAVE, register, _) => Action::Save(register),
            (tag::CLEAR, register, _) => Action::Clear(register),
            (other, to, from) => {
                debug_assert_eq!(other, tag::COPY);
                Action::Copy { to, from: from as usize }
            }
        })
    }

    #[inline(always)]
    pub fn symbols(&self) -> Option<Symbols> {
        match self.step {
            Step::Read(symbols) => Some(symbols),
            Step::Scan(class) => Some(Symbols::Class(class)),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn every_kind_of_step_guard_and_action_reads_back() {
        let memory = Memory { variable: 999, closes_here: true };
        let mut guards: Vec<Guard> = Look::NAMED.iter().map(|&it| Guard::Look(it, true)).collect();
        guards.extend([
            Guard::Look(Look::End, false),
            Guard::Look(Look::Around(499), true),
            Guard::Below { counter: 3, bound: u32::MAX },
            Guard::AtLeast { counter: 249, bound: 2 },
            Guard::Empty(memory),
        ]);
        let actions = [
            Action::Reset(1),
            Action::Increment { counter: 2, cap: u32::MAX },
            Action::Save(1999),
            Action::Clear(5),
            Action::Copy { to: 7, from: 8 },
        ];
        let steps = [
            Step::Accept,
            Step::Read(Symbols::Range(0, 0x10FFFF)),
            Step::Read(Symbols::Class(4)),
            Step::Scan(6),
            Step::Recall(memory, Fold::Unicode),
        ];
        let mut writer = TableWriter::new(false, 250, 2000, 2);
        writer.state(0, false);
        writer.state(steps.len(), true);
        for (n, step) in steps.into_iter().enumerate() {
            writer.edge(&guards[n..], step, n, &actions[n..]);
        }
        let table = Table { words: writer.finish(&[1, 999]).leak(), classes: &[], arounds: None };

        assert_eq!((table.counters(), table.registers()), (250, 2000));
        assert!(!table.is_utf8() && table.has_looks() && table.decodes() && table.has_memories());
        assert!(table.memories().eq([1, 999]));
        let states = [0, 1].map(|n| (table.edges(n).count(), table.is_entry(n)));
        assert_eq!(states, [(0, false), (steps.len(), true)]);
        for (n, edge) in table.edges(1).enumerate() {
            assert_eq!((edge.step, edge.target), (steps[n], n));
            assert_eq!(Vec::from_iter(edge.guards()), guards[n..]);
            assert_eq!(Vec::from_iter(edge.actions()), actions[n..]);
        }
    }
}
