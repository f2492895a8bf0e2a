//! The compiler behind `det-regex`: a plain library that knows nothing of Rust tokens.
//!
//! The documented items are stable. The hidden modules are the stages of the pipeline, which the
//! macros and the command share; they can change in any release.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod advice;
#[doc(hidden)]
pub mod alphabet;
#[doc(hidden)]
pub mod budget;
#[doc(hidden)]
pub mod determinism;
#[doc(hidden)]
pub mod diagnostic;
mod graph;
#[doc(hidden)]
pub mod hash;
#[doc(hidden)]
pub mod language;
#[doc(hidden)]
pub mod limits;
mod looks;
#[doc(hidden)]
pub mod machine;
mod nfa;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod program;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod simplify;
#[doc(hidden)]
pub mod symbols;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tables;
pub mod tokens;
#[doc(hidden)]
pub mod tree;
