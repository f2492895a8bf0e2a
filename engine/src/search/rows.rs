//! Finds a [`Row`] by a bit for each byte of a window. It suits classes that are too common for any one of them to tell.

use det_regex_core::bytes::ByteTest;
use det_regex_core::class::Class;
use det_regex_core::probe::{LONGEST_ROW, Row};
use det_regex_core::shims::{chunks, low_bits, select};
use det_regex_core::utf8;

use crate::simd::{WINDOW, with_windows};
use crate::text::non_ascii::members_among;

/// In bytes: how far a row of one set goes by steps, before the quicker scan for a run has another turn.
const STEPPED: usize = 512;

#[inline(always)]
pub(super) fn first(text: &[u8], row: &Row<&Class>) -> Option<usize> {
    if row.seconds != 0 {
        return by_steps(text, row);
    }
    let hit = run(text, row)?;
    if row.counts_characters && !text[hit].is_ascii() {
        run_of_characters(text, row, hit)
    } else {
        Some(hit)
    }
}

/// There are enough bytes from `hit` on, but they may be too few characters.
#[inline(never)]
fn run_of_characters(text: &[u8], row: &Row<&Class>, mut hit: usize) -> Option<usize> {
    while !text[hit].is_ascii() {
        let end = utf8::next_boundary(
            text,
            text.len().min(hit + STEPPED + utf8::LONGEST * LONGEST_ROW as usize),
        );
        let found = by_steps(&text[hit..end], row);
        if found.is_some() || end == text.len() {
            return Some(hit + found?);
        }
        hit += STEPPED + run(&text[hit + STEPPED..], row)?;
    }
    Some(hit)
}

/// Finds as many bytes as `row` has symbols, all of which could belong to members of its one class.
#[inline(never)]
fn run(text: &[u8], row: &Row<&Class>) -> Option<usize> {
    let (class, length) = (row.classes[0], row.length.clamp(1, LONGEST_ROW) as usize);
    let [ascii, others] = [0, 1].map(|half| chunks(&class.nibble_rows)[half]);
    let unless_ruled_out = class.characters.leads(class.is_negated()).map(|leads| !leads);
    let others = if row.counts_characters { unless_ruled_out } else { others };
    let by_windows = with_windows(
        text,
        #[inline(always)]
        move |loader, text| {
            // Five doublings reach that; those that are not needed shift by nothing.
            let shifts =
                [1, 2, 4, 8, 16].map(|known: usize| length.saturating_sub(known).min(known));
            let first = |members: u64| {
                shifts.iter().fold(members, |runs, shift| runs & runs >> shift).trailing_zeros()
                    as usize
            };
            let mut at = 0;
            while let Some(window) = text.get(at..).and_then(<[u8]>::first_chunk) {
                let members = loader.full(window).in_rows(ascii, others);
                // Most windows are ruled out by the two ends of a run and its middle.
                if members & members >> (length / 2) & members >> (length - 1) != 0 {
                    if let hit @ ..WINDOW = first(members) {
                        return Some(at + hit);
                    }
                }
                at += WINDOW + 1 - length;
            }
            let rest = text.get(at..)?;
            let hit = first(loader.load(rest).in_rows(ascii, others));
            (hit + length <= rest.len()).then_some(at + hit)
        },
    );
    by_windows.unwrap_or_else(|| plain_run(text, row, length))
}

/// Looks at each window from its end, so that one outsider there skips all of it.
#[inline(never)]
fn plain_run(text: &[u8], row: &Row<&Class>, length: usize) -> Option<usize> {
    let passes =
        |byte: u8| row.classes[0].passes(byte) || (row.counts_characters && !byte.is_ascii());
    let mut from = 0;
    loop {
        match text.get(from..)?.get(..length)?.iter().rposition(|&byte| !passes(byte)) {
            Some(outsider) => from += outsider + 1,
            None => return Some(from),
        }
    }
}

/// Marks every symbol, and then moves all marks on by one symbol for each of the row, as Parabix does. An addition
/// carries a mark over the rest of a character.
#[inline(never)]
fn by_steps(text: &[u8], row: &Row<&Class>) -> Option<usize> {
    let length = row.length.clamp(1, LONGEST_ROW) as usize;
    let end = with_windows(
        text,
        #[inline(always)]
        move |loader, text| {
            // For each step, whether it has moved a mark to the start of this window.
            let (mut at, mut carries) = (0, [0_u64; LONGEST_ROW as usize]);
            loop {
                let rest = text.get(at..)?;
                let window = loader.load(rest);
                let inner = if row.counts_characters {
                    window.in_range(ByteTest::range(0x80, 0xBF))
                } else {
                    0
                };
                // The last character that begins in it is left for the next.
                let width =
                    rest.len().min((!inner | 1 << (WINDOW - utf8::LONGEST)).ilog2() as usize);
                let starts = !inner & low_bits(width);
                let first = members_among(starts, row.classes[0], window, rest);
                let second = match row.seconds {
                    0 => 0,
                    _ => members_among(starts, row.classes[1], window, rest),
                };
                let mut marks = starts;
                for (step, carry) in carries[..length].iter_mut().enumerate() {
                    let members = select(row.seconds >> step & 1 == 0, first, second);
                    let moved = ((marks & members) << 1).wrapping_add(inner) & !inner;
                    (marks, *carry) = (moved | *carry, moved >> width & 1);
                }
                if marks != 0 {
                    return Some(at + marks.trailing_zeros() as usize);
                }
                if width == rest.len() {
                    return None;
                }
                at += width;
            }
        },
    );
    let end = end.unwrap_or_else(|| plain_steps(text, row, length));
    let is_start = |&at: &usize| !(row.counts_characters && utf8::is_continuation(text[at]));
    (0..end?).rev().filter(is_start).nth(length - 1)
}

/// The end of the first row. It has the same marks, as a bit for each step.
#[inline(never)]
fn plain_steps(text: &[u8], row: &Row<&Class>, length: usize) -> Option<usize> {
    // The text can begin inside a character.
    let symbol_from =
        |at: usize| if row.counts_characters { utf8::next_boundary(text, at) } else { at };
    let (mut at, mut marks) = (symbol_from(0), 0_u32);
    while marks >> (length - 1) & 1 == 0 {
        let byte = *text.get(at)?;
        let (mut allowed, steps) = (0, marks << 1 | 1);
        for (class, own) in [(row.classes[0], !row.seconds), (row.classes[1], row.seconds)] {
            let is_member = match byte.is_ascii() {
                true => class.passes_by_bitmap(byte),
                false => steps & own != 0 && class.width_at(text, at) > 0,
            };
            allowed |= select(is_member, own, 0);
        }
        (at, marks) = (symbol_from(at + 1), steps & allowed);
    }
    Some(at)
}
