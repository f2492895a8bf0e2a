//! Narrows a search down to the starts that lie before a hit of a probe.

use core::ops::Range;

use det_regex_core::class::Class;
use det_regex_core::probe::{ByteAt, StepBack, TeddyMask};
use det_regex_core::{size, utf8};

use super::{Query, rows, scanners};
use crate::cursor::Cursor;
use crate::support::meter::{self, Work};
use crate::text::non_ascii::skip_outsiders;
use crate::text::skip::{skip_back, skip_bytes};

/// A step back of up to this many bytes is not worth a vector.
const SCALAR_STEP: usize = 4;
/// Before the first try, steps back go no further than this, since they may be in vain.
const NEAR: usize = 1024;

pub type Probe = det_regex_core::probe::Probe<
    &'static Class,
    &'static Class,
    &'static [ByteAt],
    &'static [TeddyMask],
    &'static [u8],
>;

pub struct Filter {
    pub probe: Probe,
    pub steps_back: &'static [StepBack<&'static Class>],
    /// The fewest bytes from the start of a match to its hit.
    pub before: u32,
    /// How far before a hit the bytes of the probe can begin. For a probe in a look-behind, the hit is the last
    /// start that they allow.
    pub behind: u32,
    /// Whether the end of the text is a hit too, as it is where the probe is for the end of a line.
    pub hits_at_end: bool,
    /// The class of the character at a hit, if the probe cannot tell its members outside ASCII from other characters.
    pub characters: Option<&'static Class>,
}

#[derive(Clone, Copy)]
pub(crate) enum FirstStart {
    At(usize),
    /// No match has its probed part at the hit.
    NotAtHit,
    /// It takes the whole search to tell.
    Unknown,
}

impl Filter {
    /// The first hit of a match from `start` on. If the filter `IS_CONSTANT`, its probe must be for
    /// common bytes, and is inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_hit<const IS_CONSTANT: bool>(&self, text: &[u8], start: usize) -> Option<usize> {
        let from = start.checked_add(size(self.before))?;
        text.get(from..)?;
        let (behind, from) = (size(self.behind), from.saturating_sub(size(self.behind)));
        let shifted = |hit: usize| if behind == 0 { hit } else { text.len().min(hit + behind) };
        let rest = text.get(from..)?;
        if IS_CONSTANT {
            if let Probe::Outside(misses) = self.probe {
                let mut cursor = Cursor::for_search(text, from);
                cursor.scan::<false>(misses);
                meter::count(Work::Filter, cursor.at - from);
                return (!cursor.at_end()).then(|| shifted(cursor.at));
            }
            debug_assert!(matches!(self.probe, Probe::Anywhere));
            return Some(from);
        }
        let found = match self.probe {
            Probe::Anywhere => Some(0),
            Probe::TextStart(_) => self.allows_text_start(text, from).then_some(0),
            Probe::TextEnd => Some(rest.len()),
            Probe::Outside(misses) if !misses.passes(*rest.first()?) => Some(0),
            Probe::Outside(misses) => {
                Some(skip_bytes(misses, rest, 0)).filter(|&hit| hit < rest.len())
            }
            Probe::Bytes(tests, ref confirm) => match (tests.first_chunk(), tests.first_chunk()) {
                (Some(three), _) => scanners::three_bytes(rest, three, confirm),
                (_, Some(two)) => scanners::two_bytes(rest, two, confirm),
                _ => scanners::one_byte(rest, tests.first_chunk()?, confirm),
            },
            Probe::Teddy(masks, ref sieve) => match (masks.first_chunk(), masks.first_chunk()) {
                (Some(three), _) => scanners::teddy_of_three(rest, three, sieve),
                (_, Some(two)) => scanners::teddy_of_two(rest, two, sieve),
                _ => scanners::teddy_of_one(rest, masks.first_chunk()?, sieve),
            },
            Probe::Row(ref row) => rows::first(rest, row),
        };
        if !matches!(self.probe, Probe::TextStart(_) | Probe::TextEnd) {
            meter::count(Work::Filter, found.unwrap_or(rest.len()));
        }
        Some(shifted(from + found.or(self.hits_at_end.then_some(rest.len()))?))
    }

    /// Whether an anchored pattern can match `text` from `from` on, as far as this can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn allows_text_start(&self, text: &[u8], from: usize) -> bool {
        from == 0
            && match self.probe {
                Probe::TextStart(Some(first)) => text.first().is_some_and(|&it| first.passes(it)),
                _ => true,
            }
    }

    /// The first starts from `start` on that it cannot rule out, given their `first_hit`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn starts(&self, text: &[u8], start: usize, mut hit: usize) -> Option<Range<usize>> {
        loop {
            let end = hit - size(self.before) + 1;
            match earliest_start(self.steps_back, text, hit, start) {
                Some(earliest) => return Some(earliest..end),
                None => hit = self.later_hit(text, end)?,
            }
        }
    }

    /// Where the first try is to start, given the first `hit`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn first_start(&self, query: &Query<'_>, hit: usize) -> FirstStart {
        let Query { text, from, is_utf8, .. } = *query;
        let floor = hit.saturating_sub(NEAR).max(from);
        match earliest_start(self.steps_back, text, hit, floor) {
            None => FirstStart::NotAtHit,
            Some(start) if start == floor && floor > from => FirstStart::Unknown,
            Some(start)
                if is_utf8 && text.get(start).is_some_and(|&it| utf8::is_continuation(it)) =>
            {
                first_start_after(text, start, hit - size(self.before))
            }
            Some(start) => FirstStart::At(start),
        }
    }

    /// Out of line, so that a search has one copy of its probe.
    #[inline(never)]
    pub(crate) fn later_hit(&self, text: &[u8], start: usize) -> Option<usize> {
        self.checked_hit(text, start)
    }

    /// As [`Self::first_hit`], with a look at the whole character there. That pays once a hit has been in vain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn checked_hit(&self, text: &[u8], mut start: usize) -> Option<usize> {
        loop {
            let hit = self.first_hit::<false>(text, start)?;
            match self.past_outsiders(text, hit) {
                // The probe would hardly rule out a member that is outside ASCII.
                next if next == hit || text.get(next).is_some_and(|it| !it.is_ascii()) => {
                    return Some(next);
                }
                next => start = next - size(self.before),
            }
        }
    }

    /// The first offset from `hit` on that the class of its character does not rule out. In a text of another
    /// script, a probe for `\d` can hit at every letter.
    #[inline(always)]
    pub(crate) fn past_outsiders(&self, text: &[u8], hit: usize) -> usize {
        let (Some(class), Some(0x80..)) = (self.characters, text.get(hit)) else { return hit };
        let next = skip_outsiders(class, text, hit);
        meter::count(Work::Filter, next - hit);
        next
    }
}

/// For steps back that have stopped `inside` a character. The hit allows starts up to the `last`.
#[inline(never)]
fn first_start_after(text: &[u8], inside: usize, last: usize) -> FirstStart {
    match utf8::next_boundary(text, inside) {
        start if start <= last => FirstStart::At(start),
        _ => FirstStart::Unknown,
    }
}

/// No match whose probed part is at `hit` or later starts before this. It is `floor` or more, and
/// `None` if no match has its probed part right at `hit`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn earliest_start(
    steps: &[StepBack<&Class>],
    text: &[u8],
    hit: usize,
    floor: usize,
) -> Option<usize> {
    let mut at = hit;
    for step in steps {
        let limit = if step.most == u32::MAX {
            floor
        } else {
            at.saturating_sub(size(step.most)).max(floor)
        };
        let before = at;
        at = match (step.bytes, text.get(limit..at)) {
            (Some(class), Some(bytes))
                if bytes.len() > SCALAR_STEP && class.passes(text[at - 1]) =>
            {
                limit + skip_back(class, bytes)
            }
            (Some(class), Some(bytes)) => {
                at - bytes.iter().rev().take_while(|&&it| class.passes(it)).count()
            }
            _ => limit,
        };
        if step.most_symbols < step.most && before - at > size(step.most_symbols) {
            let near = before - size(step.most_symbols);
            at = if text[near..before].is_ascii() { near } else { at };
        }
        meter::count(Work::Filter, step.bytes.map_or(0, |_| before - at));
        if hit - at < size(step.least_so_far) && at > floor {
            return None;
        }
    }
    Some(at)
}
