//! All the matches of a set, in the order of the text.

use alloc::collections::BinaryHeap;
use alloc::collections::binary_heap::PeekMut;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter::FusedIterator;

use det_regex_engine::support::notes::Notes;

use super::{Match, RegexSet, Text};
use crate::matches::Progress;

/// The iterator of [`RegexSet::find_iter`].
#[derive(Debug)]
pub struct SetFindIter<'r, 'h> {
    set: &'r RegexSet,
    text: &'h Text,
    progress: Progress,
    /// For each pattern that can still match, the first on top.
    next: BinaryHeap<Reverse<Next>>,
    /// By the pattern, for those that have had a match.
    notes: Vec<(usize, Notes)>,
}

/// What is known of the next match of one pattern.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Next {
    /// Without an `end`, it only starts no earlier. Such a pattern is searched once it could come first.
    start: usize,
    member: usize,
    end: Option<usize>,
}

impl<'r, 'h> SetFindIter<'r, 'h> {
    pub(super) fn new(set: &'r RegexSet, text: &'h Text) -> Self {
        let next = set
            .__searcher
            .candidates(text)
            .into_iter()
            .map(|member| Reverse(Next { start: 0, member, end: None }));
        Self { set, text, progress: Progress::default(), next: next.collect(), notes: Vec::new() }
    }
}

impl<'h> Iterator for SetFindIter<'_, 'h> {
    type Item = (usize, Match<'h>);

    fn next(&mut self) -> Option<Self::Item> {
        let Self { set, text, progress, next, notes } = self;
        let first_from = |from: usize, _: &mut Notes| loop {
            let mut top = next.peek_mut()?;
            let Next { start, member, end } = top.0;
            let known = notes.binary_search_by_key(&member, |it| it.0);
            match end {
                Some(end) if start >= from => {
                    return Some((member, Match::new(*text, (start, end))));
                }
                _ if start < from => {
                    // Notes hold only while no search starts inside the match before it.
                    if let (Ok(index), true) = (known, end > Some(from)) {
                        notes[index].1 = Notes::default();
                    }
                    top.0 = Next { start: from, member, end: None };
                }
                _ => {
                    let mut fresh = Notes::default();
                    let own = known.map_or(&mut fresh, |index| &mut notes[index].1);
                    match set.__searcher.find_at(member, text, start, own) {
                        Some((start, end)) => top.0 = Next { start, member, end: Some(end) },
                        None => {
                            PeekMut::pop(top);
                            continue;
                        }
                    }
                    if let Err(index) = known {
                        notes.insert(index, (member, fresh));
                    }
                }
            }
        };
        progress.next(first_from, |found| found.1.end())
    }
}

impl FusedIterator for SetFindIter<'_, '_> {}
