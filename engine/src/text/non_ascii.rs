//! Passes characters outside ASCII a window at a time.
//!
//! Most scripts have leading bytes that begin only members, or lie in one or two pages, and each
//! page is settled for the whole window at once.

use det_regex_core::bytes::ByteTest;
use det_regex_core::class::Class;
use det_regex_core::shims::{chunks, low_bits};
use det_regex_core::utf8;

use crate::simd::{WINDOW, Window, with_windows};
use crate::text::skip::{skip, skip_bytes};

/// The bytes of a full window whose characters lie wholly inside it.
const SETTLED: usize = WINDOW - (utf8::LONGEST - 1);

/// Passes the members from the character at `start`. Returns an offset among them, and a bit for
/// where they end and for as many later stops as came at no cost, counted from there.
#[inline(never)]
pub(crate) fn skip_non_ascii(class: &Class, text: &[u8], start: usize) -> (usize, u64) {
    let found = with_windows(
        text,
        #[inline(always)]
        move |loader, text| {
            let mut at = start;
            loop {
                let rest = text.get(at..).unwrap_or_default();
                let window = loader.load(rest);
                match first_stops(class, window, rest) {
                    0 if window.non_ascii() == 0 => at = skip_bytes(class, text, at),
                    0 => at += SETTLED,
                    stops => break (at, stops),
                }
            }
        },
    );
    found.unwrap_or_else(|| (skip(class, text, start, u64::MAX).0, 1))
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
            let (stops, mut starts) =
                (first_stops(class, window, rest), !window.in_range(ByteTest::range(0x80, 0xBF)));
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

/// The first stops in `window`, which holds the start of `text`. The end of the text is one. There
/// is none past a character that has not been settled.
#[inline(always)]
fn first_stops(class: &Class, window: Window, text: &[u8]) -> u64 {
    let length = if text.len() >= WINDOW { SETTLED } else { text.len() };
    let (inside, is_negated) = ((1 << length) - 1, class.is_negated());
    let ascii = window.in_rows(chunks(&class.nibble_rows)[0], [0; 16]);
    let mut stops =
        !(ascii | window.non_ascii()) & inside | u64::from(length == text.len()) << length;

    let leads = window.in_range(ByteTest::range(0xC0, 0xFF)) & inside;
    let mut unsettled = leads & !window.in_rows([0; 16], class.characters.leads(!is_negated));
    while unsettled.trailing_zeros() < stops.trailing_zeros() {
        let at = unsettled.trailing_zeros() as usize;
        let (settled, listed) = match text[at] {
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
        };
        stops |= settled & if is_negated { listed } else { !listed };
        unsettled &= !settled;
    }
    stops & (unsettled.wrapping_sub(1) & !unsettled)
}

#[inline(always)]
fn equal(window: Window, byte: u8) -> u64 {
    window.in_range(ByteTest::range(byte, byte))
}
