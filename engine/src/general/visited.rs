//! Where the backtracker has been, so that it tries no place twice at one offset with the same counts.

use det_regex_core::program::{Instruction, Pc, Program};

use super::buffer::{Buffer, Full, Index, hash};

/// With their index, these take at most 8 MiB.
const MOST_WORDS: usize = det_regex_core::size(1 << 19);

/// On the instruction of an entry, marks it as a stretch of a class.
const STRETCH: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub program: Program<'a>,
    pub pc: Pc,
    pub counts: &'a [u32],
}

pub(super) struct Visited {
    /// Each entry is an instruction, an offset and the counts around it. After those, a stretch has
    /// the lowest of its ends that has been tried.
    words: Buffer<'static, u32>,
    index: Index<'static>,
}

impl Visited {
    pub fn new() -> Self {
        Self { words: Buffer::on_heap(), index: Index::on_heap() }
    }

    /// Notes a visit, and says whether it is the first.
    pub fn visit(&mut self, place: Place<'_>, at: usize) -> Result<bool, Full> {
        Ok(self.earlier(place, 0, at)?.is_none())
    }

    /// Notes that an unbounded greedy class is to try its ends from `most` down to `least`, and
    /// returns the highest that is worth it. All tries in one stretch of the class share `most`,
    /// and a new one begins no lower than the end that an unfinished one has come to.
    pub fn untried(&mut self, place: Place<'_>, least: usize, most: usize) -> Result<usize, Full> {
        let Some(after) = self.earlier(place, STRETCH, most)? else {
            self.words.push(least as u32)?;
            return Ok(most);
        };
        let lowest = self.words[after];
        self.words[after] = lowest.min(least as u32);
        Ok(least.max(lowest as usize))
    }

    /// Where the same entry ends in the words. If there is none, this one is added.
    #[inline(never)]
    fn earlier(
        &mut self,
        Place { program, pc, counts }: Place<'_>,
        mark: u32,
        at: usize,
    ) -> Result<Option<usize>, Full> {
        debug_assert_eq!(pc & STRETCH, 0);
        let start = self.words.len();
        if start > MOST_WORDS {
            return Err(Full);
        }
        self.words.extend(&[pc | mark, at as u32])?;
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
        if *number == 0 {
            *number = start as u32 + 1;
            return Ok(None);
        }
        let after = *number as usize - 1 + new.len();
        self.words.truncate(start);
        Ok(Some(after))
    }
}
