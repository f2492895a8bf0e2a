//! What the benchmarks share: jobs, inputs, the clock and the digest of answers.

pub mod inputs;
pub mod job;
pub mod selection;
pub mod timing;

/// Mixes one more answer into a digest, so that its place counts too.
#[inline(always)]
pub fn mix(digest: u64, answer: usize) -> u64 {
    digest.rotate_left(5).wrapping_add(answer as u64)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
