//! What the test crates share: the corpus, random patterns, and oracles built from definitions.

pub mod corpus;
