//! The visited set: a bit for each state and offset, in blocks that are made as they are needed.

use alloc::vec::Vec;

use det_regex_core::program::{Instruction, Pc, Program};

use crate::support::buffer::{Buffer, Full, Index, hash};

const BLOCK_WORDS: usize = 4;
const BLOCK_OFFSETS: usize = 64 * BLOCK_WORDS;

/// All that decides how a match goes on from an offset.
#[derive(Clone, Copy)]
pub(super) struct State<'a> {
    pub program: Program<'a>,
    pub pc: Pc,
    pub part: Part,
    pub counts: &'a [u32],
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    Start,
    /// Inside a repeated class, past its minimum.
    Loop,
}

/// The bits of one state for a stretch of offsets.
#[derive(Clone, Copy)]
pub(super) struct Block {
    number: usize,
    stretch: usize,
}

impl Block {
    #[inline(always)]
    pub fn holds(self, at: usize) -> bool {
        at / BLOCK_OFFSETS == self.stretch
    }
}

pub(super) struct Visited {
    /// For each block its number, and then its key: the instruction, the stretch and the counts.
    keys: Buffer<'static, u32>,
    /// Where each key starts.
    index: Index<'static>,
    bits: Vec<[u64; BLOCK_WORDS]>,
}

impl Visited {
    pub fn new() -> Self {
        Self { keys: Buffer::on_heap(), index: Index::on_heap(), bits: Vec::new() }
    }

    pub fn blocks(&self) -> usize {
        self.bits.len()
    }

    /// Sets the bit for `at`, which `block` holds, and returns whether that is new.
    #[inline(always)]
    pub fn insert(&mut self, block: Block, at: usize) -> bool {
        let (word, bit) = (&mut self.bits[block.number][at / 64 % BLOCK_WORDS], 1 << (at % 64));
        core::mem::replace(word, *word | bit) & bit == 0
    }

    #[inline(never)]
    pub fn block(
        &mut self,
        State { program, pc, part, counts }: State<'_>,
        at: usize,
    ) -> Result<Block, Full> {
        let (stretch, key_start) = (at / BLOCK_OFFSETS, self.keys.len() + 1);
        self.keys.extend(&[
            self.bits.len() as u32,
            2 * pc + part as u32,
            stretch.try_into().or(Err(Full))?,
        ])?;
        let mut scope = match program.instruction(pc) {
            Instruction::Round(_) => pc,
            _ => program.scope(pc),
        };
        while scope != 0 {
            let counter = program.counter(scope);
            // No round past the minimum of an unbounded repetition differs from the one before.
            self.keys.push(counts[counter.depth].min(counter.max.unwrap_or(counter.min) - 1))?;
            scope = program.scope(scope);
        }
        let (earlier, key) = self.keys.split_at(key_start);
        let is_same = |start: u32| earlier[start as usize..].iter().zip(key).all(|(a, b)| a == b);
        let known = self.index.entry(hash(0, key), is_same)?;
        if *known == 0 {
            *known = key_start as u32;
            self.bits.push([0; BLOCK_WORDS]);
            return Ok(Block { number: self.bits.len() - 1, stretch });
        }
        let number = earlier[*known as usize - 1] as usize;
        self.keys.truncate(key_start - 1);
        Ok(Block { number, stretch })
    }
}
