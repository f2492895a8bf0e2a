//! Works out what could have stood where a text failed.

use det_regex_core::bytes::ByteSet;
use det_regex_core::chars::SEARCHED_RANGES;
use det_regex_core::class::{Class, NonAscii};
use det_regex_core::look::Context;
use det_regex_core::table::{Symbols, Table};
use det_regex_core::utf8;

use crate::chunk::{Chunk, Spot};
use crate::failure::{Failure, Named, Obstacle, Offer};
use crate::resumable::Resumable;

/// One next symbol of each kind that assertions tell apart.
const SAMPLES: [&str; 6] = ["\n", "\r", "a", " ", "é", "§"];

#[cold]
pub(crate) fn failure(
    matcher: &impl Resumable,
    table: &Table,
    chunk: &Chunk<'_>,
    at: usize,
    is_invalid: bool,
) -> Failure {
    let found = match table.symbol_at(chunk.text, at) {
        _ if is_invalid => Obstacle::InvalidUtf8,
        (_, 0) => Obstacle::End,
        (byte, 1) => Obstacle::Byte(byte as u8),
        (symbol, _) => char::from_u32(symbol).map_or(Obstacle::InvalidUtf8, Obstacle::Char),
    };
    let spot = Spot { ignores_arounds: true, ..chunk.spot(at) };
    let mut offer =
        offer(table, spot, &mut |spot, visit| matcher.offers(table, chunk, spot, visit));
    if table.arounds.is_some() && !is_invalid {
        let mut fits = false;
        let may_end = matcher
            .offers(table, chunk, spot, &mut |it| fits |= table.width_at(it, chunk.text, at) > 0);
        offer.is_ruled_out = fits || (may_end && found == Obstacle::End);
    }
    Failure { offset: spot.offset, offer, found }
}

type Offers<'a> = dyn FnMut(Spot<'_>, &mut dyn FnMut(Symbols)) -> bool + 'a;

fn offer(table: &Table, spot: Spot<'_>, offers: &mut Offers<'_>) -> Offer {
    let mut offer = Offer::default();
    offer.is_utf8 = table.is_utf8();
    if !table.has_looks() {
        offer.end =
            offers(spot, &mut |symbols| add(&mut offer, table, symbols, ByteSet::ALL, true));
        return offer;
    }
    // What is on offer depends on what comes next, so ask once for each kind of symbol.
    let history = &spot.text[spot.at.saturating_sub(utf8::LONGEST)..spot.at];
    let mut context = [0; 2 * utf8::LONGEST];
    context[..history.len()].copy_from_slice(history);
    for sample in SAMPLES.map(str::as_bytes) {
        let text = &mut context[..history.len() + sample.len()];
        text[history.len()..].copy_from_slice(sample);
        let alike = ByteSet::of(|byte| {
            sample.is_ascii() && Context::of_byte(byte) == Context::of_byte(sample[0])
        });
        offers(Spot { text, at: history.len(), ..spot }, &mut |symbols| {
            add(&mut offer, table, symbols, alike, !sample.is_ascii());
        });
    }
    offer.end = offers(Spot { text: history, at: history.len(), ..spot }, &mut |_| {});
    offer
}

/// Adds the members of `symbols` that are among the `bytes`, and if asked those of several bytes.
fn add(offer: &mut Offer, table: &Table, symbols: Symbols, bytes: ByteSet, with_non_ascii: bool) {
    match symbols {
        Symbols::Range(low, high) => {
            let last = if table.is_utf8() { 0x7F } else { 0xFF };
            if low <= last {
                offer.add_bytes(ByteSet::range(low as u8, high.min(last) as u8).and(bytes));
            }
            if high > last && with_non_ascii {
                offer.add_range((low.max(last + 1), high));
            }
        }
        Symbols::Class(class) => {
            offer.add_bytes(table.classes[class].single_bytes().and(bytes));
            if with_non_ascii {
                add_non_ascii(offer, table.classes[class]);
            }
        }
    }
}

fn add_non_ascii(offer: &mut Offer, class: &Class) {
    match (class.non_ascii, class.characters.range_count()) {
        (NonAscii::Digit, _) => offer.add_named(Named::Digit),
        (NonAscii::Space, _) => offer.add_named(Named::Space),
        (NonAscii::Word, _) => offer.add_named(Named::Word),
        (_, 0) if class.is_negated() => offer.add_named(Named::Every),
        (_, count) if class.is_negated() || count > SEARCHED_RANGES => {
            offer.add_named(Named::Others)
        }
        (_, count) => (0..count).for_each(|index| offer.add_range(class.characters.range(index))),
    }
}
