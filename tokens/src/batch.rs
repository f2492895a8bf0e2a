//! Matches many sequences against a model without loops in one sweep over its positions, from
//! section 4.4 of Groz, Maneth and Staworko. The time is linear in the model plus the sequences.
//!
//! Each sequence waits, at the position it has reached, for a position that takes its next token.

use det_regex_front::support::lists::CollectVec;
use std::ops::Range;

use det_regex_core::tokens::table::Table;

const NONE: usize = usize::MAX;

/// Sequences that wait for one class, at positions that all later ones see alike.
#[derive(Clone, Copy)]
struct Bundle {
    /// Any of their positions.
    position: u32,
    /// The last position that was in another branch of a choice, and so passed them over.
    passed_by: u32,
    /// The ends of a list through [`Waiting::next`].
    head: usize,
    tail: usize,
}

struct Waiting {
    /// The rest of its tokens, in [`Sweep::classes`].
    rest: Range<usize>,
    position: u32,
    next: usize,
}

struct Sweep<'a> {
    table: &'a Table<'a>,
    /// The classes of all tokens, which are looked up in one pass while the names are at hand.
    classes: Vec<u32>,
    sequences: Vec<Waiting>,
    /// For each class, in order of position. These stand for the paper's dynamic skeleta.
    bundles: Vec<Vec<Bundle>>,
    matches: Vec<bool>,
}

/// `classes_at` has the classes of each position, and each sequence gives those of its tokens.
pub(super) fn sweep<I: Iterator<Item = u32>>(
    table: &Table<'_>,
    classes_at: &[Vec<u32>],
    sequences: impl Iterator<Item = I>,
) -> Vec<bool> {
    let mut classes = Vec::new();
    let read = |tokens: I| {
        let start = classes.len();
        classes.extend(tokens);
        Waiting { rest: start..classes.len(), position: 0, next: NONE }
    };
    let sequences: Vec<Waiting> = sequences.map(read).collect_vec();
    let (bundles, count) = (vec![Vec::new(); table.names.entries.len()], sequences.len());
    let mut sweep = Sweep { table, classes, sequences, bundles, matches: vec![false; count] };
    (0..count).for_each(|sequence| sweep.arrive(sequence, 0));
    let mut arrivals = Vec::new();
    for (position, classes) in (0..).zip(classes_at) {
        classes.iter().for_each(|&class| sweep.collect(position, class, &mut arrivals));
        arrivals.drain(..).for_each(|sequence| sweep.arrive(sequence, position));
    }
    sweep.matches
}

impl Sweep<'_> {
    fn arrive(&mut self, sequence: usize, position: u32) {
        let waiting = &mut self.sequences[sequence];
        let Some(class) = waiting.rest.next().map(|token| self.classes[token]) else {
            self.matches[sequence] = self.table.position(position).accepts;
            return;
        };
        (waiting.position, waiting.next) = (position, NONE);
        let bundles = &mut self.bundles[class as usize];
        match bundles.last_mut() {
            Some(last) if last.position == position => {
                waiting.next = std::mem::replace(&mut last.head, sequence);
            }
            _ => bundles.push(Bundle { position, passed_by: 0, head: sequence, tail: sequence }),
        }
    }

    /// Moves the sequences that `q` can take with `class` to `arrivals`.
    fn collect(&mut self, q: u32, class: u32, arrivals: &mut Vec<usize>) {
        let (to, bundles) = (self.table.position(q), &mut self.bundles[class as usize]);
        let in_reach = bundles.iter().rev().take_while(|it| it.position >= to.reached_from).count();
        let start = bundles.len() - in_reach;
        let (mut kept, mut last_passed_by) = (start, 0);
        for index in start..bundles.len() {
            let bundle = bundles[index];
            if self.table.position(bundle.position).mirrored < to.mirrored {
                // One that cannot reach `q` can reach no later position either.
                let mut sequence = bundle.head;
                while let Some(waiting) = self.sequences.get(sequence) {
                    arrivals.extend(self.table.precedes(waiting.position, q).then_some(sequence));
                    sequence = waiting.next;
                }
            } else if bundle.passed_by != 0 && bundle.passed_by == last_passed_by {
                // Determinism puts `q` outside the choices that parted these from `passed_by`.
                let before = &mut bundles[kept - 1];
                self.sequences[before.tail].next = bundle.head;
                before.tail = bundle.tail;
            } else {
                last_passed_by = bundle.passed_by;
                bundles[kept] = Bundle { passed_by: q, ..bundle };
                kept += 1;
            }
        }
        bundles.truncate(kept);
    }
}
