//! What the tests of token patterns share: a naive matcher to compare with.

pub mod naive;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tokens.md")]
struct Manual;
