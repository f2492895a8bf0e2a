//! The list of threads that one step makes. It is what a state of the lazy DFA stands for.
//!
//! A thread is a place, a run of counts, and a range of counts for each counter around it. The
//! place is an instruction and how far into it the thread is. The run is for a repeated class: it
//! stands for one thread at each count from its first to its last, in that order, which is what
//! keeps a gap such as `.{0,200}` from being unrolled.

use det_regex_core::counts::{Bounds, Counts, Union, unite};
use det_regex_core::program::{Pc, Program};
use det_regex_core::shims::{chunks, chunks_mut};

use crate::support::buffer::{Buffer, Full, Index, hash};

/// A place has its instruction in the low bits, and above them the bytes read of a literal, or 1
/// inside a repeated class.
pub(super) const PC_BITS: u32 = 28;
/// The words of a thread before its counters.
pub(super) const HEAD: usize = 3;

/// In order of preference, a new thread is compared with this many of the latest at its place. All
/// would cost the square of their number, and one that slips through costs only time. Boxes are
/// compared with all, since those that overlap would otherwise multiply.
const COMPARED: usize = 8;
/// Only so many counters, the outermost, are compared by more than equality.
const COMPARED_COUNTERS: usize = 4;
/// Outside all counters, the latest is nearly always the one to beat.
const COMPARED_WITHOUT_COUNTERS: usize = 2;

/// What a list of threads has to get right.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// Whether the order is that of preference. If not, counts are merged into boxes.
    pub is_ordered: bool,
    /// Whether each thread must have one parent, so that runs are not joined.
    pub is_traced: bool,
    /// Whether all that is less preferred than a match is dropped.
    pub stops_at_match: bool,
    /// The text has fewer bytes than this, unless it is `u32::MAX`.
    pub longest_text: u32,
}

impl Rules {
    /// `bounds` for rounds that are never empty: a maximum beyond the text is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn within_reach(self, bounds: Bounds) -> Bounds {
        Bounds {
            last: if bounds.last >= self.longest_text { Bounds::NONE } else { bounds.last },
            ..bounds
        }
    }

    /// The index and the bounds of each counter from `scope` out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn counters(
        self,
        program: Program<'_>,
        mut scope: Pc,
    ) -> impl Iterator<Item = (usize, Bounds)> {
        core::iter::from_fn(move || {
            let counter = (scope != 0).then(|| program.counter(scope))?;
            scope = program.scope(scope);
            let bounds = counter.bounds();
            Some((
                counter.depth,
                if counter.can_be_empty { bounds } else { self.within_reach(bounds) },
            ))
        })
    }
}

/// How a thread came about.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    /// Its number in the list before.
    pub parent: u32,
    /// The last save on its way, as a number from 1.
    pub saves: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    pub origin: Origin,
    /// The last thread before it at its place, as a number from 1.
    earlier: u32,
    is_dropped: bool,
    /// Whether its run goes on over that of a thread with a later parent.
    pub is_joined: bool,
}

/// A thread that has read a symbol.
pub(super) struct Arrival<'a> {
    pub place: u32,
    pub run: [u32; 2],
    /// Those of the run, if the place is inside a repeated class.
    pub bounds: Option<Bounds>,
    pub scope: Pc,
    pub counts: &'a [Counts],
    pub origin: Origin,
}

pub(super) struct Threads<'m> {
    pub words: Buffer<'m, u32>,
    pub links: Buffer<'m, Link>,
    /// By place, the number of the latest thread there.
    pub latest: Index<'m>,
}

impl Threads<'_> {
    pub fn clear(&mut self) {
        self.words.truncate(0);
        self.links.truncate(0);
        self.latest.clear();
    }

    /// Adds what the threads so far do not cover of `new`.
    #[inline]
    pub fn add(
        &mut self,
        program: Program<'_>,
        rules: Rules,
        new: &Arrival<'_>,
    ) -> Result<(), Full> {
        let (stride, number) = (HEAD + 2 * new.counts.len(), self.links.len());
        let words = self.words.add(stride)?;
        words[..HEAD].copy_from_slice(&[new.place, new.run[0], new.run[1]]);
        chunks_mut(&mut words[HEAD..])
            .iter_mut()
            .zip(new.counts)
            .for_each(|(to, from)| *to = *from);
        let (old, thread) = self.words.split_at_mut(number * stride);
        let is_here = |latest: u32| old[(latest as usize - 1) * stride] == new.place;
        let latest = self.latest.entry(hash(0, &[new.place]), is_here)?;
        let earlier = *latest;

        let mut rival = earlier as usize;
        let mut compared = if new.scope == 0 { COMPARED_WITHOUT_COUNTERS } else { COMPARED };
        let mut better = [[0, u32::MAX]; COMPARED_COUNTERS];
        if rules.is_ordered && rival != 0 {
            for (depth, bounds) in rules.counters(program, new.scope) {
                if let Some(range) = better.get_mut(depth) {
                    *range = bounds.dominating(new.counts[depth][0]);
                }
            }
        } else if !rules.is_ordered && new.scope != 0 {
            compared = usize::MAX;
        }
        let (mut is_kept, mut later) = (true, None::<usize>);
        while let Some(index) = rival.checked_sub(1).filter(|_| is_kept && compared > 0) {
            let other = &old[index * stride..][..stride];
            (rival, compared) = (self.links[index].earlier as usize, compared - 1);
            if rules.is_ordered {
                is_kept = trim(thread, other, new.bounds, &better);
                continue;
            }
            let union = match self.links[index].is_dropped {
                true => Union::New,
                false => unite(chunks_mut(&mut thread[1..]), chunks(&other[1..])),
            };
            match union {
                Union::Old => is_kept = false,
                Union::Apart => later = Some(index),
                Union::New | Union::Grown => {
                    // The head of the chain stays in it, since the index knows the place by that.
                    self.links[index].is_dropped = true;
                    if let Some(later) = later {
                        self.links[later].earlier = rival as u32;
                    }
                    later = later.or(Some(index));
                    if union == Union::Grown {
                        (rival, later) = (earlier as usize, None);
                    }
                }
            }
        }
        let may_join = rules.is_ordered && !rules.is_traced && new.bounds.is_some();
        let is_joined = is_kept
            && may_join
            && number > 0
            && earlier as usize == number
            && join(&mut old[(number - 1) * stride..], thread);
        if is_joined {
            let before = &mut self.links[number - 1];
            before.is_joined |= before.origin.parent != new.origin.parent;
        }
        if is_joined || !is_kept {
            self.words.truncate(number * stride);
            return Ok(());
        }
        *latest = number as u32 + 1;
        self.links.push(Link { origin: new.origin, earlier, is_dropped: false, is_joined: false })
    }

    /// Removes the threads that later ones took in.
    pub fn close_gaps(&mut self, stride: usize) {
        let mut kept = 0;
        for index in 0..self.links.len() {
            if !self.links[index].is_dropped {
                if kept < index {
                    self.words.copy_within(index * stride..(index + 1) * stride, kept * stride);
                    self.links[kept] = self.links[index];
                }
                kept += 1;
            }
        }
        self.words.truncate(kept * stride);
        self.links.truncate(kept);
    }
}

/// Cuts from the ends of `thread` what the preferred `other` can do as well, if its counters are among
/// the `better`: that could never win. Returns whether anything is left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn trim(
    thread: &mut [u32],
    other: &[u32],
    bounds: Option<Bounds>,
    better: &[Counts; COMPARED_COUNTERS],
) -> bool {
    let (ours, theirs): (&[Counts], &[Counts]) = (chunks(&thread[HEAD..]), chunks(&other[HEAD..]));
    let is_as_good =
        theirs.iter().zip(better).all(|(it, range)| range[0] <= it[0] && it[0] <= range[1]);
    if !is_as_good || !theirs.iter().skip(COMPARED_COUNTERS).eq(ours.iter().skip(COMPARED_COUNTERS))
    {
        return true;
    }
    let Some(bounds) = bounds else { return false };
    let [low, high] = bounds.with_dominated([other[1].min(other[2]), other[1].max(other[2])]);
    let (first, last) = (thread[1], thread[2]);
    let is_covered = |count: u32| (low..=high).contains(&count);
    let edge_facing = |count: u32| if count < low { low - 1 } else { high + 1 };
    match (is_covered(first), is_covered(last)) {
        (true, true) => return false,
        (true, false) => thread[1] = edge_facing(last),
        (false, true) => thread[2] = edge_facing(first),
        (false, false) => {}
    }
    true
}

/// Extends the run of `before` over that of `thread`, if that continues it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn join(before: &mut [u32], thread: &[u32]) -> bool {
    let counts = [before[1], before[2], thread[1], thread[2]];
    let is_monotonic = counts.is_sorted() || counts.is_sorted_by(|a, b| a >= b);
    let continues = before[2].abs_diff(thread[1]) == 1
        && is_monotonic
        && before[HEAD..].iter().eq(&thread[HEAD..]);
    if continues {
        before[2] = thread[2];
    }
    continues
}
