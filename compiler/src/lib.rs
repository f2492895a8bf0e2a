//! The compiler behind `det-regex`: a plain library that knows nothing of Rust tokens.
//!
//! Only [`tokens`] is public interface. The work is done in crates that Cargo can build side by side.

#![forbid(unsafe_code)]

pub mod tokens;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
