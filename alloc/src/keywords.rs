//! Writes the tables of [`Keywords`](det_regex_core::keywords::Keywords).

use alloc::{vec, vec::Vec};

use det_regex_core::keywords::{
    CLAUSE, ENTRY_BYTES, IS_LAST, LENGTHS, MIXERS, MOST_KEYWORDS, MOST_SIEVED, Sieve, UNUSED_BITS,
    cell, sieve_places,
};

/// So few cells are in use that a text seldom meets one by chance.
const CELLS_PER_KEYWORD: usize = 32;
const MOST_CELLS: usize = 1 << 15;

/// What a `Keywords` refers to, in its order.
pub type KeywordTables = [Vec<u8>; 4];

/// `members` has the clauses of each member, and each of those its folded keywords.
pub fn write(members: &[Vec<Vec<Vec<u8>>>]) -> KeywordTables {
    let count = members.iter().flatten().flatten().count();
    debug_assert!(count <= MOST_KEYWORDS);
    let size = (CELLS_PER_KEYWORD * count).next_power_of_two().min(MOST_CELLS);
    let (mut entries, mut sieve) = (Vec::new(), Sieve::default());
    for (member, clauses) in (0_u32..).zip(members) {
        for (clause, keywords) in clauses.iter().enumerate() {
            for keyword in keywords {
                debug_assert!(LENGTHS.contains(&keyword.len()));
                let word = keyword.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
                let mut entry = (u128::from(word) | u128::from(member) << 64).to_le_bytes();
                (entry[UNUSED_BITS], entry[CLAUSE]) = (64 - 8 * keyword.len() as u8, 1 << clause);
                entries.push((cell(word, size), entry));
                let_through(&mut sieve, keyword);
            }
        }
    }
    entries.sort_unstable();
    let (mut cells, mut written, mut used) = (vec![[0; 2]; size], Vec::new(), 0);
    for bucket in entries.chunk_by(|a, b| a.0 == b.0) {
        cells[bucket[0].0] = ((written.len() / ENTRY_BYTES + 1) as u16).to_le_bytes();
        written.extend(bucket.iter().flat_map(|entry| entry.1));
        let last = written.len() - ENTRY_BYTES;
        written[last + IS_LAST] = 1;
        used += 1;
    }
    let clauses = members.iter().map(|clauses| ((1_u16 << clauses.len()) - 1) as u8);
    let sieve = if used <= MOST_SIEVED { sieve.as_flattened().as_flattened() } else { &[] };
    [cells.into_flattened(), written, clauses.collect(), sieve.to_vec()]
}

fn let_through(sieve: &mut Sieve, keyword: &[u8]) {
    let mixed = |at: usize| {
        let byte = usize::from(keyword[at]);
        core::num::Wrapping(MIXERS[0][byte % 16] ^ MIXERS[1][byte / 16])
    };
    let (places, bit) = sieve_places([mixed(0), mixed(1), mixed(2)]);
    for (set, place) in sieve.iter_mut().zip(places) {
        set[usize::from(place.0 >> 7)][usize::from(place.0 % 16)] |= 1 << (bit.0 >> 4 & 7);
    }
}

#[cfg(test)]
mod tests {
    use core::ops::ControlFlow;

    use det_regex_core::keywords::Keywords;

    use super::*;

    #[test]
    fn keywords_read_back_with_their_members_and_clauses() {
        let clause = |words: &[&str]| words.iter().map(|it| it.as_bytes().to_vec()).collect();
        let members =
            [vec![clause(&["cat", "dog"]), clause(&["catalogs"])], vec![], vec![clause(&["dog"])]];
        let [cells, entries, clauses, sieve] = &write(&members);
        let shown = |bytes: &[u8; 8]| {
            let mut shown = Vec::new();
            let _ =
                Keywords { cells, entries, clauses, sieve }.confirm(*bytes, |member, clause| {
                    shown.push((member, clause));
                    ControlFlow::Continue(())
                });
            shown
        };
        assert_eq!(clauses, &[3, 0, 1]);
        assert_eq!(shown(b"dOG....."), [(0, 1), (2, 1)]);
        assert_eq!(shown(b"Catalogs"), [(0, 1), (0, 2)]);
        assert_eq!(shown(b"catalog."), [(0, 1)]);
        assert_eq!(shown(b"do.g...."), []);
    }
}
