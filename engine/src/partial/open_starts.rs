//! The starts whose attempts may be open. All others are known to be closed without a look at them.

use alloc::vec::Vec;

use det_regex_core::size;

use super::{OpenStarts, Partial};
use crate::lazy::marks::marks;
use crate::support::notes::Notepad;
use crate::text::skip::next_boundary;

pub(super) struct Candidates {
    /// The lowest that is left, or `usize::MAX`.
    pub first: usize,
    /// A bit for each offset from `origin` on. Without any, all of them count.
    marks: Vec<u64>,
    origin: usize,
}

impl Candidates {
    /// Those from `from` on.
    pub fn new(partial: &Partial, text: &[u8], from: usize, notes: Notepad<'_>) -> Self {
        let origin = next_boundary(partial.prefix.table, text, from.min(text.len()));
        let (first, marks) = match partial.open_starts {
            OpenStarts::Within(bytes) => (text.len().saturating_sub(size(bytes)), Vec::new()),
            OpenStarts::Marked(program) => (0, marks::<false>(program, text, origin, notes)),
        };
        let mut candidates = Self { first, marks, origin };
        candidates.skip_to(partial, text, origin);
        candidates
    }

    /// Drops those before `from`.
    pub fn skip_to(&mut self, partial: &Partial, text: &[u8], from: usize) {
        let start = next_boundary(partial.prefix.table, text, from.max(self.first));
        let next = match () {
            () if start > text.len() => None,
            () if self.marks.is_empty() => Some(start),
            () => next_bit(&self.marks, start - self.origin).map(|it| self.origin + it),
        };
        self.first = next.unwrap_or(usize::MAX);
    }
}

fn next_bit(bits: &[u64], from: usize) -> Option<usize> {
    let (word, bit) = (from / 64, from % 64);
    if let rest @ 1.. = bits[word] >> bit {
        return Some(from + rest.trailing_zeros() as usize);
    }
    let later = (word + 1..bits.len()).find(|&it| bits[it] != 0)?;
    Some(64 * later + bits[later].trailing_zeros() as usize)
}
