//! What the tests of token patterns share: random models, and a naive matcher to compare with.

pub mod naive;
pub mod random;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tokens.md")]
struct Manual;
