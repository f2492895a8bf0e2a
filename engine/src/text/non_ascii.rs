//! Passes characters outside ASCII a window at a time.
//!
//! Most scripts have leading bytes that begin only members, or lie in one or two pages, and each
//! page is settled for the whole window at once.

use det_regex_core::bytes::ByteTest;
use det_regex_core::class::Class;
use det_regex_core::shims::{chunks, low_bits};
use det_regex_core::utf8;

use crate::simd::{WINDOW, Window, with_windows};
use crate::text::skip::{passed, skip, skip_bytes};

/// The bytes of a full window whose characters lie wholly inside it.
const SETTLED: usize = WINDOW - (utf8::LONGEST - 1);

/// Passes the members from the character at `start`. Returns an offset among them, and a bit for
/// where they end and for as many later stops as came at no cost, counted from there.
#[inline(never)]
pub(crate) fn skip_non_ascii(class: &Class, text: &[u8], start: usize) -> (usize, u64) {
    if class.is_ruled_out_by_lead(text, start) {
        return (start, 1);
    }
    let found = with_windows(
        text,
        #[inline(always)]
        move |loader, text| {
            let mut at = start;
            loop {
                let rest = text.get(at..).unwrap_or_default();
                let window = loader.load(rest);
                match first_stops(class, Passes::Members, window, rest) {
                    0 if window.non_ascii() == 0 => at = skip_bytes(class, text, at),
                    0 => at += SETTLED,
                    stops => break (at, stops),
                }
            }
        },
    );
    found.unwrap_or_else(|| (skip(class, text, start, u64::MAX).0, 1))
}

/// Passes the characters from `at` on that are not members, for as long as some are outside ASCII. `at` may lie
/// inside a character.
#[inline(never)]
pub(crate) fn skip_outsiders(class: &Class, text: &[u8], mut at: usize) -> usize {
    at = utf8::next_boundary(text, at);
    if class.width_at(text, at) > 0 {
        return at;
    }
    let by_windows = with_windows(
        text,
        #[inline(always)]
        move |loader, text| loop {
            let rest = text.get(at..).unwrap_or_default();
            let window = loader.load(rest);
            match first_stops(class, Passes::Outsiders, window, rest) {
                0 if window.non_ascii() == 0 => break at,
                0 => at += SETTLED,
                stops => break at + stops.trailing_zeros() as usize,
            }
        },
    );
    by_windows.unwrap_or_else(|| {
        // A single space between two words is not worth going back to the probe.
        let is_stop = |&at: &usize| {
            !utf8::is_continuation(text[at])
                && ((text[at - 1] | text[at]).is_ascii() || class.width_at(text, at) > 0)
        };
        (at + 1..text.len()).find(is_stop).unwrap_or(text.len())
    })
}

/// Passes at most `limit` members from the character at `start`, as far as one window settles them.
/// Returns where they end, how many they are, and whether the next is known not to be a member.
#[inline(never)]
pub(crate) fn count_non_ascii(
    class: &Class,
    text: &[u8],
    start: usize,
    limit: u64,
) -> Option<(usize, u64, bool)> {
    let (length, count, is_last) = with_windows(
        text.get(start..)?,
        #[inline(always)]
        move |loader, rest| {
            let window = loader.load(rest);
            let (stops, mut starts) = (
                first_stops(class, Passes::Members, window, rest),
                !window.in_range(ByteTest::range(0x80, 0xBF)),
            );
            // Without a stop, it goes on to the first character that is not settled.
            let end =
                if stops == 0 { starts & u64::MAX << SETTLED } else { stops }.trailing_zeros();
            let count = (starts & low_bits(end as usize)).count_ones();
            if u64::from(count) <= limit {
                return (end as u8, count as u8, stops != 0);
            }
            (0..limit).for_each(|_| starts &= starts - 1);
            (starts.trailing_zeros() as u8, limit as u8, false)
        },
    )?;
    Some((start + usize::from(length), count.into(), is_last))
}

/// Those of the `starts` that begin a member. Their characters lie wholly inside `window`, which holds the start
/// of `text`.
#[inline(always)]
pub(crate) fn members_among(starts: u64, class: &Class, window: Window, text: &[u8]) -> u64 {
    let (mut members, leads) = (passed(class, window), starts & window.non_ascii());
    if class.decodes() && leads != 0 {
        let (table, is_negated) = (class.characters, class.is_negated());
        members |= window.in_rows([0; 16], table.leads(!is_negated));
        let mut unsettled = leads & !members & !window.in_rows([0; 16], table.leads(is_negated));
        while unsettled != 0 {
            let (settled, listed) = first_page(class, window, text, unsettled);
            members |= settled & if is_negated { !listed } else { listed };
            unsettled &= !settled;
        }
    }
    members & starts
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Passes {
    Members,
    Outsiders,
}

/// The first stops in `window`, which holds the start of `text`. The end of the text is one. There
/// is none past a character that has not been settled.
#[inline(always)]
fn first_stops(class: &Class, passes: Passes, window: Window, text: &[u8]) -> u64 {
    let length = if text.len() >= WINDOW { SETTLED } else { text.len() };
    let (inside, is_negated) =
        ((1 << length) - 1, class.is_negated() == (passes == Passes::Members));
    let members = window.in_rows(chunks(&class.nibble_rows)[0], [0; 16]);
    let ascii = if passes == Passes::Members { members } else { !members };
    let mut stops =
        !(ascii | window.non_ascii()) & inside | u64::from(length == text.len()) << length;

    let leads = window.in_range(ByteTest::range(0xC0, 0xFF)) & inside;
    let mut unsettled = leads & !window.in_rows([0; 16], class.characters.leads(!is_negated));
    while unsettled.trailing_zeros() < stops.trailing_zeros() {
        let (settled, listed) = first_page(class, window, text, unsettled);
        stops |= settled & if is_negated { listed } else { !listed };
        unsettled &= !settled;
    }
    stops & (unsettled.wrapping_sub(1) & !unsettled)
}

/// Those of the `unsettled` characters that share a page with the first, and a bit for each of these that the
/// table of `class` lists.
#[inline(always)]
fn first_page(class: &Class, window: Window, text: &[u8], unsettled: u64) -> (u64, u64) {
    let at = unsettled.trailing_zeros() as usize;
    match text[at] {
        // An alphabet of two-byte characters tends to fill both pages of a pair.
        lead @ ..0xE0 => {
            let first = u32::from(lead & 0x1E) << 6;
            let (even, odd) = (equal(window, lead & !1), equal(window, lead | 1));
            let listed = even & window.in_page(class.characters.page(first)) >> 1
                | odd & window.in_page(class.characters.page(first + 64)) >> 1;
            (unsettled & (even | odd), listed)
        }
        _ => {
            let (symbol, width) = utf8::decode(text, at);
            let (mut leads, last) = (unsettled, width.max(2) - 1);
            for (offset, &byte) in text[at..].iter().take(last).enumerate() {
                leads &= equal(window, byte) >> offset;
            }
            (leads, window.in_page(class.characters.page(symbol)) >> last)
        }
    }
}

#[inline(always)]
fn equal(window: Window, byte: u8) -> u64 {
    window.in_range(ByteTest::range(byte, byte))
}
