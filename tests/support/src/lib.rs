//! What the test crates share: the corpus, random patterns, and oracles built from definitions.

pub mod allocator;
pub mod ambiguous;
pub mod backtrack;
pub mod calls;
pub mod corpus;
pub mod definitions;
pub mod forcing;
pub mod models;
pub mod patterns;
pub mod shapes;
pub mod suite;
pub mod texts;

/// The seed of the random tests: `DET_REGEX_SEED`, or a fixed one.
pub fn seed() -> u64 {
    std::env::var("DET_REGEX_SEED").map_or(1, |seed| seed.parse().expect("a numeric seed"))
}
