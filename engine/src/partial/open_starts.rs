//! The starts whose attempts may be open. All others are known to be closed without a look at them.

use alloc::vec::Vec;

use det_regex_core::size;

use super::{OpenStarts, Partial};
use crate::lazy::marks::each_mark;
use crate::support::notes::Notepad;
use crate::text::skip::next_boundary;

pub(super) struct Candidates {
    /// The lowest that is left, or `usize::MAX`.
    pub first: usize,
    /// A bit for each, by its distance from the end. Without any, all offsets from `first` on count.
    marks: Vec<u64>,
}

impl Candidates {
    /// Those from `from` on.
    pub fn new(partial: &Partial, text: &[u8], from: usize, notes: Notepad<'_>) -> Self {
        let (mut first, mut marks) = (text.len(), Vec::new());
        let from = next_boundary(partial.prefix.table, text, from.min(text.len()));
        match partial.open_starts {
            OpenStarts::Within(bytes) => first = text.len().saturating_sub(size(bytes)).max(from),
            OpenStarts::Marked(program) => {
                each_mark::<false>(program, text, from, notes, &mut |at| {
                    let distance = text.len() - at;
                    marks.resize(marks.len().max(distance / 64 + 1), 0);
                    marks[distance / 64] |= 1 << (distance % 64);
                    first = first.min(at);
                })
            }
        }
        Self { first: next_boundary(partial.prefix.table, text, first), marks }
    }

    /// Drops those before `from`.
    pub fn skip_to(&mut self, partial: &Partial, text: &[u8], from: usize) {
        let is_marked = |&at: &usize| {
            let distance = text.len() - at;
            self.marks.is_empty() || self.marks[distance / 64] >> (distance % 64) & 1 == 1
        };
        let start = next_boundary(partial.prefix.table, text, from.max(self.first));
        self.first = (start..=text.len()).find(is_marked).unwrap_or(usize::MAX);
    }
}
