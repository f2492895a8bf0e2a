//! Matches a whole short text without a branch, on sets of offsets.
//!
//! The text is classified once into a mask for each class. Generated code then carries a word with
//! a bit for each offset that the pattern so far can end at, and moves it through each part with a
//! few shifts and sums, as Cameron and others do in Parabix. Fields of varying length cost no
//! mispredicted loop exits that way.

use super::class::Class;
use crate::simd::{Scanners, Window};

/// The end of a text needs a bit too.
const LONGEST: usize = 63;

/// Which short texts a pattern has such code for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Short {
    None,
    Ascii,
    Any,
}

pub struct Masks {
    scanners: Scanners,
    window: Window,
    length: usize,
}

/// Whether all of `text` matches, if `code` can say. No match is longer than `longest`.
#[inline(always)]
pub(crate) fn matches(
    text: &[u8],
    kind: Short,
    longest: u32,
    code: impl Fn(&Masks) -> u64,
) -> Option<bool> {
    const UNDECIDED: u64 = 2;
    if kind == Short::None || text.len() > LONGEST {
        return None;
    }
    let scanners = Scanners::detect()?;
    let answer = scanners.compiled_for_avx2(
        text,
        #[inline(always)]
        move |text| {
            let window = scanners.load(text, longest > 32);
            if kind == Short::Ascii && scanners.past_ascii(window) != 0 {
                return UNDECIDED;
            }
            let length = text.len() % 64;
            code(&Masks { scanners, window, length }) >> length & 1
        },
    );
    (answer != UNDECIDED).then_some(answer == 1)
}

/// `offsets`, and all that they reach over `members`: the carry of a sum runs to the end of a stretch.
#[inline(always)]
fn through(offsets: u64, members: u64) -> u64 {
    ((offsets & members).wrapping_add(members) ^ members) | offsets
}

impl Masks {
    /// The offsets of the members of `class`. Those past the text lead nowhere, so they may be in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(&self, class: &Class) -> u64 {
        class.members(self.scanners, self.window)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&self) -> u64 {
        1 << self.length
    }

    /// Moves `offsets` over `min` to `max` members in a row. Both bounds are at most 64.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat(mut offsets: u64, members: u64, min: u32, max: u32) -> u64 {
        // `runs[n]` has the offsets where 2^n members in a row begin.
        let mut runs = [members; 6];
        for power in 1..6 {
            runs[power] = runs[power - 1] & runs[power - 1] >> (1 << (power - 1));
        }
        let step = |offsets: u64, power: usize| (offsets & runs[power]) << (1 << power);
        let exactly = |offsets: u64, count: u32| {
            (0..6).fold(offsets, |offsets, power| match count >> power & 1 {
                0 => offsets,
                _ => step(offsets, power),
            })
        };
        offsets = if min as usize > LONGEST { 0 } else { exactly(offsets, min) };
        if max as usize >= LONGEST {
            return through(offsets, members);
        }
        // Optional steps of 1, 2, 4 and so on, and then of what is left, add up to any count.
        let doublings = (max - min + 1).ilog2();
        for power in 0..doublings as usize {
            offsets |= step(offsets, power);
        }
        offsets | exactly(offsets, max - min + 1 - (1 << doublings))
    }

    /// Moves `offsets` over one or more rounds of a `body` that begins with one of the `separators`
    /// and has no other. All rounds are matched at once, and then chained.
    #[inline(always)]
    pub fn led_rounds(offsets: u64, separators: u64, body: impl Fn(u64) -> u64) -> u64 {
        let ends = body(separators);
        through((offsets & separators) << 1, !separators | ends) & ends
    }

    /// As [`Self::led_rounds`], for a `body` that ends with its separator.
    #[inline(always)]
    pub fn ended_rounds(offsets: u64, separators: u64, body: impl Fn(u64) -> u64) -> u64 {
        let (first, later) = (body(offsets), body(separators << 1));
        first | through(first, !separators | later >> 1) & later
    }

    /// Moves `offsets` over `min` to `max` rounds of `body`.
    #[inline(always)]
    pub fn rounds(mut offsets: u64, min: u32, max: u32, body: impl Fn(u64) -> u64) -> u64 {
        let mut reached = if min == 0 { offsets } else { 0 };
        for round in 1..max + 1 {
            offsets = body(offsets);
            if round >= min {
                // An offset that an earlier round reached has more rounds left there.
                offsets &= !reached;
                reached |= offsets;
                // A few rounds are cheaper to finish than to leave unpredictably.
                if max - min > 3 && offsets == 0 {
                    break;
                }
            }
        }
        reached
    }
}
