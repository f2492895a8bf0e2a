//! What runs a pattern: the cursor of generated code, and the routines that read tables.
//!
//! Texts are bytes, and answers are offsets. None of this is public interface: `det-regex` is pinned
//! to this exact version. It is a crate of its own so that it builds while the macros do.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod around;
pub mod carry;
mod chunk;
pub mod cursor;
mod dense;
mod explain;
pub mod failure;
pub mod feed;
pub mod general;
pub mod generated;
mod look;
mod non_ascii;
mod recall;
pub mod resumable;
pub mod row;
mod scan;
pub mod search;
pub mod short;
mod simd;
mod skip;
pub mod unicode;
pub mod walk;

/// The tables that all patterns share.
pub use simd::vectors;

/// A register that holds no offset.
pub const UNSET: usize = usize::MAX;
