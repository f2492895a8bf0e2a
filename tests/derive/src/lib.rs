//! Tests of the ways to declare and pass a pattern, and of the examples in the reference pages.

#[cfg(test)]
mod derive;
#[cfg(test)]
mod items;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/syntax.md")]
struct Syntax;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/limits.md")]
struct Limits;
