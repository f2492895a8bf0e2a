//! Finds a perfect hash for a model's names, by hashing into buckets and displacing each.

use std::cmp::Reverse;

use det_regex_core::GOLDEN;
use det_regex_core::tokens::names::{Hasher, Names, Symbol, home, mix, tag};
use det_regex_front::support::diagnostic::Error;
use det_regex_front::support::lists::{self, CollectVec};

/// Up to so many names, some seed is likely to need no buckets.
const FEW_NAMES: usize = 40;
const SEEDS: u64 = 64;
/// Any odd number with well-mixed bits.
const SEED_MIXER: u64 = 0xd1b5_4a32_d192_ed03;

type Perfect = (Hasher, Vec<u32>, Vec<[u64; 3]>);

pub(super) fn perfect(names: Names<'_>) -> Result<Perfect, Error> {
    let lengths = names.iter().map(|name| name.0.len());
    let count = names.entries.len() - 1;
    let (shortest, longest) = (lengths.clone().min().unwrap_or(1), lengths.max().unwrap_or(0));
    let direct = (count <= FEW_NAMES).then_some((0, (count * count / 6).max(count)));
    let displaced = (count.div_ceil(2).next_power_of_two(), count + count / 4);
    for (buckets, slots) in direct.into_iter().chain([displaced]) {
        for attempt in 1..=SEEDS {
            let seed = mix(attempt.wrapping_mul(GOLDEN), SEED_MIXER);
            let hasher = Hasher { seed, shortest, longest, is_quick: buckets == 0 };
            if let Some(found) = place(names, hasher, buckets, slots.max(2).next_power_of_two()) {
                return Ok(found);
            }
        }
    }
    Err(Error::limit("no hash function was found that tells this model's names apart"))
}

fn place(names: Names<'_>, hasher: Hasher, buckets: usize, size: usize) -> Option<Perfect> {
    let mut members = vec![Vec::new(); buckets.max(1)];
    for (name, (text, class)) in (1..).zip(names.iter()) {
        let key = hasher.key(text.as_bytes());
        let hash = hasher.hash(text.as_bytes(), key);
        let slot = [key[0], key[1], tag(text.len(), Symbol { name, class })];
        members[hash as usize & (buckets.max(1) - 1)].push((home(hash, size), slot));
    }
    let mut order: Vec<usize> = (0..members.len()).collect_vec();
    lists::sort_by_key(&mut order, |&bucket| Reverse(members[bucket].len()));
    let (mut shifts, mut slots) = (vec![0; members.len()], vec![[0; 3]; size]);
    for bucket in order {
        let members = &members[bucket];
        let shift = (0..size).find(|shift| members.iter().all(|it| slots[it.0 ^ shift][2] == 0))?;
        for &(home, slot) in members {
            // Two names of a bucket with one home cannot be parted by any shift.
            if std::mem::replace(&mut slots[home ^ shift], slot)[2] != 0 {
                return None;
            }
        }
        shifts[bucket] = shift as u32;
    }
    shifts.truncate(buckets);
    Some((hasher, shifts, slots))
}
