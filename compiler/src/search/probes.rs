//! Chooses the bytes to scan for, and estimates what that will cost.

use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{ByteAt, Confirm, LONGEST_PROBED_RUN, PROBE_DEPTH, TeddyMask};

use super::Probe;
use super::shapes::{Lane, Shape, rate};
use crate::hash::FastMap;

/// Costs in cycles: for each byte scanned and offset tested, and for stopping at a hit.
const COMPARE: f64 = 0.012;
const LOOK_UP: f64 = 0.03;
const FIND_RUN: f64 = 0.15;
pub(super) const HIT: f64 = 35.0;
/// The same for the scan in the search loop, which has no call to pay for.
pub(super) const INLINE_SCAN: f64 = 0.3;
pub(super) const INLINE_HIT: f64 = 0.6 * HIT;
/// A try that goes round a group reads several words before it fails.
pub(super) const HIT_THAT_READS_ON: f64 = 2.0 * HIT;

const TEDDY_BUCKETS: usize = 8;
/// The scanners keep the vectors of this many offsets in registers.
const MOST_OFFSETS: usize = 3;

/// A probe, its cost for each byte of text, and how many hits it has in that byte.
pub(super) struct Estimate {
    pub probe: Probe,
    pub scan: f64,
    pub hits: f64,
}

/// Probes for `shapes`, of which the first `width` bytes always lie within the text.
pub(super) fn for_shapes(shapes: &[Shape], width: usize) -> Vec<Estimate> {
    let width = width.min(PROBE_DEPTH);
    let union = |offset: usize| {
        shapes.iter().fold(ByteSet::default(), |all, shape| all.or(shape.lane(offset).bytes))
    };
    let comparable: Vec<usize> = (0..width)
        .filter(|&offset| matches!(union(offset).tests()[..], [test] if test.span == 0))
        .collect();
    let (mut estimates, mut confirm) = (Vec::new(), Confirm::default());
    if !comparable.is_empty() {
        (0..width).for_each(|offset| confirm.require(offset, union(offset).ranges()));
    }
    let merged = |offset: usize| vec![Lane { bytes: union(offset), rate: rate(union(offset)) }];
    for (offsets, hits) in rarest(&comparable, merged) {
        let tests = offsets.iter().map(|&offset| (offset as u8, union(offset).tests()[0]));
        let bytes =
            tests.map(|(offset, it)| ByteAt { offset, fold: it.fold, byte: it.low }).collect();
        let scan = COMPARE * offsets.len() as f64;
        estimates.push(Estimate { probe: Probe::Bytes(bytes, confirm), scan, hits });
    }
    let each = |offset: usize| shapes.iter().map(|shape| shape.lane(offset)).collect();
    for (offsets, hits) in rarest(&(0..width).collect::<Vec<_>>(), each) {
        let scan = LOOK_UP * offsets.len() as f64;
        let (masks, is_shared) = teddy(shapes, &offsets);
        let hits = if is_shared { hits.max(mixed_hits(&masks)) } else { hits };
        estimates.push(Estimate { probe: Probe::Teddy(masks), scan, hits });
    }
    estimates
}

/// The best one, two and three of `offsets`, each with its rate of hits. `lanes` gives the lane of
/// each shape at an offset.
fn rarest(offsets: &[usize], lanes: impl Fn(usize) -> Vec<Lane>) -> Vec<(Vec<usize>, f64)> {
    let mut left: Vec<(usize, Vec<Lane>)> = offsets.iter().map(|&o| (o, lanes(o))).collect();
    // For each shape: its rate at the chosen offsets, and the first shape that is the same there.
    let mut joint = vec![(1.0, 0); left.first().map_or(0, |entry| entry.1.len())];
    let (mut chosen, mut choices) = (Vec::new(), Vec::new());
    while chosen.len() < MOST_OFFSETS && !left.is_empty() {
        let combined = |(offset, lanes): &(usize, Vec<Lane>)| -> Vec<(f64, usize)> {
            // Bytes of one word predict each other, and neighbours most of all.
            let nearest = chosen.iter().map(|other: &usize| other.abs_diff(*offset)).min();
            let correlation = nearest.map_or(1.0, |distance| 1.5 + 2.0 / distance as f64);
            let mut firsts = FastMap::default();
            (joint.iter().zip(lanes).enumerate())
                .map(|(shape, (&(rate, alike), lane))| {
                    let first = *firsts.entry((alike, lane.bytes)).or_insert(shape);
                    (rate * (lane.rate * correlation).min(1.0), first)
                })
                .collect()
        };
        let total = |joint: &[(f64, usize)]| -> f64 {
            joint
                .iter()
                .enumerate()
                .filter(|(shape, entry)| entry.1 == *shape)
                .map(|(_, e)| e.0)
                .sum()
        };
        let totals: Vec<f64> = left.iter().map(|entry| total(&combined(entry))).collect();
        let best = (0..left.len()).min_by(|&a, &b| totals[a].total_cmp(&totals[b])).unwrap_or(0);
        joint = combined(&left[best]);
        chosen.push(left.remove(best).0);
        choices.push((chosen.clone(), totals[best]));
    }
    choices
}

/// Teddy: sorts the shapes into 8 buckets, alike ones together, so that one shuffle tests them all.
/// It also says whether several shapes share a bucket.
fn teddy(shapes: &[Shape], offsets: &[usize]) -> (Vec<TeddyMask>, bool) {
    let mut keys: Vec<Vec<ByteSet>> =
        shapes.iter().map(|shape| offsets.iter().map(|&o| shape.lane(o).bytes).collect()).collect();
    keys.sort_unstable();
    keys.dedup();
    let mask = |(lane, &offset): (usize, &usize)| {
        let (offset, none) = (offset as u8, [0; 16]);
        let mut mask = TeddyMask { offset, by_low_nibble: none, by_high_nibble: none };
        for (index, key) in keys.iter().enumerate() {
            key[lane].ranges().for_each(|it| mask.allow(it, index * TEDDY_BUCKETS / keys.len()));
        }
        mask
    };
    (offsets.iter().enumerate().map(mask).collect(), keys.len() > TEDDY_BUCKETS)
}

/// A bucket also lets through every mix of its shapes' nibbles.
fn mixed_hits(masks: &[TeddyMask]) -> f64 {
    let allowed = |mask: &TeddyMask, bucket: usize| {
        let nibbles = |table: [u8; 16]| {
            (0..16_u8).filter(move |&it| table[usize::from(it)] >> bucket & 1 == 1)
        };
        let bytes = nibbles(mask.by_high_nibble)
            .flat_map(|high| nibbles(mask.by_low_nibble).map(move |low| high << 4 | low));
        rate(bytes.fold(ByteSet::default(), |all, byte| all.or(ByteSet::range(byte, byte))))
    };
    (0..TEDDY_BUCKETS)
        .map(|bucket| masks.iter().map(|mask| allowed(mask, bucket)).product::<f64>())
        .sum()
}

/// A probe for `length` bytes of `class` in a row.
pub(super) fn for_run(class: ByteSet, length: u32) -> Estimate {
    let length = length.min(LONGEST_PROBED_RUN);
    // Members come in clumps, as digits and letters do, and only the first of a clump is a hit.
    let (share, stays) = (rate(class), rate(class).clamp(0.5, 0.9));
    let hits = (1..length).fold(share * (1.0 - stays), |hits, _| hits * stays);
    Estimate { probe: Probe::Run(class, length), scan: FIND_RUN, hits }
}

/// The same where the bytes are those of several classes, so that each offset of a run is tried.
pub(super) fn for_run_of_several(bytes: ByteSet, length: u32) -> Estimate {
    let length = length.min(LONGEST_PROBED_RUN);
    let (share, stays) = (rate(bytes), (1.0 + 2.0 * rate(bytes)) / 3.0);
    Estimate { hits: (1..length).fold(share, |hits, _| hits * stays), ..for_run(bytes, length) }
}
