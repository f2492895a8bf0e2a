//! Writes a program. Instructions name each other by their numbers in a list, from 1.

use alloc::vec::Vec;

use det_regex_core::look::Context;
use det_regex_core::look::Look;
use det_regex_core::program::{
    Backtracking, Entry, HEAD_WORDS, Instruction, Lookahead, MOST_WORDS, Pc, StateMemory,
    WAY_WORDS, Way, field, flag, tag,
};
use det_regex_core::shims::chunks;
use det_regex_core::table::Table;

use crate::table::TableWriter;

/// What [`Program`](det_regex_core::program::Program) reads, field by field.
pub struct Header {
    /// By [`Entry`].
    pub starts: [Pc; Entry::ALL.len()],
    pub backtracking: Backtracking,
    pub memory: StateMemory,
    /// What the first byte of a preferred match can be, and the second.
    pub opening: [Lookahead; 2],
    pub contexts: Vec<Context>,
    pub column_by_byte: [u8; 256],
    pub bit_by_byte: [u8; 256],
    /// Sorted pairs of a character outside ASCII and the number of the range from there on.
    pub ranges: Vec<[u32; 2]>,
    pub large_classes: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub instruction: Instruction<Vec<Way>>,
    pub next: Pc,
    /// For a `Round`, that of the next counter out.
    pub scope: Pc,
    pub is_join: bool,
}

impl TableWriter {
    /// The table must have no entries.
    pub fn program(&mut self, header: &Header, lines: &[Line]) {
        debug_assert_eq!(self.words.len(), Table::BODY);
        self.words.resize(Table::BODY + field::END, 0);
        let (mut pcs, mut end) = (alloc::vec![0], self.words.len());
        for line in lines {
            pcs.push(end as Pc);
            end += HEAD_WORDS + operand_count(&line.instruction);
        }
        for (line, &pc) in lines.iter().zip(&pcs[1..]) {
            debug_assert_eq!(self.words.len(), pc as usize);
            self.line(line, &pcs);
        }
        self.words.resize(end + MOST_WORDS, 0);
        self.words.extend_from_slice(header.ranges.as_flattened());

        let bound = |line: &Line| match line.instruction {
            Instruction::Repeat(it) => it.max.unwrap_or(it.min),
            Instruction::Round(it) => it.max.unwrap_or(it.min),
            _ => 0,
        };
        let ranges = header.ranges.iter().map(|range| range[1] + 1).max().unwrap_or(0);
        let last_column = header.column_by_byte.iter().max().copied().unwrap_or(0);
        let table_end = self.words.len() as u32;
        let fields = &mut self.words[Table::BODY..];
        fields[field::STARTS..][..Entry::ALL.len()]
            .copy_from_slice(&header.starts.map(|it| pcs[it as usize]));
        let Backtracking { begins_plainly, memoized } = header.backtracking;
        fields[field::METHODS] =
            u32::from_le_bytes([begins_plainly.into(), memoized as u8, header.memory as u8, 0]);
        let opening = header.opening.map(|it| [it as u32, (it >> u32::BITS) as u32]);
        fields[field::OPENING..field::LARGE].copy_from_slice(opening.as_flattened());
        fields[field::CONTEXTS] = header.contexts.iter().fold(0, |all, &it| all | 1 << it as u32);
        fields[field::LARGEST_BOUND] = lines.iter().map(bound).max().unwrap_or(0);
        fields[field::BYTE_COLUMNS] = u32::from(last_column) + 1;
        fields[field::CHARACTER_COLUMNS] = ranges << header.large_classes.len();
        (fields[field::RANGES], fields[field::RANGES_END]) = ((end + MOST_WORDS) as u32, table_end);
        fields[field::LARGE_COUNT] = header.large_classes.len() as u32;
        for (word, &class) in
            fields[field::LARGE..field::COLUMN_BY_BYTE].iter_mut().zip(&header.large_classes)
        {
            *word = class as u32;
        }
        for (first, bytes) in [
            (field::COLUMN_BY_BYTE, &header.column_by_byte),
            (field::BIT_BY_BYTE, &header.bit_by_byte),
        ] {
            for (word, &four) in fields[first..].iter_mut().zip(chunks(bytes)) {
                *word = u32::from_le_bytes(four);
            }
        }
    }

    fn line(&mut self, line: &Line, pcs: &[Pc]) {
        let head = self.words.len();
        self.words.extend_from_slice(&[0, pcs[line.next as usize], pcs[line.scope as usize]]);
        let bit = |is_set: bool, flag: u8| if is_set { flag } else { 0 };
        let (tag, flags, small) = match line.instruction {
            Instruction::Match => (tag::MATCH, 0, 0),
            Instruction::Literal(literal) => {
                self.doubles(&[literal.bytes, literal.folds]);
                (tag::LITERAL, 0, literal.length as u32)
            }
            Instruction::Symbol(symbols) => {
                self.words.extend_from_slice(&symbols.pack());
                (tag::SYMBOL, 0, 0)
            }
            Instruction::Repeat(it) => {
                self.words.extend_from_slice(&[it.class as u32, it.min, it.max.unwrap_or(0)]);
                self.doubles(&[it.follow]);
                self.words.extend_from_slice(&it.sequel.map(|class| class as u32));
                (
                    tag::REPEAT,
                    bit(it.greedy, flag::GREEDY) | bit(it.possessive, flag::POSSESSIVE),
                    0,
                )
            }
            Instruction::Recall(it) => {
                self.words.push(it.variable as u32);
                (tag::RECALL, bit(it.needs_group, flag::NEEDS_GROUP), self.fold(it.fold))
            }
            Instruction::Look(look, follow) => {
                self.doubles(&[follow]);
                (tag::LOOK, 0, self.look(look))
            }
            Instruction::Around(it) => {
                let (least, most) = it.behind.unwrap_or_default();
                self.words.extend_from_slice(&[pcs[it.body as usize], least, most]);
                self.look(Look::Around(it.number));
                let flags =
                    bit(it.is_negative, flag::NEGATIVE) | bit(it.behind.is_some(), flag::BEHIND);
                (tag::AROUND, flags, it.number.into())
            }
            Instruction::Save(register, saving) => {
                self.words.push(register as u32);
                (tag::SAVE, 0, saving as u32)
            }
            Instruction::Split(ref ways) => {
                self.words.push(ways.len() as u32);
                for way in ways {
                    self.doubles(&[way.first]);
                    self.words.push(pcs[way.pc as usize]);
                }
                (tag::SPLIT, 0, 0)
            }
            Instruction::Enter => (tag::ENTER, 0, 0),
            Instruction::Round(it) => {
                self.words.extend_from_slice(&[pcs[it.body as usize], it.min, it.max.unwrap_or(0)]);
                self.doubles(&[it.first, it.follow]);
                let flags = bit(it.greedy, flag::GREEDY)
                    | bit(it.can_be_empty, flag::CAN_BE_EMPTY)
                    | bit(it.always_satisfied, flag::ALWAYS_SATISFIED)
                    | bit(it.ends_when_empty, flag::ENDS_WHEN_EMPTY);
                (tag::ROUND, flags, it.depth as u32)
            }
        };
        let flags = flags | bit(line.is_join, flag::JOIN);
        self.words[head] = u32::from_le_bytes([tag, flags, 0, 0]) | small << u16::BITS;
    }

    fn doubles(&mut self, doubles: &[u64]) {
        for &double in doubles {
            self.words.extend_from_slice(&[double as u32, (double >> u32::BITS) as u32]);
        }
    }
}

fn operand_count(instruction: &Instruction<Vec<Way>>) -> usize {
    match instruction {
        Instruction::Match | Instruction::Enter => 0,
        Instruction::Recall(_) | Instruction::Save(..) => 1,
        Instruction::Symbol(_) | Instruction::Look(..) => 2,
        Instruction::Around(_) => 3,
        Instruction::Literal(_) => 4,
        Instruction::Repeat(_) | Instruction::Round(_) => MOST_WORDS - HEAD_WORDS,
        Instruction::Split(ways) => 1 + WAY_WORDS * ways.len(),
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;
    use det_regex_core::program::Memoized;
    use det_regex_core::program::{Reference, Saving, SharingAround};

    use det_regex_core::fold::Fold;
    use det_regex_core::look::Look;
    use det_regex_core::program::{Counter, Literal, Program, Repeat};
    use det_regex_core::table::Symbols;

    use super::*;

    fn read(program: Program<'_>, pc: Pc) -> Instruction<Vec<Way>> {
        match program.instruction(pc) {
            Instruction::Match => Instruction::Match,
            Instruction::Literal(it) => Instruction::Literal(it),
            Instruction::Symbol(it) => Instruction::Symbol(it),
            Instruction::Repeat(it) => Instruction::Repeat(it),
            Instruction::Recall(it) => Instruction::Recall(it),
            Instruction::Look(look, follow) => Instruction::Look(look, follow),
            Instruction::Around(it) => Instruction::Around(SharingAround { body: 0, ..it }),
            Instruction::Save(register, saving) => Instruction::Save(register, saving),
            Instruction::Enter => Instruction::Enter,
            Instruction::Round(it) => Instruction::Round(Counter { body: 0, ..it }),
            Instruction::Split(ways) => {
                let first =
                    |way| (0..64).filter(move |bit| ways.open(0, 1 << bit).any(|it| it.0 == way));
                let way = |(way, _)| Way { first: first(way).map(|bit| 1 << bit).sum(), pc: 0 };
                Instruction::Split(ways.open(0, !0).map(way).collect())
            }
        }
    }

    #[test]
    fn every_instruction_and_the_header_read_back() {
        let (first, follow, min, max) = (1 << 63 | 5, 1 << 40, 7, Some(u32::MAX));
        let (greedy, can_be_empty, always_satisfied, ends_when_empty) = (true, false, true, false);
        let instructions = [
            Instruction::Literal(Literal { bytes: u64::MAX - 1, folds: 32 << 56, length: 8 }),
            Instruction::Symbol(Symbols::Range(3, 0x10FFFF)),
            Instruction::Symbol(Symbols::Class(9)),
            Instruction::Repeat(Repeat {
                class: 1,
                min,
                max: None,
                greedy: false,
                follow,
                possessive: true,
                sequel: [2, 3],
            }),
            Instruction::Recall(Reference { variable: 999, fold: Fold::Ascii, needs_group: true }),
            Instruction::Look(Look::WordEndHalf, first),
            Instruction::Look(Look::Around(0), follow),
            Instruction::Around(SharingAround {
                number: 499,
                body: 0,
                is_negative: true,
                behind: None,
            }),
            Instruction::Around(SharingAround {
                number: 0,
                body: 0,
                is_negative: false,
                behind: Some((2, u32::MAX)),
            }),
            Instruction::Save(70_000, Saving::Once),
            Instruction::Split(vec![Way { first, pc: 0 }, Way { first: follow, pc: 0 }]),
            Instruction::Enter,
            Instruction::Round(Counter {
                depth: 249,
                body: 0,
                min,
                max,
                greedy,
                first,
                follow,
                can_be_empty,
                always_satisfied,
                ends_when_empty,
            }),
            Instruction::Match,
        ];
        let line = |(instruction, n): (&Instruction<_>, Pc)| Line {
            instruction: instruction.clone(),
            next: (n + 1) % (instructions.len() as Pc + 1),
            scope: 1,
            is_join: n % 2 == 0,
        };
        let lines: Vec<Line> = instructions.iter().zip(1..).map(line).collect();
        let header = Header {
            starts: [1, 0, 1],
            backtracking: Backtracking { begins_plainly: false, memoized: Memoized::OnBudget },
            memory: StateMemory::Stack,
            opening: [1 << 63 | 2, 1 << 40 | 1],
            contexts: vec![Context::Edge, Context::Return],
            column_by_byte: core::array::from_fn(|byte| byte as u8 / 100),
            bit_by_byte: core::array::from_fn(|byte| byte as u8 / 4),
            ranges: vec![[0x80, 0], [0x400, 2], [0x500, 1]],
            large_classes: vec![],
        };
        let mut writer = TableWriter::new(true, 0, 0, 0);
        writer.program(&header, &lines);
        let table = Table { words: writer.finish(&[]).leak(), classes: &[], arounds: None };
        let program = Program::new(&table);

        let start = program.start(Entry::Preferred);
        let mut pc = start;
        for line in &lines {
            assert_eq!(read(program, pc), line.instruction);
            assert_eq!((program.scope(pc), program.is_join(pc)), (start, line.is_join));
            pc = program.next(pc);
        }
        assert_eq!(
            [pc, program.start(Entry::Whole), program.start(Entry::Reversed)],
            [0, 0, start]
        );
        assert!(
            !program.backtracking().begins_plainly
                && program.memory() == StateMemory::Stack
                && program.largest_bound() == u32::MAX
        );
        assert_eq!(program.backtracking().memoized, Memoized::OnBudget);
        let starts = [0, 1, 2, 3].map(|at| program.may_start(&[255, 160, 4, 4], at));
        assert_eq!(starts, [true, false, false, true]);
        assert!(Context::ALL.iter().filter(|&&it| program.sees(it)).eq(&header.contexts));
        assert_eq!((program.byte_columns(), program.byte_column(199)), (3, 1));
        assert_eq!([None, Some(255)].map(|byte| program.lookahead(byte)), [1, 1 << 63]);
        assert_eq!([0x3FF, 0x400, 0x500].map(|c| program.character_column(c)), [0, 2, 1]);
        assert_eq!(program.character_columns(), 3);
    }
}
