//! The probes that are worth a call. Each gives the first hit in a text, a window at a time where
//! the processor has those, and otherwise by the plain loop beside it.

use core::num::NonZero;

use det_regex_core::look::Context;
use det_regex_core::probe::{ByteAt, Confirm, PROBE_DEPTH, Sieve, TeddyMask};
use det_regex_core::shims::{chunks, chunks_mut, low_bits, select};

use super::stints::{FIRST_STINT, SHORTEST_PART, Scan, after_first_stint, stint};
use crate::simd::{Loader, WINDOW, Window, with_windows_or};

/// A text shorter than this, as most lines are, is read all at once.
const SHORT_TEXT: usize = 3 * WINDOW;
const _: () = assert!(SHORTEST_PART >= SHORT_TEXT);

/// For each low nibble, a bit for each high one with which it makes an ASCII word character.
const WORD_ROWS: [u8; 16] = {
    let (mut rows, mut byte) = ([0; 16], 0_u8);
    while byte < 0x80 {
        rows[byte as usize % 16] |=
            (matches!(Context::of_byte(byte), Context::AsciiWord) as u8) << (byte / 16);
        byte += 1;
    }
    rows
};

/// There is a copy for each number of tests, so that all their vectors stay in registers. None is
/// generic, which would have every user's crate compile it again.
macro_rules! for_each_count {
    ($($count:literal: $bytes:ident $teddy:ident $long_teddy:ident,)*) => {$(
        #[inline(never)]
        pub(super) fn $bytes(text: &[u8], tests: &[ByteAt; $count], confirm: &Confirm) -> Option<usize> {
            let plain = move |text: &[u8]| plain_bytes(text, tests, confirm);
            match text.len() < SHORT_TEXT {
                true if !Loader::has_room(text) => on_copy(text, move |copy| $bytes(copy, tests, confirm)),
                true => with_windows_or(text, #[inline(always)] move |it, text| bytes::<$count, true>(it, text, tests, confirm), plain),
                false => with_windows_or(text, #[inline(always)] move |it, text| bytes::<$count, false>(it, text, tests, confirm), plain),
            }
        }

        #[inline(never)]
        pub(super) fn $teddy(text: &[u8], masks: &[TeddyMask; $count], sieve: &Sieve<&[u8]>) -> Option<usize> {
            let plain = move |text: &[u8]| plain_teddy(text, masks, sieve);
            match text.len() < SHORT_TEXT {
                true if !Loader::has_room(text) => on_copy(text, move |copy| $teddy(copy, masks, sieve)),
                true => with_windows_or(text, #[inline(always)] move |it, text| teddy::<$count, true, false>(it, text, masks, sieve), plain),
                // Where hits come in a row, this saves the wait for a vector.
                false if starts_with_hit(text, masks) => Some(0),
                false if $count > 1 && text.len() > 2 * FIRST_STINT => {
                    let full: Scan<'_> = &|part| $long_teddy(part, masks, sieve);
                    stint(text, 0..FIRST_STINT, full).or_else(|| far_teddy(text, masks, sieve, full))
                }
                false => $long_teddy(text, masks, sieve),
            }
        }

        /// For a text that is not short.
        #[inline(never)]
        fn $long_teddy(text: &[u8], masks: &[TeddyMask; $count], sieve: &Sieve<&[u8]>) -> Option<usize> {
            let plain = move |text: &[u8]| plain_teddy(text, masks, sieve);
            match sieve.starts_word {
                true => with_windows_or(text, #[inline(always)] move |it, text| teddy::<$count, false, true>(it, text, masks, sieve), plain),
                false => with_windows_or(text, #[inline(always)] move |it, text| teddy::<$count, false, false>(it, text, masks, sieve), plain),
            }
        }
    )*};
}

/// For a short text that ends too close to the end of a page. Of two places for a copy, one does not.
/// An empty text has neither room nor a hit.
#[cold]
#[inline(never)]
fn on_copy(text: &[u8], scan: impl FnOnce(&[u8]) -> Option<usize>) -> Option<usize> {
    let places = &mut [[0; SHORT_TEXT]; 2];
    let copy =
        places.iter_mut().map(|place| &mut place[..text.len()]).find(|it| Loader::has_room(it))?;
    copy.copy_from_slice(text);
    scan(copy)
}

for_each_count! {
    1: one_byte teddy_of_one long_teddy_of_one,
    2: two_bytes teddy_of_two long_teddy_of_two,
    3: three_bytes teddy_of_three long_teddy_of_three,
}

/// Its quick scan is for a byte that all buckets share, or else for the first mask alone.
#[inline(never)]
fn far_teddy(
    text: &[u8],
    masks: &[TeddyMask],
    sieve: &Sieve<&[u8]>,
    full: Scan<'_>,
) -> Option<usize> {
    let shared = masks
        .iter()
        .find_map(|it| Some(ByteAt { offset: it.offset, fold: 0, byte: it.only_byte()? }));
    let quick = |rest: &[u8]| match shared {
        Some(test) => one_byte(rest, &[test], &Confirm::default()),
        None => teddy_of_one(rest, masks.first_chunk()?, &Sieve::default()),
    };
    let is_hit = |hit: usize| starts_with_hit(&text[hit..], masks) && sieve.passes(text, hit);
    after_first_stint(text, [full, &quick], is_hit)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn bytes<const N: usize, const IS_SHORT: bool>(
    loader: Loader,
    text: &[u8],
    tests: &[ByteAt; N],
    confirm: &Confirm,
) -> Option<usize> {
    if IS_SHORT && text.len() <= WINDOW {
        return in_one_window(loader.with_room(), text, tests, confirm);
    }
    let (mut wanted, mut offsets, mut folds) = ([loader.repeated(0); N], [0; N], 0);
    for (index, test) in tests.iter().enumerate() {
        (wanted[index], offsets[index]) = (loader.repeated(test.byte), test.offset);
        folds |= test.fold;
    }
    // One mask for all tests saves instructions. The few more hits that it allows are then tested exactly.
    let compared = loader.repeated(!folds);
    find::<N, IS_SHORT>(
        loader,
        text,
        offsets,
        #[inline(always)]
        |windows| {
            if N == 1 {
                return windows[0].or(loader.repeated(folds)).equals(wanted[0]);
            }
            let mut differences = windows[0] ^ wanted[0];
            for index in 1..N {
                differences = differences.or(windows[index] ^ wanted[index]);
            }
            differences.and(compared).zeros()
        },
        #[inline(always)]
        |hit| {
            confirm.passes(text, hit) && (folds == 0 || tests.iter().all(|it| it.holds(text, hit)))
        },
    )
}

/// Loads the text just once, and shifts the marks of each test instead.
#[cfg_attr(not(debug_assertions), inline(always))]
fn in_one_window<const N: usize>(
    loader: Loader,
    text: &[u8],
    tests: &[ByteAt; N],
    confirm: &Confirm,
) -> Option<usize> {
    let (window, inside, mut marks) = (loader.load(text), low_bits(text.len()), u64::MAX);
    for test in tests {
        let passed = window.or(loader.repeated(test.fold)).equals(loader.repeated(test.byte));
        marks &= (passed & inside) >> (usize::from(test.offset) % PROBE_DEPTH);
    }
    first_confirmed(
        marks,
        #[inline(always)]
        |hit| confirm.passes(text, hit),
    )
}

#[inline(always)]
fn first_confirmed(mut marks: u64, confirmed: impl Fn(usize) -> bool) -> Option<usize> {
    loop {
        let hit = NonZero::new(marks)?.trailing_zeros() as usize;
        if confirmed(hit) {
            return Some(hit);
        }
        marks &= marks - 1;
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn teddy<const N: usize, const IS_SHORT: bool, const STARTS_WORD: bool>(
    loader: Loader,
    text: &[u8],
    masks: &[TeddyMask; N],
    sieve: &Sieve<&[u8]>,
) -> Option<usize> {
    let (mut tables, mut offsets) = ([[loader.repeated(0); 2]; N], [0; N]);
    for (index, mask) in masks.iter().enumerate() {
        tables[index] = [loader.table(&mask.by_low_nibble), loader.table(&mask.by_high_nibble)];
        offsets[index] = mask.offset;
    }
    find::<N, IS_SHORT>(
        loader,
        text,
        offsets,
        #[inline(always)]
        |windows| {
            let mut buckets = loader.repeated(u8::MAX);
            for index in 0..N {
                let ([low, high], window) = (tables[index], windows[index]);
                buckets = buckets.and(low.by_low_nibble(window)).and(high.by_high_nibble(window));
            }
            let words = if STARTS_WORD { windows[0].in_rows(WORD_ROWS, [0; 16]) } else { 0 };
            !(buckets.zeros() | words << 1)
        },
        #[inline(always)]
        |hit| sieve.passes(text, hit),
    )
}

/// The first offset that `hits` marks, given the windows at the `offsets` from it, and that is
/// `confirmed`. A hit needs all those offsets within the text.
#[cfg_attr(not(debug_assertions), inline(always))]
fn find<const N: usize, const IS_SHORT: bool>(
    loader: Loader,
    text: &[u8],
    offsets: [u8; N],
    hits: impl Fn([Window; N]) -> u64,
    confirmed: impl Fn(usize) -> bool,
) -> Option<usize> {
    // The remainder lets the optimiser drop the check on each load.
    let offsets = offsets.map(|offset| usize::from(offset) % PROBE_DEPTH);
    let reach = offsets.into_iter().fold(0, usize::max);
    let starts = text.len().checked_sub(reach)?;
    let (mut windows, loader) =
        ([loader.repeated(0); N], if IS_SHORT { loader.with_room() } else { loader });
    if IS_SHORT && loader.width() < WINDOW && starts < WINDOW {
        for index in 0..N {
            windows[index] = loader.load(text.get(offsets[index]..)?.get(..starts)?);
        }
        return first_confirmed(hits(windows) & low_bits(starts), confirmed);
    }
    if IS_SHORT {
        // The windows overlap, so that there is no branch on the length.
        let count = starts.min(WINDOW);
        let last = starts - count;
        let (firsts, mut marks) = ([0, last.min(WINDOW), last], [0; 3]);
        for part in 0..3 {
            for index in 0..N {
                let shifted = text.get(offsets[index]..)?.get(..starts)?;
                windows[index] = loader.load(shifted.get(firsts[part]..)?.get(..count)?);
            }
            marks[part] = hits(windows);
        }
        if marks[0] | marks[1] | marks[2] == 0 {
            return None;
        }
        loop {
            let [a, b, c] = marks;
            let (first, found) =
                select(a != 0, (firsts[0], a), select(b != 0, (firsts[1], b), (firsts[2], c)));
            let hit = first + NonZero::new(found)?.trailing_zeros() as usize;
            if confirmed(hit) {
                // The padding can make a hit, though only after all the true ones.
                return (hit < starts).then_some(hit);
            }
            marks = match marks {
                [0, 0, _] => [0, 0, c & (c - 1)],
                [0, ..] => [0, b & (b - 1), c],
                _ => [a & (a - 1), b, c],
            };
        }
    }
    // A shorter first step aligns the farthest load, which then never straddles cache lines.
    let (mut wanted, mut step) = (0, 2 * WINDOW - (text.as_ptr().addr() + reach) % WINDOW);
    let last = starts.checked_sub(2 * WINDOW)?;
    let mut shifted = [text; N];
    for index in 0..N {
        shifted[index] = text.get(offsets[index]..)?.get(..starts)?;
    }
    loop {
        // A loop of its own gets the registers that confirming would take.
        let (at, marks) = loop {
            let (at, mut marks) = (last.min(wanted), [0; 2]);
            #[expect(clippy::needless_range_loop, reason = "an iterator is slow to compile here")]
            for half in 0..2 {
                for index in 0..N {
                    let both: &[u8; 2 * WINDOW] = shifted[index].get(at..)?.first_chunk()?;
                    windows[index] = loader.full(&chunks(both)[half]);
                }
                marks[half] = hits(windows);
            }
            (wanted, step) = (wanted + step, 2 * WINDOW);
            if marks[0] | marks[1] != 0 {
                break (at, marks);
            }
            if at == last {
                return None;
            }
        };
        let mut marks = u128::from(marks[0]) | u128::from(marks[1]) << WINDOW;
        while marks != 0 {
            let hit = at + marks.trailing_zeros() as usize;
            if confirmed(hit) {
                return Some(hit);
            }
            marks &= marks - 1;
        }
        if at == last {
            return None;
        }
    }
}

#[inline(never)]
fn plain_bytes(text: &[u8], tests: &[ByteAt], confirm: &Confirm) -> Option<usize> {
    let mut from = 0;
    let (&ByteAt { offset, fold, byte }, others) = tests.split_first()?;
    loop {
        let rest = text.get(from + usize::from(offset)..)?;
        let hit = from
            + match fold {
                0 => memchr::memchr(byte, rest)?,
                _ => memchr::memchr2(byte, byte ^ fold, rest)?,
            };
        if others.iter().all(|it| it.holds(text, hit)) && confirm.passes(text, hit) {
            return Some(hit);
        }
        from = hit + 1;
    }
}

#[inline(always)]
fn starts_with_hit(text: &[u8], masks: &[TeddyMask]) -> bool {
    let buckets =
        |mask: &TeddyMask| text.get(usize::from(mask.offset)).map_or(0, |&byte| mask.buckets(byte));
    masks.iter().fold(u8::MAX, |all, mask| all & buckets(mask)) != 0
}

/// Past the first few bytes it pays to join each mask's nibbles into a table of bytes.
#[inline(never)]
fn plain_teddy<const N: usize>(
    text: &[u8],
    masks: &[TeddyMask; N],
    sieve: &Sieve<&[u8]>,
) -> Option<usize> {
    const BLOCK: usize = 8;
    let offsets = masks.each_ref().map(|mask| usize::from(mask.offset));
    let starts = text.len().checked_sub(offsets.into_iter().fold(0, usize::max))?;
    let shifted = offsets.map(|offset| &text[offset..][..starts]);
    let is_hit = |&hit: &usize| starts_with_hit(&text[hit..], masks) && sieve.passes(text, hit);
    let near = (0..starts.min(SHORT_TEXT)).find(is_hit);
    if near.is_some() || starts <= SHORT_TEXT {
        return near;
    }
    let mut tables = [[0; 256]; N];
    for (table, mask) in tables.iter_mut().zip(masks) {
        for (row, high) in chunks_mut(table).iter_mut().zip(mask.by_high_nibble) {
            *row = mask.by_low_nibble.map(|low| low & high);
        }
    }
    let blocks = shifted.map(chunks::<_, BLOCK>);
    let has_hit = |&block: &usize| {
        let buckets = |at: usize| {
            (0..N).fold(u8::MAX, |all, it| all & tables[it][usize::from(blocks[it][block][at])])
        };
        (0..BLOCK).fold(0, |any, at| any | buckets(at)) != 0
    };
    let mut marked = (SHORT_TEXT / BLOCK..starts / BLOCK).filter(has_hit).chain([starts / BLOCK]);
    marked.find_map(|block| (BLOCK * block..starts.min(BLOCK * (block + 1))).find(is_hit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_teddy_finds_the_first_hit_however_common_its_shared_byte_is() {
        let mask = |offset: u8, bytes: [u8; 2]| {
            let mut mask = TeddyMask { offset, by_low_nibble: [0; 16], by_high_nibble: [0; 16] };
            bytes.into_iter().zip(0..).for_each(|(byte, bucket)| mask.allow((byte, byte), bucket));
            mask
        };
        let masks = [mask(1, *b"SS"), mask(3, *b"ot")];
        for (spacing, hit) in
            [3, 17, 90].into_iter().flat_map(|it| (0..700).map(move |at| (it, at)))
        {
            let mut text: [u8; 704] =
                core::array::from_fn(|at| if at % spacing == 0 { b'S' } else { b'.' });
            assert_eq!(plain_teddy(&text, &masks, &Sieve::default()), None);
            (text[hit + 1], text[hit + 3]) = (b'S', b't');
            assert_eq!(plain_teddy(&text, &masks, &Sieve::default()), Some(hit));
        }
    }
}
