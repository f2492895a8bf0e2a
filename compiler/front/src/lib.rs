//! The first half of the compiler: from the text of a pattern to its automata.
//!
//! Each module uses only those before it in this order: [`support`], [`ir`], [`syntax`],
//! [`determinism`], `references`, [`admission`], [`automata`].

#![forbid(unsafe_code)]
#![warn(unreachable_pub)]

pub mod admission;
pub mod automata;
pub mod determinism;
pub mod ir;
pub mod references;
pub mod support;
pub mod syntax;
