//! Matches a whole short text without a branch, on sets of offsets.
//!
//! The text is classified once into a mask for each class. Generated code then carries a word with
//! a bit for each offset that the pattern so far can end at, and moves it through each part with a
//! few shifts and sums, as Cameron and others do in Parabix. Fields of varying length cost no
//! mispredicted loop exits that way.

use det_regex_core::class::{Class, Tested};

use crate::simd::{WINDOW, Window, with_windows};
use crate::text::skip::passed;

/// The end of a text needs a bit too.
const LONGEST: usize = WINDOW - 1;

/// Which short texts a pattern has such code for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Short {
    None,
    Ascii,
    Any,
}

/// The generated code for short texts.
pub trait ShortTexts {
    const SHORT: Short = Short::None;
    /// Whether they can be as long as a window, where that is two vectors.
    const FILLS_WINDOW: bool = false;

    /// The offsets where a match from the start can end.
    #[inline(always)]
    fn short(_: &Masks) -> u64 {
        0
    }
}

pub struct Masks {
    window: Window,
    length: usize,
}

/// Whether all of `text` matches, if the code for short texts can say.
#[inline(always)]
pub(crate) fn matches<W: ShortTexts>(text: &[u8]) -> Option<bool> {
    if W::SHORT == Short::None || text.len() > LONGEST {
        return None;
    }
    // A text in another script mostly shows that at once.
    if W::SHORT == Short::Ascii && text.first().is_some_and(|byte| !byte.is_ascii()) {
        return None;
    }
    with_windows(
        text,
        #[inline(always)]
        |loader, text| {
            let length = text.len() % WINDOW;
            let window = match W::FILLS_WINDOW {
                true => loader.load(text),
                false if length > loader.width() => return None,
                false => loader.load_vector(text),
            };
            if W::SHORT == Short::Ascii && window.non_ascii() != 0 {
                return None;
            }
            Some(W::short(&Masks { window, length }) >> length & 1 == 1)
        },
    )?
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
        match (class.only_test(), class.tested) {
            (Some(test), Tested::Outsiders) => !self.window.in_range(test),
            (Some(test), _) => self.window.in_range(test),
            (None, _) => passed(class, self.window),
        }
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
