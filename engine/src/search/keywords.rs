//! Finds every keyword of a table in one pass over a text.

use core::ops::ControlFlow;

use det_regex_core::keywords::{Keywords, MIXERS, Sieve, sieve_places};
use det_regex_core::shims::low_bits;

use crate::simd::{Loader, WINDOW, Window, short_text, with_windows};

/// Is shown the offset of a keyword, its member, and the bit of its clause.
pub type Visit<'a> = dyn FnMut(usize, usize, u8) -> ControlFlow<()> + 'a;

/// Visits them in order. One that runs past the end of `text` may be among them.
pub fn each_keyword(
    keywords: &Keywords<'_>,
    text: &[u8],
    visit: &mut Visit<'_>,
) -> ControlFlow<()> {
    let by_sieve = keywords.sieve().and_then(|sieve| {
        with_windows(
            text,
            #[inline(always)]
            |loader, text| sifted((keywords, sieve), loader, text, visit),
        )
    });
    by_sieve.unwrap_or_else(|| hashed(keywords, text, visit))
}

/// The eight bytes from `at`, with zeros for those that the text lacks.
#[inline(always)]
fn word(text: &[u8], at: usize) -> [u8; 8] {
    let rest = &text[at..];
    let padded = || ((short_text(rest) >> 8 >> (120 - 8 * rest.len())) as u64).to_le_bytes();
    rest.first_chunk().copied().unwrap_or_else(padded)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sifted(
    (keywords, sieve): (&Keywords<'_>, &Sieve),
    loader: Loader,
    text: &[u8],
    visit: &mut Visit<'_>,
) -> ControlFlow<()> {
    /// The offsets that pass are gathered for so many windows, since a loop that ends after a
    /// window's few would be mispredicted. Batches grow to that, in case a visit soon ends it all.
    const BATCH: usize = 8;
    let starts = text.len().saturating_sub(2);
    let (mut at, mut batch) = (0, 1);
    while at < starts {
        let (mut marks, mut used) = ([0; BATCH], 0_u32);
        for (index, mark) in marks.iter_mut().enumerate().take(batch) {
            let Some(rest @ [_, _, _, ..]) = text.get(at + index * WINDOW..) else { break };
            let mut windows = [loader.repeated(0); 3];
            for (offset, window) in windows.iter_mut().enumerate() {
                *window = match rest.first_chunk::<{ WINDOW + 2 }>() {
                    Some(full) => loader.load(&full[offset..]),
                    None => loader.load(&rest[offset..]),
                };
            }
            *mark = passing(sieve, loader, windows) & low_bits((rest.len() - 2).min(WINDOW));
            used |= u32::from(*mark != 0) << index;
        }
        while used != 0 {
            let index = used.trailing_zeros() as usize % BATCH;
            let hit = at + index * WINDOW + marks[index].trailing_zeros() as usize;
            marks[index] &= marks[index] - 1;
            used &= used - u32::from(marks[index] == 0);
            keywords.confirm(word(text, hit), |member, clause| visit(hit, member, clause))?;
        }
        (at, batch) = (at + batch * WINDOW, BATCH.min(2 * batch));
    }
    ControlFlow::Continue(())
}

/// The offsets that pass `sieve`, given the windows at the first three bytes from them.
#[cfg_attr(not(debug_assertions), inline(always))]
fn passing(sieve: &Sieve, loader: Loader, mut windows: [Window; 3]) -> u64 {
    let (low, high) = (loader.table(&MIXERS[0]), loader.table(&MIXERS[1]));
    for window in &mut windows {
        *window = low.by_low_nibble(*window) ^ high.by_high_nibble(*window);
    }
    let (places, bit) = sieve_places(windows);
    let mut rows = loader.repeated(u8::MAX);
    for (place, [low, high]) in places.into_iter().zip(sieve) {
        rows = rows.and(place.rows(low, Some(high)));
    }
    bit.has_its_bit_in(rows)
}

/// The hits of a block are gathered without a branch, since no predictor could guess them.
#[inline(never)]
fn hashed(keywords: &Keywords<'_>, text: &[u8], visit: &mut Visit<'_>) -> ControlFlow<()> {
    const BLOCK: usize = 128;
    let (keywords, mut at, mut hits) = (*keywords, 0, [0_u8; BLOCK]);
    while text.len() - at >= 8 {
        let (block, mut count) = (&text[at..text.len().min(at + BLOCK + 7)], 0);
        for (offset, bytes) in block.windows(8).enumerate() {
            hits[count % BLOCK] = offset as u8;
            count +=
                usize::from(bytes.first_chunk().is_some_and(|&it| keywords.first_entry(it) > 0));
        }
        for hit in hits[..count].iter().map(|&offset| at + usize::from(offset)) {
            keywords.confirm(word(text, hit), |member, clause| visit(hit, member, clause))?;
        }
        at += block.len() - 7;
    }
    (at..text.len().saturating_sub(2)).try_for_each(|hit| {
        keywords.confirm(word(text, hit), |member, clause| visit(hit, member, clause))
    })
}

#[cfg(test)]
mod tests {
    use alloc::{vec, vec::Vec};

    use det_regex_alloc::keywords::write;
    use det_regex_core::keywords::FOLD;

    use super::*;

    #[test]
    fn every_keyword_is_found_wherever_it_lies_with_and_without_a_sieve() {
        let keyword = |number: usize| {
            let byte = |at: usize| ((number + 1).pow(2) * (2 * at + 3) / 7) as u8 | FOLD | 1;
            (0..3 + number % 6).map(byte).collect::<Vec<_>>()
        };
        let members: Vec<_> = (0..40).map(|number| vec![vec![keyword(number)]]).collect();
        let [cells, entries, clauses, sieve] = &write(&members);
        assert!(!sieve.is_empty());
        for (before, after) in (0..700).flat_map(|before| [0, 1, 9].map(|after| (before, after))) {
            let mut text =
                [&vec![b'.'; before][..], &keyword(before % 40), &b"........."[..after]].concat();
            text[before + 1] &= !FOLD;
            let is_at = |&(at, member): &(usize, usize)| {
                let wanted = keyword(member);
                text[at..].iter().map(|it| it | FOLD).take(wanted.len()).eq(wanted)
            };
            let places = (before..text.len()).flat_map(|at| (0..40).map(move |it| (at, it)));
            let expected: Vec<_> = places.filter(is_at).collect();
            for sieve in [&sieve[..], &[]] {
                let (keywords, mut found) =
                    (Keywords { cells, entries, clauses, sieve }, Vec::new());
                let _ = each_keyword(&keywords, &text, &mut |at, member, _| {
                    found.push((at, member));
                    ControlFlow::Continue(())
                });
                found.sort_unstable();
                assert_eq!(found, expected);
            }
        }
    }
}
