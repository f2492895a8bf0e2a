//! The vectors that test a run: a fixed number of bytes, each against a class of its own.

use crate::shims::chunks;

/// A shorter run is not worth a vector.
pub const SHORTEST_RUN: usize = 4;
/// Offsets within a run fit a byte.
pub const LONGEST_RUN: usize = 64;

/// One comparison for each of 16 lanes, in the form of [`ByteTest::signed`](crate::bytes::ByteTest::signed).
pub struct LaneTests {
    pub folds: [u8; 16],
    pub biases: [u8; 16],
    pub limits: [u8; 16],
}

/// In each lane, one of these must hold.
#[inline(always)]
pub fn lane_tests(bytes: &[u8]) -> impl Iterator<Item = LaneTests> {
    let vectors = chunks(chunks::<_, 16>(bytes)).iter();
    vectors.map(|&[folds, biases, limits]| LaneTests { folds, biases, limits })
}

/// Load number `index` of `run`. From 16 bytes up the loads go in steps of 16, the last one
/// overlapping. A shorter run is its first and last 8 or 4 bytes, padded with zeros.
#[inline(always)]
pub fn load(run: &[u8], index: usize) -> [u8; 16] {
    let both = if let Some(last) = run.len().checked_sub(16) {
        return run[last.min(16 * index)..].first_chunk().copied().unwrap_or_default();
    } else if let (Some(&first), Some(&last)) = (run.first_chunk(), run.last_chunk()) {
        u128::from(u64::from_le_bytes(first)) | u128::from(u64::from_le_bytes(last)) << 64
    } else if let (Some(&first), Some(&last)) = (run.first_chunk(), run.last_chunk()) {
        u128::from(u32::from_le_bytes(first)) | u128::from(u32::from_le_bytes(last)) << 32
    } else {
        0
    };
    both.to_le_bytes()
}
