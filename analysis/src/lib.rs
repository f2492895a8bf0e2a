//! What can be said about a pattern beyond how to run it: why it is refused and what to write instead,
//! whether a deterministic form exists, and how it relates to another.

#![forbid(unsafe_code)]
#![warn(unreachable_pub)]

pub mod advice;
pub mod language;
pub mod terms;
