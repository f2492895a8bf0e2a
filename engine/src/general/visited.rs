//! Where the backtracker has been, so that it tries no place twice at one offset with the same counts.

use det_regex_core::program::{Instruction, Pc, Program};

use super::buffer::{Buffer, Full, Index, hash};

/// With their index, these take at most 8 MiB.
const MOST_WORDS: usize = det_regex_core::size(1 << 19);

pub(super) struct Visited {
    /// Each visit is an instruction, an offset and the counts around it.
    words: Buffer<'static, u32>,
    index: Index<'static>,
}

impl Visited {
    pub fn new() -> Self {
        Self { words: Buffer::new(&mut []), index: Index::new(&mut []) }
    }

    /// Notes a visit, and says whether it is the first.
    #[inline(never)]
    pub fn visit(
        &mut self,
        program: Program<'_>,
        pc: Pc,
        at: usize,
        counts: &[u32],
    ) -> Result<bool, Full> {
        let start = self.words.len();
        if start > MOST_WORDS {
            return Err(Full);
        }
        self.words.extend(&[pc, at as u32])?;
        let mut scope = match program.instruction(pc) {
            Instruction::Round(_) => pc,
            _ => program.scope(pc),
        };
        while scope != 0 {
            let counter = program.counter(scope);
            // No round past the minimum of an unbounded repetition differs from the one before.
            self.words.push(counts[counter.depth].min(counter.max.unwrap_or(counter.min) - 1))?;
            scope = program.scope(scope);
        }
        let (earlier, new) = self.words.split_at(start);
        let is_same =
            |number: u32| earlier[number as usize - 1..].iter().zip(new).all(|(a, b)| a == b);
        let number = self.index.entry(hash(0, new), is_same)?;
        let is_first = *number == 0;
        match is_first {
            true => *number = start as u32 + 1,
            false => self.words.truncate(start),
        }
        Ok(is_first)
    }
}
