//! What runs a pattern: the cursor of generated code, and the routines that read tables.
//!
//! Texts are bytes, and answers are offsets. None of this is public interface: `det-regex` is pinned
//! to this exact version. It is a crate of its own so that it builds while the macros do.
//!
//! Each module uses only those before it in this order: `simd`, `support`, `text`, `cursor`,
//! `resumable`, `tables`, `backtrack`, `lazy`, `general`, `around`, `search`, `stream`, `partial`,
//! `lexer`, `generated`.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod around;
#[cfg(feature = "alloc")]
mod backtrack;
pub mod cursor;
#[cfg(feature = "alloc")]
pub mod general;
pub mod generated;
pub mod lazy;
pub mod lexer;
pub mod partial;
pub mod resumable;
pub mod search;
mod simd;
pub mod stream;
pub mod support;
pub mod tables;
pub mod text;

pub use simd::vectors;

/// A register that holds no offset.
pub const UNSET: usize = usize::MAX;
