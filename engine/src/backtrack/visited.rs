//! The visited set: a bit for each state and offset, in blocks that are made as they are needed.

use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::program::{Instruction, Pc, Program};

use crate::support::buffer::hash;

const BLOCK_WORDS: usize = 8;
const WORD_BITS: usize = u32::BITS as usize;
const BLOCK_OFFSETS: usize = WORD_BITS * BLOCK_WORDS;

/// All that decides how a match goes on from an offset.
#[derive(Clone, Copy)]
pub(super) struct State<'a> {
    pub program: Program<'a>,
    pub pc: Pc,
    pub part: Part,
    pub counts: &'a [u32],
    /// Only those of the memories matter.
    pub slots: &'a [usize],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Start,
    /// Inside a repeated class, past its minimum. If it has a bound: leaving it.
    Loop,
    /// The end of a round, whatever its count. Such a block has a word for each offset.
    AnyRound,
}

/// What is known of one state for a stretch of offsets.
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

struct Entry {
    words: [u32; BLOCK_WORDS],
    /// Where its key starts: the instruction, the stretch, the counts and the spans of the memories.
    key: usize,
    hash: u32,
    /// The entry before it in its bucket, from 1.
    earlier: u32,
}

/// A hash table with chains, from which the latest entries can be dropped.
pub(super) struct Visited {
    entries: Vec<Entry>,
    keys: Vec<u32>,
    /// The latest entry in each, from 1.
    buckets: Vec<u32>,
}

impl Visited {
    pub fn new() -> Self {
        Self { entries: Vec::new(), keys: Vec::new(), buckets: vec![0; 16] }
    }

    pub fn blocks(&self) -> usize {
        self.entries.len()
    }

    /// Keeps only the first `blocks`.
    pub fn truncate(&mut self, blocks: usize) {
        let mask = self.buckets.len() - 1;
        for entry in self.entries.drain(blocks..).rev() {
            self.buckets[entry.hash as usize & mask] = entry.earlier;
            self.keys.truncate(entry.key);
        }
    }

    /// Sets the bit for `at`, which `block` holds, and returns whether that is new.
    #[inline(always)]
    pub fn insert(&mut self, block: Block, at: usize) -> bool {
        let word = &mut self.entries[block.number].words[at / WORD_BITS % BLOCK_WORDS];
        let bit = 1 << (at % WORD_BITS);
        core::mem::replace(word, *word | bit) & bit == 0
    }

    /// How many offsets in a row are visited, from `at` on and within its word.
    #[inline(always)]
    pub fn visited_from(&self, block: Block, at: usize) -> usize {
        let word = self.entries[block.number].words[at / WORD_BITS % BLOCK_WORDS];
        (word >> (at % WORD_BITS)).trailing_ones() as usize
    }

    /// The same from `at` down.
    #[inline(always)]
    pub fn visited_down_from(&self, block: Block, at: usize) -> usize {
        let word = self.entries[block.number].words[at / WORD_BITS % BLOCK_WORDS];
        (word << (WORD_BITS - 1 - at % WORD_BITS)).leading_ones() as usize
    }

    /// Notes that a state with [`Part::AnyRound`] has so many `rounds_left` at `at`, and returns whether it
    /// has never had as many there.
    pub fn has_more_rounds(
        &mut self,
        state: State<'_>,
        at: usize,
        rounds_left: u32,
    ) -> Option<bool> {
        let block = self.find_or_add(state, at / BLOCK_WORDS)?;
        let most = &mut self.entries[block.number].words[at % BLOCK_WORDS];
        Some(core::mem::replace(most, rounds_left.max(*most)) < rounds_left)
    }

    /// `None` if there are too many to number.
    #[inline(always)]
    pub fn block(&mut self, state: State<'_>, at: usize) -> Option<Block> {
        self.find_or_add(state, at / BLOCK_OFFSETS)
    }

    #[inline(never)]
    fn find_or_add(&mut self, state: State<'_>, stretch: usize) -> Option<Block> {
        let start = self.keys.len();
        self.push_key(state, stretch);
        let (earlier_keys, key) = self.keys.split_at(start);
        let (hash, mask) = (hash(0, key), self.buckets.len() - 1);
        let mut next = self.buckets[hash as usize & mask];
        while let Some(number) = (next as usize).checked_sub(1) {
            let entry = &self.entries[number];
            // The instruction comes first, and decides how long a key is.
            if entry.hash == hash && earlier_keys[entry.key..].iter().zip(key).all(|(a, b)| a == b)
            {
                self.keys.truncate(start);
                return Some(Block { number, stretch });
            }
            next = entry.earlier;
        }
        let number = self.entries.len();
        let earlier = core::mem::replace(
            &mut self.buckets[hash as usize & mask],
            (number + 1).try_into().ok()?,
        );
        self.entries.push(Entry { words: [0; BLOCK_WORDS], key: start, hash, earlier });
        if number > mask {
            self.grow();
        }
        Some(Block { number, stretch })
    }

    #[inline(always)]
    fn push_key(&mut self, State { program, pc, part, counts, slots }: State<'_>, stretch: usize) {
        let halves = |offset: usize| [offset as u32, (offset as u64 >> u32::BITS) as u32];
        self.keys.push(4 * pc + part as u32);
        self.keys.extend(halves(stretch));
        let mut scope = match program.instruction(pc) {
            Instruction::Round(_) if part != Part::AnyRound => pc,
            _ => program.scope(pc),
        };
        while scope != 0 {
            let counter = program.counter(scope);
            // No round past the minimum of an unbounded repetition differs from the one before.
            self.keys.push(counts[counter.depth].min(counter.max.unwrap_or(counter.min) - 1));
            scope = program.scope(scope);
        }
        for variable in program.table.memories() {
            let (start, end) = (slots[2 * variable], slots[2 * variable + 1]);
            // While a memory is open, its end is left over from an earlier round.
            self.keys.extend([halves(start), halves(end.max(start))].as_flattened());
        }
    }

    #[cold]
    fn grow(&mut self) {
        self.buckets = vec![0; 2 * self.buckets.len()];
        let mask = self.buckets.len() - 1;
        for (entry, number) in self.entries.iter_mut().zip(1..) {
            entry.earlier =
                core::mem::replace(&mut self.buckets[entry.hash as usize & mask], number);
        }
    }
}
