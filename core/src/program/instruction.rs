//! An instruction is a word with its tag, flags and a small number; where it goes on; its scope;
//! and its operands. The scope is the [`Instruction::Round`] of the innermost counter around it.

use super::{Lookahead, Pc, Program};
use crate::counts::Bounds;
use crate::fold::Fold;
use crate::look::Look;
use crate::machine::Register;
use crate::shims::chunks;
use crate::table::Symbols;

/// The words before the operands, and those of the longest instruction but for a split.
pub const HEAD_WORDS: usize = 3;
pub const MOST_WORDS: usize = HEAD_WORDS + 7;
pub const WAY_WORDS: usize = 3;

pub mod tag {
    pub const MATCH: u8 = 0;
    pub const LITERAL: u8 = 1;
    pub const SYMBOL: u8 = 2;
    pub const REPEAT: u8 = 3;
    pub const RECALL: u8 = 4;
    pub const LOOK: u8 = 5;
    pub const SAVE: u8 = 6;
    pub const SPLIT: u8 = 7;
    pub const ENTER: u8 = 8;
    pub const ROUND: u8 = 9;
    pub const AROUND: u8 = 10;
}

pub mod flag {
    pub const JOIN: u8 = 1;
    pub const GREEDY: u8 = 2;
    pub const POSSESSIVE: u8 = 4;
    pub const NEEDS_GROUP: u8 = 4;
    pub const NEGATIVE: u8 = 4;
    pub const BEHIND: u8 = 8;
    pub const CAN_BE_EMPTY: u8 = 4;
    pub const ALWAYS_SATISFIED: u8 = 8;
    pub const ENDS_WHEN_EMPTY: u8 = 16;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction<W> {
    Match,
    Literal(Literal),
    Symbol(Symbols),
    Repeat(Repeat),
    Recall(Reference),
    /// With what can come next if it holds.
    Look(Look, Lookahead),
    Around(SharingAround),
    Save(Register, Saving),
    /// The ways on, best first.
    Split(W),
    /// Starts the counter whose `Round` is next.
    Enter,
    /// Ends a round. What is next is the exit.
    Round(Counter),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub variable: usize,
    pub fold: Fold,
    /// Whether it fails where its group is unset. Otherwise that is the empty text.
    pub needs_group: bool,
}

/// A look-around that reads or sets the groups of the match, so that the backtracker runs it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SharingAround {
    pub number: u16,
    pub body: Pc,
    pub is_negative: bool,
    /// For a look-behind, the least and the most symbols in its body.
    pub behind: Option<(u32, u32)>,
}

numbered! {
    /// What a backtracker may rely on for a save.
    enum Saving {
        Plain,
        /// Every match passes it just once, so it never has to be undone.
        Certain,
        /// It is for a memory, and no match passes it twice. So once it is undone, no state after it
        /// comes up again.
        Once,
    }
}

/// Whole symbols of up to eight bytes in all. A text matches if it equals `bytes` once the bits of
/// `folds` are set in it. Only a symbol of one byte has a fold, of one bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Literal {
    pub bytes: u64,
    pub folds: u64,
    pub length: usize,
}

/// A repetition of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub class: usize,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    /// What can come after it.
    pub follow: Lookahead,
    /// Whether that is never a member, so that only the longest stretch can do.
    pub possessive: bool,
    /// Otherwise, the classes of the first and the second byte after it, to scan for its ends by.
    pub sequel: [usize; 2],
}

/// A repetition of anything else that needs counting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counter {
    /// The counters around it, which is also the index of its own.
    pub depth: usize,
    pub body: Pc,
    /// At least 1.
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    /// What a round can begin with, and what can come after the last.
    pub first: Lookahead,
    pub follow: Lookahead,
    pub can_be_empty: bool,
    /// Whether a round can be empty anywhere, so that the minimum holds nothing back.
    pub always_satisfied: bool,
    /// Whether an empty round may end the repetition at once: no later round could be preferred.
    pub ends_when_empty: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Way {
    pub first: Lookahead,
    pub pc: Pc,
}

#[derive(Clone, Copy)]
pub struct Ways<'a>(&'a [[[u8; 4]; WAY_WORDS]]);

impl Ways<'_> {
    #[inline(always)]
    pub fn count(self) -> usize {
        self.0.len()
    }

    /// The number and start of each way from number `from` on that can begin with `lookahead`.
    #[inline(always)]
    pub fn open(
        self,
        from: usize,
        lookahead: Lookahead,
    ) -> impl DoubleEndedIterator<Item = (usize, Pc)> {
        let ways = self.0.get(from..).unwrap_or_default().iter().enumerate();
        ways.filter_map(move |(index, &[low, high, pc])| {
            (pair(low, high) & lookahead != 0).then_some((from + index, u32::from_le_bytes(pc)))
        })
    }
}

impl Literal {
    pub const MOST_BYTES: usize = 8;
}

impl Repeat {
    #[inline(always)]
    pub fn is_star(&self) -> bool {
        self.min == 0 && self.max.is_none()
    }

    #[inline(always)]
    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.min, self.max)
    }
}

impl Counter {
    #[inline(always)]
    pub fn bounds(&self) -> Bounds {
        Bounds::of(if self.always_satisfied { 0 } else { self.min }, self.max)
    }
}

#[inline(always)]
pub(super) fn pair(low: [u8; 4], high: [u8; 4]) -> u64 {
    u64::from(u32::from_le_bytes(low)) | u64::from(u32::from_le_bytes(high)) << 32
}

impl<'a> Program<'a> {
    /// The table is padded, so that one check covers all the words of any instruction.
    #[inline(always)]
    fn words(self, pc: Pc) -> &'a [[u8; 4]; MOST_WORDS] {
        let words = &chunks(self.table.words)[pc as usize..pc as usize + MOST_WORDS];
        words.first_chunk().unwrap_or(&[[0; 4]; MOST_WORDS])
    }

    #[inline(always)]
    pub fn next(self, pc: Pc) -> Pc {
        u32::from_le_bytes(self.words(pc)[1])
    }

    #[inline(always)]
    pub fn scope(self, pc: Pc) -> Pc {
        u32::from_le_bytes(self.words(pc)[2])
    }

    /// Whether two paths can meet at `pc`.
    #[inline(always)]
    pub fn is_join(self, pc: Pc) -> bool {
        self.words(pc)[0][1] & flag::JOIN != 0
    }

    #[inline(always)]
    pub fn instruction(self, pc: Pc) -> Instruction<Ways<'a>> {
        let [[tag, flags, low, high], _, _, operands @ ..] = self.words(pc);
        let (small, has) =
            (usize::from(u16::from_le_bytes([*low, *high])), |flag: u8| flags & flag != 0);
        let word = |index: usize| u32::from_le_bytes(operands[index]);
        let double = |index: usize| pair(operands[index], operands[index + 1]);
        match *tag {
            tag::LITERAL => {
                Instruction::Literal(Literal { bytes: double(0), folds: double(2), length: small })
            }
            tag::SYMBOL => Instruction::Symbol(Symbols::unpack([word(0), word(1)])),
            tag::REPEAT => Instruction::Repeat(self.repeat(pc)),
            tag::RECALL => Instruction::Recall(Reference {
                variable: word(0) as usize,
                fold: Fold::ALL[small],
                needs_group: has(flag::NEEDS_GROUP),
            }),
            tag::LOOK => Instruction::Look(Look::numbered(small), double(0)),
            tag::AROUND => Instruction::Around(SharingAround {
                number: small as u16,
                body: word(0),
                is_negative: has(flag::NEGATIVE),
                behind: has(flag::BEHIND).then(|| (word(1), word(2))),
            }),
            tag::SAVE => {
                Instruction::Save(word(0) as usize, Saving::ALL[small.min(Saving::ALL.len() - 1)])
            }
            tag::SPLIT => {
                let after = &chunks(self.table.words)[pc as usize + HEAD_WORDS + 1..];
                Instruction::Split(Ways(&chunks(after)[..word(0) as usize]))
            }
            tag::ENTER => Instruction::Enter,
            tag::ROUND => Instruction::Round(self.counter(pc)),
            other => {
                debug_assert_eq!(other, tag::MATCH);
                Instruction::Match
            }
        }
    }

    /// For the [`Instruction::Repeat`] at `pc`.
    #[inline(always)]
    pub fn repeat(self, pc: Pc) -> Repeat {
        let [[tag, flags, ..], _, _, operands @ ..] = self.words(pc);
        debug_assert_eq!(*tag, tag::REPEAT);
        let word = |index: usize| u32::from_le_bytes(operands[index]);
        Repeat {
            class: word(0) as usize,
            min: word(1),
            max: Some(word(2)).filter(|&max| max > 0),
            follow: pair(operands[3], operands[4]),
            sequel: [word(5) as usize, word(6) as usize],
            greedy: flags & flag::GREEDY != 0,
            possessive: flags & flag::POSSESSIVE != 0,
        }
    }

    /// For the [`Instruction::Round`] at `pc`.
    #[inline(always)]
    pub fn counter(self, pc: Pc) -> Counter {
        let [[tag, flags, low, high], _, _, operands @ ..] = self.words(pc);
        debug_assert_eq!(*tag, tag::ROUND);
        let word = |index: usize| u32::from_le_bytes(operands[index]);
        let (body, min, max) = (word(0), word(1), word(2));
        Counter {
            depth: u16::from_le_bytes([*low, *high]).into(),
            body,
            min,
            max: (max > 0).then_some(max),
            first: pair(operands[3], operands[4]),
            follow: pair(operands[5], operands[6]),
            greedy: flags & flag::GREEDY != 0,
            can_be_empty: flags & flag::CAN_BE_EMPTY != 0,
            always_satisfied: flags & flag::ALWAYS_SATISFIED != 0,
            ends_when_empty: flags & flag::ENDS_WHEN_EMPTY != 0,
        }
    }
}
