//! Runs the examples in the pages on refused patterns and on the command.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/refused.md")]
struct Refused;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/command.md")]
struct Command;
