//! The states of a deterministic machine in a [`Table`].
//!
//! The offset of each state comes first. A state is its number of edges, whether generated code can be entered there,
//! and then its edges. An edge is a tag with the numbers of guards and actions, two operands and a
//! target. Each guard and action is then two words: a tag with a subject, and an operand.

use crate::fold::Fold;
use crate::look::Look;
use crate::shims::chunks;
use crate::table::{Symbols, Table};
use crate::words::word;

const STATE_WORDS: usize = 2;
const EDGE_WORDS: usize = 4;
pub const TAG_BITS: u32 = 3;
const TAG_MASK: u32 = (1 << TAG_BITS) - 1;
pub const GUARD_COUNT_BITS: u32 = 11;

/// The tags of steps, of guards and of actions.
pub mod tag {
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
