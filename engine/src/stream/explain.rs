//! Works out what could have stood where a text failed.

use det_regex_core::bytes::ByteSet;
use det_regex_core::chars::SEARCHED_RANGES;
use det_regex_core::class::{Class, NonAscii};
use det_regex_core::look::Context;
use det_regex_core::table::{Symbols, Table};
use det_regex_core::utf8;

use crate::resumable::Resumable;
use crate::resumable::chunk::Chunk;
use crate::stream::failure::{Failure, Named, Obstacle, Offer};
use crate::text::look::Assumed;
use crate::text::look::Spot;

/// One next symbol of each kind that assertions tell apart.
const SAMPLES: [&str; 6] = ["\n", "\r", "a", " ", "é", "§"];

/// All code points but those of ASCII and the surrogates.
const NON_ASCII_CHARACTERS: u64 = 0x11_0000 - 0x80 - 0x800;

#[cold]
pub(crate) fn failure(
    matcher: &dyn Resumable,
    table: &Table,
    chunk: &Chunk<'_>,
    at: usize,
) -> Failure {
    let found = match table.symbol_at(chunk.text, at) {
        (_, 0) => Obstacle::End,
        (byte, 1) => Obstacle::Byte(byte as u8),
        (symbol, _) => char::from_u32(symbol).map_or(Obstacle::InvalidUtf8, Obstacle::Char),
    };
    let (spot, offers) = (chunk.spot(at), &mut |spot: Spot<'_>, visit: &mut dyn FnMut(Symbols)| {
        matcher.offers(table, chunk, spot, visit)
    });
    // The samples are not the text, so no look-around can be asked about them.
    let mut offer = offer(table, Spot { assumed: Assumed::AroundsFrom(0), ..spot }, offers);
    offer.ruled_out_by = culprit(table, spot, offers);
    Failure { offset: spot.offset, offer, found }
}

/// The same where the bytes at `at` are not UTF-8, for which no look-around is to blame.
#[cold]
pub(crate) fn invalid_utf8(
    matcher: &dyn Resumable,
    table: &Table,
    chunk: &Chunk<'_>,
    at: usize,
) -> Failure {
    let mut failure = failure(matcher, table, chunk, at);
    (failure.found, failure.offer.ruled_out_by) = (Obstacle::InvalidUtf8, None);
    failure
}

type Offers<'a> = dyn FnMut(Spot<'_>, &mut dyn FnMut(Symbols)) -> bool + 'a;

/// The source of a look-around without which more could have stood at `spot`.
fn culprit(
    table: &Table,
    spot: Spot<'_>,
    offers: &mut Offers<'_>,
) -> Option<&'static &'static str> {
    let sources = table.arounds?.sources();
    // What is on offer, and whether what was found is among that.
    let mut outcome = |assumed: Assumed| {
        let (mut offer, mut fits) = (Offer::default(), false);
        let may_end = offers(Spot { assumed, ..spot }, &mut |symbols| {
            add(&mut offer, table, symbols, ByteSet::ALL, true);
            fits |= table.width_at(symbols, spot.text, spot.at) > 0;
        });
        // Before the end, a stream has not kept the text for a look-ahead that ends the pattern.
        offer.end = may_end && spot.at == spot.text.len();
        (offer, fits)
    };
    let actual = outcome(Assumed::Nothing);
    let written = (0..sources.len() as u16).filter(|&it| !sources[usize::from(it)].is_empty());
    let has_vetoed = |&number: &u16| match outcome(Assumed::VetoOf(number)) {
        (offer, _) if spot.at == spot.text.len() => offer != actual.0,
        (_, fits) => fits,
    };
    let vetoed = written.clone().find(has_vetoed);
    let number =
        vetoed.or_else(|| written.rev().find(|&it| outcome(Assumed::AroundsFrom(it)) != actual))?;
    sources.get(usize::from(number))
}

fn offer(table: &Table, spot: Spot<'_>, offers: &mut Offers<'_>) -> Offer {
    let mut offer = Offer::default();
    offer.is_utf8 = table.is_utf8();
    let mut gather = |spot: Spot<'_>, bytes: ByteSet, with_non_ascii: bool| {
        let mut non_ascii = 0;
        let may_end = offers(spot, &mut |symbols| {
            add(&mut offer, table, symbols, bytes, with_non_ascii);
            non_ascii += if with_non_ascii { non_ascii_count(table, symbols) } else { 0 };
        });
        // A machine may split a class among its edges, as `.` into `\d` and the rest.
        if non_ascii == NON_ASCII_CHARACTERS {
            offer.add_named(Named::Every);
        }
        may_end
    };
    if !table.has_looks() {
        offer.end = gather(spot, ByteSet::ALL, true);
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
        gather(Spot { text, at: history.len(), ..spot }, alike, !sample.is_ascii());
    }
    offer.end =
        gather(Spot { text: history, at: history.len(), ..spot }, ByteSet::default(), false);
    offer
}

fn non_ascii_count(table: &Table, symbols: Symbols) -> u64 {
    let count = |(low, high): (u32, u32)| {
        let within = |first: u32, last: u32| (high.min(last) + 1).saturating_sub(low.max(first));
        u64::from(within(0x80, 0xD7FF) + within(0xE000, char::MAX.into()))
    };
    let class = match symbols {
        Symbols::Range(low, high) => return count((low, high)),
        Symbols::Class(class) => table.classes[class],
    };
    let listed =
        (0..class.characters.range_count()).map(|it| count(class.characters.range(it))).sum();
    if class.is_negated() { NON_ASCII_CHARACTERS - listed } else { listed }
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
