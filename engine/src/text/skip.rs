//! Passes the members of a class, many at a time.

use det_regex_core::class::{Class, Tested};
use det_regex_core::shims::{chunks, low_bits};
use det_regex_core::table::Table;
use det_regex_core::utf8;

use crate::simd::{
    HAS_LANES, HAS_WINDOWS, Lanes, Loader, WINDOW, Window, with_windows, with_windows_or,
};
use crate::text::non_ascii::count_non_ascii;

/// After this many single bytes in a row, a stretch is taken to be long enough for a vector.
pub(crate) const SCALAR_BYTES: usize = 8;

/// Fewer characters outside ASCII than this are not worth a window.
const SCALAR_CHARACTERS: u64 = 4;

/// A bit for each lane that a scan stops at. The class has tests.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn stops(class: &Class, lanes: Lanes) -> u32 {
    let splat = |byte: u8| Lanes::new([byte; 16]);
    let (mut equal, mut outside) = (splat(0), splat(0xFF));
    for test in class.tests() {
        let (folded, (bias, limit)) = (lanes.or(splat(test.fold)), test.signed());
        if test.span == 0 {
            equal = equal.or(folded.equals(splat(test.low)));
        } else {
            outside = outside.and(folded.wrapping_add(splat(bias)).exceeds_signed(splat(limit)));
        }
    }
    let found = equal.or(outside.equals(splat(0))).mask();
    if let Tested::Outsiders = class.tested { found } else { found ^ 0xFFFF }
}

/// A bit for each byte of `window` that a scan passes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn passed(class: &Class, window: Window) -> u64 {
    let rows = chunks(&class.nibble_rows);
    window.in_rows(rows[0], rows[1])
}

/// As [`skip_bytes`], for code that has a loader.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skip_windows(loader: Loader, class: &Class, text: &[u8], mut at: usize) -> usize {
    loop {
        let rest = text.get(at..).unwrap_or_default();
        match passed(class, loader.load(rest)).trailing_ones() as usize {
            WINDOW if rest.len() > WINDOW => at += WINDOW,
            count => return at + count.min(rest.len()),
        }
    }
}

/// The offset of the first of the bytes that a scan passes at the end of `text`.
#[inline(never)]
pub(crate) fn skip_back(class: &Class, text: &[u8]) -> usize {
    let by_windows = with_windows(
        text,
        #[inline(always)]
        |loader, text| {
            let mut end = text.len();
            loop {
                let start = end.saturating_sub(WINDOW);
                let inside = low_bits(end - start);
                match !passed(class, loader.load(&text[start..end])) & inside {
                    0 if start > 0 => end = start,
                    stops => break start + WINDOW - stops.leading_zeros() as usize,
                }
            }
        },
    );
    by_windows.unwrap_or_else(|| {
        text.iter().rposition(|&byte| !class.passes(byte)).map_or(0, |at| at + 1)
    })
}

/// The first offset from `at` on that a scan stops at. This is for long stretches.
#[inline(never)]
pub(crate) fn skip_bytes(class: &Class, text: &[u8], at: usize) -> usize {
    with_windows_or(
        text,
        #[inline(always)]
        move |loader, text| skip_windows(loader, class, text, at),
        move |text| skip_lanes(class, text, at),
    )
}

#[inline(never)]
fn skip_lanes(class: &Class, text: &[u8], mut at: usize) -> usize {
    if !HAS_LANES {
        let near = text.get(at..).and_then(<[u8]>::first_chunk::<16>);
        if let Some(count) = near.and_then(|it| it.iter().position(|&byte| !class.passes(byte))) {
            return at + count;
        }
    }
    while let Some(&block) = text.get(at..).and_then(<[u8]>::first_chunk) {
        if !class.has_tests() || stops(class, Lanes::new(block)) != 0 {
            break;
        }
        at += 16;
    }
    while text.get(at).is_some_and(|&byte| class.passes(byte)) {
        at += 1;
    }
    at
}

/// Passes at most `limit` members from `at`. Returns where they end, and how many they are unless
/// the class passes characters outside ASCII unseen.
#[inline(never)]
pub(crate) fn skip(class: &Class, text: &[u8], mut at: usize, limit: u64) -> (usize, u64) {
    let (mut left, mut bytes_in_a_row) = (limit, 0);
    while left > 0 {
        let Some(&byte) = text.get(at) else { break };
        if !byte.is_ascii() && class.decodes() {
            if class.is_ruled_out_by_lead(text, at) {
                break;
            }
            if HAS_WINDOWS && left >= SCALAR_CHARACTERS {
                if let Some((end, count, is_last)) = count_non_ascii(class, text, at, left) {
                    (at, left) = (end, left - count);
                    if is_last {
                        break;
                    }
                    continue;
                }
            }
            let (symbol, width) = utf8::decode(text, at);
            if width == 0 || !class.has_character(symbol) {
                break;
            }
            (at, left, bytes_in_a_row) = (at + width, left - 1, 0);
        } else if !class.passes(byte) {
            break;
        } else if bytes_in_a_row < SCALAR_BYTES {
            (at, left, bytes_in_a_row) = (at + 1, left - 1, bytes_in_a_row + 1);
        } else {
            let end = skip_bytes(class, &text[..at + within(left, text.len() - at)], at);
            (at, left) = (end, left - (end - at) as u64);
        }
    }
    (at, limit - left)
}

/// `limit`, or `room` if that is less.
#[inline(always)]
pub(crate) const fn within(limit: u64, room: usize) -> usize {
    if limit < room as u64 { limit as usize } else { room }
}

/// The first offset from `at` on that is not inside a character.
#[inline(always)]
pub(crate) fn next_boundary(table: &Table, text: &[u8], at: usize) -> usize {
    if table.is_utf8() { utf8::next_boundary(text, at) } else { at }
}
