//! The probes that could find a part of a pattern, with an estimate of what each would cost.

use det_regex_alloc::class::byte_tests;
use det_regex_core::bytes::ByteSet;
use det_regex_core::cost;
use det_regex_core::probe::{BUCKETS, ByteAt, Confirm, PROBE_DEPTH, Sieve, TeddyMask};
use det_regex_core::shims::{chunks, chunks_mut};

use super::shapes::{Lane, Shape, rate};
use super::{Probe, sieve};
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::lists::{self, CollectVec};

/// In cycles for each byte: what a sieve must save to be worth its size.
const SIEVE_GAIN: f64 = 0.05;
/// The share of letters that begin a word.
const FIRST_LETTERS: f64 = 0.25;
/// The scanners keep the vectors of this many offsets in registers.
const MOST_OFFSETS: usize = 3;

/// A probe, its cost for each byte of text, and how many hits it has in that byte.
pub(crate) struct Estimate {
    pub probe: Probe,
    pub scan: f64,
    pub hits: f64,
}

/// Probes for `shapes`, of which the first `width` bytes always lie within the text.
pub(crate) fn for_shapes(shapes: &[Shape], width: usize) -> Vec<Estimate> {
    let width = width.min(PROBE_DEPTH);
    let union = |offset: usize| {
        shapes.iter().fold(ByteSet::default(), |all, shape| all.or(shape.lane(offset).bytes))
    };
    let comparable: Vec<usize> = (0..width)
        .filter(|&offset| matches!(byte_tests(union(offset))[..], [test] if test.span == 0))
        .collect_vec();
    let (mut estimates, mut confirm) = (Vec::new(), Confirm::default());
    if !comparable.is_empty() {
        (0..width).for_each(|offset| confirm.require(offset, union(offset).ranges()));
    }
    let merged = |offset: usize| vec![Lane { bytes: union(offset), rate: rate(union(offset)) }];
    for (offsets, hits) in rarest(&comparable, merged) {
        let tests = offsets.iter().map(|&offset| (offset as u8, byte_tests(union(offset))[0]));
        let bytes =
            tests.map(|(offset, it)| ByteAt { offset, fold: it.fold, byte: it.low }).collect_vec();
        let scan = cost::COMPARE_SCAN * offsets.len() as f64;
        estimates.push(Estimate { probe: Probe::Bytes(bytes, confirm), scan, hits });
    }
    let each = |offset: usize| shapes.iter().map(|shape| shape.lane(offset)).collect_vec();
    let mut best = (Vec::new(), 0.0);
    for (offsets, hits) in rarest(&(0..width).collect_vec(), each) {
        estimates.push(by_teddy(shapes, &offsets, hits));
        best = (offsets, estimates[estimates.len() - 1].hits);
    }
    estimates
        .extend((best.1 * cost::PROBE_HIT > SIEVE_GAIN).then(|| sieved(shapes, best.0, best.1)));
    estimates
}

/// Without mixed nibbles, those `offsets` would have so many `hits`.
fn by_teddy(shapes: &[Shape], offsets: &[usize], hits: f64) -> Estimate {
    let (masks, mixed_hits) = teddy(shapes, offsets);
    let (scan, hits) =
        (cost::TEDDY_SCAN * offsets.len() as f64, hits.max(mixed_hits.unwrap_or(0.0)));
    Estimate { probe: Probe::Teddy(masks, Sieve::default()), scan, hits }
}

/// Teddy at those `offsets`, where it has so many `hits`, with a sieve.
fn sieved(shapes: &[Shape], mut offsets: Vec<usize>, mut hits: f64) -> Estimate {
    let starts_word = shapes.iter().all(|it| it.before() != ByteSet::ALL);
    let mut scan = cost::TEDDY_SCAN * offsets.len() as f64 + SIEVE_GAIN;
    if starts_word {
        let place = offsets.iter().position(|&it| it == 0).unwrap_or(offsets.len() - 1);
        offsets[place] = offsets[0];
        offsets[0] = 0;
        (scan, hits) = (scan + cost::TEDDY_SCAN, hits * FIRST_LETTERS);
    }
    let (tables, left) = sieve::for_shapes(shapes);
    let probe = Probe::Teddy(teddy(shapes, &offsets).0, Sieve { tables, starts_word });
    Estimate { probe, scan: scan + hits * cost::SIEVING, hits: left.min(hits) }
}

/// The best one, two and three of `offsets`, each with its rate of hits. `lanes` gives the lane of
/// each shape at an offset.
fn rarest(offsets: &[usize], lanes: impl Fn(usize) -> Vec<Lane>) -> Vec<(Vec<usize>, f64)> {
    let mut left: Vec<(usize, Vec<Lane>)> = offsets.iter().map(|&o| (o, lanes(o))).collect_vec();
    // For each shape: its rate at the chosen offsets, and the first shape that is the same there.
    let mut joint = vec![(1.0, 0); left.first().map_or(0, |entry| entry.1.len())];
    let (mut chosen, mut choices) = (Vec::new(), Vec::new());
    while chosen.len() < MOST_OFFSETS && !left.is_empty() {
        let combined = |(offset, lanes): &(usize, Vec<Lane>)| -> Vec<(f64, usize)> {
            // Bytes of one word predict each other, and neighbours most of all, but never for certain.
            let nearest = chosen.iter().map(|other: &usize| other.abs_diff(*offset)).min();
            let correlation = nearest.map_or(1.0, |distance| 1.5 + 2.0 / distance as f64);
            let follows_chosen = chosen.contains(&offset.wrapping_sub(1));
            let mut firsts = FastMap::default();
            (joint.iter().zip(lanes).enumerate())
                .map(|(shape, (&(rate, alike), lane))| {
                    // The rate of a later byte of a character already allows for the one before.
                    let correlation = if follows_chosen && lane.is_inside_character() {
                        1.0
                    } else {
                        correlation
                    };
                    let first = *firsts.entry((alike, lane.bytes)).or_insert(shape);
                    (rate * (lane.rate * correlation).min((1.0 + lane.rate) / 2.0), first)
                })
                .collect_vec()
        };
        let total = |joint: &[(f64, usize)]| -> f64 {
            joint
                .iter()
                .enumerate()
                .filter(|(shape, entry)| entry.1 == *shape)
                .map(|(_, e)| e.0)
                .sum()
        };
        let totals: Vec<f64> = left.iter().map(|entry| total(&combined(entry))).collect_vec();
        let best = (0..left.len()).min_by(|&a, &b| totals[a].total_cmp(&totals[b])).unwrap_or(0);
        joint = combined(&left[best]);
        chosen.push(left.remove(best).0);
        choices.push((chosen.clone(), totals[best]));
    }
    choices
}

/// Teddy: deals the shapes into 8 buckets, so that one shuffle tests them all. A bucket lets
/// through every mix of its nibbles, and where that adds hits it also gives their rate.
fn teddy(shapes: &[Shape], offsets: &[usize]) -> (Vec<TeddyMask>, Option<f64>) {
    let mut keys: Vec<Vec<ByteSet>> = shapes
        .iter()
        .map(|shape| offsets.iter().map(|&o| shape.lane(o).bytes).collect_vec())
        .collect_vec();
    lists::sort(&mut keys);
    keys.dedup();

    while keys.len() < BUCKETS && split_worst(&mut keys) {}
    let mut masks: Vec<TeddyMask> = (offsets.iter())
        .map(|&offset| TeddyMask {
            offset: offset as u8,
            by_low_nibble: [0; 16],
            by_high_nibble: [0; 16],
        })
        .collect_vec();
    let (buckets, hits) = match keys.len() {
        count @ ..=BUCKETS if keys.iter().all(|key| excess(key) == 0.0) => {
            ((0..count).collect_vec(), None)
        }
        count @ ..=BUCKETS => (
            (0..count).collect_vec(),
            Some(keys.iter().map(|key| rate_of(key.iter().map(|&it| mixed(it)))).sum()),
        ),
        _ => shared_buckets(&keys),
    };
    for (key, bucket) in keys.iter().zip(buckets) {
        for (mask, bytes) in masks.iter_mut().zip(key) {
            bytes.ranges().for_each(|range| mask.allow(range, bucket));
        }
    }
    (masks, hits)
}

/// All the bytes that a bucket for `bytes` lets through.
fn mixed(bytes: ByteSet) -> ByteSet {
    mixes(nibbles(bytes))
}

fn nibbles(bytes: ByteSet) -> [u16; 2] {
    let rows =
        chunks::<_, 2>(&bytes.bitmap()).iter().map(|&row| u16::from_le_bytes(row)).collect_vec();
    rows.iter()
        .zip(0..)
        .fold([0; 2], |[low, high], (&row, at)| [low | row, high | u16::from(row != 0) << at])
}

fn mixes([low, high]: [u16; 2]) -> ByteSet {
    let rows = (0..16).map(|row| if high >> row & 1 == 1 { low.to_le_bytes() } else { [0; 2] });
    let mut bitmap = [0; 32];
    chunks_mut(&mut bitmap).iter_mut().zip(rows).for_each(|(to, row)| *to = row);
    ByteSet::from_bitmap(&bitmap)
}

fn rate_of(lanes: impl Iterator<Item = ByteSet>) -> f64 {
    lanes.map(rate).product()
}

/// The rate of the hits that a bucket for `key` has only by mixing nibbles.
fn excess(key: &[ByteSet]) -> f64 {
    match key.iter().all(|&lane| mixed(lane) == lane) {
        true => 0.0,
        false => rate_of(key.iter().map(|&it| mixed(it))) - rate_of(key.iter().copied()),
    }
}

/// Gives the key that mixes most a second bucket, for one high nibble of its worst lane. Returns whether
/// any mixes.
fn split_worst(keys: &mut Vec<Vec<ByteSet>>) -> bool {
    let excesses = keys.iter().map(|key| excess(key)).collect_vec();
    let Some(worst) = (0..keys.len())
        .filter(|&it| excesses[it] > 0.0)
        .max_by(|&a, &b| excesses[a].total_cmp(&excesses[b]))
    else {
        return false;
    };
    let key = &keys[worst];
    let growth = key.iter().map(|&lane| rate(mixed(lane)) / rate(lane)).collect_vec();
    let lane = (0..key.len()).max_by(|&a, &b| growth[a].total_cmp(&growth[b])).unwrap_or(0);
    let rows = (0..16).map(|high| key[lane].and(ByteSet::range(16 * high, 16 * high + 15)));
    let splits = rows
        .filter(|row| !row.is_empty())
        .map(|row| (row, rate(row) + rate(mixed(key[lane].without(row)))));
    let Some((row, _)) = splits.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|it| it.0 != key[lane])
    else {
        return false;
    };
    let mut apart = key.clone();
    (apart[lane], keys[worst][lane]) = (row, key[lane].without(row));
    keys.push(apart);
    true
}

/// The low and the high nibbles that a bucket allows at each offset.
type Nibbles = [[u16; 2]; MOST_OFFSETS];

/// Puts each key, the most frequent first, where it adds the fewest hits.
fn shared_buckets(keys: &[Vec<ByteSet>]) -> (Vec<usize>, Option<f64>) {
    let mut rates: FastMap<[u16; 2], f64> = FastMap::default();
    let mut hits = |nibbles: &Nibbles| -> f64 {
        nibbles[..keys[0].len()]
            .iter()
            .map(|&it| *rates.entry(it).or_insert_with(|| rate(mixes(it))))
            .product()
    };
    let mut left: Vec<(usize, Nibbles, f64)> = Vec::new();
    for (index, key) in keys.iter().enumerate() {
        let nibbles: Nibbles =
            std::array::from_fn(|lane| key.get(lane).map_or([0; 2], |&it| nibbles(it)));
        left.push((index, nibbles, hits(&nibbles)));
    }
    lists::sort_by(&mut left, &|a, b| b.2.total_cmp(&a.2));
    let (mut buckets, mut chosen) = ([(Nibbles::default(), 0.0); BUCKETS], vec![0; keys.len()]);
    for (index, new, _) in left {
        let grown = buckets.map(|(old, _): (Nibbles, f64)| {
            let both =
                std::array::from_fn(|lane| [0, 1].map(|half| old[lane][half] | new[lane][half]));
            (both, hits(&both))
        });
        let added = |bucket: &usize| grown[*bucket].1 - buckets[*bucket].1;
        let best = (0..BUCKETS).min_by(|a, b| added(a).total_cmp(&added(b))).unwrap_or(0);
        (buckets[best], chosen[index]) = (grown[best], best);
    }
    (chosen, Some(buckets.iter().map(|bucket| bucket.1).sum()))
}
