//! The compiler behind `det-regex`: a plain library that knows nothing of Rust tokens.
//!
//! Only [`tokens`] is public interface.

#![forbid(unsafe_code)]
#![warn(unreachable_pub)]

mod advice;
mod alphabet;
mod budget;
mod determinism;
mod diagnostic;
mod factor;
mod general;
mod graph;
mod hash;
mod language;
mod limits;
mod lists;
mod looks;
mod machine;
mod memories;
mod nfa;
mod pipeline;
mod plan;
mod program;
mod search;
mod simplify;
mod symbols;
mod syntax;
mod tables;
mod terms;
pub mod tokens;
mod tree;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
