//! Works out what could have stood where a text failed.

use super::feed::Chunk;
use super::table::{Symbols, Table};
use super::{Core, Spot, look};
use crate::expected::{Named, Shown};
use crate::mismatch::Found;
use crate::{Expected, Mismatch};

/// One next symbol of each kind that assertions tell apart.
const SAMPLES: [&str; 6] = ["\n", "\r", "a", " ", "é", "§"];

/// The number of the sample that stands for a symbol of one byte.
fn sample_of(byte: u8) -> usize {
    match byte {
        b'\n' => 0,
        b'\r' => 1,
        _ if look::is_word(Some(byte)) => 2,
        _ => 3,
    }
}

#[cold]
pub(super) fn mismatch(
    core: &impl Core,
    table: &Table,
    chunk: &Chunk<'_>,
    at: usize,
    is_invalid: bool,
) -> Mismatch {
    let found = match table.symbol_at(chunk.text, at) {
        _ if is_invalid => Found::InvalidUtf8,
        (_, 0) => Found::End,
        (byte, 1) => Found::Symbol(Shown::Byte(byte as u8)),
        (wide, _) => {
            char::from_u32(wide).map_or(Found::InvalidUtf8, |c| Found::Symbol(Shown::Char(c)))
        }
    };
    let spot = chunk.spot(at);
    let expected = expected(table, spot, &mut |spot, visit| core.offers(table, chunk, spot, visit));
    Mismatch { offset: spot.offset, expected, found }
}

type Offers<'a> = dyn FnMut(Spot<'_>, &mut dyn FnMut(Symbols)) -> bool + 'a;

fn expected(table: &Table, spot: Spot<'_>, offers: &mut Offers<'_>) -> Expected {
    let mut expected = Expected::nothing(!table.reads_characters());
    if !table.has_looks() {
        expected.end =
            offers(spot, &mut |symbols| add(&mut expected, table, symbols, [!0; 4], true));
        return expected;
    }
    // What is on offer depends on what comes next, so ask once for each kind of symbol.
    let history = &spot.text[spot.at.saturating_sub(4)..spot.at];
    let mut context = [0; 6];
    context[..history.len()].copy_from_slice(history);
    for (kind, sample) in SAMPLES.iter().enumerate() {
        let text = &mut context[..history.len() + sample.len()];
        text[history.len()..].copy_from_slice(sample.as_bytes());
        let narrow = bits(|byte| sample_of(byte) == kind);
        offers(Spot { text, at: history.len(), ..spot }, &mut |symbols| {
            add(&mut expected, table, symbols, narrow, !sample.is_ascii());
        });
    }
    expected.end = offers(Spot { text: history, at: history.len(), ..spot }, &mut |_| {});
    expected
}

fn bits(includes: impl Fn(u8) -> bool) -> [u64; 4] {
    let mut bits = [0; 4];
    for byte in 0..=u8::MAX {
        bits[usize::from(byte >> 6)] |= u64::from(includes(byte)) << (byte & 63);
    }
    bits
}

/// Adds the `narrow` members of `symbols`, and the wide ones if `with_wide`.
fn add(
    expected: &mut Expected,
    table: &Table,
    symbols: Symbols,
    narrow: [u64; 4],
    with_wide: bool,
) {
    let members = match symbols {
        Symbols::Range(low, high) => {
            let last = if table.reads_characters() { 0x7F } else { 0xFF };
            if high > last && with_wide {
                expected.add_wide(low.max(0x80), high);
            }
            let below = |bound: u32, word: u32| {
                1_u64.checked_shl(bound.saturating_sub(64 * word)).unwrap_or(0).wrapping_sub(1)
            };
            [0, 1, 2, 3].map(|word| below(high.min(last) + 1, word) & !below(low, word))
        }
        Symbols::Class(class) => {
            match class.wide() {
                _ if !with_wide => {}
                Ok::<Named, _>(named) => expected.add_named(named),
                Err(ranges) => ranges.for_each(|(low, high)| expected.add_wide(low, high)),
            }
            class.narrow()
        }
    };
    for (index, word) in expected.narrow.iter_mut().enumerate() {
        *word |= members[index] & narrow[index];
    }
}
