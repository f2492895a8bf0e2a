//! Builds the table that thins out the hits of a scan for many words.

use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{BUCKETS, SIEVE_DEPTH};
use det_regex_front::support::lists::{self, CollectVec};

use super::shapes::{Shape, lane_rate};

/// Bytes of one word predict each other by about this factor.
const CORRELATION: f64 = 1.5;

/// A table has room for so many shapes before its buckets let through most words.
const SHAPES_PER_TABLE: usize = 4 * BUCKETS;

/// The tables of a sieve, and the rate of the offsets that pass it.
pub(super) fn for_shapes(shapes: &[Shape]) -> (Vec<u8>, f64) {
    let key = |shape: &Shape| -> [ByteSet; SIEVE_DEPTH] {
        std::array::from_fn(|at| {
            at.checked_sub(1).map_or(shape.before(), |offset| shape.lane(offset).bytes)
        })
    };
    // One short word would open the later offsets of its whole bucket, so those of one length go together.
    let mut keys = shapes.iter().map(|it| (it.length().min(SIEVE_DEPTH), key(it))).collect_vec();
    lists::sort(&mut keys);
    keys.dedup();
    let count = keys.len().div_ceil(SHAPES_PER_TABLE).max(1);
    let (mut tables, mut passing) = (vec![0; count * 256 * SIEVE_DEPTH], 0.0);
    for (bucket, members) in keys.chunks(keys.len().div_ceil(count * BUCKETS).max(1)).enumerate() {
        let mut share = 1.0;
        for (offset, table) in
            (0..SIEVE_DEPTH).zip(tables.chunks_mut(256).skip(bucket / BUCKETS * SIEVE_DEPTH))
        {
            let bytes = members.iter().fold(ByteSet::default(), |all, it| all.or(it.1[offset]));
            bytes.bytes().for_each(|byte| table[usize::from(byte)] |= 1 << (bucket % BUCKETS));
            share *= (lane_rate(bytes) * CORRELATION).min(1.0);
        }
        passing += share;
    }
    (tables, passing)
}
