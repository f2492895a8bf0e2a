//! Machines and programs as 32-bit words, for the paths that generated code does not cover.
//!
//! Both begin with the flags, the number of counters, the number of registers, and the offset of
//! the list of memories, which ends the table.

use super::Classes;
use crate::machine::{Action, Edge, Guard, Machine, Memory, Step};
use crate::program::{Instruction, Program};
use crate::symbols::{SymbolSet, Unit};
use crate::tree::{Fold, Look, Variable};

const READS_CHARACTERS: u32 = 1;
const HAS_LOOKS: u32 = 2;
/// Something decodes characters, so a stream must not stop inside one.
const DECODES: u32 = 4;

/// Stands for the low end of a range where a class is given by its number.
const NUMBERED_CLASS: u32 = u32::MAX;

struct Writer<'a> {
    words: Vec<u32>,
    classes: &'a mut Classes,
    /// The pattern's number of each class that the table uses.
    used: crate::hash::Interner<usize>,
}

impl<'a> Writer<'a> {
    /// Leaves room for the header and for `entries` offsets after it.
    fn new(classes: &'a mut Classes, counters: usize, registers: usize, entries: usize) -> Self {
        let flags = if classes.unit() == Unit::Char { READS_CHARACTERS | DECODES } else { 0 };
        let mut words = vec![flags, counters as u32, registers as u32, 0];
        words.resize(4 + entries, 0);
        Self { words, classes, used: Default::default() }
    }

    fn begin_entry(&mut self, index: usize) {
        self.words[4 + index] = self.words.len() as u32;
    }

    fn push(&mut self, words: &[usize]) {
        self.words.extend(words.iter().map(|&word| word as u32));
    }

    /// Two words: a range, or a class that can be scanned for.
    fn class(&mut self, set: &SymbolSet, is_scanned: bool, counted: bool) -> [usize; 2] {
        match set.ranges() {
            &[(low, high)] if !is_scanned => [low as usize, high as usize],
            _ => {
                [NUMBERED_CLASS as usize, self.used.intern(&self.classes.of_symbols(set, counted))]
            }
        }
    }

    fn look(&mut self, look: Look) -> usize {
        self.words[0] |= HAS_LOOKS | if look >= Look::Word { DECODES } else { 0 };
        look as usize
    }

    fn fold(&mut self, fold: Fold) -> usize {
        self.words[0] |= if fold == Fold::Unicode { DECODES } else { 0 };
        fold as usize
    }

    fn finish(mut self, memories: &[Variable]) -> (Vec<u8>, Vec<usize>) {
        self.words[3] = self.words.len() as u32;
        self.push(memories);
        let mut bytes = Vec::with_capacity(4 * self.words.len());
        for word in &self.words {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
        (bytes, self.used.items)
    }

    /// A tag (with the numbers of guards and actions), two operands and a target; then two words
    /// for each guard and each action.
    fn edge(&mut self, edge: &Edge, is_scanned: bool) {
        let memory = |memory: Memory| 2 * memory.variable + usize::from(memory.closes_here);
        let (tag, [a, b]) = match &edge.step {
            Step::Accept => (0, [0, 0]),
            Step::Symbol(set, _) => {
                let counted = is_scanned && !edge.actions.is_empty();
                (1 + usize::from(is_scanned), self.class(set, is_scanned, counted))
            }
            &Step::Recall(recalled, fold, _) => (3, [memory(recalled), self.fold(fold)]),
        };
        let tag = tag | edge.guards.len() << 2 | edge.actions.len() << 14;
        self.push(&[tag, a, b, edge.step.target().unwrap_or(0)]);
        for &guard in &edge.guards {
            let (kind, subject, operand) = match guard {
                Guard::Look(look, value) => (0, self.look(look), usize::from(value)),
                Guard::Below { counter, bound } => (1, counter, bound as usize),
                Guard::AtLeast { counter, bound } => (2, counter, bound as usize),
                Guard::Empty(emptied) => (3, memory(emptied), 0),
            };
            self.push(&[kind | subject << 3, operand]);
        }
        for &action in &edge.actions {
            let (kind, subject, operand) = match action {
                Action::Reset(counter) => (0, counter, 0),
                Action::Increment { counter, cap } => (1, counter, cap as usize),
                Action::Save(register) => (2, register, 0),
                Action::Clear(register) => (3, register, 0),
                Action::Copy { to, from } => (4, to, from),
            };
            self.push(&[kind | subject << 3, operand]);
        }
    }
}

/// The table of `machine`, and the classes that it numbers. After the header comes the offset of
/// each state; a state is its number of edges, its live counters, whether generated code can be
/// entered there, and then its edges.
pub fn machine_table(
    machine: &Machine,
    entries: &[usize],
    classes: &mut Classes,
) -> (Vec<u8>, Vec<usize>) {
    let mut writer =
        Writer::new(classes, machine.counters, machine.registers, machine.states.len());
    for (id, state) in machine.states.iter().enumerate() {
        writer.begin_entry(id);
        writer.push(&[state.edges.len(), state.live_counters, entries.contains(&id).into()]);
        let scanned = crate::plan::scanned_edge(state, id, writer.classes.unit());
        for (index, edge) in state.edges.iter().enumerate() {
            writer.edge(edge, scanned == Some(index));
        }
    }
    writer.finish(&machine.memories)
}

/// The table of `program`, and the classes that it numbers. After the header comes the offset of
/// each instruction; instruction 0 is the start, and each is a tag and its operands.
pub fn program_table(program: &Program, classes: &mut Classes) -> (Vec<u8>, Vec<usize>) {
    let start = Instruction::Split(vec![program.start]);
    let mut writer = Writer::new(classes, 0, program.registers, program.instructions.len() + 1);
    for (pc, instruction) in [&start].into_iter().chain(&program.instructions).enumerate() {
        writer.begin_entry(pc);
        let words = match instruction {
            Instruction::Match => vec![0],
            Instruction::Symbol { class, next } => {
                let [a, b] = writer.class(class, false, false);
                vec![1, next + 1, a, b]
            }
            Instruction::Recall { reference, next, .. } => {
                vec![2, next + 1, reference.memory, writer.fold(reference.fold)]
            }
            Instruction::Look { look, next } => vec![3, next + 1, writer.look(*look)],
            Instruction::Save { register, next } => vec![4, next + 1, *register],
            Instruction::Split(ways) => {
                [5, ways.len()].into_iter().chain(ways.iter().map(|way| way + 1)).collect()
            }
            Instruction::Enter(index) | Instruction::Round(index) => {
                let counter = &program.counters[*index];
                let flags = usize::from(counter.greedy)
                    | usize::from(counter.always_satisfied) << 1
                    | usize::from(counter.ends_when_empty) << 2;
                let (min, max) = (counter.min as usize, counter.max.unwrap_or(0) as usize);
                let tag = if matches!(instruction, Instruction::Enter(_)) { 6 } else { 7 };
                vec![tag, counter.body + 1, counter.exit + 1, min, max, flags]
            }
        };
        writer.push(&words);
    }
    writer.finish(&program.memories)
}
