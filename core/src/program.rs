//! The instructions of a program in a [`Table`]. Each is a tag and its operands, and instruction 0
//! is the start.

use crate::fold::Fold;
use crate::look::Look;
use crate::table::{Symbols, Table};

numbered! {
    enum Tag { Match, Symbol, Recall, Look, Save, Split, Enter, Round, }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction<Ways> {
    Match,
    Symbol(Symbols, usize),
    Recall(usize, Fold, usize),
    Look(Look, usize),
    Save(usize, usize),
    Split(Ways),
    Enter(Counter),
    Round(Counter),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counter {
    pub body: usize,
    pub exit: usize,
    pub min: u32,
    /// 0 is no bound.
    pub max: u32,
    pub greedy: bool,
    pub always_satisfied: bool,
    pub ends_when_empty: bool,
}

#[cfg(feature = "alloc")]
impl crate::table::TableWriter {
    pub fn instruction(&mut self, instruction: Instruction<alloc::vec::Vec<usize>>) {
        use alloc::vec;
        self.begin_entry();
        let counter = |it: Counter| {
            let flags = [it.greedy, it.always_satisfied, it.ends_when_empty].map(usize::from);
            [&[it.body, it.exit, it.min as usize, it.max as usize][..], &flags].concat()
        };
        let (tag, operands) = match instruction {
            Instruction::Match => (Tag::Match, vec![]),
            Instruction::Symbol(symbols, next) => {
                let [first, second] = Self::symbols(symbols);
                (Tag::Symbol, vec![next, first as usize, second as usize])
            }
            Instruction::Recall(memory, fold, next) => {
                (Tag::Recall, vec![next, memory, self.fold(fold) as usize])
            }
            Instruction::Look(look, next) => (Tag::Look, vec![next, self.look(look) as usize]),
            Instruction::Save(register, next) => (Tag::Save, vec![next, register]),
            Instruction::Split(ways) => (Tag::Split, [vec![ways.len()], ways].concat()),
            Instruction::Enter(it) => (Tag::Enter, counter(it)),
            Instruction::Round(it) => (Tag::Round, counter(it)),
        };
        self.words.push(tag as u32);
        self.words.extend(operands.iter().map(|&operand| operand as u32));
    }
}

impl Table {
    pub fn instruction(&self, pc: usize) -> Instruction<impl DoubleEndedIterator<Item = usize>> {
        let at = self.entry(pc);
        let [first, second, third] = [1, 2, 3].map(|operand| self.index(at + operand));
        let counter = || {
            let [greedy, always_satisfied, ends_when_empty] =
                [5, 6, 7].map(|n| self.word(at + n) == 1);
            let (min, max) = (self.word(at + 3), self.word(at + 4));
            Counter {
                body: first,
                exit: second,
                min,
                max,
                greedy,
                always_satisfied,
                ends_when_empty,
            }
        };
        match Tag::ALL[self.index(at)] {
            Tag::Match => Instruction::Match,
            Tag::Symbol => Instruction::Symbol(self.symbols(at + 2), first),
            Tag::Recall => Instruction::Recall(second, Fold::ALL[third], first),
            Tag::Look => Instruction::Look(Look::ALL[second], first),
            Tag::Save => Instruction::Save(second, first),
            Tag::Split => Instruction::Split((0..first).map(move |way| self.index(at + 2 + way))),
            Tag::Enter => Instruction::Enter(counter()),
            Tag::Round => Instruction::Round(counter()),
        }
    }
}
